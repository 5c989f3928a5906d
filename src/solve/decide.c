#include "solve/decide.h"

#include "solve/ledger.h"
#include "solve/portfolio.h"
#include "tree/optimum.h"
#include "tree/tt2.h"

/* Hard components take turns, since any one of them may be the easy refutation of the whole, or the
 * one that keeps it from having a solution to show. */
enum { FIRST_TURN = 2000000, LONGEST_TURN = 200000000 };

/* A component that is open. It keeps its engines, and all that they have learned, between turns. */
typedef struct Attempt {
    Ledger *ledger;
    uint32_t number;
    Component component;
    Task task;
    Portfolio *portfolio;
} Attempt;

typedef VEC(Attempt *) Attempts;

static Outcome decide_forest(const Network *network, const Forest *forest, Index *assignment) {
    return network->objective.kind == OBJECTIVE_NONE
               ? forest_solve(network, forest, tt2_solve, NULL, assignment)
               : forest_optimise(network, forest, assignment);
}

static void post_solution(void *context, const Index *assignment, int64_t cost) {
    (void)cost;
    const Attempt *const attempt = context;
    ledger_post_solution(attempt->ledger, attempt->number, &attempt->component, assignment);
}

static void post_bound(void *context, int64_t bound) {
    const Attempt *const attempt = context;
    ledger_post_bound(attempt->ledger, attempt->number, bound);
}

static void attempt_free(Attempt *attempt) {
    portfolio_free(attempt->portfolio);
    task_free(&attempt->task);
    component_free(&attempt->component);
    free(attempt);
}

/* Settles a forest at once, and else sets up the search. */
static Outcome attempt_open(Attempt *attempt, const Settings *settings) {
    Component *const component = &attempt->component;
    if (!component_extract(component, attempt->ledger->components, attempt->number, true))
        return OUTCOME_NO_MEMORY;
    if (component->structure.cutset_size > 0) {
        if (task_init(&attempt->task, &component->network, &component->structure, &component->arcs,
                      settings))
            attempt->portfolio =
                portfolio_new(&attempt->task, (CostListener){post_solution, post_bound, attempt});
        return attempt->portfolio ? OUTCOME_UNKNOWN : OUTCOME_NO_MEMORY;
    }
    Index *const own = calloc(component->size, sizeof *own);
    const Outcome outcome =
        own ? decide_forest(&component->network, &component->structure.forest, own)
            : OUTCOME_NO_MEMORY;
    if (outcome == OUTCOME_SATISFIABLE)
        post_solution(attempt, own, 0);
    free(own);
    return outcome;
}

/* Frees the attempt, or else keeps it among the open ones, for which there is room. */
static Outcome conclude_turn(Attempts *open, Attempt *attempt, Outcome outcome) {
    if (outcome == OUTCOME_SATISFIABLE)
        post_bound(attempt, COST_INFINITE);
    if (outcome == OUTCOME_UNKNOWN)
        open->items[open->count++] = attempt;
    else
        attempt_free(attempt);
    return outcome == OUTCOME_UNKNOWN ? OUTCOME_SATISFIABLE : outcome;
}

/* The smallest come first. Satisfiable here means that none has failed. */
static Outcome take_first_turns(Ledger *ledger, Pool *pool, const Settings *settings,
                                Attempts *open) {
    const Components *const components = ledger->components;
    uint64_t *const order = pool_alloc(pool, components->count, sizeof *order);
    if (!order)
        return OUTCOME_NO_MEMORY;
    for (uint32_t c = 0; c < components->count; c++)
        order[c] = make_key(bucket_size(&components->members, c), c);
    sort_keys(order, components->count);
    Outcome outcome = OUTCOME_SATISFIABLE;
    for (uint32_t i = 0; i < components->count && outcome == OUTCOME_SATISFIABLE; i++) {
        Attempt *const attempt =
            VEC_RESERVE(*open, open->count + 1) ? calloc(1, sizeof *attempt) : NULL;
        if (!attempt)
            return OUTCOME_NO_MEMORY;
        *attempt = (Attempt){ledger, (uint32_t)order[i]};
        outcome = attempt_open(attempt, settings);
        if (outcome == OUTCOME_UNKNOWN)
            outcome = portfolio_run(attempt->portfolio,
                                    settings->impatient ? 10 * IMPATIENT_TURN : FIRST_TURN);
        outcome = conclude_turn(open, attempt, outcome);
    }
    return outcome;
}

static Outcome take_turns(Ledger *ledger, Attempts *open, uint64_t turn) {
    const size_t count = open->count;
    Outcome outcome = OUTCOME_SATISFIABLE;
    open->count = 0;
    for (size_t i = 0; i < count; i++) {
        Attempt *const attempt = open->items[i];
        const bool can_wait = ledger->unsolved > 0 && ledger->cost[attempt->number] < COST_INFINITE;
        if (outcome != OUTCOME_SATISFIABLE || ledger_is_content(ledger, attempt->number))
            attempt_free(attempt);
        else
            outcome = conclude_turn(
                open, attempt,
                can_wait ? OUTCOME_UNKNOWN
                         : portfolio_run(attempt->portfolio,
                                         count == 1 && ledger->components->count == 1 ? UINT64_MAX
                                                                                      : turn));
    }
    return outcome;
}

static Outcome decide_each(const Components *components, const Settings *settings,
                           Index *assignment) {
    Pool pool = {0};
    Ledger ledger;
    Attempts open = {0};
    Outcome outcome = ledger_init(&ledger, &pool, components, settings->costs, assignment)
                          ? take_first_turns(&ledger, &pool, settings, &open)
                          : OUTCOME_NO_MEMORY;
    for (uint64_t turn = settings->impatient ? 10 * IMPATIENT_TURN : FIRST_TURN;
         open.count > 0 && outcome == OUTCOME_SATISFIABLE; turn = MIN(2 * turn, LONGEST_TURN))
        outcome = take_turns(&ledger, &open, turn);
    while (open.count > 0)
        attempt_free(open.items[--open.count]);
    VEC_FREE(open);
    pool_release(&pool);
    return outcome;
}

Outcome decide_components(Components *components, const Network *network,
                          const Structure *structure, const Settings *settings, Index *assignment) {
    const Outcome outcome = components_find(components, network, structure);
    if (network->witness && settings->audit && outcome != OUTCOME_NO_MEMORY)
        settings->audit->witnessed(
            outcome == OUTCOME_UNKNOWN &&
                store_allows(components->store, network->witness),
            "the first propagation");
    return outcome == OUTCOME_UNKNOWN ? decide_each(components, settings, assignment) : outcome;
}

Outcome decide_network(const Network *network, const Structure *structure, const Settings *settings,
                       Index *assignment) {
    if (structure->cutset_size == 0) {
        const Outcome outcome = network_is_void(network)
                                    ? OUTCOME_UNSATISFIABLE
                                    : decide_forest(network, &structure->forest, assignment);
        if (outcome == OUTCOME_SATISFIABLE && network->objective.kind != OBJECTIVE_NONE &&
            settings->costs) {
            const int64_t cost = network_cost(network, assignment);
            settings->costs->improve(settings->costs->context, assignment, cost);
            settings->costs->bound(settings->costs->context, cost);
        }
        return outcome;
    }
    Components components;
    const Outcome outcome =
        decide_components(&components, network, structure, settings, assignment);
    components_free(&components);
    return outcome;
}
