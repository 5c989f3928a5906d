/* The constraints that tie an index to a list. */
#include "translate/draft/arithmetic.h"
#include "translate/draft/gates.h"
#include "translate/draft/linear.h"
#include "translate/draft/pointers.h"
#include "translate/draft/tables.h"
#include "translate/lower/condition.h"
#include "tuning/parameters.h"

static View index_from_zero(const Written *written, const View *views, uint32_t i, uint32_t which,
                            uint32_t count) {
    const View index = require_within(written->lowering,
                                      view_plus(views[i], -written->constraint->start_index[which]),
                                      (Range){0, (int64_t)count - 1});
    draft_demand(written->draft, index, count);
    return index;
}

/* Leaves true only the first or the last of the facts that are. */
static void keep_by_rank(Draft *draft, Facts *hits, Rank rank) {
    Fact passed = FACT_FALSE;
    for (size_t k = 0; rank != RANK_ANY && k < hits->count; k++) {
        Fact *const hit = &hits->items[rank == RANK_FIRST ? k : hits->count - 1 - k];
        const Fact own = *hit;
        *hit = both(draft, own, fact_negated(passed));
        passed = k + 1 < hits->count ? either(draft, passed, own) : passed;
    }
}

/* The index is that of a hit, by rank. With no index, there is a hit. Frees the hits. */
static void point_at_hit(const Written *written, Facts *hits) {
    Draft *const draft = written->draft;
    if (written->count[PART_SECOND] == 0) {
        require_clause(written->lowering, hits->items, hits->count);
    } else {
        const View index = index_from_zero(written, written->second, 0, 0, (uint32_t)hits->count);
        keep_by_rank(draft, hits, written->constraint->rank);
        for (size_t i = 0; i < hits->count; i++)
            require_implication(written->lowering, view_equals(index, (int64_t)i), hits->items[i]);
    }
    VEC_FREE(*hits);
}

/* max(x) <= k is x <= k for each, and needs no variable. */
static bool bounds_each(Operator extreme, Operator op) {
    return extreme == OP_MAX ? op == OP_LE || op == OP_LT : op == OP_GE || op == OP_GT;
}

void lower_extreme(const Written *written) {
    Draft *const draft = written->draft;
    const ConstraintKind kind = written->constraint->kind;
    const Operator op =
        kind == CONSTRAINT_MAXIMUM || kind == CONSTRAINT_MAXIMUM_ARG ? OP_MAX : OP_MIN;
    const bool on_index = kind == CONSTRAINT_MAXIMUM_ARG || kind == CONSTRAINT_MINIMUM_ARG;
    const bool on_value = !on_index && written->count[PART_CONDITIONS] > 0;
    const bool needs_hits = on_index || written->count[PART_SECOND] > 0;
    const uint32_t count = written->count[PART_LIST];
    Requirement requirement =
        written->count[PART_CONDITIONS] > 0 ? requirement_of(written, 0) : (Requirement){0};
    if (on_value && !needs_hits && bounds_each(op, requirement.op)) {
        for (uint32_t i = 0; i < count; i++)
            requirement_post_view(written->lowering, &requirement, FACT_TRUE, written->list[i]);
        requirement_free(&requirement);
        return;
    }
    const bool named = on_value && requirement.op == OP_EQ && !is_conditional(written);
    const View target = named ? requirement_view(draft, &requirement) : view_constant(0);
    const View extreme =
        arithmetic_extreme(draft, op, written->list, count, named ? &target : NULL);
    if (on_value)
        requirement_post_view(written->lowering, &requirement, FACT_TRUE, extreme);
    Facts hits = {0};
    for (uint32_t i = 0; needs_hits && i < count; i++)
        DRAFT_PUSH(draft, hits,
                   fact_between(draft, written->list[i], op == OP_MAX ? OP_GE : OP_LE, extreme));
    if (on_index)
        keep_by_rank(draft, &hits, written->constraint->rank);
    for (uint32_t i = 0; on_index && i < hits.count; i++)
        hits.items[i] =
            both(draft, hits.items[i],
                 requirement_view_fact(draft, &requirement,
                                       view_constant(written->constraint->start_index[0] + i)));
    if (needs_hits)
        point_at_hit(written, &hits);
    requirement_free(&requirement);
}

