/* The constraints on tasks and boxes. */
#include "translate/draft/arithmetic.h"
#include "translate/draft/gates.h"
#include "translate/draft/linear.h"
#include "translate/lower/condition.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

/* Lists of tasks, `stride` views apart. */
typedef struct Tasks {
    const View *start, *length, *height;
    uint32_t count, stride;
} Tasks;

static int64_t least_of(const Draft *draft, View view) {
    return draft_range(draft, view).low;
}

/* No positive value of the view is less. */
static int64_t least_positive(const Draft *draft, View view) {
    if (view.scale <= 0)
        return 1;
    const Ranges *const values = &draft->unknowns.items[view.variable].values;
    const int64_t first = view_at_least(view, 1).value + 1;
    const size_t at = ranges_search(values->items, values->count, first);
    return at < values->count ? view_at(view, MAX(values->items[at].low, first)) : 1;
}

static bool all_at_least(const Draft *draft, const View *views, uint32_t count, int64_t least) {
    for (uint32_t i = 0; i < count; i++)
        if (least_of(draft, views[i]) < least)
            return false;
    return true;
}

/* start + length - other, which the caller frees. */
static Sum overrun(Draft *draft, View start, View length, View other) {
    Sum sum = {0};
    sum_add_view(draft, &sum, start, 1);
    sum_add_view(draft, &sum, length, 1);
    sum_add_view(draft, &sum, other, -1);
    return sum;
}

static Fact ends_by(Draft *draft, View start, View length, View time) {
    Sum sum = overrun(draft, start, length, time);
    const Fact fact = comparison_fact(draft, &sum, OP_LE, NULL);
    sum_free(&sum);
    return fact;
}

static void post_precedence(Draft *draft, Fact guard, View start, View length, View time) {
    Sum sum = overrun(draft, start, length, time);
    post_comparison(draft, guard, &sum, OP_LE);
    sum_free(&sum);
}

static bool may_precede(const Draft *draft, Tasks tasks, uint32_t i, uint32_t j) {
    return least_of(draft, tasks.start[i]) + least_of(draft, tasks.length[i]) <=
           draft_range(draft, tasks.start[j]).high;
}

static bool has_few_pairs(const Draft *draft, Tasks tasks) {
    if (!pass_is_on(PASS_TASK_ORDERS) || tasks.count > parameters.ordered_tasks)
        return false;
    uint32_t open = 0;
    for (uint32_t j = 0; j < tasks.count; j++)
        for (uint32_t i = 0; i < j; i++)
            open += may_precede(draft, tasks, i, j) && may_precede(draft, tasks, j, i);
    return open <= parameters.ordered_pairs;
}

/* Tasks of positive length come in one order or the other, so one variable says which. */
static void order_pairs(Draft *draft, Tasks tasks) {
    for (uint32_t j = 0; j < tasks.count && draft_ok(draft); j++)
        for (uint32_t i = 0; i < j; i++) {
            const bool may_lead = may_precede(draft, tasks, i, j);
            const bool is_open = may_lead && may_precede(draft, tasks, j, i);
            pass_count(PASS_TASK_ORDERS, is_open);
            const Fact first = is_open ? draft_new_boolean(draft) : fact_constant(may_lead);
            post_precedence(draft, first, tasks.start[i], tasks.length[i], tasks.start[j]);
            post_precedence(draft, fact_negated(first), tasks.start[j], tasks.length[j],
                            tasks.start[i]);
        }
}

void order_jobs(Draft *draft, Job one, Job other) {
    const Fact first = ends_by(draft, one.start, one.length, other.start);
    post_precedence(draft, fact_negated(first), other.start, other.length, one.start);
}

static void check_total(Draft *draft, const View *views, uint32_t count, uint32_t stride) {
    int64_t total = 0;
    for (uint32_t i = 0; i < count && total <= LARGEST_VALUE; i++)
        total += draft_range(draft, views[(size_t)i * stride]).high;
    if (total > LARGEST_VALUE)
        draft_overflow(draft);
}

