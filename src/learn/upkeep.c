#include "learn/upkeep.h"

#include "learn/derived.h"
#include "learn/reduce.h"
#include "learn/trade.h"
#include "learn/vivify.h"
#include "propagate/invariants.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

static void reduce(Learner *learner) {
    Clauses *const clauses = &learner->propagator.clauses;
    if (pass_is_on(PASS_VIVIFICATION))
        vivify(learner,
               ((uint64_t)learner->searched + clauses->work) / parameters.search_per_vivification);
    learner->searched = -(int64_t)clauses->work;
    learner->counts[STAT_REDUCTIONS]++;
    if (learner->refuted || clauses->failed)
        return;
    derived_units(&learner->propagator.atoms, learner->reduced_at);
    learner->reduced_at = clauses->assigned;
    const uint32_t safe_glue = learner->restarts.is_crowded ? 0 : parameters.tier1_glue;
    restarts_note_reduction(&learner->restarts,
                            clauses_reduce(&learner->propagator.atoms, safe_glue));
}

/* The decisions that would be made again, since they are more active than any open atom, stay (van
 * der Tak, Ramos and Heule, 2011). */
static uint32_t reusable_level(Learner *learner, uint32_t least) {
    uint32_t level = least;
    const Clauses *const clauses = &learner->propagator.clauses;
    Activity *const activity = &learner->activity;
    while (activity->count > 0 && clauses->value[2 * (size_t)activity->heap[0]] != 0)
        (void)activity_pop(activity);
    const float next = activity->count > 0 ? activity->score[activity->heap[0]] : 0;
    while (level < clauses->level &&
           activity->score[atom_of(clauses->trail[learner->level[level + 1].literals])] > next)
        level++;
    pass_count(PASS_TRAIL_REUSE, level - least);
    return level;
}

void learner_restart(Learner *learner, uint32_t level) {
    const bool reduces = learner->restarts.conflicts >= learner->restarts.next_reduction;
    if (learner->task->settings->audit)
        assert_fixpoint(&learner->propagator);
    learner->counts[STAT_RESTARTS]++;
    const bool keeps_mode = learner->restarts.conflicts < learner->restarts.next_switch;
    if (keeps_mode && !learner->steering && pass_is_on(PASS_TRAIL_REUSE))
        level = reusable_level(learner, level);
    learner_backjump(learner, reduces || trade_has_news(learner) ? 0 : level);
    restarts_note_restart(&learner->restarts);
    if (restarts_switch_mode(&learner->restarts))
        learner->target_length = 0;
    if (reduces)
        reduce(learner);
    if (learner->propagator.clauses.level == 0)
        trade_clauses(learner);
    if (reduces && !learner->refuted && !learner->propagator.clauses.failed)
        trade_values(learner);
}
