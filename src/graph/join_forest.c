#include "graph/join_forest.h"

#include "tuning/parameters.h"

typedef struct Entry {
    uint32_t hyperedge;
    uint32_t below; /* plus one */
} Entry;

typedef struct Sweep {
    const Hypergraph *hypergraph;
    const Role *role;
    JoinForest *forest;
    const float *cost;
    float affordable;

    /* A stack of waiting hyperedges for each rank, which is their reached vertices and then their
     * role. One is entered anew whenever its rank rises. */
    uint32_t *reached;  /* for each hyperedge */
    uint32_t *position; /* in the order, or NONE while it waits */
    uint32_t *top;      /* for each rank: an entry, plus one */
    Entry *entries;
    uint32_t entry_count, highest;

    /* A fault is a hyperedge whose parent lacks some vertex that it shares with earlier ones. */
    uint32_t faults;
    bool *stray;     /* for each vertex: it is such a one */
    uint32_t *blame; /* for each vertex: the faults that share it */
    bool *essential; /* for each hyperedge: it is a fault, or owns a stray vertex */
} Sweep;

static bool is_shared(const JoinForest *forest, uint32_t v, uint32_t e) {
    return forest->owner[v] != NONE && forest->owner[v] != e;
}

static void reach(Sweep *sweep, uint32_t v) {
    const Buckets *const incidence = &sweep->hypergraph->incidence;
    for (uint32_t i = 0; i < bucket_size(incidence, v); i++) {
        const uint32_t e = bucket_items(incidence, v)[i];
        if (sweep->position[e] != NONE)
            continue;
        const uint32_t rank = ++sweep->reached[e] * ROLE_COUNT + sweep->role[e];
        sweep->entries[sweep->entry_count++] = (Entry){e, sweep->top[rank]};
        sweep->top[rank] = sweep->entry_count;
        sweep->highest = MAX(sweep->highest, rank);
    }
}

static uint32_t next_hyperedge(Sweep *sweep) {
    while (sweep->highest > 0) {
        if (sweep->top[sweep->highest] == 0) {
            sweep->highest--;
            continue;
        }
        const Entry entry = sweep->entries[sweep->top[sweep->highest] - 1];
        sweep->top[sweep->highest] = entry.below;
        if (sweep->position[entry.hyperedge] == NONE)
            return entry.hyperedge;
    }
    return NONE;
}

/* The parent is the latest owner of a shared vertex. The tree's first vertex is reached already. */
static void append(Sweep *sweep, uint32_t e, uint32_t first) {
    JoinForest *const forest = sweep->forest;
    uint32_t parent = NONE;
    sweep->position[e] = forest->count;
    forest->order[forest->count++] = e;
    FOR_EACH_MEMBER (v, sweep->hypergraph, e) {
        const uint32_t owner = forest->owner[v];
        if (owner != NONE && (parent == NONE || sweep->position[owner] > sweep->position[parent]))
            parent = owner;
        if (owner != NONE || forest->cut[v])
            continue;
        forest->owner[v] = e;
        if (v != first)
            reach(sweep, v);
    }
    forest->parent[e] = parent;
}

/* `in_parent` has the number of the parent at each of its vertices. */
static void examine(Sweep *sweep, uint32_t e, const uint32_t *in_parent) {
    const JoinForest *const forest = sweep->forest;
    const uint32_t parent = forest->parent[e];
    bool fault = false;
    FOR_EACH_MEMBER (v, sweep->hypergraph, e) {
        if (is_shared(forest, v, e) && in_parent[v] != parent)
            fault = sweep->stray[v] = sweep->essential[forest->owner[v]] = true;
        fault |= sweep->role[e] == ROLE_OPAQUE &&
                 (!is_shared(forest, v, e) || sweep->role[parent] != ROLE_TABLE);
    }
    sweep->faults += fault;
    sweep->essential[e] |= fault;
    FOR_EACH_MEMBER (v, sweep->hypergraph, e)
        sweep->blame[v] += fault && is_shared(forest, v, e);
}

