#include "engines/engines.h"

#include "engines/greedy/patching.h"
#include "engines/greedy/priorities.h"
#include "propagate/propagator.h"
#include "search/dom_wdeg.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

enum {
    WORK_PER_PLACE = 100 /* of its setup */
};

typedef struct Greedy {
    Task *task;
    Propagator propagator;
    Priorities priorities;
    DomWdeg dom_wdeg; /* for what the priorities leave open */
    Guide cheap;
    Random random;
    VEC(Choice) branch;
    size_t root; /* the length of the trail at the root */
    bool consistent;
    uint32_t dives, idle_dives, failures; /* The first two count only those of POLICY_CHEAP. */
    Policy untried; /* The policies from this one on are still to have their one dive. */
    uint64_t counts[STAT_COUNT];
} Greedy;

static void undo(Greedy *greedy, size_t mark) {
    dom_wdeg_undo(&greedy->dom_wdeg, mark);
    propagator_undo(&greedy->propagator, mark);
}

static void start_dive(Greedy *greedy) {
    undo(greedy, greedy->root);
    greedy->branch.count = greedy->failures = 0;
    greedy->consistent = true;
    if (greedy->untried < POLICY_COUNT &&
        (greedy->idle_dives > 0 || greedy->dives > parameters.eager_dives)) {
        priorities_draw(&greedy->priorities, greedy->untried++, 0, &greedy->random);
        return;
    }
    greedy->idle_dives++;
    priorities_draw(&greedy->priorities, POLICY_CHEAP, greedy->dives++, &greedy->random);
}

/* The first dive takes a whole tour from patching. With costs, the priorities make a better one. */
static void patch(Greedy *greedy) {
    Store *const store = &greedy->propagator.store;
    const Primitive *const circuit = greedy->priorities.circuit;
    if (!circuit || greedy->task->costs.kind != OBJECTIVE_NONE)
        return;
    const size_t mark = store->trail.count;
    uint32_t *const next = calloc(circuit->view_count, sizeof *next);
    bool accepted = next && patch_tour(store, circuit, &greedy->random, next);
    for (uint32_t i = 0; accepted && i < circuit->view_count; i++) {
        const View view = circuit->views[i];
        accepted = view_is_constant(view) ||
                   store_fix(store, view.variable, view_index(store->network, view, next[i]));
    }
    free(next);
    if (accepted && propagate(&greedy->propagator))
        pass_count(PASS_PATCHING, 1);
    else
        undo(greedy, mark);
}

/* Returns false if every variable has its value. */
static bool descend(Greedy *greedy) {
    Store *const store = &greedy->propagator.store;
    Choice choice = priorities_next(&greedy->priorities);
    if (choice.variable == NONE) {
        const uint32_t x = dom_wdeg_pick(&greedy->dom_wdeg);
        if (x == NONE)
            return false;
        choice =
            choice_towards(store, x, greedy->cheap.index ? greedy->cheap.index[x] : NO_PREFERENCE);
    }
    greedy->counts[STAT_DECISIONS]++;
    store->failed |= !VEC_PUSH(greedy->branch, choice);
    greedy->consistent = choice_take(store, choice) && propagate(&greedy->propagator);
    return true;
}

static void backtrack(Greedy *greedy) {
    greedy->counts[STAT_CONFLICTS]++;
    dom_wdeg_blame(&greedy->dom_wdeg, greedy->propagator.culprit);
    const size_t allowed =
        parameters.dive_failures +
        greedy->branch.count *
            (greedy->priorities.is_sequence ? greedy->priorities.start_count : 1);
    if (greedy->branch.count == 0 || ++greedy->failures > allowed) {
        start_dive(greedy);
        return;
    }
    const Choice last = greedy->branch.items[--greedy->branch.count];
    undo(greedy, last.mark);
    priorities_undo(&greedy->priorities, last.variable);
    greedy->consistent =
        choice_refute(&greedy->propagator.store, last) && propagate(&greedy->propagator);
}

/* Tells whether the solution is the best so far. */
static bool finish_dive(Greedy *greedy, Index *assignment) {
    const Network *const network = greedy->task->network;
    for (uint32_t x = 0; x < network->variables; x++)
        assignment[x] = store_index(&greedy->propagator.store, x);
    const bool gains = network->objective.kind == OBJECTIVE_NONE ||
                       network_cost(network, assignment) < incumbent_cost(&greedy->task->incumbent);
    if (gains && greedy->priorities.policy == POLICY_CHEAP)
        greedy->idle_dives = 0;
    start_dive(greedy);
    return gains;
}

/* An early dive that meets few failures will reach its end. */
static Report report(const void *state) {
    const Greedy *const greedy = state;
    const bool is_on_its_way = greedy->idle_dives == 1 && greedy->dives <= parameters.eager_dives &&
                               greedy->failures < parameters.dive_failures;
    return (Report){.retired = greedy->idle_dives > parameters.idle_dives, .closed = is_on_its_way};
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Greedy *const greedy = state;
    Store *const store = &greedy->propagator.store;
    bool found = false;
    for (store->work = 0;
         !found && !store->failed && store->work < *work && !report(greedy).retired;) {
        if (!greedy->consistent)
            backtrack(greedy);
        else if (!descend(greedy))
            found = finish_dive(greedy, assignment);
    }
    *work = store->work;
    tally_absorb(greedy->task->settings->tally, greedy->counts);
    if (store->failed)
        return OUTCOME_NO_MEMORY;
    return found ? OUTCOME_SATISFIABLE : OUTCOME_UNKNOWN;
}

static void release(void *state) {
    Greedy *const greedy = state;

    VEC_FREE(greedy->branch);
    propagator_free(&greedy->propagator);
}

static bool init(void *state, Task *task, EngineCopy copy) {
    Greedy *const greedy = state;
    Store *const store = &greedy->propagator.store;
    greedy->task = task;
    greedy->untried = task->costs.kind == OBJECTIVE_NONE ? POLICY_COUNT : POLICY_HIGH;
    greedy->random = random_seeded(copy.seed);
    if (!propagator_init(&greedy->propagator, task->network, &task->arcs, &task->graphs, false) ||
        !priorities_init(&greedy->priorities, store, task) ||
        !dom_wdeg_init(&greedy->dom_wdeg, store, task->structure, NULL, &greedy->random) ||
        !guide_init(&greedy->cheap, &store->pool, task->network, &task->costs))
        return false;
    if (propagate(&greedy->propagator)) {
        greedy->root = store->trail.count;
        start_dive(greedy);

        if (pass_is_on(PASS_PATCHING))
            patch(greedy);
    } else {
        greedy->idle_dives = parameters.idle_dives + 1; /* It retires at once. */
    }
    return true;
}

static uint64_t setup_work(const Task *task) {
    return priorities_apply(task) ? WORK_PER_PLACE * task->size : UNSUITED;
}

const Engine greedy_engine = {.technique = TECHNIQUE_GREEDY,
                              .size = sizeof(Greedy),
                              .setup_work = setup_work,
                              .init = init,
                              .run = run,
                              .report = report,
                              .release = release,
                              .is_incomplete = true,
                              .runs_once = true};
