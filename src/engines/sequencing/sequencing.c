#include "engines/engines.h"

#include "engines/sequencing/choose.h"
#include "tuning/parameters.h"

#include <math.h>

/* A cooling has 2^STAGE_BITS stages, so that square roots, which round alike everywhere, give the
 * ratio between two. */
enum { STAGE_BITS = 8, STAGES = 1 << STAGE_BITS, WARM_STAGE = STAGES / 8 };

typedef struct Sequencing {
    Task *task;
    Annealer annealer;
    Guide guide;
    int64_t *values;   /* scratch, for each variable */
    uint32_t *spare;   /* scratch, for a state */
    int64_t confirmed; /* the least true cost that its own states have had */
    double stage_work;
    double uphill, ratio; /* the part of the steps that should go uphill, and its fall in a stage */
    double warmth;        /* the temperature early in the last cooling */
    uint64_t stage_end;
    uint64_t charged;      /* the work that it has reported */
    uint64_t work_to_gain; /* its work when it last had the best solution */
    uint32_t stage;
    uint64_t harmless_steps, steps; /* in this stage */
} Sequencing;

static void copy_state(const Annealer *annealer, uint32_t *to, const uint32_t *from) {
    memcpy(to, from, annealer->state_size * sizeof *to);
}

/* Goes on from the best solution that any engine has. */
static void return_to_best(Sequencing *sequencing) {
    Annealer *const annealer = &sequencing->annealer;
    const Network *const network = sequencing->task->network;
    if (guide_follow(&sequencing->guide, &sequencing->task->incumbent) &&
        sequencing->guide.cost < sequencing->confirmed) {
        for (uint32_t x = 0; x < network->variables; x++)
            sequencing->values[x] = domain_value(network->domain[x], sequencing->guide.index[x]);
        annealer->sequencer->read(annealer->search, sequencing->values);
        referee_adopt(&annealer->referee, sequencing->guide.index);
        annealer_load(annealer);
    }
    if (annealer->best.cost < HUGE_VAL) {
        copy_state(annealer, annealer->state, annealer->best_state);
        annealer_load(annealer);
    }
}

/* Each cooling is longer than the last, so a run of any length ends one that took a fair part of
 * it. */
static void start_cooling(Sequencing *sequencing) {
    Annealer *const annealer = &sequencing->annealer;
    return_to_best(sequencing);
    annealer->temperature = sequencing->warmth;
    sequencing->uphill = MIN(annealer->heat * parameters.sequencing_hot, 1);
    sequencing->ratio = MIN(parameters.sequencing_cold / parameters.sequencing_hot, 1);
    for (uint32_t i = 0; i < STAGE_BITS; i++)
        sequencing->ratio = sqrt(sequencing->ratio);
    sequencing->stage_work *= parameters.sequencing_lengthening;
    sequencing->stage = 0;
}

static void end_stage(Sequencing *sequencing) {
    Annealer *const annealer = &sequencing->annealer;
    const double harmless = (double)sequencing->harmless_steps / (double)MAX(sequencing->steps, 1);
    const double factor =
        1 + parameters.sequencing_penalty_step * (parameters.sequencing_harmless - harmless);
    if (annealer->now.faults == 0)
        annealer->penalty =
            MIN(MAX(annealer->penalty * factor, annealer->temperature), (double)MAX_MAGNITUDE);
    sequencing->harmless_steps = sequencing->steps = 0;
    sequencing->uphill *= sequencing->ratio;
    if (sequencing->stage == WARM_STAGE)
        sequencing->warmth = annealer->temperature;
    if (++sequencing->stage == STAGES)
        start_cooling(sequencing);
    sequencing->stage_end =
        annealer->work + (uint64_t)MIN(sequencing->stage_work, (double)MAX_MAGNITUDE);
}

/* Tells whether the best state is a solution that no engine has bettered. If it is none at all, the
 * referee has learned why. */
