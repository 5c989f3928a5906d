/* The steps of find_shop. A failure is left in the pool. */
#ifndef RECOVER_SHOP_PARTS_H
#define RECOVER_SHOP_PARTS_H

#include "recover/shop.h"

/* Two operations that may not overlap under some options, with the least time from the start of
 * each to that of the other. An operation that has no choice has the option 0. */
typedef struct Conflict {
    uint32_t operation[2], option[2];
    int64_t gap[2];
} Conflict;

typedef struct ShopFinder {
    Shop *shop;
    Pool *pool;
    Supposition *supposition;
    uint32_t *event_of; /* for each variable, or NONE */
    /* For each two-valued variable, at its lower and its higher value: a lag that this brings
     * about, whose ends are NONE if there is none. */
    Lag (*effect)[2];
    VEC(ShopEvent) events;
    uint32_t first_pinned; /* The events from here on are the constant starts of the resources, in
                              order. */
    VEC(Precedence) precedences;
    uint32_t *choice_of; /* for each operation: the one on which its conflicts depend, or NONE */
    VEC(Conflict) conflicts;
} ShopFinder;

/* Makes the events and precedences, from the variables that are marked as times and all that lags
 * tie to them. */
void find_operations(ShopFinder *finder, bool *is_time);

/* Reads the pairs of precedences of which one must hold. */
void find_conflicts(ShopFinder *finder);

/* Reads the global constraints, and covers the conflicts with machines. */
void find_resources(ShopFinder *finder);

/* Once the goals are known, gives each usage its tail. */
void find_tails(ShopFinder *finder, const Objective *costs);

/* Whether a primitive is a resource that says something of its own. */
bool is_resource(const Primitive *primitive);

/* The two-valued variable that may switch a short row on two others on and off, or NONE. */
uint32_t switch_of(const Network *network, const Primitive *row);

static inline bool is_mode(const ShopFinder *finder, uint32_t x) {
    return finder->shop->modes.of_variable[x].choice != NONE;
}

static inline uint32_t options_of(const Shop *shop, uint32_t choice) {
    return choice == NONE ? 1 : shop->modes.choices.items[choice].count;
}

/* An amount under one option, at its least under any other choice. */
int64_t amount_under(const Shop *shop, Amount amount, uint32_t choice, uint32_t option);

#endif