/* Children are taken family by family, so that a parent's vertices are marked once. */
static bool find_faults(Sweep *sweep) {
    const Hypergraph *const hypergraph = sweep->hypergraph;
    const JoinForest *const forest = sweep->forest;
    Pool scratch = {0};
    Buckets children;
    uint32_t *const in_parent = pool_alloc(&scratch, hypergraph->vertices, sizeof *in_parent);
    const bool ok =
        in_parent && buckets_build(&children, &scratch, forest->parent, hyperedge_count(hypergraph),
                                   hyperedge_count(hypergraph));
    if (ok)
        fill_none(in_parent, hypergraph->vertices);
    for (uint32_t i = 0; ok && i < forest->count; i++) {
        const uint32_t e = forest->order[i];
        if (forest->parent[e] == NONE)
            examine(sweep, e, in_parent);
        FOR_EACH_MEMBER (v, hypergraph, e)
            in_parent[v] = e;
        for (uint32_t k = 0; k < bucket_size(&children, e); k++)
            examine(sweep, bucket_items(&children, e)[k], in_parent);
    }
    pool_release(&scratch);
    return ok;
}

/* Orders the hyperedges with the cut vertices left out. The order is a join forest exactly if there
 * is one, and then there is no fault. */
static bool run_sweep(Sweep *sweep) {
    const Hypergraph *const hypergraph = sweep->hypergraph;
    JoinForest *const forest = sweep->forest;
    const uint32_t sample =
        sweep->affordable < 0 ? hyperedge_count(hypergraph) / parameters.join_sample_part : 0;
    forest->count = sweep->entry_count = sweep->faults = 0;
    for (uint32_t e = 0; e < hyperedge_count(hypergraph); e++) {
        sweep->reached[e] = 0;
        sweep->position[e] = forest->parent[e] = NONE;
    }
    for (uint32_t v = 0; v < hypergraph->vertices; v++) {
        forest->owner[v] = NONE;
        sweep->blame[v] = sweep->stray[v] = false;
    }
    for (uint32_t v = 0; v < hypergraph->vertices; v++) {
        if (forest->owner[v] == NONE && !forest->cut[v])
            reach(sweep, v);
        for (uint32_t e = next_hyperedge(sweep); e != NONE; e = next_hyperedge(sweep)) {
            append(sweep, e, v);
            if (forest->count == sample && !find_faults(sweep))
                return false;
            if (sweep->faults > 0)
                return true;
        }
    }
    return find_faults(sweep);
}

/* Strips the inessential leaves off the forest of the first sweep, from either end, and marks the
 * vertices of what is left. Each hyperedge keeps the exclusive or of its neighbours' numbers, which
 * is that of the neighbour when it is a leaf. */
static bool find_core(const Sweep *sweep, Pool *scratch, bool *in_core) {
    const JoinForest *const forest = sweep->forest;
    const uint32_t hyperedges = hyperedge_count(sweep->hypergraph);
    uint32_t *const degree = pool_alloc(scratch, hyperedges, sizeof *degree);
    uint32_t *const neighbours = pool_alloc(scratch, hyperedges, sizeof *neighbours);
    if (scratch->failed)
        return false;
    for (uint32_t e = 0; e < hyperedges; e++)
        if (forest->parent[e] != NONE) {
            degree[e]++, degree[forest->parent[e]]++;
            neighbours[e] ^= forest->parent[e];
            neighbours[forest->parent[e]] ^= e;
        }
    for (uint32_t e = 0; e < hyperedges; e++)
        for (uint32_t leaf = e; degree[leaf] == 1 && !sweep->essential[leaf];
             leaf = neighbours[leaf]) {
            degree[leaf] = 0;
            degree[neighbours[leaf]]--;
            neighbours[neighbours[leaf]] ^= leaf;
        }
    for (uint32_t e = 0; e < hyperedges; e++)
        FOR_EACH_MEMBER (v, sweep->hypergraph, e)
            in_core[v] |= degree[e] > 0 || sweep->essential[e];
    return true;
}

