#include "landscape/layout.h"

#include "landscape/loads.h"
#include "landscape/violation.h"
#include "tuning/parameters.h"

/* The occurrences are visited twice: to count those of each key, and then to put them in place. */
typedef struct Listing {
    Landscape *landscape;
    bool is_counting;
} Listing;

static bool is_on_one_value(Fact fact) {
    return fact.variable != NONE && !fact_is_bound(fact);
}

/* NONE for a fact on a value that the variable does not have. */
static uint32_t key_of(const Landscape *landscape, uint32_t x, Occurrence occurrence) {
    if (landscape->first_key[x] == NONE || occurrence.bearing != BEARS_BY_FACT ||
        !is_on_one_value((Fact){x, occurrence.test}))
        return x;
    const uint32_t a = domain_index(landscape->network->domain[x], occurrence.number);
    return a == NONE ? NONE : landscape->first_key[x] + a;
}

/* An occurrence that is put in place also adds what it gives at the present values to its sum. */
static void note(const Listing *listing, uint32_t x, Occurrence occurrence) {
    Landscape *const landscape = listing->landscape;
    const uint32_t key = x == NONE ? NONE : key_of(landscape, x, occurrence);
    if (listing->is_counting) {
        if (key != NONE)
            landscape->first[key + 2]++;
        return;
    }
    if (key != NONE)
        landscape->occurrence[landscape->first[key + 1]++] = occurrence;
    ConstraintState *const state = &landscape->state[occurrence.constraint];
    const int64_t value = x == NONE ? 0 : landscape->value[x];
    if (occurrence.bearing == BEARS_BY_INDEX)
        state->sum += occurrence.factor * landscape->index[x];
    else if (occurrence.bearing == BEARS_BY_FACT)
        add_to_sum(state, occurrence.factor *
                              fact_allows((Fact){x, occurrence.test, occurrence.number}, value));
    else if (occurrence.bearing == BEARS_BY_VALUE && !counts_repeats(state))
        state->sum += occurrence.factor * value + occurrence.number;
}

static void note_fact(const Listing *listing, uint32_t c, Fact fact, int64_t weight) {
    note(listing, fact.variable,
         (Occurrence){weight, fact.value, c, BEARS_BY_FACT, (uint8_t)fact.test});
}

/* The fact about its gate that a constraint can demand, or true if it is an ordinary one. */
static Fact demanded_fact(const Landscape *landscape, uint32_t c) {
    const Primitive *const primitive = &landscape->network->primitives.items[c];
    const uint32_t x = landscape->dependencies.follower[c];
    if (x == NONE || landscape->dependencies.definer[x] != DEFINED_JOINTLY)
        return FACT_TRUE;
    Fact fact = fact_negated(primitive->guard);
    uint32_t mentions = 0;
    FOR_EACH_VARIABLE (y, primitive)
        mentions += y == x;
    for (uint32_t i = 0; primitive->kind == PRIMITIVE_CLAUSE && i < primitive->fact_count; i++)
        fact = primitive->facts[i].variable == x ? primitive->facts[i] : fact;
    const Range range = network_range(landscape->network, x);
    return mentions == 1 && fact_allows(fact, range.low) != fact_allows(fact, range.high)
               ? fact
               : FACT_TRUE;
}

static Occurrence occurrence_of_item(const Network *network, uint32_t c, View picker,
                                     uint32_t item) {
    if (view_is_constant(picker) || network_is_bounded(network, picker.variable))
        return (Occurrence){.constraint = c};
    const uint64_t key = make_key(picker.variable, view_index(network, picker, item));
    return (Occurrence){.number = (int64_t)key, .constraint = c, .bearing = BEARS_IF_PICKED};
}

static void note_views(const Listing *listing, uint32_t c, const Primitive *primitive) {
    for (uint32_t i = 0; i < primitive->view_count; i++) {
        const View view = primitive->views[i];
        Occurrence occurrence = {.constraint = c};
        if (traits_of(primitive)->is_sum || primitive->kind == PRIMITIVE_ALL_DIFFERENT)
            occurrence = (Occurrence){view.scale, view.offset, c};
        else if (primitive->kind == PRIMITIVE_DISTINCT_VECTORS)
            occurrence = (Occurrence){(int64_t)(cell_factor(primitive, i) * (uint64_t)view.scale),
                                      i / primitive->row_length, c};
        else if (primitive->kind == PRIMITIVE_ELEMENT && i >= 2)
            occurrence =
                occurrence_of_item(listing->landscape->network, c, primitive->views[1], i - 2);
        note(listing, primitive_variable(primitive, i), occurrence);
    }
}

