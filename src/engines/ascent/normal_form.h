/* Writes an allocation whose choices all differ as the costs of pair_costs.h. Where there are
 * places to spare, items that cost nothing take them. The other constraints are left out. */
#ifndef ENGINES_ASCENT_NORMAL_FORM_H
#define ENGINES_ASCENT_NORMAL_FORM_H

#include "engines/ascent/pair_costs.h"
#include "recover/allocation.h"

/* A cost of the network is at least  origin + terms * 2^-shift. */
typedef struct Scale {
    int64_t origin;
    int32_t shift;
} Scale;

/* Whether an allocation is of that kind, and has costs on pairs. */
bool has_normal_form(const Allocation *allocation);

/* Fills zeroed costs of as many items as there are places. It takes the options of one solution and
 * its cost, which fix the origin and the shift. */
Scale write_normal_form(PairCosts *costs, const Allocation *allocation, const uint32_t *picks,
                        int64_t cost);

static inline int64_t scale_back(Scale scale, int64_t terms) {
    const int64_t bounded = MIN(terms, LARGEST_TERM);
    const Exact excess = scale.shift >= 0 ? divide_up(bounded, (int64_t)1 << scale.shift)
                                          : (Exact)bounded << -scale.shift;
    return (int64_t)MIN(scale.origin + excess, MAX_MAGNITUDE);
}

#endif
