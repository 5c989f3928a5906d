#include "engines/engines.h"

#include "engines/relaxation/branching.h"
#include "engines/relaxation/rins.h"
#include "learn/assume.h"
#include "learn/branch.h"
#include "learn/upkeep.h"
#include "lp/aggregation.h"
#include "lp/cuts.h"
#include "lp/find_tours.h"
#include "lp/linearise.h"
#include "lp/pricing.h"
#include "lp/subgradient.h"
#include "propagate/backoff.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

#include <math.h>

enum { LOADING_WORK = 5000000 }; /* The library takes some milliseconds to load. */

/* How the point stands to the learner's bounds. */
typedef enum PointState {
    POINT_STALE,   /* It must be solved for. */
    POINT_OPTIMAL, /* It is optimal within the bounds of this level, or of an earlier one. */
    POINT_FOLLOWED /* It is whole, or of no use, so the learner decides until its next conflict. */
} PointState;

/* What the search does from one restart to the next. */
typedef enum RunKind { RUN_DIVE, RUN_RINS, RUN_TREE, RUN_KINDS } RunKind;

typedef struct Relaxation {
    Learner learner;
    Tours tours;
    Lp lp;
    Working working;
    Aggregations aggregations;
    Branching branching;
    Rins rins;
    PointState point;
    Index *steering;
    Indices taken; /* the values that the followed point takes, and that are yet to be decided */
    uint64_t steps_before; /* the simplex's steps when it last finished */
    uint32_t rounds, stalled;
    double cost_before; /* at the round before */
    Backoff cutting;    /* for the cuts below the root */
    Backoff probing;    /* for the cuts that the learner gives */
    uint32_t probings;  /* the rounds of probing in this visit to the root */
    double cost_at_probing;
    uint32_t runs, dives;
    RunKind run;
    double spent[RUN_KINDS]; /* the work of each kind */
    double work_to_gain;     /* all of that, when its bound last rose */
    int64_t found;           /* the cost of its latest solution */
    uint64_t next_restart;
    int64_t first_bound, own_bound; /* Propagation showed the first, and the program the second. */
    bool wants_rins;                /* This run is to draw one, once the root is solved. */
    bool is_tour;                   /* The point is whole, and no cut of a tour removes it. */
    bool has_cut;                   /* The round before added cuts. */
    bool has_solved;                /* The last turn ended at a solution. */
    bool has_rough_bound;
    bool is_rooted; /* The program has been solved at the root. */
} Relaxation;

static uint32_t separate(Relaxation *relaxation, bool at_root) {
    Lp *const lp = &relaxation->lp;
    Tours *const tours = &relaxation->tours;
    uint32_t cuts = cut_tours(lp, tours);
    if (tours->are_all_costs)
        return cuts;
    cuts += at_root && !point_is_whole(lp) ? cut_rows(&relaxation->working) : 0;
    cuts += at_root && tours->recovered ? cut_energies(lp, &tours->recovered->shop) : 0;
    cuts += cut_paths(lp);
    return cuts + cut_primitives(lp);
}

/* Takes in rows that the point breaks, or else cuts, for as long as that raises the cost. Tells
 * whether the simplex has more. */
static bool grow(Relaxation *relaxation) {
    const bool at_root = relaxation->learner.propagator.clauses.level == 0;
    const bool is_first = at_root && !relaxation->is_rooted;
    const double cost = relaxation->working.cost;
    const bool gained = relaxation->rounds == 0 || cost > relaxation->cost_before + LEAST_DEPTH;
    if (relaxation->has_cut)
        backoff_note(&relaxation->cutting, gained);
    relaxation->has_cut = false;
    relaxation->stalled = gained ? 0 : relaxation->stalled + 1;
    relaxation->cost_before = cost;
    if (relaxation->rounds++ >= (at_root ? parameters.root_rounds : parameters.node_rounds) ||
        relaxation->stalled >=
            (is_first ? parameters.first_stalled_rounds : parameters.stalled_rounds))
        return false;
    if (working_enlarge(&relaxation->working))
        return true;
    if (!at_root && !backoff_is_due(&relaxation->cutting))
        return false;
    relaxation->has_cut =
        separate(relaxation, at_root) > 0 && working_enlarge(&relaxation->working);
    if (!relaxation->has_cut)
        backoff_note(&relaxation->cutting, false);
    return relaxation->has_cut;
}

