#include "solve/decide.h"

#include "solve/ledger.h"
#include "solve/portfolio.h"
#include "solve/start.h"
#include "tree/optimum.h"
#include "tree/tt2.h"

/* Hard components take turns, since any one of them may be the easy refutation of the whole, or the
 * one that keeps it from having a solution to show. */
enum { FIRST_TURN = 2000000, LONGEST_TURN = 200000000 };

/* What it takes to extract a component and set it up. */
enum { WORK_PER_COMPONENT = 10000, WORK_PER_PLACE = 60 };

/* Completing the hints may take this, and as much as setting up several engines. */
enum { START_WORK = 200000000, START_WORK_PER_PLACE = 20 * WORK_PER_PLACE };

/* All the components of one network. */
typedef struct Campaign {
    Ledger ledger;
    const Settings *settings;
    bool has_start; /* The ledger's assignment is a solution from the first. */
    uint64_t work, most_work;
    VEC(struct Attempt *) open;
} Campaign;

/* A component that is open. It keeps its engines, and all that they have learned, between turns. */
typedef struct Attempt {
    Campaign *campaign;
    uint32_t number;
    Component component;
    Task task;
    Portfolio *portfolio;
} Attempt;

static Improver improve_within;

static Outcome decide_forest(const Network *network, const Forest *forest, Index *assignment) {
    return network->objective.kind == OBJECTIVE_NONE
               ? forest_solve(network, forest, tt2_solve, NULL, assignment)
               : forest_optimise(network, forest, assignment);
}

static void post_solution(void *context, const Index *assignment, int64_t cost) {
    (void)cost;
    const Attempt *const attempt = context;
    ledger_post_solution(&attempt->campaign->ledger, attempt->number, &attempt->component,
                         assignment);
}

static void post_bound(void *context, int64_t bound) {
    const Attempt *const attempt = context;
    ledger_post_bound(&attempt->campaign->ledger, attempt->number, bound);
}

static void attempt_free(Attempt *attempt) {
    portfolio_free(attempt->portfolio);
    task_free(&attempt->task);
    component_free(&attempt->component);
    free(attempt);
}

static Outcome open_search(Attempt *attempt, const Index *start) {
    Component *const component = &attempt->component;
    Task *const task = &attempt->task;
    if (!task_init(task, &component->network, &component->structure, &component->arcs,
                   attempt->campaign->settings))
        return OUTCOME_NO_MEMORY;
    task->improve = improve_within;
    attempt->campaign->work += WORK_PER_PLACE * task->size;
    if (start)
        (void)incumbent_offer(&task->incumbent, start);
    attempt->portfolio = portfolio_new(task, (CostListener){post_solution, post_bound, attempt});
    return attempt->portfolio ? OUTCOME_UNKNOWN : OUTCOME_NO_MEMORY;
}

/* Settles a forest at once, and else sets up the search. */
static Outcome attempt_open(Attempt *attempt) {
    Campaign *const campaign = attempt->campaign;
    Component *const component = &attempt->component;
    const Network *const network = &component->network;
    Index *const own =
        component_extract(component, campaign->ledger.components, attempt->number, true)
            ? calloc(network->variables, sizeof *own)
            : NULL;
    if (!own)
        return OUTCOME_NO_MEMORY;
    campaign->work += WORK_PER_COMPONENT +
                      WORK_PER_PLACE * ((uint64_t)network->variables + network_edges(network));
    if (campaign->has_start) {
        component_project(component, campaign->ledger.assignment, own);
        post_solution(attempt, own, 0);
    }
    Outcome outcome = OUTCOME_SATISFIABLE;
    if (component->structure.cutset_size == 0) {
        outcome = decide_forest(network, &component->structure.forest, own);
        if (outcome == OUTCOME_SATISFIABLE)
            post_solution(attempt, own, 0);
    } else if (!campaign->has_start || network->objective.kind != OBJECTIVE_NONE) {
        outcome = open_search(attempt, campaign->has_start ? own : NULL);
    }
    free(own);
    return outcome;
}

