/* Nogoods kept across restarts (Lecoutre, Saïs, Tabary and Vidal, 2007), so that no refuted subtree
 * is entered again. Each is a set of assignments, of which two are watched. A zeroed Nogoods with
 * its `store` set is empty; its owner calls nogoods_free. */
#ifndef ENGINES_MAC_NOGOODS_H
#define ENGINES_MAC_NOGOODS_H

#include "propagate/store.h"

typedef struct Assignment {
    uint32_t variable, value;
} Assignment;

typedef struct NogoodWatch {
    uint32_t value;
    uint32_t start, length; /* of the nogood; its first two assignments are the watched ones */
} NogoodWatch;

typedef VEC(NogoodWatch) NogoodWatches;

typedef struct Nogoods {
    Store *store;
    VEC(Assignment) assignments;
    NogoodWatches *watches; /* for each variable; NULL until there is a nogood */
    size_t seen;            /* how much of the trail is propagated */
    uint64_t prunings;
} Nogoods;

/* Adds two or more assignments that do not hold at the root, to which the store must be taken back
 * before the next propagation. A nogood is optional, so one that does not fit is dropped. */
void nogoods_add(Nogoods *nogoods, const Assignment *assignments, uint32_t length);

/* For a store at its root: adds a clause whose facts each deny one value of a listed variable.
 * Returns false if it fails there. */
bool nogoods_add_clause(Nogoods *nogoods, const Fact *facts, uint32_t count);

/* Returns false on a failure, with the culprits set. */
bool nogoods_propagate(Nogoods *nogoods);

void nogoods_free(Nogoods *nogoods);

#endif
