/* The resources of a shop: those that it declares, and machines that cover its conflicts. */
#include "recover/shop_parts.h"

#include "base/intern.h"

/* An operation under one option of its choice is a *job*. */
typedef struct Resources {
    ShopFinder *finder;
    VEC(Usage) usages;
    VEC(Resource) list;
    uint32_t pinned;     /* how many constant starts it has met */
    uint32_t *first_job; /* of each operation */
    uint32_t *start;     /* the event at which each operation starts */
    Indices job;         /* of each usage of a unary resource, or NONE */
    Buckets usages_of;   /* each job */
} Resources;

bool is_resource(const Primitive *primitive) {
    return (primitive->kind == PRIMITIVE_CUMULATIVE || primitive->kind == PRIMITIVE_DISJUNCTIVE) &&
           !primitive->is_implied;
}

static uint32_t choice_behind(const ShopFinder *finder, View view) {
    return view_is_constant(view) ? NONE : finder->shop->modes.of_variable[view.variable].choice;
}

/* It is the least that the view can be, unless the option determines it. */
static int64_t view_under(const ShopFinder *finder, View view, uint32_t choice, uint32_t option) {
    if (choice == NONE || choice_behind(finder, view) != choice)
        return network_view_range(finder->supposition->network, view).low;
    return view_at(view, finder->shop->modes.of_variable[view.variable].of_option[option]);
}

static void add_usages(Resources *resources, Job job) {
    const ShopFinder *const finder = resources->finder;
    uint32_t event = job.start.scale == 1 ? finder->event_of[job.start.variable] : NONE;
    if (view_is_constant(job.start))
        event = finder->first_pinned + resources->pinned++;
    if (event == NONE || magnitude_of(job.start.offset) > LARGEST_LAG)
        return;
    const uint32_t choices[] = {choice_behind(finder, job.height),
                                choice_behind(finder, job.length),
                                finder->choice_of[finder->shop->events[event].operation]};
    uint32_t choice = NONE;
    for (size_t i = 0; i < COUNT_OF(choices) && choice == NONE; i++)
        choice = choices[i];
    for (uint32_t option = 0; option < options_of(finder->shop, choice); option++) {
        const Usage usage = {event,
                             (uint32_t)resources->list.count,
                             choice,
                             option,
                             job.start.offset,
                             MIN(view_under(finder, job.length, choice, option), LARGEST_LAG),
                             view_under(finder, job.height, choice, option)};
        if (usage.length > 0 && usage.height > 0)
            finder->pool->failed |= !VEC_PUSH(resources->usages, usage);
    }
}

/* Ends the resource whose usages were the last to be added. */
static void close_resource(Resources *resources, uint32_t first, int64_t capacity) {
    const Resource resource = {first, (uint32_t)resources->usages.count - first, capacity};
    int64_t lowest[] = {MAX_MAGNITUDE, MAX_MAGNITUDE};
    for (uint32_t u = first; u < resources->usages.count; u++) {
        lowest[1] = MIN(lowest[1], MAX(lowest[0], resources->usages.items[u].height));
        lowest[0] = MIN(lowest[0], resources->usages.items[u].height);
    }
    if (resource.count < 2 || !VEC_PUSH(resources->list, resource)) {
        resources->finder->pool->failed |= resource.count >= 2;
        resources->usages.count = first;
        return;
    }
    VEC_LAST(resources->list).is_unary = lowest[0] + lowest[1] > capacity;
}

static void add_declared(Resources *resources) {
    const Network *const network = resources->finder->supposition->network;
    for (size_t p = 0; p < network->primitives.count; p++) {
        const Primitive *const primitive = &network->primitives.items[p];
        const uint32_t first = (uint32_t)resources->usages.count;
        if (!is_resource(primitive))
            continue;
        for (uint32_t i = 0; i < job_count(primitive); i++)
            add_usages(resources, job_of(primitive, i));
        close_resource(resources, first, network_view_range(network, capacity_of(primitive)).high);
    }
}

static uint32_t job_in(const Resources *resources, const Conflict *conflict, uint32_t k) {
    return resources->first_job[conflict->operation[k]] + conflict->option[k];
}