/* A table or an edge that is a function keeps the place at which to look its follower up. */
static void note_operands(const Listing *listing, uint32_t c) {
    const Network *const network = listing->landscape->network;
    const Primitive *const table = primitive_numbered(network, c);
    const uint32_t result = listing->landscape->dependencies.lookup[c].column;
    int64_t stride = 1;
    for (uint32_t k = table ? table->view_count : 2; k-- > 0;) {
        const uint32_t x = table ? primitive_variable(table, k)
                                 : arc_source(network, arc_numbered(network, c) + k);
        const Domain *const domain = table ? table->tuples->domain[k] : network->domain[x];
        Occurrence occurrence = {k == result ? 0 : stride, 0, c, BEARS_BY_INDEX};
        if (x == NONE)
            occurrence = (Occurrence){0, stride * domain_index(domain, table->views[k].offset), c};
        note(listing, x, occurrence);
        stride *= k == result ? 1 : (int64_t)domain->size;
    }
}

/* A demand by a clause of two needs no state: its other fact goes straight to the gate. */
static void note_primitive(const Listing *listing, uint32_t c) {
    Landscape *const landscape = listing->landscape;
    const Primitive *const primitive = &landscape->network->primitives.items[c];
    ConstraintState *const state = &landscape->state[c];
    const Fact demanded = demanded_fact(landscape, c);
    const uint32_t x = demanded.variable;
    if (x != NONE)
        *state = (ConstraintState){
            .follower = landscape->gate[x],
            .kind = STATE_DEMAND,
            .wants_high = !fact_allows(demanded, network_range(landscape->network, x).low)};
    const bool is_direct =
        x != NONE && primitive->kind == PRIMITIVE_CLAUSE && primitive->fact_count == 2;
    note_views(listing, c, primitive);
    for (uint32_t i = 0; i < primitive->fact_count; i++) {
        const Fact fact = primitive->facts[i];
        if (x != NONE && fact.variable == x)
            continue;
        if (is_direct)
            note_fact(listing, state->follower, fact_negated(fact), demand_unit(state->wants_high));
        else if (state->kind == STATE_AT_MOST_ONE)
            note_fact(listing, c, fact, (int64_t)make_key(fact.variable, 1));
        else
            note_fact(listing, c, fact, primitive->weights ? primitive->weights[i] : 1);
    }
    if (x == NONE) {
        note_fact(listing, c, primitive->guard, 0);
    } else if (!is_direct && !listing->is_counting) {
        state->violation = makes_demand(primitive, state->sum);
        landscape->state[state->follower].sum += state->violation * demand_unit(state->wants_high);
    }
}

/* Returns the number of keys. A variable gets keys for its indices if it has facts to fill them. */
static uint32_t number_keys(const Landscape *landscape) {
    const Network *const network = landscape->network;
    uint32_t *const first_key = landscape->first_key;
    uint32_t keys = network->variables;
    for (size_t p = 0; p < network->primitives.count; p++) {
        const Primitive *const primitive = &network->primitives.items[p];
        for (uint32_t i = 0; i <= primitive->fact_count; i++) {
            const Fact fact = i < primitive->fact_count ? primitive->facts[i] : primitive->guard;
            if (is_on_one_value(fact))
                first_key[fact.variable]++;
        }
    }
    for (uint32_t x = 0; x < network->variables; x++) {
        const uint32_t size = network_size(network, x);
        const bool keyed =
            size > 2 && (uint64_t)first_key[x] * parameters.keyed_values_per_fact >= size;
        first_key[x] = keyed ? keys : NONE;
        keys += keyed ? size : 0;
    }
    return keys;
}

static void note_all(const Listing *listing) {
    const Landscape *const landscape = listing->landscape;
    const Network *const network = landscape->network;
    for (uint32_t c = 0; c < hyperedge_count(&landscape->dependencies.scopes); c++)
        if (landscape->dependencies.lookup[c].index)
            note_operands(listing, c);
        else if (primitive_numbered(network, c))
            note_primitive(listing, c);
        else
            FOR_EACH_MEMBER (x, &landscape->dependencies.scopes, c)
                note(listing, x, (Occurrence){.constraint = c});
    for (uint32_t x = 0; x < network->variables; x++)
        if (landscape->gate[x] != NONE)
            note(listing, x, (Occurrence){.constraint = landscape->gate[x]});
}

/* The counts start two places up, so that filling leaves each key's start in its own place. */
static bool list_occurrences(Landscape *landscape) {
    const size_t keys = number_keys(landscape);
    if (!POOL_ARRAY(&landscape->pool, landscape->first, keys + 2))
        return false;
    note_all(&(Listing){landscape, .is_counting = true});
    for (size_t key = 0; key <= keys; key++)
        landscape->first[key + 1] += landscape->first[key];
    if (!POOL_ARRAY(&landscape->pool, landscape->occurrence, landscape->first[keys + 1]))
        return false;
    note_all(&(Listing){landscape});
    return true;
}

