/* One connected, arc consistent network with a cycle, and all that its searches share. Its owner
 * calls task_free, even if task_init failed. */
#ifndef SEARCH_TASK_H
#define SEARCH_TASK_H

#include "graph/structure.h"
#include "model/outcome.h"
#include "model/total.h"
#include "propagate/value_graph.h"
#include "search/board.h"
#include "search/incumbent.h"
#include "search/settings.h"
#include "search/split.h"

/* The part of a network that a store allows, and the best solution of it so far. */
typedef struct Subtask {
    const Network *network;
    const Structure *structure;
    const Store *store;
    const Settings *settings;
    uint64_t work; /* about what it may take, and afterwards what it took */
    Index *solution;
    bool is_solved; /* Otherwise `solution` is only room for one. */
} Subtask;

/* Satisfiable means that nothing in the store is better than the solution that it leaves. */
typedef Outcome Improver(Subtask *subtask);

typedef struct Task {
    const Network *network;
    const Structure *structure;
    const Settings *settings;
    Arcs arcs;
    ValueGraphs graphs;
    int64_t cost_step; /* any two costs differ by a multiple of this */
    Objective costs;   /* the objective, as costs.h expands it */
    uint64_t size;     /* the places of its primitives, and the words of their tuples */
    uint64_t values;   /* the live values of its listed variables */
    uint32_t kinds;    /* a bit for each kind of primitive that it has */
    bool is_large;   /* A learner takes tens of megabytes. Whoever starts the engines sets this. */
    bool is_linear;  /* It is nearly all sums and clauses, on two-valued or bounded variables. */
    bool irregular;  /* Its edges have all sorts of tables, as in a random network. */
    View heavy_term; /* See costs.h. */
    Improver *improve; /* the ordinary route, for the engines that solve parts of the task */
    Split split;       /* made by whoever starts the searches that take cubes */

    /* Only these parts change while threads run. A value is refuted if it is in no solution that
     * beats the incumbent and that the nogoods leave. */
    _Atomic Word *refuted; /* laid out as the network's words */
    Incumbent incumbent;
    Board nogoods; /* that break symmetry */
    Board lemmas;  /* short learned clauses, if there are several threads */
    atomic_size_t cubes_taken, cubes_refuted;
    pthread_mutex_t recovering;
    struct Recovered *recovered; /* See task_recovered. */
    Pool pool;
} Task;

/* Returns false when memory runs out. */
bool task_init(Task *task, const Network *network, const Structure *structure, const Arcs *arcs,
               const Settings *settings);
void task_free(Task *task);

static inline bool task_has(const Task *task, PrimitiveKind kind) {
    return task->kinds >> kind & 1;
}

/* Whether the audit has a witness that the search must still allow. */
static inline bool task_has_witness(const Task *task) {
    const Network *const network = task->network;
    return network->witness && task->settings->audit &&
           (network->objective.kind == OBJECTIVE_NONE ||
            network_cost(network, network->witness) < incumbent_cost(&task->incumbent));
}

/* What the network means. The first thread to ask finds it. NULL when memory runs out. */
const struct Recovered *task_recovered(Task *task);

/* The least cost, from a bound on, that the step of the costs allows. */
static inline int64_t task_next_cost(const Task *task, int64_t bound) {
    const int64_t step = task->cost_step;
    return step > 1 ? task->costs.constant + divide_up(bound - task->costs.constant, step) * step
                    : bound;
}

/* Notes that no solution that is better than the incumbent costs less than `bound`. */
void task_raise_bound(Task *task, int64_t bound);

/* Publishes values of one word as refuted, and returns all that are known to be. */
static inline Word task_exchange(Task *task, uint32_t at, Word refuted) {
    const Word known = atomic_load_explicit(&task->refuted[at], memory_order_relaxed);
    if (refuted & ~known)
        atomic_fetch_or_explicit(&task->refuted[at], refuted, memory_order_relaxed);
    return known | refuted;
}

/* Claims the next cube of the split: its step, or NONE if none is left. */
static inline uint32_t task_take_cube(Task *task) {
    const size_t next = atomic_fetch_add(&task->cubes_taken, 1);
    return next < task->split.cubes.count ? task->split.cubes.items[next] : NONE;
}

#endif