static bool index_usages(Resources *resources) {
    const ShopFinder *const finder = resources->finder;
    for (size_t u = resources->job.count; u < resources->usages.count; u++) {
        const Usage *const usage = &resources->usages.items[u];
        const ShopEvent *const event = &finder->shop->events[usage->event];
        const bool is_job = resources->list.items[usage->resource].is_unary &&
                            usage->choice == finder->choice_of[event->operation] &&
                            (event->offset.choice == NONE || event->offset.choice == usage->choice);
        if (!VEC_PUSH(resources->job,
                      is_job ? resources->first_job[event->operation] + usage->option : NONE))
            return false;
    }
    return buckets_build(&resources->usages_of, &finder->supposition->pool, resources->job.items,
                         (uint32_t)resources->job.count,
                         resources->first_job[finder->shop->operations]);
}

/* Finds usages of one resource by the two jobs of a conflict. */
static bool find_common(const Resources *resources, const Conflict *conflict, uint32_t usage[2]) {
    const uint32_t jobs[] = {job_in(resources, conflict, 0), job_in(resources, conflict, 1)};
    for (uint32_t i = 0; i < bucket_size(&resources->usages_of, jobs[0]); i++)
        for (uint32_t j = 0; j < bucket_size(&resources->usages_of, jobs[1]); j++) {
            usage[0] = bucket_items(&resources->usages_of, jobs[0])[i];
            usage[1] = bucket_items(&resources->usages_of, jobs[1])[j];
            if (resources->usages.items[usage[0]].resource ==
                resources->usages.items[usage[1]].resource)
                return true;
        }
    return false;
}

/* The conflicts that no declared resource covers, as a graph on the jobs. */
typedef struct ConflictGraph {
    Resources *resources;
    Interner edges; /* An edge has a value once a machine covers it. */
    Indices ends;   /* two for each edge */
    Buckets ends_at;
    struct Vertex {
        uint32_t operation, option;
        int64_t length; /* its least gap */
    } * vertex;
} ConflictGraph;

static uint32_t find_edge(const ConflictGraph *graph, uint32_t one, uint32_t other) {
    const uint64_t key = make_key(MIN(one, other), MAX(one, other));
    return intern_find(&graph->edges, &key, sizeof key);
}

static bool add_edge(ConflictGraph *graph, const Conflict *conflict) {
    const uint32_t jobs[] = {job_in(graph->resources, conflict, 0),
                             job_in(graph->resources, conflict, 1)};
    const uint64_t key = make_key(MIN(jobs[0], jobs[1]), MAX(jobs[0], jobs[1]));
    for (uint32_t k = 0; k < 2; k++) {
        const int64_t known = graph->vertex[jobs[k]].length;
        graph->vertex[jobs[k]] =
            (struct Vertex){conflict->operation[k], conflict->option[k],
                            known > 0 ? MIN(known, conflict->gap[k]) : conflict->gap[k]};
    }
    const uint32_t number = intern(&graph->edges, &key, sizeof key);
    return number != NONE && (2 * number < graph->ends.count || VEC_APPEND(graph->ends, jobs, 2));
}

/* Propagation removes the disjunction of two jobs whose ranges put them in order. */
static bool ends_before(const ConflictGraph *graph, uint32_t one, uint32_t other) {
    const ShopEvent *const events = graph->resources->finder->shop->events;
    const uint32_t *const start = graph->resources->start;
    return events[start[graph->vertex[one].operation]].range.high + graph->vertex[one].length <=
           events[start[graph->vertex[other].operation]].range.low;
}

static bool joins_clique(const ConflictGraph *graph, const Indices *clique, uint32_t job) {
    for (size_t i = 0; i < clique->count; i++)
        if (find_edge(graph, job, clique->items[i]) == NONE &&
            !ends_before(graph, job, clique->items[i]) &&
            !ends_before(graph, clique->items[i], job))
            return false;
    return true;
}

/* Grows a clique from an edge, among the neighbours of its ends, and makes it a machine. */
static void add_machine(ConflictGraph *graph, uint32_t edge, Indices *clique) {
    Resources *const resources = graph->resources;
    ShopFinder *const finder = resources->finder;
    const uint32_t first = (uint32_t)resources->usages.count;
    clique->count = 0;
    finder->pool->failed |= !VEC_APPEND(*clique, graph->ends.items + 2 * (size_t)edge, 2);
    for (uint32_t k = 0; k < 2; k++) {
        const uint32_t end = graph->ends.items[2 * edge + k];
        for (uint32_t i = 0; i < bucket_size(&graph->ends_at, end); i++) {
            const uint32_t job = graph->ends.items[bucket_items(&graph->ends_at, end)[i] ^ 1];
            if (joins_clique(graph, clique, job))
                finder->pool->failed |= !VEC_PUSH(*clique, job);
        }
    }
    finder->supposition->work += 100 * clique->count * clique->count;
    for (size_t j = 0; j < clique->count; j++) {
        const struct Vertex vertex = graph->vertex[clique->items[j]];
        for (size_t i = 0; i < j; i++) {
            const uint32_t covered = find_edge(graph, clique->items[i], clique->items[j]);
            if (covered != NONE)
                graph->edges.entries.items[covered].value = graph;
        }
        finder->pool->failed |=
            !VEC_PUSH(resources->usages,
                      (Usage){resources->start[vertex.operation], (uint32_t)resources->list.count,
                              finder->choice_of[vertex.operation], vertex.option,
                              .length = vertex.length, .height = 1});
    }
    close_resource(resources, first, 1);
}

