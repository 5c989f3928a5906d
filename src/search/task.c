#include "search/task.h"

#include "propagate/cliques.h"
#include "recover/recover.h"
#include "search/costs.h"
#include "search/regularity.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

static bool lay_out_cliques(Task *task) {
    const Graph *const graph = &task->structure->graph;
    Cliques cliques = {0};
    const bool ok = cliques_find(&cliques, &task->pool, task->network, graph) &&
                    value_graphs_build(&task->graphs, &task->pool, task->network, graph, &cliques);
    VEC_FREE(cliques);
    return ok;
}

static bool is_boolean(const Network *network, const Primitive *clause) {
    FOR_EACH_VARIABLE (x, clause)
        if (network->domain[x]->size > 2)
            return false;
    return true;
}

static bool is_linear(const Task *task) {
    const Network *const network = task->network;
    uint64_t others =
        network_edges(network) + task->values - MIN(task->values, 2 * (uint64_t)network->variables);
    for (size_t p = 0; p < network->primitives.count; p++) {
        const Primitive *const primitive = &network->primitives.items[p];
        const bool is_row =
            (primitive->kind == PRIMITIVE_LINEAR && fact_is_true(primitive->guard)) ||
            (primitive->kind == PRIMITIVE_CLAUSE && primitive->fact_count > 2 &&
             is_boolean(network, primitive));
        others += is_row ? 0 : primitive_places(primitive);
    }
    return parameters.share_linear * others < task->size;
}

bool task_init(Task *task, const Network *network, const Structure *structure, const Arcs *arcs,
               const Settings *settings) {
    *task = (Task){.network = network,
                   .structure = structure,
                   .settings = settings,
                   .arcs = *arcs,
                   .recovering = PTHREAD_MUTEX_INITIALIZER,
                   .nogoods.lock = PTHREAD_MUTEX_INITIALIZER,
                   .lemmas = {PTHREAD_MUTEX_INITIALIZER, .most = parameters.shared_facts}};
    task->values = bits_count(network->live, network_total_words(network));
    for (size_t p = 0; p < network->primitives.count; p++) {
        const Primitive *const primitive = &network->primitives.items[p];
        task->kinds |= 1U << primitive->kind;
        task->size +=
            (uint64_t)primitive_places(primitive) *
            (1 + (primitive->kind == PRIMITIVE_TABLE ? primitive->tuples->count / WORD_BITS : 0));
    }
    task->is_linear = is_linear(task);
    if (!costs_expand(&task->costs, &task->pool, network, structure))
        return false;
    task->heavy_term =
        pass_is_on(PASS_HEAVY_TERM) ? costs_heavy_term(&task->costs) : view_constant(0);
    task->cost_step = objective_step(&task->costs);
    return incumbent_init(&task->incumbent, &task->pool, network) &&
           POOL_ARRAY(&task->pool, task->refuted, network_total_words(network)) &&
           judge_regularity(network, &task->irregular) &&
           (!pass_is_on(PASS_CLIQUES) || lay_out_cliques(task));
}

const Recovered *task_recovered(Task *task) {
    (void)pthread_mutex_lock(&task->recovering);
    if (!task->recovered)
        task->recovered = recover(task->network, task->structure, &task->costs);
    const Recovered *const recovered = task->recovered;
    (void)pthread_mutex_unlock(&task->recovering);
    return recovered;
}

void task_raise_bound(Task *task, int64_t bound) {
    bound = task_next_cost(task, bound);
    if (task_has_witness(task))
        task->settings->audit->witnessed(
            bound <= network_cost(task->network, task->network->witness), "a bound on the cost");
    incumbent_raise_bound(&task->incumbent, bound);
}

void task_free(Task *task) {
    recovered_free(task->recovered);
    split_free(&task->split);
    board_free(&task->nogoods);
    board_free(&task->lemmas);
    pool_release(&task->pool);
}
