/* Lays a Lineup out, and gives it its first state. */
#include "engines/sequencing/lineup.h"

#include "tuning/parameters.h"

#include <math.h>

/* Groups some items by the operation of an event that each has, `stride` bytes apart. */
static bool group_by_operation(Lineup *lineup, Buckets *buckets, const uint32_t *event,
                               size_t stride, uint32_t count) {
    Pool *const pool = &lineup->annealer->pool;
    uint32_t *const operation = pool_alloc(pool, count, sizeof *operation);
    for (uint32_t i = 0; operation && i < count; i++)
        operation[i] =
            lineup->shop->events[event ? event[i * (stride / sizeof *event)] : i].operation;
    return operation && buckets_build(buckets, pool, operation, count, lineup->count);
}

static bool group_all(Lineup *lineup) {
    const Shop *const shop = lineup->shop;
    return group_by_operation(lineup, &lineup->events, NULL, 0, shop->event_count) &&
           group_by_operation(lineup, &lineup->usages, &shop->usages->event, sizeof(Usage),
                              shop->usage_count) &&
           group_by_operation(lineup, &lineup->goals, &shop->goals->event, sizeof(ShopGoal),
                              shop->goal_count) &&
           group_by_operation(lineup, &lineup->precedences[BEFORE], &shop->precedences->to,
                              sizeof(Precedence), shop->precedence_count) &&
           group_by_operation(lineup, &lineup->precedences[AFTER], &shop->precedences->from,
                              sizeof(Precedence), shop->precedence_count);
}

static bool find_affected(Lineup *lineup) {
    const Shop *const shop = lineup->shop;
    Integers pairs = {0};
    bool ok = true;
    for (uint32_t e = 0; ok && e < shop->event_count; e++)
        ok = VEC_PUSH(pairs,
                      (int64_t)make_key(shop->events[e].offset.choice, shop->events[e].operation));
    for (uint32_t u = 0; ok && u < shop->usage_count; u++)
        ok = VEC_PUSH(pairs, (int64_t)make_key(shop->usages[u].choice,
                                               shop->events[shop->usages[u].event].operation));
    for (uint32_t p = 0; ok && p < shop->precedence_count; p++)
        ok = VEC_PUSH(pairs, (int64_t)make_key(shop->precedences[p].lag.choice,
                                               shop->events[shop->precedences[p].from].operation));
    sort_distinct(&pairs);
    uint32_t *const choice =
        ok ? pool_alloc(&lineup->annealer->pool, pairs.count, sizeof *choice) : NULL;
    for (size_t i = 0; choice && i < pairs.count; i++)
        choice[i] = key_high((uint64_t)pairs.items[i]);
    ok = choice && buckets_build(&lineup->affected, &lineup->annealer->pool, choice,
                                 (uint32_t)pairs.count, shop->modes.choices.count);
    for (uint32_t i = 0; ok && i < lineup->affected.first[shop->modes.choices.count]; i++)
        lineup->affected.item[i] = key_low((uint64_t)pairs.items[lineup->affected.item[i]]);
    VEC_FREE(pairs);
    return ok;
}

/* The usages of an operation that can be on at once: all but the other options of its first choice.
 */
static uint32_t room_for_slots(const Lineup *lineup, uint32_t i) {
    const Usage *const usages = lineup->shop->usages;
    const uint32_t *const own = bucket_items(&lineup->usages, i);
    uint32_t most = 0;
    for (uint32_t j = 0; j < bucket_size(&lineup->usages, i); j++) {
        uint32_t room = 0;
        for (uint32_t k = 0; k < bucket_size(&lineup->usages, i); k++)
            room += usages[own[k]].choice != usages[own[j]].choice ||
                    usages[own[k]].option == usages[own[j]].option;
        most = MAX(most, room);
    }
    return most;
}

static bool lay_out_operations(Lineup *lineup) {
    Pool *const pool = &lineup->annealer->pool;
    Wait *waits[2];
    for (uint32_t i = 0; i < lineup->count; i++)
        lineup->slot_room += room_for_slots(lineup, i);
    for (Direction side = BEFORE; side <= AFTER; side++)
        if (!POOL_ARRAY(pool, waits[side], lineup->shop->precedence_count) ||
            !POOL_ARRAY(pool, lineup->wait_of[side], lineup->shop->precedence_count))
            return false;
    Slot *slots = POOL_ARRAY(pool, lineup->slots, lineup->slot_room);
    for (uint32_t i = 0; slots && i < lineup->count; i++) {
        Operation *const operation = &lineup->operation[i];
        operation->slots = slots;
        slots += room_for_slots(lineup, i);
        for (Direction side = BEFORE; side <= AFTER; side++) {
            operation->waits[side] = waits[side] + lineup->precedences[side].first[i];
            operation->wait_count[side] = bucket_size(&lineup->precedences[side], i);
            for (uint32_t k = 0; k < operation->wait_count[side]; k++)
                lineup->wait_of[side][bucket_items(&lineup->precedences[side], i)[k]] = k;
        }
        if (bucket_size(&lineup->goals, i) > 0)
            lineup->ends[lineup->end_count++] = i;
        lineup->list[i] = i;
    }
    return slots != NULL;
}

