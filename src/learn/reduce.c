#include "learn/reduce.h"

#include "learn/derived.h"

#include "tuning/parameters.h"

static bool is_spare(const Clause *clause, uint32_t safe_glue) {
    return clause->glue > safe_glue && clause->used == 0;
}

static uint64_t badness(const Clause *clause) {
    return make_key(clause->glue, clause->size);
}

/* The badness from which spare clauses are dropped. */
static uint64_t dropping_point(const Clauses *clauses, uint32_t safe_glue) {
    VEC(uint64_t) keys = {0};
    FOR_EACH_CLAUSE (reason, clauses)
        if (is_spare(clause_at(clauses, reason), safe_glue) &&
            !VEC_PUSH(keys, badness(clause_at(clauses, reason))))
            break;
    sort_keys(keys.items, keys.count);
    const uint64_t point = keys.count > 0 ? keys.items[keys.count / parameters.reduction_part] : 0;
    VEC_FREE(keys);
    return point;
}

static bool is_satisfied(const Clauses *clauses, const Clause *clause) {
    for (uint32_t i = 0; i < clause->size; i++)
        if (clauses->value[clause->literal[i]] > 0)
            return true;
    return false;
}

static void drop_false_literals(const Clauses *clauses, Clause *clause) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < clause->size; i++)
        if (clauses->value[clause->literal[i]] == 0)
            clause->literal[kept++] = clause->literal[i];
    clause->size = kept;
    clause->resume = 2;
}

/* Watches wander, so each list would otherwise keep room for the most that it ever had. */
static void keep_binary_watches(Watches *watches) {
    enum { SLACK = 3, LEAST_ROOM = 16 };
    const size_t room = watches->count + LEAST_ROOM;
    Watch *const items =
        watches->capacity > SLACK * room ? realloc(watches->items, room * sizeof *items) : NULL;
    if (items)
        *watches = (Watches){items, watches->count, room};
    size_t kept = 0;
    for (size_t i = 0; i < watches->count; i++)
        if (is_binary(watches->items[i].clause))
            watches->items[kept++] = watches->items[i];
    watches->count = kept;
}

size_t clauses_reduce(const Atoms *atoms, uint32_t safe_glue) {
    Clauses *const clauses = atoms->clauses;
    const uint64_t threshold = dropping_point(clauses, safe_glue);
    size_t end = 0;
    size_t learned = 0;
    for (uint32_t at = 0; at < clauses->arena.count;) {
        Clause *const clause = clause_at(clauses, 2 * at);
        at += HEADER_WORDS + clause->size;
        const bool is_dropped = (is_spare(clause, safe_glue) && badness(clause) >= threshold) ||
                                is_satisfied(clauses, clause);
        derived_reduction(atoms, clause, is_dropped);
        if (is_dropped)
            continue;
        drop_false_literals(clauses, clause);
        if (clause->used > 0)
            clause->used--;
        learned += clause->glue > 0 ? clause->size : 0;
        const size_t words = HEADER_WORDS + clause->size;
        memmove(clauses->arena.items + end, clause, words * sizeof(uint32_t));
        end += words;
    }
    clauses->work += 4 * clauses->arena.count + 8 * (uint64_t)clauses->atoms;
    clauses->arena.count = end;
    for (Literal literal = 0; literal < 2 * clauses->atoms; literal++)
        keep_binary_watches(&clauses->watches[literal]);
    clauses_watch_all(clauses);
    return learned;
}
