#include "engines/annealing/cooling.h"

enum {
    BATCHES_PER_DECAY = 3,
    SQUARINGS = 5,         /* for the exponential */
    MOVE_PRIOR_WORK = 1000 /* what each kind of move is charged for a batch, tried or not */
};

/* The temperature is steered so that the share of the uphill moves that is taken falls from hot to
 * cold. So it needs no scale. */
#define HOT 0.015
#define HOT_WITH_COSTS 0.1
#define COLD 0.0005
#define STEERING 1.1

/* The penalty grows after a batch with no solution in it, and shrinks after one with many. */
#define PENALTY_GROWTH 1.03
/* It grows only while the temperature is below this fraction of the usual change in cost. In more
 * heat the temperature would only follow the penalty up, until the cost counted for nothing. */
#define HOTTEST_FOR_GROWTH 0.05
#define LEAST_PENALTY 1e-3
#define WEIGHT_GAIN 0.2F /* for a batch that ends with the constraint violated */
#define WEIGHT_MEMORY 0.9F
/* These only keep temperature and penalty clear of overflow and underflow. */
#define LEAST_SCALE 1e-9
#define LARGEST_SCALE 1e18

#define MOVE_MEMORY 0.98
#define MOVE_CURIOSITY 0.03

static double clamp(double value, double low, double high) {
    return MIN(MAX(value, low), high);
}

/* A kind of move is tried in proportion to the changes that it brings for its work. */
static void weigh_moves(Cooling *cooling) {
    double total = 0;
    for (Move move = 0; move < MOVE_COUNT; move++) {
        MoveRecord *const record = &cooling->record[move];
        *record = (MoveRecord){MOVE_MEMORY * record->taken + MOVE_CURIOSITY,
                               MOVE_MEMORY * record->work + MOVE_PRIOR_WORK};
        total += cooling->chance[move] = record->taken / record->work;
    }
    for (Move move = 0; move < MOVE_COUNT; move++)
        cooling->chance[move] =
            (cooling->chance[move] / total + MOVE_CURIOSITY) / (1 + MOVE_COUNT * MOVE_CURIOSITY);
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
        cooling->cost_step += ((double)magnitude_of(step) - cooling->cost_step) / BATCH;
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
            WEIGHT_GAIN * landscape->state[landscape->violated[i]].base;
    landscape->work += 4 * (uint64_t)landscape->violated_count;
    if (++cooling->since_decay < BATCHES_PER_DECAY + constraints / BATCH)
        return;
    cooling->since_decay = 0;
    for (ConstraintState *state = landscape->state; state < landscape->state + constraints; state++)
        state->weight = state->base + WEIGHT_MEMORY * (state->weight - state->base);
    landscape->work += constraints;
}

void cooling_step(Cooling *cooling, Walker *walker, double left) {
    Landscape *const landscape = &walker->landscape;
    const bool has_costs = walker->task->costs.kind != OBJECTIVE_NONE;
    const double uphill_share =
        COLD + (has_costs ? HOT_WITH_COSTS : HOT) * left * left * left * left;
    uint32_t solutions = 0;
    for (uint32_t i = 0; i < BATCH && !walker_is_done(walker); i++) {
        try_move(cooling, walker, uphill_share);
        solutions += landscape->violated_count == 0;
        walker_take_stock(walker);
    }
    walker->counts[STAT_MOVES] += BATCH;
    const double expected = MAX(uphill_share * BATCH, 2);
    const double error = clamp(cooling->owed / expected, -1, 1);
    cooling->temperature =
        clamp(cooling->temperature * (1 + (STEERING - 1) * error), LEAST_SCALE, LARGEST_SCALE);
    cooling->owed = 0;
    if (has_costs && solutions > BATCH / 4)
        cooling->penalty = MAX(cooling->penalty / PENALTY_GROWTH, LEAST_PENALTY);
    else if (has_costs && solutions == 0 &&
             cooling->temperature < HOTTEST_FOR_GROWTH * cooling->cost_step)
        cooling->penalty = MIN(cooling->penalty * PENALTY_GROWTH, LARGEST_SCALE);
    weigh_moves(cooling);
    reweigh(cooling, walker);
}

Cooling cooling_start(void) {
    Cooling cooling = {.temperature = 1, .penalty = 1};
    weigh_moves(&cooling);
    return cooling;
}
