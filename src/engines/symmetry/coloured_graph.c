#include "engines/symmetry/coloured_graph.h"

#include "tuning/parameters.h"

/* What a vertex says of its neighbours. Two values that are adjacent exclude each other. */
typedef enum Shape {
    SHAPE_VALUE,
    SHAPE_LISTED,  /* It has these values. */
    SHAPE_BOUNDED, /* The numbers are its domain and its bounds. */
    SHAPE_OTHER,   /* A fact: its variable does not have this value. */
    SHAPE_AMONG,   /* A fact: its variable has one of these values. */
    SHAPE_TEST,    /* A fact on a bounded variable, or a constant one. */
    SHAPE_VIEW,    /* With a scale and an offset if it is bounded; else it has numbers. */
    SHAPE_NUMBER,  /* Its view comes to this number at a value. */
    SHAPE_CLAUSE,
    SHAPE_TABLE, /* One of these tuples holds. */
    SHAPE_TUPLE,
    SHAPE_ONCE,  /* At most one of these values is taken. */
    SHAPE_PLACE, /* It joins a primitive to a view or a fact, in some role. */
    SHAPE_PRIMITIVE
} Shape;

typedef struct Colour {
    int64_t shape, number[4];
} Colour;

enum { ROLE_GUARD = -1, ROLE_FACT = -2 };

static uint32_t add_vertex(ColouredGraph *coloured, Colour colour) {
    const uint32_t number = intern(&coloured->palette, &colour, sizeof colour);
    coloured->failed |= number == NONE || !VEC_PUSH(coloured->colour, number);
    return (uint32_t)coloured->colour.count - 1;
}

static void join(ColouredGraph *coloured, uint32_t one, uint32_t other) {
    coloured->failed |= !VEC_PUSH(coloured->edges, make_key(one, other)) ||
                        !VEC_PUSH(coloured->edges, make_key(other, one));
}

static uint32_t add_joined(ColouredGraph *coloured, Colour colour, uint32_t neighbour) {
    const uint32_t vertex = add_vertex(coloured, colour);
    join(coloured, vertex, neighbour);
    return vertex;
}

/* Finds the vertex of a fact or a view, and tells whether this has had to add it. */
static bool share_vertex(ColouredGraph *coloured, Colour name, Colour colour, uint32_t *vertex) {
    const uint32_t number = intern(&coloured->shared, &name, sizeof name);
    const bool is_new = number >= coloured->shared_vertex.count;
    *vertex = is_new ? add_vertex(coloured, colour) : coloured->shared_vertex.items[number];
    coloured->failed |= number == NONE || (is_new && !VEC_PUSH(coloured->shared_vertex, *vertex));
    return is_new;
}

static uint32_t values_allowed(const Network *network, Fact fact) {
    const Domain *const domain = network->domain[fact.variable];
    const Word *const live = network_live(network, fact.variable);
    uint32_t count = 0;
    if (fact_is_bound(fact)) {
        count = bits_count_between(live, 0, (uint32_t)domain_rank(domain, fact.value + 1));
    } else {
        const uint32_t a = domain_index(domain, fact.value);
        count = a != NONE && bit_test(live, a);
    }
    const bool is_negated = fact.test == TEST_ABOVE || fact.test == TEST_DIFFERENT;
    return is_negated ? network_live_count(network, fact.variable) - count : count;
}

/* A fact that allows all the values but one, or else just those that it allows. */
static uint32_t draw_fact(ColouredGraph *coloured, Fact fact) {
    const Network *const network = coloured->network;
    const uint32_t x = fact.variable;
    uint32_t vertex = NONE;
    const Colour name = {SHAPE_TEST, {fact.test, fact.value, x}};
    if (x == NONE || network_is_bounded(network, x)) {
        if (share_vertex(coloured, name, (Colour){SHAPE_TEST, {fact.test, fact.value}}, &vertex) &&
            x != NONE)
            join(coloured, vertex, coloured->values + x);
        return vertex;
    }
    const uint32_t allowed = values_allowed(network, fact);
    const bool by_exception = allowed > 1 && allowed + 1 == network_live_count(network, x);
    if (allowed != 1 &&
        !share_vertex(coloured, name, (Colour){by_exception ? SHAPE_OTHER : SHAPE_AMONG}, &vertex))
        return vertex;
    if (allowed == 1 && fact.test == TEST_EQUAL)
        return value_vertex(coloured, x, domain_index(network->domain[x], fact.value));
    FOR_EACH_LIVE (a, network, x) {
        if (fact_allows(fact, domain_value(network->domain[x], a)) == by_exception)
            continue;
        if (allowed == 1)
            return value_vertex(coloured, x, a);
        join(coloured, vertex, value_vertex(coloured, x, a));
    }
    return vertex;
}

