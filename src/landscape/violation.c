#include "landscape/violation.h"

#include "landscape/loads.h"

#include <assert.h>

static uint32_t column_index(const Landscape *landscape, const Primitive *table, uint32_t c) {
    const View view = table->views[c];
    return view_is_constant(view) ? domain_index(table->tuples->domain[c], view.offset)
                                  : landscape->index[view.variable];
}

static bool lookup_allows(const Landscape *landscape, const Primitive *table, Lookup lookup) {
    size_t at = 0;
    for (uint32_t k = 0; k < table->view_count; k++)
        if (k != lookup.column)
            at = at * table->tuples->domain[k]->size + column_index(landscape, table, k);
    return lookup.index[at] == column_index(landscape, table, lookup.column);
}

static bool table_allows(Landscape *landscape, const Primitive *table) {
    const Tuples *const tuples = table->tuples;
    TupleSpan span = {0, tuples->count};
    for (uint32_t c = 0;
         tuples->is_sorted && c < tuples->arity && span.end - span.first > 4 * WORD_BITS;
         c++, landscape->work += 40)
        span = tuples_narrow(tuples, span, c, column_index(landscape, table, c));
    for (uint32_t w = span.first / WORD_BITS; w < words_for(span.end); w++) {
        Word common = interval_mask(w, 0, tuples->count);
        for (uint32_t c = 0; common && c < tuples->arity; c++, landscape->work += 3) {
            const uint32_t a = column_index(landscape, table, c);
            if (tuples->supports[c].sets)
                common &= tuples_supporting(tuples, c, a)[w];
            for (Word rest = tuples->supports[c].sets ? 0 : common; rest;
                 rest &= rest - 1, landscape->work++) {
                const uint32_t cell = tuples_column(tuples, c)[w * WORD_BITS + word_first(rest)];
                common &= cell == a || cell == ANY_INDEX ? ~(Word)0 : ~(rest & -rest);
            }
        }
        if (common)
            return true;
    }
    return false;
}

int64_t result_of(Landscape *landscape, const Primitive *primitive) {
    const View *const views = primitive->views;
    if (primitive->kind == PRIMITIVE_ELEMENT)
        return view_now(landscape, views[2 + view_now(landscape, views[1])]);
    if (primitive->kind == PRIMITIVE_PRODUCT)
        return capped_product(view_now(landscape, views[1]), view_now(landscape, views[2]));
    int64_t maximum = view_now(landscape, views[1]);
    for (uint32_t i = 2; i < primitive->view_count; i++)
        maximum = MAX(maximum, view_now(landscape, views[i]));
    landscape->work += 2 * (uint64_t)primitive->view_count;
    return maximum;
}

bool relation_holds(Landscape *landscape, uint32_t c) {
    const Network *const network = landscape->network;
    const Primitive *const table = primitive_numbered(network, c);
    const Lookup lookup = landscape->dependencies.lookup[c];
    if (table)
        return lookup.index ? lookup_allows(landscape, table, lookup)
                            : table_allows(landscape, table);
    const uint32_t arc = arc_numbered(network, c);
    return arc_allows(network, arc, landscape->index[arc_source(network, arc)],
                      landscape->index[arc_target(network, arc)]);
}

static int64_t unmatched_indices(Landscape *landscape, const Primitive *inverse) {
    const uint32_t half = inverse->view_count / 2;
    int64_t count = 0;
    for (uint32_t i = 0; i < half; i++)
        count +=
            view_now(landscape, inverse->views[half + view_now(landscape, inverse->views[i])]) != i;
    landscape->work += 4 * (uint64_t)half;
    return count;
}

static int64_t demands_for(const ConstraintState *gate, bool high) {
    return high ? key_high((uint64_t)gate->sum) : key_low((uint64_t)gate->sum);
}

static int64_t relation_violation(Landscape *landscape, uint32_t c) {
    const ConstraintState *const state = &landscape->state[c];
    if (state->follower == NONE)
        return !relation_holds(landscape, c);
    return landscape->dependencies.lookup[c].index[state->sum] != landscape->index[state->follower];
}

/* The cycles beyond the first, and the paths that are no cycle. A node that is passed loses its
 * successor. */
static int64_t circuit_violation(Landscape *landscape, const Primitive *circuit) {
    uint32_t *const next = landscape->successors;
    int64_t cycles = 0;
    int64_t paths = 0;
    for (uint32_t node = 0; node < circuit->view_count; node++)
        next[node] = (uint32_t)view_now(landscape, circuit->views[node]);
    landscape->work += 4 * (uint64_t)circuit->view_count;
    for (uint32_t start = 0; start < circuit->view_count; start++) {
        if (next[start] == NONE || next[start] == start)
            continue;
        uint32_t node = start;
        while (next[node] != NONE && next[node] != node) {
            const uint32_t passed = node;
            node = next[passed];
            next[passed] = NONE;
        }
        cycles += node == start;
        paths += node != start;
    }
    return MAX(cycles - 1, 0) + paths;
}