/* Whether the cutset is small with some more vertices, if `more` is not NULL. */
static bool is_small(const Sweep *sweep, const bool *more) {
    uint64_t count = 0;
    float total = 0;
    for (uint32_t v = 0; v < sweep->hypergraph->vertices; v++)
        if (sweep->forest->cut[v] || (more && more[v])) {
            count += sweep->cost[v] > 0;
            total += sweep->cost[v];
        }
    return total <= sweep->affordable &&
           count * (uint64_t)parameters.join_vertices_per_cut <= sweep->hypergraph->vertices;
}

static void cut_hub(const Sweep *sweep) {
    const Buckets *const incidence = &sweep->hypergraph->incidence;
    uint32_t hub = 0;
    for (uint32_t v = 0; v < sweep->hypergraph->vertices; v++)
        if ((uint64_t)sweep->blame[v] * bucket_size(incidence, v) >
            (uint64_t)sweep->blame[hub] * bucket_size(incidence, hub))
            hub = v;
    sweep->forest->cut[hub] = true;
}

/* Leaves no fault if it finds one. The stray vertices of any sweep complete a cutset. */
static bool seek_small_cutset(Sweep *sweep) {
    bool *const cut = sweep->forest->cut;
    for (uint32_t e = 0; e < hyperedge_count(sweep->hypergraph); e++)
        FOR_EACH_MEMBER (v, sweep->hypergraph, e)
            cut[v] |= sweep->role[e] == ROLE_OPAQUE;
    for (uint32_t before = NONE; is_small(sweep, NULL); before = sweep->faults) {
        if (!run_sweep(sweep))
            return false;
        if (is_small(sweep, sweep->stray)) {
            for (uint32_t v = 0; v < sweep->hypergraph->vertices; v++)
                cut[v] |= sweep->stray[v];
            return run_sweep(sweep);
        }
        if (sweep->faults >= before - before / parameters.join_faults_per_gain)
            break;
        cut_hub(sweep);
    }
    return true;
}

static bool break_cycles(Sweep *sweep, Pool *scratch) {
    bool *const in_core = pool_alloc(scratch, sweep->hypergraph->vertices, sizeof *in_core);
    if (!in_core || !find_core(sweep, scratch, in_core) || !seek_small_cutset(sweep))
        return false;
    if (sweep->faults == 0)
        return true;
    for (uint32_t v = 0; v < sweep->hypergraph->vertices; v++)
        sweep->forest->cut[v] = in_core[v] || sweep->cost[v] == 0;
    return run_sweep(sweep);
}

bool join_forest_find(JoinForest *forest, Pool *pool, const Hypergraph *hypergraph,
                      const Role *role, const float *cost, float affordable) {
    const uint32_t hyperedges = hyperedge_count(hypergraph);
    Pool scratch = {0};
    Sweep sweep = {hypergraph, role, forest, cost, affordable};
    bool ok = POOL_ARRAY(pool, forest->order, hyperedges) &&
              POOL_ARRAY(pool, forest->parent, hyperedges) &&
              POOL_ARRAY(pool, forest->owner, hypergraph->vertices) &&
              POOL_ARRAY(pool, forest->cut, hypergraph->vertices) &&
              POOL_ARRAY(&scratch, sweep.reached, hyperedges) &&
              POOL_ARRAY(&scratch, sweep.position, hyperedges) &&
              POOL_ARRAY(&scratch, sweep.top, ((size_t)hypergraph->vertices + 1) * ROLE_COUNT) &&
              POOL_ARRAY(&scratch, sweep.entries, hypergraph->members.count) &&
              POOL_ARRAY(&scratch, sweep.stray, hypergraph->vertices) &&
              POOL_ARRAY(&scratch, sweep.blame, hypergraph->vertices) &&
              POOL_ARRAY(&scratch, sweep.essential, hyperedges);
    for (uint32_t v = 0; ok && v < hypergraph->vertices; v++)
        forest->cut[v] = cost[v] == 0;
    ok = ok && run_sweep(&sweep) &&
         (sweep.faults == 0 || affordable < 0 || break_cycles(&sweep, &scratch));
    forest->count = ok && sweep.faults == 0 ? forest->count : 0;
    pool_release(&scratch);
    return ok;
}