static uint32_t draw_view(ColouredGraph *coloured, View view) {
    const Network *const network = coloured->network;
    const uint32_t x = view.variable;
    const bool is_listed = !view_is_constant(view) && !network_is_bounded(network, x);
    const Colour colour = is_listed ? (Colour){SHAPE_VIEW, {0, 0, 1}}
                                    : (Colour){SHAPE_VIEW, {view.scale, view.offset}};
    uint32_t vertex = NONE;
    if (!share_vertex(coloured, (Colour){SHAPE_VIEW, {view.scale, view.offset, x}}, colour,
                      &vertex) ||
        view_is_constant(view))
        return vertex;
    if (!is_listed)
        join(coloured, vertex, coloured->values + x);
    FOR_EACH_LIVE (a, network, x) {
        const Colour number = {SHAPE_NUMBER, {view_at(view, domain_value(network->domain[x], a))}};
        join(coloured, add_joined(coloured, number, vertex), value_vertex(coloured, x, a));
    }
    return vertex;
}

/* 1 if a fact is true of all live values, -1 if of none, and else 0. */
static int32_t verdict_of(const Network *network, Fact fact) {
    if (fact.variable == NONE)
        return fact_is_true(fact) ? 1 : -1;
    if (network_is_bounded(network, fact.variable))
        return 0;
    const uint32_t allowed = values_allowed(network, fact);
    return allowed == 0 ? -1 : allowed == network_live_count(network, fact.variable);
}

/* A repeat would give the graph automorphisms that move no value. */
static void draw_clause(ColouredGraph *coloured, const Fact *facts, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (verdict_of(coloured->network, facts[i]) > 0)
            return;
    Integers *const members = &coloured->members;
    members->count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t member =
            verdict_of(coloured->network, facts[i]) == 0 ? draw_fact(coloured, facts[i]) : NONE;
        coloured->failed |= member != NONE && !VEC_PUSH(*members, member);
    }
    sort_distinct(members);
    const size_t known = coloured->clauses.entries.count;
    if (intern(&coloured->clauses, members->items, members->count * sizeof *members->items) < known)
        return;
    const uint32_t clause = add_vertex(coloured, (Colour){SHAPE_CLAUSE});
    for (size_t i = 0; i < members->count; i++)
        join(coloured, clause, (uint32_t)members->items[i]);
}

static Fact cell_fact(const Primitive *table, uint32_t c, uint32_t t) {
    const uint32_t a = tuples_column(table->tuples, c)[t];
    return a == ANY_INDEX ? FACT_TRUE
                          : view_equals(table->views[c], domain_value(table->tuples->domain[c], a));
}

static void draw_table(ColouredGraph *coloured, const Primitive *table) {
    const uint32_t whole = add_vertex(coloured, (Colour){SHAPE_TABLE});
    for (uint32_t t = 0; t < table->tuples->count; t++) {
        bool is_live = true;
        for (uint32_t c = 0; is_live && c < table->view_count; c++)
            is_live = verdict_of(coloured->network, cell_fact(table, c, t)) >= 0;
        const uint32_t tuple = is_live ? add_joined(coloured, (Colour){SHAPE_TUPLE}, whole) : NONE;
        for (uint32_t c = 0; is_live && c < table->view_count; c++)
            if (cell_fact(table, c, t).variable != NONE)
                join(coloured, tuple, draw_fact(coloured, cell_fact(table, c, t)));
    }
}

