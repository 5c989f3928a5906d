/* The events of a shop, which of them move as one operation, and the precedences between those. */
#include "recover/shop_parts.h"

#include "base/heap.h"
#include "base/intern.h"
#include "graph/sets.h"

/* The lags between variables, one for each pair and choice. Their ends are variables until they
 * become precedences. */
typedef struct Ties {
    ShopFinder *finder;
    Interner names;
    VEC(Precedence) list; /* numbered as the names */
    Buckets from;
} Ties;

static uint32_t find_tie(const Ties *ties, uint32_t from, uint32_t to, uint32_t choice) {
    const uint32_t name[] = {from, to, choice};
    return intern_find(&ties->names, name, sizeof name);
}

/* A tie on a choice starts out as the one that always holds, which it then stands for. */
static Amount first_amount(const Ties *ties, Lag lag, uint32_t choice) {
    const uint32_t plain = choice == NONE ? NONE : find_tie(ties, lag.from, lag.to, NONE);
    const uint32_t options = options_of(ties->finder->shop, choice);
    int64_t *const table =
        choice == NONE ? NULL : pool_alloc(ties->finder->pool, options, sizeof *table);
    for (uint32_t option = 0; table && option < options; option++)
        table[option] = plain == NONE ? NO_LAG : ties->list.items[plain].lag.constant;
    if (plain != NONE)
        ties->list.items[plain].from = NONE;
    return (Amount){choice, table, NO_LAG};
}

static void note_lag(Ties *ties, Lag lag, uint32_t choice, uint32_t option) {
    ShopFinder *const finder = ties->finder;
    if (lag.from == NONE || lag.to == NONE || is_mode(finder, lag.from) || is_mode(finder, lag.to))
        return;
    const uint32_t name[] = {lag.from, lag.to, choice};
    const uint32_t number = intern(&ties->names, name, sizeof name);
    if (number == ties->list.count)
        finder->pool->failed |=
            !VEC_PUSH(ties->list, (Precedence){lag.from, lag.to, first_amount(ties, lag, choice)});
    finder->pool->failed |= number == NONE;
    if (finder->pool->failed)
        return;
    Amount *const amount = &ties->list.items[number].lag;
    int64_t *const place = amount->of_option ? &amount->of_option[option] : &amount->constant;
    *place = MAX(*place, lag.amount);
}

/* A Boolean that puts two times in one order or the other is a conflict, and no choice of a mode.
 */
static bool is_order(const ShopFinder *finder, OneOf choice) {
    const Lag *const effect = finder->effect[choice.options[0].variable];
    return !is_boolean_choice(choice) && effect[0].from != NONE && effect[1].from != NONE &&
           effect[0].from != effect[1].from;
}

static void gather_ties(Ties *ties) {
    Supposition *const supposition = ties->finder->supposition;
    const OneOfs *const choices = &ties->finder->shop->modes.choices;
    for (size_t i = 0; i < supposition->base.count; i++)
        note_lag(ties, supposition->base.items[i], NONE, 0);
    for (uint32_t c = 0; c < choices->count && !supposition_is_spent(supposition); c++)
        for (uint32_t option = 0;
             option < choices->items[c].count && !is_order(ties->finder, choices->items[c]);
             option++) {
            supposition_open(supposition);
            suppose_option(supposition, choices->items[c], option);
            const bool is_possible = supposition_close(supposition);
            for (size_t i = 0; is_possible && i < supposition->lags.count; i++)
                note_lag(ties, supposition->lags.items[i], c, option);
        }
}

/* Whatever is tied to a time is a time. */
static void spread_times(const Ties *ties, bool *is_time) {
    Supposition *const supposition = ties->finder->supposition;
    const uint32_t variables = supposition->network->variables;
    uint32_t *const sets = pool_alloc(&supposition->pool, variables, sizeof *sets);
    for (size_t i = 0; sets && i < ties->list.count; i++)
        if (ties->list.items[i].from != NONE)
            (void)sets_join(sets, ties->list.items[i].from, ties->list.items[i].to);
    for (uint32_t x = 0; sets && x < variables; x++)
        is_time[sets_find(sets, x)] |= is_time[x];
    for (uint32_t x = 0; sets && x < variables; x++)
        is_time[x] = is_time[sets_find(sets, x)] && !is_mode(ties->finder, x) &&
                     range_magnitude(supposition->range[x]) <= LARGEST_LAG;
}

/* The offset of the far end of a tie that its reverse makes an equation, under every option that
 * has both. Returns false if there is no such option, or if the offset would depend on two choices.
 */
