/* Loads an XCSP3 file as a binary network. */
#ifndef TRANSLATE_LOAD_H
#define TRANSLATE_LOAD_H

#include "model/network.h"
#include "xcsp/variables.h"

/* The network has a variable for each cell; that of a hole has one value and no edge. */
typedef struct Instance {
    Variables variables;
    Network network;
    const uint32_t *cell; /* of each variable; NULL if the numbers agree */
    uint64_t constraints; /* as written: each row of a group and each window of a slide counts */
} Instance;

/* The caller calls instance_free afterwards, even on failure. `row_allowance` is described in
 * model/relation_maker.h. */
bool instance_load(Instance *instance, const char *path, uint64_t row_allowance, Error *error);

void instance_free(Instance *instance);

static inline uint32_t instance_cell(const Instance *instance, uint32_t variable) {
    return instance->cell ? instance->cell[variable] : variable;
}

static inline bool instance_is_hole(const Instance *instance, uint32_t variable) {
    return !instance->variables.domain.items[instance_cell(instance, variable)];
}

#endif
