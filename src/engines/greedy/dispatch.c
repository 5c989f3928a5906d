#include "engines/greedy/dispatch.h"

#include "base/heap.h"
#include "propagate/bounds.h"

/* What a task, once started, holds or holds back. */
typedef struct Tie {
    int64_t length; /* how long it holds the resource, or by how much the successor lags */
    int64_t height; /* 0 for a precedence */
    uint32_t other; /* the resource or the successor */
} Tie;

typedef struct Resource {
    int64_t room;
    Heap waiting;
} Resource;

/* Tasks are numbered by urgency. An event is a time in the high half, and in the low half a tie
 * whose hold ends, or READY plus a task. */
#define READY (1U << 31)

typedef struct Dispatcher {
    Store *store;
    uint32_t *task_of; /* for each variable, or NONE */
    Indices owners;    /* the task of each tie */
    VEC(Tie) ties;
    Buckets ties_of;
    VEC(Resource) resources;
    uint32_t *predecessors; /* for each task: how many have not started */
    int64_t *time;          /* for each task: its earliest start, and then its start */
    int64_t origin, now;
    uint32_t started;
    Heap events;
    bool failed;
    Pool pool;
} Dispatcher;

static void add_tie(Dispatcher *dispatcher, uint32_t task, Tie tie) {
    dispatcher->failed |= !VEC_PUSH(dispatcher->owners, task) || !VEC_PUSH(dispatcher->ties, tie);
}

static uint32_t task_at(const Dispatcher *dispatcher, View view) {
    return view_is_constant(view) ? NONE : dispatcher->task_of[view.variable];
}

static void add_resource(Dispatcher *dispatcher, const Primitive *primitive) {
    const Store *const store = dispatcher->store;
    const uint32_t resource = (uint32_t)dispatcher->resources.count;
    dispatcher->failed |= !VEC_PUSH(
        dispatcher->resources, (Resource){store_view_range(store, capacity_of(primitive)).high});
    for (uint32_t i = 0; i < job_count(primitive); i++) {
        const Job job = job_of(primitive, i);
        const Tie tie = {store_view_range(store, job.length).low,
                         store_view_range(store, job.height).low, resource};
        if (task_at(dispatcher, job.start) != NONE && tie.length > 0 && tie.height > 0)
            add_tie(dispatcher, task_at(dispatcher, job.start), tie);
    }
}

/* Takes sign * sum <= bound, if that is one start less another, plus terms that count at their
 * least. */
static void add_precedence(Dispatcher *dispatcher, const Primitive *linear, int64_t sign,
                           int64_t bound) {
    uint32_t ends[2] = {NONE, NONE};
    int64_t lag = -bound;
    for (uint32_t i = 0; i < linear->view_count; i++) {
        const View view = sign > 0 ? linear->views[i] : view_negated(linear->views[i]);
        const uint32_t task = task_at(dispatcher, view);
        if (task != NONE && (magnitude_of(view.scale) != 1 || ends[view.scale < 0] != NONE))
            return;
        if (task != NONE)
            ends[view.scale < 0] = task;
        lag += task != NONE ? view.offset : store_view_range(dispatcher->store, view).low;
    }
    if (ends[0] == NONE || ends[1] == NONE || lag < 0)
        return;
    add_tie(dispatcher, ends[0], (Tie){lag, 0, ends[1]});
    dispatcher->predecessors[ends[1]]++;
}

/* If a machine were two resources, all that wait would move from one to the other at each event. */
static void add_primitive(Dispatcher *dispatcher, const Primitive *primitive) {
    if (primitive->kind == PRIMITIVE_CUMULATIVE ||
        (primitive->kind == PRIMITIVE_DISJUNCTIVE && !primitive->is_implied))
        add_resource(dispatcher, primitive);
    if (primitive->kind != PRIMITIVE_LINEAR || primitive->fact_count > 0 ||
        !fact_is_true(primitive->guard))
        return;
    if (primitive->range.high < MAX_MAGNITUDE)
        add_precedence(dispatcher, primitive, 1, primitive->range.high);
    if (primitive->range.low > -MAX_MAGNITUDE)
        add_precedence(dispatcher, primitive, -1, -primitive->range.low);
}

static void add_event(Dispatcher *dispatcher, int64_t time, uint32_t what) {
    dispatcher->failed |=
        time - dispatcher->origin > UINT32_MAX ||
        !heap_push(&dispatcher->events, make_key((uint32_t)(time - dispatcher->origin), what));
}

