#include "translate/draft/gates.h"

#include "translate/draft/memo.h"
#include "tuning/parameters.h"

static int compare_facts(const void *one, const void *other) {
    return facts_compare(*(const Fact *)one, *(const Fact *)other);
}

/* Leaves a disjunction sorted, with no constants and no repeats. Tells whether it is
 * always true. */
static bool tidy(const Draft *draft, Fact *facts, size_t *count) {
    size_t kept = 0;
    for (size_t i = 0; i < *count; i++) {
        facts[kept] = draft_fact(draft, facts[i]);
        if (fact_is_true(facts[kept]))
            return true;
        kept += !fact_is_false(facts[kept]);
    }
    sort_items(facts, kept, sizeof *facts, compare_facts);
    *count = 0;
    for (size_t i = 0; i < kept; i++) {
        if (*count > 0 && facts_agree(facts[i], fact_negated(facts[*count - 1])))
            return true;
        if (*count == 0 || !facts_agree(facts[i], facts[*count - 1]))
            facts[(*count)++] = facts[i];
    }
    return false;
}

void post_clause(Draft *draft, Fact *facts, size_t count) {
    if (tidy(draft, facts, &count))
        return;
    if (count > 1)
        draft_post(draft,
                   (Primitive){PRIMITIVE_CLAUSE, .fact_count = (uint32_t)count, .facts = facts});
    else
        draft_require(draft, count == 1 ? facts[0] : FACT_FALSE);
}

Fact gate_or(Draft *draft, Fact *facts, size_t count, const Fact *into) {
    if (tidy(draft, facts, &count))
        return FACT_TRUE;
    if (count <= 1)
        return count == 1 ? facts[0] : FACT_FALSE;
    memo_begin(draft, TOPIC_DISJUNCTION);
    for (size_t i = 0; i < count; i++)
        memo_add_fact(draft, facts[i]);
    MemoEntry *const made = memo_find(draft);
    if (!made || made->known)
        return made ? made->fact : FACT_FALSE;
    *made = (MemoEntry){true, .fact = into ? *into : draft_new_boolean(draft)};
    Facts clause = {0};
    for (size_t i = 0; i < count; i++) {
        post_implication(draft, facts[i], made->fact);
        DRAFT_PUSH(draft, clause, facts[i]);
    }
    DRAFT_PUSH(draft, clause, fact_negated(made->fact));
    post_clause(draft, clause.items, clause.count);
    VEC_FREE(clause);
    return made->fact;
}

Fact gate_and(Draft *draft, Fact *facts, size_t count, const Fact *into) {
    const Fact opposite = into ? fact_negated(*into) : FACT_TRUE;
    for (size_t i = 0; i < count; i++)
        facts[i] = fact_negated(facts[i]);
    return fact_negated(gate_or(draft, facts, count, into ? &opposite : NULL));
}

void post_equivalence(Draft *draft, Fact guard, Fact one, Fact other) {
    post_clause(draft, FACT_LIST(fact_negated(guard), fact_negated(one), other));
    post_clause(draft, FACT_LIST(fact_negated(guard), one, fact_negated(other)));
}

Fact gate_xor(Draft *draft, Fact one, Fact other, const Fact *into) {
    one = draft_fact(draft, one);
    other = draft_fact(draft, other);
    if (one.variable == NONE)
        return fact_with_truth(other, fact_is_false(one));
    if (other.variable == NONE)
        return fact_with_truth(one, fact_is_false(other));
    const bool flip = (one.test ^ other.test) & 1;
    one = fact_with_truth(one, !(one.test & 1));
    other = fact_with_truth(other, !(other.test & 1));
    const int order = facts_compare(one, other);
    if (order == 0)
        return fact_constant(flip);
    memo_begin(draft, TOPIC_PARITY);
    memo_add_fact(draft, order < 0 ? one : other);
    memo_add_fact(draft, order < 0 ? other : one);
    MemoEntry *const made = memo_find(draft);
    if (made && !made->known) {
        *made = (MemoEntry){true, .fact = into ? fact_with_truth(*into, !flip)
                                               : draft_new_boolean(draft)};
        post_equivalence(draft, made->fact, one, fact_negated(other));
        post_equivalence(draft, fact_negated(made->fact), one, other);
    }
    return made ? fact_with_truth(made->fact, !flip) : FACT_FALSE;
}