static void follow_point(Relaxation *relaxation) {
    Learner *const learner = &relaxation->learner;
    const uint32_t variables = learner->task->network->variables;
    for (uint32_t x = 0; x < variables; x++)
        relaxation->steering[x] = learner->guide.index ? learner->guide.index[x] : NO_PREFERENCE;
    point_to_indices(&relaxation->lp, relaxation->steering);
    list_taken_values(&relaxation->lp, &relaxation->taken);
    relaxation->lp.work += 2 * (uint64_t)variables + 10 * relaxation->lp.columns.count;
    relaxation->point = POINT_FOLLOWED;
}

static bool aggregate(Relaxation *relaxation, double sign, bool with_costs) {
    const Working *const working = &relaxation->working;
    return aggregations_add(
        &relaxation->aggregations, &relaxation->lp,
        (Multipliers){&working->multipliers, working->rows.items, sign, with_costs});
}

/* Once, if the simplex is slow to finish the root. */
static void bound_roughly(Relaxation *relaxation) {
    Lp *const lp = &relaxation->lp;
    const Working *const working = &relaxation->working;
    if (relaxation->is_rooted || relaxation->has_rough_bound || lp->cost_row == NONE ||
        !pass_is_on(PASS_SUBGRADIENT) ||
        (working->steps - relaxation->steps_before) * working->step_work <
            parameters.slow_simplex_work)
        return;
    Reals multipliers = {0};
    find_multipliers(lp, &multipliers);
    pass_count(PASS_SUBGRADIENT, aggregations_add(&relaxation->aggregations, lp,
                                                  (Multipliers){&multipliers, NULL, 1, true}));
    relaxation->has_rough_bound = true;
    VEC_FREE(multipliers);
}

/* Solves for a while, and hands over what that shows. */
static void solve_node(Relaxation *relaxation) {
    Working *const working = &relaxation->working;

    uint64_t *const counts = relaxation->learner.counts;
    const uint64_t before = working->steps;
    const uint64_t steps =
        parameters.simplex_steps + MIN(working->steps - relaxation->steps_before,
                                       parameters.simplex_work / MAX(working->step_work, 1));
    const SimplexStatus status = working_solve(working, (uint32_t)MIN(steps, INT32_MAX));
    counts[STAT_SIMPLEX_STEPS] += working->steps - before;
    counts[STAT_SIMPLEX_FAILURES] += status == SIMPLEX_LOST;
    relaxation->point = POINT_STALE;
    relaxation->is_tour = false;
    if (status == SIMPLEX_UNFINISHED && working->steps > before) {
        bound_roughly(relaxation);
        return;
    }
    relaxation->steps_before = working->steps;
    if (status != SIMPLEX_INFEASIBLE && status != SIMPLEX_LOST && price_by_multipliers(working))
        return;
    if (status != SIMPLEX_OPTIMAL) {
        const bool has_pruned = status == SIMPLEX_INFEASIBLE ? aggregate(relaxation, -1, false) ||
                                                                   aggregate(relaxation, 1, false)
                                                             : aggregate(relaxation, 1, true);
        if (has_pruned || !price_by_costs(working))
            follow_point(relaxation);
        return;
    }
    branching_observe(&relaxation->branching, working->cost);
    if (relaxation->learner.guide.index)
        (void)aggregate(relaxation, 1, true);
    if (grow(relaxation))
        return;
    relaxation->rounds = relaxation->stalled = 0;
    relaxation->point = POINT_OPTIMAL;
    relaxation->is_rooted = true;
}

static void forget_point(Relaxation *relaxation) {
    relaxation->point = POINT_STALE;
    relaxation->branching.distance = 0;
    relaxation->rounds = relaxation->stalled = 0;
}

static bool is_diving(const Relaxation *relaxation) {
    return relaxation->run != RUN_TREE && relaxation->rins.held.count == 0;
}

/* Until there is a solution, a tree has no cost to prune by, and gets no longer than a dive. */
static uint64_t conflicts_of_run(const Relaxation *relaxation) {
    const Guide *const guide = &relaxation->learner.guide;
    if (relaxation->wants_rins)
        return parameters.rins_conflicts;
    return is_diving(relaxation) || (guide->index && guide->cost == COST_INFINITE)
               ? parameters.lp_dive_conflicts
               : parameters.lp_tree_conflicts;
}

