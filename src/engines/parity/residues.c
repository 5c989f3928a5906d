#include "engines/parity/residues.h"

#include "tuning/parameters.h"

/* A set of parities has bit p for parity p. */
enum { ONLY_ODD = 2, BOTH_PARITIES = 3 };

static void add_constant(System *system, int64_t number) {
    system_add(system, NONE, number);
}

static void add_unknown(System *system, uint32_t x) {
    system_add(system, system_unknown(system, x, 1), 1);
}

/* The unknown of a listed variable at a live index. */
static bool unknown_at(const Network *network, uint32_t x, uint32_t a) {
    return is_two_valued(network, x)
               ? a > bits_next(network_live(network, x), network_words(network, x), 0)
               : domain_value(network->domain[x], a) & 1;
}

/* Adds a function of a listed variable, given by the parities that it has where the unknown is 0
 * and 1. */
static void add_function(System *system, uint32_t x, const uint32_t parities[2]) {
    system->spoiled |= parities[0] == BOTH_PARITIES || parities[1] == BOTH_PARITIES;
    add_constant(system, (parities[0] ? parities[0] : parities[1]) == ONLY_ODD);
    if ((parities[0] | parities[1]) == BOTH_PARITIES)
        add_unknown(system, x);
}

static void add_view(System *system, View view) {
    const Network *const network = system->network;
    uint32_t parities[2] = {0};
    if (view.scale % 2 == 0 || network_is_bounded(network, view.variable)) {
        add_constant(system, view.offset);
        if (view.scale % 2 != 0)
            add_unknown(system, view.variable);
        return;
    }
    FOR_EACH_LIVE (a, network, view.variable)
        parities[unknown_at(network, view.variable, a)] |=
            1U << (view_at(view, domain_value(network->domain[view.variable], a)) & 1);
    add_function(system, view.variable, parities);
}

static void add_fact(System *system, Fact fact) {
    const Network *const network = system->network;
    system->spoiled |= !is_two_valued(network, fact.variable);
    const Range range = network_range(network, fact.variable);
    add_function(system, fact.variable,
                 (const uint32_t[]){1U << fact_allows(fact, range.low),
                                    1U << fact_allows(fact, range.high)});
}

static void take_sum(System *system, const Primitive *sum) {
    if (!primitive_is_equation(sum))
        return;
    add_constant(system, sum->range.low);
    for (uint32_t i = 0; i < sum->view_count; i++)
        add_view(system, sum->views[i]);
    for (uint32_t i = 0; i < sum->fact_count; i++)
        if (sum->weights[i] % 2 != 0)
            add_fact(system, sum->facts[i]);
    system_close(system);
}

/* A table gives an equation if the unknowns have the same sum in all its live tuples. */
static void take_table(System *system, const Primitive *table) {
    const Network *const network = system->network;
    const Tuples *const tuples = table->tuples;
    if (tuples->has_stars || tuples->arity > parameters.parity_table_arity)
        return;
    uint32_t sums = 0;
    for (uint32_t t = 0; sums != BOTH_PARITIES && t < tuples->count; t++) {
        const bool live = is_live_tuple(network, table, t);
        bool sum = false;
        for (uint32_t c = 0; live && c < tuples->arity; c++) {
            const uint32_t x = primitive_variable(table, c);
            sum ^= x != NONE && unknown_at(network, x, tuples_column(tuples, c)[t]);
        }
        sums |= (uint32_t)live << sum;
    }
    if (sums == BOTH_PARITIES)
        return;
    add_constant(system, sums == ONLY_ODD);
    FOR_EACH_VARIABLE (x, table)
        add_unknown(system, x);
    system_close(system);
}

static void take_edge(System *system, uint32_t arc) {
    const Network *const network = system->network;
    const uint32_t x = arc_source(network, arc);
    const uint32_t y = arc_target(network, arc);
    uint32_t sums = 0;
    FOR_EACH_LIVE (a, network, x)
        for (uint32_t b = 0; (b = arc_next(network, arc, a, network_live(network, y), b)) != NONE;
             b++) {
            sums |= 1U << (unknown_at(network, x, a) ^ unknown_at(network, y, b));
            if (sums == BOTH_PARITIES)
                return;
        }
    add_constant(system, sums == ONLY_ODD);
    add_unknown(system, x);
    add_unknown(system, y);
    system_close(system);
}

/* Where the members of an allDifferent can reach no more values than they are, they add up to
 * those. The values are counted in `reached`, which is emptied. */
static void close_permutation(System *system, Integers *reached, size_t members) {
    sort_distinct(reached);
    system->spoiled |= reached->count != members;
    for (size_t i = 0; i < reached->count; i++)
        add_constant(system, reached->items[i]);
    reached->count = 0;
    system_close(system);
}

static void take_all_different(System *system, const Primitive *primitive) {
    Integers reached = {0};
    const Network *const network = system->network;
    system->spoiled = primitive->except != NULL;
    for (uint32_t i = 0; i < primitive->view_count && !system->spoiled; i++) {
        const View view = primitive->views[i];
        system->spoiled = view_is_constant(view) || network_is_bounded(network, view.variable) ||
                          network_live_count(network, view.variable) > primitive->view_count;
        FOR_EACH_BIT (a, network_live(network, view.variable),
                      system->spoiled ? 0 : network_words(network, view.variable))
            system->failed |=
                !VEC_PUSH(reached, view_at(view, domain_value(network->domain[view.variable], a)));
        add_view(system, view);
    }
    close_permutation(system, &reached, primitive->view_count);
    VEC_FREE(reached);
}

static void take_clique(System *system, const Clique *clique, Integers *reached) {
    const Network *const network = system->network;
    for (const Member *member = clique->members;
         member < clique->members + clique->size && !system->spoiled; member++) {
        uint32_t parities[2] = {0};
        system->spoiled = network_live_count(network, member->variable) > clique->size;
        FOR_EACH_LIVE (a, network, member->variable) {
            parities[unknown_at(network, member->variable, a)] |= 1U << (member->key[a] & 1);
            system->spoiled |= member->key[a] == ANY_VALUE;
            system->failed |= !VEC_PUSH(*reached, member->key[a]);
        }
        add_function(system, member->variable, parities);
    }
    close_permutation(system, reached, clique->size);
}

/* A kind with no row here gives no equation. */
static void (*const take_primitive[PRIMITIVE_KIND_COUNT])(System *system,
                                                          const Primitive *primitive) = {
    [PRIMITIVE_LINEAR] = take_sum,
    [PRIMITIVE_TABLE] = take_table,
    [PRIMITIVE_ALL_DIFFERENT] = take_all_different,
};

void gather_residues(System *system, const Task *task) {
    const Network *const network = task->network;
    Integers reached = {0};
    for (size_t p = 0; !system->failed && p < network->primitives.count; p++) {
        const Primitive *const primitive = &network->primitives.items[p];
        if (take_primitive[primitive->kind] && !defines_total(network, primitive))
            take_primitive[primitive->kind](system, primitive);
    }
    for (size_t c = 0; !system->failed && c < network->cliques.count; c++)
        take_clique(system, &network->cliques.items[c], &reached);
    for (uint32_t arc = 0; !system->failed && system->ends.count > 0 && arc < network->source.count;
         arc += 2)
        take_edge(system, arc);
    VEC_FREE(reached);
}
