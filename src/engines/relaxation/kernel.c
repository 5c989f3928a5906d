#include "engines/relaxation/kernel.h"

#include <math.h>

#define FIRST_SPARE 10.0
#define SPARE_GROWTH 1.2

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

void kernel_draw(Kernel *kernel, Lp *lp, const Proofs *proofs) {
    Random *const random = &lp->learner->random;
    VEC(uint64_t) keys = {0};
    for (uint32_t j = 0; j < proofs->sum.count; j++) {
        const Literal literal = agreed_literal(lp, &lp->columns.items[j]);
        const double price =
            (1 + fabs((double)proofs->sum.items[j])) * (0.2 + random_fraction(random));
        lp->failed |=
            literal != NONE && !VEC_PUSH(keys, make_key(float_key((float)price), literal));
    }
    sort_keys(keys.items, keys.count);
    const double first = lp->learner->task->settings->impatient ? 1 : FIRST_SPARE;
    kernel->spare = MIN(kernel->spare > 0 ? kernel->spare : first, 1 + (double)keys.count);
    kernel->held.count = 0;
    for (size_t i = keys.count; i > 0 && (double)i > kernel->spare; i--)
        lp->failed |= !VEC_PUSH(kernel->held, key_low(keys.items[i - 1]));
    lp->work += 40 * proofs->sum.count;
    VEC_FREE(keys);
}

Literal kernel_next(const Kernel *kernel, Lp *lp) {
    const int8_t *const value = lp->learner->propagator.clauses.value;
    size_t i = 0;
    while (i < kernel->held.count && value[kernel->held.items[i]] > 0)
        i++;
    lp->work += i;
    if (i == kernel->held.count)
        return NONE;
    return value[kernel->held.items[i]] == 0 ? kernel->held.items[i] : LITERAL_FALSE;
}

void kernel_release(Kernel *kernel, bool was_refuted) {
    if (kernel->held.count > 0)
        kernel->spare =
            MAX(was_refuted ? kernel->spare * SPARE_GROWTH : kernel->spare / SPARE_GROWTH, 1);
    kernel->held.count = 0;
}

void kernel_free(Kernel *kernel) {
    VEC_FREE(kernel->held);
}
