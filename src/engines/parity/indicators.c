#include "engines/parity/indicators.h"

#include "engines/parity/echelon.h"
#include "tuning/parameters.h"

enum { MOST_SCOPE_VALUES = 1024 };

/* The span of the tuples of one constraint. It has a column for each index of each variable. */
typedef struct Span {
    Echelon echelon;
    uint32_t variable[MOST_SCOPE_VALUES], index[MOST_SCOPE_VALUES];
    uint32_t columns;
    uint64_t work;
} Span;

static void add_indicator(System *system, uint32_t x, uint32_t a, int64_t coefficient) {
    system_add(system, system_unknown(system, x, network_size(system->network, x)) + a,
               coefficient);
}

/* Returns the variable's first column. There is room for it. */
static uint32_t add_columns(Span *span, const Network *network, uint32_t x) {
    const uint32_t first = span->columns;
    for (uint32_t a = 0; a < network_size(network, x); a++) {
        span->variable[span->columns] = x;
        span->index[span->columns++] = a;
    }
    return first;
}

/* On the span, each column that is no pivot is a combination of the pivots. */
static void close_span(System *system, Span *span) {
    const Echelon *const echelon = &span->echelon;
    for (uint32_t c = 0; c < span->columns && !system->failed; c++) {
        if (echelon->row[c] != NONE ||
            !bit_test(network_live(system->network, span->variable[c]), span->index[c]))
            continue;
        add_indicator(system, span->variable[c], span->index[c], -1);
        for (uint32_t row = 0; row < echelon->rank; row++)
            add_indicator(system, span->variable[echelon->pivot[row]],
                          span->index[echelon->pivot[row]], echelon_entry(echelon, row, c));
        system_close(system);
        span->work += 4 * (uint64_t)echelon->rank;
    }
    span->work += echelon->work;
    span->columns = 0;
    echelon_free(&span->echelon);
}

static void take_table(System *system, Span *span, const Primitive *table) {
    const Network *const network = system->network;
    const Tuples *const tuples = table->tuples;
    uint64_t values = 0;
    FOR_EACH_VARIABLE (x, table)
        values += network_size(network, x);
    if (tuples->has_stars || values > MOST_SCOPE_VALUES ||
        tuples->count > parameters.parity_tuples_per_value * values)
        return;
    FOR_EACH_VARIABLE (x, table)
        (void)add_columns(span, network, x);
    system->failed |= !echelon_init(&span->echelon, system->modulus, span->columns, tuples->count);
    for (uint32_t t = 0; t < tuples->count && !system->failed; t++) {
        const bool is_live = is_live_tuple(network, table, t);
        for (uint32_t c = 0, first = 0; is_live && c < tuples->arity; c++) {
            if (view_is_constant(table->views[c]))
                continue;
            echelon_add(&span->echelon, first + tuples_column(tuples, c)[t]);
            first += network_size(network, table->views[c].variable);
        }
        (void)echelon_close(&span->echelon);
    }
    close_span(system, span);
}

static bool is_sparse(const Network *network, uint32_t arc) {
    const uint32_t x = arc_source(network, arc);
    const uint32_t y = arc_target(network, arc);
    const uint64_t values = (uint64_t)network_size(network, x) + network_size(network, y);
    uint64_t pairs = 0;
    Word scratch[MOST_SCOPE_VALUES / WORD_BITS];
    if (values > MOST_SCOPE_VALUES || network->widest > COUNT_OF(scratch))
        return false;
    FOR_EACH_LIVE (a, network, x)
        if ((pairs += arc_supports(network, arc, a, scratch)) > values)
            return false;
    return true;
}

static void take_edge(System *system, Span *span, uint32_t arc) {
    const Network *const network = system->network;
    const uint32_t x = arc_source(network, arc);
    const uint32_t y = arc_target(network, arc);
    span->work += 50;
    if (!is_sparse(network, arc))
        return;
    (void)add_columns(span, network, x);
    const uint32_t first = add_columns(span, network, y);
    system->failed |= !echelon_init(&span->echelon, system->modulus, span->columns, span->columns);
    FOR_EACH_BIT (a, network_live(network, x), system->failed ? 0 : network_words(network, x))
        for (uint32_t b = 0; (b = arc_next(network, arc, a, network_live(network, y), b)) != NONE;
             b++) {
            echelon_add(&span->echelon, a);
            echelon_add(&span->echelon, first + b);
            (void)echelon_close(&span->echelon);
        }
    close_span(system, span);
}

