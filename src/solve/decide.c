#include "solve/decide.h"

#include "solve/best_known.h"
#include "solve/portfolio.h"
#include "solve/start.h"
#include "tree/optimum.h"
#include "tree/tt2.h"
#include "tuning/parameters.h"

/* What it takes to extract a component and set it up. */
enum { WORK_PER_COMPONENT = 10000, WORK_PER_PLACE = 60 };

/* All the components of one network. */
typedef struct Problem {
    BestKnown best;
    const Settings *settings;
    bool has_start; /* The best known assignment is a solution from the first. */
    Root *root;     /* if it may be freed once each component has a copy of its domains */
    uint64_t work, most_work;
    VEC(struct Subproblem *) open;
} Problem;

/* A component that is not settled yet. It keeps its engines, and all that they have learned,
 * between turns. */
typedef struct Subproblem {
    Problem *problem;
    uint32_t number;
    Component component;
    Task task;
    Portfolio *portfolio;
} Subproblem;

static Improver improve_within;

static Outcome decide_forest(const Network *network, const Forest *forest, Index *assignment) {
    return network->objective.kind == OBJECTIVE_NONE
               ? forest_solve(network, forest, tt2_solve, NULL, assignment)
               : forest_optimise(network, forest, assignment);
}

static void post_solution(void *context, const Index *assignment, int64_t cost) {
    (void)cost;
    const Subproblem *const subproblem = context;
    best_known_post_solution(&subproblem->problem->best, subproblem->number, &subproblem->component,
                             assignment, false);
}

static void post_bound(void *context, int64_t bound) {
    const Subproblem *const subproblem = context;
    best_known_post_bound(&subproblem->problem->best, subproblem->number, bound);
}

static void subproblem_free(Subproblem *subproblem) {
    portfolio_free(subproblem->portfolio);
    task_free(&subproblem->task);
    component_free(&subproblem->component);
    free(subproblem);
}

static Outcome open_search(Subproblem *subproblem, const Index *start) {
    Component *const component = &subproblem->component;
    Task *const task = &subproblem->task;
    if (!task_init(task, &component->network, &component->structure, &component->arcs,
                   subproblem->problem->settings))
        return OUTCOME_NO_MEMORY;
    task->improve = improve_within;
    subproblem->problem->work += WORK_PER_PLACE * task->size;
    if (start)
        (void)incumbent_offer(&task->incumbent, start);
    subproblem->portfolio =
        portfolio_new(task, (CostListener){post_solution, post_bound, subproblem});
    return subproblem->portfolio ? OUTCOME_UNKNOWN : OUTCOME_NO_MEMORY;
}

/* Settles a forest at once, and else sets up the search. */
static Outcome subproblem_open(Subproblem *subproblem) {
    Problem *const problem = subproblem->problem;
    Component *const component = &subproblem->component;
    const Network *const network = &component->network;
    if (!component_extract(component, problem->best.components, subproblem->number, true))
        return OUTCOME_NO_MEMORY;
    Index *const own = calloc(network->variables, sizeof *own);
    if (!own)
        return OUTCOME_NO_MEMORY;
    problem->work += WORK_PER_COMPONENT +
                     WORK_PER_PLACE * ((uint64_t)network->variables + network_edges(network));
    if (problem->has_start) {
        component_project(component, problem->best.assignment, own);
        post_solution(subproblem, own, 0);
    }
    Outcome outcome = OUTCOME_SATISFIABLE;
    if (component->structure.cutset_size == 0) {
        outcome = decide_forest(network, &component->structure.forest, own);
        if (outcome == OUTCOME_SATISFIABLE)
            best_known_post_solution(&problem->best, subproblem->number, component, own, true);
    } else if (!problem->has_start || network->objective.kind != OBJECTIVE_NONE) {
        outcome = open_search(subproblem, problem->has_start ? own : NULL);
    }
    free(own);
    return outcome;
}

static Outcome take_turn(Subproblem *subproblem, uint64_t turn) {
    Problem *const problem = subproblem->problem;
    const uint64_t before = portfolio_work(subproblem->portfolio);
    const Outcome outcome =
        portfolio_run(subproblem->portfolio,
                      MIN(turn, problem->most_work - MIN(problem->work, problem->most_work)));
    problem->work += portfolio_work(subproblem->portfolio) - before;
    return outcome;
}

