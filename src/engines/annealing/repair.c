#include "engines/annealing/repair.h"

#include "engines/annealing/moves.h"
#include "landscape/goals.h"
#include "tuning/parameters.h"

bool repair_init(Repair *repair, Walker *walker) {
    const Objective *const costs = &walker->task->costs;
    Pool *const pool = &walker->landscape.pool;
    const uint32_t n = walker->task->network->variables;
    double scale = 0;
    for (uint32_t i = 0; i < costs->view_count; i++)
        scale += (double)magnitude_of(costs->views[i].scale);
    for (uint32_t i = 0; i < costs->fact_count; i++)
        scale += (double)magnitude_of(costs->weights[i]);
    *repair = (Repair){.cost_base = objective_terms(costs) / MAX(scale, 1),
                       .daring = parameters.repair_daring,
                       .cost_gain = parameters.repair_cost_gain};
    repair->cost_weight = repair->cost_base;
    if (costs->kind == OBJECTIVE_MAXIMUM && !POOL_ARRAY(pool, repair->term, n))
        return false;
    for (uint32_t i = 0; repair->term && i < costs->view_count; i++)
        repair->term[costs->views[i].variable] = costs->views[i];
    return POOL_ARRAY(pool, repair->frozen_until, n) != NULL;
}

void repair_forget(Repair *repair, Walker *walker) {
    const double darings[] = {parameters.repair_daring, parameters.repair_low_daring,
                              parameters.repair_high_daring};
    const double cost_gains[] = {parameters.repair_cost_gain, parameters.repair_low_cost_gain,
                                 parameters.repair_high_cost_gain};
    Landscape *const landscape = &walker->landscape;
    for (uint32_t c = 0; c < landscape->states; c++)
        landscape->state[c].weight = landscape->state[c].base;
    landscape->work += landscape->states;
    repair->stride = 0;
    repair->daring = darings[random_index(&walker->random, COUNT_OF(darings))];
    repair->cost_gain = cost_gains[random_index(&walker->random, COUNT_OF(cost_gains))];
    repair->cost_weight = repair->cost_base;
}

static int64_t target_cost(const Repair *repair, const Walker *walker) {
    return MAX(walker->best - walker->task->cost_step - repair->stride, COST_UNBOUNDED);
}

static double beyond(int64_t target, int64_t cost) {
    return cost > target ? (double)(cost - target) : 0;
}

/* A maximum hardly ever moves, so there each term counts as far as it is too high. */
static double cost_rise(const Repair *repair, const Walker *walker, int64_t old_cost) {
    const Landscape *const landscape = &walker->landscape;
    if (walker->best == COST_INFINITE)
        return 0;
    const int64_t target = target_cost(repair, walker);
    if (!repair->term)
        return beyond(target, cost_now(walker)) - beyond(target, old_cost);
    double rise = 0;
    for (size_t i = 0; i < landscape->settings.count; i++) {
        const Setting old = landscape->settings.items[i];
        const View term = repair->term[old.variable];
        rise +=
            beyond(target, view_now(landscape, term)) - beyond(target, view_at(term, old.value));
    }
    return rise;
}

/* Leaves the move open, and returns the rise in the weighted violations. */
static double try_goal(const Repair *repair, Walker *walker, Goal goal) {
    const int64_t cost = cost_now(walker);
    assign_value(&walker->landscape, goal.variable, goal.value);
    const double rise = landscape_settle(&walker->landscape);
    walker->counts[STAT_MOVES]++;
    return rise + repair->cost_weight * cost_rise(repair, walker, cost);
}

static void add_weight(Repair *repair, Walker *walker, bool is_dear) {
    Landscape *const landscape = &walker->landscape;
    const uint32_t count = MIN(landscape->violated_count, parameters.repair_weighed);
    const uint32_t first = random_index(&walker->random, landscape->violated_count - count + 1);
    for (uint32_t i = first; i < first + count; i++)
        landscape->state[landscape->violated[i]].weight +=
            landscape->state[landscape->violated[i]].base;
    landscape->work += 4 * (uint64_t)count;
    if (is_dear)
        repair->cost_weight += repair->cost_gain * repair->cost_base;
}

static bool is_among(const Goal *goals, uint32_t count, Goal goal) {
    for (uint32_t i = 0; i < count; i++)
        if (goals[i].variable == goal.variable && goals[i].value == goal.value)
            return true;
    return false;
}

/* The best of the changes that are found for a violated constraint, or with NONE for the cost. */
static Goal best_goal(const Repair *repair, Walker *walker, uint32_t c, double *least) {
    Landscape *const landscape = &walker->landscape;
    Goal tried[PARAMETER_MOST(repair_candidates)];
    Goal best = {NONE};
    for (uint32_t count = 0, misses = 0;
         count < parameters.repair_candidates && misses < parameters.repair_misses;) {
        const Goal goal = c != NONE
                              ? goal_for_constraint(landscape, &walker->random, c)
                              : goal_for_view(landscape, &walker->random, walker->task->costs.total,
                                              target_cost(repair, walker));
        landscape->work += count;
        if (goal.variable == NONE || repair->frozen_until[goal.variable] > repair->steps ||
            is_among(tried, count, goal)) {
            misses++;
            continue;
        }
        misses = 0;
        tried[count++] = goal;
        const double rise = try_goal(repair, walker, goal);
        landscape_undo(landscape);
        if (best.variable == NONE || rise < *least)
            best = goal, *least = rise;
        if (*least < 0 && landscape->violated_count > parameters.repair_many_violations)
            break;
    }
    return best;
}

void repair_step(Repair *repair, Walker *walker) {
    Landscape *const landscape = &walker->landscape;
    const bool is_dear = cost_now(walker) > target_cost(repair, walker);
    const uint32_t chosen = random_index(&walker->random, landscape->violated_count + is_dear);
    double least = 0;
    repair->steps++;
    const Goal best =
        best_goal(repair, walker,
                  chosen < landscape->violated_count ? landscape->violated[chosen] : NONE, &least);
    landscape->work += 50;
    if (least >= 0)
        add_weight(repair, walker, is_dear);
    if (best.variable == NONE || (least > 0 && !random_chance(&walker->random, repair->daring)))
        return;
    (void)try_goal(repair, walker, best);
    for (size_t i = 0; i < landscape->settings.count; i++)
        if (landscape->dependencies.definer[landscape->settings.items[i].variable] == NONE)
            repair->frozen_until[landscape->settings.items[i].variable] =
                repair->steps + 2 + random_index(&walker->random, parameters.repair_freeze - 1);
    landscape_keep(landscape);
    const bool on_target = walker->best < COST_INFINITE && landscape->violated_count == 0 &&
                           cost_now(walker) <= target_cost(repair, walker);
    walker_take_stock(walker);
    if (on_target)
        repair->stride = MIN(2 * repair->stride + walker->task->cost_step,
                             (walker->best - atomic_load(&walker->task->incumbent.bound)) /
                                 parameters.strides_per_gap);
}
