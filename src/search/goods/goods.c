#include "search/goods/goods.h"

#include "search/goods/descent.h"

typedef struct Goods {
    Plan plan;
    Descent descent; /* only if the plan pays */
    Pool pool;
} Goods;

static void destroy(void *state) {
    Goods *const goods = state;
    if (goods->descent.task)
        descent_free(&goods->descent);
    pool_release(&goods->pool);
    free(goods);
}

static void *create(Task *task, uint64_t seed) {
    (void)seed;
    Goods *const goods = calloc(1, sizeof *goods);
    if (!goods)
        return NULL;
    if (!plan_build(&goods->plan, &goods->pool, task->network, task->structure, true) ||
        (goods->plan.pays && !descent_init(&goods->descent, task, &goods->plan, false))) {
        destroy(goods);
        return NULL;
    }
    if (goods->plan.pays)
        descent_start(&goods->descent, 0);
    return goods;
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Goods *const goods = state;
    Store *const store = &goods->descent.propagator.store;
    store->work = 0;
    const Outcome outcome =
        goods->plan.pays ? descent_run(&goods->descent, *work) : OUTCOME_UNKNOWN;
    *work = store->work;
    return outcome == OUTCOME_SATISFIABLE ? descent_instantiate(&goods->descent, assignment)
                                          : outcome;
}

static Outlook outlook(const void *state) {
    const Goods *const goods = state;
    if (!goods->plan.pays)
        return (Outlook){.retired = true};
    return (Outlook){.pieces = (double)goods->descent.task->network->variables /
                               (goods->plan.decomposition.width + 1)};
}

static uint64_t setup_work(const Task *task) {
    const Graph *const graph = &task->structure->graph;
    if (task->network->objective.kind != OBJECTIVE_NONE)
        return UNSUITED;
    if (!network_is_binary(task->network))
        return 200 * (task->size + graph->edges);
    /* A sparse graph is likely to repay the attempt, so its turn comes sooner. */
    return (uint64_t)graph->edges * (graph->edges <= 5 * (uint64_t)graph->vertices ? 20 : 400);
}

const Engine goods_engine = {TECHNIQUE_GOODS, setup_work, create,           run,
                             outlook,         destroy,    .runs_once = true};