static bool find_offset(const Ties *ties, Precedence tie, Amount near, Amount *offset) {
    const Shop *const shop = ties->finder->shop;
    const uint32_t reverse = find_tie(ties, tie.to, tie.from, tie.lag.choice);
    const uint32_t choice = near.choice == NONE ? tie.lag.choice : near.choice;
    if (reverse == NONE || (tie.lag.choice != NONE && tie.lag.choice != choice))
        return false;
    int64_t some = NO_LAG;
    bool is_idle = false;
    for (uint32_t option = 0; option < options_of(shop, choice); option++) {
        const int64_t there = amount_under(shop, tie.lag, choice, option);
        const int64_t back = amount_under(shop, ties->list.items[reverse].lag, choice, option);
        if (there != NO_LAG && back != NO_LAG && there + back != 0)
            return false;
        is_idle |= there == NO_LAG || back == NO_LAG;
        some = there != NO_LAG && back != NO_LAG ? there : some;
    }
    ties->finder->shop->has_idle_events |= is_idle && some != NO_LAG;
    int64_t *const table =
        some == NO_LAG || choice == NONE
            ? NULL
            : pool_alloc(ties->finder->pool, options_of(shop, choice), sizeof *table);
    for (uint32_t option = 0; table && option < options_of(shop, choice); option++) {
        const int64_t there = amount_under(shop, tie.lag, choice, option);
        table[option] = amount_under(shop, near, choice, option) + (there == NO_LAG ? some : there);
    }
    *offset = table ? (Amount){.choice = choice, .of_option = table}
                    : amount_constant(near.constant + some);
    return some != NO_LAG;
}

static void add_event(ShopFinder *finder, uint32_t x, Amount offset) {
    finder->event_of[x] = (uint32_t)finder->events.count;
    finder->pool->failed |=
        !VEC_PUSH(finder->events,
                  (ShopEvent){x, finder->shop->operations, offset, finder->supposition->range[x]});
}

static void add_operation(const Ties *ties, uint32_t start, const bool *is_time) {
    ShopFinder *const finder = ties->finder;
    size_t e = finder->events.count;
    for (add_event(finder, start, amount_constant(0)); e < finder->events.count; e++) {
        const ShopEvent near = finder->events.items[e];
        for (uint32_t i = 0; i < bucket_size(&ties->from, near.variable); i++) {
            const Precedence tie = ties->list.items[bucket_items(&ties->from, near.variable)[i]];
            Amount offset;
            if (is_time[tie.to] && finder->event_of[tie.to] == NONE &&
                find_offset(ties, tie, near.offset, &offset))
                add_event(finder, tie.to, offset);
        }
    }
    finder->shop->operations++;
}

/* Kahn's order. Where a cycle is left, as a greatest lag makes one, its earliest operation goes
 * next, and the precedences that lead back to it are dropped afterwards. */
typedef struct Sorter {
    ShopFinder *finder;
    Buckets leaving;
    uint32_t *waiting, *rank;
    Heap ready;
} Sorter;

static uint32_t operation_at(const ShopFinder *finder, uint32_t event) {
    return finder->events.items[event].operation;
}

static uint32_t rank_ready(Sorter *sorter, uint32_t ranked) {
    const ShopFinder *const finder = sorter->finder;
    while (sorter->ready.count > 0) {
        const uint32_t operation = (uint32_t)heap_pop(&sorter->ready);
        sorter->rank[operation] = ranked++;
        for (uint32_t i = 0; i < bucket_size(&sorter->leaving, operation); i++) {
            const uint32_t next = operation_at(
                finder, finder->precedences.items[bucket_items(&sorter->leaving, operation)[i]].to);
            if (--sorter->waiting[next] == 0 && sorter->rank[next] == NONE)
                finder->pool->failed |= !heap_push(&sorter->ready, next);
        }
    }
    return ranked;
}

static void rank_operations(Sorter *sorter, const uint64_t *by_time) {
    const uint32_t operations = sorter->finder->shop->operations;
    Pool *const pool = sorter->finder->pool;
    fill_none(sorter->rank, operations);
    for (uint32_t operation = 0; operation < operations; operation++)
        if (sorter->waiting[operation] == 0)
            pool->failed |= !heap_push(&sorter->ready, operation);
    uint32_t ranked = rank_ready(sorter, 0);
    for (uint32_t i = 0; i < operations; i++)
        if (sorter->rank[key_low(by_time[i])] == NONE) {
            pool->failed |= !heap_push(&sorter->ready, key_low(by_time[i]));
            ranked = rank_ready(sorter, ranked);
        }
    VEC_FREE(sorter->ready);
}

