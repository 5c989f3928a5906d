#include "translate/draft/arithmetic.h"

#include "translate/draft/gates.h"
#include "translate/draft/linear.h"
#include "translate/draft/memo.h"
#include "translate/draft/tables.h"
#include "tuning/parameters.h"

enum { MOST_EXPONENTS = 128 };

static View result_in(Draft *draft, Range range, const View *into) {
    if (!into)
        return draft_new(draft, range);
    draft_confine(draft, *into, range);
    return *into;
}

static View result_among(Draft *draft, const Ranges *normal, const View *into) {
    if (!into)
        return draft_new_among(draft, normal);
    draft_keep(draft, *into, normal->items, normal->count);
    return *into;
}

static int64_t evaluate_at(Draft *draft, Operator op, int64_t a, int64_t b) {
    const Node nodes[] = {{OP_CONSTANT, 0, a}, {OP_CONSTANT, 0, b}, {op, 2, 0}};
    Value value = {0};
    if (draft_ok(draft) &&
        evaluate((Term){nodes, 3}, NULL, &draft->tabulator.stack, &value, draft->error) &&
        magnitude_of(value.number) > LARGEST_VALUE)
        error_set(draft->error, ERROR_UNSUPPORTED,
                  "the expression overflows the limit of 2^60 on wider constraints");
    return draft_ok(draft) && value.state == VALUE_DEFINED ? value.number : 0;
}

static bool is_unary(View one, View other) {
    return view_is_constant(one) || view_is_constant(other) || one.variable == other.variable;
}

/* An operation at all the values of its operands, and the values of its result. */
typedef struct FunctionTable {
    Rows rows;
    const Domain *image;
} FunctionTable;

/* The values that an operand has left; `domain` is NULL for a constant. */
typedef struct Argument {
    View view;
    const Domain *domain;
} Argument;

static uint64_t argument_size(Argument operand) {
    return operand.domain ? operand.domain->size : 1;
}

static int64_t argument_value(Argument operand, uint64_t index) {
    return view_at(operand.view, operand.domain ? domain_value(operand.domain, index) : 0);
}

static FunctionTable *tabulate_operation(Draft *draft, Operator op, Argument one, Argument other) {
    const bool same = one.domain && other.domain && one.view.variable == other.view.variable;
    Integers cells = {0};
    Ranges image = {0};
    for (uint64_t a = 0; a < argument_size(one); a++)
        for (uint64_t b = same ? a : 0; b < (same ? a + 1 : argument_size(other)); b++) {
            int64_t row[] = {argument_value(one, a), argument_value(other, b), 0};
            row[2] = evaluate_at(draft, op, row[0], row[1]);
            (void)draft_grew(draft, VEC_APPEND(cells, row, 3) && ranges_add_value(&image, row[2]));
        }
    ranges_normalise(&image);
    FunctionTable *const table = pool_alloc(&draft->memo.keys, 1, sizeof *table);
    if (draft_grew(draft, table != NULL))
        *table = (FunctionTable){rows_kept(draft, &cells, 3),
                                 domain_new(&draft->memo.keys, image.items, image.count)};
    VEC_FREE(cells);
    VEC_FREE(image);
    return draft_grew(draft, table && table->image) ? table : NULL;
}

static View apply_by_table(Draft *draft, Operator op, View one, View other, const View *into) {
    Argument operands[] = {{one}, {other}};
    memo_begin(draft, TOPIC_FUNCTION);
    memo_add(draft, op);
    for (Argument *operand = operands; operand < operands + 2; operand++) {
        if (!view_is_constant(operand->view))
            operand->domain = draft_remaining(draft, operand->view.variable);
        memo_add_view(draft, (View){operand->view.scale, operand->view.offset,
                                    one.variable == other.variable});
        memo_add_pointer(draft, operand->domain);
    }
    MemoEntry *const made = memo_find(draft);
    if (made && !made->known)
        *made = (MemoEntry){true, .thing = tabulate_operation(draft, op, operands[0], operands[1])};
    if (!made || !made->thing)
        return view_constant(0);
    const FunctionTable *const table = made->thing;
    Ranges image = {0};
    (void)draft_grew(draft, VEC_APPEND(image, table->image->ranges, table->image->range_count));
    const View result = result_among(draft, &image, into);
    VEC_FREE(image);
    post_table(draft, (View[]){one, other, result}, 3, table->rows);
    return result;
}

static View scaled(Draft *draft, View view, int64_t factor) {
    Sum sum = {0};
    sum_add_view(draft, &sum, view, factor);
    view = sum_view(draft, &sum);
    sum_free(&sum);
    return view;
}

