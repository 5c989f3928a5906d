/* How far a run is from the expected cost, as a part of that cost. A gap is 1 at most, as it is
 * with no solution or a wrong answer, and 0 for a cost that is better. */
#ifndef BENCH_REPORT_GAP_H
#define BENCH_REPORT_GAP_H

#include "bench/verdict.h"

#include <math.h>

static inline bool has_known_cost(const Entry *entry) {
    return entry->costs.least.known;
}

size_t count_known_costs(const Plan *plan);

/* The limited time that a run had used by some wall time, if it used it evenly. */
double seconds_until(const Row *row, double wall);

/* After so much of the limited time. */
double gap_at(const Row *row, const Entry *entry, double seconds);

double gap_of_bound(const Row *row, const Entry *entry);

#endif