static Outcome take_turn(Attempt *attempt, uint64_t turn) {
    Campaign *const campaign = attempt->campaign;
    const uint64_t before = portfolio_work(attempt->portfolio);
    const Outcome outcome =
        portfolio_run(attempt->portfolio,
                      MIN(turn, campaign->most_work - MIN(campaign->work, campaign->most_work)));
    campaign->work += portfolio_work(attempt->portfolio) - before;
    return outcome;
}

/* Frees the attempt, or else keeps it among the open ones, for which there is room. */
static Outcome conclude_turn(Attempt *attempt, Outcome outcome) {
    if (outcome == OUTCOME_SATISFIABLE)
        post_bound(attempt, COST_INFINITE);
    if (outcome == OUTCOME_UNKNOWN)
        attempt->campaign->open.items[attempt->campaign->open.count++] = attempt;
    else
        attempt_free(attempt);
    return outcome == OUTCOME_UNKNOWN ? OUTCOME_SATISFIABLE : outcome;
}

/* The smallest come first. Satisfiable here means that none has failed. */
static Outcome take_first_turns(Campaign *campaign, Pool *pool, uint64_t turn) {
    const Components *const components = campaign->ledger.components;
    uint64_t *const order = pool_alloc(pool, components->count, sizeof *order);
    if (!order)
        return OUTCOME_NO_MEMORY;
    for (uint32_t c = 0; c < components->count; c++)
        order[c] = make_key(bucket_size(&components->members, c), c);
    sort_keys(order, components->count);
    Outcome outcome = OUTCOME_SATISFIABLE;
    for (uint32_t i = 0; i < components->count && outcome == OUTCOME_SATISFIABLE; i++) {
        if (campaign->work >= campaign->most_work)
            return OUTCOME_UNKNOWN;
        Attempt *const attempt = VEC_RESERVE(campaign->open, campaign->open.count + 1)
                                     ? calloc(1, sizeof *attempt)
                                     : NULL;
        if (!attempt)
            return OUTCOME_NO_MEMORY;
        *attempt = (Attempt){campaign, (uint32_t)order[i]};
        outcome = attempt_open(attempt);
        outcome =
            conclude_turn(attempt, outcome == OUTCOME_UNKNOWN ? take_turn(attempt, turn) : outcome);
    }
    return outcome;
}

static Outcome take_turns(Campaign *campaign, uint64_t turn) {
    Ledger *const ledger = &campaign->ledger;
    const size_t count = campaign->open.count;
    Outcome outcome = campaign->work < campaign->most_work ? OUTCOME_SATISFIABLE : OUTCOME_UNKNOWN;
    campaign->open.count = 0;
    for (size_t i = 0; i < count; i++) {
        Attempt *const attempt = campaign->open.items[i];
        const bool can_wait = ledger->unsolved > 0 && ledger->cost[attempt->number] < COST_INFINITE;
        if (outcome != OUTCOME_SATISFIABLE || ledger_is_content(ledger, attempt->number))
            attempt_free(attempt);
        else
            outcome = conclude_turn(
                attempt,
                can_wait ? OUTCOME_UNKNOWN
                         : take_turn(attempt, ledger->components->count == 1 ? UINT64_MAX : turn));
    }
    return outcome;
}

/* It is unknown if the work runs out. */
static Outcome decide_each(Campaign *campaign, const Components *components, Index *assignment) {
    Pool pool = {0};
    uint64_t turn = campaign->settings->impatient ? 10 * IMPATIENT_TURN : FIRST_TURN;
    Outcome outcome =
        ledger_init(&campaign->ledger, &pool, components, campaign->settings->costs, assignment)
            ? take_first_turns(campaign, &pool, turn)
            : OUTCOME_NO_MEMORY;
    for (; campaign->open.count > 0 && outcome == OUTCOME_SATISFIABLE;
         turn = MIN(2 * turn, LONGEST_TURN))
        outcome = take_turns(campaign, turn);
    while (campaign->open.count > 0)
        attempt_free(campaign->open.items[--campaign->open.count]);
    VEC_FREE(campaign->open);
    pool_release(&pool);
    return outcome;
}

