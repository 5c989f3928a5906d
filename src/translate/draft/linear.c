#include "translate/draft/linear.h"

#include "translate/draft/gates.h"
#include "translate/draft/memo.h"
#include "tuning/parameters.h"

/* A sum in normal form: its addends, whose weights have no common divisor, lie in `wanted`. */
typedef struct Inequality {
    Sum *sum;
    Range reach;  /* of the addends */
    Range wanted; /* within that; perhaps empty */
} Inequality;

Operator opposite_comparison(Operator op) {
    static const Operator opposites[] = {OP_GE, OP_GT, OP_LT, OP_LE, OP_NE, OP_EQ};
    return opposites[op - OP_LT];
}

static Range range_of_comparison(Operator op) {
    return (Range){op == OP_LT || op == OP_LE ? -INT64_MAX : op == OP_GT,
                   op == OP_GT || op == OP_GE ? INT64_MAX : -(op == OP_LT)};
}

/* value - constant, held just outside what a sum can reach. */
static int64_t shifted(int64_t value, int64_t constant) {
    int64_t difference = 0;
    if (magnitude_of(value) == INT64_MAX || __builtin_sub_overflow(value, constant, &difference))
        difference = value > 0 ? INT64_MAX : -INT64_MAX;
    return MIN(MAX(difference, -LARGEST_VALUE - 1), LARGEST_VALUE + 1);
}

static Inequality normalised(Draft *draft, Sum *sum, Range wanted) {
    Range reach = sum_normalise(draft, sum, true);
    int64_t divisor = sum->addends.count == 0;
    for (size_t i = 0; i < sum->addends.count; i++)
        divisor = common_divisor(divisor, sum->addends.items[i].weight);
    wanted = (Range){divide_up(shifted(wanted.low, sum->constant), divisor),
                     divide_down(shifted(wanted.high, sum->constant), divisor)};
    reach = (Range){reach.low / divisor, reach.high / divisor};
    const bool flip = sum->addends.count > 0 && sum->addends.items[0].weight < 0;
    for (size_t i = 0; i < sum->addends.count; i++)
        sum->addends.items[i].weight /= flip ? -divisor : divisor;
    sum->constant = 0;
    wanted = (Range){MAX(wanted.low, reach.low), MIN(wanted.high, reach.high)};
    return flip ? (Inequality){sum, {-reach.high, -reach.low}, {-wanted.high, -wanted.low}}
                : (Inequality){sum, reach, wanted};
}

static bool is_empty(Range range) {
    return range.low > range.high;
}

static bool has_only_variables(const Sum *sum) {
    return sum->addends.count == 0 || !VEC_LAST(sum->addends).is_fact;
}

static void post_primitive(Draft *draft, PrimitiveKind kind, Fact guard, const Sum *sum,
                           Range range) {
    Views views = {0};
    Facts facts = {0};
    Integers weights = {0};
    for (size_t i = 0; i < sum->addends.count; i++) {
        const Addend addend = sum->addends.items[i];
        (void)draft_grew(draft, addend.is_fact ? VEC_PUSH(facts, addend.fact) &&
                                                     VEC_PUSH(weights, addend.weight)
                                               : VEC_PUSH(views, addend_view(addend)));
    }
    draft_post(draft, (Primitive){kind, (uint32_t)views.count, (uint32_t)facts.count, views.items,
                                  facts.items, weights.items, guard, range});
    VEC_FREE(views);
    VEC_FREE(facts);
    VEC_FREE(weights);
}

/* That an addend is within `slack` of its least value, or with `from_top` of its greatest. */
static Fact near_end(const Draft *draft, Addend addend, int64_t slack, bool from_top) {
    const Range range = addend_range(draft, addend);
    if (slack >= range.high - range.low)
        return FACT_TRUE;
    if (addend.is_fact)
        return (addend.weight > 0) == from_top ? addend.fact : fact_negated(addend.fact);
    return from_top ? view_at_least(addend_view(addend), range.high - slack)
                    : view_at_most(addend_view(addend), range.low + slack);
}

/* Plans the clauses, each ended by a false fact, that follow if a sum is within `slack` of one of
 * its ends. Tells whether they say it all. Units that do not are of use only without a guard. */
