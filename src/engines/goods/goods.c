#include "engines/engines.h"

#include "engines/goods/descent.h"
#include "tuning/parameters.h"

#include <assert.h>
#include <float.h>
#include <math.h>

typedef struct Goods {
    Task *whole;
    /* With costs, the task lacks the total, whose equation would make one bag of everything. */
    Task task;
    Network network;
    Structure structure;
    Plan plan;
    Descent descent; /* only if the plan pays */
    double work;
    Pool pool;
} Goods;

static void release(void *state) {
    Goods *const goods = state;
    if (goods->descent.task)
        descent_free(&goods->descent);
    pool_release(&goods->pool);
}

/* Every variable is branched on, and the records price the trees. */
static const Task *without_total(Goods *goods) {
    const Task *const whole = goods->whole;
    if (!network_without_total(&goods->network, &goods->pool, whole->network))
        return NULL;
    assert(goods->network.objective.total.variable + 1 == goods->network.variables);
    goods->network.variables--;
    goods->task =
        (Task){&goods->network, &goods->structure, whole->settings, whole->arcs, whole->graphs};
    if (!structure_find(&goods->structure, &goods->pool, &goods->network, true))
        return NULL;
    for (uint32_t x = 0; goods->structure.in_cutset && x < goods->network.variables; x++)
        goods->structure.in_cutset[x] = true;
    return &goods->task;
}

static bool init(void *state, Task *whole, EngineCopy copy) {
    (void)copy;
    const bool has_costs = whole->costs.kind != OBJECTIVE_NONE;
    Goods *const goods = state;
    goods->whole = whole;
    const Task *const task = has_costs ? without_total(goods) : whole;
    if (!task || !plan_build(&goods->plan, &goods->pool, task->network, task->structure, true) ||
        (goods->plan.pays && !descent_init(&goods->descent, task, &goods->plan,
                                           has_costs ? AIM_OPTIMUM : AIM_SOLUTION)))
        return false;
    if (goods->plan.pays)
        descent_start(&goods->descent, 0);
    return true;
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Goods *const goods = state;
    Store *const store = &goods->descent.propagator.store;
    store->work = 0;
    Outcome outcome = goods->plan.pays ? descent_run(&goods->descent, *work) : OUTCOME_UNKNOWN;
    *work = store->work;
    goods->work += (double)*work;
    if (outcome == OUTCOME_SATISFIABLE)
        outcome = descent_instantiate(&goods->descent, assignment);
    if (outcome == OUTCOME_SATISFIABLE && goods->descent.aim == AIM_OPTIMUM)
        task_raise_bound(goods->whole, network_write_total(goods->whole->network, assignment));
    return outcome;
}

/* It tries every assignment of each bag at most once. That is a loose estimate, so it is squared.
 */
static Report report(const void *state) {
    enum { WORK_PER_ASSIGNMENT = 200 };
    const Goods *const goods = state;
    const double bags =
        (double)goods->whole->network->variables / (goods->plan.decomposition.width + 1);
    const double assignments = bags * ldexp(1, (int)MIN(goods->plan.bag_bits, DBL_MAX_EXP / 2));
    const double tried = MIN(goods->work / WORK_PER_ASSIGNMENT / assignments, 1);
    return (Report){.retired = !goods->plan.pays, .closed = tried * tried};
}

/* With no costs, the other searches mostly pass through narrow places just as well. */
static Prior prior(const Task *task) {
    return task->costs.kind != OBJECTIVE_NONE ? PRIOR_FAIR : PRIOR_POOR;
}

static uint64_t setup_work(const Task *task) {
    enum { PER_PLACE = 200, PER_EDGE = 400, PER_SPARSE_EDGE = 20 };
    const Graph *const graph = &task->structure->graph;
    if (!network_is_binary(task->network))
        return PER_PLACE * (task->size + graph->edges);
    return (uint64_t)graph->edges *
           (graph->edges <= parameters.sparse_edges_per_vertex * (uint64_t)graph->vertices
                ? PER_SPARSE_EDGE
                : PER_EDGE);
}

const Engine goods_engine = {.technique = TECHNIQUE_GOODS,
                             .size = sizeof(Goods),
                             .prior = prior,
                             .setup_work = setup_work,
                             .init = init,
                             .run = run,
                             .report = report,
                             .release = release,
                             .runs_once = true};