/* Trees alternate with the search for solutions, for as long as that has its part of the work.
 * The part is small while the best solution is another engine's. */
static RunKind next_run(Relaxation *relaxation) {
    const int64_t cost = relaxation->learner.guide.cost;
    const double *const spent = relaxation->spent;
    const bool is_leading = cost == COST_INFINITE || cost == relaxation->found;
    if (relaxation->run != RUN_TREE ||
        (!is_leading &&
         spent[RUN_DIVE] + spent[RUN_RINS] > parameters.lp_dive_part * spent[RUN_TREE]))
        return RUN_TREE;
    const bool is_due = pass_is_on(PASS_RINS) && ++relaxation->dives % parameters.rins_period == 0;
    return is_due && cost < COST_INFINITE ? RUN_RINS : RUN_DIVE;
}

static void restart(Relaxation *relaxation) {
    Learner *const learner = &relaxation->learner;
    learner_restart(learner, 0);
    (void)learner_follow(learner);
    forget_point(relaxation);
    rins_release(&relaxation->rins, false);
    relaxation->runs++;
    relaxation->run = next_run(relaxation);
    relaxation->wants_rins = relaxation->run == RUN_RINS;
    relaxation->probings = backoff_is_due(&relaxation->probing) ? 0 : parameters.probing_rounds;
    const uint64_t conflicts = conflicts_of_run(relaxation);
    relaxation->next_restart = learner->restarts.conflicts + 1 +
                               conflicts * (1 + relaxation->runs / parameters.lp_runs_per_growth);
}

/* At the root, goes on for as long as the last round has raised the cost. */
static void probe(Relaxation *relaxation) {
    Working *const working = &relaxation->working;
    const bool gained = working->cost > relaxation->cost_at_probing + LEAST_DEPTH;
    const bool is_worth_it =
        (relaxation->probings < 2 || gained) && !point_is_whole(&relaxation->lp);
    if (relaxation->probings == 1)
        backoff_note(&relaxation->probing, gained);
    const uint32_t cuts =
        is_worth_it && !relaxation->tours.are_all_costs && pass_is_on(PASS_PROBING_CUTS)
            ? cut_by_probing(&relaxation->lp)
            : 0;
    pass_count(PASS_PROBING_CUTS, cuts);
    relaxation->cost_at_probing = working->cost;
    relaxation->probings = cuts > 0 ? relaxation->probings + 1 : parameters.probing_rounds;
    if (cuts > 0 && working_enlarge(working))
        forget_point(relaxation);
}

/* Tells whether it took a step. A neighbourhood that is refuted leaves the rest of its run to a
 * larger one. */
static bool hold_rins(Relaxation *relaxation) {
    const Literal held = rins_next(&relaxation->rins, &relaxation->lp);
    if (held == LITERAL_FALSE) {
        rins_release(&relaxation->rins, true);
        relaxation->wants_rins = true;
        learner_backjump(&relaxation->learner, 0);
        forget_point(relaxation);
    } else if (held != NONE) {
        learner_assume(&relaxation->learner, held);
    }
    return held != NONE;
}

/* A whole point may still be no set of routes. */
static void take_whole_point(Relaxation *relaxation) {
    const Literal leg = next_taken_leg(&relaxation->lp, &relaxation->tours);
    if (leg == NONE)
        follow_point(relaxation);
    else if (!relaxation->is_tour && cut_tours(&relaxation->lp, &relaxation->tours) > 0 &&
             working_enlarge(&relaxation->working))
        forget_point(relaxation);
    else
        learner_assume(&relaxation->learner, leg);
    relaxation->is_tour = relaxation->point == POINT_OPTIMAL;
}

static double total_work(const Relaxation *relaxation) {
    return relaxation->spent[RUN_DIVE] + relaxation->spent[RUN_RINS] + relaxation->spent[RUN_TREE];
}

static void note_root_bound(Relaxation *relaxation) {
    const Learner *const learner = &relaxation->learner;
    const int64_t bound = view_low(&learner->propagator.store, learner->task->costs.total);
    if (bound > relaxation->own_bound)
        relaxation->work_to_gain = total_work(relaxation);
    relaxation->own_bound = bound;
}

