/* v[i] is the successor of node i, and beside loops there is one cycle at most. An allDifferent
 * stands beside it. The explanations are those of Francis and Stuckey (2014). */
#include "propagate/primitives/rules.h"
#include "tuning/passes.h"

typedef struct Tour {
    uint32_t *next;  /* of a node that is fixed and no loop; else NONE */
    uint32_t *chain; /* the first node of its path or cycle of fixed arcs */
    uint32_t *stack;
    bool *marked;
} Tour;

static bool create(Store *store, Propagation *self) {
    Tour *const tour = pool_alloc(&store->pool, 1, sizeof *tour);
    self->state = tour;
    return tour && POOL_ARRAY(&store->pool, tour->next, self->count) &&
           POOL_ARRAY(&store->pool, tour->chain, self->count) &&
           POOL_ARRAY(&store->pool, tour->stack, self->count) &&
           POOL_ARRAY(&store->pool, tour->marked, self->count);
}

static bool is_mandatory(const Store *store, const Propagation *self, uint32_t node) {
    return !view_has(store, self->views[node], node);
}

static bool make_loop(Store *store, const Propagation *self, uint32_t node) {
    const View view = self->views[node];
    if (is_mandatory(store, self, node)) {
        store->cause.operand = node;
        return store_fail(store);
    }
    return view_is_constant(view) ||
           store_assign(store, view.variable, view_index(store->network, view, node));
}

/* Returns the last node that it reaches. */
static uint32_t walk(Tour *tour, uint32_t first) {
    uint32_t node = first;
    for (tour->chain[node] = first;
         tour->next[node] != NONE && tour->chain[tour->next[node]] == NONE;
         tour->chain[node] = first)
        node = tour->next[node];
    return node;
}

/* A mandatory node outside a chain, or NONE. It tries the last one found first. */
static uint32_t find_outsider(const Store *store, const Propagation *self, uint32_t first,
                              uint32_t *recent) {
    const Tour *const tour = self->state;
    for (uint32_t tried = 0; tried < self->count;
         tried++, *recent = *recent + 1 < self->count ? *recent + 1 : 0)
        if (tour->chain[*recent] != first && is_mandatory(store, self, *recent))
            return *recent;
    return NONE;
}

/* The datum of a cause is a key of the last and the first node of the chain. Its operand is a
 * mandatory node outside, or NONE. */
static bool prevent_subtours(Store *store, const Propagation *self) {
    Tour *const tour = self->state;
    store->work += 14 * (uint64_t)self->count;
    memset(tour->marked, false, self->count);
    fill_none(tour->chain, self->count);
    for (uint32_t i = 0; i < self->count; i++) {
        const bool fixed = view_is_fixed(store, self->views[i]) && is_mandatory(store, self, i);
        tour->next[i] = fixed ? (uint32_t)view_fixed_value(store, self->views[i]) : NONE;
        if (fixed)
            tour->marked[tour->next[i]] = true;
    }
    for (uint32_t first = 0, recent = 0; first < self->count; first++) {
        if (tour->marked[first] || tour->next[first] == NONE)
            continue;
        const uint32_t last = walk(tour, first);
        if (!view_has(store, self->views[last], first))
            continue;
        store_hint(store, find_outsider(store, self, first, &recent),
                   (int64_t)make_key(last, first));
        if (store->cause.operand != NONE && !view_remove(store, self->views[last], first))
            return false;
    }
    for (uint32_t first = 0; first < self->count; first++) {
        if (tour->chain[first] != NONE || tour->next[first] == NONE)
            continue;
        const uint32_t last = walk(tour, first);
        for (uint32_t i = 0; tour->next[last] == first && i < self->count; i++) {
            store_hint(store, NONE, (int64_t)make_key(first, first));
            if (tour->chain[i] != first && !make_loop(store, self, i))
                return false;
        }
    }
    return true;
}

static void explain_subtour(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    (void)fact;
    const uint32_t last = key_high((uint64_t)cause.datum);
    uint32_t node = key_low((uint64_t)cause.datum);
    do {
        because_fixed(why, self->views[node]);
        node = (uint32_t)view_fixed_value(why->channel->atoms->store, self->views[node]);
    } while (node != last);
    if (cause.operand != NONE)
        because_impossible(why, self->views[cause.operand], cause.operand);
}

/* Marks the nodes that a root reaches: now, or if `why` is given, then. */
static void reach(Store *store, const Explanation *why, const Propagation *self, uint32_t root) {
    Tour *const tour = self->state;
    uint32_t count = 1;
    memset(tour->marked, false, self->count);
    tour->marked[root] = true;
    tour->stack[0] = root;
    for (uint32_t done = 0; done < count && count < self->count; done++) {
        const View view = self->views[tour->stack[done]];
        const uint32_t x = view.variable;
        const Word only = 1;
        const Word *words = &only;
        if (!view_is_constant(view))
            words = why ? network_live(store->network, x) : store_domain(store, x);
        FOR_EACH_BIT (a, words, view_is_constant(view) ? 1 : store_words(store, x)) {
            const int64_t next = view_at(
                view, view_is_constant(view) ? 0 : domain_value(store->network->domain[x], a));
            store->work += 4;
            if (!tour->marked[next] && (!why || was_possible(why, view, next))) {
                tour->marked[next] = true;
                tour->stack[count++] = (uint32_t)next;
            }
        }
    }
}

/* What a mandatory node cannot reach is outside the cycle. The roots take turns. */
static bool require_connection(Store *store, const Propagation *self) {
    Tour *const tour = self->state;
    uint32_t root = tour->stack[0];
    for (uint32_t tried = 0; tried == 0 || !is_mandatory(store, self, root); tried++) {
        if (tried == self->count)
            return true;
        root = (root + 1) % self->count;
    }
    reach(store, NULL, self, root);
    for (uint32_t i = 0; i < self->count; i++) {
        store_hint(store, NONE, root);
        if (!tour->marked[i] && !make_loop(store, self, i))
            return false;
    }
    return true;
}

static void explain_connection(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    (void)fact;
    const Tour *const tour = self->state;
    const uint32_t root = (uint32_t)cause.datum;
    reach(why->channel->atoms->store, why, self, root);
    because_impossible(why, self->views[root], root);
    if (cause.operand != NONE)
        because_impossible(why, self->views[cause.operand], cause.operand);
    for (uint32_t i = 0; i < self->count; i++)
        for (uint32_t j = 0; tour->marked[i] && j < self->count; j++)
            if (!tour->marked[j])
                because_impossible(why, self->views[i], j);
}

const Rule subtour_rule = {.priority = PRIORITY_SLOW,
                           .interest = interest_in_values,
                           .create = create,
                           .filter = prevent_subtours,
                           .explain = explain_subtour};
const Rule connectivity_rule = {.priority = PRIORITY_OPTIONAL,
                                .pass = PASS_CONNECTIVITY,
                                .interest = interest_in_values,
                                .create = create,
                                .filter = require_connection,
                                .explain = explain_connection};
