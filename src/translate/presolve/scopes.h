/* The hypergraph of an instance as it was written. */
#ifndef TRANSLATE_PRESOLVE_SCOPES_H
#define TRANSLATE_PRESOLVE_SCOPES_H

#include "graph/hypergraph.h"
#include "xcsp/tape.h"

/* The constraints as written: a tape, and the binary tables that are not on it. */
typedef struct Originals {
    uint32_t cells;
    uint64_t count;
    const Tape *tape;
    const Network *tables;
} Originals;

/* A hyperedge for each record of the tape, and then one for each table that is not on it. Those of
 * the objective and of operands are empty. Its owner calls scopes_free, even after a failure. */
typedef struct Scopes {
    Hypergraph hypergraph; /* linked; its vertices are the cells */
    VEC(ConstraintKind) kinds;
    bool has_objective;
    uint32_t cost_cell; /* if that is all the objective; else NONE */
    const uint32_t *vertex;
    uint32_t left_out;
    Indices pending; /* the cells of operands, which go to the hyperedge of their connective */
    Pool pool;
} Scopes;

/* `vertex` is NULL, or says for each cell which one stands for it, with NONE to leave it out.
 * The record `left_out`, unless that is NONE, gets an empty hyperedge too. */
bool scopes_read(Scopes *scopes, Originals originals, const uint32_t *vertex, uint32_t left_out,
                 Error *error);
void scopes_free(Scopes *scopes);

#endif