/* The point's own values come first. A variable that is written in another's has no column to steer
 * it, and a guess at it would contradict them. */
static bool advance_to_point(Relaxation *relaxation, Index *assignment) {
    Learner *const learner = &relaxation->learner;
    while (relaxation->taken.count > 0) {
        const Literal literal = relaxation->taken.items[--relaxation->taken.count];
        if (learner->propagator.clauses.value[literal] == 0) {
            learner_assume(learner, literal);
            return false;
        }
    }
    return learner_advance(learner, assignment);
}

/* At a fixpoint. Tells whether the assignment is a solution. */
static bool advance(Relaxation *relaxation, Index *assignment) {
    Learner *const learner = &relaxation->learner;
    if (hold_rins(relaxation))
        return false;
    if (relaxation->point == POINT_FOLLOWED)
        return advance_to_point(relaxation, assignment);
    if (!working_follow(&relaxation->working) || relaxation->point == POINT_STALE) {
        solve_node(relaxation);
        return false;
    }
    if (learner->guide.index && learner->propagator.clauses.level == 0)
        note_root_bound(relaxation);
    if (learner->propagator.clauses.level == 0 &&
        relaxation->probings < parameters.probing_rounds) {
        probe(relaxation);
        return false;
    }
    if (relaxation->wants_rins && learner->propagator.clauses.level == 0) {
        relaxation->wants_rins = false;
        rins_draw(&relaxation->rins, &relaxation->lp, &relaxation->aggregations);
        pass_count(PASS_RINS, relaxation->rins.held.count > 0);
        return false;
    }
    const Literal decision =
        branching_choose(&relaxation->branching, &relaxation->working, is_diving(relaxation));
    if (decision == NONE)
        take_whole_point(relaxation);
    else
        learner_assume(learner, decision);
    return false;
}

static bool can_go_on(const Relaxation *relaxation) {
    return !relaxation->lp.failed && relaxation->working.simplex.model &&
           relaxation->lp.rows.count > 0;
}

/* Following a better solution goes back to the root. Another engine may find one at every turn, so
 * a dive, or the way to a point, is left to reach its end first. */
static bool is_descending(const Relaxation *relaxation) {
    return !relaxation->has_solved && relaxation->learner.propagator.clauses.level > 0 &&
           (is_diving(relaxation) || relaxation->rins.held.count > 0 ||
            relaxation->point == POINT_FOLLOWED);
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Relaxation *const relaxation = state;
    Learner *const learner = &relaxation->learner;
    Clauses *const clauses = &learner->propagator.clauses;
    bool is_solved = false;
    learner_start_turn(learner);
    if (!is_descending(relaxation) && learner_follow(learner))
        forget_point(relaxation);
    while (!is_solved && learner_may_go_on(learner, *work) && can_go_on(relaxation)) {
        if (!learner_propagate(learner)) {
            forget_point(relaxation);
            continue;
        }
        aggregations_trim(&relaxation->aggregations, learner);
        if (learner->restarts.conflicts >= relaxation->next_restart)
            restart(relaxation);
        else
            is_solved = advance(relaxation, assignment);
        clauses->work += relaxation->lp.work;
        relaxation->spent[relaxation->is_rooted ? relaxation->run : RUN_TREE] +=
            (double)relaxation->lp.work;
        relaxation->lp.work = 0;
    }
    relaxation->has_solved = is_solved;
    if (is_solved && learner->guide.index)
        relaxation->found = network_cost(learner->task->network, assignment);
    clauses->failed |= relaxation->lp.failed || relaxation->working.simplex.lacks_memory;
    return learner_end_turn(learner, work, is_solved);
}

/* A tree grows so fast with the gap that only a bound which closes most of it counts, and less the
 * longer it has stood still. Propagation can leave a first bound so poor that its gap means
 * nothing. Before there is a solution, the dives meet equations that no other search does. */
