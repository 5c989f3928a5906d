#include "translate/load.h"

#include "graph/sets.h"
#include "model/simplify.h"
#include "translate/binary/distinct.h"
#include "translate/binary/expressions.h"
#include "translate/binary/lower.h"
#include "translate/binary/narrow.h"
#include "translate/binary/tables.h"
#include "translate/presolve/network_steps.h"
#include "translate/wider.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"
#include "xcsp/reader.h"

typedef struct Loader {
    Instance *instance;
    Builder builder;
    Ranges taped; /* the edges that stand for constraints on the tape */
    Tabulation tabulation;
    bool binary; /* so far, and within the limits of binary/ */
} Loader;

static bool on_start(void *context, Error *error) {
    Builder *const builder = &((Loader *)context)->builder;
    const uint32_t cells = (uint32_t)builder->variables->domain.count;
    if (!narrow_can_fit(builder))
        return false;
    if (!network_init(builder->network, cells) ||
        !POOL_ARRAY(&builder->scratch, builder->use, cells) ||
        !POOL_ARRAY(&builder->scratch, builder->block_domain, cells / BLOCK_CELLS + 1))
        return fail_memory(error);
    for (uint32_t cell = 0; cell < cells; cell++) {
        const Domain *const domain = builder->variables->domain.items[cell];
        const Domain **const common = &builder->block_domain[cell / BLOCK_CELLS];
        *common = cell % BLOCK_CELLS == 0 || *common == domain ? domain : NULL;
    }
    return true;
}

/* A limit of the binary translation is none of the wider one. Tells whether the error was that. */
static bool give_up_binary(Loader *loader, Error *error) {
    if (!error_forgive(error, ERROR_UNSUPPORTED))
        return false;
    loader->binary = false;
    loader->builder.promised_edges = network_edges(loader->builder.network);
    return true;
}

/* A channel has an edge for each pair of terms, and one primitive does better than that many. */
static bool suits_edges(const Loader *loader, const Constraint *constraint) {
    return constraint_is_binary(constraint) &&
           (constraint->kind != CONSTRAINT_CHANNEL || loader->tabulation == TABULATE_ALWAYS ||
            MAX(terms_count(&constraint->part[PART_LIST]),
                terms_count(&constraint->part[PART_SECOND])) <= parameters.clausal_channel);
}

static bool take_at_once(Loader *loader, const Constraint *constraint, Error *error) {
    Builder *const builder = &loader->builder;
    const Terms *const list = &constraint->part[PART_LIST];
    return pairs_record(&loader->instance->pairs, constraint,
                        declared_domain(builder, (uint32_t)terms_leaf(list, 0)),
                        declared_domain(builder, (uint32_t)terms_leaf(list, 1)), error) &&
           tables_add(builder, constraint);
}

static bool on_constraint(void *context, const Constraint *constraint, Error *error) {
    Loader *const loader = context;
    Builder *const builder = &loader->builder;
    loader->instance->constraints += !constraint->continued &&
                                     constraint->kind != CONSTRAINT_OBJECTIVE &&
                                     !constraint_is_operand(constraint);
    if (constraint->kind == CONSTRAINT_EXTENSION && !constraint_is_operand(constraint) &&
        tables_take_at_once(builder, constraint))
        return take_at_once(loader, constraint, error);
    loader->instance->maximises |= (constraint->flags & FLAG_MAXIMISE) != 0;
    loader->binary =
        loader->binary && !builder->variables->expects_objective && suits_edges(loader, constraint);
    const int64_t first = network_edges(builder->network);
    if (!tape_record(&loader->instance->tape, constraint, error) ||
        (loader->binary && !builder_take(builder, constraint) && !give_up_binary(loader, error)))
        return false;
    const int64_t last = (int64_t)network_edges(builder->network) - 1;
    return last < first || ranges_add(&loader->taped, first, last) || fail_memory(error);
}

