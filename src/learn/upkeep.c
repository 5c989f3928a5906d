#include "learn/upkeep.h"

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
    if (!learner->refuted && !clauses->failed)
        restarts_note_reduction(&learner->restarts, clauses_reduce(clauses));
}

void learner_restart(Learner *learner, uint32_t level) {
    const bool reduces = learner->restarts.conflicts >= learner->restarts.next_reduction;
    if (learner->task->settings->audit)
        assert_fixpoint(&learner->propagator);
    learner->counts[STAT_RESTARTS]++;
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