static Report report(const void *state) {
    const Relaxation *const relaxation = state;
    const Task *const task = relaxation->learner.task;
    const double cost = (double)incumbent_cost(&task->incumbent);
    const double gap = cost - (double)relaxation->own_bound - (double)task->cost_step;
    const double first_gap = MAX(MIN(cost - (double)relaxation->first_bound, 2 * fabs(cost)), 1);
    double closed = MIN(MAX(1 - gap / first_gap, 0), 1);
    for (uint32_t squarings = 0; squarings < parameters.share_tightness; squarings++)
        closed *= closed;
    closed *= (relaxation->work_to_gain + parameters.share_patience) /
              (total_work(relaxation) + parameters.share_patience);
    if (incumbent_cost(&task->incumbent) == COST_INFINITE)
        closed = task->costs.kind == OBJECTIVE_NONE ? 0 : closed_by_luck(1);
    return (Report){.retired = !can_go_on(relaxation),
                    .starts_afresh = learner_is_overgrown(&relaxation->learner),
                    .closed = relaxation->is_rooted ? closed : 0};
}

/* Whether it has sums, clauses and allDifferents alone, but for an edge from each choice to its
 * price. */
static bool is_linear_in_values(const Task *task) {
    return task->costs.kind == OBJECTIVE_SUM && network_edges(task->network) > 0 &&
           2 * network_edges(task->network) <= task->network->variables &&
           (task->kinds & ~(1U << PRIMITIVE_LINEAR | 1U << PRIMITIVE_CLAUSE |
                            1U << PRIMITIVE_ALL_DIFFERENT)) == 0;
}

/* With no costs, a counting argument shows soon and at the root, or not at all. */
static Prior prior(const Task *task) {
    if (task->costs.kind == OBJECTIVE_NONE)
        return PRIOR_WORST;
    if (task->is_linear)
        return PRIOR_BEST;
    return task_has(task, PRIMITIVE_CIRCUIT) || is_linear_in_values(task) ? PRIOR_GOOD : PRIOR_FAIR;
}

static void release(void *state) {
    Relaxation *const relaxation = state;
    VEC_FREE(relaxation->taken);
    rins_free(&relaxation->rins);
    branching_free(&relaxation->branching);
    aggregations_free(&relaxation->aggregations, &relaxation->learner);
    working_free(&relaxation->working);
    lp_free(&relaxation->lp);
    tours_free(&relaxation->tours);
    learner_free(&relaxation->learner);
}

static bool open_program(Relaxation *relaxation) {
    Learner *const learner = &relaxation->learner;
    if (!lp_init(&relaxation->lp, learner))
        return false;
    if (learner->guide.index)
        relaxation->own_bound = relaxation->first_bound =
            view_low(&learner->propagator.store, learner->task->costs.total);
    linearise(&relaxation->lp, &relaxation->tours);
    relaxation->working = (Working){&relaxation->lp, simplex_new()};
    learner->counts[STAT_SIMPLEX_FAILURES] += !relaxation->working.simplex.model;
    learner->steering = POOL_ARRAY(&learner->propagator.store.pool, relaxation->steering,
                                   learner->task->network->variables);
    return learner->steering && !relaxation->lp.failed;
}

/* Its learner is its own, since the aggregations are among the reasons there. */
static bool init(void *state, Task *task, EngineCopy copy) {
    Relaxation *const relaxation = state;
    Learner *const learner = &relaxation->learner;
    relaxation->next_restart = parameters.lp_dive_conflicts;
    relaxation->tours.task = task;
    return learner_init(learner, task, copy.seed, &(Extension){tours_encode, &relaxation->tours}) &&
           linears_make_room(&learner->propagator.linears, MOST_AGGREGATIONS) &&
           (!learner_settle_root(learner) || open_program(relaxation));
}

/* The successors of a circuit need no clauses on their values, and give the program few rows. */
static uint64_t setup_work(const Task *task) {
    enum { CIRCUIT_SAVING = 8 };
    uint64_t work = network_is_binary(task->network) ? UNSUITED : learner_setup_work(task);
    work /= task_has(task, PRIMITIVE_CIRCUIT) ? CIRCUIT_SAVING : 1;
    return work > parameters.relaxation_setup_work ? UNSUITED : LOADING_WORK + 2 * work;
}

const Engine relaxation_engine = {.technique = TECHNIQUE_RELAXATION,
                                  .size = sizeof(Relaxation),
                                  .prior = prior,
                                  .setup_work = setup_work,
                                  .load_library = simplex_load,
                                  .init = init,
                                  .run = run,
                                  .report = report,
                                  .release = release,
                                  .is_incomplete = true,
                                  .runs_once = true};