static bool is_hole(const Written *written, uint32_t i) {
    const Term term = list_term(written, i);
    return term.length == 1 && term.nodes[0].op == OP_CONSTANT && term.nodes[0].value == ANY_VALUE;
}

/* A matrix of constants is one table. Of any other, a table gives the position in the list. */
static void tabulate_matrix(const Written *written, const Views *constants) {
    Draft *const draft = written->draft;
    MatrixTable *const matrix = &written->lowering->matrix;
    const Terms *const list = &written->constraint->part[PART_LIST];
    Integers cells = {0};
    matrix->width = written->constraint->row_length;
    matrix->items.count = 0;
    for (uint32_t i = 0; i < written->count[PART_LIST]; i++) {
        const int64_t row[] = {i / matrix->width, i % matrix->width,
                               constants ? constants->items[i].offset : i};
        if (!is_hole(written, i))
            (void)draft_grew(draft,
                             VEC_APPEND(cells, row, 3) && ranges_add_value(&matrix->items, row[2]));
    }
    ranges_normalise(&matrix->items);
    matrix->rows = rows_kept(draft, &cells, 3);
    matrix->serial =
        draft_ok(draft) && terms_all_are(list, OP_CONSTANT) ? written->constraint->list_serial : 0;
    VEC_FREE(cells);
}

static bool repeats_matrix(const Written *written) {
    const MatrixTable *const matrix = &written->lowering->matrix;
    return written->count[PART_SECOND] == 2 && matrix->width == written->constraint->row_length &&
           matrix->serial != 0 && matrix->serial == written->constraint->list_serial;
}

/* Posts the latest table, and returns its last column: `result`, or if that is NULL a new one. */
static View index_matrix(const Written *written, const View *result) {
    MatrixTable *const matrix = &written->lowering->matrix;
    const View views[] = {
        index_from_zero(written, written->second, 0, 0, written->count[PART_LIST] / matrix->width),
        index_from_zero(written, written->second, 1, 1, matrix->width)};
    const View item = result ? *result : draft_new_among(written->draft, &matrix->items);
    post_table(written->draft, (const View[]){views[0], views[1], item}, 3, matrix->rows);
    return item;
}

static void select_from_constants(const Written *written, const Requirement *requirement) {
    const bool is_named = constraint_condition(written->constraint, 0).op == OP_EQ;
    const View target =
        requirement->op == OP_EQ ? requirement_view(written->draft, requirement) : view_constant(0);
    requirement_post_view(written->lowering, requirement, FACT_TRUE,
                          index_matrix(written, is_named ? &target : NULL));
}

/* Each item is tested for the case that it is selected, which needs no table and no result. */
static void test_each_item(const Written *written, const Views *items,
                           const Requirement *requirement) {
    const bool is_matrix = written->count[PART_SECOND] == 2;
    const uint32_t width = is_matrix ? written->constraint->row_length : 1;
    const View row =
        index_from_zero(written, written->second, 0, 0, (uint32_t)items->count / width);
    const View column =
        is_matrix ? index_from_zero(written, written->second, 1, 1, width) : view_constant(0);
    for (uint32_t i = 0; i < items->count; i++) {
        const Fact selected =
            both(written->draft, view_equals(row, i / width), view_equals(column, i % width));
        if (is_hole(written, i))
            require(written->lowering, fact_negated(selected));
        else
            requirement_post_view(written->lowering, requirement, selected, items->items[i]);
    }
}

