/* Operations in time: what each waits for, and the resources that it takes up.
 *
 * Whatever the spelling, a solution meets the precedences, usages and gaps below. They need not be
 * all that the network demands. The arrays belong to the pool that they were found in. */
#ifndef RECOVER_SHOP_H
#define RECOVER_SHOP_H

#include "recover/one_of.h"

/* A variable that is the start of an operation plus an offset, such as its end. Where the two are
 * tied only under some options, the variable is taken to be idle under the others. */
typedef struct ShopEvent {
    uint32_t variable; /* NONE for the start of a task that cannot move */
    uint32_t operation;
    Amount offset;
    Range range;
} ShopEvent;

/* to >= from + lag, between events. An option may have NO_LAG. */
typedef struct Precedence {
    uint32_t from, to;
    Amount lag;
} Precedence;

/* Under an option, a resource is taken up from `lead` after an event. */
typedef struct Usage {
    uint32_t event, resource;
    uint32_t choice, option; /* The choice is NONE if it always is. */
    int64_t lead, length, height;
    int64_t tail; /* The finish is at least so long after it starts; or NO_LAG. */
} Usage;

typedef struct Resource {
    uint32_t first, count; /* of its usages */
    int64_t capacity;
    bool is_unary; /* No two of its usages fit side by side. */
    /* NULL, or for each usage and one that follows: the least time between their starts, if that is
     * more than the length of the first. */
    int64_t *gap;
} Resource;

/* A term of the objective: weight * event in a sum, and event + offset in a maximum. */
typedef struct ShopGoal {
    uint32_t event;
    int64_t weight, offset;
} ShopGoal;

typedef struct Shop {
    uint32_t
        operations; /* 0 if there is no shop; they are numbered in an order of the precedences */
    Modes modes;
    ShopEvent *events;
    Precedence *precedences;
    Usage *usages;
    Resource *resources;
    uint32_t event_count, precedence_count, usage_count, resource_count;

    ShopGoal *goals;
    uint32_t goal_count;
    View finish;          /* the makespan, if the cost has one; else a constant */
    bool has_idle_events; /* Some event is tied only under some options, so all this is a guess. */
    int64_t **price;      /* for each choice, NULL or what each option adds to a sum */
    bool has_other_costs; /* Some terms are neither goals nor prices. */
} Shop;

static inline bool usage_is_on(const Usage *usage, const uint32_t *picks) {
    return usage->choice == NONE || picks[usage->choice] == usage->option;
}

static inline View usage_start(const Shop *shop, const Usage *usage) {
    const uint32_t x = shop->events[usage->event].variable;
    return x == NONE ? view_constant(usage->lead) : view_plus(view_of(x), usage->lead);
}

static inline Fact usage_presence(const Shop *shop, const Usage *usage) {
    return usage->choice == NONE ? FACT_TRUE
                                 : shop->modes.choices.items[usage->choice].options[usage->option];
}

/* The least time from the start of one usage of a unary resource to that of another. */
static inline int64_t usage_gap(const Shop *shop, uint32_t one, uint32_t other) {
    const Resource *const resource = &shop->resources[shop->usages[one].resource];
    const int64_t gap =
        resource->gap
            ? resource
                  ->gap[(size_t)(one - resource->first) * resource->count + other - resource->first]
            : 0;
    return MAX(gap, shop->usages[one].length);
}

#endif