/* Where the members can reach no more values than they are, each of those is taken once. */
static void take_clique(System *system, const ValueGraphs *graphs, const ValueGraph *graph) {
    const Network *const network = system->network;
    VEC(uint64_t) keys = {0}; /* a value and its indicator */
    for (const Vertex *vertex = graphs->vertex + graph->first;
         vertex < graphs->vertex + graph->first + graph->vertices; vertex++) {
        const uint32_t x = vertex->variable;
        FOR_EACH_LIVE (a, network, x)
            system->failed |=
                !VEC_PUSH(keys, make_key(vertex_value(vertex, a),
                                         system_unknown(system, x, network_size(network, x)) + a));
    }
    sort_keys(keys.items, keys.count);
    for (size_t i = 0; i < keys.count; i++) {
        system_add(system, key_low(keys.items[i]), 1);
        if (i + 1 < keys.count && key_high(keys.items[i + 1]) == key_high(keys.items[i]))
            continue;
        system_add(system, NONE, -1);
        system_close(system);
    }
    VEC_FREE(keys);
}

static void add_view(System *system, View view) {
    const Network *const network = system->network;
    const uint32_t x = view.variable;
    if (view_is_constant(view)) {
        system_add(system, NONE, view.offset);
        return;
    }
    FOR_EACH_LIVE (a, network, x)
        add_indicator(system, x, a, view_at(view, domain_value(network->domain[x], a)));
}

static void add_fact(System *system, Fact fact, int64_t weight) {
    const Network *const network = system->network;
    const uint32_t x = fact.variable;
    if (x == NONE) {
        system_add(system, NONE, fact_is_true(fact) * weight);
        return;
    }
    FOR_EACH_LIVE (a, network, x)
        add_indicator(system, x, a,
                      fact_allows(fact, domain_value(network->domain[x], a)) * weight);
}

static void take_sum(System *system, const Primitive *sum) {
    const Network *const network = system->network;
    if (!primitive_is_equation(sum))
        return;
    uint64_t values = 0;
    FOR_EACH_VARIABLE (x, sum)
        values +=
            network_is_bounded(network, x) ? parameters.parity_terms : network_size(network, x);
    if (values >= parameters.parity_terms)
        return;
    system_add(system, NONE, -sum->range.low);
    for (uint32_t i = 0; i < sum->view_count; i++)
        add_view(system, sum->views[i]);
    for (uint32_t i = 0; i < sum->fact_count; i++)
        add_fact(system, sum->facts[i], sum->weights[i]);
    system_close(system);
}

static bool may_be_permutation(const ValueGraph *graph) {
    return graph->values <= graph->vertices &&
           (uint64_t)graph->values * graph->vertices < parameters.parity_terms;
}

static bool has_room(const System *system, const Span *span) {
    return !system->failed && system->terms.count + system->unknowns < parameters.parity_terms &&
           span->work < parameters.parity_work;
}

uint64_t gather_indicators(System *system, const Task *task) {
    const Network *const network = task->network;
    Span span = {0};
    for (uint32_t g = 0; has_room(system, &span) && g < task->graphs.count; g++)
        if (may_be_permutation(&task->graphs.graph[g]))
            take_clique(system, &task->graphs, &task->graphs.graph[g]);
    for (uint32_t arc = 0; has_room(system, &span) && arc < network->source.count; arc += 2)
        take_edge(system, &span, arc);
    for (size_t p = 0; has_room(system, &span) && p < network->primitives.count; p++) {
        const Primitive *const primitive = &network->primitives.items[p];
        if (primitive->kind == PRIMITIVE_TABLE)
            take_table(system, &span, primitive);
        else if (primitive->kind == PRIMITIVE_LINEAR && !defines_total(network, primitive))
            take_sum(system, primitive);
    }
    for (size_t i = 0; i < system->variables.count; i++) {
        const uint32_t x = system->variables.items[i];
        FOR_EACH_LIVE (a, network, x)
            add_indicator(system, x, a, 1);
        system_add(system, NONE, -1);
        system_close(system);
    }
    return span.work + 10 * system->terms.count;
}
