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

void verifier_free(Verifier *verifier) {
    judge_free(&verifier->judge);
    constraint_free(&verifier->head.constraint);
}
