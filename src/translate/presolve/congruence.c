#include "translate/presolve/congruence.h"

#include "tuning/parameters.h"
#include "tuning/passes.h"

static int64_t residue(Exact value, int64_t modulus) {
    return (int64_t)((value % modulus + modulus) % modulus);
}

/* Euclid's algorithm, for a value that has no divisor in common with the modulus. */
static int64_t modular_inverse(int64_t value, int64_t modulus) {
    int64_t rest[] = {modulus, residue(value, modulus)};
    int64_t factor[] = {0, 1};
    uint32_t larger = 0;
    for (; rest[larger ^ 1] != 0; larger ^= 1) {
        const int64_t quotient = rest[larger] / rest[larger ^ 1];
        rest[larger] -= quotient * rest[larger ^ 1];
        factor[larger] -= quotient * factor[larger ^ 1];
    }
    return factor[larger];
}

/* Leaves x the values that are congruent to `member`. */
static void keep_progression(Draft *draft, uint32_t x, int64_t step, int64_t member) {
    const Range range = draft_range(draft, view_of(x));
    pass_count(PASS_REMAINDERS, 1);
    const int64_t first = range.low + residue((Exact)member - range.low, step);
    if (range.high - first < step) {
        draft_confine(draft, view_of(x), (Range){first, first});
        return;
    }
    const View q = draft_new(draft, (Range){0, (range.high - first) / step});
    if (!draft_ok(draft))
        return;
    DraftVariable *const unknowns = draft->unknowns.items;
    const View into = {step, first, q.variable};
    draft_keep(draft, into, unknowns[x].values.items, unknowns[x].values.count);
    unknowns[x].alias = into;
}

/* A narrow variable just loses its other values when the constraint is lowered. */
void use_congruence(Draft *draft, View view, int64_t modulus, int64_t remainder) {
    const DraftVariable *const unknown = &draft->unknowns.items[view.variable];
    if (!pass_is_on(PASS_REMAINDERS) || view_is_constant(view) || !draft->merges ||
        unknown->pinned || unknown->size <= parameters.tabulated_domain ||
        modulus > LARGEST_VALUE ||
        range_magnitude(draft_range(draft, view_of(view.variable))) > LARGEST_VALUE / 2)
        return;
    const int64_t wanted = residue((Exact)remainder - view.offset, modulus);
    const int64_t divisor = common_divisor(modulus, view.scale);
    const int64_t step = modulus / divisor;
    if (wanted % divisor != 0)
        draft->network->contradicted = true;
    else if (step > 1)
        keep_progression(
            draft, view.variable, step,
            residue((Exact)(wanted / divisor) * modular_inverse(view.scale / divisor, step), step));
}