/* index = i and item[i] = v imply that the result is v. */
static void draw_element_by_values(ColouredGraph *coloured, const Primitive *element) {
    const Network *const network = coloured->network;
    for (uint32_t i = 2; i < element->view_count; i++) {
        const View item = element->views[i];
        Fact facts[] = {fact_negated(view_equals(element->views[1], i - 2)),
                        view_equals(element->views[0], item.offset), FACT_FALSE};
        if (view_is_constant(item)) {
            draw_clause(coloured, facts, COUNT_OF(facts));
            continue;
        }
        FOR_EACH_LIVE (a, network, item.variable) {
            const int64_t value = domain_value(network->domain[item.variable], a);
            facts[1] = view_equals(element->views[0], view_at(item, value));
            facts[2] = (Fact){item.variable, TEST_DIFFERENT, value};
            draw_clause(coloured, facts, COUNT_OF(facts));
        }
    }
}

static void draw_all_different_by_values(ColouredGraph *coloured, const Primitive *primitive) {
    const Network *const network = coloured->network;
    const View *const views = primitive->views;
    const int64_t number = primitive - network->primitives.items;
    for (uint32_t i = 0; i < primitive->view_count; i++) {
        const uint32_t x = primitive_variable(primitive, i);
        if (x == NONE)
            continue;
        FOR_EACH_LIVE (a, network, x) {
            const int64_t value = view_at(views[i], domain_value(network->domain[x], a));
            uint32_t once = NONE;
            if (primitive->except && domain_contains(primitive->except, value))
                continue;
            (void)share_vertex(coloured, (Colour){SHAPE_ONCE, {number, value}},
                               (Colour){SHAPE_ONCE}, &once);
            join(coloured, once, value_vertex(coloured, x, a));
        }
    }
}

/* A vertex for the primitive, and one for each of its places. The views from `first_alike` on may
 * change places among themselves. `detail` is whatever else sets it apart from others of its kind.
 */
static void draw_by_places(ColouredGraph *coloured, const Primitive *primitive,
                           uint32_t first_alike, int64_t detail) {
    const Colour colour = {SHAPE_PRIMITIVE,
                           {primitive->kind, primitive->range.low, primitive->range.high, detail}};
    const uint32_t whole = add_vertex(coloured, colour);
    for (uint32_t i = 0; i < primitive->view_count; i++) {
        const uint32_t view = draw_view(coloured, primitive->views[i]);
        join(coloured, add_joined(coloured, (Colour){SHAPE_PLACE, {MIN(i, first_alike)}}, whole),
             view);
    }
    for (uint32_t i = 0; i < primitive->fact_count; i++) {
        const uint32_t fact = draw_fact(coloured, primitive->facts[i]);
        join(coloured,
             add_joined(coloured, (Colour){SHAPE_PLACE, {ROLE_FACT, primitive->weights[i]}}, whole),
             fact);
    }
    if (!fact_is_true(primitive->guard)) {
        const uint32_t guard = draw_fact(coloured, primitive->guard);
        join(coloured, add_joined(coloured, (Colour){SHAPE_PLACE, {ROLE_GUARD}}, whole), guard);
    }
}

/* One more than the live values of all its variables, or 0 if one is bounded. */
static uint64_t listed_values(const Network *network, const Primitive *primitive) {
    uint64_t values = 1;
    FOR_EACH_VARIABLE (x, primitive) {
        if (network_is_bounded(network, x))
            return 0;
        values += network_live_count(network, x);
    }
    return values;
}

static bool repeats_variable(const Primitive *primitive) {
    for (uint32_t j = 0; j < primitive->view_count; j++)
        for (uint32_t i = 0; i < j && !view_is_constant(primitive->views[j]); i++)
            if (primitive_variable(primitive, i) == primitive->views[j].variable)
                return true;
    return false;
}

static void draw_in_order(ColouredGraph *coloured, const Primitive *primitive) {
    draw_by_places(coloured, primitive, NONE, 0);
}

static void draw_sum(ColouredGraph *coloured, const Primitive *sum) {
    draw_by_places(coloured, sum, 0, 0);
}