/* The edges of an allDifferent are not there yet, but those of three items make a cycle. */
static bool is_forest_so_far(Builder *builder) {
    const Network *const network = builder->network;
    uint32_t *const sets = pool_alloc(&builder->scratch, network->variables, sizeof *sets);
    Interner pairs = {0};
    bool forest = sets != NULL;
    for (size_t i = 0; forest && i < builder->distincts.count; i++)
        forest = builder->distincts.items[i].count < 3;
    for (uint32_t arc = 0; forest && arc < network->source.count; arc += 2) {
        const uint32_t x = arc_source(network, arc);
        const uint32_t y = arc_target(network, arc);
        const uint64_t pair = make_key(MIN(x, y), MAX(x, y));
        const size_t known = pairs.entries.count;
        forest = intern(&pairs, &pair, sizeof pair) < known || sets_join(sets, x, y);
    }
    intern_free(&pairs);
    return forest;
}

static bool matrices_pay(const Builder *builder, Tabulation tabulation) {
    return tabulation == TABULATE_ALWAYS ||
           (builder->matrix_bytes >> 20 <= parameters.matrix_mib &&
            (tabulation == TABULATE_FOR_COUNTS ||
             builder->wide_matrix_bytes >> 20 <= parameters.wide_matrix_mib));
}

/* A binary file whose matrices would not pay takes the wider translation. That is no failure. */
static bool decline_matrices(Loader *loader) {
    loader->binary = false;
    loader->instance->is_binary_forest = is_forest_so_far(&loader->builder);
    return true;
}

static bool finish_binary(Loader *loader, Error *error) {
    Builder *const builder = &loader->builder;
    if (loader->tabulation == TABULATE_CHEAPLY &&
        narrow_sieved_values(builder) > parameters.binary_sieved_values)
        return decline_matrices(loader);
    if (!narrow_domains(builder) || !expressions_plan(builder))
        return give_up_binary(loader, error);
    if (!matrices_pay(builder, loader->tabulation))
        return decline_matrices(loader);
    return (expressions_finish(builder) && tables_finish(builder) && distinct_finish(builder)) ||
           give_up_binary(loader, error);
}

/* Leaves the edges that were made as the file was read, and are not on the tape. */
static void set_tables_aside(Instance *instance, const Ranges *taped, uint32_t edges) {
    Network *const tables = &instance->tables;
    *tables = instance->network;
    instance->network = (Network){0};
    for (size_t i = 0; i < taped->count; i++)
        for (int64_t edge = taped->items[i].low; edge <= taped->items[i].high; edge++)
            tables->relation.items[edge] = NULL;
    tables->relation.count = edges;
    network_drop_edges(tables);
    if (network_edges(tables) == 0)
        network_free(tables);
}

static bool read_file(const void *path, Variables *variables, const Consumer *consumer,
                      Error *error) {
    return read_instance(path, variables, consumer, error);
}

bool instance_load(Instance *instance, const char *path, LoadOptions options, Error *error) {
    return instance_load_from(instance, (Feed){read_file, path}, options, error);
}

bool instance_load_from(Instance *instance, Feed feed, LoadOptions options, Error *error) {
    *instance = (Instance){0};
    Loader loader = {instance,
                     {.variables = &instance->variables,
                      .network = &instance->network,
                      .maker = relation_maker(&instance->network.pool),
                      .error = error},
                     .tabulation = options.tabulation,
                     .binary = options.tabulation == TABULATE_ALWAYS || pass_is_on(PASS_MATRICES)};
    bool ok = feed.read(feed.source, &instance->variables,
                        &(Consumer){&loader, on_start, on_constraint}, error);
    const uint32_t edges = network_edges(&instance->network);
    ok = ok && (!loader.binary || finish_binary(&loader, error));
    if (ok && !loader.binary)
        set_tables_aside(instance, &loader.taped, edges);
    VEC_FREE(loader.taped);
    RelationMaker maker = loader.builder.maker;
    builder_free(&loader.builder);
    if (loader.binary) {
        ok = ok && (network_simplify(&instance->network, &maker) || fail_memory(error));
        pass_count(PASS_MATRICES, network_edges(&instance->network));
    } else {
        ok = ok && translate_wider(instance, options, error);
    }
    return ok && (presolve_network(instance, &maker, options) || fail_memory(error));
}