static Outcome improve_within(Subtask *subtask) {
    Components components;
    Campaign campaign = {
        .settings = subtask->settings, .has_start = subtask->is_solved, .most_work = subtask->work};
    const Outcome outcome =
        components_within(&components, subtask->network, subtask->structure, subtask->store, NULL)
            ? decide_each(&campaign, &components, subtask->solution)
            : OUTCOME_NO_MEMORY;
    components_free(&components);
    subtask->work = campaign.work;
    subtask->is_solved |= outcome != OUTCOME_NO_MEMORY && campaign.ledger.unsolved == 0;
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
                       START_WORK + START_WORK_PER_PLACE *
                                        ((uint64_t)network->variables + network_edges(network))};
    subtask.solution = assignment;
    Outcome outcome = start_narrow(&start, network, structure);
    if (outcome == OUTCOME_UNKNOWN && improve_within(&subtask) == OUTCOME_NO_MEMORY)
        outcome = OUTCOME_NO_MEMORY;
    start_free(&start);
    if (subtask.is_solved && network->objective.kind != OBJECTIVE_NONE && settings->costs)
        settings->costs->improve(settings->costs->context, assignment,
                                 network_cost(network, assignment));
    return subtask.is_solved ? OUTCOME_SATISFIABLE : outcome;
}

/* Satisfiable only if the hints give the answer. A solution that can be bettered is the start. */
static Outcome begin(Campaign *campaign, const Network *network, const Structure *structure,
                     Index *assignment) {
    if (!network->hints)
        return OUTCOME_UNKNOWN;
    const Outcome outcome = complete_hints(network, structure, campaign->settings, assignment);
    campaign->has_start = outcome == OUTCOME_SATISFIABLE;
    return campaign->has_start && network->objective.kind != OBJECTIVE_NONE ? OUTCOME_UNKNOWN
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
    Campaign campaign = {.settings = settings, .most_work = UINT64_MAX};
    Outcome outcome = find_components(components, network, structure, settings);
    if (outcome == OUTCOME_UNKNOWN)
        outcome = begin(&campaign, network, structure, assignment);
    return outcome == OUTCOME_UNKNOWN ? decide_each(&campaign, components, assignment) : outcome;
}

static Outcome decide_acyclic(const Network *network, const Structure *structure,
                              const CostListener *costs, Index *assignment) {
    const Outcome outcome = network_is_void(network)
                                ? OUTCOME_UNSATISFIABLE
                                : decide_forest(network, &structure->forest, assignment);
    if (outcome == OUTCOME_SATISFIABLE && network->objective.kind != OBJECTIVE_NONE && costs) {
        const int64_t cost = network_cost(network, assignment);
        costs->improve(costs->context, assignment, cost);
        costs->bound(costs->context, cost);
    }
    return outcome;
}

Outcome decide_within_work(const Network *network, const Structure *structure,
                           const Settings *settings, uint64_t *work, Index *assignment) {
    Campaign campaign = {.settings = settings, .most_work = *work};
    Outcome outcome = begin(&campaign, network, structure, assignment);
    if (outcome == OUTCOME_UNKNOWN && structure->cutset_size == 0) {
        outcome = decide_acyclic(network, structure, settings->costs, assignment);
    } else if (outcome == OUTCOME_UNKNOWN) {
        Components components;
        outcome = find_components(&components, network, structure, settings);
        if (outcome == OUTCOME_UNKNOWN)
            outcome = decide_each(&campaign, &components, assignment);
        components_free(&components);
    }
    *work = campaign.work;
    return outcome;
}

Outcome decide_network(const Network *network, const Structure *structure, const Settings *settings,
                       Index *assignment) {
    return decide_within_work(network, structure, settings, &(uint64_t){UINT64_MAX}, assignment);
}
