/* How far each kind of constraint is from holding, and the value that it wants of its follower. */
#ifndef LANDSCAPE_VIOLATION_H
#define LANDSCAPE_VIOLATION_H

#include "base/random.h"
#include "landscape/state.h"

/* Both go by the sum in the state, which must be up to date. The value is live. */
int64_t constraint_violation(Landscape *landscape, uint32_t c);
Setting wanted_setting(Landscape *landscape, uint32_t x);

/* The live value nearest below, or failing that the least. */
int64_t nearest_live(const Network *network, uint32_t x, int64_t value);

/* Whether a table or an edge allows the present indices. */
bool relation_holds(Landscape *landscape, uint32_t c);

/* What the first view of an element, a maximum or a product should be. */
int64_t result_of(Landscape *landscape, const Primitive *primitive);

/* How far a sum is above its range, or if negative, below it. */
static inline int64_t excess_of(const Primitive *linear, int64_t sum) {
    return sum > linear->range.high ? sum - linear->range.high : MIN(sum - linear->range.low, 0);
}

static inline bool makes_demand(const Primitive *primitive, int64_t sum) {
    return primitive->kind == PRIMITIVE_CLAUSE ? sum == 0 : excess_of(primitive, sum) != 0;
}

/* How often a value of an allDifferent is taken; NULL for one that is excepted. */
static inline uint32_t *count_of_value(const Landscape *landscape, uint32_t c, int64_t value) {
    const Domain *const except = landscape->network->primitives.items[c].except;
    return except && domain_contains(except, value)
               ? NULL
               : &landscape->extra[c]->count[(uint64_t)value & landscape->extra[c]->mask];
}

/* The hash of a row of distinct vectors is the sum of its cells times these. */
static inline uint64_t cell_factor(const Primitive *rows, uint32_t cell) {
    return scramble(cell % rows->row_length + 1) | 1;
}

static inline uint32_t *count_of_row(const Extra *extra, uint64_t hash) {
    return &extra->count[scramble(hash) & extra->mask];
}

#endif
