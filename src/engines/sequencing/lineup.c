#include "engines/sequencing/lineup.h"

#include "tuning/parameters.h"

static int64_t offset_of(const Lineup *lineup, uint32_t event) {
    return amount_at(lineup->shop->events[event].offset, lineup->picks);
}

static uint32_t operation_of(const Shop *shop, uint32_t event) {
    return shop->events[event].operation;
}

// NOLINTBEGIN(bugprone-macro-parentheses): `item` is being declared
#define FOR_EACH_IN(item, buckets, key)                                                            \
    for (const uint32_t *item = bucket_items(buckets, key), *const item##_end =                    \
                                                                item + bucket_size(buckets, key);  \
         item < item##_end; item++)
// NOLINTEND(bugprone-macro-parentheses)

static void refresh_slots(Lineup *lineup, uint32_t i) {
    const Shop *const shop = lineup->shop;
    Operation *const operation = &lineup->operation[i];
    while (operation->slot_count > 0)
        lineup->load -= usage_load(shop, operation->slots[--operation->slot_count].usage);
    FOR_EACH_IN (u, &lineup->usages, i) {
        const Usage *const usage = &shop->usages[*u];
        if (!usage_is_on(usage, lineup->picks))
            continue;
        const int64_t lead = offset_of(lineup, usage->event) + usage->lead;
        operation->slots[operation->slot_count++] =
            (Slot){i,    usage->resource,     *u, shop->resources[usage->resource].gap != NULL,
                   lead, lead + usage->length};
        lineup->load += usage_load(shop, *u);
    }
}

static void refresh_waits(Lineup *lineup, uint32_t i, Direction side) {
    const Shop *const shop = lineup->shop;
    FOR_EACH_IN (p, &lineup->precedences[side], i) {
        const Precedence *const precedence = &shop->precedences[*p];
        const int64_t amount = amount_at(precedence->lag, lineup->picks);
        const int64_t lag = amount == NO_LAG ? NO_LAG
                                             : offset_of(lineup, precedence->from) + amount -
                                                   offset_of(lineup, precedence->to);
        const uint32_t from = operation_of(shop, precedence->from);
        const uint32_t to = operation_of(shop, precedence->to);
        lineup->operation[to].waits[BEFORE][lineup->wait_of[BEFORE][*p]] = (Wait){from, lag};
        lineup->operation[from].waits[AFTER][lineup->wait_of[AFTER][*p]] = (Wait){to, lag};
    }
}

static void refresh_operation(Lineup *lineup, uint32_t i) {
    const Shop *const shop = lineup->shop;
    Operation *const operation = &lineup->operation[i];
    operation->window = (Range){-MAX_MAGNITUDE, MAX_MAGNITUDE};
    FOR_EACH_IN (e, &lineup->events, i) {
        operation->window.low =
            MAX(operation->window.low, shop->events[*e].range.low - offset_of(lineup, *e));
        operation->window.high =
            MIN(operation->window.high, shop->events[*e].range.high - offset_of(lineup, *e));
    }
    operation->sink = NO_LAG;
    operation->weight = operation->shift = 0;
    FOR_EACH_IN (g, &lineup->goals, i) {
        const ShopGoal goal = shop->goals[*g];
        operation->sink = MAX(operation->sink, offset_of(lineup, goal.event) + goal.offset);
        operation->weight += (double)goal.weight;
        operation->shift += (double)goal.weight * (double)offset_of(lineup, goal.event);
    }
    refresh_slots(lineup, i);
    refresh_waits(lineup, i, BEFORE);
    refresh_waits(lineup, i, AFTER);
    lineup->annealer->work += 40 + 3 * (uint64_t)bucket_size(&lineup->usages, i);
}

static double price_of(const Lineup *lineup, uint32_t choice) {
    return lineup->shop->price[choice] ? (double)lineup->shop->price[choice][lineup->picks[choice]]
                                       : 0;
}

void lineup_pick(Lineup *lineup, uint32_t choice, uint32_t option) {
    lineup->price -= price_of(lineup, choice);
    lineup->picks[choice] = option;
    lineup->price += price_of(lineup, choice);
    FOR_EACH_IN (i, &lineup->affected, choice)
        refresh_operation(lineup, *i);
}

void lineup_load(Lineup *lineup) {
    lineup->price = lineup->load = 0;
    for (uint32_t c = 0; c < lineup->shop->modes.choices.count; c++)
        lineup->price += price_of(lineup, c);
    for (uint32_t i = 0; i < lineup->count; i++) {
        lineup->rank[lineup->list[i]] = i;
        lineup->operation[i].slot_count = 0;
        refresh_operation(lineup, i);
    }
}

void lineup_shift(Lineup *lineup, uint32_t from, uint32_t to) {
    uint32_t *const list = lineup->list;
    const uint32_t moved = list[from];
    for (uint32_t at = from; at != to; at += to > from ? 1 : NONE) {
        list[at] = list[to > from ? at + 1 : at - 1];
        lineup->rank[list[at]] = at;
    }
    list[to] = moved;
    lineup->rank[moved] = to;
}

uint32_t lineup_draw_rank(const Lineup *lineup, uint32_t i) {
    const Operation *const operation = &lineup->operation[i];
    uint32_t first = 0;
    uint32_t end = lineup->count;
    for (uint32_t k = 0; k < operation->wait_count[BEFORE]; k++)
        first = MAX(first, lineup->rank[operation->waits[BEFORE][k].operation] + 1);
    for (uint32_t k = 0; k < operation->wait_count[AFTER]; k++)
        end = MIN(end, lineup->rank[operation->waits[AFTER][k].operation]);
    return first + random_index(&lineup->annealer->random, end - first);
}

/* The old place breaks ties, so an operation stays behind those whose keys it took. */
void lineup_sort(Lineup *lineup, int64_t *key, Direction from) {
    uint64_t *const scratch = lineup->keys;
    const uint32_t count = lineup->count;
    Range keys = {MAX_MAGNITUDE, -MAX_MAGNITUDE};
    for (uint32_t k = 0; k < count; k++) {
        const uint32_t i = lineup->list[from == BEFORE ? k : count - 1 - k];
        const Operation *const operation = &lineup->operation[i];
        for (uint32_t w = 0; w < operation->wait_count[from]; w++)
            key[i] = MAX(key[i], key[operation->waits[from][w].operation]);
        keys = (Range){MIN(keys.low, key[i]), MAX(keys.high, key[i])};
    }
    const uint32_t coarseness =
        word_last((uint64_t)(keys.high - keys.low) | UINT32_MAX) - word_last(UINT32_MAX);
    for (uint32_t k = 0; k < count; k++) {
        const uint32_t i = lineup->list[from == BEFORE ? k : count - 1 - k];
        scratch[k] = make_key((uint32_t)((key[i] - keys.low) >> coarseness), k);
        lineup->rank[k] = i;
    }
    sort_keys(scratch, count);
    for (uint32_t k = 0; k < count; k++)
        lineup->list[from == BEFORE ? k : count - 1 - k] = lineup->rank[key_low(scratch[k])];
    for (uint32_t k = 0; k < count; k++)
        lineup->rank[lineup->list[k]] = k;
    lineup->annealer->work += 25 * (uint64_t)count;
}

/* A maximum hardly moves when an operation takes less time, so the load counts for a little too. */
double lineup_extra_cost(const Lineup *lineup) {
    const bool weighs_load = lineup->is_maximum && lineup->movable_count > 0;
    return lineup->price + (weighs_load ? parameters.shops_load * lineup->scale * lineup->load /
                                              lineup->shop->resource_count
                                        : 0);
}

Score lineup_score(const Lineup *lineup, int64_t lateness) {
    int64_t largest = lineup->end_count > 0 ? NO_LAG : 0;
    double sum = 0;
    if (lateness > 0)
        return (Score){.faults = lineup->scale * (double)lateness};
    for (const uint32_t *i = lineup->ends; i < lineup->ends + lineup->end_count; i++) {
        const Operation *const operation = &lineup->operation[*i];
        largest = MAX(largest, lineup->start[*i] + operation->sink);
        sum += operation->weight * (double)lineup->start[*i] + operation->shift;
    }
    const double cost = lineup->is_maximum ? lineup->scale * (double)largest : sum;
    const double extra = lineup_extra_cost(lineup);
    return (Score){.cost = cost + extra, .guidance = extra - lineup->price};
}

void lineup_read(void *search, const int64_t *values) {
    Lineup *const lineup = search;
    const Shop *const shop = lineup->shop;
    modes_read(&shop->modes, values, lineup->picks);
    for (uint32_t e = shop->event_count; e-- > 0;) {
        const ShopEvent *const event = &shop->events[e];
        lineup->start[event->operation] =
            (event->variable == NONE ? event->range.low : values[event->variable]) -
            offset_of(lineup, e);
    }
    lineup_sort(lineup, lineup->start, BEFORE);
}

void lineup_publish(void *search) {
    const Lineup *const lineup = search;
    const Shop *const shop = lineup->shop;
    Referee *const referee = &lineup->annealer->referee;
    for (uint32_t e = 0; e < shop->event_count; e++)
        if (shop->events[e].variable != NONE)
            referee_decide(referee, shop->events[e].variable,
                           lineup->start[shop->events[e].operation] + offset_of(lineup, e));
    for (const uint32_t *x = lineup->modal; x < lineup->modal + lineup->modal_count; x++)
        referee_decide(referee, *x, amount_at(shop->modes.of_variable[*x], lineup->picks));
    lineup->annealer->work += 3 * (uint64_t)(shop->event_count + lineup->modal_count);
}
