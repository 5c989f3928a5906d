/* The interface of a filter for one kind of primitive: what wakes it, how it prunes, and how it
 * explains. One filter serves the searches that learn and those that do not. */
#ifndef PROPAGATE_RULE_H
#define PROPAGATE_RULE_H

#include "propagate/explain.h"
#include "tuning/passes.h"

/* Waiting filters run in this order. */
typedef enum Priority { PRIORITY_QUICK, PRIORITY_SLOW, PRIORITY_OPTIONAL, PRIORITY_COUNT } Priority;

/* A rule at work on one primitive. */
typedef struct Propagation {
    const struct Rule *rule;
    const Primitive *primitive;
    const View *views; /* the primitive's */
    uint32_t count;
    uint32_t runs : 31;         /* in the propagation of that epoch */
    uint32_t was_cut_short : 1; /* It was once left short of its fixpoint, so any event wakes it. */
    uint64_t epoch;
    void *state;
} Propagation;

typedef struct Rule {

    /* An optional rule runs less often while it prunes nothing. The others of its kind must reject
     * every full assignment that breaks the primitive. */
    Priority priority;
    Pass pass; /* Only an optional rule is one. */

    /* NULL for always. */
    bool (*applies)(const Store *store, const Primitive *primitive);

    /* The events of a view that wake it, where EVENT_LOW is for the view's own low end. It may ask
     * about and remove the values of a listed variable only if it names EVENT_VALUES or
     * EVENT_FIXED, and use bounds only if it names one of them. */
    uint32_t (*interest)(const Store *store, const Primitive *primitive, uint32_t operand);

    /* Whether an event of that view leaves it anything to do. NULL stands for always. */
    bool (*is_concerned)(Store *store, const Propagation *self, uint32_t operand);
    /* Makes its state, in the store's pool. May be NULL. Returns false when memory runs out. */
    bool (*create)(Store *store, Propagation *self);

    /* Returns false on a failure. It is woken by its own changes too. */
    bool (*filter)(Store *store, const Propagation *self);

    /* `fact` is what it pruned or failed on, perhaps weakened; false after store_fail. */
    void (*explain)(Explanation *why, const Propagation *self, Fact fact, Cause cause);
    /* About how many steps an explanation takes. NULL stands for one for each view. */
    uint32_t (*explanation_cost)(const Primitive *primitive);
} Rule;

static inline uint32_t count_tuples(const Primitive *table) {
    return table->tuples->count;
}

/* For a rule that removes single values, which a bounded variable can lose only at its ends. */
static inline uint32_t interest_in_fixing(const Store *store, const Primitive *primitive,
                                          uint32_t operand) {
    return store_is_listed(store, primitive->views[operand].variable) ? EVENT_FIXED : EVENT_BOUNDS;
}

static inline uint32_t interest_in_bounds(const Store *store, const Primitive *primitive,
                                          uint32_t operand) {
    (void)store, (void)primitive, (void)operand;
    return EVENT_BOUNDS;
}

/* For a cumulative, which only longer and higher tasks or a lower capacity can break. */
static inline uint32_t interest_in_tasks(const Store *store, const Primitive *primitive,
                                         uint32_t operand) {
    (void)store;
    if (operand < job_count(primitive))
        return EVENT_BOUNDS;
    return operand + 1 < primitive->view_count ? EVENT_LOW : EVENT_HIGH;
}

static inline uint32_t interest_in_values(const Store *store, const Primitive *primitive,
                                          uint32_t operand) {
    (void)store, (void)primitive, (void)operand;
    return EVENT_VALUES;
}

#endif