/* The tasks that surely take time, at their least lengths. */
static void post_edge_finding(Draft *draft, Tasks tasks, bool is_implied) {
    Views views = {0};
    if (!tasks.start || !tasks.length)
        return;
    check_total(draft, tasks.length, tasks.count, 1);
    for (uint32_t half = 0; half < 2; half++)
        for (uint32_t i = 0; i < tasks.count; i++)
            if (least_of(draft, tasks.length[i]) > 0)
                DRAFT_PUSH(draft, views,
                           half == 0 ? tasks.start[i]
                                     : view_constant(least_of(draft, tasks.length[i])));
    if (views.count >= 2 * 3)
        draft_post(draft, (Primitive){PRIMITIVE_DISJUNCTIVE, (uint32_t)views.count,
                                      .views = views.items, .is_implied = is_implied});
    VEC_FREE(views);
}

/* With no heights, each is 1. */
static void post_timetable(Draft *draft, Tasks tasks, View capacity, bool is_implied) {
    const View *const parts[] = {tasks.start, tasks.length, tasks.height};
    Views views = {0};
    if (tasks.height)
        check_total(draft, tasks.height, tasks.count, tasks.stride);
    for (uint32_t part = 0; part < COUNT_OF(parts); part++)
        for (uint32_t i = 0; i < tasks.count; i++)
            DRAFT_PUSH(draft, views,
                       parts[part] ? parts[part][(size_t)i * tasks.stride] : view_constant(1));
    DRAFT_PUSH(draft, views, capacity);
    if (tasks.count > 0)
        draft_post(draft, (Primitive){PRIMITIVE_CUMULATIVE, (uint32_t)views.count,
                                      .views = views.items, .is_implied = is_implied});
    VEC_FREE(views);
}

/* What follows from other constraints on tasks whose lengths can be 0, or that hold only under a
 * condition. Each takes its least positive length, and has no height unless it has a length. */
static void post_optional_tasks(Draft *draft, Fact holds, Tasks tasks, View capacity) {
    Views parts[3] = {0};
    bool says_all = fact_is_true(holds);
    for (uint32_t i = 0; i < tasks.count && draft_ok(draft); i++) {
        View length = tasks.length[i];
        Fact is_there = holds;
        if (least_of(draft, length) <= 0) {
            says_all &= draft_size(draft, length) <= 2;
            is_there = both(draft, holds, view_at_least(length, 1));
            length = view_constant(least_positive(draft, length));
        }
        const View present = gate_indicator(draft, is_there);
        const View height = tasks.height
                                ? arithmetic_apply(draft, OP_MUL, present, tasks.height[i], NULL)
                                : present;
        if (draft_range(draft, height).high > 0)
            (void)draft_grew(draft, VEC_PUSH(parts[0], tasks.start[i]) &&
                                        VEC_PUSH(parts[1], length) && VEC_PUSH(parts[2], height));
    }
    if (draft_ok(draft))
        post_timetable(
            draft,
            (Tasks){parts[0].items, parts[1].items, parts[2].items, (uint32_t)parts[2].count, 1},
            capacity, !says_all);
    for (uint32_t part = 0; part < COUNT_OF(parts); part++)
        VEC_FREE(parts[part]);
}

static void separate_boxes(const Written *written, uint32_t i, uint32_t j) {
    Draft *const draft = written->draft;
    const View *const origin = written->list;
    const View *const length = written->second;
    Facts facts = {0};
    for (uint32_t k = 0; k < written->constraint->row_length; k++) {
        DRAFT_PUSH(draft, facts, ends_by(draft, origin[i + k], length[i + k], origin[j + k]));
        DRAFT_PUSH(draft, facts, ends_by(draft, origin[j + k], length[j + k], origin[i + k]));
        if (written->constraint->flags & FLAG_ZERO_IGNORED)
            (void)draft_grew(draft, VEC_PUSH(facts, view_equals(length[i + k], 0)) &&
                                        VEC_PUSH(facts, view_equals(length[j + k], 0)));
    }
    require_clause(written->lowering, facts.items, facts.count);
    VEC_FREE(facts);
}

static void separate_all_boxes(const Written *written) {
    Draft *const draft = written->draft;
    const uint32_t dimensions = written->constraint->row_length;
    const uint32_t count = written->count[PART_LIST];
    for (uint32_t j = 0;
         j < count && draft_can_afford(draft, 4 * (uint64_t)(count - j) * (count / dimensions));
         j += dimensions)
        for (uint32_t i = 0; i < j; i += dimensions)
            separate_boxes(written, i, j);
}

