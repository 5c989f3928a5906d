#include "search/task.h"

#include "propagate/cliques.h"
#include "search/costs.h"

static bool lay_out_cliques(Task *task) {
    const Graph *const graph = &task->structure->graph;
    Cliques cliques = {0};
    const bool ok = cliques_find(&cliques, &task->pool, task->network, graph) &&
                    value_graphs_build(&task->graphs, &task->pool, task->network, graph, &cliques);
    VEC_FREE(cliques);
    return ok;
}

/* Whether allowed and forbidden pairs alternate along the rows about as often as chance has it. */
static bool looks_random(const Relation *relation) {
    const uint32_t size = MIN(relation->size[1], WORD_BITS);
    uint64_t changes = 0;
    uint64_t by_chance = 0;
    for (uint32_t a = 0; a < relation->size[0]; a += relation->size[0] / WORD_BITS + 1) {
        const Word row = stored_row(relation, 0, a)[0];
        changes += word_count((row ^ row >> 1) & (bit_mask(size - 1) - 1));
        by_chance += 2 * (uint64_t)word_count(row) * (size - word_count(row));
    }
    return 3 * changes * size > 2 * by_chance &&
           relation->most_conflicts[0] + relation->most_conflicts[1] > 2;
}

/* A modeller's network repeats a few relations, or has ones with a pattern. */
static bool judge_regularity(Task *task) {
    enum { SAMPLES = 64, SAMPLED_WORDS = 32 };
    const Network *const network = task->network;
    Interner tables = {0};
    uint32_t sampled = 0;
    bool ok = true;
    for (uint32_t edge = 0; ok && edge < network_edges(network);
         edge += network_edges(network) / SAMPLES + 1, sampled++) {
        const Relation *const relation = network->relation.items[edge];
        if (relation->kind == RELATION_ROWS && looks_random(relation))
            ok = intern(&tables, relation->rows[0],
                        MIN(relation->size[0], SAMPLED_WORDS) * sizeof(Word)) != NONE;
    }
    task->irregular = 4 * tables.entries.count > 3 * (size_t)sampled;
    intern_free(&tables);
    return ok;
}

bool task_init(Task *task, const Network *network, const Structure *structure, const Arcs *arcs,
               const Settings *settings) {
    *task = (Task){.network = network, .structure = structure, .settings = settings, .arcs = *arcs};
    for (size_t p = 0; p < network->primitives.count; p++) {
        const Primitive *const primitive = &network->primitives.items[p];
        task->size +=
            (uint64_t)primitive_places(primitive) *
            (1 + (primitive->kind == PRIMITIVE_TABLE ? primitive->tuples->count / WORD_BITS : 0));
    }
    return incumbent_init(&task->incumbent, &task->pool, network) &&
           POOL_ARRAY(&task->pool, task->refuted, network_total_words(network)) &&
           costs_expand(&task->costs, &task->pool, network, structure) &&
           (task->cost_step = objective_step(&task->costs)) > 0 && judge_regularity(task) &&
           (!uses(settings, TECHNIQUE_CLIQUES) || lay_out_cliques(task)) &&
           (settings->value_order != VALUE_ORDER_TREE_COUNT || network->bounds ||
            advise_by_tree_counts(&task->advice, &task->pool, network));
}

void task_raise_bound(Task *task, int64_t bound) {
    if (task->cost_step > 1)
        bound = task->costs.constant +
                divide_up(bound - task->costs.constant, task->cost_step) * task->cost_step;
    if (task_has_witness(task))
        task->settings->audit->witnessed(
            bound <= network_cost(task->network, task->network->witness), "a bound on the cost");
    incumbent_raise_bound(&task->incumbent, bound);
}

void task_free(Task *task) {
    split_free(&task->split);
    pool_release(&task->pool);
}