/* A choice that bears on no operation is left to the referee. */
static void mark_decided(Lineup *lineup) {
    const Shop *const shop = lineup->shop;
    Annealer *const annealer = lineup->annealer;
    for (uint32_t c = 0; c < shop->modes.choices.count; c++)
        if (bucket_size(&lineup->affected, c) > 0)
            lineup->movable[lineup->movable_count++] = c;
    for (uint32_t x = 0; x < annealer->task->network->variables; x++) {
        const uint32_t choice = shop->modes.of_variable[x].choice;
        annealer->is_decided[x] = choice != NONE && bucket_size(&lineup->affected, choice) > 0;
        annealer->has_other_costs |=
            choice != NONE && !annealer->is_decided[x] && shop->price[choice];
        if (annealer->is_decided[x])
            lineup->modal[lineup->modal_count++] = x;
    }
    for (uint32_t e = 0; e < shop->event_count; e++)
        if (shop->events[e].variable != NONE)
            annealer->is_decided[shop->events[e].variable] = true;
}

/* Adds the slots of a choice's operations to the busy times, and returns the greatest of those that
 * they reach, plus their own lengths. */
static double add_busy(const Lineup *lineup, uint32_t choice, double *busy, double sign) {
    double greatest = 0;
    double own = 0;
    for (uint32_t k = 0; k < bucket_size(&lineup->affected, choice); k++) {
        const Operation *const operation =
            &lineup->operation[bucket_items(&lineup->affected, choice)[k]];
        for (const Slot *slot = operation->slots; slot < operation->slots + operation->slot_count;
             slot++) {
            own += usage_load(lineup->shop, slot->usage);
            busy[slot->resource] += sign * usage_load(lineup->shop, slot->usage);
            greatest = MAX(greatest, busy[slot->resource]);
        }
    }
    return greatest + parameters.shops_thrift * own;
}

static void balance_loads(Lineup *lineup, double *busy) {
    for (uint32_t k = 0; k < lineup->movable_count; k++) {
        const uint32_t choice = lineup->movable[k];
        double least = HUGE_VAL;
        uint32_t best = 0;
        for (uint32_t option = 0; option < lineup->shop->modes.choices.items[choice].count;
             option++) {
            lineup_pick(lineup, choice, option);
            const double reached = add_busy(lineup, choice, busy, 1);
            (void)add_busy(lineup, choice, busy, -1);
            if (reached < least)
                least = reached, best = option;
        }
        lineup_pick(lineup, choice, best);
        (void)add_busy(lineup, choice, busy, 1);
    }
}

/* The latest start that leaves time for what must follow; the deadlines count only if they bind. */
static void sort_by_urgency(Lineup *lineup) {
    int64_t *const latest = lineup->start;
    int64_t horizon = -MAX_MAGNITUDE;
    for (uint32_t i = 0; i < lineup->count; i++)
        horizon = MAX(horizon, lineup->operation[i].window.high);
    for (uint32_t i = lineup->count; i-- > 0;) {
        const Operation *const operation = &lineup->operation[i];
        latest[i] = MIN(operation->window.high, horizon - span_of(operation));
        for (uint32_t k = 0; k < operation->wait_count[AFTER]; k++)
            latest[i] = MIN(latest[i], latest[operation->waits[AFTER][k].operation] -
                                           operation->waits[AFTER][k].lag);
    }
    lineup_sort(lineup, latest, BEFORE);
}

bool lineup_init(Lineup *lineup, Annealer *annealer) {
    const Shop *const shop = &annealer->recovered->shop;
    const uint32_t count = shop->operations;
    const uint32_t choices = shop->modes.choices.count;
    Pool *const pool = &annealer->pool;
    *lineup = (Lineup){.annealer = annealer, .shop = shop, .count = count, .scale = 1};
    double *const busy = pool_alloc(pool, shop->resource_count, sizeof *busy);
    if (!busy || !POOL_ARRAY(pool, lineup->list, (size_t)count + choices) ||
        !POOL_ARRAY(pool, lineup->rank, count) || !POOL_ARRAY(pool, lineup->operation, count) ||
        !POOL_ARRAY(pool, lineup->start, count) || !POOL_ARRAY(pool, lineup->keys, count) ||
        !POOL_ARRAY(pool, lineup->ends, count) || !POOL_ARRAY(pool, lineup->movable, choices) ||
        !POOL_ARRAY(pool, lineup->modal, annealer->task->network->variables) ||
        !group_all(lineup) || !find_affected(lineup) || !lay_out_operations(lineup))
        return false;
    lineup->picks = lineup->list + count;
    lineup->is_maximum = annealer->task->costs.kind == OBJECTIVE_MAXIMUM || shop->goal_count == 1;
    for (uint32_t g = 0; g < shop->goal_count; g++)
        lineup->scale += ((double)shop->goals[g].weight - lineup->scale) / (g + 1);
    annealer->state = lineup->list;
    annealer->state_size = (size_t)count + choices;
    annealer->has_other_costs = shop->has_other_costs;
    mark_decided(lineup);
    lineup_load(lineup);
    balance_loads(lineup, busy);
    sort_by_urgency(lineup);
    return true;
}