static int64_t primitive_violation(Landscape *landscape, uint32_t c) {
    const ConstraintState *const state = &landscape->state[c];
    const Primitive *const primitive = &landscape->network->primitives.items[c];
    switch ((PrimitiveKind)state->kind) {
    case PRIMITIVE_CLAUSE:
        return state->sum == 0;
    case PRIMITIVE_LINEAR:
        return fact_holds(primitive->guard, landscape->value)
                   ? magnitude_of(excess_of(primitive, state->sum))
                   : 0;
    case PRIMITIVE_DISEQUAL:
        return state->sum == primitive->range.low;
    case PRIMITIVE_TABLE:
        return relation_violation(landscape, c);
    case PRIMITIVE_ALL_DIFFERENT:
    case PRIMITIVE_DISTINCT_VECTORS:
        return state->sum;
    case PRIMITIVE_ELEMENT:
    case PRIMITIVE_MAXIMUM:
    case PRIMITIVE_PRODUCT:
        return magnitude_of(result_of(landscape, primitive) -
                            view_now(landscape, primitive->views[0]));
    case PRIMITIVE_DISJUNCTIVE:
    case PRIMITIVE_CUMULATIVE:
        return overload_of(landscape, c);
    case PRIMITIVE_CIRCUIT:
        return circuit_violation(landscape, primitive);
    case PRIMITIVE_INVERSE:
        return unmatched_indices(landscape, primitive);
    case PRIMITIVE_KIND_COUNT:
        break;
    }
    return 0;
}

int64_t constraint_violation(Landscape *landscape, uint32_t c) {
    const Network *const network = landscape->network;
    const ConstraintState *const state = &landscape->state[c];
    if (state->kind < PRIMITIVE_KIND_COUNT)
        return primitive_violation(landscape, c);
    if (state->kind == STATE_EDGE)
        return relation_violation(landscape, c);
    if (state->kind == STATE_AT_MOST_ONE)
        return magnitude_of(excess_of(&network->primitives.items[c], plain_sum(state)));
    assert(state->kind == STATE_GATE);
    return demands_for(state, landscape->value[state->follower] ==
                                  two_values(network, state->follower).low);
}

int64_t nearest_live(const Network *network, uint32_t x, int64_t value) {
    if (network_allows(network, x, value))
        return value;
    const Range range = network_range(network, x);
    if (value <= range.low || value >= range.high)
        return value <= range.low ? range.low : range.high;
    uint64_t a = domain_rank(network->domain[x], value + 1) - 1;
    while (!network_is_bounded(network, x) && !bit_test(network_live(network, x), (uint32_t)a))
        a--;
    return domain_value(network->domain[x], a);
}

static inline Setting nearest_setting(const Network *network, uint32_t x, int64_t value) {
    const Setting setting = setting_at(network, x, value);
    const bool is_live =
        network_is_bounded(network, x)
            ? network_allows(network, x, value)
            : setting.index != NONE && bit_test(network_live(network, x), setting.index);
    return is_live ? setting : setting_at(network, x, nearest_live(network, x, value));
}

/* A gate takes the value that more constraints demand. */
static int64_t wanted_jointly(const Landscape *landscape, uint32_t x) {
    const ConstraintState *const gate = &landscape->state[landscape->gate[x]];
    const int64_t pull = demands_for(gate, true) - demands_for(gate, false);
    const Range range = two_values(landscape->network, x);
    if (pull == 0)
        return landscape->value[x];
    return pull > 0 ? range.high : range.low;
}

static Setting wanted_by_lookup(const Landscape *landscape, uint32_t c, uint32_t x) {
    const Network *const network = landscape->network;
    const uint32_t a = landscape->dependencies.lookup[c].index[landscape->state[c].sum];
    if (a == NONE)
        return setting_now(landscape, x);
    const int64_t value = domain_value(network->domain[x], a);
    return bit_test(network_live(network, x), a) ? (Setting){value, x, a}
                                                 : nearest_setting(network, x, value);
}

static int64_t wanted_by_sum(const Landscape *landscape, uint32_t c, uint32_t x) {
    const int64_t factor = occurrence_in(landscape, x, c)->factor;
    const int64_t shortfall =
        landscape->network->primitives.items[c].range.low - landscape->state[c].sum;
    return landscape->value[x] +
           (magnitude_of(factor) == 1 ? shortfall * factor : shortfall / factor);
}

Setting wanted_setting(Landscape *landscape, uint32_t x) {
    const Network *const network = landscape->network;
    const uint32_t c = landscape->dependencies.definer[x];
    if (c == DEFINED_JOINTLY)
        return setting_at(network, x, wanted_jointly(landscape, x));
    const uint32_t kind = landscape->state[c].kind;
    if (kind == PRIMITIVE_TABLE || kind == STATE_EDGE)
        return wanted_by_lookup(landscape, c, x);
    if (kind == PRIMITIVE_LINEAR)
        return nearest_setting(network, x, wanted_by_sum(landscape, c, x));
    const Primitive *const primitive = primitive_numbered(network, c);
    const View result = primitive->views[0];
    const int64_t scaled = result_of(landscape, primitive) - result.offset;
    return nearest_setting(network, x, result.scale == 1 ? scaled : scaled / result.scale);
}