/* The part of a range that a view can reach. */
static Range clipped(const Draft *draft, View view, Range range) {
    const Range own = draft_range(draft, view);
    return (Range){MAX(range.low, own.low), MIN(range.high, own.high)};
}

/* guard -> the view lies outside a range. */
static void exclude_range(Draft *draft, Fact guard, View view, Range range) {
    range = clipped(draft, view, range);
    if (range.low <= range.high && range_size(range) > parameters.named_values)
        post_clause(draft, FACT_LIST(fact_negated(guard), view_at_most(view, range.low - 1),
                                     view_at_least(view, range.high + 1)));
    else
        for (int64_t value = range.low; value <= range.high; value++)
            post_implication(draft, guard, fact_negated(view_equals(view, value)));
}

/* guard -> the view lies in a list, for a variable whose values have atoms anyway. */
static void confine_by_values(Draft *draft, Fact guard, View view, const Ranges *normal) {
    Ranges values = {0};
    draft_add_values(draft, view, &values);
    for (size_t r = 0; r < values.count; r++)
        for (int64_t value = values.items[r].low; value <= values.items[r].high; value++)
            if (!ranges_contain(normal->items, normal->count, value))
                post_implication(draft, guard, fact_negated(view_equals(view, value)));
    VEC_FREE(values);
}

static void post_member(Draft *draft, Fact guard, View view, const Ranges *normal) {
    if (fact_is_true(draft_fact(draft, guard))) {
        draft_keep(draft, view, normal->items, normal->count);
        return;
    }
    if (normal->count > 1 && draft_size(draft, view) <= parameters.valuewise_domain) {
        confine_by_values(draft, guard, view, normal);
        return;
    }
    Ranges gaps = {0};
    (void)draft_grew(draft, ranges_add_complement(&gaps, normal->items, normal->count));
    for (size_t i = 0; i < gaps.count; i++)
        exclude_range(draft, guard, view, gaps.items[i]);
    VEC_FREE(gaps);
}

void post_membership(Draft *draft, Fact guard, View view, const Ranges *normal, bool inside) {
    Ranges others = {0};
    (void)draft_grew(draft, inside || ranges_add_complement(&others, normal->items, normal->count));
    post_member(draft, guard, view, inside ? normal : &others);
    VEC_FREE(others);
}

Fact gate_member(Draft *draft, View view, const Ranges *normal) {
    const Range own = draft_range(draft, view);
    const size_t first = ranges_search(normal->items, normal->count, own.low);
    if (first == normal->count || normal->items[first].low > own.high)
        return FACT_FALSE;
    const Range range = clipped(draft, view, normal->items[first]);
    if (first + 1 == normal->count || normal->items[first + 1].low > own.high) {
        if (range.low == range.high)
            return draft_equals(draft, view, range.low);
        if (range.low == own.low || range.high == own.high)
            return draft_fact(draft, range.low == own.low ? view_at_most(view, range.high)
                                                          : view_at_least(view, range.low));
    }
    memo_begin(draft, TOPIC_MEMBERSHIP);
    memo_add_view(draft, view);
    for (size_t r = 0; r < normal->count; r++) {
        memo_add(draft, normal->items[r].low);
        memo_add(draft, normal->items[r].high);
    }
    MemoEntry *const made = memo_find(draft);
    if (made && !made->known) {
        *made = (MemoEntry){true, .fact = draft_new_boolean(draft)};
        post_membership(draft, made->fact, view, normal, true);
        post_membership(draft, fact_negated(made->fact), view, normal, false);
    }
    return made ? made->fact : FACT_FALSE;
}

View gate_indicator(Draft *draft, Fact fact) {
    fact = draft_fact(draft, fact);
    if (fact.variable == NONE)
        return view_constant(fact_is_true(fact));
    const Range range = draft_range(draft, view_of(fact.variable));
    if (range.high - 1 == range.low)
        return fact.test == TEST_EQUAL ? (View){1, -range.low, fact.variable}
                                       : (View){-1, range.high, fact.variable};
    memo_begin(draft, TOPIC_INDICATOR);
    memo_add_fact(draft, fact);
    MemoEntry *const made = memo_find(draft);
    if (made && !made->known) {
        *made = (MemoEntry){true, .view = draft_new(draft, (Range){0, 1})};
        post_equivalence(draft, FACT_TRUE, view_equals(made->view, 1), fact);
    }
    return made ? draft_view(draft, made->view) : view_constant(0);
}