/* Along one side, the boxes that a line crosses fit within the other. */
static void project_boxes(const Written *written, uint32_t side) {
    Range extent = {LARGEST_VALUE, -LARGEST_VALUE};
    for (uint32_t i = 1 - side; i < written->count[PART_LIST]; i += 2)
        extent =
            (Range){MIN(extent.low, least_of(written->draft, written->list[i])),
                    MAX(extent.high, draft_range(written->draft, written->list[i]).high +
                                         draft_range(written->draft, written->second[i]).high)};
    if (!pass_is_on(PASS_BOX_PROJECTIONS) || extent.high - extent.low > LARGEST_VALUE)
        return;
    pass_count(PASS_BOX_PROJECTIONS, 1);
    post_timetable(written->draft,
                   (Tasks){written->list + side, written->second + side, written->second + 1 - side,
                           written->count[PART_LIST] / 2, 2},
                   view_constant(extent.high - extent.low), true);
}

static View doubled_less(Draft *draft, View view, int64_t amount) {
    return view_plus(arithmetic_apply(draft, OP_MUL, view, view_constant(2), NULL), -amount);
}

/* Tasks of no length may meet, but not lie inside another. So time is doubled, and each task has a
 * low point at its start and an inside of the full height. */
static void keep_starts_outside(Draft *draft, Tasks tasks) {
    const View full = view_constant(tasks.count);
    Views parts[3] = {0};
    for (uint32_t i = 0; i < tasks.count; i++) {
        const View start = doubled_less(draft, tasks.start[i], 0);
        const View ends[] = {doubled_less(draft, tasks.length[i], 1), view_constant(0)};
        const View pieces[][2] = {
            {start, view_plus(start, 1)},
            {view_constant(1), arithmetic_extreme(draft, OP_MAX, ends, 2, NULL)},
            {view_constant(1), full}};
        for (uint32_t part = 0; part < COUNT_OF(parts); part++)
            (void)draft_grew(draft, VEC_APPEND(parts[part], pieces[part], 2));
    }
    if (draft_ok(draft))
        post_timetable(draft,
                       (Tasks){parts[0].items, parts[1].items, parts[2].items, 2 * tasks.count, 1},
                       full, false);
    for (uint32_t part = 0; part < COUNT_OF(parts); part++)
        VEC_FREE(parts[part]);
}

static bool can_double(const Draft *draft, Tasks tasks) {
    for (uint32_t i = 0; i < tasks.count; i++)
        if (range_magnitude(draft_range(draft, tasks.start[i])) > LARGEST_VALUE / 8 ||
            draft_range(draft, tasks.length[i]).high > LARGEST_VALUE / 8)
            return false;
    return true;
}

void post_line(Draft *draft, const View *starts, const View *lengths, uint32_t count) {
    const Tasks tasks = {starts, lengths, NULL, count, 1};
    const bool is_long = !has_few_pairs(draft, tasks);
    if (is_long)
        post_timetable(draft, tasks, view_constant(1), false);
    else
        order_pairs(draft, tasks);
    post_edge_finding(draft, tasks, is_long);
}

/* Some of the tasks may have no length, but none has a negative one. */
static void post_line_with_zeros(const Written *written, Tasks tasks) {
    Draft *const draft = written->draft;
    const bool is_long = !has_few_pairs(draft, tasks);
    const bool is_implied = is_long && written->constraint->flags & FLAG_ZERO_IGNORED;
    if (is_implied)
        post_timetable(draft, tasks, view_constant(1), false);
    else if (is_long && can_double(draft, tasks))
        keep_starts_outside(draft, tasks);
    else
        separate_all_boxes(written);
    post_edge_finding(draft, tasks, is_implied);
    if (is_long || !pass_is_on(PASS_OPTIONAL_TASKS))
        return;
    pass_count(PASS_OPTIONAL_TASKS, 1);
    post_optional_tasks(draft, FACT_TRUE, tasks, view_constant(1));
}

/* The rows that the boxes can lie in, if each is one row high on that side and has a length on the
 * other; else an empty range. */