static void cover_conflicts(Resources *resources) {
    ShopFinder *const finder = resources->finder;
    Pool *const scratch = &finder->supposition->pool;
    const uint32_t jobs = resources->first_job[finder->shop->operations];
    ConflictGraph graph = {.resources = resources};
    Indices clique = {0};
    uint32_t common[2];
    bool ok = POOL_ARRAY(scratch, graph.vertex, jobs) && index_usages(resources);
    for (size_t i = 0; ok && i < finder->conflicts.count; i++)
        ok = find_common(resources, &finder->conflicts.items[i], common) ||
             add_edge(&graph, &finder->conflicts.items[i]);
    ok = ok &&
         buckets_build(&graph.ends_at, scratch, graph.ends.items, (uint32_t)graph.ends.count, jobs);
    for (uint32_t edge = 0;
         ok && edge < graph.ends.count / 2 && !supposition_is_spent(finder->supposition); edge++)
        if (!graph.edges.entries.items[edge].value)
            add_machine(&graph, edge, &clique);
    finder->pool->failed |= !ok || finder->pool->failed || !index_usages(resources);
    intern_free(&graph.edges);
    VEC_FREE(graph.ends);
    VEC_FREE(clique);
}

/* How long after the start of its operation a usage starts. */
static int64_t delay_of(const Shop *shop, const Usage *usage) {
    return amount_under(shop, shop->events[usage->event].offset, usage->choice, usage->option) +
           usage->lead;
}

/* A conflict may ask for more than the lengths do, as a setup time does. */
static void widen_gaps(Resources *resources, const Conflict *conflict) {
    const Shop *const shop = resources->finder->shop;
    uint32_t usage[2];
    if (!find_common(resources, conflict, usage))
        return;
    for (uint32_t k = 0; k < 2; k++) {
        const Usage *const first = &resources->usages.items[usage[k]];
        Resource *const resource = &resources->list.items[first->resource];
        const int64_t gap = conflict->gap[k] - delay_of(shop, first) +
                            delay_of(shop, &resources->usages.items[usage[!k]]);
        const bool is_same_order =
            delay_of(shop, first) == delay_of(shop, &resources->usages.items[usage[!k]]);
        if (gap <= first->length || !is_same_order ||
            (!resource->gap && !POOL_ARRAY(resources->finder->pool, resource->gap,
                                           (size_t)resource->count * resource->count)))
            continue;
        int64_t *const known =
            &resource->gap[(size_t)(usage[k] - resource->first) * resource->count + usage[!k] -
                           resource->first];
        *known = MAX(*known, gap);
    }
}

void find_resources(ShopFinder *finder) {
    Shop *const shop = finder->shop;
    Pool *const scratch = &finder->supposition->pool;
    Resources resources = {.finder = finder};
    if (!POOL_ARRAY(scratch, resources.first_job, (size_t)shop->operations + 1) ||
        !POOL_ARRAY(scratch, resources.start, shop->operations))
        return;
    for (uint32_t i = 0; i < shop->operations; i++)
        resources.first_job[i + 1] =
            resources.first_job[i] + options_of(shop, finder->choice_of[i]);
    for (uint32_t e = shop->event_count; e-- > 0;)
        resources.start[shop->events[e].operation] = e;
    add_declared(&resources);
    if (!finder->pool->failed)
        cover_conflicts(&resources);
    for (size_t i = 0; !finder->pool->failed && i < finder->conflicts.count; i++)
        widen_gaps(&resources, &finder->conflicts.items[i]);
    shop->usage_count = (uint32_t)resources.usages.count;
    shop->usages =
        pool_copy(finder->pool, resources.usages.items, resources.usages.count, sizeof(Usage));
    shop->resource_count = (uint32_t)resources.list.count;
    shop->resources =
        pool_copy(finder->pool, resources.list.items, resources.list.count, sizeof(Resource));
    VEC_FREE(resources.usages);
    VEC_FREE(resources.list);
    VEC_FREE(resources.job);
}
