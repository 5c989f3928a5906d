#include "bench/cost.h"

#include "bench/count.h"

#include <errno.h>
#include <inttypes.h>

Cost cost_parse(const char *text) {
    char *end = NULL;
    errno = 0;
    const int64_t value = strtoll(text, &end, 10);
    return end > text && !*end && errno == 0 ? (Cost){true, value} : (Cost){0};
}

Cost cost_of_cell(Pool *pool, const char *cell) {
    static const char typeset_minus[] = "\u2212";
    const size_t minus = starts_with(cell, typeset_minus) ? strlen(typeset_minus) : *cell == '-';
    const char *objection = NULL;
    const char *const digits = count_of_cell(pool, cell + minus + (*cell == '+'), &objection);
    return digits ? cost_parse(FORMAT(pool, "%s%s", minus > 0 ? "-" : "", digits)) : (Cost){0};
}

const char *cost_text(Pool *pool, Cost cost) {
    return cost.known ? FORMAT(pool, "%" PRId64, cost.value) : "";
}

bool cost_equals(Cost one, Cost other) {
    return one.known && other.known && one.value == other.value;
}

bool cost_beats(Goal goal, Cost one, Cost other) {
    return one.known && other.known &&
           ((goal == GOAL_MINIMISE && one.value < other.value) ||
            (goal == GOAL_MAXIMISE && one.value > other.value));
}

Cost cost_better(Goal goal, Cost held, Cost rival) {
    return !held.known || cost_beats(goal, rival, held) ? rival : held;
}

CostRange cost_range_join(CostRange one, CostRange other) {
    return (CostRange){cost_better(GOAL_MINIMISE, one.least, other.least),
                       cost_better(GOAL_MAXIMISE, one.greatest, other.greatest)};
}
