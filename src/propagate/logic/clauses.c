#include "propagate/logic/clauses.h"

#include "tuning/parameters.h"

/* So that twice a literal, plus one, stays below the lazy reasons. */
enum { MOST_ATOMS = 1 << 29 };

static bool make_room(Clauses *clauses, uint32_t capacity) {
    const size_t old = clauses->capacity;
    const size_t literals = 2 * (size_t)capacity;
    if (!ARRAY_GROW(clauses->watches, 2 * old, literals) ||
        !ARRAY_GROW(clauses->value, 2 * old, literals) ||
        !ARRAY_GROW(clauses->origin, old, capacity) || !ARRAY_GROW(clauses->trail, old, capacity) ||
        !ARRAY_GROW(clauses->implied.first, old > 0 ? 2 * old + 1 : 0, literals + 1))
        return false;
    for (size_t literal = 2 * old; old > 0 && literal < literals; literal++)
        clauses->implied.first[literal + 1] = clauses->implied.first[literal];
    clauses->capacity = capacity;
    return true;
}

Literal clauses_new_atoms(Clauses *clauses, uint32_t count) {
    const uint32_t first = MAX(clauses->atoms, 1);
    if (count > MOST_ATOMS - first || (clauses->capacity > 0 && first + count > clauses->capacity &&
                                       !make_room(clauses, first + count + first / 4 + 64))) {
        clauses->failed = true;
        return LITERAL_TRUE;
    }
    clauses->atoms = first + count;
    return 2 * first;
}

static Reason store_clause(Clauses *clauses, const Literal *literals, uint32_t size,
                           uint32_t glue) {
    const size_t start = clauses->arena.count;
    if (start + HEADER_WORDS + size >= REASON_FAILURE / 2 ||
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

static int compare_literals(const void *one, const void *other) {
    return COMPARE(*(const Literal *)one, *(const Literal *)other);
}

void clauses_add_any(Clauses *clauses, Literal *literals, uint32_t size) {
    sort_items(literals, size, sizeof *literals, compare_literals);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < size; i++) {
        if (kept > 0 && literals[i] == negated(literals[kept - 1]))
            return;
        if (kept == 0 || literals[i] != literals[kept - 1])
            literals[kept++] = literals[i];
    }
    clauses_add(clauses, literals, kept);
}

void clauses_watch_all(Clauses *clauses) {
    FOR_EACH_CLAUSE (reason, clauses) {
        const Literal *const literal = clause_at(clauses, reason)->literal;
        clauses_watch(clauses, literal[0], literal[1], reason);
        clauses_watch(clauses, literal[1], literal[0], reason);
    }
}

/* Each literal of a pair, once true, makes the other one false. */
static bool index_pairs(Clauses *clauses) {
    Buckets *const implied = &clauses->implied;
    const Literal *const pairs = clauses->pairs.items;
    if (!POOL_ARRAY(&clauses->pool, implied->item, clauses->pairs.count))
        return false;
    for (size_t i = 0; i < clauses->pairs.count; i++)
        implied->first[pairs[i]]++;
    for (Literal literal = 0; literal < 2 * clauses->capacity; literal++)
        implied->first[literal + 1] += implied->first[literal];
    for (size_t i = clauses->pairs.count; i-- > 0;)
        implied->item[--implied->first[pairs[i]]] = negated(pairs[i ^ 1]);
    return true;
}

bool clauses_seal(Clauses *clauses) {
    clauses->failed = clauses->failed || clauses->pairs.count >= NONE ||
                      !make_room(clauses, clauses->atoms) || !index_pairs(clauses);
    if (clauses->failed)
        return false;
    VEC_FREE(clauses->pairs);
    clauses_watch_all(clauses);
    clauses_assign(clauses, LITERAL_TRUE, NONE);
    for (size_t i = 0; i < clauses->units.count; i++)
        if (!clauses_imply(clauses, clauses->units.items[i], NONE, 0))
            return false;
    return !clauses->failed;
}

/* For two literals or more. Returns the reason that it is for the first. */
static Reason attach(Clauses *clauses, const Literal *literals, uint32_t size, uint32_t glue) {
    const bool is_pair =
        size == 2 && (glue == 0 || clauses->learned_pairs < parameters.learned_pairs);
    const Reason reason =
        is_pair ? binary_reason(literals[1]) : store_clause(clauses, literals, size, glue);
    clauses->learned_pairs += is_pair && glue > 0;
    clauses_watch(clauses, literals[0], literals[1], is_pair ? binary_reason(literals[0]) : reason);
    clauses_watch(clauses, literals[1], literals[0], reason);
    return reason;
}

bool clauses_add_at_root(Clauses *clauses, Literal *literals, uint32_t size, uint32_t glue) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < size; i++) {
        if (clauses->failed || clauses->value[literals[i]] > 0)
            return true;
        if (clauses->value[literals[i]] == 0)
            literals[kept++] = literals[i];
    }
    if (kept == 1)
        clauses_assign(clauses, literals[0], NONE);
    else if (kept > 1)
        (void)attach(clauses, literals, kept, glue);
    return kept > 0;
}

void clauses_learn(Clauses *clauses, const Literal *literals, uint32_t size, uint32_t glue) {
    clauses_assign(clauses, literals[0],
                   size > 1 ? attach(clauses, literals, size, MAX(glue, 1)) : NONE);
}

void clauses_free(Clauses *clauses) {
    for (Literal literal = 0; literal < 2 * clauses->capacity; literal++)
        VEC_FREE(clauses->watches[literal]);
    free(clauses->watches);
    free(clauses->value);
    free(clauses->origin);
    free(clauses->trail);
    free(clauses->implied.first);
    VEC_FREE(clauses->arena);
    VEC_FREE(clauses->pairs);
    VEC_FREE(clauses->units);
    pool_release(&clauses->pool);
}
