#include "translate/draft/sum.h"

/* one + value * factor, or 0 with the error set. */
static int64_t add_product(Draft *draft, int64_t one, int64_t value, int64_t factor) {
    int64_t result = 0;
    if (!__builtin_mul_overflow(value, factor, &result) &&
        !__builtin_add_overflow(result, one, &result) && result != INT64_MIN)
        return result;
    draft_overflow(draft);
    return 0;
}

void sum_add_constant(Draft *draft, Sum *sum, int64_t value, int64_t factor) {
    sum->constant = add_product(draft, sum->constant, value, factor);
}

void sum_add_view(Draft *draft, Sum *sum, View view, int64_t factor) {
    sum_add_constant(draft, sum, view.offset, factor);
    if (!view_is_constant(view))
        DRAFT_PUSH(draft, sum->addends,
                   (Addend){{view.variable}, add_product(draft, 0, view.scale, factor), false});
}

void sum_add_fact(Draft *draft, Sum *sum, Fact fact, int64_t factor) {
    if (fact.variable == NONE)
        sum_add_constant(draft, sum, fact_is_true(fact), factor);
    else
        DRAFT_PUSH(draft, sum->addends, (Addend){fact, factor, true});
}

void sum_add(Draft *draft, Sum *sum, const Sum *other, int64_t factor) {
    sum_add_constant(draft, sum, other->constant, factor);
    for (size_t i = 0; i < other->addends.count; i++) {
        Addend addend = other->addends.items[i];
        addend.weight = add_product(draft, 0, addend.weight, factor);
        DRAFT_PUSH(draft, sum->addends, addend);
    }
}

void sum_scale(Draft *draft, Sum *sum, int64_t factor) {
    sum->constant = add_product(draft, 0, sum->constant, factor);
    for (size_t i = 0; i < sum->addends.count; i++)
        sum->addends.items[i].weight = add_product(draft, 0, sum->addends.items[i].weight, factor);
}

Sum sum_difference(Draft *draft, View one, View other) {
    Sum sum = {0};
    sum_add_view(draft, &sum, one, 1);
    sum_add_view(draft, &sum, other, -1);
    return sum;
}

Range addend_range(const Draft *draft, Addend addend) {
    return addend.is_fact ? (Range){MIN(addend.weight, 0), MAX(addend.weight, 0)}
                          : draft_range(draft, addend_view(addend));
}

/* Leaves a variable with several values or an open fact that is no negation, or else a weight
 * of 0. */
static Addend simplified(Draft *draft, Sum *sum, Addend addend, bool as_facts) {
    const View view = view_of(addend.fact.variable);
    if (!addend.is_fact && draft_size(draft, view) <= 1U + as_facts) {
        const Range range = draft_range(draft, view);
        sum_add_constant(draft, sum, range.low, addend.weight);
        addend = (Addend){
            view_equals(view, range.high),
            add_product(draft, 0, add_product(draft, range.high, range.low, -1), addend.weight),
            true};
    }
    if (!addend.is_fact)
        return addend;
    addend.fact = draft_fact(draft, addend.fact);
    if (addend.fact.variable == NONE) {
        sum_add_constant(draft, sum, fact_is_true(addend.fact), addend.weight);
        addend.weight = 0;
    } else if (addend.fact.test & 1) {
        sum_add_constant(draft, sum, 1, addend.weight);
        addend = (Addend){fact_negated(addend.fact), -addend.weight, true};
    }
    return addend;
}

static int compare_addends(const void *one, const void *other) {
    const Addend *const a = one;
    const Addend *const b = other;
    return a->is_fact != b->is_fact ? COMPARE(a->is_fact, b->is_fact)
                                    : facts_compare(a->fact, b->fact);
}

Range sum_normalise(Draft *draft, Sum *sum, bool as_facts) {
    Addend *const addends = sum->addends.items;
    const size_t count = sum->addends.count;
    for (size_t i = 0; i < count; i++)
        addends[i] = simplified(draft, sum, addends[i], as_facts);
    sort_items(addends, count, sizeof *addends, compare_addends);
    Range range = {0, 0};
    int64_t magnitude = 0;
    sum->addends.count = 0;
    for (size_t i = 0; i < count && draft_ok(draft);) {
        Addend merged = addends[i++];
        for (; i < count && compare_addends(&merged, &addends[i]) == 0; i++)
            merged.weight = add_product(draft, merged.weight, addends[i].weight, 1);
        if (merged.weight == 0)
            continue;
        const Range own =
            merged.is_fact ? (Range){0, 1} : draft_range(draft, view_of(merged.fact.variable));
        magnitude =
            add_product(draft, magnitude, range_magnitude(own), magnitude_of(merged.weight));
        if (magnitude > LARGEST_VALUE || !draft_ok(draft)) {
            draft_overflow(draft);
            break;
        }
        range.low += addend_range(draft, merged).low;
        range.high += addend_range(draft, merged).high;
        addends[sum->addends.count++] = merged;
    }
    if (draft_ok(draft))
        return range;
    sum_clear(sum);
    return (Range){0, 0};
}
