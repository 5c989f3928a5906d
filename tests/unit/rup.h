/* A small checker of clausal proofs by reverse unit propagation, and a lister of models. It is
 * stricter than DRAT: it takes no RAT lemma, and honours every deletion. */
#ifndef TESTS_RUP_H
#define TESTS_RUP_H

#include "check/formula.h"

typedef struct ProofCheck {
    bool is_valid; /* Each line is, and the last is the empty clause. */
    uint32_t lemmas, deletions;
} ProofCheck;

/* `dropped` is the number of a lemma, from 0, to be left out with its deletion; or NONE. */
ProofCheck rup_check(const Formula *formula, const char *proof, uint32_t dropped);

/* Calls `take` with each model, which has a truth for each Boolean, from 1. Returns their number.
 */
uint64_t rup_models(const Formula *formula, void (*take)(void *context, const bool *truth),
                    void *context);

#endif
