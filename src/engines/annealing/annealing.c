#include "engines/annealing/annealing.h"

#include "engines/annealing/candidates.h"
#include "engines/annealing/moves.h"
#include "engines/annealing/restate.h"

enum {
    BATCH = 256,        /* moves between two adjustments */
    FIRST_SWEEPS = 200, /* moves for each free variable, in the first cooling */
    BATCHES_PER_DECAY = 3,
    SQUARINGS = 5,         /* for the exponential */
    MOVE_PRIOR_WORK = 1000 /* what each kind of move is charged for a batch, tried or not */
};

/* The temperature is steered so that the share of the uphill moves that is taken falls from the
 * first of these to the second. So it needs no scale. */
#define HOT 0.015
#define HOT_WITH_COSTS 0.1
#define COLD 0.0005
#define STEERING 1.1
#define LENGTHENING 1.5 /* of each cooling over the last */

#define PENALTY_GROWTH 1.03 /* for a batch with no solution in it, and the reverse */
/* Of the usual change in cost. In more heat the temperature would only follow the penalty up, until
 * the cost counted for nothing. */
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

typedef struct Record {
    double taken, work;
} Record;

typedef struct Annealer {
    Task *task;
    Network restated;
    Landscape landscape;
    Random random;
    double temperature, penalty; /* of a violation, in units of cost */
    double cost_step;            /* the recent mean size of a change in the cost */
    double owed; /* the uphill moves that should have been taken, less those that were */
    uint64_t batch, batches; /* of this cooling */
    Record record[MOVE_COUNT];
    double chance[MOVE_COUNT];
    uint32_t fewest_violated, since_decay;
    Guide guide;
    int64_t best; /* the cost of what this turn has left in the assignment */
    uint64_t counts[STAT_COUNT];
} Annealer;

static int64_t cost_now(const Annealer *annealer) {
    return view_value(annealer->task->costs.total, annealer->landscape.value);
}

/* A kind of move is tried in proportion to the changes that it brings for its work. */
static void weigh_moves(Annealer *annealer) {
    double total = 0;
    for (Move move = 0; move < MOVE_COUNT; move++) {
        Record *const record = &annealer->record[move];
        *record = (Record){MOVE_MEMORY * record->taken + MOVE_CURIOSITY,
                           MOVE_MEMORY * record->work + MOVE_PRIOR_WORK};
        total += annealer->chance[move] = record->taken / record->work;
    }
    for (Move move = 0; move < MOVE_COUNT; move++)
        annealer->chance[move] =
            (annealer->chance[move] / total + MOVE_CURIOSITY) / (1 + MOVE_COUNT * MOVE_CURIOSITY);
}

static void note_solution(Annealer *annealer, Index *assignment) {
    const Landscape *const landscape = &annealer->landscape;
    const Network *const network = landscape->network;
    annealer->best = cost_now(annealer);
    for (uint32_t x = 0; x < network->variables; x++)
        assignment[x] = network_is_bounded(network, x)
                            ? domain_rank(network->domain[x], landscape->value[x])
                            : landscape->index[x];
    annealer->landscape.work += network->variables;
}

static void try_move(Annealer *annealer, double uphill_share) {
    Landscape *const landscape = &annealer->landscape;
    const Move move = random_weighted(&annealer->random, annealer->chance, MOVE_COUNT);
    const uint64_t work = landscape->work;
    const int64_t cost = cost_now(annealer);
    make_move(landscape, &annealer->random, move,
              pick_free(landscape, &annealer->random, random_next(&annealer->random) & 1));
    const double harm = landscape_settle(landscape);
    const int64_t step = cost_now(annealer) - cost;
    const double rise = annealer->penalty * harm + (double)step;
    if (step != 0)
        annealer->cost_step += ((double)magnitude_of(step) - annealer->cost_step) / BATCH;
    /* The power stands in for the exponential, which differs from one library to another. */
    double odds = MAX(1 - rise / ((1 << SQUARINGS) * annealer->temperature), 0);
    for (uint32_t squarings = 0; squarings < SQUARINGS; squarings++)
        odds *= odds;
    const bool taken = rise <= 0 || random_chance(&annealer->random, odds);
    annealer->owed += rise > 0 ? uphill_share - taken : 0;
    annealer->record[move].taken += taken && rise != 0;
    annealer->record[move].work += (double)(landscape->work - work);
    (taken ? landscape_keep : landscape_undo)(landscape);
}

/* From there, a cooling is only half as hot. */
static void move_to_best(Annealer *annealer) {
    Landscape *const landscape = &annealer->landscape;
    for (uint32_t x = 0; x < landscape->network->variables; x++)
        landscape_set(landscape, x,
                      domain_value(landscape->network->domain[x], annealer->guide.index[x]));
    (void)landscape_settle(landscape);
    landscape_keep(landscape);
    annealer->batch = annealer->batches / 2;
}

/* Every other cooling starts from the best solution. */
static void start_cooling(Annealer *annealer) {
    annealer->batches = (uint64_t)((double)annealer->batches * LENGTHENING) + 1;
    annealer->batch = 0;
    annealer->counts[STAT_RESTARTS]++;
    if (annealer->guide.cost < COST_INFINITE && !random_chance(&annealer->random, 0.5))
        move_to_best(annealer);
}

