/* Overload checking for a cumulative (Wolf and Schrader, 2006): the tasks that must run within a
 * window need no more energy, length times height, than the capacity gives over it. */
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

/* A capacity of 1 has edge finding. Energies must fit in 64 bits. */
static bool applies(const Store *store, const Primitive *primitive) {
    const double capacity = greatest(store, capacity_of(primitive));
    double horizon = 0;
    double energy = 0;
    for (uint32_t i = 0; i < job_count(primitive); i++) {
        const Job job = job_of(primitive, i);
        horizon = MAX(horizon, greatest(store, job.start) + greatest(store, job.length));
        energy += greatest(store, job.length) * greatest(store, job.height);
    }
    return capacity > 1 && capacity * horizon + energy < (double)MAX_MAGNITUDE / 2;
}

static bool create(Store *store, Propagation *self) {
    const uint32_t tasks = job_count(self->primitive);
    Resource *const resource = pool_alloc(&store->pool, 1, sizeof *resource);
    self->state = resource;
    return resource && POOL_ARRAY(&store->pool, resource->energy, tasks) &&
           (resource->tree = envelopes_new(&store->pool, tasks)) != NULL;
}

static bool filter(Store *store, const Propagation *self) {
    const Resource *const resource = self->state;
    Envelopes *const tree = resource->tree;
    const int64_t capacity = view_high(store, capacity_of(self->primitive));
    for (uint32_t i = 0; i < tree->spans->count; i++) {
        const Job job = job_of(self->primitive, i);
        const int64_t length = view_low(store, job.length);
        resource->energy[i] = length * view_low(store, job.height);
        tree->spans->by_low[i] =
            (Span){view_low(store, job.start), view_high(store, job.start) + length, i};
    }
    envelopes_fill(tree, capacity, resource->energy);
    store->work += envelopes_work(tree);
    for (uint32_t k = tree->spans->count; k-- > 0;) {
        const Span due = tree->spans->by_high[k];
        if (envelopes_root(tree)->envelope > capacity * due.high) {
            store_hint(store, 0, due.high);
            return store_fail(store);
        }
        envelopes_remove(tree, due.item);
    }
    return true;
}

/* A failure is explained at once, so the spans are those that the filter saw. It takes the shortest
 * window that is overloaded, and widens it for as long as it stays so. */
static void explain(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    const Resource *const resource = self->state;
    const Spans *const spans = resource->tree->spans;
    const int64_t capacity = high_was(why, capacity_of(self->primitive));
    const int64_t deadline = cause.datum;
    (void)fact;
    uint32_t first = spans->count;
    int64_t energy = 0;
    while (energy == 0 || energy <= capacity * (deadline - spans->by_low[first].low)) {
        const Span task = spans->by_low[--first];
        energy += task.high <= deadline ? resource->energy[task.item] : 0;
    }
    because_at_most(why, capacity_of(self->primitive), capacity);
    for (const Span *task = spans->by_low + first; task < spans->by_low + spans->count; task++) {
        if (task->high > deadline || resource->energy[task->item] == 0)
            continue;
        const Job job = job_of(self->primitive, task->item);
        const int64_t length = low_was(why, job.length);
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
