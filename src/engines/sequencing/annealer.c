#include "engines/sequencing/annealer.h"

#include "tuning/parameters.h"

#include <math.h>

static double height_of(const Annealer *annealer, Score score) {
    return score.cost - score.guidance + score.faults + annealer->penalty * score.harm;
}

static double limit_of_move(const Annealer *annealer) {
    const Score now = annealer->now;
    return now.cost + now.faults + annealer->penalty * now.harm + annealer->allowance;
}

double annealer_open_move(Annealer *annealer) {
    annealer->moves++;
    annealer->allowance = annealer->temperature * random_exponential(&annealer->random);
    if (annealer->has_other_costs && annealer->now.faults == 0)
        return HUGE_VAL;
    return limit_of_move(annealer);
}

static Score with_ruling(Annealer *annealer, Score score) {
    if (score.faults > 0 || !annealer->referee.watches)
        return score;
    annealer->sequencer->publish(annealer->search);
    const Ruling ruling = referee_rule(&annealer->referee);
    score.harm += ruling.harm;
    if (annealer->has_other_costs)
        score.cost = (double)ruling.cost + score.guidance;
    return score;
}

static void take(Annealer *annealer, Score score) {
    annealer->now = score;
    if (!score_is_feasible(score) || score.cost - score.guidance + COST_TOLERANCE >=
                                         annealer->best.cost - annealer->best.guidance)
        return;
    annealer->best = score;
    annealer->has_news = true;
    memcpy(annealer->best_state, annealer->state, annealer->state_size * sizeof *annealer->state);
    annealer->work += annealer->state_size / 4;
}

bool annealer_accepts(Annealer *annealer, Score score) {
    const Score now = annealer->now;
    const double limit = limit_of_move(annealer);
    const bool is_mended = now.faults > 0 && score.faults == 0;
    const bool is_sure_to_fail =
        now.faults == 0
            ? score.faults > 0 || (score.cost + annealer->penalty * score.harm > limit &&
                                   !annealer->has_other_costs)
            : score.cost + score.faults > limit && !is_mended;
    if (!is_sure_to_fail)
        score = with_ruling(annealer, score);
    if ((score.faults > 0) == (now.faults > 0))
        annealer->largest_rise =
            MAX(annealer->largest_rise, height_of(annealer, score) - height_of(annealer, now));
    if (is_sure_to_fail || (now.faults == 0 && score.cost + annealer->penalty * score.harm > limit))
        return false;
    take(annealer, score);
    return true;
}

void annealer_step(Annealer *annealer, double uphill) {
    const double before = height_of(annealer, annealer->now);
    annealer->sequencer->step(annealer->search);
    annealer->work += referee_take_work(&annealer->referee);
    const double hottest = MAX(annealer->largest_rise, MAX(fabs(before), 1));
    if (annealer->temperature == 0)
        annealer->temperature = hottest * uphill / sqrt((double)annealer->state_size);
    const double error = uphill - (height_of(annealer, annealer->now) > before + COST_TOLERANCE);
    annealer->temperature =
        MIN(annealer->temperature * (1 + parameters.sequencing_steering * error), hottest);
}

void annealer_visit(Annealer *annealer, Score score) {
    take(annealer, with_ruling(annealer, score));
}

void annealer_load(Annealer *annealer) {
    annealer_visit(annealer, annealer->sequencer->load(annealer->search));
}

bool annealer_start(Annealer *annealer, const Sequencer *sequencer) {
    Pool *const pool = &annealer->pool;
    annealer->sequencer = sequencer;
    annealer->search = pool_alloc(pool, 1, annealer->sequencer->size);
    if (!annealer->search ||
        !POOL_ARRAY(pool, annealer->is_decided, annealer->task->network->variables) ||
        !annealer->sequencer->init(annealer->search, annealer) ||
        !POOL_ARRAY(pool, annealer->best_state, annealer->state_size) ||
        !referee_init(&annealer->referee, annealer->task, annealer->is_decided, &annealer->random))
        return false;
    if (annealer->has_other_costs)
        referee_watch_cost(&annealer->referee);
    if (!annealer->referee.failed)
        annealer_load(annealer);
    return !annealer->referee.failed;
}

bool annealer_init(Annealer *annealer, Task *task, uint64_t seed) {
    *annealer = (Annealer){.task = task,
                           .recovered = task_recovered(task),
                           .random = random_seeded(seed),
                           .heat = 1,
                           .penalty = 1,
                           .best.cost = HUGE_VAL};
    if (!annealer->recovered)
        return false;
    annealer->work = annealer->recovered->work;
    return true;
}

void annealer_free(Annealer *annealer) {
    referee_free(&annealer->referee);
    pool_release(&annealer->pool);
}