static Range rows_of_boxes(const Written *written, uint32_t side) {
    const Range none = {0, -1};
    Range rows = {LARGEST_VALUE, -LARGEST_VALUE};
    for (uint32_t i = 0; i < written->count[PART_LIST]; i += 2) {
        const Range own = draft_range(written->draft, written->list[i + side]);
        const Range height = draft_range(written->draft, written->second[i + side]);
        if (height.low != 1 || height.high != 1 ||
            least_of(written->draft, written->second[i + 1 - side]) < 1)
            return none;
        rows = (Range){MIN(rows.low, own.low), MAX(rows.high, own.high)};
    }
    return rows.high - rows.low < parameters.box_rows ? rows : none;
}

static void post_row(const Written *written, uint32_t side, int64_t row) {
    Draft *const draft = written->draft;
    Views parts[3] = {0};
    for (uint32_t i = 0; i < written->count[PART_LIST]; i += 2) {
        const Fact is_there = draft_equals(draft, written->list[i + side], row);
        if (!fact_is_false(is_there))
            (void)draft_grew(draft, VEC_PUSH(parts[0], written->list[i + 1 - side]) &&
                                        VEC_PUSH(parts[1], written->second[i + 1 - side]) &&
                                        VEC_PUSH(parts[2], gate_indicator(draft, is_there)));
    }
    if (parts[2].count > 1)
        post_timetable(
            draft,
            (Tasks){parts[0].items, parts[1].items, parts[2].items, (uint32_t)parts[2].count, 1},
            view_constant(1), false);
    for (uint32_t part = 0; part < COUNT_OF(parts); part++)
        VEC_FREE(parts[part]);
}

/* Boxes that are one row high are tasks that choose a machine. A resource for each row says all, in
 * a size that grows with the boxes and not with their pairs. Tells whether they are such. */
static bool post_rows(const Written *written) {
    for (uint32_t side = 2; pass_is_on(PASS_BOX_ROWS) && side-- > 0;) {
        const Range rows = rows_of_boxes(written, side);
        for (int64_t row = rows.low; row <= rows.high; row++)
            post_row(written, side, row);
        if (rows.low <= rows.high) {
            pass_count(PASS_BOX_ROWS, range_size(rows));
            return true;
        }
    }
    return false;
}

/* Gives a conditional resource its filters. */
static void keep_resource(const Written *written, const View *heights, View capacity) {
    Draft *const draft = written->draft;
    const uint32_t count = written->count[PART_LIST];
    if (!keeps_filter(written->lowering, count))
        return;
    pass_count(PASS_CONDITIONAL_FILTERS, 1);
    post_optional_tasks(
        draft, required_so_far(written->lowering),
        (Tasks){written->list, written->second, heights, count, 1},
        arithmetic_extreme(draft, OP_MAX, (View[]){capacity, view_constant(0)}, 2, NULL));
}

void lower_no_overlap(const Written *written) {
    Draft *const draft = written->draft;
    const uint32_t dimensions = written->constraint->row_length;
    const uint32_t count = written->count[PART_LIST];
    const bool natural = !is_conditional(written) && all_at_least(draft, written->second, count, 0);
    if (dimensions != 1 || !natural) {
        const bool has_rows = dimensions == 2 && natural && post_rows(written);
        if (!has_rows ||
            (uint64_t)(count / 2) * (count / 2) <= 2 * (uint64_t)parameters.ordered_pairs)
            separate_all_boxes(written);
    } else if (all_at_least(draft, written->second, count, 1))
        post_line(draft, written->list, written->second, count);
    else
        post_line_with_zeros(written, (Tasks){written->list, written->second, NULL, count, 1});
    for (uint32_t side = 0; dimensions == 2 && natural && count > 2 * 2 && side < 2; side++)
        project_boxes(written, side);
    if (dimensions == 1)
        keep_resource(written, NULL, view_constant(1));
}

