#include "engines/relaxation/rins.h"

#include "tuning/parameters.h"

#include <math.h>

/* The literal of a column that both the point and the best solution make true, or NONE. */
static Literal agreed_literal(const Lp *lp, const Column *column) {
    const Atoms *const atoms = &lp->learner->propagator.atoms;
    if (column->literal == NONE || column->now.low == column->now.high)
        return NONE;
    const uint32_t x = atoms->meaning.items[atom_of(column->literal)].variable;
    if (x == NONE)
        return NONE;
    const bool truth =
        fact_allows(atoms_fact(atoms, column->literal),
                    domain_value(atoms->network->domain[x], lp->learner->guide.index[x]));
    return fabs(column->value - truth) < LP_TOLERANCE ? column->literal ^ !truth : NONE;
}

void rins_draw(Rins *rins, Lp *lp, const Aggregations *aggregations) {
    Random *const random = &lp->learner->random;
    VEC(uint64_t) keys = {0};
    for (size_t k = 0; k < lp->live.count && lp->live.items[k] < aggregations->sum.count; k++) {
        const uint32_t j = lp->live.items[k];
        const Literal literal = agreed_literal(lp, &lp->columns.items[j]);
        const double price = (1 + fabs((double)aggregations->sum.items[j])) *
                             (parameters.rins_least_noise + random_fraction(random));
        lp->failed |=
            literal != NONE && !VEC_PUSH(keys, make_key(float_key((float)price), literal));
    }
    sort_keys(keys.items, keys.count);
    rins->spare =
        MIN(rins->spare > 0 ? rins->spare : parameters.rins_spare, 1 + (double)keys.count);
    rins->held.count = 0;
    for (size_t i = keys.count; i > 0 && (double)i > rins->spare; i--)
        lp->failed |= !VEC_PUSH(rins->held, key_low(keys.items[i - 1]));
    lp->work += 40 * lp->live.count;
    VEC_FREE(keys);
}

Literal rins_next(const Rins *rins, Lp *lp) {
    const int8_t *const value = lp->learner->propagator.clauses.value;
    size_t i = 0;
    while (i < rins->held.count && value[rins->held.items[i]] > 0)
        i++;
    lp->work += i;
    if (i == rins->held.count)
        return NONE;
    return value[rins->held.items[i]] == 0 ? rins->held.items[i] : LITERAL_FALSE;
}

void rins_release(Rins *rins, bool was_refuted) {
    if (rins->held.count > 0)
        rins->spare = MAX(was_refuted ? rins->spare * parameters.rins_growth
                                      : rins->spare / parameters.rins_growth,
                          1);
    rins->held.count = 0;
}

void rins_free(Rins *rins) {
    VEC_FREE(rins->held);
}
