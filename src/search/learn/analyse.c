#include "search/learn/analyse.h"

enum { UNMARKED, SEEN, IMPLIED, NOT_IMPLIED };
enum { MINIMISATION_DEPTH = 50, USEFUL_GLUE = 6 };

bool analysis_init(Analysis *analysis, Clauses *clauses) {
    *analysis = (Analysis){.clauses = clauses};
    POOL_ARRAY(&clauses->pool, analysis->learned, (size_t)clauses->atoms + 1);
    POOL_ARRAY(&clauses->pool, analysis->mark, clauses->atoms);
    POOL_ARRAY(&clauses->pool, analysis->marked, clauses->atoms);
    POOL_ARRAY(&clauses->pool, analysis->level_stamp, (size_t)clauses->atoms + 1);
    return !clauses->pool.failed;
}

static void set_mark(Analysis *analysis, uint32_t atom, uint8_t mark) {
    analysis->mark[atom] = mark;
    analysis->marked[analysis->marked_count++] = atom;
}

/* Takes a false literal into the resolvent. Returns 1 if it is new and of the current level. */
static uint32_t see(Analysis *analysis, Activity *activity, Literal literal) {
    const uint32_t atom = atom_of(literal);
    const uint32_t level = analysis->clauses->origin[atom].level;
    if (analysis->mark[atom] != UNMARKED || level == 0)
        return 0;
    set_mark(analysis, atom, SEEN);
    activity_bump(activity, atom);
    if (level == analysis->clauses->level)
        return 1;
    analysis->learned[analysis->size++] = literal;
    analysis->glue += analysis->level_stamp[level] != analysis->stamp;
    analysis->level_stamp[level] = analysis->stamp;
    return 0;
}

static uint32_t see_reason(Analysis *analysis, Activity *activity, Reason reason) {
    if (is_binary(reason))
        return see(analysis, activity, reason / 2);
    Clause *const clause = clause_at(analysis->clauses, reason);
    clause->lives = clause->glue <= USEFUL_GLUE ? 2 : 1;
    analysis->clauses->work += 3 * (uint64_t)clause->size;
    uint32_t open = 0;
    for (uint32_t i = 0; i < clause->size; i++)
        open += see(analysis, activity, clause->literal[i]);
    return open;
}

/* Whether the other literals of the clause imply an atom's value. */
// NOLINTNEXTLINE(misc-no-recursion): the depth is bounded by a constant
static bool is_implied(Analysis *analysis, uint32_t atom, uint32_t depth) {
    const Origin origin = analysis->clauses->origin[atom];
    if (origin.level == 0 || (depth > 0 && analysis->mark[atom] != UNMARKED))
        return origin.level == 0 || analysis->mark[atom] != NOT_IMPLIED;
    if (origin.reason == NONE || depth > MINIMISATION_DEPTH ||
        analysis->level_stamp[origin.level] != analysis->stamp)
        return false;
    bool implied = true;
    analysis->clauses->work += 12;
    if (is_binary(origin.reason)) {
        implied = is_implied(analysis, atom_of(origin.reason / 2), depth + 1);
    } else {
        const Clause *const clause = clause_at(analysis->clauses, origin.reason);
        for (uint32_t i = 0; implied && i < clause->size; i++)
            implied = atom_of(clause->literal[i]) == atom ||
                      is_implied(analysis, atom_of(clause->literal[i]), depth + 1);
    }
    if (depth > 0)
        set_mark(analysis, atom, implied ? IMPLIED : NOT_IMPLIED);
    return implied;
}

/* Drops the implied literals, and brings the latest of the others to second place. */
static void minimise(Analysis *analysis) {
    Literal *const learned = analysis->learned;
    uint32_t kept = 1;
    analysis->jump_level = 0;
    for (uint32_t i = 1; i < analysis->size; i++) {
        const Literal literal = learned[i];
        if (is_implied(analysis, atom_of(literal), 0))
            continue;
        learned[kept++] = literal;
        const uint32_t level = analysis->clauses->origin[atom_of(literal)].level;
        if (level > analysis->jump_level) {
            analysis->jump_level = level;
            learned[kept - 1] = learned[1];
            learned[1] = literal;
        }
    }
    analysis->size = kept;
}

void analyse_conflict(Analysis *analysis, Activity *activity) {
    Clauses *const clauses = analysis->clauses;
    analysis->size = 1;
    analysis->glue = 0;
    analysis->stamp++;
    uint32_t open = see(analysis, activity, clauses->conflict_literal) +
                    see_reason(analysis, activity, clauses->conflict);
    uint32_t at = clauses->assigned;
    for (;;) {
        do
            at--;
        while (analysis->mark[atom_of(clauses->trail[at])] == UNMARKED);
        if (--open == 0)
            break;
        open += see_reason(analysis, activity, clauses->origin[atom_of(clauses->trail[at])].reason);
    }
    analysis->learned[0] = negated(clauses->trail[at]);
    clauses->work += 100 + 16 * (uint64_t)analysis->marked_count;
    minimise(analysis);
    while (analysis->marked_count > 0)
        analysis->mark[analysis->marked[--analysis->marked_count]] = UNMARKED;
}