static void select_item(const Written *written, const Views *items,
                        const Requirement *requirement) {
    Draft *const draft = written->draft;
    const bool is_matrix = written->count[PART_SECOND] == 2;
    bool constants = true;
    for (size_t i = 0; i < items->count; i++)
        constants &= view_is_constant(items->items[i]);
    if (is_matrix)
        tabulate_matrix(written, constants ? items : NULL);
    if (is_matrix && constants) {
        select_from_constants(written, requirement);
        return;
    }
    const View target =
        requirement->op == OP_EQ ? requirement_view(draft, requirement) : view_constant(0);
    const View index =
        is_matrix ? index_matrix(written, NULL)
                  : index_from_zero(written, written->second, 0, 0, (uint32_t)items->count);
    if (requirement->operand.addends.count > 0) {
        requirement_post_view(written->lowering, requirement, FACT_TRUE,
                              arithmetic_element(draft, index, items->items, items->count,
                                                 requirement->op == OP_EQ ? &target : NULL));
        return;
    }
    if (requirement->op == OP_EQ)
        note_pointer(draft, items->items, items->count, index, target.offset);
    for (size_t i = 0; i < items->count; i++)
        requirement_post_view(written->lowering, requirement, view_equals(index, (int64_t)i),
                              items->items[i]);
}

void lower_element(const Written *written) {
    Draft *const draft = written->draft;
    const bool repeats = !is_conditional(written) && repeats_matrix(written);
    Views items = {0};
    for (uint32_t i = 0; !repeats && i < written->count[PART_LIST]; i++)
        DRAFT_PUSH(draft, items,
                   is_hole(written, i) ? view_constant(0)
                                       : lower_view(written->lowering, list_term(written, i)));
    Requirement requirement = requirement_of(written, 0);
    if (repeats) {
        select_from_constants(written, &requirement);
    } else if (written->count[PART_SECOND] == 2 ||
               (written->count[PART_SECOND] == 1 && written->constraint->rank == RANK_ANY)) {
        (is_conditional(written) ? test_each_item : select_item)(written, &items, &requirement);
    } else {
        Facts hits = {0};
        for (uint32_t i = 0; i < items.count; i++)
            DRAFT_PUSH(draft, hits,
                       is_hole(written, i)
                           ? FACT_FALSE
                           : requirement_view_fact(draft, &requirement, items.items[i]));
        point_at_hit(written, &hits);
    }
    requirement_free(&requirement);
    VEC_FREE(items);
}

static void post_inverse(Draft *draft, const Views *x, const Views *y) {
    Views views = {0};
    for (size_t i = 0; i < 2 * x->count; i++) {
        const View view = draft_view(draft, i < x->count ? x->items[i] : y->items[i - x->count]);
        if (!view_is_constant(view))
            (void)draft_pin(draft, view.variable);
        DRAFT_PUSH(draft, views, view);
    }
    draft_post(draft, (Primitive){PRIMITIVE_INVERSE, (uint32_t)views.count, .views = views.items});
    VEC_FREE(views);
}

/* x[i] = j -> y[j] = i; and back, if the lists are of one length. */
static void require_channel_clauses(Lowering *lowering, const Views *x, const Views *y) {
    for (uint32_t i = 0;
         i < x->count && draft_can_afford(lowering->draft, 3 * (x->count - i) * y->count); i++)
        for (uint32_t j = 0; j < y->count; j++) {
            require_implication(lowering, view_equals(x->items[i], j), view_equals(y->items[j], i));
            if (x->count == y->count)
                require_implication(lowering, view_equals(y->items[j], i),
                                    view_equals(x->items[i], j));
        }
}

void lower_channel(const Written *written) {
    Draft *const draft = written->draft;
    const uint32_t count = written->count[PART_LIST];
    const uint32_t others = written->count[PART_SECOND];
    Views x = {0};
    Views y = {0};
    for (uint32_t i = 0; i < count; i++)
        DRAFT_PUSH(draft, x, index_from_zero(written, written->list, i, 1, others));
    for (uint32_t j = 0; j < others; j++)
        DRAFT_PUSH(draft, y,
                   count == others
                       ? index_from_zero(written, written->second, j, 0, count)
                       : view_plus(written->second[j], -written->constraint->start_index[0]));
    if (draft_ok(draft) && !is_conditional(written) && count == others &&
        count > parameters.clausal_channel)
        post_inverse(draft, &x, &y);
    else
        require_channel_clauses(written->lowering, &x, &y);
    if (!is_conditional(written))
        require_all_different(written->lowering, x.items, (uint32_t)x.count, &(Ranges){0});
    VEC_FREE(x);
    VEC_FREE(y);
}

