#include "bench/process/timeline.h"

#include "base/clock.h"
#include "check/output.h"

#include <math.h>

/* Enough for a solver that holds its output back until SIGTERM, even on a busy machine. */
#define REACTION_SECONDS 0.5

#define FIRST_PERIOD_SECONDS 0.001
#define PERIOD_RATIO 1.1

static double period_of(double seconds) {
    return MIN(floor(log(MAX(seconds / FIRST_PERIOD_SECONDS, 1)) / log(PERIOD_RATIO)),
               TIMELINE_PERIODS - 1);
}

static void note(Timeline *timeline, Cost cost) {
    const Cost previous =
        timeline->latest[(timeline->count + TIMELINE_COSTS - 1) % TIMELINE_COSTS].cost;
    if (!cost.known || cost_equals(cost, previous))
        return;
    const Announcement now = {cost, wall_seconds() - timeline->started};
    timeline->latest[timeline->count++ % TIMELINE_COSTS] = now;
    timeline->periods +=
        timeline->periods == 0 ||
        period_of(now.seconds) > period_of(timeline->history[timeline->periods - 1].seconds);
    timeline->history[timeline->periods - 1] = now;
}

void timeline_stop(Timeline *timeline) {
    timeline->closing = wall_seconds() + REACTION_SECONDS;
}

void timeline_take(Timeline *timeline, const char *bytes, size_t length) {
    if (timeline->closing > 0 && wall_seconds() > timeline->closing)
        return;
    timeline->timely_bytes += length;
    const size_t kept = MIN(length, sizeof timeline->line - 1 - timeline->length);
    memcpy(timeline->line + timeline->length, bytes, kept);
    timeline->length += kept;
    if (length == 0 || bytes[length - 1] != '\n')
        return;
    timeline->line[timeline->length] = '\0';
    Text bound = {0};
    if (output_bound_of_line(timeline->line, timeline->length, &bound))
        note(timeline, cost_parse(text_string(&bound)));
    text_free(&bound);
    timeline->length = 0;
}

bool timeline_admits(const Timeline *timeline, size_t offset, Cost cost) {
    return offset < timeline->timely_bytes || isfinite(timeline_find(timeline, cost, INFINITY));
}

double timeline_find(const Timeline *timeline, Cost cost, double latest) {
    for (size_t i = 0; i < TIMELINE_COSTS; i++)
        if (cost_equals(timeline->latest[i].cost, cost))
            latest = MIN(latest, timeline->latest[i].seconds);
    return latest;
}