static void draw_commutative(ColouredGraph *coloured, const Primitive *function) {
    draw_by_places(coloured, function, 1, 0);
}

static void draw_rows(ColouredGraph *coloured, const Primitive *rows) {
    draw_by_places(coloured, rows, NONE, rows->row_length);
}

static void draw_facts(ColouredGraph *coloured, const Primitive *clause) {
    draw_clause(coloured, clause->facts, clause->fact_count);
}

static void draw_element(ColouredGraph *coloured, const Primitive *element) {
    if (listed_values(coloured->network, element) > 0)
        draw_element_by_values(coloured, element);
    else
        draw_in_order(coloured, element);
}

/* The values of constants have left the other views, since the network is at a fixpoint. */
static void draw_all_different(ColouredGraph *coloured, const Primitive *primitive) {
    if (listed_values(coloured->network, primitive) > 0 && !repeats_variable(primitive))
        draw_all_different_by_values(coloured, primitive);
    else
        draw_by_places(coloured, primitive, 0, (intptr_t)primitive->except);
}

static uint64_t size_by_places(const Network *network, const Primitive *primitive) {
    (void)network;
    return 2 * (uint64_t)primitive_places(primitive);
}

static uint64_t size_of_clause(const Network *network, const Primitive *clause) {
    return size_by_places(network, clause) / 2;
}

static uint64_t size_of_table(const Network *network, const Primitive *table) {
    return size_by_places(network, table) +
           (uint64_t)table->tuples->count * primitive_places(table);
}

static uint64_t size_of_element(const Network *network, const Primitive *element) {
    return size_by_places(network, element) + 3 * listed_values(network, element);
}

static uint64_t size_of_all_different(const Network *network, const Primitive *primitive) {
    return size_by_places(network, primitive) + listed_values(network, primitive) +
           (uint64_t)primitive->view_count * primitive->view_count / 16;
}

/* Drawing the places in order is right for any kind that has nothing in the primitive's union. */
static const struct {
    void (*draw)(ColouredGraph *coloured, const Primitive *primitive);
    uint64_t (*size)(const Network *network, const Primitive *primitive); /* in edges, roughly */
} drawings[] = {
    [PRIMITIVE_CLAUSE] = {.draw = draw_facts, .size = size_of_clause},
    [PRIMITIVE_LINEAR] = {.draw = draw_sum, .size = size_by_places},
    [PRIMITIVE_DISEQUAL] = {.draw = draw_sum, .size = size_by_places},
    [PRIMITIVE_TABLE] = {.draw = draw_table, .size = size_of_table},
    [PRIMITIVE_ALL_DIFFERENT] = {.draw = draw_all_different, .size = size_of_all_different},
    [PRIMITIVE_DISTINCT_VECTORS] = {.draw = draw_rows, .size = size_by_places},
    [PRIMITIVE_ELEMENT] = {.draw = draw_element, .size = size_of_element},
    [PRIMITIVE_MAXIMUM] = {.draw = draw_commutative, .size = size_by_places},
    [PRIMITIVE_PRODUCT] = {.draw = draw_commutative, .size = size_by_places},
    [PRIMITIVE_DISJUNCTIVE] = {.draw = draw_in_order, .size = size_by_places},
    [PRIMITIVE_CUMULATIVE] = {.draw = draw_in_order, .size = size_by_places},
    [PRIMITIVE_CIRCUIT] = {.draw = draw_in_order, .size = size_by_places},
    [PRIMITIVE_INVERSE] = {.draw = draw_in_order, .size = size_by_places},
};
ASSERT_EVERY_KIND(drawings);

