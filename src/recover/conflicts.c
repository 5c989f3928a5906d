/* Pairs of precedences of which one must hold: by one Boolean that says which, or by a clause,
 * whose other facts are then conditions such as "the machines differ". */
#include "recover/shop_parts.h"

#include "base/heap.h"

enum { LONGEST_CLAUSE = 8 };

typedef struct Disjunction {
    Fact order[2];
    uint32_t operation[2];   /* order[k] puts operation[k] first */
    const Primitive *clause; /* NULL if the two are opposites */
} Disjunction;

typedef struct Disjunctions {
    ShopFinder *finder;
    VEC(Disjunction) list;
    Buckets determined; /* the variables of each choice */
} Disjunctions;

static const ShopEvent *event_at(const ShopFinder *finder, uint32_t x) {
    return x == NONE || finder->event_of[x] == NONE ? NULL
                                                    : &finder->shop->events[finder->event_of[x]];
}

/* The operations that a fact puts in order, as a key; or 0 if it does not. */
static uint64_t order_of(const ShopFinder *finder, Fact fact) {
    const Lag lag =
        finder->effect[fact.variable]
                      [fact_allows(fact, finder->supposition->range[fact.variable].high)];
    const ShopEvent *const from = event_at(finder, lag.from);
    const ShopEvent *const to = event_at(finder, lag.to);
    return from && to && from->operation != to->operation ? make_key(from->operation, to->operation)
                                                          : 0;
}

static bool try_pair(Disjunctions *all, Fact one, Fact other, const Primitive *clause) {
    const uint64_t order = order_of(all->finder, one);
    if (order == 0 || order_of(all->finder, other) != make_key(key_low(order), key_high(order)))
        return false;
    all->finder->pool->failed |= !VEC_PUSH(
        all->list, (Disjunction){{one, other}, {key_high(order), key_low(order)}, clause});
    return true;
}

static void try_clause(Disjunctions *all, const Primitive *clause) {
    for (uint32_t j = 1; j < clause->fact_count; j++)
        for (uint32_t i = 0; i < j; i++)
            if (try_pair(all, clause->facts[i], clause->facts[j], clause))
                return;
}

static void gather_disjunctions(Disjunctions *all) {
    const Supposition *const supposition = all->finder->supposition;
    const Network *const network = supposition->network;
    for (uint32_t x = 0; x < network->variables; x++) {
        const Fact low = {x, TEST_EQUAL, supposition->range[x].low};
        (void)try_pair(all, low, fact_negated(low), NULL);
    }
    for (size_t p = 0; p < network->primitives.count; p++)
        if (network->primitives.items[p].kind == PRIMITIVE_CLAUSE &&
            network->primitives.items[p].fact_count <= LONGEST_CLAUSE)
            try_clause(all, &network->primitives.items[p]);
}

/* Lists the choices that a fact is about, or else those that the constraints on its Boolean are. */
static void note_choices(const ShopFinder *finder, Fact fact, Indices *choices) {
    const Amount *const of_variable = finder->shop->modes.of_variable;
    const Buckets *const mentions = &finder->supposition->structure->mentions;
    const Primitive *const primitives = finder->supposition->network->primitives.items;
    const bool is_direct = is_mode(finder, fact.variable);
    if (is_direct)
        finder->pool->failed |= !VEC_PUSH(*choices, of_variable[fact.variable].choice);
    for (uint32_t i = 0;
         !is_direct && i < MIN(bucket_size(mentions, fact.variable), LONGEST_CLAUSE); i++)
        FOR_EACH_VARIABLE (x, &primitives[bucket_items(mentions, fact.variable)[i]])
            if (is_mode(finder, x) && x_place < LONGEST_CLAUSE)
                finder->pool->failed |= !VEC_PUSH(*choices, of_variable[x].choice);
}

/* Adds a vote of each operation for each choice that bears on a disjunction. */
static void cast_votes(const ShopFinder *finder, const Disjunction *disjunction, Indices *choices,
                       Heap *votes) {
    choices->count = 0;
    for (uint32_t i = 0; i < (disjunction->clause ? disjunction->clause->fact_count : 1); i++)
        note_choices(finder,
                     disjunction->clause ? disjunction->clause->facts[i] : disjunction->order[0],
                     choices);
    for (size_t i = 0; i < choices->count; i++) {
        size_t first = 0;
        while (choices->items[first] != choices->items[i])
            first++;
        for (uint32_t k = 0; first == i && k < 2; k++)
            finder->pool->failed |=
                !VEC_PUSH(*votes, make_key(disjunction->operation[k], choices->items[i]));
    }
}

/* An operation's choice is the one in its events, or else the one that most of its disjunctions
 * name. */