/* Frees the subproblem, or else keeps it among the open ones, for which there is room. */
static Outcome conclude_turn(Subproblem *subproblem, Outcome outcome) {
    if (outcome == OUTCOME_SATISFIABLE)
        post_bound(subproblem, COST_INFINITE);
    if (outcome == OUTCOME_UNKNOWN)
        subproblem->problem->open.items[subproblem->problem->open.count++] = subproblem;
    else
        subproblem_free(subproblem);
    return outcome == OUTCOME_UNKNOWN ? OUTCOME_SATISFIABLE : outcome;
}

/* The smallest come first. Satisfiable here means that none has failed. */
static Outcome take_first_turns(Problem *problem, Pool *pool, uint64_t turn) {
    const Components *const components = problem->best.components;
    uint64_t *const order = pool_alloc(pool, components->count, sizeof *order);
    if (!order)
        return OUTCOME_NO_MEMORY;
    for (uint32_t c = 0; c < components->count; c++)
        order[c] = make_key(bucket_size(&components->members, c), c);
    sort_keys(order, components->count);
    Outcome outcome = OUTCOME_SATISFIABLE;
    for (uint32_t i = 0; i < components->count && outcome == OUTCOME_SATISFIABLE; i++) {
        if (problem->work >= problem->most_work)
            return OUTCOME_UNKNOWN;
        if (!VEC_RESERVE(problem->open, problem->open.count + 1))
            return OUTCOME_NO_MEMORY;
        Subproblem *const subproblem = malloc(sizeof *subproblem);
        if (!subproblem)
            return OUTCOME_NO_MEMORY;
        *subproblem = (Subproblem){problem, key_low(order[i])};
        outcome = subproblem_open(subproblem);
        if (problem->root && i + 1 == components->count && !subproblem->component.borrowed)
            root_free(problem->root);
        if (outcome == OUTCOME_UNKNOWN)
            outcome = take_turn(subproblem, turn);
        outcome = conclude_turn(subproblem, outcome);
    }
    return outcome;
}

/* A component that has a solution waits for as long as another has none. */
static Outcome take_turns(Problem *problem, uint64_t turn) {
    BestKnown *const best = &problem->best;
    const uint64_t length = best->components->count == 1 ? UINT64_MAX : turn;
    const size_t count = problem->open.count;
    Outcome outcome = problem->work < problem->most_work ? OUTCOME_SATISFIABLE : OUTCOME_UNKNOWN;
    problem->open.count = 0;
    for (size_t i = 0; i < count; i++) {
        Subproblem *const subproblem = problem->open.items[i];
        const bool can_wait = best->unsolved > 0 && best->cost[subproblem->number] < COST_INFINITE;
        if (outcome != OUTCOME_SATISFIABLE || best_known_is_content(best, subproblem->number))
            subproblem_free(subproblem);
        else if (can_wait)
            outcome = conclude_turn(subproblem, OUTCOME_UNKNOWN);
        else
            outcome = conclude_turn(subproblem, take_turn(subproblem, length));
    }
    return outcome;
}

/* Hard components take turns, since any one of them may be the easy refutation of the whole, or the
 * one that keeps it from having a solution to show. It is unknown if the work runs out. */
static Outcome decide_each(Problem *problem, const Components *components, Index *assignment) {
    Pool pool = {0};
    uint64_t turn = parameters.first_component_turn;
    Outcome outcome =
        best_known_init(&problem->best, &pool, components, problem->settings->costs, assignment)
            ? take_first_turns(problem, &pool, turn)
            : OUTCOME_NO_MEMORY;
    for (; problem->open.count > 0 && outcome == OUTCOME_SATISFIABLE;
         turn = MIN(2 * turn, parameters.longest_component_turn))
        outcome = take_turns(problem, turn);
    while (problem->open.count > 0)
        subproblem_free(problem->open.items[--problem->open.count]);
    VEC_FREE(problem->open);
    pool_release(&pool);
    return outcome;
}

static Outcome improve_within(Subtask *subtask) {
    Components components;
    Problem problem = {
        .settings = subtask->settings, .has_start = subtask->is_solved, .most_work = subtask->work};
    const Outcome outcome =
        components_within(&components, subtask->network, subtask->structure, subtask->store, NULL)
            ? decide_each(&problem, &components, subtask->solution)
            : OUTCOME_NO_MEMORY;
    components_free(&components);
    subtask->work = problem.work;
    subtask->is_solved |= outcome != OUTCOME_NO_MEMORY && problem.best.unsolved == 0;
    return outcome;
}

