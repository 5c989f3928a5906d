/* The hypergraph of an instance as it was written. */
#ifndef TRANSLATE_SCOPES_H
#define TRANSLATE_SCOPES_H

#include "graph/hypergraph.h"
#include "translate/load.h"

/* A hyperedge for each record of the tape, and then one for each table that is not on it. That of
 * the objective is empty. Its owner calls scopes_free, even if scopes_read failed. */
typedef struct Scopes {
    Hypergraph hypergraph; /* linked; its vertices are the cells */
    VEC(ConstraintKind) kinds;
    bool has_objective;
    const uint32_t *vertex;
    Pool pool;
} Scopes;

/* `vertex` is NULL, or says for each cell which one stands for it, with NONE to leave it out. */
bool scopes_read(Scopes *scopes, const Instance *instance, const uint32_t *vertex, Error *error);
void scopes_free(Scopes *scopes);

#endif
