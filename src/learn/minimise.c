#include "learn/minimise.h"

#include "tuning/parameters.h"
#include "tuning/passes.h"

static bool is_implied(Analysis *analysis, uint32_t atom, uint32_t depth);

/* An event that is in the clause is there only as far as it was needed. */
// NOLINTNEXTLINE(misc-no-recursion): the depth is bounded by a parameter
static bool premises_are_implied(Analysis *analysis, uint32_t atom, uint32_t depth) {
    const Clauses *const clauses = &analysis->propagator->clauses;
    const Event *const event = event_of(analysis, atom);
    const size_t first = analysis->why.premises.count;
    if (explanation_cost(analysis->propagator, clauses->origin[atom]) >
        parameters.cheap_explanation)
        return false;
    explain_literal(&analysis->why, analysis->propagator,
                    (Premise){clauses->trail[clauses->origin[atom].position],
                              event && depth > 0 ? event->now : analysis->need[atom]},
                    analysis->audit);
    analysis->propagator->clauses.work += 30 + 4 * (analysis->why.premises.count - first);
    bool implied = true;
    for (size_t i = first; implied && i < analysis->why.premises.count; i++) {
        const Premise premise = analysis->why.premises.items[i];
        const uint32_t other = atom_of(premise.literal);
        implied = !(analysis->mark[other] == SEEN && premise.need > analysis->need[other] &&
                    event_of(analysis, other)) &&
                  is_implied(analysis, other, depth + 1);
    }
    analysis->why.premises.count = first;
    return implied;
}

/* Whether the other literals of the clause imply an atom's value. */
// NOLINTNEXTLINE(misc-no-recursion): the depth is bounded by a parameter
static bool is_implied(Analysis *analysis, uint32_t atom, uint32_t depth) {
    const Origin origin = origin_of(analysis, atom);
    if (origin.level == 0 || (depth > 0 && analysis->mark[atom] != UNMARKED))
        return origin.level == 0 || analysis->mark[atom] != NOT_IMPLIED;
    if (origin.reason == NONE || depth > parameters.minimisation_depth ||
        analysis->level_stamp[origin.level] != analysis->stamp)
        return false;
    bool implied = true;
    analysis->propagator->clauses.work += 12;
    if (is_binary(origin.reason)) {
        implied = is_implied(analysis, atom_of(origin.reason / 2), depth + 1);
    } else if (is_lazy(origin.reason)) {
        implied = premises_are_implied(analysis, atom, depth);
    } else {
        const Clause *const clause = clause_at(&analysis->propagator->clauses, origin.reason);
        for (uint32_t i = 0; implied && i < clause->size; i++)
            implied = atom_of(clause->literal[i]) == atom ||
                      is_implied(analysis, atom_of(clause->literal[i]), depth + 1);
    }
    if (depth > 0)
        set_mark(analysis, atom, implied ? IMPLIED : NOT_IMPLIED);
    return implied;
}

static void drop_implied(Analysis *analysis) {
    uint32_t kept = 1;
    for (uint32_t i = 1; i < analysis->size; i++)
        if (!is_implied(analysis, atom_of(analysis->learned[i]), 0))
            analysis->learned[kept++] = analysis->learned[i];
    analysis->size = kept;
}

/* A premise of an earlier level than its literal's must follow from the clause. */
static bool open_premise(Analysis *analysis, uint32_t atom, uint32_t level) {
    const Origin origin = origin_of(analysis, atom);
    if (origin.level != level)
        return is_implied(analysis, atom, 1);
    return heap_push(&analysis->open, make_key(~origin.position, atom));
}

static bool open_premises(Analysis *analysis, uint32_t atom) {
    Clauses *const clauses = &analysis->propagator->clauses;
    const Origin origin = origin_of(analysis, atom);
    bool ok = true;
    clauses->work += 20;
    if (is_binary(origin.reason))
        return open_premise(analysis, atom_of(origin.reason / 2), origin.level);
    if (!is_lazy(origin.reason)) {
        const Clause *const clause = clause_at(clauses, origin.reason);
        for (uint32_t i = 0; ok && i < clause->size; i++)
            ok = atom_of(clause->literal[i]) == atom ||
                 open_premise(analysis, atom_of(clause->literal[i]), origin.level);
        return ok;
    }
    if (explanation_cost(analysis->propagator, origin) > parameters.cheap_explanation)
        return false;
    explain_literal(&analysis->why, analysis->propagator,
                    (Premise){clauses->trail[origin.position]}, analysis->audit);
    const size_t count = analysis->why.premises.count;
    clauses->work += 30 + 4 * count;
    for (size_t i = 0; ok && i < count; i++) {
        const uint32_t other = atom_of(analysis->why.premises.items[i].literal);
        ok = !event_of(analysis, other) && open_premise(analysis, other, origin.level);
    }
    analysis->why.premises.count = 0;
    return ok;
}

/* One false literal that can stand for some of one level, which come from the latest; or NONE. */
static Literal level_implication_point(Analysis *analysis, const uint64_t *keys, uint32_t count) {
    Heap *const open = &analysis->open;
    open->count = 0;
    for (uint32_t i = 0; i < count; i++)
        if (event_of(analysis, atom_of(key_low(keys[i]))) ||
            !VEC_PUSH(*open, make_key(key_high(keys[i]), atom_of(key_low(keys[i])))))
            return NONE;
    for (;;) {
        const uint64_t latest = heap_pop(open);
        while (open->count > 0 && open->items[0] == latest)
            (void)heap_pop(open);
        if (open->count == 0)
            return negated(analysis->propagator->clauses.trail[~key_high(latest)]);
        if (!open_premises(analysis, key_low(latest)))
            return NONE;
    }
}

/* Replaces the literals of each earlier level by one, where that brings in no other (Fleury and
 * Biere, 2021). The values that one assignment has removed thus become that assignment. */
static void shrink(Analysis *analysis) {
    const uint32_t count = analysis->size - 1;
    if (!VEC_RESERVE(analysis->sorted, analysis->size))
        return;
    uint64_t *const keys = analysis->sorted.items;
    for (uint32_t i = 0; i < count; i++)
        keys[i] = make_key(~origin_of(analysis, atom_of(analysis->learned[i + 1])).position,
                           analysis->learned[i + 1]);
    sort_keys(keys, count);
    analysis->propagator->clauses.work += 15 * (uint64_t)count;
    analysis->size = 1;
    analysis->glue = 0;
    for (uint32_t first = 0, end = 0; first < count; first = end, analysis->glue++) {
        const uint32_t level = origin_of(analysis, atom_of(key_low(keys[first]))).level;
        while (end < count && origin_of(analysis, atom_of(key_low(keys[end]))).level == level)
            end++;
        const Literal point =
            end - first > 1 ? level_implication_point(analysis, keys + first, end - first) : NONE;
        for (uint32_t i = first; point == NONE && i < end; i++)
            analysis->learned[analysis->size++] = key_low(keys[i]);
        if (point != NONE) {
            analysis->learned[analysis->size++] = point;
            if (analysis->mark[atom_of(point)] != SEEN)
                activity_bump(analysis->activity, atom_of(point));
        }
    }
}

void minimise_clause(Analysis *analysis) {
    const uint32_t learned = analysis->size;
    if (pass_is_on(PASS_MINIMISATION))
        drop_implied(analysis);
    const uint32_t minimal = analysis->size;
    if (pass_is_on(PASS_SHRINKING))
        shrink(analysis);
    analysis->minimised += learned - minimal;
    analysis->shrunk += minimal - analysis->size;
}
