/* Cuts from one side of one row, as  sum(weight * z) <= room,  where each z is the distance of a
 * column from one end of its range. */
#include "lp/cuts.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

#include <math.h>

typedef struct Item {
    int64_t weight;
    int64_t in_cut; /* its coefficient in the cut at hand */
    double value;
    uint32_t column;
    bool from_top;
} Item;

typedef struct Knapsack {
    Lp *lp;
    VEC(Item) items;
    int64_t room;
    Integers steps;
} Knapsack;

static int64_t width_of(const Knapsack *knapsack, const Item *item) {
    const Range root = knapsack->lp->columns.items[item->column].root;
    return root.high - root.low;
}

static void turn(Knapsack *knapsack, Item *item) {
    const int64_t width = width_of(knapsack, item);
    knapsack->room -= item->weight * width;
    *item = (Item){-item->weight, 0, (double)width - item->value, item->column, !item->from_top};
}

static bool is_fractional(const Item *item) {
    return fabs(item->value - round(item->value)) > LEAST_DEPTH;
}

/* Tells whether there can be a cut: some value is fractional, and the weights are not all alike. */
static bool load(Knapsack *knapsack, const Row *row, int64_t sign) {
    Lp *const lp = knapsack->lp;
    bool has_fraction = false;
    bool has_weight = false;
    knapsack->items.count = 0;
    knapsack->room = sign > 0 ? row->range.high : -row->range.low;
    FOR_EACH_ENTRY (entry, lp, row) {
        const Column *const column = &lp->columns.items[entry->column];
        const Item item = {sign * entry->coefficient, 0, column->value - (double)column->root.low,
                           entry->column};
        knapsack->room -= item.weight * column->root.low;
        has_fraction |= is_fractional(&item);
        has_weight |= magnitude_of(item.weight) > 1;
        lp->failed |= column->root.low < column->root.high && !VEC_PUSH(knapsack->items, item);
    }
    lp->work += 8 * (uint64_t)row->count;
    return has_fraction && has_weight && !lp->failed;
}

// NOLINTBEGIN(bugprone-macro-parentheses): `item` is being declared
#define FOR_EACH_ITEM(item, knapsack)                                                              \
    for (Item *item = (knapsack)->items.items;                                                     \
         item < (knapsack)->items.items + (knapsack)->items.count; item++)
// NOLINTEND(bugprone-macro-parentheses)

static double depth_of(const Knapsack *knapsack, int64_t most) {
    double sum = 0;
    double squares = 1;
    FOR_EACH_ITEM (item, knapsack) {
        sum += (double)item->in_cut * item->value;
        squares += (double)item->in_cut * (double)item->in_cut;
    }
    knapsack->lp->work += 12 * knapsack->items.count;
    return (sum - (double)most) / sqrt(squares);
}

static bool add_cut(const Knapsack *knapsack, int64_t most) {
    Lp *const lp = knapsack->lp;
    if (depth_of(knapsack, most) < LEAST_DEPTH)
        return false;
    FOR_EACH_ITEM (item, knapsack) {
        const Range root = lp->columns.items[item->column].root;
        const int64_t factor = item->from_top ? -item->in_cut : item->in_cut;
        lp_add_column(lp, item->column, factor);
        lp_add_view(lp, view_constant(item->from_top ? root.high : root.low), -factor);
    }
    return lp_end_at_most(lp, most);
}

/* Mixed-integer rounding by a divisor (Marchand and Wolsey, 2001). Returns the cut's right side. */
static int64_t round_by(const Knapsack *knapsack, int64_t divisor) {
    const int64_t quotient = divide_down(knapsack->room, divisor);
    const int64_t rest = knapsack->room - quotient * divisor;
    FOR_EACH_ITEM (item, knapsack) {
        const int64_t times = divide_down(item->weight, divisor);
        item->in_cut = times * (divisor - rest) + MAX(item->weight - times * divisor - rest, 0);
    }
    return quotient * (divisor - rest);
}

