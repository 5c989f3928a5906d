#include "check/verify.h"

#include "check/holds.h"

bool verify_solution(Verifier *verifier, const Tape *tape, const int64_t *values, bool *valid,
                     int64_t *cost, Error *error) {
    Playhead *const head = &verifier->head;
    playhead_seek(head, (Bookmark){0});
    verifier->judge.truths.count = 0;
    for (*valid = true; *valid && !playhead_at_end(head, tape);) {
        if (!playhead_advance(head, tape, error) ||
            !judge_constraint(&verifier->judge, &head->constraint, values, valid, error)) {
            *valid = false;
            return fail_at(error, head->constraint.line);
        }
        if (*valid && head->constraint.kind == CONSTRAINT_OBJECTIVE)
            *cost = verifier->judge.cost;
    }
    return true;
}

static bool domains_hold(const Variables *variables, const int64_t *values) {
    for (size_t cell = 0; cell < variables->domain.count; cell++)
        if (variables->domain.items[cell] &&
            !domain_contains(variables->domain.items[cell], values[cell]))
            return false;
    return true;
}

static bool matrices_hold(const Variables *variables, const Pairs *pairs, const int64_t *values) {
    const Domain *x = NULL;
    const Domain *y = NULL;
    uint64_t first_bit = 0;
    uint64_t end = 0;
    for (size_t i = 0; i < pairs->scopes.count; i++) {
        const PairScope scope = pairs->scopes.items[i];
        if (!x || scope.opens_matrix) {
            x = variables->domain.items[scope.x];
            y = variables->domain.items[scope.y];
            first_bit = end;
            end += x->size * y->size;
        }
        const uint64_t bit = first_bit + domain_index(x, values[scope.x]) * y->size +
                             domain_index(y, values[scope.y]);
        if ((*pairs_word(pairs, bit / WORD_BITS) >> bit % WORD_BITS & 1) != scope.supports)
            return false;
    }
    return true;
}

bool verify_pairs(Verifier *verifier, const Variables *variables, const Pairs *pairs,
                  const int64_t *values, bool *valid, Error *error) {
    *valid = *valid && domains_hold(variables, values) && matrices_hold(variables, pairs, values);
    return !*valid ||
           verify_solution(verifier, &pairs->sparse, values, valid, &(int64_t){0}, error);
}

void verifier_free(Verifier *verifier) {
    judge_free(&verifier->judge);
    constraint_free(&verifier->head.constraint);
}
