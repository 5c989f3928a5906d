#include "solve/shares.h"

#include "tuning/parameters.h"

#include <math.h>

/* A bound may be so poor that its gap says nothing, so a better cost also counts against its own
 * magnitude. */
static double part_of_gap(const Task *task, Range before, Range after) {
    if (before.high == COST_INFINITE && after.high < COST_INFINITE)
        return 1;
    const double ceiling =
        (double)MIN(before.high, network_view_range(task->network, task->costs.total).high);
    const double gap = MAX(ceiling - (double)before.low, 1);
    return ((double)after.low - (double)before.low) / gap +
           (double)(before.high - after.high) / MIN(gap, MAX(fabs(ceiling), 1));
}

void record_turn(TrackRecord *record, const Task *task, uint64_t work, Range gap_before,
                 Range gap_after) {
    const double kept = record->work / (record->work + (double)work);
    record->gains = MIN(
        record->gains * kept * kept * kept * kept + part_of_gap(task, gap_before, gap_after), 1);
    record->work += (double)work;
}

static double weight_of(Prior prior) {
    double weight = 1;
    for (Prior step = PRIOR_FAIR; step < prior; step++)
        weight *= parameters.share_prior_ratio;
    for (Prior step = PRIOR_FAIR; step > prior; step--)
        weight /= parameters.share_prior_ratio;
    return weight;
}

double share_of(const Engine *engine, const Task *task, TrackRecord record, double closed) {
    const double weight = weight_of(engine->prior ? engine->prior(task) : PRIOR_FAIR);
    const double patience = parameters.share_patience;
    const double hope = engine->gives_no_warning ? 1 : patience / (patience + record.work);
    const double trust = parameters.share_floor + (1 - parameters.share_floor) * hope;
    const double progress = sqrt(sqrt(MIN(record.gains + closed, 1)));
    const double reward = engine->gives_no_warning ? 1 : MAX(weight, 1);
    return weight * trust + reward * parameters.share_boost * progress;
}