static bool cut_by_rounding(Knapsack *knapsack) {
    FOR_EACH_ITEM (item, knapsack)
        if (2 * item->value > (double)width_of(knapsack, item))
            turn(knapsack, item);
    int64_t best = 0;
    double deepest = 0;
    uint32_t tried = 0;
    FOR_EACH_ITEM (item, knapsack) {
        const int64_t divisor = magnitude_of(item->weight);
        if (!is_fractional(item) || divisor == 1 || tried++ >= parameters.cut_divisors)
            continue;
        const double depth = depth_of(knapsack, round_by(knapsack, divisor));
        best = depth > deepest ? divisor : best;
        deepest = MAX(deepest, depth);
    }
    return best > 0 && add_cut(knapsack, round_by(knapsack, best));
}

static int compare_values(const void *one, const void *other) {
    const Item *const a = one;
    const Item *const b = other;
    return a->value != b->value ? COMPARE(b->value, a->value) : COMPARE(a->column, b->column);
}

static int compare_weights(const void *one, const void *other) {
    return COMPARE(*(const int64_t *)other, *(const int64_t *)one);
}

/* Marks a cover of the items that the point likes best, and lists their weights, heaviest first.
 * Returns by how much it overfills the knapsack. */
static int64_t find_cover(Knapsack *knapsack) {
    int64_t excess = -knapsack->room;
    knapsack->steps.count = 0;
    sort_items(knapsack->items.items, knapsack->items.count, sizeof(Item), compare_values);
    FOR_EACH_ITEM (item, knapsack) {
        item->in_cut = excess <= 0 && width_of(knapsack, item) == 1;
        excess += item->in_cut * item->weight;
        knapsack->lp->failed |= item->in_cut && !VEC_PUSH(knapsack->steps, item->weight);
    }
    sort_items(knapsack->steps.items, knapsack->steps.count, sizeof(int64_t), compare_weights);
    knapsack->lp->work += 60 * knapsack->items.count;
    return excess;
}

/* The lifting of Letchford and Souli (2019). The cover's weights are capped at the level at which
 * they just fill the knapsack. Any item that is not a light one of the cover counts as the most
 * capped weights that it outweighs. All weights are scaled by the number that are capped. */
static bool cut_by_cover(Knapsack *knapsack) {
    FOR_EACH_ITEM (item, knapsack)
        if (item->weight < 0)
            turn(knapsack, item);
    const int64_t excess = find_cover(knapsack);
    int64_t *const steps = knapsack->steps.items;
    const int64_t size = (int64_t)knapsack->steps.count;
    if (size == 0 || excess <= 0 || knapsack->room <= 0 || knapsack->lp->failed ||
        knapsack->room > LARGEST_ROW / size)
        return false;
    int64_t capped = 1;
    int64_t level = steps[0] - excess;
    while (capped < size && level < (Exact)capped * steps[capped])
        level += steps[capped++];
    for (int64_t h = 0; h < size; h++)
        steps[h] = (h > 0 ? steps[h - 1] : 0) + (h < capped ? level : capped * steps[h]);
    FOR_EACH_ITEM (item, knapsack) {
        const Exact weight = (Exact)capped * item->weight;
        if (width_of(knapsack, item) != 1 || (item->in_cut && weight <= level))
            continue;
        for (item->in_cut = 0; item->in_cut < size && steps[item->in_cut] < weight;)
            item->in_cut++;
    }
    return add_cut(knapsack, size - 1);
}

uint32_t cut_rows(Working *working) {
    Lp *const lp = working->lp;
    Knapsack knapsack = {lp};
    uint32_t covers = 0;
    uint32_t roundings = 0;
    for (size_t i = 0; i < working->multipliers.count; i++) {
        const Row row = lp->rows.items[working->rows.items[i].row];
        if (working->rows.items[i].row >= lp->given_rows ||
            row.count > parameters.cut_row_entries || row_violation(lp, &row) < -LEAST_DEPTH)
            continue;
        for (int64_t sign = -1; sign <= 1; sign += 2)
            if (magnitude_of(sign > 0 ? row.range.high : row.range.low) < MAX_MAGNITUDE &&
                load(&knapsack, &row, sign)) {
                covers += pass_is_on(PASS_COVER_CUTS) && cut_by_cover(&knapsack);
                roundings += pass_is_on(PASS_ROUNDING_CUTS) && cut_by_rounding(&knapsack);
            }
    }
    VEC_FREE(knapsack.items);
    VEC_FREE(knapsack.steps);
    pass_count(PASS_COVER_CUTS, covers);
    pass_count(PASS_ROUNDING_CUTS, roundings);
    return covers + roundings;
}
