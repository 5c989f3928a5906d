/* For any level d,
 *
 *     max(v) <= d + sum(max(v[i] - d, 0)),
 *
 * which is linear in the literals of the values. The best d is the greatest at or above which the
 * point has a whole unit of those. On a k-median this gives the bound of the model with a variable
 * for each client and site (Cornuejols, Nemhauser and Wolsey, 1980). */
#include "lp/cuts.h"

typedef struct Mass {
    int64_t value;
    double amount;
} Mass;

typedef VEC(Mass) Masses;

static int compare_values(const void *one, const void *other) {
    return COMPARE(((const Mass *)other)->value, ((const Mass *)one)->value);
}

/* What a view is at an index of its operand; ANY_VALUE if that index is in no solution. */
static int64_t value_at(const Lp *lp, View view, uint32_t a) {
    const uint32_t b = lp_image(lp, view.variable, a);
    return b == NONE
               ? ANY_VALUE
               : view_at(view, domain_value(lp->learner->task->network->domain[view.variable], b));
}

static bool has_literals(const Lp *lp, View view) {
    return !view_is_constant(view) && lp_has_values(lp, view.variable);
}

static void list_masses(Lp *lp, View view, Masses *masses) {
    const Atoms *const atoms = &lp->learner->propagator.atoms;
    const uint32_t x = lp_operand(lp, view.variable);
    FOR_EACH_LIVE (a, atoms->network, x) {
        const double amount = lp_literal_value(lp, atoms_equal(atoms, x, a));
        if (amount > LP_TOLERANCE && value_at(lp, view, a) != ANY_VALUE)
            lp->failed |= !VEC_PUSH(*masses, (Mass){value_at(lp, view, a), amount});
    }
    lp->work += 8 * (uint64_t)atoms_count(atoms, x);
}

static void subtract_excess(Lp *lp, View view, int64_t level) {
    const Atoms *const atoms = &lp->learner->propagator.atoms;
    const uint32_t x = lp_operand(lp, view.variable);
    FOR_EACH_LIVE (a, atoms->network, x)
        if (value_at(lp, view, a) > level)
            lp_add_literal(lp, atoms_equal(atoms, x, a), (Exact)level - value_at(lp, view, a));
}

/* The level is no lower than an operand that has no literals can be, so that one has no excess. */
uint32_t cut_maximum(Lp *lp, const Primitive *maximum) {
    const View *const views = maximum->views;
    const Network *const network = lp->learner->task->network;
    if (view_is_constant(views[0]) || !lp_is_plain(lp, views[0]))
        return 0;
    Masses masses = {0};
    int64_t level = lp_view_range(lp, views[0]).low;
    for (uint32_t i = 1; i < maximum->view_count; i++)
        if (has_literals(lp, views[i]))
            list_masses(lp, views[i], &masses);
        else
            level = MAX(level, network_view_range(network, views[i]).high);
    sort_items(masses.items, masses.count, sizeof(Mass), compare_values);
    double amount = 0;
    double moment = 0;
    for (size_t k = 0; k < masses.count && masses.items[k].value > level; k++) {
        const Mass mass = masses.items[k];
        level = amount + mass.amount > 1 - LP_TOLERANCE ? mass.value : level;
        amount += mass.amount;
        moment += mass.amount * (double)mass.value;
    }
    VEC_FREE(masses);
    if (lp_view_value(lp, views[0]) < moment + (1 - amount) * (double)level + LEAST_DEPTH)
        return 0;
    lp_add_view(lp, views[0], 1);
    for (uint32_t i = 1; i < maximum->view_count; i++)
        if (has_literals(lp, views[i]))
            subtract_excess(lp, views[i], level);
    return lp_end_at_most(lp, level);
}
