#include "engines/annealing/cooling.h"

#include "tuning/parameters.h"

enum {
    SQUARINGS = 5 /* for the exponential */
};

/* These only keep temperature and penalty clear of overflow and underflow. */
#define LEAST_SCALE 1e-9
#define LARGEST_SCALE 1e18

static double clamp(double value, double low, double high) {
    return MIN(MAX(value, low), high);
}

/* A kind of move is tried in proportion to the changes that it brings for its work. */
static void weigh_moves(Cooling *cooling) {
    double total = 0;
    for (Move move = 0; move < MOVE_COUNT; move++) {
        MoveRecord *const record = &cooling->record[move];
        *record = (MoveRecord){parameters.move_memory * record->taken + parameters.move_curiosity,
                               parameters.move_memory * record->work + parameters.move_prior_work};
        total += cooling->chance[move] = record->taken / record->work;
    }
    for (Move move = 0; move < MOVE_COUNT; move++)
        cooling->chance[move] = (cooling->chance[move] / total + parameters.move_curiosity) /
                                (1 + MOVE_COUNT * parameters.move_curiosity);
}

static void try_move(Cooling *cooling, Walker *walker, double uphill_share) {
    Landscape *const landscape = &walker->landscape;
    const Move move = random_weighted(&walker->random, cooling->chance, MOVE_COUNT);
    const uint64_t work = landscape->work;
    const int64_t cost = cost_now(walker);
    make_move(landscape, &walker->random, move,
              pick_free(landscape, &walker->random, random_next(&walker->random) & 1));
    const double harm = landscape_settle(landscape);
    const int64_t step = cost_now(walker) - cost;
    const double rise = cooling->penalty * harm + (double)step;
    if (step != 0)
        cooling->cost_step +=
            ((double)magnitude_of(step) - cooling->cost_step) / parameters.cooling_batch;
    /* The power stands in for the exponential, which differs from one library to another. */
    double odds = MAX(1 - rise / ((1 << SQUARINGS) * cooling->temperature), 0);
    for (uint32_t squarings = 0; squarings < SQUARINGS; squarings++)
        odds *= odds;
    const bool taken = rise <= 0 || random_chance(&walker->random, odds);
    cooling->owed += rise > 0 ? uphill_share - taken : 0;
    cooling->record[move].taken += taken && rise != 0;
    cooling->record[move].work += (double)(landscape->work - work);
    if (taken)
        landscape_keep(landscape);
    else
        landscape_undo(landscape);
}

/* Constraints that stay violated gain weight, and all slowly lose what they have gained. */
static void reweigh(Cooling *cooling, Walker *walker) {
    Landscape *const landscape = &walker->landscape;
    const uint32_t constraints = landscape->states;
    for (uint32_t i = 0; i < landscape->violated_count; i++)
        landscape->state[landscape->violated[i]].weight +=
            (float)parameters.violation_gain * landscape->state[landscape->violated[i]].base;
    landscape->work += 4 * (uint64_t)landscape->violated_count;
    if (++cooling->since_decay <
        parameters.violation_decay_batches + constraints / parameters.cooling_batch)
        return;
    cooling->since_decay = 0;
    for (ConstraintState *state = landscape->state; state < landscape->state + constraints; state++)
        state->weight =
            state->base + (float)parameters.violation_memory * (state->weight - state->base);
    landscape->work += constraints;
}

/* The temperature is steered so that the share of the uphill moves that is taken falls from hot to
 * cold. */
void cooling_step(Cooling *cooling, Walker *walker, double left) {
    Landscape *const landscape = &walker->landscape;
    const bool has_costs = walker->task->costs.kind != OBJECTIVE_NONE;
    const double uphill_share = parameters.cold_share + (has_costs ? parameters.hot_share_with_costs
                                                                   : parameters.hot_share) *
                                                            left * left * left * left;
    uint32_t solutions = 0;
    for (uint32_t i = 0; i < parameters.cooling_batch && !walker_is_done(walker); i++) {
        try_move(cooling, walker, uphill_share);
        solutions += landscape->violated_count == 0;
        walker_take_stock(walker);
    }
    walker->counts[STAT_MOVES] += parameters.cooling_batch;
    const double expected = MAX(uphill_share * parameters.cooling_batch, 2);
    const double error = clamp(cooling->owed / expected, -1, 1);
    cooling->temperature =
        clamp(cooling->temperature * (1 + (parameters.temperature_step - 1) * error), LEAST_SCALE,
              LARGEST_SCALE);
    cooling->owed = 0;
    if (has_costs && solutions > parameters.cooling_batch / parameters.penalty_moves_per_solution)
        cooling->penalty =
            MAX(cooling->penalty / parameters.penalty_growth, parameters.least_penalty);
    else if (has_costs && solutions == 0 &&
             cooling->temperature < parameters.penalty_heat * cooling->cost_step)
        cooling->penalty = MIN(cooling->penalty * parameters.penalty_growth, LARGEST_SCALE);
    weigh_moves(cooling);
    reweigh(cooling, walker);
}

Cooling cooling_start(void) {
    Cooling cooling = {.temperature = 1, .penalty = 1};
    weigh_moves(&cooling);
    return cooling;
}
