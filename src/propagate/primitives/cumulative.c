/* At each time, the heights of the running tasks add up to at most the capacity. This is time-table
 * filtering on the parts that tasks must cover, with the explanations of Schutt, Feydy, Stuckey and
 * Wallace (2011). Its cost does not depend on the length of the horizon. */
#include "propagate/primitives/rules.h"
#include "propagate/primitives/spans.h"

/* The operand of a cause is four times the task, plus one of these. Its datum is a time. */
enum { START_RAISED, START_LOWERED, HEIGHT_LOWERED, CAPACITY_RAISED, STEP_KINDS };

/* From its time up to that of the next, the same tasks must be running. */
typedef struct Segment {
    int64_t time, load;
} Segment;

/* A task as it was when the profile was made. */
typedef struct Extent {
    int64_t earliest, latest, length, height;
} Extent;

typedef struct Timetable {
    uint32_t tasks;
    const View *start, *length, *height;
    View capacity;
    Extent *extent;
    Span *steps; /* a time, and the change of load */
    Segment *profile;
    uint32_t segments;
    /* The profile is that of this node if the two are equal, since only the second is undone. */
    uint64_t profiles_made, profile_of_node;
} Timetable;

static bool create(Store *store, Propagation *self) {
    const size_t tasks = self->count / 3;
    Timetable *const table = pool_alloc(&store->pool, 1, sizeof *table);
    if (!table)
        return false;
    *table = (Timetable){(uint32_t)tasks, self->views, self->views + tasks, self->views + 2 * tasks,
                         self->views[3 * tasks]};
    self->state = table;
    return POOL_ARRAY(&store->pool, table->extent, tasks) &&
           POOL_ARRAY(&store->pool, table->steps, 2 * tasks) &&
           POOL_ARRAY(&store->pool, table->profile, 2 * tasks + 1);
}

static Extent extent_of(const Store *store, const Timetable *table, uint32_t i) {
    return (Extent){view_low(store, table->start[i]), view_high(store, table->start[i]),
                    view_low(store, table->length[i]), view_low(store, table->height[i])};
}

/* Whether there is a time at which the task must be running. */
static bool has_core(const Extent *extent) {
    return extent->latest < extent->earliest + extent->length;
}

/* Returns the highest segment. The last one has no load, and no end. */
static Segment make_profile(Store *store, Timetable *table) {
    uint32_t steps = 0;
    for (uint32_t i = 0; i < table->tasks; i++) {
        const Extent extent = extent_of(store, table, i);
        table->extent[i] = extent;
        if (extent.height > 0 && has_core(&extent)) {
            table->steps[steps++] = (Span){extent.latest, extent.height, i};
            table->steps[steps++] = (Span){extent.earliest + extent.length, -extent.height, i};
        }
    }
    spans_sort_by_low(table->steps, steps);
    store->work += 12 * (uint64_t)table->tasks + 14 * (uint64_t)steps;
    store_save(store, &table->profile_of_node);
    table->profile_of_node = ++table->profiles_made;
    Segment peak = {0, 0};
    int64_t load = 0;
    table->profile[0] = (Segment){-2 * MAX_MAGNITUDE, 0};
    table->segments = 1;
    for (uint32_t k = 0; k < steps; k++) {
        load += table->steps[k].high;
        if (k + 1 < steps && table->steps[k + 1].low == table->steps[k].low)
            continue;
        table->profile[table->segments++] = (Segment){table->steps[k].low, load};
        peak = load > peak.load ? table->profile[table->segments - 1] : peak;
    }
    return peak;
}

static uint32_t segment_at(const Timetable *table, int64_t time) {
    uint32_t low = 0;
    for (uint32_t left = table->segments; left > 1; left -= left / 2)
        low += table->profile[low + left / 2].time <= time ? left / 2 : 0;
    return low;
}

static int64_t segment_end(const Timetable *table, uint32_t s) {
    return s + 1 < table->segments ? table->profile[s + 1].time : 2 * MAX_MAGNITUDE + 1;
}

static int64_t load_of_others(const Timetable *table, const Extent *extent, uint32_t s) {
    const Segment segment = table->profile[s];
    const bool own =
        segment.time >= extent->latest && segment.time < extent->earliest + extent->length;
    return segment.load - (own ? extent->height : 0);
}

static bool push_start(Store *store, const Timetable *table, uint32_t i, int64_t room) {
    const Extent *const extent = &table->extent[i];
    int64_t start = extent->earliest;
    for (uint32_t s = segment_at(table, start);
         s < table->segments && table->profile[s].time < start + extent->length; s++) {
        store->work += 2;
        if (load_of_others(table, extent, s) <= room)
            continue;
        store_hint(store, STEP_KINDS * i + START_RAISED,
                   MIN(start + extent->length, segment_end(table, s)) - 1);
        start = segment_end(table, s);
        if (!view_raise(store, table->start[i], start))
            return false;
    }
    start = extent->latest;
    for (uint32_t s = segment_at(table, start + extent->length - 1);
         s != NONE && segment_end(table, s) > start; s--) {
        store->work += 2;
        if (load_of_others(table, extent, s) <= room)
            continue;
        store_hint(store, STEP_KINDS * i + START_LOWERED, MAX(start, table->profile[s].time));
        start = table->profile[s].time - extent->length;
        if (!view_lower(store, table->start[i], start))
            return false;
    }
    return true;
}

