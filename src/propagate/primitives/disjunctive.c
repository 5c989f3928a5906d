/* Tasks of constant lengths that do not overlap, by overload checking and edge finding (Carlier and
 * Pinson, 1989): a task that cannot be done by a deadline together with those that must be, comes
 * after them all. Other constraints keep each pair apart; this only prunes sooner. */
#include "propagate/primitives/rules.h"
#include "propagate/primitives/spans.h"

static uint32_t task_count(const Propagation *self) {
    return self->count / 2;
}

static int64_t length_of(const Propagation *self, uint32_t task) {
    return self->views[task_count(self) + task].offset;
}

/* The operand of a cause is twice the pushed task, or twice their number for an overload, plus one
 * if time is mirrored. Its datum is the deadline. */
static View start_of(const Propagation *self, uint32_t task, uint32_t mirrored) {
    return mirrored ? view_negated(view_plus(self->views[task], length_of(self, task)))
                    : self->views[task];
}

static bool create(Store *store, Propagation *self) {
    return (self->state = spans_new(&store->pool, task_count(self))) != NULL;
}

static bool filter_at(Store *store, const Propagation *self, uint32_t mirrored, int64_t deadline) {
    const Span *const task = ((const Spans *)self->state)->by_low;
    int64_t work = 0; /* of the tasks that are due, from the one at hand on */
    int64_t completion = -MAX_MAGNITUDE;
    for (uint32_t k = task_count(self); k-- > 0;)
        if (task[k].high <= deadline) {
            work += length_of(self, task[k].item);
            completion = MAX(completion, task[k].low + work);
        }
    store_hint(store, self->count + mirrored, deadline);
    if (completion > deadline)
        return store_fail(store);
    int64_t from_earlier = -MAX_MAGNITUDE;
    for (uint32_t k = 0; k < task_count(self) && task[k].low < completion; k++) {
        const int64_t length = length_of(self, task[k].item);
        if (task[k].high <= deadline) {
            from_earlier = MAX(from_earlier, task[k].low + work);
            work -= length;
        } else if (MAX(from_earlier, task[k].low + work) + length > deadline) {
            store_hint(store, 2 * task[k].item + mirrored, deadline);
            if (!view_raise(store, start_of(self, task[k].item, mirrored), completion))
                return false;
        }
    }
    return true;
}

static bool filter(Store *store, const Propagation *self) {
    Spans *const spans = self->state;
    store->work += (uint64_t)spans->count * (40 + 6 * spans->count);
    for (uint32_t mirrored = 0; mirrored < 2; mirrored++) {
        for (uint32_t i = 0; i < spans->count; i++) {
            const View start = start_of(self, i, mirrored);
            spans->by_low[i] =
                (Span){view_low(store, start), view_high(store, start) + length_of(self, i), i};
        }
        spans_sort(spans);
        for (uint32_t k = 0; k < spans->count; k++)
            if ((k + 1 == spans->count || spans->by_high[k + 1].high > spans->by_high[k].high) &&
                !filter_at(store, self, mirrored, spans->by_high[k].high))
                return false;
    }
    return true;
}

/* The fewest of the latest tasks that cannot be done before `end`: returns the first, and the least
 * start that shows it. */
static uint32_t find_window(const Propagation *self, const Span *task, uint32_t count,
                            uint32_t left_out, int64_t end, int64_t *start) {
    int64_t work = 0;
    for (uint32_t k = count; k-- > 0;) {
        if (task[k].item == left_out)
            continue;
        work += length_of(self, task[k].item);
        if (task[k].low + work >= end) {
            *start = end - work;
            return k;
        }
    }
    return count;
}

static void explain(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    Span *const task = ((Spans *)self->state)->by_high;
    const uint32_t mirrored = cause.operand & 1;
    const uint32_t pushed = cause.operand < self->count ? cause.operand / 2 : NONE;
    const int64_t deadline = cause.datum;
    uint32_t count = 0;
    for (uint32_t i = 0; i < task_count(self); i++)
        if (i == pushed ||
            high_was(why, start_of(self, i, mirrored)) + length_of(self, i) <= deadline)
            task[count++] = (Span){low_was(why, start_of(self, i, mirrored)), deadline, i};
    spans_sort_by_low(task, count);
    int64_t crowded_start = 0;
    int64_t passed_start = 0;
    const uint32_t crowded = find_window(self, task, count, NONE, deadline + 1, &crowded_start);
    const uint32_t passed =
        pushed == NONE
            ? count
            : find_window(self, task, count, pushed,
                          raised_to(start_of(self, pushed, mirrored), fact), &passed_start);
    for (uint32_t k = MIN(crowded, passed); k < count; k++) {
        const View start = start_of(self, task[k].item, mirrored);
        if (k >= crowded)
            because_at_least(why, start, crowded_start);
        if (task[k].item == pushed)
            continue;
        if (k >= passed)
            because_at_least(why, start, passed_start);
        because_at_most(why, start, deadline - length_of(self, task[k].item));
    }
}

const Rule edge_finding_rule = {
    PRIMITIVE_DISJUNCTIVE, PRIORITY_OPTIONAL, NULL, interest_in_bounds, create, filter, explain};