/* The product is known to lie within a range, so the factors may be of any size. */
static View multiply_within(Draft *draft, View one, View other, Range within, const View *into) {
    if (view_is_constant(one))
        return scaled(draft, other, one.offset);
    if (view_is_constant(other))
        return scaled(draft, one, other.offset);
    Range range = range_product(draft_range(draft, one), draft_range(draft, other));
    range = (Range){MAX(range.low, within.low), MIN(range.high, within.high)};
    if (views_agree(one, other))
        range.low = MAX(range.low, 0);
    View views[] = {result_in(draft, range, into), one, other};
    draft_post(draft, (Primitive){PRIMITIVE_PRODUCT, 3, .views = views});
    return views[0];
}

static View multiply(Draft *draft, View one, View other, const View *into) {
    return multiply_within(draft, one, other, (Range){-MAX_MAGNITUDE, MAX_MAGNITUDE}, into);
}

/* one = quotient * other + remainder, where the remainder is smaller than the divisor and has the
 * sign of the dividend. A divisor of 0 is taken as 1. */
static View divide(Draft *draft, Operator op, View one, View other, const View *into) {
    Sum sum = {0};
    sum_add_view(draft, &sum, other, 1);
    sum_add_fact(draft, &sum, draft_equals(draft, other, 0), 1);
    const View divisor = sum_view(draft, &sum);
    const Range a = draft_range(draft, one);
    const Range b = draft_range(draft, divisor);
    const int64_t most = range_magnitude(a);
    const int64_t spare = range_magnitude(b) - 1;
    const Range quotients = b.low > 0 ? (Range){MIN(a.low / b.low, a.low / b.high),
                                                MAX(a.high / b.low, a.high / b.high)}
                                      : (Range){-most, most};
    const View quotient = result_in(draft, quotients, op == OP_DIV ? into : NULL);
    const View remainder =
        result_in(draft, (Range){MAX(MIN(a.low, 0), -spare), MIN(MAX(a.high, 0), spare)},
                  op == OP_MOD ? into : NULL);
    sum_clear(&sum);
    const Range products = {MIN(a.low, 0), MAX(a.high, 0)};
    sum_add_view(draft, &sum,
                 multiply_within(draft, draft_view(draft, quotient), divisor, products, NULL), 1);
    sum_add_view(draft, &sum, remainder, 1);
    sum_add_view(draft, &sum, one, -1);
    post_comparison(draft, FACT_TRUE, &sum, OP_EQ);
    sum_free(&sum);
    post_implication(draft, view_at_least(one, 0), view_at_least(remainder, 0));
    post_implication(draft, view_at_most(one, 0), view_at_most(remainder, 0));
    const View size =
        arithmetic_extreme(draft, OP_MAX, (View[]){divisor, view_negated(divisor)}, 2, NULL);
    post_between(draft, FACT_TRUE, remainder, OP_LT, size);
    post_between(draft, FACT_TRUE, remainder, OP_GT, view_negated(size));
    return op == OP_DIV ? quotient : remainder;
}

/* A negative exponent divides, and so leaves 0 of any base but 1 and -1. */
static View constant_power(Draft *draft, View base, int64_t exponent) {
    View result = view_constant(1);
    if (exponent < 0) {
        Sum sum = {0};
        sum_add_fact(draft, &sum, draft_equals(draft, base, 1), 1);
        sum_add_fact(draft, &sum, draft_equals(draft, base, -1), exponent % 2 == 0 ? 1 : -1);
        result = sum_view(draft, &sum);
        sum_free(&sum);
    }
    for (; exponent > 0 && draft_ok(draft); exponent /= 2) {
        result = exponent % 2 == 1 ? multiply(draft, result, base, NULL) : result;
        base = exponent > 1 ? multiply(draft, base, base, NULL) : base;
    }
    return result;
}

static View power(Draft *draft, View base, View exponent) {
    const Range range = draft_range(draft, exponent);
    Views powers = {0};
    if (range_size(range) > MOST_EXPONENTS)
        error_set(draft->error, ERROR_UNSUPPORTED,
                  "the exponent of pow() is past the limit of %d values", MOST_EXPONENTS);
    for (int64_t e = range.low; e <= range.high && draft_ok(draft); e++)
        DRAFT_PUSH(draft, powers, constant_power(draft, base, e));
    const View result = arithmetic_element(draft, view_plus(exponent, -range.low), powers.items,
                                           powers.count, NULL);
    VEC_FREE(powers);
    return result;
}

static View distance(Draft *draft, View one, View other, const View *into) {
    Sum sum = sum_difference(draft, one, other);
    const View difference = sum_view(draft, &sum);
    sum_free(&sum);
    const View result =
        arithmetic_extreme(draft, OP_MAX, (View[]){difference, view_negated(difference)}, 2, into);
    draft_require(draft, view_at_least(result, 0));
    return result;
}

