#include "lp/aggregation.h"

#include <math.h>

/* Multipliers become integers of up to so many bits. With rows within 2^50, and under 2^22 of them,
 * every sum then fits 127 bits. */
enum { MULTIPLIER_BITS = 52, ROW_BITS = 59 };

static Exact size_of(Exact number) {
    return number < 0 ? -number : number;
}

/* Adds a multiple of a row, on the side that gives  sum >= floor. Returns its part of the floor. */
static Exact add_multiple(Aggregations *aggregations, Lp *lp, const Row *row, int64_t multiplier) {
    const int64_t end = multiplier > 0 ? row->range.low : row->range.high;
    if (multiplier == 0 || magnitude_of(end) == MAX_MAGNITUDE)
        return 0;
    FOR_EACH_ENTRY (entry, lp, row)
        aggregations->sum.items[entry->column] += (Exact)multiplier * entry->coefficient;
    lp->work += 4 * (uint64_t)row->count;
    return (Exact)multiplier * end;
}

static Exact add_up(Aggregations *aggregations, Lp *lp, Multipliers given) {
    const Reals *const multipliers = given.values;
    double largest = given.with_costs ? 1 : 1e-30;
    for (size_t i = 0; i < multipliers->count; i++)
        if (isfinite(multipliers->items[i]))
            largest = MAX(largest, fabs(multipliers->items[i]));
    const double unit = ldexp(1, MULTIPLIER_BITS - 1 - ilogb(largest));
    aggregations->sum.count = lp->columns.count;
    for (size_t k = 0; k < lp->live.count; k++)
        aggregations->sum.items[lp->live.items[k]] = 0;
    Exact floor = 0;
    if (given.with_costs && lp->cost_row != NONE)
        floor = add_multiple(aggregations, lp, &lp->rows.items[lp->cost_row], llround(unit));
    for (size_t i = 0; i < multipliers->count; i++)
        if (isfinite(multipliers->items[i]))
            floor +=
                add_multiple(aggregations, lp, &lp->rows.items[given.rows ? given.rows[i].row : i],
                             llround(given.sign * unit * multipliers->items[i]));
    return floor;
}

/* How far a column is from the end of its root range that its coefficient favours: at least, and at
 * most. */
static Range distance_of(const Column *column, Exact coefficient) {
    return coefficient > 0
               ? (Range){column->root.high - column->now.high, column->root.high - column->now.low}
               : (Range){column->now.low - column->root.low, column->now.high - column->root.low};
}

/* sum >= floor says that the coefficients' sizes times those distances add up to at most `room`.
 * Both sides are rounded down by `shift` bits, to fit a linear row. */
typedef struct Allowance {
    Exact room;
    uint32_t shift;
} Allowance;

static Allowance find_allowance(const Aggregations *aggregations, const Lp *lp, Exact floor) {
    Allowance allowance = {-floor};
    Exact size = 0;
    for (size_t k = 0; k < lp->live.count; k++) {
        const uint32_t j = lp->live.items[k];
        const Exact coefficient = aggregations->sum.items[j];
        const Range root = lp->columns.items[j].root;
        allowance.room += coefficient * (coefficient > 0 ? root.high : root.low);
        size += root.low < root.high ? size_of(coefficient) * range_magnitude(root) : 0;
    }
    while (size >> allowance.shift >> ROW_BITS > 0)
        allowance.shift++;
    allowance.room = allowance.room < 0 ? -1 : MIN(allowance.room, 2 * size) >> allowance.shift;
    return allowance;
}

static bool has_effect(const Aggregations *aggregations, const Lp *lp, Allowance allowance) {
    Exact widest = 0;
    for (size_t k = 0; k < lp->live.count; k++) {
        const uint32_t j = lp->live.items[k];
        const Exact weight = size_of(aggregations->sum.items[j]) >> allowance.shift;
        const Range distance = distance_of(&lp->columns.items[j], aggregations->sum.items[j]);
        allowance.room -= weight * distance.low;
        widest = MAX(widest, weight * (distance.high - distance.low));
    }
    return allowance.room < widest;
}

/* The arrays are the caller's to free. Returns false when memory runs out. */
static bool write_terms(const Aggregations *aggregations, const Lp *lp, uint32_t shift,
                        LinearRow *row) {
    VEC(BoundTerm) terms = {0};
    VEC(LiteralTerm) literals = {0};
    bool ok = VEC_RESERVE(terms, 1) && VEC_RESERVE(literals, 1);
    for (size_t k = 0; ok && k < lp->live.count; k++) {
        const uint32_t j = lp->live.items[k];
        const Column *const column = &lp->columns.items[j];
        const bool falls = aggregations->sum.items[j] > 0;
        const Exact weight = size_of(aggregations->sum.items[j]) >> shift;
        if (weight == 0 || column->root.low == column->root.high)
            continue;
        if (column->literal != NONE) {
            ok = VEC_PUSH(literals, (LiteralTerm){(int64_t)weight, column->literal ^ falls});
            continue;
        }
        const BoundTerm term = {
            (int64_t)weight, (int64_t)weight * (column->root.high - column->root.low),
            falls ? -column->root.high : column->root.low, 2 * column->variable + falls};
        ok = VEC_PUSH(terms, term);
        row->bound += term.coefficient * term.least;
    }
    row->terms = terms.items;
    row->term_count = (uint32_t)terms.count;
    row->literals = literals.items;
    row->literal_count = (uint32_t)literals.count;
    return ok;
}

static void drop_last(Aggregations *aggregations, Linears *linears) {
    const LinearRow row = linears->rows.items[--linears->rows.count];
    free(row.terms);
    free(row.literals);
    aggregations->levels.count--;
}

bool aggregations_add(Aggregations *aggregations, Lp *lp, Multipliers multipliers) {
    Propagator *const propagator = &lp->learner->propagator;
    lp->failed |= !VEC_RESERVE(aggregations->sum, lp->columns.count + 1);
    if (lp->failed || aggregations->levels.count == MOST_AGGREGATIONS)
        return false;
    const Allowance allowance =
        find_allowance(aggregations, lp, add_up(aggregations, lp, multipliers));
    lp->work += 20 * lp->live.count;
    if (!has_effect(aggregations, lp, allowance))
        return false;
    LinearRow row = {.guard = LITERAL_TRUE, .bound = (int64_t)allowance.room};
    if (!write_terms(aggregations, lp, allowance.shift, &row) ||
        !VEC_PUSH(aggregations->levels, propagator->clauses.level)) {
        free(row.terms);
        free(row.literals);
        lp->failed = true;
        return false;
    }
    lp->learner->counts[STAT_AGGREGATIONS]++;
    linears_filter_once(&propagator->linears, row);
    lp->work += 100 * ((uint64_t)row.term_count + row.literal_count);
    return true;
}

void aggregations_trim(Aggregations *aggregations, Learner *learner) {
    const uint32_t level = learner->propagator.clauses.level;
    while (aggregations->levels.count > 0 && (level == 0 || VEC_LAST(aggregations->levels) > level))
        drop_last(aggregations, &learner->propagator.linears);
}

void aggregations_free(Aggregations *aggregations, Learner *learner) {
    while (aggregations->levels.count > 0)
        drop_last(aggregations, &learner->propagator.linears);
    VEC_FREE(aggregations->levels);
    VEC_FREE(aggregations->sum);
}
