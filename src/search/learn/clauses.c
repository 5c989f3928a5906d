#include "search/learn/clauses.h"

enum { HEADER_WORDS = sizeof(Clause) / sizeof(uint32_t), KEPT_GLUE = 2 };

Literal clauses_new_atoms(Clauses *clauses, uint32_t count) {
    clauses->atoms = MAX(clauses->atoms, 1) + count;
    return 2 * (clauses->atoms - count);
}

static Reason store_clause(Clauses *clauses, const Literal *literals, uint32_t size,
                           uint32_t glue) {
    const size_t start = clauses->arena.count;
    if (start + HEADER_WORDS + size > INT32_MAX ||
        !VEC_RESERVE(clauses->arena, start + HEADER_WORDS + size)) {
        clauses->failed = true;
        return NONE;
    }
    clauses->arena.count += HEADER_WORDS + size;
    Clause *const clause = clause_at(clauses, 2 * (uint32_t)start);
    *clause = (Clause){size, 2, (uint16_t)MIN(glue, UINT16_MAX), 1};
    memcpy(clause->literal, literals, size * sizeof *literals);
    return 2 * (uint32_t)start;
}

void clauses_add(Clauses *clauses, Literal *literals, uint32_t size) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < size; i++) {
        if (literals[i] == LITERAL_TRUE)
            return;
        if (literals[i] != LITERAL_FALSE)
            literals[kept++] = literals[i];
    }
    if (kept > 2)
        (void)store_clause(clauses, literals, kept, 0);
    else if (kept == 2)
        clauses->failed |= !VEC_PUSH(clauses->pairs, negated(literals[0])) ||
                           !VEC_PUSH(clauses->pairs, negated(literals[1]));
    else
        clauses->failed |= !VEC_PUSH(clauses->units, kept == 1 ? literals[0] : LITERAL_FALSE);
}

static void watch(Clauses *clauses, Literal literal, Literal blocker, Reason clause) {
    clauses->failed |= !VEC_PUSH(clauses->watches[literal], (Watch){blocker, clause});
}

static void watch_all(Clauses *clauses) {
    for (uint32_t at = 0; at < clauses->arena.count;
         at += HEADER_WORDS + clause_at(clauses, 2 * at)->size) {
        const Literal *const literal = clause_at(clauses, 2 * at)->literal;
        watch(clauses, literal[0], literal[1], 2 * at);
        watch(clauses, literal[1], literal[0], 2 * at);
    }
}

bool clauses_seal(Clauses *clauses) {
    const uint32_t literals = 2 * clauses->atoms;
    POOL_ARRAY(&clauses->pool, clauses->watches, literals);
    POOL_ARRAY(&clauses->pool, clauses->value, literals);
    POOL_ARRAY(&clauses->pool, clauses->origin, clauses->atoms);
    POOL_ARRAY(&clauses->pool, clauses->trail, clauses->atoms);
    clauses->failed |= clauses->pool.failed ||
                       !buckets_build(&clauses->implied, &clauses->pool, clauses->pairs.items,
                                      (uint32_t)clauses->pairs.count, literals);
    if (clauses->failed)
        return false;
    for (size_t i = 0; i < clauses->pairs.count; i++)
        clauses->implied.item[i] = negated(clauses->pairs.items[clauses->implied.item[i] ^ 1]);
    VEC_FREE(clauses->pairs);
    watch_all(clauses);
    clauses_assign(clauses, LITERAL_TRUE, NONE);
    for (size_t i = 0; i < clauses->units.count; i++) {
        if (clauses->value[clauses->units.items[i]] < 0)
            return false;
        if (clauses->value[clauses->units.items[i]] == 0)
            clauses_assign(clauses, clauses->units.items[i], NONE);
    }
    return !clauses->failed;
}

void clauses_learn(Clauses *clauses, const Literal *literals, uint32_t size, uint32_t glue) {
    Reason reason = NONE;
    if (size > 1) {
        reason = size == 2 ? binary_reason(literals[1])
                           : store_clause(clauses, literals, size, MAX(glue, 1));
        watch(clauses, literals[0], literals[1], size == 2 ? binary_reason(literals[0]) : reason);
        watch(clauses, literals[1], literals[0], reason);
    }
    clauses_assign(clauses, literals[0], reason);
}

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
    watch(clauses, replacement, other, watched->clause);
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

static bool is_spare(const Clause *clause) {
    return clause->glue > KEPT_GLUE && clause->lives == 0;
}

static uint64_t badness(const Clause *clause) {
    return make_key(clause->glue, clause->size);
}

/* The badness from which spare clauses are dropped. */
static uint64_t dropping_point(const Clauses *clauses) {
    VEC(uint64_t) keys = {0};
    for (uint32_t at = 0; at < clauses->arena.count;
         at += HEADER_WORDS + clause_at(clauses, 2 * at)->size)
        if (is_spare(clause_at(clauses, 2 * at)) &&
            !VEC_PUSH(keys, badness(clause_at(clauses, 2 * at))))
            break;
    sort_keys(keys.items, keys.count);
    const uint64_t point = keys.count > 0 ? keys.items[keys.count / 3] : 0;
    VEC_FREE(keys);
    return point;
}

/* Removes the false literals, and tells whether the clause still says anything. */
static bool simplify(const Clauses *clauses, Clause *clause) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < clause->size; i++) {
        if (clauses->value[clause->literal[i]] > 0)
            return false;
        if (clauses->value[clause->literal[i]] == 0)
            clause->literal[kept++] = clause->literal[i];
    }
    clause->size = kept;
    clause->resume = 2;
    return true;
}

void clauses_reduce(Clauses *clauses) {
    const uint64_t threshold = dropping_point(clauses);
    size_t end = 0;
    for (uint32_t at = 0; at < clauses->arena.count;) {
        Clause *const clause = clause_at(clauses, 2 * at);
        at += HEADER_WORDS + clause->size;
        if ((is_spare(clause) && badness(clause) >= threshold) || !simplify(clauses, clause))
            continue;
        if (clause->lives > 0)
            clause->lives--;
        const size_t words = HEADER_WORDS + clause->size;
        memmove(clauses->arena.items + end, clause, words * sizeof(uint32_t));
        end += words;
    }
    clauses->work += 4 * clauses->arena.count + 8 * (uint64_t)clauses->atoms;
    clauses->arena.count = end;
    for (Literal literal = 0; literal < 2 * clauses->atoms; literal++) {
        Watches *const watches = &clauses->watches[literal];
        size_t kept = 0;
        for (size_t i = 0; i < watches->count; i++)
            if (is_binary(watches->items[i].clause))
                watches->items[kept++] = watches->items[i];
        watches->count = kept;
    }
    watch_all(clauses);
}

void clauses_free(Clauses *clauses) {
    for (Literal literal = 0; clauses->watches && literal < 2 * clauses->atoms; literal++)
        VEC_FREE(clauses->watches[literal]);
    VEC_FREE(clauses->arena);
    VEC_FREE(clauses->pairs);
    VEC_FREE(clauses->units);
    pool_release(&clauses->pool);
}
