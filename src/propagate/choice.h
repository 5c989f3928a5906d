/* A two-way branch of a search that does not learn: x = a or x != a for a listed variable, and the
 * two sides of a value for a bounded one. */
#ifndef PROPAGATE_CHOICE_H
#define PROPAGATE_CHOICE_H

#include "propagate/bounds.h"

typedef struct Choice {
    uint32_t variable;
    uint32_t side; /* of a bounded variable: which of its slots is raised */
    int64_t value; /* the index, or what that slot is raised to */
    size_t mark;   /* the length of the trail before it */
} Choice;

/* For a variable with several values: the side of a preferred index. Failing that, the least index
 * or the nearer half. */
Choice choice_towards(const Store *store, uint32_t x, Index preferred);

/* The fraction of its variable's values that it keeps. */
static inline double choice_share(const Store *store, Choice choice) {
    const uint32_t slot = 2 * choice.variable + choice.side;
    return store_is_listed(store, choice.variable)
               ? 1.0 / store->size[choice.variable]
               : (double)(1 - store->bound[slot ^ 1] - choice.value) /
                     (double)(1 - store->bound[slot ^ 1] - store->bound[slot]);
}

/* Both are for the store as it was at the mark, and fail only when memory runs out. */
static inline bool choice_take(Store *store, Choice choice) {
    return store_is_listed(store, choice.variable)
               ? store_assign(store, choice.variable, (uint32_t)choice.value)
               : store_raise(store, 2 * choice.variable + choice.side, choice.value);
}

static inline bool choice_refute(Store *store, Choice choice) {
    return store_is_listed(store, choice.variable)
               ? store_remove(store, choice.variable, (uint32_t)choice.value)
               : store_raise(store, 2 * choice.variable + !choice.side, 1 - choice.value);
}

#endif