static bool is_boolean(const Draft *draft, View view) {
    return draft_range(draft, view).low == 0 && draft_range(draft, view).high == 1;
}

static View apply_afresh(Draft *draft, Operator op, View one, View other, const View *into) {
    const uint64_t sizes[] = {draft_pinned_size(draft, one), draft_pinned_size(draft, other)};
    const uint64_t largest = MAX(sizes[0], sizes[1]);
    if (op == OP_MUL && is_boolean(draft, one) && is_boolean(draft, other))
        return gate_indicator(draft, both(draft, view_equals(one, 1), view_equals(other, 1)));
    if (op == OP_MUL && (is_boolean(draft, one) || is_boolean(draft, other))) {
        const bool first = is_boolean(draft, one);
        return arithmetic_element(draft, first ? one : other,
                                  (View[]){view_constant(0), first ? other : one}, 2, into);
    }
    if (largest <= parameters.unary_table &&
        (is_unary(one, other) || sizes[0] * sizes[1] <= parameters.binary_table))
        return apply_by_table(draft, op, one, other, into);
    switch (op) {
    case OP_MUL:
        return multiply(draft, one, other, into);
    case OP_POW:
        return power(draft, one, other);
    case OP_DIST:
        return distance(draft, one, other, into);
    default:
        return divide(draft, op, one, other, into);
    }
}

View arithmetic_apply(Draft *draft, Operator op, View one, View other, const View *into) {
    one = draft_view(draft, one);
    other = draft_view(draft, other);
    if (view_is_constant(one) && view_is_constant(other))
        return view_constant(evaluate_at(draft, op, one.offset, other.offset));
    if (op == OP_MUL && (view_is_constant(one) || view_is_constant(other)))
        return multiply(draft, one, other, NULL);
    if (op == OP_MOD && view_is_constant(other) && other.offset > 0 &&
        one.scale % other.offset == 0 && draft_range(draft, one).low >= 0)
        return view_constant(draft_range(draft, one).low % other.offset);
    const bool swap = (op == OP_MUL || op == OP_DIST) && one.variable > other.variable;
    memo_begin(draft, TOPIC_OPERATION);
    memo_add(draft, op);
    memo_add_view(draft, swap ? other : one);
    memo_add_view(draft, swap ? one : other);
    MemoEntry *const made = memo_find(draft);
    if (made && !made->known)
        *made = (MemoEntry){true, .view = apply_afresh(draft, op, one, other, into)};
    return made ? draft_view(draft, made->view) : view_constant(0);
}

Fact arithmetic_defined(Draft *draft, Operator op, View one, View other) {
    if (op == OP_POW)
        return either(draft, fact_negated(view_equals(one, 0)), view_at_least(other, 0));
    return op == OP_DIV || op == OP_MOD ? fact_negated(draft_equals(draft, other, 0)) : FACT_TRUE;
}

/* `views` has the result first, and then the operands. */
static void post_maximum(Draft *draft, Views *views) {
    const View result = views->items[0];
    Facts reached = {0};
    if (range_size(draft_range(draft, result)) < parameters.creeping_width) {
        draft_post(draft,
                   (Primitive){PRIMITIVE_MAXIMUM, (uint32_t)views->count, .views = views->items});
        return;
    }
    for (size_t i = 1; i < views->count; i++) {
        post_between(draft, FACT_TRUE, views->items[i], OP_LE, result);
        DRAFT_PUSH(draft, reached, fact_between(draft, views->items[i], OP_GE, result));
    }
    post_clause(draft, reached.items, reached.count);
    VEC_FREE(reached);
}

static View maximum_of(Draft *draft, Views *views, Range range, const View *into) {
    memo_begin(draft, TOPIC_OPERATION);
    memo_add(draft, OP_MAX);
    for (size_t i = 1; i < views->count; i++)
        memo_add_view(draft, views->items[i]);
    MemoEntry *const made = memo_find(draft);
    if (made && !made->known) {
        *made = (MemoEntry){true, .view = result_in(draft, range, into)};
        views->items[0] = made->view;
        Facts tops = {0};
        for (size_t i = 1; range.high == range.low + 1 && i < views->count; i++)
            DRAFT_PUSH(draft, tops, view_at_least(views->items[i], range.high));
        const Fact top = view_at_least(made->view, range.high);
        if (tops.count > 0)
            post_equivalence(draft, FACT_TRUE, top, gate_or(draft, tops.items, tops.count, &top));
        else
            post_maximum(draft, views);
        VEC_FREE(tops);
    }
    return made ? made->view : view_constant(0);
}