/* By its conflicts, unless it has far fewer supports. */
static void draw_edge(ColouredGraph *coloured, uint32_t arc, Word *scratch) {
    const Network *const network = coloured->network;
    const uint32_t x = arc_source(network, arc);
    const uint32_t y = arc_target(network, arc);
    uint64_t supports = 0;
    FOR_EACH_LIVE (a, network, x)
        supports += arc_supports(network, arc, a, scratch);
    const bool by_supports =
        parameters.symmetry_pairs_per_support * supports <
        (uint64_t)network_live_count(network, x) * network_live_count(network, y);
    const uint32_t whole = by_supports ? add_vertex(coloured, (Colour){SHAPE_TABLE}) : NONE;
    FOR_EACH_LIVE (a, network, x) {
        const Word *const row = arc_row(network, arc, a, scratch);
        FOR_EACH_LIVE (b, network, y) {
            if (bit_test(row, b) != by_supports)
                continue;
            uint32_t end = value_vertex(coloured, x, a);
            if (by_supports) {
                const uint32_t tuple = add_joined(coloured, (Colour){SHAPE_TUPLE}, whole);
                join(coloured, tuple, end);
                end = tuple;
            }
            join(coloured, end, value_vertex(coloured, y, b));
        }
    }
}

/* The total has a colour of its own, and its equation then keeps the cost. */
static void draw_variables(ColouredGraph *coloured) {
    const Network *const network = coloured->network;
    const View total = network->objective.total;
    for (uint32_t x = 0; x < network->variables; x++) {
        coloured->first[x] = (uint32_t)coloured->colour.count;
        FOR_EACH_LIVE (a, network, x)
            (void)add_vertex(coloured, (Colour){SHAPE_VALUE});
    }
    coloured->values = (uint32_t)coloured->colour.count;
    for (uint32_t x = 0; x < network->variables; x++) {
        Colour colour = {SHAPE_LISTED};
        if (network_is_bounded(network, x))
            colour = (Colour){SHAPE_BOUNDED,
                              {(intptr_t)network->domain[x], network->bounds[x].low,
                               network->bounds[x].high,
                               !view_is_constant(total) && x == total.variable}};
        const uint32_t vertex = add_vertex(coloured, colour);
        for (uint32_t rank = 0; rank < network_live_count(network, x); rank++)
            join(coloured, vertex, coloured->first[x] + rank);
    }
}

uint64_t coloured_graph_size(const Network *network) {
    uint64_t size =
        network->variables + 2 * (uint64_t)bits_count(network->live, network_total_words(network));
    for (size_t i = 0; i < network->primitives.count; i++) {
        const Primitive *const primitive = &network->primitives.items[i];
        size += drawings[primitive->kind].size(network, primitive);
    }
    for (uint32_t edge = 0; edge < network_edges(network); edge++) {
        const Relation *const relation = network->relation.items[edge];
        size += (uint64_t)relation->size[0] *
                (MIN(relation->most_conflicts[0], relation->size[1]) + relation->size[1] / 16);
    }
    return size;
}

bool coloured_graph_build(ColouredGraph *coloured, const Network *network) {
    *coloured = (ColouredGraph){network};
    Word *const scratch = pool_alloc(&coloured->pool, network->widest, sizeof *scratch);
    if (!scratch || !POOL_ARRAY(&coloured->pool, coloured->first, network->variables))
        return false;
    draw_variables(coloured);
    for (size_t p = 0; p < network->primitives.count && !coloured->failed; p++) {
        const Primitive *const primitive = &network->primitives.items[p];
        drawings[primitive->kind].draw(coloured, primitive);
    }
    for (uint32_t edge = 0; edge < network_edges(network) && !coloured->failed; edge++)
        draw_edge(coloured, 2 * edge, scratch);
    uint64_t *const edges = coloured->edges.items;
    size_t kept = 0;
    sort_keys(edges, coloured->edges.count);
    for (size_t i = 0; i < coloured->edges.count; i++)
        if (kept == 0 || edges[i] != edges[kept - 1])
            edges[kept++] = edges[i];
    coloured->edges.count = kept;
    return !coloured->failed;
}

void coloured_graph_free(ColouredGraph *coloured) {
    VEC_FREE(coloured->colour);
    VEC_FREE(coloured->edges);
    VEC_FREE(coloured->shared_vertex);
    intern_free(&coloured->palette);
    intern_free(&coloured->shared);
    intern_free(&coloured->clauses);
    VEC_FREE(coloured->members);
    pool_release(&coloured->pool);
}