static bool limit_height(Store *store, const Timetable *table, uint32_t i, int64_t capacity) {
    const Extent *const extent = &table->extent[i];
    for (uint32_t s = segment_at(table, extent->latest);
         s < table->segments && table->profile[s].time < extent->earliest + extent->length; s++) {
        store_hint(store, STEP_KINDS * i + HEIGHT_LOWERED,
                   MAX(extent->latest, table->profile[s].time));
        if (!view_lower(store, table->height[i], capacity - load_of_others(table, extent, s)))
            return false;
    }
    return true;
}

/* Whether a task that adds nothing to the profile would overload it from that start on. */
static bool is_blocked(Store *store, const Timetable *table, const Extent *extent, int64_t start) {
    const int64_t room = view_high(store, table->capacity) - extent->height;
    for (uint32_t s = segment_at(table, start);
         s < table->segments && table->profile[s].time < start + extent->length; s++) {
        store->work += 2;
        if (table->profile[s].load > room)
            return true;
    }
    return false;
}

/* Most changes are of a task with no core, which leaves the profile as it is. */
static bool is_concerned(Store *store, const Propagation *self, uint32_t operand) {
    const Timetable *const table = self->state;
    if (operand == 3 * table->tasks)
        return true;
    const uint32_t i = operand % table->tasks;
    const Extent extent = extent_of(store, table, i);
    store->work += 16;
    if (extent.height == 0)
        return has_core(&extent) && view_high(store, table->height[i]) > 0;
    return has_core(&extent) || table->profile_of_node != table->profiles_made ||
           is_blocked(store, table, &extent, extent.earliest) ||
           is_blocked(store, table, &extent, extent.latest);
}

static bool filter(Store *store, const Propagation *self) {
    Timetable *const table = self->state;
    const Segment peak = make_profile(store, table);
    store_hint(store, CAPACITY_RAISED, peak.time);
    if (!view_raise(store, table->capacity, peak.load))
        return false;
    const int64_t capacity = view_high(store, table->capacity);
    for (uint32_t i = 0; i < table->tasks; i++) {
        const Extent *const extent = &table->extent[i];
        if (extent->length == 0 || peak.load + view_high(store, table->height[i]) <= capacity)
            continue;
        if (!view_is_fixed(store, table->height[i]) && has_core(extent) &&
            !limit_height(store, table, i, capacity))
            return false;
        if (extent->earliest < extent->latest && extent->height > 0 &&
            !push_start(store, table, i, capacity - extent->height))
            return false;
    }
    return true;
}

static void because_running(Explanation *why, const Timetable *table, uint32_t i, Range times) {
    const int64_t length = low_was(why, table->length[i]);
    because_at_least(why, table->length[i], length);
    because_at_most(why, table->start[i], times.low);
    because_at_least(why, table->start[i], times.high - length + 1);
}

/* Tasks other than one that run at all the times, and reach a load. Returns their load. */
static int64_t because_loaded(Explanation *why, const Timetable *table, uint32_t other, Range times,
                              int64_t load) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < table->tasks; i++)
        if (i != other && view_high(why->channel->atoms->store, table->start[i]) <= times.low &&
            low_was(why, table->start[i]) + low_was(why, table->length[i]) > times.high &&
            high_was(why, table->start[i]) <= times.low)
            table->steps[count++] = (Span){-low_was(why, table->height[i]), 0, i};
    spans_sort_by_low(table->steps, count);
    int64_t reached = 0;
    for (uint32_t k = 0; k < count && reached < load; k++) {
        because_running(why, table, table->steps[k].item, times);
        because_at_least(why, table->height[table->steps[k].item], -table->steps[k].low);
        reached -= table->steps[k].low;
    }
    return reached;
}

/* The others leave no room for a task of that height. */
static void because_full(Explanation *why, const Timetable *table, uint32_t i, Range times,
                         int64_t height) {
    const int64_t load =
        because_loaded(why, table, i, times, high_was(why, table->capacity) - height + 1);
    because_at_most(why, table->capacity, load + height - 1);
}

static void explain(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    const Timetable *const table = self->state;
    const uint32_t i = cause.operand / STEP_KINDS;
    const int64_t time = cause.datum;
    Range times = {time, time};
    if (cause.operand % STEP_KINDS == CAPACITY_RAISED) {
        (void)because_loaded(why, table, NONE, times, raised_to(table->capacity, fact));
        return;
    }
    if (cause.operand % STEP_KINDS == HEIGHT_LOWERED) {
        because_running(why, table, i, times);
        because_full(why, table, i, times, lowered_to(table->height[i], fact) + 1);
        return;
    }
    const int64_t length = low_was(why, table->length[i]);
    const int64_t height = low_was(why, table->height[i]);
    if (cause.operand % STEP_KINDS == START_RAISED) {
        times.high = MAX(time, raised_to(table->start[i], fact) - 1);
        because_at_least(why, table->start[i], time - length + 1);
    } else {
        times.low = MIN(time, lowered_to(table->start[i], fact) + length);
        because_at_most(why, table->start[i], time);
    }
    because_at_least(why, table->length[i], length);
    because_at_least(why, table->height[i], height);
    because_full(why, table, i, times, height);
}

const Rule timetable_rule = {.priority = PRIORITY_SLOW,
                             .interest = interest_in_tasks,
                             .is_concerned = is_concerned,
                             .create = create,
                             .filter = filter,
                             .explain = explain};
