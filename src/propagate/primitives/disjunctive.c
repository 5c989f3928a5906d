/* Tasks of constant lengths that do not overlap, by overload checking and edge finding (Carlier and
 * Pinson, 1989): a task that cannot be done by a deadline together with those that must be, comes
 * after them all. Other constraints keep each pair apart; this only prunes sooner. */
#include "propagate/primitives/envelopes.h"
#include "propagate/primitives/rules.h"
#include "tuning/passes.h"

typedef struct Machine {
    Envelopes *tree;
    int64_t *length;
} Machine;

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
    Machine *const machine = pool_alloc(&store->pool, 1, sizeof *machine);
    if (!machine || !POOL_ARRAY(&store->pool, machine->length, task_count(self)))
        return false;
    for (uint32_t i = 0; i < task_count(self); i++)
        machine->length[i] = length_of(self, i);
    self->state = machine;
    return (machine->tree = envelopes_new(&store->pool, task_count(self))) != NULL;
}

/* The deadline falls. The set has the tasks that are due by then, and the others are optional until
 * they have been pushed. */
static bool find_edges(Store *store, const Propagation *self, uint32_t mirrored) {
    Envelopes *const tree = ((const Machine *)self->state)->tree;
    const Envelope *const root = envelopes_root(tree);
    for (uint32_t k = task_count(self); k-- > 0;) {
        const Span due = tree->spans->by_high[k];
        store_hint(store, self->count + mirrored, due.high);
        if (root->envelope > due.high)
            return store_fail(store);
        while (root->most_envelope > due.high) {
            const uint32_t late = envelopes_culprit(tree);
            store_hint(store, 2 * late + mirrored, due.high);
            if (!view_raise(store, start_of(self, late, mirrored), root->envelope))
                return false;
            envelopes_remove(tree, late);
        }
        envelopes_make_optional(tree, due.item);
    }
    return true;
}

static bool filter(Store *store, const Propagation *self) {
    const Machine *const machine = self->state;
    for (uint32_t mirrored = 0; mirrored < 2; mirrored++) {
        for (uint32_t i = 0; i < task_count(self); i++) {
            const View start = start_of(self, i, mirrored);
            machine->tree->spans->by_low[i] =
                (Span){view_low(store, start), view_high(store, start) + machine->length[i], i};
        }
        envelopes_fill(machine->tree, 1, machine->length);
        store->work += envelopes_work(machine->tree);
        if (!find_edges(store, self, mirrored))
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
    Span *const task = ((const Machine *)self->state)->tree->spans->by_high;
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

const Rule edge_finding_rule = {.priority = PRIORITY_OPTIONAL,
                                .pass = PASS_EDGE_FINDING,
                                .interest = interest_in_bounds,
                                .create = create,
                                .filter = filter,
                                .explain = explain};
