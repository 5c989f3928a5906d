/* How long the goal of a shop must come after each usage starts: its longest path of precedences.
 */
#include "recover/shop_parts.h"

typedef struct Tails {
    const Shop *shop;
    Buckets events_of; /* each operation */
    Buckets leaving;   /* the precedences of each event */
    int64_t *own;      /* for each event: the goal is so long after it by the objective alone */
    int64_t *tail;     /* for each event, under any options */
} Tails;

static int64_t most_under(const Shop *shop, Amount amount, uint32_t choice, uint32_t option) {
    int64_t most = amount_under(shop, amount, choice, option);
    for (uint32_t k = 0;
         amount.of_option && amount.choice != choice && k < options_of(shop, amount.choice); k++)
        most = MAX(most, amount.of_option[k]);
    return most;
}

static int64_t chained(int64_t lag, int64_t tail) {
    return lag == NO_LAG || tail == NO_LAG || magnitude_of(lag + tail) > LARGEST_LAG ? NO_LAG
                                                                                     : lag + tail;
}

static int64_t tail_under(const Tails *tails, uint32_t event, uint32_t choice, uint32_t option) {
    const Shop *const shop = tails->shop;
    const uint32_t operation = shop->events[event].operation;
    const int64_t offset = most_under(shop, shop->events[event].offset, choice, option);
    int64_t longest = NO_LAG;
    for (uint32_t i = 0; i < bucket_size(&tails->events_of, operation); i++) {
        const uint32_t other = bucket_items(&tails->events_of, operation)[i];
        int64_t tail = tails->own[other];
        for (uint32_t k = 0; k < bucket_size(&tails->leaving, other); k++) {
            const Precedence *const next =
                &shop->precedences[bucket_items(&tails->leaving, other)[k]];
            tail = MAX(tail, chained(amount_under(shop, next->lag, choice, option),
                                     tails->tail[next->to]));
        }
        const int64_t lead =
            amount_under(shop, shop->events[other].offset, choice, option) - offset;
        longest = MAX(longest, chained(other == event ? 0 : lead, tail));
    }
    return longest;
}

/* The goal is the cost if that is a maximum, and else the one event that the cost counts. */
static void mark_goal(Tails *tails, Shop *shop, const Objective *costs) {
    for (uint32_t e = 0; e < shop->event_count; e++)
        tails->own[e] = NO_LAG;
    if (costs->kind == OBJECTIVE_MAXIMUM) {
        shop->finish = costs->total;
        for (const ShopGoal *goal = shop->goals; goal < shop->goals + shop->goal_count; goal++)
            tails->own[goal->event] = MAX(tails->own[goal->event], chained(goal->offset, 0));
    } else if (shop->goal_count == 1) {
        shop->finish = view_of(shop->events[shop->goals[0].event].variable);
        tails->own[shop->goals[0].event] = 0;
    }
}

void find_tails(ShopFinder *finder, const Objective *costs) {
    Shop *const shop = finder->shop;
    Pool *const scratch = &finder->supposition->pool;
    Tails tails = {.shop = shop};
    uint32_t *const key =
        pool_alloc(scratch, MAX(shop->event_count, shop->precedence_count), sizeof *key);
    if (!key || !POOL_ARRAY(scratch, tails.own, shop->event_count) ||
        !POOL_ARRAY(scratch, tails.tail, shop->event_count))
        return;
    for (uint32_t e = 0; e < shop->event_count; e++)
        key[e] = shop->events[e].operation;
    if (!buckets_build(&tails.events_of, scratch, key, shop->event_count, shop->operations))
        return;
    for (uint32_t p = 0; p < shop->precedence_count; p++)
        key[p] = shop->precedences[p].from;
    if (!buckets_build(&tails.leaving, scratch, key, shop->precedence_count, shop->event_count))
        return;
    mark_goal(&tails, shop, costs);
    for (uint32_t i = shop->event_count; i-- > 0;)
        tails.tail[tails.events_of.item[i]] = tail_under(&tails, tails.events_of.item[i], NONE, 0);
    for (Usage *usage = shop->usages; usage < shop->usages + shop->usage_count; usage++)
        usage->tail =
            chained(-usage->lead, tail_under(&tails, usage->event, usage->choice, usage->option));
}