void lower_channel_value(const Written *written) {
    const View index = index_from_zero(written, written->second, 0, 0, written->count[PART_LIST]);
    for (uint32_t i = 0; i < written->count[PART_LIST]; i++) {
        require_implication(written->lowering, view_equals(index, i),
                            view_equals(written->list[i], 1));
        require_implication(written->lowering, view_equals(written->list[i], 1),
                            view_equals(index, i));
    }
}

/* With successors that differ, there is one cycle if the walk from its last node comes back no
 * sooner than the number of nodes that are no loops. */
static void require_one_cycle(Lowering *lowering, const Views *next, const Sum *size) {
    Draft *const draft = lowering->draft;
    Views numbers = {0};
    Sum copy = {0};
    for (uint32_t i = 0; i < next->count; i++) {
        const View is_member = gate_indicator(draft, fact_negated(view_equals(next->items[i], i)));
        DRAFT_PUSH(draft, numbers,
                   arithmetic_apply(draft, OP_MUL, is_member, view_constant(i), NULL));
    }
    sum_add(draft, &copy, size, 1);
    const View length = sum_view(draft, &copy);
    const View home = next->count > 0 && draft_ok(draft)
                          ? arithmetic_extreme(draft, OP_MAX, numbers.items, numbers.count, NULL)
                          : view_constant(0);
    View at = home;
    for (uint32_t steps = 1;
         steps < next->count && draft_can_afford(draft, (next->count - steps) * next->count);
         steps++) {
        at = arithmetic_element(draft, at, next->items, next->count, NULL);
        require_between(lowering, view_at_least(length, steps + 1), at, OP_NE, home);
    }
    VEC_FREE(numbers);
    sum_free(&copy);
}

/* While the condition is false, every node is a loop. */
static void post_circuit_if(Draft *draft, Fact holds, const Views *next) {
    Views switched = {0};
    for (uint32_t i = 0; i < next->count; i++) {
        const View view = switched_view(draft, holds, next->items[i], i);
        if (!view_is_constant(view))
            (void)draft_pin(draft, view.variable);
        DRAFT_PUSH(draft, switched, view);
    }
    if (draft_ok(draft)) {
        require_all_different(&(Lowering){.draft = draft}, switched.items, (uint32_t)switched.count,
                              &(Ranges){0});
        draft_post(draft, (Primitive){PRIMITIVE_CIRCUIT, (uint32_t)switched.count,
                                      .views = switched.items});
    }
    VEC_FREE(switched);
}

void lower_circuit(const Written *written) {
    Draft *const draft = written->draft;
    const uint32_t count = written->count[PART_LIST];
    Views next = {0};
    Facts members = {0};
    Sum size = {0};
    for (uint32_t i = 0; i < count; i++) {
        const View view = index_from_zero(written, written->list, i, 0, count);
        if (!view_is_constant(view))
            (void)draft_pin(draft, view.variable);
        DRAFT_PUSH(draft, next, view);
        DRAFT_PUSH(draft, members, fact_negated(view_equals(view, i)));
        sum_add_fact(draft, &size, fact_negated(view_equals(view, i)), 1);
    }
    require_all_different(written->lowering, next.items, (uint32_t)next.count, &(Ranges){0});
    require_clause(written->lowering, members.items, members.count);
    if (is_conditional(written))
        require_one_cycle(written->lowering, &next, &size);
    else
        draft_post(draft, (Primitive){PRIMITIVE_CIRCUIT, count, .views = next.items});
    if (written->count[PART_CONDITIONS] > 0)
        post_condition(written, 0, &size);
    if (keeps_filter(written->lowering, count))
        post_circuit_if(draft, required_so_far(written->lowering), &next);
    sum_free(&size);
    VEC_FREE(next);
    VEC_FREE(members);
}