/* Starts a task now and returns NONE, or returns the full resource for which it is left to wait. */
static uint32_t try_to_start(Dispatcher *dispatcher, uint32_t task) {
    const uint32_t *const own = bucket_items(&dispatcher->ties_of, task);
    const uint32_t count = bucket_size(&dispatcher->ties_of, task);
    dispatcher->store->work += 40 + 20 * (uint64_t)count;
    for (uint32_t i = 0; i < count; i++) {
        const Tie tie = dispatcher->ties.items[own[i]];
        if (tie.height > 0 && tie.height > dispatcher->resources.items[tie.other].room) {
            dispatcher->failed |= !heap_push(&dispatcher->resources.items[tie.other].waiting, task);
            return tie.other;
        }
    }
    dispatcher->time[task] = dispatcher->now;
    dispatcher->started++;
    for (uint32_t i = 0; i < count; i++) {
        const Tie tie = dispatcher->ties.items[own[i]];
        if (tie.height > 0) {
            dispatcher->resources.items[tie.other].room -= tie.height;
            add_event(dispatcher, dispatcher->now + tie.length, own[i]);
            continue;
        }
        dispatcher->time[tie.other] =
            MAX(dispatcher->time[tie.other], dispatcher->now + tie.length);
        if (--dispatcher->predecessors[tie.other] == 0)
            add_event(dispatcher, dispatcher->time[tie.other], READY + tie.other);
    }
    return NONE;
}

static void release(Dispatcher *dispatcher, Tie tie) {
    Resource *const resource = &dispatcher->resources.items[tie.other];
    resource->room += tie.height;
    while (resource->waiting.count > 0 &&
           try_to_start(dispatcher, (uint32_t)heap_pop(&resource->waiting)) != tie.other)
        ;
}

static void run_events(Dispatcher *dispatcher, uint32_t count) {
    for (uint32_t task = 0; task < count; task++)
        if (dispatcher->predecessors[task] == 0)
            add_event(dispatcher, dispatcher->time[task], READY + task);
    while (dispatcher->events.count > 0 && !dispatcher->failed) {
        const uint64_t event = heap_pop(&dispatcher->events);
        dispatcher->now = dispatcher->origin + key_high(event);
        if (event & READY)
            (void)try_to_start(dispatcher, key_low(event) - READY);
        else
            release(dispatcher, dispatcher->ties.items[key_low(event)]);
    }
}

/* The task whose latest start comes first is the most urgent. */
static bool number_tasks(Dispatcher *dispatcher, const uint32_t *starts, uint32_t count) {
    const Store *const store = dispatcher->store;
    Pool *const pool = &dispatcher->pool;
    uint64_t *const keys = pool_alloc(pool, count, sizeof *keys);
    if (!keys || !POOL_ARRAY(pool, dispatcher->task_of, store->network->variables) ||
        !POOL_ARRAY(pool, dispatcher->predecessors, count) ||
        !POOL_ARRAY(pool, dispatcher->time, count))
        return false;
    fill_none(dispatcher->task_of, store->network->variables);
    for (uint32_t i = 0; i < count; i++)
        dispatcher->origin = MIN(dispatcher->origin, store_range(store, starts[i]).low);
    for (uint32_t i = 0; i < count; i++)
        keys[i] = make_key(
            (uint32_t)MIN(store_range(store, starts[i]).high - dispatcher->origin, UINT32_MAX),
            starts[i]);
    sort_keys(keys, count);
    for (uint32_t task = 0; task < count; task++) {
        dispatcher->task_of[key_low(keys[task])] = task;
        dispatcher->time[task] = store_range(store, key_low(keys[task])).low;
    }
    return true;
}

bool dispatch_tasks(Store *store, const uint32_t *starts, uint32_t count, int64_t *times) {
    const Primitives *const primitives = &store->network->primitives;
    Dispatcher dispatcher = {store, .origin = MAX_MAGNITUDE};
    dispatcher.failed = !number_tasks(&dispatcher, starts, count);
    for (size_t p = 0; !dispatcher.failed && p < primitives->count; p++)
        add_primitive(&dispatcher, &primitives->items[p]);
    store->work += 20 * primitives->count;
    if (!dispatcher.failed &&
        buckets_build(&dispatcher.ties_of, &dispatcher.pool, dispatcher.owners.items,
                      (uint32_t)dispatcher.owners.count, count))
        run_events(&dispatcher, count);
    bool fits = dispatcher.started == count;
    for (uint32_t i = 0; fits && i < count; i++) {
        times[i] = dispatcher.time[dispatcher.task_of[starts[i]]];
        fits = store_judge(store, (Fact){starts[i], TEST_EQUAL, times[i]}) >= 0 &&
               domain_contains(store->network->domain[starts[i]], times[i]);
    }
    for (size_t r = 0; r < dispatcher.resources.count; r++)
        VEC_FREE(dispatcher.resources.items[r].waiting);
    VEC_FREE(dispatcher.resources);
    VEC_FREE(dispatcher.owners);
    VEC_FREE(dispatcher.ties);
    VEC_FREE(dispatcher.events);
    pool_release(&dispatcher.pool);
    return fits;
}