static bool plan_clauses(Draft *draft, const Sum *sum, int64_t width, int64_t slack, bool from_top,
                         bool unguarded, Facts *plan) {
    const Addend *const addends = sum->addends.items;
    const size_t count = sum->addends.count;
    const bool each_alone = slack == 0 || count == 1;
    const bool through_fact = count == 2 && addends[1].is_fact;
    bool any_will_do = addends[0].is_fact; /* to leave its far end */
    for (size_t i = 0; i < count; i++) {
        const Fact near = near_end(draft, addends[i], slack, from_top);
        any_will_do &= magnitude_of(addends[i].weight) >= width - slack;
        if (!fact_is_true(near) && (each_alone || through_fact || unguarded))
            (void)draft_grew(draft, VEC_PUSH(*plan, near) && VEC_PUSH(*plan, FACT_FALSE));
    }
    if (each_alone || !(through_fact || any_will_do))
        return each_alone;
    for (size_t i = 0; i < count; i++) {
        const int64_t left = any_will_do || i == 1 ? 0 : slack - magnitude_of(addends[1].weight);
        if (left >= 0)
            DRAFT_PUSH(draft, *plan, near_end(draft, addends[i], left, from_top));
    }
    DRAFT_PUSH(draft, *plan, FACT_FALSE);
    return true;
}

/* Frees the plan. */
static void post_planned(Draft *draft, Fact guard, Facts *plan) {
    for (size_t start = 0, i = 0; i < plan->count; i++) {
        if (!fact_is_false(plan->items[i]))
            continue;
        plan->items[i] = fact_negated(guard);
        post_clause(draft, plan->items + start, i + 1 - start);
        start = i + 1;
    }
    VEC_FREE(*plan);
}

/* Two views that are to be equal, if the sum is such and they are small. */
static bool find_pair(const Draft *draft, Inequality form, View pair[2]) {
    const Sum *const sum = form.sum;
    if (sum->addends.count != 2 || !has_only_variables(sum) || form.wanted.low != form.wanted.high)
        return false;
    pair[0] = addend_view(sum->addends.items[0]);
    pair[1] = view_plus(view_negated(addend_view(sum->addends.items[1])), form.wanted.low);
    return draft->places < parameters.valuewise_places &&
           MAX(draft_size(draft, pair[0]), draft_size(draft, pair[1])) <=
               parameters.valuewise_domain;
}

/* guard and one = v -> other = v, or other != v. */
static void post_by_values(Draft *draft, Fact guard, View one, View other, bool equal) {
    Ranges values = {0};
    draft_add_values(draft, one, &values);
    for (size_t r = 0; r < values.count; r++)
        for (int64_t value = values.items[r].low; value <= values.items[r].high; value++)
            post_clause(draft, FACT_LIST(fact_negated(guard), fact_negated(view_equals(one, value)),
                                         equal ? view_equals(other, value)
                                               : fact_negated(view_equals(other, value))));
    VEC_FREE(values);
}

/* Two bounds would say the same, but hide that the values of a small variable are alike. */
static bool names_one_value(const Draft *draft, Inequality form) {
    return form.sum->addends.count == 1 && has_only_variables(form.sum) &&
           form.wanted.low == form.wanted.high &&
           draft_size(draft, addend_view(form.sum->addends.items[0])) <= parameters.small_domain;
}

static void post_form(Draft *draft, Fact guard, Inequality form) {
    const Sum *const sum = form.sum;
    View pair[2];
    guard = draft_fact(draft, guard);
    if (fact_is_false(guard) || is_empty(form.wanted)) {
        draft_require(draft, fact_negated(guard));
        return;
    }
    if (names_one_value(draft, form)) {
        post_implication(draft, guard,
                         view_equals(addend_view(sum->addends.items[0]), form.wanted.low));
        return;
    }
    if (!fact_is_true(guard) && find_pair(draft, form, pair)) {
        post_by_values(draft, guard, pair[0], pair[1], true);
        post_by_values(draft, guard, pair[1], pair[0], true);
        return;
    }
    /* Both sides are planned first, since a clause may shrink the ranges that the slacks count
     * from. */
    const int64_t width = form.reach.high - form.reach.low;
    const int64_t slack[] = {form.wanted.high - form.reach.low, form.reach.high - form.wanted.low};
    Facts implied = {0};
    bool stated[2];
    for (uint32_t top = 0; top < 2; top++)
        stated[top] = slack[top] >= width || plan_clauses(draft, sum, width, slack[top], top,
                                                          fact_is_true(guard), &implied);
    post_planned(draft, guard, &implied);
    if (!stated[0] || !stated[1])
        post_primitive(draft, PRIMITIVE_LINEAR, guard, sum,
                       (Range){stated[1] ? -MAX_MAGNITUDE : form.wanted.low,
                               stated[0] ? MAX_MAGNITUDE : form.wanted.high});
}

void post_in_range(Draft *draft, Fact guard, Sum *sum, Range range) {
    post_form(draft, guard, normalised(draft, sum, range));
}