static void elect_choices(const Disjunctions *all) {
    ShopFinder *const finder = all->finder;
    const Shop *const shop = finder->shop;
    uint32_t *const most = pool_alloc(&finder->supposition->pool, shop->operations, sizeof *most);
    Indices choices = {0};
    Heap votes = {0};
    for (size_t i = 0; i < all->list.count; i++)
        cast_votes(finder, &all->list.items[i], &choices, &votes);
    sort_keys(votes.items, votes.count);
    for (size_t i = 0, start = 0; most && i < votes.count; i++) {
        const uint32_t operation = key_high(votes.items[i]);
        start = votes.items[i] == votes.items[start] ? start : i;
        if (i - start + 1 > most[operation]) {
            most[operation] = (uint32_t)(i - start + 1);
            finder->choice_of[operation] = key_low(votes.items[i]);
        }
    }
    for (uint32_t e = 0; all->list.count > 0 && e < shop->event_count; e++)
        if (shop->events[e].offset.choice != NONE)
            finder->choice_of[shop->events[e].operation] = shop->events[e].offset.choice;
    finder->supposition->work += 30 * votes.count;
    VEC_FREE(choices);
    VEC_FREE(votes);
}

/* Supposes a fact under the options of a conflict, whose own consequences are not followed up. */
static bool suppose_under(const Disjunctions *all, const Conflict *conflict, Fact fact) {
    const ShopFinder *const finder = all->finder;
    supposition_open(finder->supposition);
    for (uint32_t k = 0; k < 2; k++) {
        const uint32_t choice = finder->choice_of[conflict->operation[k]];
        for (uint32_t i = 0; choice != NONE && i < bucket_size(&all->determined, choice); i++) {
            const uint32_t x = bucket_items(&all->determined, choice)[i];
            suppose_quietly(finder->supposition, x,
                            finder->shop->modes.of_variable[x].of_option[conflict->option[k]]);
        }
    }
    suppose(finder->supposition, fact);
    return supposition_close(finder->supposition);
}

/* The least time from the start of the k-th operation to that of the other, if it comes first. */
static int64_t find_gap(const Disjunctions *all, const Conflict *conflict, Fact order, uint32_t k) {
    const ShopFinder *const finder = all->finder;
    const Lags *const lags = &finder->supposition->lags;
    int64_t gap = NO_LAG;
    const bool is_possible = suppose_under(all, conflict, order);
    for (size_t i = 0; is_possible && i < lags->count; i++) {
        const ShopEvent *const ends[] = {event_at(finder, lags->items[i].from),
                                         event_at(finder, lags->items[i].to)};
        int64_t amount = lags->items[i].amount;
        bool fits = true;
        for (uint32_t end = 0; fits && end < 2; end++) {
            const uint32_t operation = conflict->operation[k ^ end];
            fits = ends[end] && ends[end]->operation == operation &&
                   (ends[end]->offset.choice == NONE ||
                    ends[end]->offset.choice == finder->choice_of[operation]);
            if (fits)
                amount += (end ? -1 : 1) * amount_under(finder->shop, ends[end]->offset,
                                                        finder->choice_of[operation],
                                                        conflict->option[k ^ end]);
        }
        gap = fits ? MAX(gap, amount) : gap;
    }
    return gap;
}

static void try_options(const Disjunctions *all, const Disjunction *disjunction,
                        Conflict conflict) {
    const Primitive *const clause = disjunction->clause;
    for (uint32_t i = 0; clause && i < clause->fact_count; i++) {
        const Fact fact = clause->facts[i];
        if (!facts_agree(fact, disjunction->order[0]) &&
            !facts_agree(fact, disjunction->order[1]) && suppose_under(all, &conflict, fact))
            return;
    }
    for (uint32_t k = 0; k < 2; k++)
        if ((conflict.gap[k] = find_gap(all, &conflict, disjunction->order[k], k)) <= 0)
            return;
    all->finder->pool->failed |= !VEC_PUSH(all->finder->conflicts, conflict);
}

void find_conflicts(ShopFinder *finder) {
    const Shop *const shop = finder->shop;
    Pool *const scratch = &finder->supposition->pool;
    const uint32_t variables = finder->supposition->network->variables;
    Disjunctions all = {.finder = finder};
    uint32_t *const choice = pool_alloc(scratch, variables, sizeof *choice);
    for (uint32_t x = 0; choice && x < variables; x++)
        choice[x] = shop->modes.of_variable[x].choice;
    if (!choice ||
        !buckets_build(&all.determined, scratch, choice, variables, shop->modes.choices.count) ||
        !POOL_ARRAY(scratch, finder->choice_of, shop->operations))
        return;
    fill_none(finder->choice_of, shop->operations);
    gather_disjunctions(&all);
    elect_choices(&all);
    for (size_t i = 0; i < all.list.count && !supposition_is_spent(finder->supposition); i++) {
        const Disjunction *const disjunction = &all.list.items[i];
        const uint32_t *const operation = disjunction->operation;
        const uint32_t choices[] = {finder->choice_of[operation[0]],
                                    finder->choice_of[operation[1]]};
        for (uint32_t a = 0; a < options_of(shop, choices[0]); a++)
            for (uint32_t b = 0; b < options_of(shop, choices[1]); b++)
                if (choices[0] != choices[1] || a == b)
                    try_options(&all, disjunction,
                                (Conflict){{operation[0], operation[1]}, {a, b}});
    }
    VEC_FREE(all.list);
}
