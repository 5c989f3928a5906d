#include "experiments/trial.h"

#include "model/relation_maker.h"
#include "program/program.h"

#include <errno.h>
#include <limits.h>

static void require(bool condition, const char *complaint) {
    if (!condition) {
        complain(PROGRAM, "%s", complaint);
        exit(EXIT_FAILED);
    }
}

static void require_memory(bool condition) {
    require(condition, "out of memory");
}

void trial_draw_graph(Trial *trial, Model model) {
    Network *const network = &trial->network;
    require_memory(generator_init(&trial->generator, model) &&
                   network_init(network, model.variables));
    while (generator_next_edge(&trial->generator))
        require_memory(network_add_edge(network, trial->generator.x, trial->generator.y, NULL));
    trial->graph = (Graph){.vertices = model.variables,
                           .edges = network_edges(network),
                           .source = network->source.items};
    require_memory(POOL_ARRAY(&network->pool, trial->assignment, model.variables) &&
                   POOL_ARRAY(&network->pool, trial->scratch, model.variables) &&
                   (model.kind != MODEL_RANDOM
                        ? forest_order(&trial->forest, &network->pool, &trial->graph, NULL)
                        : graph_link(&trial->graph, &network->pool)));
}

void trial_draw_tables(Trial *trial) {
    Network *const network = &trial->network;
    const uint32_t k = trial->generator.model.values;
    const Domain *const domain = domain_new(&network->pool, &(Range){0, k - 1}, 1);
    for (uint32_t x = 0; x < network->variables; x++)
        network->domain[x] = domain;
    require_memory(domain && network_lay_out(network));
    for (uint32_t edge = 0; edge < network_edges(network); edge++) {
        Relation *const relation = relation_new_rows(&(RelationMaker){&network->pool, 0}, k, k);
        require_memory(relation);
        for (uint32_t a = 0; a < k; a++)
            generator_row(&trial->generator, a, stored_row(relation, 0, a));
        relation_seal(relation, true);
        network->relation.items[edge] = relation;
    }
}

bool trial_is_connected(const Trial *trial) {
    uint32_t count = 0;
    memset(trial->scratch, 0, trial->graph.vertices * sizeof *trial->scratch);
    require_memory(graph_components(&trial->graph, trial->scratch, &count));
    return count == 1;
}

uint32_t trial_cutset_size(const Trial *trial) {
    bool *const cutset = malloc(trial->graph.vertices);
    uint32_t size = 0;
    require_memory(cutset && order_vertices(&trial->graph, ORDER_MIN_WIDTH, trial->scratch) &&
                   order_cutset(&trial->graph, trial->scratch, cutset, &size));
    free(cutset);
    return size;
}

uint64_t trial_checks(Trial *trial, Algorithm algorithm, uint64_t limit) {
    NaiveRun run = {.order = ORDER_MIN_WIDTH, .check_limit = limit};
    const Outcome outcome = paper_solve(algorithm, &run, &trial->network, &trial->graph,
                                        &trial->forest, trial->assignment);
    require_memory(outcome != OUTCOME_NO_MEMORY);
    require(outcome != OUTCOME_SATISFIABLE || network_accepts(&trial->network, trial->assignment),
            "internal error: a solution failed its check");
    return run.checks;
}

void trial_free(Trial *trial) {
    generator_free(&trial->generator);
    network_free(&trial->network);
}

FILE *setup_open(const Setup *setup, const char *kind) {
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s/%s-n%u-k%u.tsv", setup->folder, kind, setup->variables,
                   setup->values);
    FILE *const file = fopen(path, "w");
    if (!file) {
        complain(PROGRAM, "%s: %s", path, strerror(errno));
        exit(EXIT_FAILED);
    }
    return file;
}

void setup_close(FILE *file) {
    const bool written = !ferror(file);
    require(fclose(file) == 0 && written, "cannot write a data file");
}