/* Looks briefly for a solution that keeps the hints, and is unknown if it finds none. */
static Outcome complete_hints(const Network *network, const Structure *structure,
                              const Settings *settings, Index *assignment) {
    Start start;
    Settings silent = *settings;
    silent.costs = NULL;
    silent.audit = NULL;
    Subtask subtask = {network, structure, &start.propagator.store, &silent,
                       parameters.start_work +
                           (uint64_t)parameters.start_setups * WORK_PER_PLACE *
                               ((uint64_t)network->variables + network_edges(network))};
    subtask.solution = assignment;
    Outcome outcome = start_narrow(&start, network, structure);
    if (outcome == OUTCOME_UNKNOWN && improve_within(&subtask) == OUTCOME_NO_MEMORY)
        outcome = OUTCOME_NO_MEMORY;
    start_free(&start);
    if (settings->start)
        settings->start->take(settings->start->context, subtask.is_solved ? assignment : NULL);
    if (subtask.is_solved && network->objective.kind != OBJECTIVE_NONE && settings->costs)
        settings->costs->improve(settings->costs->context, assignment,
                                 network_cost(network, assignment));
    return subtask.is_solved ? OUTCOME_SATISFIABLE : outcome;
}

/* Satisfiable only if the hints give the answer. A solution that can be bettered is the start. */
static Outcome begin(Problem *problem, const Network *network, const Structure *structure,
                     Index *assignment) {
    if (!network->hints)
        return OUTCOME_UNKNOWN;
    const Outcome outcome = complete_hints(network, structure, problem->settings, assignment);
    problem->has_start = outcome == OUTCOME_SATISFIABLE;
    return problem->has_start && network->objective.kind != OBJECTIVE_NONE ? OUTCOME_UNKNOWN
                                                                           : outcome;
}

static Outcome find_components(Components *components, const Network *network,
                               const Structure *structure, const Settings *settings) {
    const Outcome outcome = components_find(components, network, structure);
    if (network->witness && settings->audit && outcome != OUTCOME_NO_MEMORY)
        settings->audit->witnessed(outcome == OUTCOME_UNKNOWN &&
                                       store_allows(components->store, network->witness),
                                   "the first propagation");
    return outcome;
}

Outcome decide_components(Components *components, const Network *network,
                          const Structure *structure, const Settings *settings, Index *assignment) {
    Problem problem = {.settings = settings, .most_work = UINT64_MAX};
    Outcome outcome = find_components(components, network, structure, settings);
    if (outcome == OUTCOME_UNKNOWN)
        outcome = begin(&problem, network, structure, assignment);
    return outcome == OUTCOME_UNKNOWN ? decide_each(&problem, components, assignment) : outcome;
}

static Outcome decide_acyclic(const Network *network, const Structure *structure,
                              const CostListener *costs, Index *assignment) {
    const Outcome outcome = network_is_void(network)
                                ? OUTCOME_UNSATISFIABLE
                                : decide_forest(network, &structure->forest, assignment);
    if (outcome == OUTCOME_SATISFIABLE && network->objective.kind != OBJECTIVE_NONE && costs) {
        const int64_t cost = network_cost(network, assignment);
        costs->bound(costs->context, cost);
        costs->improve(costs->context, assignment, cost);
    }
    return outcome;
}

Outcome decide_within_work(const Network *network, const Structure *structure,
                           const Settings *settings, uint64_t *work, Index *assignment) {
    Problem problem = {.settings = settings, .most_work = *work};
    Outcome outcome = begin(&problem, network, structure, assignment);
    if (outcome == OUTCOME_UNKNOWN && structure->cutset_size == 0) {
        outcome = decide_acyclic(network, structure, settings->costs, assignment);
    } else if (outcome == OUTCOME_UNKNOWN) {
        Components components;
        problem.root = &components.root;
        outcome = find_components(&components, network, structure, settings);
        if (outcome == OUTCOME_UNKNOWN)
            outcome = decide_each(&problem, &components, assignment);
        components_free(&components);
    }
    *work = problem.work;
    return outcome;
}

Outcome decide_network(const Network *network, const Structure *structure, const Settings *settings,
                       Index *assignment) {
    return decide_within_work(network, structure, settings, &(uint64_t){UINT64_MAX}, assignment);
}
