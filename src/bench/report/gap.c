#include "bench/report/gap.h"

size_t count_known_costs(const Plan *plan) {
    size_t count = 0;
    for (size_t e = 0; e < plan->entries.count; e++)
        count += has_known_cost(&plan->entries.items[e]);
    return count;
}

double seconds_until(const Row *row, double wall) {
    return row->wall > 0 ? wall * row->seconds / row->wall : 0;
}

static double distance(Cost cost, Cost known) {
    const double apart = fabs((double)cost.value - (double)known.value);
    return apart > 0 ? apart / MAX(fabs((double)known.value), apart) : 0;
}

double gap_at(const Row *row, const Entry *entry, double seconds) {
    const Cost known = cost_range_best(row->goal, entry->costs);
    Cost held = seconds_until(row, row->cost_wall) <= seconds ? row->cost : (Cost){0};
    /* An `o` line counts only if a checked solution is as good. */
    for (size_t i = 0; row->cost.known && i < row->history.count; i++) {
        const Announcement *const told = &row->history.items[i];
        if (seconds_until(row, told->seconds) <= seconds &&
            !cost_beats(row->goal, told->cost, row->cost))
            held = cost_better(row->goal, held, told->cost);
    }
    if (!held.known || row->verdict == VERDICT_WRONG)
        return 1;
    return cost_beats(row->goal, held, known) ? 0 : distance(held, known);
}

double gap_of_bound(const Row *row, const Entry *entry) {
    if (!row->dual_bound.known || row->verdict == VERDICT_WRONG)
        return 1;
    return distance(row->dual_bound,
                    cost_better(row->goal, cost_range_best(row->goal, entry->costs), row->cost));
}