static bool confirm_best(Sequencing *sequencing, Index *assignment) {
    Annealer *const annealer = &sequencing->annealer;
    copy_state(annealer, sequencing->spare, annealer->state);
    copy_state(annealer, annealer->state, annealer->best_state);
    annealer_load(annealer);
    annealer->sequencer->publish(annealer->search);
    const bool is_solution = referee_confirm(&annealer->referee, assignment);
    annealer->has_news = false;
    if (!is_solution)
        annealer->best.cost = HUGE_VAL;
    copy_state(annealer, annealer->state, sequencing->spare);
    annealer_load(annealer);
    if (!is_solution)
        return false;
    const int64_t cost = view_now(&annealer->referee.whole, sequencing->task->costs.total);
    sequencing->confirmed = MIN(sequencing->confirmed, cost);
    return cost < incumbent_cost(&sequencing->task->incumbent);
}

/* The first state that may be a solution is confirmed at once, and later ones at the end of a turn.
 */
static Outcome anneal(Sequencing *sequencing, uint64_t end, Index *assignment) {
    Annealer *const annealer = &sequencing->annealer;
    while (annealer->work < end && !annealer->referee.failed &&
           !(annealer->has_news && sequencing->confirmed == COST_INFINITE)) {
        annealer_step(annealer, sequencing->uphill);
        sequencing->steps++;
        sequencing->harmless_steps += annealer->now.harm == 0;
        if (annealer->work >= sequencing->stage_end)
            end_stage(sequencing);
    }
    const bool is_better = annealer->has_news && confirm_best(sequencing, assignment);
    annealer->work += referee_take_work(&annealer->referee);
    if (annealer->referee.failed)
        return OUTCOME_NO_MEMORY;
    return is_better ? OUTCOME_SATISFIABLE : OUTCOME_UNKNOWN;
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Sequencing *const sequencing = state;
    Annealer *const annealer = &sequencing->annealer;
    const uint64_t before = sequencing->charged;
    const Outcome outcome = annealer->sequencer
                                ? anneal(sequencing, annealer->work + *work, assignment)
                                : OUTCOME_UNKNOWN;
    *work = annealer->work - before;
    sequencing->charged = annealer->work;
    if (outcome == OUTCOME_SATISFIABLE)
        sequencing->work_to_gain = annealer->work;
    atomic_fetch_add(&sequencing->task->settings->tally->of[STAT_ORDER_MOVES], annealer->moves);
    annealer->moves = 0;
    return outcome;
}

/* A cooling gains only at its end, so it reports how lately one did, and how much of its work goes
 * to its own moves and not to the referee. */
static Report report(const void *state) {
    const Sequencing *const sequencing = state;
    const Annealer *const annealer = &sequencing->annealer;
    const double work = (double)annealer->work + 1;
    const double promise =
        (double)sequencing->work_to_gain / work * (1 - (double)annealer->referee.work / work);
    return (Report){.retired = !annealer->sequencer,
                    .closed = promise * promise * promise * promise};
}

/* Where it finds a structure, it finds most of the improvements. */
static Prior prior(const Task *task) {
    return task->costs.kind != OBJECTIVE_NONE ? PRIOR_GOOD : PRIOR_POOR;
}

static bool init(void *state, Task *task, EngineCopy copy) {
    Sequencing *const sequencing = state;
    Annealer *const annealer = &sequencing->annealer;
    Pool *const pool = &annealer->pool;
    *sequencing = (Sequencing){.task = task, .confirmed = COST_INFINITE};
    if (!annealer_init(annealer, task, copy.seed))
        return false;
    const Sequencer *const sequencer = sequencer_for(annealer->recovered);
    if (!sequencer)
        return true;
    if (!annealer_start(annealer, sequencer) ||
        !POOL_ARRAY(pool, sequencing->values, task->network->variables) ||
        !POOL_ARRAY(pool, sequencing->spare, annealer->state_size) ||
        !guide_init(&sequencing->guide, pool, task->network, &task->costs))
        return false;
    sequencing->stage_work =
        parameters.sequencing_first_work * (double)annealer->state_size / STAGES;
    start_cooling(sequencing);
    return !annealer->referee.failed;
}

static void release(void *state) {
    Sequencing *const sequencing = state;
    annealer_free(&sequencing->annealer);
}

static uint64_t setup_work(const Task *task) {
    return may_have_structure(task->network) ? 30 * (task->size + task->values) : UNSUITED;
}

const Engine sequencing_engine = {.technique = TECHNIQUE_SEQUENCING,
                                  .size = sizeof(Sequencing),
                                  .prior = prior,
                                  .setup_work = setup_work,
                                  .init = init,
                                  .run = run,
                                  .report = report,
                                  .release = release,
                                  .is_incomplete = true};