static MemoEntry *find_made(Draft *draft, Topic topic, const Sum *sum, int64_t bound) {
    memo_begin(draft, topic);
    memo_add(draft, bound);
    for (size_t i = 0; i < sum->addends.count; i++) {
        memo_add(draft, sum->addends.items[i].is_fact);
        memo_add(draft, sum->addends.items[i].weight);
        memo_add_fact(draft, sum->addends.items[i].fact);
    }
    return memo_find(draft);
}

/* The sum is in normal form, and stays as it is. */
static void post_copy(Draft *draft, Fact guard, const Sum *sum, Range range) {
    Sum copy = {0};
    sum_add(draft, &copy, sum, 1);
    post_in_range(draft, guard, &copy, range);
    sum_free(&copy);
}

static Fact at_most_fact(Draft *draft, Inequality form, int64_t bound, const Fact *into) {
    if (bound < form.reach.low || bound >= form.reach.high)
        return fact_constant(bound >= form.reach.high);
    const Addend first = form.sum->addends.items[0];
    if (form.sum->addends.count == 1)
        return draft_fact(draft, first.is_fact ? fact_negated(first.fact)
                                               : view_at_most(addend_view(first), bound));
    MemoEntry *const made = find_made(draft, TOPIC_AT_MOST, form.sum, bound);
    if (made && !made->known) {
        *made = (MemoEntry){true, .fact = into ? *into : draft_new_boolean(draft)};
        post_copy(draft, made->fact, form.sum, (Range){-INT64_MAX, bound});
        post_copy(draft, fact_negated(made->fact), form.sum, (Range){bound + 1, INT64_MAX});
    }
    return made ? made->fact : FACT_FALSE;
}

static Fact form_fact(Draft *draft, Inequality form, const Fact *into) {
    const Addend *const addends = form.sum->addends.items;
    const Fact opposite = into ? fact_negated(*into) : FACT_TRUE;
    View pair[2];
    if (is_empty(form.wanted))
        return FACT_FALSE;
    if (form.sum->addends.count == 1 && !addends[0].is_fact && form.wanted.low == form.wanted.high)
        return draft_equals(draft, addend_view(addends[0]), form.wanted.low);
    if (form.wanted.low == form.reach.low)
        return at_most_fact(draft, form, form.wanted.high, into);
    if (form.wanted.high == form.reach.high)
        return fact_negated(
            at_most_fact(draft, form, form.wanted.low - 1, into ? &opposite : NULL));
    if (form.sum->addends.count == 2 && addends[0].is_fact && addends[0].weight == 1 &&
        magnitude_of(addends[1].weight) == 1)
        return gate_xor(draft, addends[0].fact,
                        fact_with_truth(addends[1].fact, addends[1].weight > 0), into);
    if (!find_pair(draft, form, pair)) {
        Fact sides[] = {at_most_fact(draft, form, form.wanted.high, NULL), FACT_TRUE};
        sides[1] = fact_negated(at_most_fact(draft, form, form.wanted.low - 1, NULL));
        return gate_and(draft, sides, 2, into);
    }
    MemoEntry *const made = find_made(draft, TOPIC_EQUALITY, form.sum, form.wanted.low);
    if (made && !made->known) {
        *made = (MemoEntry){true, .fact = into ? *into : draft_new_boolean(draft)};
        post_by_values(draft, made->fact, pair[0], pair[1], true);
        post_by_values(draft, made->fact, pair[1], pair[0], true);
        post_by_values(draft, fact_negated(made->fact), pair[0], pair[1], false);
    }
    return made ? made->fact : FACT_FALSE;
}

Fact comparison_fact(Draft *draft, Sum *sum, Operator op, const Fact *into) {
    if (op != OP_NE)
        return form_fact(draft, normalised(draft, sum, range_of_comparison(op)), into);
    const Fact opposite = into ? fact_negated(*into) : FACT_TRUE;
    return fact_negated(
        form_fact(draft, normalised(draft, sum, (Range){0, 0}), into ? &opposite : NULL));
}

/* The more values a variable can lose one by one, as in colouring a graph, the more it gains by
 * being listed. */
static void demand_for_disequality(Draft *draft, View view) {
    const uint32_t demand = draft->unknowns.items[view.variable].demand;
    draft_demand(draft, view,
                 demand < parameters.narrow_domain ? parameters.narrow_domain
                                                   : MIN(demand + parameters.listed_per_disequality,
                                                         parameters.listed_by_disequalities));
}

/* In a large instance one primitive replaces a clause for each value: a false guard moves the sum
 * out of reach of the value. Tells whether it has. */
