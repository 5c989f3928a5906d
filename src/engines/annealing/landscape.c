#include "engines/annealing/landscape.h"

#include "engines/annealing/tours.h"
#include "engines/annealing/violation.h"

/* Beyond so many slots, values share them, and may be taken for equal. */
enum { MOST_SLOTS = 1 << 18, SLOTS_PER_PAIR = 64 };

bool landscape_takes(PrimitiveKind kind) {
    return kind != PRIMITIVE_DISJUNCTIVE && kind != PRIMITIVE_CUMULATIVE;
}

static void make_due(Landscape *landscape, uint32_t x) {
    landscape->is_due[x] = true;
    landscape->failed |= !heap_push(&landscape->due, landscape->dependencies.rank[x]);
}

/* A constraint stays touched until its move is kept or undone, but its follower comes after all
 * that can touch it, so it needs to be told only once. */
static inline void touch(Landscape *landscape, uint32_t c, uint32_t by) {
    ConstraintState *const state = &landscape->state[c];
    if (state->touched)
        return;
    state->touched = true;
    landscape->readings[landscape->reading_count++] = (Reading){state->sum, state->violation, c};
    const uint32_t follower = landscape->dependencies.follower[c];
    if (follower != NONE && follower != by && !landscape->is_due[follower])
        make_due(landscape, follower);
}

/* How often a value is taken; excepted values have none. */
static uint32_t *count_of(const Landscape *landscape, uint32_t c, int64_t value) {
    const Domain *const except = landscape->network->primitives.items[c].except;
    return except && domain_contains(except, value)
               ? NULL
               : &landscape->value_counts[c]
                      .count[(uint64_t)value & landscape->value_counts[c].mask];
}

static int64_t recount(Recount move) {
    const int64_t fall = move.left && --*move.left > 0;
    return (move.joined && (*move.joined)++ > 0) - fall;
}

void landscape_set(Landscape *landscape, uint32_t x, int64_t value) {
    const int64_t old = landscape->value[x];
    if (value == old)
        return;
    landscape->failed |= !VEC_PUSH(landscape->settings, (Setting){old, x, landscape->index[x]});
    landscape->value[x] = value;
    if (!network_is_bounded(landscape->network, x))
        landscape->index[x] = domain_index(landscape->network->domain[x], value);
    landscape->work += 20 + 3 * (uint64_t)bucket_size(&landscape->by_variable, x);
    const Occurrence *const end = landscape->occurrence + landscape->by_variable.first[x + 1];
    for (const Occurrence *occurrence = landscape->occurrence + landscape->by_variable.first[x];
         occurrence < end; occurrence++) {
        const Fact fact = {x, occurrence->test, occurrence->number};
        const int64_t change =
            occurrence->is_fact ? fact_allows(fact, value) - fact_allows(fact, old) : value - old;
        if (change == 0)
            continue;
        ConstraintState *const state = &landscape->state[occurrence->constraint];
        touch(landscape, occurrence->constraint, x);
        if (state->kind != PRIMITIVE_ALL_DIFFERENT) {
            state->sum += occurrence->factor * change;
            continue;
        }
        const Recount move = {count_of(landscape, occurrence->constraint,
                                       occurrence->factor * old + occurrence->number),
                              count_of(landscape, occurrence->constraint,
                                       occurrence->factor * value + occurrence->number)};
        landscape->failed |= !VEC_PUSH(landscape->recounts, move);
        state->sum += recount(move);
    }
}

double landscape_settle(Landscape *landscape) {
    while (landscape->due.count > 0) {
        const uint32_t x = landscape->dependencies.order[heap_pop(&landscape->due)];
        landscape->work += 25;
        landscape_set(landscape, x, wanted_value(landscape, x));
        landscape->is_due[x] = false;
    }
    double rise = 0;
    for (uint32_t i = 0; i < landscape->reading_count; i++) {
        const Reading *const before = &landscape->readings[i];
        ConstraintState *const state = &landscape->state[before->constraint];
        state->violation = constraint_violation(landscape, before->constraint);
        rise += (double)state->weight * (double)(state->violation - before->violation);
    }
    landscape->work += 12 * (uint64_t)landscape->reading_count;
    return rise;
}

