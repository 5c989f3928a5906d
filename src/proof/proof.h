/* Writes a refutation of a binary network in DRAT, as text. Each lemma follows by unit propagation
 * from the lemmas before it and the formula of check/formula.h, on which that is at least forward
 * checking. Threads may write at once. A failed write shows in the stream's error flag. */
#ifndef PROOF_PROOF_H
#define PROOF_PROOF_H

#include "model/booleans.h"
#include "model/network.h"

#include <stdio.h>

/* It borrows both. */
typedef struct Proof {
    FILE *stream;
    const Booleans *booleans; /* of each variable of its network */
} Proof;

typedef enum ProofLine { PROOF_LEMMA, PROOF_DELETION } ProofLine;

/* A line is begun, given its literals, and ended. No other thread writes in between. */
void proof_begin(const Proof *proof, ProofLine line);
void proof_put(const Proof *proof, int32_t literal);
void proof_end(const Proof *proof);

/* The literal of "x = a", and that of a fact on a declared value. The network must have a proof. */
int32_t proof_equal(const Network *network, uint32_t x, uint32_t a);
int32_t proof_literal(const Network *network, Fact fact);

/* States that x does not have the index a. */
void prove_removal(const Network *network, uint32_t x, uint32_t a);

/* States that an index of an arc's source needs one of its live supports. Propagation over these
 * lemmas is arc consistency. `scratch` is as for arc_row. */
void prove_support(const Network *network, uint32_t arc, uint32_t a, Word *scratch);

/* States the removal of each declared value that is not live. It is the start of a proof. */
void prove_domains(const Network *network);

#endif
