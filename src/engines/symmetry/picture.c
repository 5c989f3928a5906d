#include "engines/symmetry/picture.h"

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

static uint32_t add_vertex(Picture *picture, Colour colour) {
    const uint32_t number = intern(&picture->palette, &colour, sizeof colour);
    picture->failed |= number == NONE || !VEC_PUSH(picture->colour, number);
    return (uint32_t)picture->colour.count - 1;
}

static void join(Picture *picture, uint32_t one, uint32_t other) {
    picture->failed |= !VEC_PUSH(picture->edges, make_key(one, other)) ||
                       !VEC_PUSH(picture->edges, make_key(other, one));
}

static uint32_t add_joined(Picture *picture, Colour colour, uint32_t neighbour) {
    const uint32_t vertex = add_vertex(picture, colour);
    join(picture, vertex, neighbour);
    return vertex;
}

/* Finds the vertex of a fact or a view, and tells whether this has had to add it. */
static bool share_vertex(Picture *picture, Colour name, Colour colour, uint32_t *vertex) {
    const uint32_t number = intern(&picture->shared, &name, sizeof name);
    const bool is_new = number >= picture->shared_vertex.count;
    *vertex = is_new ? add_vertex(picture, colour) : picture->shared_vertex.items[number];
    picture->failed |= number == NONE || (is_new && !VEC_PUSH(picture->shared_vertex, *vertex));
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
static uint32_t draw_fact(Picture *picture, Fact fact) {
    const Network *const network = picture->network;
    const uint32_t x = fact.variable;
    uint32_t vertex = NONE;
    const Colour name = {SHAPE_TEST, {fact.test, fact.value, x}};
    if (x == NONE || network_is_bounded(network, x)) {
        if (share_vertex(picture, name, (Colour){SHAPE_TEST, {fact.test, fact.value}}, &vertex) &&
            x != NONE)
            join(picture, vertex, picture->values + x);
        return vertex;
    }
    const uint32_t allowed = values_allowed(network, fact);
    const bool by_exception = allowed > 1 && allowed + 1 == network_live_count(network, x);
    if (allowed != 1 &&
        !share_vertex(picture, name, (Colour){by_exception ? SHAPE_OTHER : SHAPE_AMONG}, &vertex))
        return vertex;
    if (allowed == 1 && fact.test == TEST_EQUAL)
        return picture_value(picture, x, domain_index(network->domain[x], fact.value));
    FOR_EACH_LIVE (a, network, x) {
        if (fact_allows(fact, domain_value(network->domain[x], a)) == by_exception)
            continue;
        if (allowed == 1)
            return picture_value(picture, x, a);
        join(picture, vertex, picture_value(picture, x, a));
    }
    return vertex;
}

static uint32_t draw_view(Picture *picture, View view) {
    const Network *const network = picture->network;
    const uint32_t x = view.variable;
    const bool is_listed = !view_is_constant(view) && !network_is_bounded(network, x);
    const Colour colour = is_listed ? (Colour){SHAPE_VIEW, {0, 0, 1}}
                                    : (Colour){SHAPE_VIEW, {view.scale, view.offset}};
    uint32_t vertex = NONE;
    if (!share_vertex(picture, (Colour){SHAPE_VIEW, {view.scale, view.offset, x}}, colour,
                      &vertex) ||
        view_is_constant(view))
        return vertex;
    if (!is_listed)
        join(picture, vertex, picture->values + x);
    FOR_EACH_LIVE (a, network, x) {
        const Colour number = {SHAPE_NUMBER, {view_at(view, domain_value(network->domain[x], a))}};
        join(picture, add_joined(picture, number, vertex), picture_value(picture, x, a));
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
static void draw_clause(Picture *picture, const Fact *facts, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (verdict_of(picture->network, facts[i]) > 0)
            return;
    Integers *const members = &picture->members;
    members->count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t member =
            verdict_of(picture->network, facts[i]) == 0 ? draw_fact(picture, facts[i]) : NONE;
        picture->failed |= member != NONE && !VEC_PUSH(*members, member);
    }
    sort_distinct(members);
    const size_t known = picture->clauses.entries.count;
    if (intern(&picture->clauses, members->items, members->count * sizeof *members->items) < known)
        return;
    const uint32_t clause = add_vertex(picture, (Colour){SHAPE_CLAUSE});
    for (size_t i = 0; i < members->count; i++)
        join(picture, clause, (uint32_t)members->items[i]);
}

static Fact cell_fact(const Primitive *table, uint32_t c, uint32_t t) {
    const uint32_t a = tuples_column(table->tuples, c)[t];
    return a == ANY_INDEX ? FACT_TRUE
                          : view_equals(table->views[c], domain_value(table->tuples->domain[c], a));
}

static void draw_table(Picture *picture, const Primitive *table) {
    const uint32_t whole = add_vertex(picture, (Colour){SHAPE_TABLE});
    for (uint32_t t = 0; t < table->tuples->count; t++) {
        bool is_live = true;
        for (uint32_t c = 0; is_live && c < table->view_count; c++)
            is_live = verdict_of(picture->network, cell_fact(table, c, t)) >= 0;
        const uint32_t tuple = is_live ? add_joined(picture, (Colour){SHAPE_TUPLE}, whole) : NONE;
        for (uint32_t c = 0; is_live && c < table->view_count; c++)
            if (cell_fact(table, c, t).variable != NONE)
                join(picture, tuple, draw_fact(picture, cell_fact(table, c, t)));
    }
}

/* index = i and item[i] = v imply that the result is v. */
static void draw_element(Picture *picture, const Primitive *element) {
    const Network *const network = picture->network;
    for (uint32_t i = 2; i < element->view_count; i++) {
        const View item = element->views[i];
        Fact facts[] = {fact_negated(view_equals(element->views[1], i - 2)),
                        view_equals(element->views[0], item.offset), FACT_FALSE};
        if (view_is_constant(item)) {
            draw_clause(picture, facts, COUNT_OF(facts));
            continue;
        }
        FOR_EACH_LIVE (a, network, item.variable) {
            const int64_t value = domain_value(network->domain[item.variable], a);
            facts[1] = view_equals(element->views[0], view_at(item, value));
            facts[2] = (Fact){item.variable, TEST_DIFFERENT, value};
            draw_clause(picture, facts, COUNT_OF(facts));
        }
    }
}

static void draw_all_different(Picture *picture, const Primitive *primitive) {
    const Network *const network = picture->network;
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
            (void)share_vertex(picture, (Colour){SHAPE_ONCE, {number, value}}, (Colour){SHAPE_ONCE},
                               &once);
            join(picture, once, picture_value(picture, x, a));
        }
    }
}