static uint64_t slots_for(const Landscape *landscape, const Primitive *primitive, uint64_t items) {
    Range all = {INT64_MAX, INT64_MIN};
    const uint64_t slots =
        MIN(parameters.repeat_slots_per_pair * items * items,
            MAX(parameters.repeat_slots, parameters.repeat_slots_per_pair * items));
    if (primitive->kind == PRIMITIVE_DISTINCT_VECTORS)
        return slots;
    for (uint32_t i = 0; i < primitive->view_count; i++) {
        const Range range = network_view_range(landscape->network, primitive->views[i]);
        all = (Range){MIN(all.low, range.low), MAX(all.high, range.high)};
    }
    return MIN(range_size(all), slots);
}

static bool count_repeats(Landscape *landscape, uint32_t c, const Primitive *primitive) {
    Extra *const extra = POOL_ARRAY(&landscape->pool, landscape->extra[c], 1);
    if (!extra)
        return false;
    const bool by_rows = primitive->kind == PRIMITIVE_DISTINCT_VECTORS;
    const uint32_t items = primitive->view_count / (by_rows ? primitive->row_length : 1);
    extra->mask = ((uint64_t)2 << word_last(slots_for(landscape, primitive, items))) - 1;
    if (!POOL_ARRAY(&landscape->pool, extra->count, extra->mask + 1) ||
        (by_rows && !POOL_ARRAY(&landscape->pool, extra->hash, items)))
        return false;
    for (uint32_t i = 0; by_rows && i < primitive->view_count; i++)
        extra->hash[i / primitive->row_length] +=
            cell_factor(primitive, i) * (uint64_t)view_now(landscape, primitive->views[i]);
    for (uint32_t i = 0; i < items; i++) {
        uint32_t *const count =
            by_rows ? count_of_row(extra, extra->hash[i])
                    : count_of_value(landscape, c, view_now(landscape, primitive->views[i]));
        landscape->state[c].sum += count && (*count)++ > 0;
    }
    return true;
}

/* The violation of a sum counts in steps of its mean coefficient. */
static float mean_step(const Primitive *linear) {
    double steps = 0;
    for (uint32_t i = 0; i < linear->view_count; i++)
        steps += (double)magnitude_of(linear->views[i].scale);
    for (uint32_t i = 0; i < linear->fact_count; i++)
        steps += (double)magnitude_of(linear->weights[i]);
    return (float)MAX(steps / MAX(primitive_places(linear) - 1, 1), 1);
}

static bool allows_one_fact(const Primitive *linear) {
    bool plain = linear->view_count == 0 && linear->range.high == 1 && fact_is_true(linear->guard);
    for (uint32_t i = 0; plain && i < linear->fact_count; i++)
        plain = linear->weights[i] == 1;
    return plain;
}

static bool start_state(Landscape *landscape, uint32_t c) {
    const Primitive *const primitive = primitive_numbered(landscape->network, c);
    ConstraintState *const state = &landscape->state[c];
    const uint32_t follower = landscape->dependencies.follower[c];
    *state = (ConstraintState){
        .base = 1,
        .follower = follower != NONE && landscape->gate[follower] == NONE ? follower : NONE,
        .kind = primitive ? (uint8_t)primitive->kind : STATE_EDGE};
    if (!primitive)
        return true;
    if (counts_repeats(state))
        return count_repeats(landscape, c, primitive);
    if (traits_of(primitive)->has_tasks)
        return loads_init(landscape, c);
    if (state->kind == PRIMITIVE_LINEAR && allows_one_fact(primitive))
        state->kind = STATE_AT_MOST_ONE;
    else if (state->kind == PRIMITIVE_LINEAR)
        state->base = 1 / mean_step(primitive);
    return true;
}

bool lay_out_landscape(Landscape *landscape) {
    const Network *const network = landscape->network;
    const uint32_t n = network->variables;
    const uint32_t constraints = hyperedge_count(&landscape->dependencies.scopes);
    Pool *const pool = &landscape->pool;
    if (!POOL_ARRAY(pool, landscape->value, n) || !POOL_ARRAY(pool, landscape->index, n) ||
        !POOL_ARRAY(pool, landscape->gate, n) || !POOL_ARRAY(pool, landscape->first_key, n))
        return false;
    landscape->states = constraints;
    for (uint32_t x = 0; x < n; x++) {
        landscape->value[x] = network_range(network, x).low;
        landscape->index[x] = network_is_bounded(network, x)
                                  ? 0
                                  : domain_index(network->domain[x], landscape->value[x]);
        landscape->gate[x] =
            landscape->dependencies.definer[x] == DEFINED_JOINTLY ? landscape->states++ : NONE;
    }
    bool ok = POOL_ARRAY(pool, landscape->state, landscape->states) &&
              POOL_ARRAY(pool, landscape->extra, network->primitives.count);
    for (uint32_t x = 0; ok && x < n; x++)
        if (landscape->gate[x] != NONE)
            landscape->state[landscape->gate[x]] =
                (ConstraintState){.weight = 1, .base = 1, .follower = x, .kind = STATE_GATE};
    for (uint32_t c = 0; ok && c < constraints; c++) {
        ok = start_state(landscape, c);
        landscape->state[c].weight = landscape->state[c].base;
    }
    return ok && list_occurrences(landscape);
}
