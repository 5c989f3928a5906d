/* Hooks through which tests watch the reasoning itself. A false "unsatisfiable" comes from one bad
 * explanation in a million, which no comparison of answers would show. */
#ifndef PROPAGATE_AUDIT_H
#define PROPAGATE_AUDIT_H

#include "model/network.h"

struct SimplexRun;
struct Store;

/* Any hook may be NULL, and any thread may call them. */
typedef struct Audit {
    /* Within the live values, the primitive and the premises must imply the conclusion. */
    void (*explained)(const Network *network, const Primitive *primitive, const Fact *premises,
                      size_t count, Fact conclusion);

    /* A clause or a pruning was held against the network's witness. */
    void (*witnessed)(bool kept, const char *what);

    /* Of the assignments that a store allows, this one was found to be the cheapest solution. */
    void (*settled)(const struct Store *store, const Index *best);

    /* The hook may change what the simplex has answered in any way, and no result may suffer. */
    void (*distort)(struct SimplexRun *run, uint32_t rows, uint32_t columns);
} Audit;

#endif