static void sort_operations(ShopFinder *finder) {
    Shop *const shop = finder->shop;
    Pool *const scratch = &finder->supposition->pool;
    const uint32_t count = (uint32_t)finder->precedences.count;
    Sorter sorter = {.finder = finder};
    uint32_t *const from = pool_alloc(scratch, count, sizeof *from);
    uint64_t *const by_time = pool_alloc(scratch, shop->operations, sizeof *by_time);
    if (!from || !by_time || !POOL_ARRAY(scratch, sorter.waiting, shop->operations) ||
        !POOL_ARRAY(scratch, sorter.rank, shop->operations))
        return;
    for (uint32_t i = 0; i < count; i++) {
        from[i] = operation_at(finder, finder->precedences.items[i].from);
        sorter.waiting[operation_at(finder, finder->precedences.items[i].to)]++;
    }
    for (size_t e = finder->events.count; e-- > 0;) {
        const ShopEvent *const event = &finder->events.items[e];
        by_time[event->operation] =
            make_key((uint32_t)MIN(MAX(event->range.low, 0), INT32_MAX), event->operation);
    }
    sort_keys(by_time, shop->operations);
    if (!buckets_build(&sorter.leaving, scratch, from, count, shop->operations))
        return;
    rank_operations(&sorter, by_time);
    for (size_t e = 0; !finder->pool->failed && e < finder->events.count; e++)
        finder->events.items[e].operation = sorter.rank[finder->events.items[e].operation];
}

static void keep_forward_precedences(ShopFinder *finder) {
    Shop *const shop = finder->shop;
    for (size_t i = 0; i < finder->precedences.count; i++) {
        const Precedence precedence = finder->precedences.items[i];
        if (operation_at(finder, precedence.from) < operation_at(finder, precedence.to))
            finder->precedences.items[shop->precedence_count++] = precedence;
    }
    shop->precedences = pool_copy(finder->pool, finder->precedences.items, shop->precedence_count,
                                  sizeof(Precedence));
}

static void add_pinned_operations(ShopFinder *finder) {
    const Primitives *const primitives = &finder->supposition->network->primitives;
    finder->first_pinned = (uint32_t)finder->events.count;
    for (const Primitive *primitive = primitives->items;
         primitive < primitives->items + primitives->count; primitive++)
        for (uint32_t i = 0; is_resource(primitive) && i < job_count(primitive); i++)
            if (view_is_constant(primitive->views[i]))
                finder->pool->failed |=
                    !VEC_PUSH(finder->events,
                              (ShopEvent){NONE, finder->shop->operations++, amount_constant(0)});
}

static void tie_operations(Ties *ties, bool *is_time) {
    ShopFinder *const finder = ties->finder;
    const uint32_t variables = finder->supposition->network->variables;
    uint32_t *const from = pool_alloc(&finder->supposition->pool, ties->list.count, sizeof *from);
    for (size_t i = 0; from && i < ties->list.count; i++)
        from[i] = ties->list.items[i].from;
    if (!from || !buckets_build(&ties->from, &finder->supposition->pool, from,
                                (uint32_t)ties->list.count, variables))
        return;
    spread_times(ties, is_time);
    for (uint32_t x = 0; x < variables && !finder->pool->failed; x++)
        if (is_time[x] && finder->event_of[x] == NONE)
            add_operation(ties, x, is_time);
    add_pinned_operations(finder);
    for (size_t i = 0; i < ties->list.count && !finder->pool->failed; i++) {
        const Precedence tie = ties->list.items[i];
        if (tie.from == NONE || !is_time[tie.from] || !is_time[tie.to])
            continue;
        const Precedence precedence = {finder->event_of[tie.from], finder->event_of[tie.to],
                                       tie.lag};
        if (operation_at(finder, precedence.from) != operation_at(finder, precedence.to))
            finder->pool->failed |= !VEC_PUSH(finder->precedences, precedence);
    }
}

void find_operations(ShopFinder *finder, bool *is_time) {
    Shop *const shop = finder->shop;
    Ties ties = {.finder = finder};
    fill_none(finder->event_of, finder->supposition->network->variables);
    gather_ties(&ties);
    tie_operations(&ties, is_time);
    intern_free(&ties.names);
    VEC_FREE(ties.list);
    if (finder->pool->failed)
        return;
    sort_operations(finder);
    keep_forward_precedences(finder);
    shop->event_count = (uint32_t)finder->events.count;
    shop->events =
        pool_copy(finder->pool, finder->events.items, finder->events.count, sizeof(ShopEvent));
}