/* Places of one role may change their operands among themselves. */
static int64_t role_of(const Primitive *primitive, uint32_t place) {
    switch (primitive->kind) {
    case PRIMITIVE_LINEAR:
    case PRIMITIVE_DISEQUAL:
    case PRIMITIVE_ALL_DIFFERENT:
        return 0;
    case PRIMITIVE_MAXIMUM:
    case PRIMITIVE_PRODUCT:
        return place > 0;
    default:
        return place;
    }
}

static void draw_by_places(Picture *picture, const Primitive *primitive) {
    Colour colour = {SHAPE_PRIMITIVE,
                     {primitive->kind, primitive->range.low, primitive->range.high}};
    if (primitive->kind == PRIMITIVE_DISTINCT_VECTORS)
        colour.number[3] = primitive->row_length;
    else if (primitive->kind == PRIMITIVE_ALL_DIFFERENT)
        colour.number[3] = (intptr_t)primitive->except;
    const uint32_t whole = add_vertex(picture, colour);
    for (uint32_t i = 0; i < primitive->view_count; i++) {
        const uint32_t view = draw_view(picture, primitive->views[i]);
        join(picture, add_joined(picture, (Colour){SHAPE_PLACE, {role_of(primitive, i)}}, whole),
             view);
    }
    for (uint32_t i = 0; i < primitive->fact_count; i++) {
        const uint32_t fact = draw_fact(picture, primitive->facts[i]);
        join(picture,
             add_joined(picture, (Colour){SHAPE_PLACE, {ROLE_FACT, primitive->weights[i]}}, whole),
             fact);
    }
    if (!fact_is_true(primitive->guard)) {
        const uint32_t guard = draw_fact(picture, primitive->guard);
        join(picture, add_joined(picture, (Colour){SHAPE_PLACE, {ROLE_GUARD}}, whole), guard);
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

/* The values of constants have left the other views, since the network is at a fixpoint. */
static void draw_primitive(Picture *picture, const Primitive *primitive) {
    const bool is_listed = listed_values(picture->network, primitive) > 0;
    if (primitive->kind == PRIMITIVE_CLAUSE)
        draw_clause(picture, primitive->facts, primitive->fact_count);
    else if (primitive->kind == PRIMITIVE_TABLE)
        draw_table(picture, primitive);
    else if (primitive->kind == PRIMITIVE_ELEMENT && is_listed)
        draw_element(picture, primitive);
    else if (primitive->kind == PRIMITIVE_ALL_DIFFERENT && is_listed &&
             !repeats_variable(primitive))
        draw_all_different(picture, primitive);
    else
        draw_by_places(picture, primitive);
}

/* By its conflicts, unless it has far fewer supports. */
static void draw_edge(Picture *picture, uint32_t arc, Word *scratch) {
    const Network *const network = picture->network;
    const uint32_t x = arc_source(network, arc);
    const uint32_t y = arc_target(network, arc);
    uint64_t supports = 0;
    FOR_EACH_LIVE (a, network, x)
        supports += arc_supports(network, arc, a, scratch);
    const bool by_supports =
        5 * supports < (uint64_t)network_live_count(network, x) * network_live_count(network, y);
    const uint32_t whole = by_supports ? add_vertex(picture, (Colour){SHAPE_TABLE}) : NONE;
    FOR_EACH_LIVE (a, network, x) {
        const Word *const row = arc_row(network, arc, a, scratch);
        FOR_EACH_LIVE (b, network, y) {
            if (bit_test(row, b) != by_supports)
                continue;
            uint32_t end = picture_value(picture, x, a);
            if (by_supports) {
                const uint32_t tuple = add_joined(picture, (Colour){SHAPE_TUPLE}, whole);
                join(picture, tuple, end);
                end = tuple;
            }
            join(picture, end, picture_value(picture, y, b));
        }
    }
}

/* The total has a colour of its own, and its equation then keeps the cost. */
static void draw_variables(Picture *picture) {
    const Network *const network = picture->network;
    const View total = network->objective.total;
    for (uint32_t x = 0; x < network->variables; x++) {
        picture->first[x] = (uint32_t)picture->colour.count;
        FOR_EACH_LIVE (a, network, x)
            (void)add_vertex(picture, (Colour){SHAPE_VALUE});
    }
    picture->values = (uint32_t)picture->colour.count;
    for (uint32_t x = 0; x < network->variables; x++) {
        Colour colour = {SHAPE_LISTED};
        if (network_is_bounded(network, x))
            colour = (Colour){SHAPE_BOUNDED,
                              {(intptr_t)network->domain[x], network->bounds[x].low,
                               network->bounds[x].high,
                               !view_is_constant(total) && x == total.variable}};
        const uint32_t vertex = add_vertex(picture, colour);
        for (uint32_t rank = 0; rank < network_live_count(network, x); rank++)
            join(picture, vertex, picture->first[x] + rank);
    }
}

uint64_t picture_size(const Network *network) {
    uint64_t size =
        network->variables + 2 * (uint64_t)bits_count(network->live, network_total_words(network));
    for (size_t i = 0; i < network->primitives.count; i++) {
        const Primitive *const p = &network->primitives.items[i];
        size += (p->kind == PRIMITIVE_CLAUSE ? 1 : 2) * (uint64_t)primitive_places(p);
        if (p->kind == PRIMITIVE_TABLE)
            size += (uint64_t)p->tuples->count * primitive_places(p);
        else if (p->kind == PRIMITIVE_ELEMENT)
            size += 3 * listed_values(network, p);
        else if (p->kind == PRIMITIVE_ALL_DIFFERENT)
            size += listed_values(network, p) + (uint64_t)p->view_count * p->view_count / 16;
    }
    for (uint32_t edge = 0; edge < network_edges(network); edge++) {
        const Relation *const relation = network->relation.items[edge];
        size += (uint64_t)relation->size[0] *
                (MIN(relation->most_conflicts[0], relation->size[1]) + relation->size[1] / 16);
    }
    return size;
}

bool picture_draw(Picture *picture, const Network *network) {
    *picture = (Picture){network};
    Word *const scratch = pool_alloc(&picture->pool, network->widest, sizeof *scratch);
    if (!scratch || !POOL_ARRAY(&picture->pool, picture->first, network->variables))
        return false;
    draw_variables(picture);
    for (size_t p = 0; p < network->primitives.count && !picture->failed; p++)
        draw_primitive(picture, &network->primitives.items[p]);
    for (uint32_t edge = 0; edge < network_edges(network) && !picture->failed; edge++)
        draw_edge(picture, 2 * edge, scratch);
    uint64_t *const edges = picture->edges.items;
    size_t kept = 0;
    sort_keys(edges, picture->edges.count);
    for (size_t i = 0; i < picture->edges.count; i++)
        if (kept == 0 || edges[i] != edges[kept - 1])
            edges[kept++] = edges[i];
    picture->edges.count = kept;
    return !picture->failed;
}

void picture_free(Picture *picture) {
    VEC_FREE(picture->colour);
    VEC_FREE(picture->edges);
    VEC_FREE(picture->shared_vertex);
    intern_free(&picture->palette);
    intern_free(&picture->shared);
    intern_free(&picture->clauses);
    VEC_FREE(picture->members);
    pool_release(&picture->pool);
}