/* min(x) = -max(-x) */
static View mirrored(Operator op, View view) {
    return op == OP_MIN ? view_negated(view) : view;
}

View arithmetic_extreme(Draft *draft, Operator op, const View *views, size_t count,
                        const View *into) {
    Range range = {-MAX_MAGNITUDE, -MAX_MAGNITUDE};
    View floor = view_constant(0); /* one whose least value is the greatest */
    for (size_t i = 0; i < count; i++) {
        const View view = mirrored(op, views[i]);
        floor = draft_range(draft, view).low > range.low ? view : floor;
        range = (Range){MAX(range.low, draft_range(draft, view).low),
                        MAX(range.high, draft_range(draft, view).high)};
    }
    Views kept = {0};
    (void)draft_grew(draft, VEC_PUSH(kept, floor) && VEC_PUSH(kept, draft_view(draft, floor)));
    for (size_t i = 0; i < count; i++) {
        const View view = mirrored(op, views[i]);
        if (!views_agree(view, floor) && draft_range(draft, view).high > range.low)
            DRAFT_PUSH(draft, kept, view);
    }
    const View target = into ? mirrored(op, *into) : floor;
    const View result =
        kept.count > 2 ? maximum_of(draft, &kept, range, into ? &target : NULL) : floor;
    VEC_FREE(kept);
    return draft_view(draft, mirrored(op, result));
}

static void post_lookup(Draft *draft, View index, const View *constants, size_t count,
                        View result) {
    Integers cells = {0};
    for (size_t i = 0; i < count; i++)
        (void)draft_grew(draft,
                         VEC_PUSH(cells, (int64_t)i) && VEC_PUSH(cells, constants[i].offset));
    post_table(draft, (View[]){index, result}, 2, rows_kept(draft, &cells, 2));
    VEC_FREE(cells);
}

/* `largest` is the size of the largest item that the index can select. */
static void post_element(Draft *draft, View index, const View *items, size_t count, View result,
                         uint64_t largest) {
    Views views = {0};
    (void)draft_pin(draft, index.variable);
    (void)draft_grew(draft, VEC_PUSH(views, result) && VEC_PUSH(views, index) &&
                                VEC_APPEND(views, items, count));
    const bool by_values = largest <= parameters.narrow_domain &&
                           (largest <= count || largest * count <= parameters.element_values);
    for (size_t i = 0; by_values && i < views.count; i++)
        draft_demand(draft, views.items[i], parameters.narrow_domain);
    const bool has_rows = largest >= parameters.creeping_width;
    if (!has_rows || largest < parameters.runaway_width)
        draft_post(draft,
                   (Primitive){PRIMITIVE_ELEMENT, (uint32_t)views.count, .views = views.items});
    for (size_t i = 0; has_rows && i < count; i++)
        post_between(draft, draft_equals(draft, index, (int64_t)i), result, OP_EQ, items[i]);
    VEC_FREE(views);
}

static View element_afresh(Draft *draft, View index, const View *items, size_t count,
                           const View *into) {
    Ranges values = {0};
    bool constants = true;
    uint64_t largest = 0;
    for (size_t i = 0; i < count; i++) {
        constants &= view_is_constant(items[i]);
        if (fact_is_false(draft_equals(draft, index, (int64_t)i)))
            continue;
        largest = MAX(largest, draft_size(draft, items[i]));
        if (count <= parameters.short_element &&
            draft_size(draft, items[i]) <= parameters.short_element)
            draft_add_values(draft, items[i], &values);
        else
            DRAFT_PUSH(draft, values, draft_range(draft, items[i]));
    }
    ranges_normalise(&values);
    const View result = result_among(draft, &values, into);
    VEC_FREE(values);
    if (constants)
        post_lookup(draft, index, items, count, result);
    else
        post_element(draft, index, items, count, result, largest);
    return result;
}

View arithmetic_element(Draft *draft, View index, const View *items, size_t count,
                        const View *into) {
    draft_confine(draft, index, (Range){0, (int64_t)count - 1});
    index = draft_view(draft, index);
    if (count == 0 || !draft_ok(draft) || draft->network->contradicted)
        return view_constant(0);
    if (view_is_constant(index))
        return items[index.offset];
    memo_begin(draft, TOPIC_ELEMENT);
    memo_add_view(draft, index);
    for (size_t i = 0; count <= parameters.short_element && i < count; i++)
        memo_add_view(draft, items[i]);
    MemoEntry unshared = {0};
    MemoEntry *const made = count <= parameters.short_element ? memo_find(draft) : &unshared;
    if (made && !made->known)
        *made = (MemoEntry){true, .view = element_afresh(draft, index, items, count, into)};
    return made ? draft_view(draft, made->view) : view_constant(0);
}
