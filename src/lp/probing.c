/* Cuts from the consequences of a literal, as the learner propagates it. */
#include "lp/cuts.h"
#include "tuning/parameters.h"

static uint32_t column_of(const Lp *lp, Literal literal) {
    return atom_of(literal) < lp->atoms ? lp->column_of_atom[atom_of(literal)] : NONE;
}

/* The probe moves one end of a column by `gain`, so  distance from that end >= gain * probe. */
static bool cut_moved_end(Lp *lp, Literal probe, uint32_t j, int64_t sign) {
    const Column column = lp->columns.items[j];
    const Range now = lp_current_range(lp, &column);
    const int64_t end = sign > 0 ? column.root.low : column.root.high;
    const int64_t gain = sign * ((sign > 0 ? now.low : now.high) - end);
    const double distance = (double)sign * (column.value - (double)end);
    if (gain == 0 ||
        distance >= (double)gain * (lp_literal_value(lp, probe) - parameters.probing_violation))
        return false;
    lp_add_column(lp, j, sign);
    lp_add_literal(lp, probe, -gain);
    return lp_end_at_least(lp, sign * end);
}

static uint32_t cut_column(Lp *lp, Literal probe, uint32_t j) {
    return j != NONE && j != lp->total &&
           (cut_moved_end(lp, probe, j, 1) || cut_moved_end(lp, probe, j, -1));
}

/* A literal that fails is learned to be false, and the root is then left to be propagated. */
static bool cut_by_probe(Lp *lp, Literal probe, uint32_t *cuts) {
    Learner *const learner = lp->learner;
    const Clauses *const clauses = &learner->propagator.clauses;
    const Store *const store = &learner->propagator.store;
    const uint32_t literals = clauses->assigned;
    const size_t changes = store->trail.count;
    learner_assume(learner, probe);
    if (!learner_propagate(learner))
        return false;
    const uint32_t most = *cuts + parameters.probing_cuts;
    for (uint32_t i = literals + 1; i < clauses->assigned && *cuts < most; i++)
        *cuts += cut_column(lp, probe, column_of(lp, clauses->trail[i]));
    for (size_t i = changes; i < store->trail.count && *cuts < most; i++)
        *cuts += cut_column(lp, probe, lp->column_of_variable[store->trail.items[i].variable]);
    learner_backjump(learner, 0);
    return true;
}

uint32_t cut_by_probing(Lp *lp) {
    Learner *const learner = lp->learner;
    const Clauses *const clauses = &learner->propagator.clauses;
    const uint64_t limit = clauses->work + parameters.probing_work;
    const uint32_t count = (uint32_t)lp->columns.count;
    const uint32_t first = random_below(&learner->random, count);
    uint32_t cuts = 0;
    for (uint32_t k = 0; k < 2 * count && clauses->work < limit; k++) {
        const Column column = lp->columns.items[(first + k / 2) % count];
        const Literal probe = column.literal ^ k % 2;
        if (column.literal == NONE || clauses->value[probe] != 0 ||
            MIN(column.value, 1 - column.value) < LEAST_DEPTH)
            continue;
        if (!cut_by_probe(lp, probe, &cuts) && !learner_settle_root(learner))
            break;
    }
    return cuts;
}