/* Constraints that stay violated gain weight, and all slowly lose what they have gained. */
static void reweigh(Annealer *annealer) {
    Landscape *const landscape = &annealer->landscape;
    const uint32_t constraints = hyperedge_count(&landscape->dependencies.scopes);
    for (uint32_t i = 0; i < landscape->violated_count; i++)
        landscape->state[landscape->violated[i]].weight +=
            WEIGHT_GAIN * landscape->state[landscape->violated[i]].base;
    landscape->work += 4 * (uint64_t)landscape->violated_count;
    if (++annealer->since_decay < BATCHES_PER_DECAY + constraints / BATCH)
        return;
    annealer->since_decay = 0;
    for (ConstraintState *state = landscape->state; state < landscape->state + constraints; state++)
        state->weight = state->base + WEIGHT_MEMORY * (state->weight - state->base);
    landscape->work += constraints;
}

static void run_batch(Annealer *annealer, Index *assignment) {
    Landscape *const landscape = &annealer->landscape;
    const bool has_costs = annealer->task->costs.kind != OBJECTIVE_NONE;
    const double left = 1 - (double)annealer->batch / (double)annealer->batches;
    const double uphill_share =
        COLD + (has_costs ? HOT_WITH_COSTS : HOT) * left * left * left * left;
    uint32_t solutions = 0;
    for (uint32_t i = 0; i < BATCH && (has_costs || solutions == 0); i++) {
        try_move(annealer, uphill_share);
        annealer->fewest_violated = MIN(annealer->fewest_violated, landscape->violated_count);
        solutions += landscape->violated_count == 0;
        if (landscape->violated_count == 0 && cost_now(annealer) < annealer->best)
            note_solution(annealer, assignment);
    }
    annealer->counts[STAT_MOVES] += BATCH;
    const double expected = MAX(uphill_share * BATCH, 2);
    const double error = clamp(annealer->owed / expected, -1, 1);
    annealer->temperature =
        clamp(annealer->temperature * (1 + (STEERING - 1) * error), LEAST_SCALE, LARGEST_SCALE);
    annealer->owed = 0;
    if (has_costs && solutions > BATCH / 4)
        annealer->penalty = MAX(annealer->penalty / PENALTY_GROWTH, LEAST_PENALTY);
    else if (has_costs && solutions == 0 &&
             annealer->temperature < HOTTEST_FOR_GROWTH * annealer->cost_step)
        annealer->penalty = MIN(annealer->penalty * PENALTY_GROWTH, LARGEST_SCALE);
    weigh_moves(annealer);
    reweigh(annealer);
    if (++annealer->batch >= annealer->batches)
        start_cooling(annealer);
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Annealer *const annealer = state;
    Landscape *const landscape = &annealer->landscape;
    const bool had_none = annealer->guide.cost == COST_INFINITE;
    if (guide_follow(&annealer->guide, &annealer->task->incumbent) && had_none)
        move_to_best(annealer);
    annealer->best = annealer->guide.cost;
    for (landscape->work = 0; landscape->work < *work && !landscape->failed &&
                              (annealer->guide.index || annealer->best == COST_INFINITE);)
        run_batch(annealer, assignment);
    *work = landscape->work;
    tally_absorb(annealer->task->settings->tally, annealer->counts);
    return landscape->failed                       ? OUTCOME_NO_MEMORY
           : annealer->best < annealer->guide.cost ? OUTCOME_SATISFIABLE
                                                   : OUTCOME_UNKNOWN;
}

static Outlook outlook(const void *state) {
    const Annealer *const annealer = state;
    return (Outlook){.close = annealer->fewest_violated <= FEW_VIOLATIONS};
}

static void destroy(void *state) {
    Annealer *const annealer = state;
    landscape_free(&annealer->landscape);
    network_free(&annealer->restated);
    free(annealer);
}

/* The groups start with their values spread, as far as a few tries for each variable go. */
static void scatter(Annealer *annealer) {
    enum { ROUNDS = 8 };
    Landscape *const landscape = &annealer->landscape;
    for (uint32_t round = 0; round < ROUNDS; round++)
        for (uint32_t i = 0; i < landscape->dependencies.free_count; i++) {
            const uint32_t x = landscape->dependencies.free[i];
            if (landscape->dependencies.group[x] == NONE ||
                landscape->state[landscape->dependencies.group[x]].violation == 0)
                continue;
            make_move(landscape, &annealer->random, MOVE_JUMP, x);
            (void)landscape_settle(landscape);
            landscape_keep(landscape);
        }
}

static void *create(Task *task, Seat *seat) {
    Annealer *const annealer = calloc(1, sizeof *annealer);
    if (!annealer)
        return NULL;
    *annealer = (Annealer){task, .random = random_seeded(seat->seed), .temperature = 1, .penalty = 1,
                           .fewest_violated = NONE};
    if (!restate_network(&annealer->restated, task->network) ||
        !landscape_init(&annealer->landscape, &annealer->restated) ||
        !candidates_init(&annealer->landscape, &task->costs) ||
        !guide_init(&annealer->guide, &annealer->landscape.pool, task->network, &task->costs)) {
        destroy(annealer);
        return NULL;
    }
    annealer->batches =
        1 + (uint64_t)FIRST_SWEEPS * annealer->landscape.dependencies.free_count / BATCH;
    scatter(annealer);
    weigh_moves(annealer);
    return annealer;
}

/* On edges `walk` is quicker, unless the variables are a permutation. */
static uint64_t setup_work(const Task *task) {
    const Network *const network = task->network;
    for (size_t p = 0; p < network->primitives.count; p++)
        if (!landscape_takes(network->primitives.items[p].kind))
            return UNSUITED;
    if (network_is_binary(network))
        return network->cliques.count != 1 ? UNSUITED : 1000 * (uint64_t)network_edges(network);
    return 100 * (task->size + network_edges(network));
}

const Engine annealing_engine = {TECHNIQUE_ANNEALING,  setup_work, create, run, outlook, destroy,
                                 .is_incomplete = true};
