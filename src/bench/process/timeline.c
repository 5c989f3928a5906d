#include "bench/process/timeline.h"

#include "base/clock.h"
#include "check/output.h"

static void note(Timeline *timeline, Cost cost) {
    const Cost previous =
        timeline->latest[(timeline->count + TIMELINE_COSTS - 1) % TIMELINE_COSTS].cost;
    if (cost.known && !cost_equals(cost, previous))
        timeline->latest[timeline->count++ % TIMELINE_COSTS] =
            (Announcement){cost, wall_seconds() - timeline->started};
}

void timeline_take(Timeline *timeline, const char *bytes, size_t length) {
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

double timeline_find(const Timeline *timeline, Cost cost, double latest) {
    for (size_t i = 0; i < TIMELINE_COSTS; i++)
        if (cost_equals(timeline->latest[i].cost, cost))
            latest = MIN(latest, timeline->latest[i].seconds);
    return latest;
}