static void end_move(Landscape *landscape) {
    landscape->reading_count = 0;
    landscape->settings.count = landscape->recounts.count = 0;
}

void landscape_keep(Landscape *landscape) {
    for (uint32_t i = 0; i < landscape->reading_count; i++) {
        const uint32_t c = landscape->readings[i].constraint;
        const bool was_violated = landscape->readings[i].violation > 0;
        landscape->state[c].touched = false;
        if (was_violated == (landscape->state[c].violation > 0))
            continue;
        const uint32_t moved = was_violated ? landscape->violated[--landscape->violated_count] : c;
        landscape->place[moved] = was_violated ? landscape->place[c] : landscape->violated_count++;
        landscape->violated[landscape->place[moved]] = moved;
    }
    end_move(landscape);
}

void landscape_undo(Landscape *landscape) {
    for (uint32_t i = 0; i < landscape->reading_count; i++) {
        ConstraintState *const state = &landscape->state[landscape->readings[i].constraint];
        state->sum = landscape->readings[i].sum;
        state->violation = landscape->readings[i].violation;
        state->touched = false;
    }
    for (size_t i = landscape->settings.count; i-- > 0;) {
        const Setting old = landscape->settings.items[i];
        landscape->value[old.variable] = old.value;
        landscape->index[old.variable] = old.index;
    }
    for (size_t i = landscape->recounts.count; i-- > 0;)
        (void)recount(
            (Recount){landscape->recounts.items[i].joined, landscape->recounts.items[i].left});
    end_move(landscape);
}

static Occurrence occurrence_at(const Primitive *primitive, uint32_t c, uint32_t place) {
    const PrimitiveKind kind = primitive->kind;
    if (place < primitive->view_count) {
        const bool counts = kind == PRIMITIVE_LINEAR || kind == PRIMITIVE_DISEQUAL ||
                            kind == PRIMITIVE_ALL_DIFFERENT;
        return (Occurrence){counts ? primitive->views[place].scale : 0,
                            primitive->views[place].offset, c};
    }
    const uint32_t k = place - primitive->view_count;
    const Fact fact = k < primitive->fact_count ? primitive->facts[k] : primitive->guard;
    return (Occurrence){k == primitive->fact_count ? 0
                        : primitive->weights       ? primitive->weights[k]
                                                   : 1,
                        fact.value, c, (uint8_t)fact.test, true};
}

static bool list_occurrences(Landscape *landscape) {
    const Network *const network = landscape->network;
    Indices variables = {0};
    VEC(Occurrence) occurrences = {0};
    bool ok = true;
    for (uint32_t c = 0; c < network->primitives.count; c++)
        for (uint32_t place = 0; ok && place < primitive_places(&network->primitives.items[c]);
             place++)
            ok = VEC_PUSH(variables, primitive_variable(&network->primitives.items[c], place)) &&
                 VEC_PUSH(occurrences, occurrence_at(&network->primitives.items[c], c, place));
    for (uint32_t arc = 0; ok && arc < network->source.count; arc++)
        ok = VEC_PUSH(variables, arc_source(network, arc)) &&
             VEC_PUSH(occurrences,
                      (Occurrence){.constraint = (uint32_t)network->primitives.count + arc / 2});
    ok = ok &&
         buckets_build(&landscape->by_variable, &landscape->pool, variables.items,
                       (uint32_t)variables.count, network->variables) &&
         POOL_ARRAY(&landscape->pool, landscape->occurrence,
                    landscape->by_variable.first[network->variables]);
    for (uint32_t i = 0;
         ok && occurrences.items && i < landscape->by_variable.first[network->variables]; i++)
        landscape->occurrence[i] = occurrences.items[landscape->by_variable.item[i]];
    VEC_FREE(variables);
    VEC_FREE(occurrences);
    return ok;
}

