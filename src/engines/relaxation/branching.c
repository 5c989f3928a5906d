#include "engines/relaxation/branching.h"

#include "base/heap.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

#include <math.h>

#define LEAST_FRACTION 1e-4

/* A column that has not been tried is taken to be like the others. */
static double expected_rise(const Branching *branching, uint32_t j, bool is_up, double distance) {
    const PseudoCost *const own = &branching->of_column.items[j];
    const double usual =
        (branching->of_all.total[is_up] + LEAST_FRACTION) / (branching->of_all.trials[is_up] + 1);
    return distance * (own->total[is_up] + parameters.lp_usual_weight * usual) /
           (own->trials[is_up] + parameters.lp_usual_weight);
}

static double weight_of(const Lp *lp, const Column *column) {
    if (column->literal == NONE)
        return parameters.lp_integer_weight;
    const Meaning meaning = lp->learner->propagator.atoms.meaning.items[atom_of(column->literal)];
    return meaning.variable == NONE && column->cost == 0 ? parameters.lp_auxiliary_weight : 1;
}

static bool is_whole(const Column *column) {
    return fabs(column->value - round(column->value)) < LEAST_FRACTION;
}

bool point_is_whole(const Lp *lp) {
    for (size_t k = 0; k < lp->live.count; k++)
        if (!is_whole(&lp->columns.items[lp->live.items[k]]))
            return false;
    return true;
}

static double score_of(const Branching *branching, const Lp *lp, uint32_t j, bool dives) {
    const Column *const column = &lp->columns.items[j];
    const double fraction = column->value - floor(column->value);
    if (is_whole(column))
        return 0;
    const Activity *const activity = &lp->learner->activity;
    const double blame = column->literal == NONE
                             ? 0
                             : activity->score[atom_of(column->literal)] / activity->increment;
    const double weight = weight_of(lp, column);
    if (dives)
        return weight * fraction *
               (1 + parameters.lp_dive_noise * random_fraction(&lp->learner->random));
    return weight * (1 + blame) * expected_rise(branching, j, false, fraction) *
           expected_rise(branching, j, true, 1 - fraction);
}

static void record_rise(Branching *branching, uint32_t j, bool is_up, double rise) {
    PseudoCost *const records[] = {&branching->of_column.items[j], &branching->of_all};
    for (uint32_t i = 0; i < COUNT_OF(records); i++) {
        records[i]->total[is_up] += rise;
        records[i]->trials[is_up]++;
    }
}

/* Tries both sides of the most promising columns that are known too little (Achterberg, Koch and
 * Martin, 2005). */
static void try_unknown_columns(Branching *branching, Working *working) {
    Lp *const lp = working->lp;
    Heap ranked = {0};
    for (size_t k = 0; k < lp->live.count; k++) {
        const double score = score_of(branching, lp, lp->live.items[k], false);
        lp->failed |=
            score > 0 && !VEC_PUSH(ranked, make_key(~float_key((float)score), lp->live.items[k]));
    }
    sort_keys(ranked.items, ranked.count);
    for (size_t k = 0; k < MIN(ranked.count, parameters.lp_trials); k++) {
        const uint32_t j = key_low(ranked.items[k]);
        const Column *const column = &lp->columns.items[j];
        const int64_t below = (int64_t)floor(column->value);
        const double fraction = column->value - (double)below;
        for (uint32_t is_up = 0; is_up < 2; is_up++) {
            if (branching->of_column.items[j].trials[is_up] >= parameters.lp_reliable_trials)
                continue;
            const Range side =
                is_up ? (Range){below + 1, column->now.high} : (Range){column->now.low, below};
            record_rise(branching, j, is_up,
                        working_try(working, column, side, parameters.lp_trial_steps) /
                            (is_up ? 1 - fraction : fraction));
            pass_count(PASS_STRONG_BRANCHING, 1);
        }
    }
    VEC_FREE(ranked);
}

Literal branching_choose(Branching *branching, Working *working, bool dives) {
    Lp *const lp = working->lp;
    while (branching->of_column.count < lp->columns.count && !lp->failed)
        lp->failed = !VEC_PUSH(branching->of_column, (PseudoCost){0});
    if (!dives && !lp->failed && lp->learner->guide.index && pass_is_on(PASS_STRONG_BRANCHING))
        try_unknown_columns(branching, working);
    uint32_t best = NONE;
    double highest = 0;
    for (size_t k = 0; k < lp->live.count && !lp->failed; k++) {
        const uint32_t j = lp->live.items[k];
        const double score = score_of(branching, lp, j, dives);
        best = score > highest ? j : best;
        highest = MAX(highest, score);
    }
    lp->work += 6 * lp->live.count;
    if (best == NONE)
        return NONE;
    const Column *const column = &lp->columns.items[best];
    const double below = floor(column->value);
    const bool is_up =
        column->value - below >= (column->literal == NONE ? 0.5 : parameters.lp_least_rounded_up);
    branching->column = best;
    branching->is_up = is_up;
    branching->distance = is_up ? below + 1 - column->value : column->value - below;
    branching->cost_before = working->cost;
    if (column->literal != NONE)
        return column->literal ^ !is_up;
    return learner_literal(
        lp->learner, (Fact){column->variable, is_up ? TEST_ABOVE : TEST_AT_MOST, (int64_t)below});
}

void branching_observe(Branching *branching, double cost) {
    if (branching->distance == 0)
        return;
    const double rise = MAX(cost - branching->cost_before, 0) / branching->distance;
    record_rise(branching, branching->column, branching->is_up, rise);
    branching->distance = 0;
}

Literal next_taken_leg(const Lp *lp, const Tours *tours) {
    const int8_t *const value = lp->learner->propagator.clauses.value;
    for (const Tour *tour = tours->list.items; tour < tours->list.items + tours->list.count; tour++)
        for (const Leg *leg = tour->legs.items; leg < tour->legs.items + tour->legs.count; leg++)
            if (value[leg->literal] == 0 && lp_literal_value(lp, leg->literal) > 0.5)
                return leg->literal;
    return NONE;
}

void point_to_indices(const Lp *lp, Index *indices) {
    const Atoms *const atoms = &lp->learner->propagator.atoms;
    const Network *const network = atoms->network;
    for (const Column *column = lp->columns.items; column < lp->columns.items + lp->columns.count;
         column++) {
        uint32_t x = column->variable;
        int64_t value = llround(column->value);
        if (column->literal != NONE) {
            const Meaning meaning = atoms->meaning.items[atom_of(column->literal)];
            x = meaning.variable;
            if (meaning.kind != ATOM_VALUE || (value == 0 && atoms_count(atoms, x) > 2))
                continue;
            const Range range = network_range(network, x);
            const int64_t end = value > 0 ? range.high : range.low;
            value = atoms_count(atoms, x) == 2
                        ? end
                        : domain_value(network->domain[x], (Index)meaning.number);
        }
        indices[x] = domain_rank(network->domain[x], value);
    }
}

void list_taken_values(Lp *lp, Indices *taken) {
    taken->count = 0;
    for (size_t k = 0; k < lp->live.count; k++) {
        const Column *const column = &lp->columns.items[lp->live.items[k]];
        if (column->literal != NONE && column->value > 0.5)
            lp->failed |= !VEC_PUSH(*taken, column->literal);
    }
}

void branching_free(Branching *branching) {
    VEC_FREE(branching->of_column);
}