/* The load changes only where a task starts or ends, and is 0 before them all. */
static void post_at_each_event(const Written *written, const Requirement *requirement) {
    Draft *const draft = written->draft;
    const uint32_t count = written->count[PART_LIST];
    Sum load = {0};
    requirement_post(written->lowering, requirement, FACT_TRUE, &load);
    for (uint32_t event = 0;
         event < 2 * count && draft_can_afford(draft, 8 * (uint64_t)(2 * count - event) * count);
         event++) {
        Sum moment =
            overrun(draft, written->list[event / 2],
                    event % 2 ? written->second[event / 2] : view_constant(0), view_constant(0));
        const View time = sum_view(draft, &moment);
        sum_free(&moment);
        sum_clear(&load);
        for (uint32_t i = 0; i < count; i++) {
            const Fact started = fact_between(draft, written->list[i], OP_LE, time);
            const Fact running =
                both(draft, started,
                     fact_negated(ends_by(draft, written->list[i], written->second[i], time)));
            sum_add_view(draft, &load,
                         arithmetic_apply(draft, OP_MUL, gate_indicator(draft, running),
                                          written->values[i], NULL),
                         1);
        }
        requirement_post(written->lowering, requirement, FACT_TRUE, &load);
    }
    sum_free(&load);
}

/* Tasks that take over half of the capacity cannot overlap. */
static void separate_tall_tasks(Draft *draft, Tasks tasks, int64_t capacity) {
    if (!pass_is_on(PASS_TALL_TASKS))
        return;
    Views start = {0};
    Views length = {0};
    for (uint32_t i = 0; i < tasks.count; i++)
        if (2 * least_of(draft, tasks.height[i]) > capacity && least_of(draft, tasks.length[i]) > 0)
            (void)draft_grew(draft,
                             VEC_PUSH(start, tasks.start[i]) && VEC_PUSH(length, tasks.length[i]));
    if (draft_ok(draft))
        post_edge_finding(draft, (Tasks){start.items, length.items, NULL, (uint32_t)start.count, 1},
                          true);
    pass_count(PASS_TALL_TASKS, start.count > 2);
    VEC_FREE(start);
    VEC_FREE(length);
}

static void post_capacity(const Written *written, View capacity) {
    Draft *const draft = written->draft;
    Views parts[3] = {0};
    draft_require(draft, view_at_least(capacity, 0));
    for (uint32_t i = 0; i < written->count[PART_LIST]; i++) {
        const View length = arithmetic_extreme(
            draft, OP_MAX, (View[]){written->second[i], view_constant(0)}, 2, NULL);
        if (draft_range(draft, length).high > 0 && draft_range(draft, written->values[i]).high > 0)
            (void)draft_grew(draft, VEC_PUSH(parts[0], written->list[i]) &&
                                        VEC_PUSH(parts[1], length) &&
                                        VEC_PUSH(parts[2], written->values[i]));
    }
    const Tasks tasks = {parts[0].items, parts[1].items, parts[2].items, (uint32_t)parts[2].count,
                         1};
    post_timetable(draft, tasks, capacity, false);
    separate_tall_tasks(draft, tasks, draft_range(draft, capacity).high);
    for (uint32_t part = 0; part < COUNT_OF(parts); part++)
        VEC_FREE(parts[part]);
}

/* Tells whether the requirement is just a limit on a load that is never negative. */
static bool find_capacity(Draft *draft, Requirement *requirement, View *capacity) {
    const Ranges *const set = &requirement->set;
    if (requirement->op == OP_LE || requirement->op == OP_LT)
        *capacity = view_plus(requirement_view(draft, requirement), -(requirement->op == OP_LT));
    else if (requirement->op == OP_IN && set->count == 1 && set->items[0].low <= 0)
        *capacity = view_constant(MAX(MIN(set->items[0].high, LARGEST_VALUE), -1));
    else
        return false;
    return true;
}

void lower_cumulative(const Written *written) {
    Draft *const draft = written->draft;
    for (uint32_t i = 0; i < written->count[PART_THIRD]; i++) {
        Sum sum = overrun(draft, written->list[i], written->second[i], written->third[i]);
        require_comparison(written->lowering, FACT_TRUE, &sum, OP_EQ);
        sum_free(&sum);
    }
    Requirement requirement = requirement_of(written, 0);
    View capacity = view_constant(0);
    const bool has_capacity =
        all_at_least(draft, written->values, written->count[PART_VALUES], 0) &&
        find_capacity(draft, &requirement, &capacity);
    if (has_capacity && !is_conditional(written))
        post_capacity(written, capacity);
    else
        post_at_each_event(written, &requirement);
    if (has_capacity)
        keep_resource(written, written->values, capacity);
    requirement_free(&requirement);
}