static bool count_values(Landscape *landscape, uint32_t c) {
    const Primitive *const primitive = &landscape->network->primitives.items[c];
    Range all = {INT64_MAX, INT64_MIN};
    for (uint32_t i = 0; i < primitive->view_count; i++) {
        const Range range = network_view_range(landscape->network, primitive->views[i]);
        all = (Range){MIN(all.low, range.low), MAX(all.high, range.high)};
    }
    const uint64_t slots =
        MIN(MIN(range_size(all), MOST_SLOTS),
            (uint64_t)SLOTS_PER_PAIR * primitive->view_count * primitive->view_count);
    landscape->value_counts[c].mask = ((uint64_t)2 << word_last(slots)) - 1;
    if (!POOL_ARRAY(&landscape->pool, landscape->value_counts[c].count,
                    landscape->value_counts[c].mask + 1))
        return false;
    for (uint32_t i = 0; i < primitive->view_count; i++)
        landscape->state[c].sum += recount((Recount){
            NULL, count_of(landscape, c, view_value(primitive->views[i], landscape->value))});
    return true;
}

/* A violation of a sum counts in steps of its average coefficient. */
static bool start_state(Landscape *landscape, uint32_t c) {
    const Primitive *const primitive = primitive_numbered(landscape->network, c);
    ConstraintState *const state = &landscape->state[c];
    *state = (ConstraintState){.weight = 1,
                               .base = 1,
                               .kind = primitive ? (uint8_t)primitive->kind : PRIMITIVE_KIND_COUNT};
    touch(landscape, c, NONE);
    if (!primitive || primitive->kind == PRIMITIVE_ALL_DIFFERENT)
        return !primitive || count_values(landscape, c);
    double steps = 0;
    for (uint32_t place = 0; place + 1 < primitive_places(primitive); place++) {
        const Occurrence occurrence = occurrence_at(primitive, c, place);
        steps += (double)magnitude_of(occurrence.factor);
        if (occurrence.is_fact)
            state->sum +=
                occurrence.factor *
                fact_holds(primitive->facts[place - primitive->view_count], landscape->value);
        else if (primitive->kind == PRIMITIVE_LINEAR || primitive->kind == PRIMITIVE_DISEQUAL)
            state->sum += view_value(primitive->views[place], landscape->value);
    }
    if (primitive->kind == PRIMITIVE_LINEAR)
        state->weight = state->base = (float)((primitive_places(primitive) - 1) / MAX(steps, 1));
    return true;
}

bool landscape_init(Landscape *landscape, const Network *network) {
    const uint32_t n = network->variables;
    const size_t constraints = network->primitives.count + network_edges(network);
    *landscape = (Landscape){network};
    Pool *const pool = &landscape->pool;
    bool ok = dependencies_build(&landscape->dependencies, pool, network) &&
              POOL_ARRAY(pool, landscape->value, n) && POOL_ARRAY(pool, landscape->index, n) &&
              POOL_ARRAY(pool, landscape->is_due, n) &&
              POOL_ARRAY(pool, landscape->state, constraints) &&
              POOL_ARRAY(pool, landscape->value_counts, network->primitives.count) &&
              POOL_ARRAY(pool, landscape->violated, constraints) &&
              POOL_ARRAY(pool, landscape->place, constraints) &&
              POOL_ARRAY(pool, landscape->readings, constraints) && list_occurrences(landscape) &&
              tours_init(landscape);
    for (uint32_t x = 0; ok && x < n; x++) {
        landscape->value[x] = network_range(network, x).low;
        landscape->index[x] = network_is_bounded(network, x)
                                  ? 0
                                  : domain_index(network->domain[x], landscape->value[x]);
    }
    for (uint32_t c = 0; ok && c < constraints; c++)
        ok = start_state(landscape, c);
    if (ok) {
        (void)landscape_settle(landscape);
        landscape_keep(landscape);
    }
    return ok && !landscape->failed;
}

void landscape_free(Landscape *landscape) {
    hypergraph_free(&landscape->dependencies.scopes);
    VEC_FREE(landscape->due);
    VEC_FREE(landscape->settings);
    VEC_FREE(landscape->recounts);
    pool_release(&landscape->pool);
}