static bool post_switched(Draft *draft, Fact guard, Inequality form) {
    if (draft->places <= parameters.clausal_places ||
        range_magnitude(form.reach) > LARGEST_VALUE / 4)
        return false;
    for (size_t i = 0; i < form.sum->addends.count; i++)
        demand_for_disequality(draft, addend_view(form.sum->addends.items[i]));
    sum_add_view(draft, form.sum, gate_indicator(draft, fact_negated(guard)),
                 form.reach.high - form.reach.low + 1);
    (void)sum_normalise(draft, form.sum, false);
    const int64_t value = form.wanted.low - form.sum->constant;
    post_primitive(draft, PRIMITIVE_DISEQUAL, FACT_TRUE, form.sum, (Range){value, value});
    return true;
}

static void post_different(Draft *draft, Fact guard, Inequality form) {
    const int64_t value = form.wanted.low;
    const size_t count = form.sum->addends.count;
    View pair[2];
    if (is_empty(form.wanted))
        return;
    if (count > 1 && (value == form.reach.low || value == form.reach.high)) {
        form.wanted = value == form.reach.low ? (Range){value + 1, form.reach.high}
                                              : (Range){form.reach.low, value - 1};
        post_form(draft, guard, form);
    } else if (count > 1 && fact_is_true(draft_fact(draft, guard)) &&
               has_only_variables(form.sum)) {
        for (size_t i = 0; i < count; i++)
            demand_for_disequality(draft, addend_view(form.sum->addends.items[i]));
        post_primitive(draft, PRIMITIVE_DISEQUAL, FACT_TRUE, form.sum, form.wanted);
    } else if (find_pair(draft, form, pair)) {
        if (!post_switched(draft, guard, form))
            post_by_values(draft, guard, pair[0], pair[1], false);
    } else {
        post_implication(draft, guard, fact_negated(form_fact(draft, form, NULL)));
    }
}

void post_comparison(Draft *draft, Fact guard, Sum *sum, Operator op) {
    if (op == OP_NE)
        post_different(draft, guard, normalised(draft, sum, (Range){0, 0}));
    else
        post_in_range(draft, guard, sum, range_of_comparison(op));
}

void post_between(Draft *draft, Fact guard, View one, Operator op, View other) {
    Sum sum = sum_difference(draft, one, other);
    post_comparison(draft, guard, &sum, op);
    sum_free(&sum);
}

Fact fact_between(Draft *draft, View one, Operator op, View other) {
    Sum sum = sum_difference(draft, one, other);
    const Fact fact = comparison_fact(draft, &sum, op, NULL);
    sum_free(&sum);
    return fact;
}

/* A variable for the addends over their common divisor, so that a sum, its multiples and its shifts
 * share it. */
static View name_addends(Draft *draft, Sum *sum, Range reach, int64_t divisor) {
    for (size_t i = 0; i < sum->addends.count; i++)
        sum->addends.items[i].weight /= divisor;
    sum->constant = 0;
    MemoEntry *const made = find_made(draft, TOPIC_SUM, sum, 0);
    if (made && !made->known) {
        const int64_t ends[] = {reach.low / divisor, reach.high / divisor};
        const Range range = {MIN(ends[0], ends[1]), MAX(ends[0], ends[1])};
        *made = (MemoEntry){true, .view = draft_new(draft, range)};
        sum_add_view(draft, sum, made->view, -1);
        post_comparison(draft, FACT_TRUE, sum, OP_EQ);
    }
    return made ? made->view : view_constant(0);
}

View sum_view(Draft *draft, Sum *sum) {
    const Range reach = sum_normalise(draft, sum, false);
    const int64_t constant = sum->constant;
    if (magnitude_of(constant) > LARGEST_VALUE - range_magnitude(reach))
        draft_overflow(draft);
    if (!draft_ok(draft) || sum->addends.count == 0)
        return view_constant(draft_ok(draft) ? constant : 0);
    int64_t scale = 0;
    for (size_t i = 0; i < sum->addends.count; i++)
        scale = common_divisor(scale, sum->addends.items[i].weight);
    const Addend first = sum->addends.items[0];
    scale = first.weight < 0 ? -MAX(scale, 1) : MAX(scale, 1);
    View unit = view_of(first.fact.variable);
    if (sum->addends.count > 1)
        unit = name_addends(draft, sum, reach, scale);
    else if (first.is_fact)
        unit = gate_indicator(draft, first.fact);
    sum_clear(sum);
    sum_add_view(draft, sum, unit, scale);
    sum_add_constant(draft, sum, constant, 1);
    return draft_ok(draft)
               ? draft_view(draft, (View){unit.scale * scale, sum->constant, unit.variable})
               : view_constant(0);
}
