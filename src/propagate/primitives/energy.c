/* Overload checking for a cumulative (Wolf and Schrader, 2006): the tasks that must run within a
 * window need no more energy, length times height, than the capacity gives over it. A task that
 * may have no height has none if it would overload one (Vilim, Bartak and Cepek, 2005). */
#include "propagate/primitives/envelopes.h"
#include "propagate/primitives/rules.h"
#include "tuning/passes.h"

typedef struct Resource {
    Envelopes *tree;
    int64_t *energy;
} Resource;

static double greatest(const Store *store, View view) {
    return (double)range_magnitude(store_view_range(store, view));
}

static bool is_optional(const Store *store, Job job) {
    const Range height = store_view_range(store, job.height);
    return height.low == 0 && height.high > 0;
}

/* With a capacity of 1, tasks that are sure to run have edge finding. Energies must fit in 64 bits.
 */
static bool applies(const Store *store, const Primitive *primitive) {
    const double capacity = greatest(store, capacity_of(primitive));
    double horizon = 0;
    double energy = 0;
    bool has_optional = false;
    for (uint32_t i = 0; i < job_count(primitive); i++) {
        const Job job = job_of(primitive, i);
        horizon = MAX(horizon, greatest(store, job.start) + greatest(store, job.length));
        energy += greatest(store, job.length) * greatest(store, job.height);
        has_optional |= is_optional(store, job);
    }
    return (capacity > 1 || has_optional) &&
           capacity * horizon + energy < (double)MAX_MAGNITUDE / 2;
}

static bool create(Store *store, Propagation *self) {
    const uint32_t tasks = job_count(self->primitive);
    Resource *const resource = pool_alloc(&store->pool, 1, sizeof *resource);
    self->state = resource;
    return resource && POOL_ARRAY(&store->pool, resource->energy, tasks) &&
           (resource->tree = envelopes_new(&store->pool, tasks)) != NULL;
}

/* The operand of a cause is the optional task, or NONE for an overload. Its datum is the deadline.
 */
static bool filter(Store *store, const Propagation *self) {
    const Resource *const resource = self->state;
    Envelopes *const tree = resource->tree;
    const Envelope *const root = envelopes_root(tree);
    const int64_t capacity = view_high(store, capacity_of(self->primitive));
    for (uint32_t i = 0; i < tree->spans->count; i++) {
        const Job job = job_of(self->primitive, i);
        const int64_t length = view_low(store, job.length);
        resource->energy[i] = length * MAX(view_low(store, job.height), is_optional(store, job));
        tree->spans->by_low[i] =
            (Span){view_low(store, job.start), view_high(store, job.start) + length, i};
    }
    envelopes_fill(tree, capacity, resource->energy);
    store->work += envelopes_work(tree);
    for (uint32_t i = 0; i < tree->spans->count; i++)
        if (resource->energy[i] == 0)
            envelopes_remove(tree, i);
        else if (view_low(store, job_of(self->primitive, i).height) == 0)
            envelopes_make_optional(tree, i);
    for (uint32_t k = tree->spans->count; k-- > 0;) {
        const Span due = tree->spans->by_high[k];
        store_hint(store, NONE, due.high);
        if (root->envelope > capacity * due.high)
            return store_fail(store);
        while (root->most_envelope > capacity * due.high) {
            const uint32_t absent = envelopes_culprit(tree);
            store_hint(store, absent, due.high);
            if (!view_lower(store, job_of(self->primitive, absent).height, 0))
                return false;
            envelopes_remove(tree, absent);
        }
        envelopes_remove(tree, due.item);
    }
    return true;
}

/* What a task was sure to do by a deadline. It is no less than the filter counted. */
static int64_t length_by(const Explanation *why, Job job, int64_t deadline) {
    return MIN(low_was(why, job.length), MAX(deadline - high_was(why, job.start), 0));
}

/* Lists the tasks that were due, by their starts, each with its energy as its high end. */
static uint32_t list_due_tasks(const Explanation *why, const Propagation *self, Cause cause,
                               Span *tasks) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < job_count(self->primitive); i++) {
        const Job job = job_of(self->primitive, i);
        const int64_t energy =
            length_by(why, job, cause.datum) * MAX(low_was(why, job.height), i == cause.operand);
        if (energy > 0)
            tasks[count++] = (Span){low_was(why, job.start), energy, i};
    }
    spans_sort_by_low(tasks, count);
    return count;
}

/* It takes the shortest window that is overloaded, and widens it for as long as it stays so. */
static void explain(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    Span *const tasks = ((const Resource *)self->state)->tree->spans->by_high;
    const uint32_t count = list_due_tasks(why, self, cause, tasks);
    const int64_t capacity = high_was(why, capacity_of(self->primitive));
    const int64_t deadline = cause.datum;
    (void)fact;
    uint32_t first = count;
    int64_t energy = 0;
    while (energy == 0 || energy <= capacity * (deadline - tasks[first].low))
        energy += tasks[--first].high;
    because_at_most(why, capacity_of(self->primitive), capacity);
    for (const Span *task = tasks + first; task < tasks + count; task++) {
        const Job job = job_of(self->primitive, task->item);
        const int64_t length = length_by(why, job, deadline);
        if (capacity > 0)
            because_at_least(why, job.start, deadline - (energy - 1) / capacity);
        because_at_most(why, job.start, deadline - length);
        because_at_least(why, job.length, length);
        because_at_least(why, job.height, low_was(why, job.height));
    }
}

const Rule energy_rule = {.priority = PRIORITY_OPTIONAL,
                          .pass = PASS_ENERGY,
                          .applies = applies,
                          .interest = interest_in_tasks,
                          .create = create,
                          .filter = filter,
                          .explain = explain};
