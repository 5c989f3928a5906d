#include "propagate/logic/units.h"

static bool conflict(Clauses *clauses, Reason reason, Literal literal) {
    clauses->conflict = reason;
    clauses->conflict_literal = literal;
    return false;
}

static bool propagate_pairs(Clauses *clauses, Literal literal) {
    const Literal *const implied = bucket_items(&clauses->implied, literal);
    const uint32_t count = bucket_size(&clauses->implied, literal);
    const int8_t *const value = clauses->value;
    clauses->work += 8 + count;
    for (uint32_t i = 0; i < count; i++) {
        if (value[implied[i]] > 0)
            continue;
        if (value[implied[i]] < 0)
            return conflict(clauses, binary_reason(negated(literal)), implied[i]);
        clauses_assign(clauses, implied[i], binary_reason(negated(literal)));
    }
    return true;
}

/* The position, past the watches, of a literal that is not false; or 0. */
static uint32_t find_replacement(Clause *clause, const int8_t *value) {
    for (uint32_t i = clause->resume; i < clause->size; i++)
        if (value[clause->literal[i]] >= 0)
            return clause->resume = i;
    for (uint32_t i = 2; i < clause->resume; i++)
        if (value[clause->literal[i]] >= 0)
            return clause->resume = i;
    return 0;
}

/* Returns true if the watch stays; its blocker is then the other watched literal, or a true one. */
static bool visit_clause(Clauses *clauses, Literal falsified, Watch *watched) {
    Clause *const clause = clause_at(clauses, watched->clause);
    const Literal other = clause->literal[0] ^ clause->literal[1] ^ falsified;
    watched->blocker = other;
    clauses->work += 16;
    const uint32_t found = clauses->value[other] > 0 ? 0 : find_replacement(clause, clauses->value);
    if (found == 0)
        return true;
    const Literal replacement = clause->literal[found];
    if (clauses->value[replacement] > 0) {
        watched->blocker = replacement;
        return true;
    }
    clause->literal[0] = other;
    clause->literal[1] = replacement;
    clause->literal[found] = falsified;
    clauses_watch(clauses, replacement, other, watched->clause);
    return false;
}

static bool propagate_watches(Clauses *clauses, Literal falsified) {
    Watches *const watches = &clauses->watches[falsified];
    const int8_t *const value = clauses->value;
    Watch *const items = watches->items;
    const size_t count = watches->count;
    size_t kept = 0;
    size_t i = 0;
    bool consistent = true;
    while (consistent && i < count) {
        Watch watched = items[i++];
        if (value[watched.blocker] <= 0 && !is_binary(watched.clause) &&
            !visit_clause(clauses, falsified, &watched))
            continue;
        items[kept++] = watched;
        if (value[watched.blocker] == 0)
            clauses_assign(clauses, watched.blocker, watched.clause);
        else if (value[watched.blocker] < 0)
            consistent = conflict(clauses, watched.clause, watched.blocker);
    }
    clauses->work += 8 + 2 * i;
    while (i < count)
        items[kept++] = items[i++];
    watches->count = kept;
    return consistent;
}

/* Clauses of two go first: they are cheaper, and make shorter reasons. */
bool clauses_propagate(Clauses *clauses) {
    for (uint32_t paired = clauses->propagated; clauses->propagated < clauses->assigned;) {
        while (paired < clauses->assigned)
            if (!propagate_pairs(clauses, clauses->trail[paired++]))
                return false;
        if (!propagate_watches(clauses, negated(clauses->trail[clauses->propagated++])))
            return false;
    }
    return true;
}
