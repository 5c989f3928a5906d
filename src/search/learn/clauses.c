#include "search/learn/clauses.h"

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

void clauses_watch_all(Clauses *clauses) {
    for (uint32_t at = 0; at < clauses->arena.count;
         at += HEADER_WORDS + clause_at(clauses, 2 * at)->size) {
        const Literal *const literal = clause_at(clauses, 2 * at)->literal;
        clauses_watch(clauses, literal[0], literal[1], 2 * at);
        clauses_watch(clauses, literal[1], literal[0], 2 * at);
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
    clauses_watch_all(clauses);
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
        clauses_watch(clauses, literals[0], literals[1],
                      size == 2 ? binary_reason(literals[0]) : reason);
        clauses_watch(clauses, literals[1], literals[0], reason);
    }
    clauses_assign(clauses, literals[0], reason);
}

void clauses_free(Clauses *clauses) {
    for (Literal literal = 0; clauses->watches && literal < 2 * clauses->atoms; literal++)
        VEC_FREE(clauses->watches[literal]);
    VEC_FREE(clauses->arena);
    VEC_FREE(clauses->pairs);
    VEC_FREE(clauses->units);
    pool_release(&clauses->pool);
}
