/* Holds an assignment against the constraints on a tape: what the solver does before it prints a
 * solution. Zero a Verifier, and call verifier_free when done; it keeps its memory
 * between calls. */
#ifndef CHECK_VERIFY_H
#define CHECK_VERIFY_H

#include "check/judge.h"
#include "xcsp/pairs.h"

typedef struct Verifier {
    Judge judge;
    Playhead head; /* after an invalid assignment, at the first constraint that it violates */
} Verifier;

/* `values` has an entry for each cell; a tape knows no domains, so those are the caller's to check.
 * Sets `*valid`, and then `*cost` if the tape has an objective. Fails on overflow, or when memory
 * runs out. */
bool verify_solution(Verifier *verifier, const Tape *tape, const int64_t *values, bool *valid,
                     int64_t *cost, Error *error);

/* The same for what is kept off the tape: the declared domains, and the tables over two variables.
 * `*valid` must be set, and is left alone if it is false. */
bool verify_pairs(Verifier *verifier, const Variables *variables, const Pairs *pairs,
                  const int64_t *values, bool *valid, Error *error);

void verifier_free(Verifier *verifier);

#endif
