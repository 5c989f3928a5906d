#include "paper/naive.h"

typedef struct Naive {
    const Network *network;
    NaiveRun *run;
    TreeAlgorithm *finish;
    uint32_t *order;
    uint32_t depth; /* how many variables are backtracked over */
    Index *assignment;
    /* For each variable, its links to the variables before it that are backtracked over, earliest
     * first. The arcs start at those variables. */
    Graph earlier;
    Forest forest;
    Tree tree;
    uint32_t *unfiltered; /* for each position of the forest, the first value not yet filtered */
    Word *domains;
} Naive;

static bool link_earlier(Naive *naive, Pool *pool, const Graph *graph) {
    Graph *const earlier = &naive->earlier;
    bool *const passed = pool_alloc(pool, graph->vertices, sizeof *passed);
    if (!passed || !POOL_ARRAY(pool, earlier->first, (size_t)graph->vertices + 2) ||
        !POOL_ARRAY(pool, earlier->links, graph->edges))
        return false;
    for (uint32_t round = 0; round < 2; round++) { /* count, then fill */
        memset(passed, false, graph->vertices);
        for (uint32_t i = 0; i < naive->depth; i++) {
            const uint32_t x = naive->order[i];
            passed[x] = true;
            FOR_EACH_LINK (link, graph, x) {
                if (!passed[link->to] && round == 0)
                    earlier->first[link->to + 2]++;
                else if (!passed[link->to])
                    earlier->links[earlier->first[link->to + 1]++] = (Link){x, link->arc};
            }
        }
        for (uint32_t x = 0; round == 0 && x < graph->vertices; x++)
            earlier->first[x + 2] += earlier->first[x + 1];
    }
    return true;
}

/* Line 10 of Figure 1. */
static bool instantiates(const Naive *naive, uint32_t x, uint32_t value) {
    FOR_EACH_LINK (link, &naive->earlier, x) {
        naive->run->checks++;
        if (!arc_allows(naive->network, link->arc, (uint32_t)naive->assignment[link->to], value))
            return false;
    }
    return true;
}

/* The first value from `from` on that instantiates x, or NONE. */
static uint32_t next_instantiation(const Naive *naive, uint32_t x, uint32_t from) {
    const Word *const live = network_live(naive->network, x);
    const uint32_t words = network_words(naive->network, x);
    uint32_t value = bits_next(live, words, from);
    while (value != NONE && !instantiates(naive, x, value))
        value = bits_next(live, words, value + 1);
    return value;
}

/* Scans run upward from 0, so the filtered values of a position are always its lowest. */
static void filter_lazily(void *context, uint32_t position, uint32_t last, Word *domain) {
    const Naive *const naive = context;
    const uint32_t x = naive->forest.place[position].vertex;
    uint32_t *const next = &naive->unfiltered[position];
    for (; *next <= last && *next < network_size(naive->network, x); ++*next)
        if (bit_test(domain, *next) && !instantiates(naive, x, *next))
            bit_clear(domain, *next);
}

/* The limited lookahead of section 3.1.2: just enough filtering to see that no domain is empty. */
static bool look_ahead(Naive *naive) {
    for (uint32_t i = 0; i < naive->forest.count; i++) {
        const uint32_t x = naive->forest.place[i].vertex;
        const uint32_t first = next_instantiation(naive, x, 0);
        if (first == NONE)
            return false;
        Word *const domain = naive->domains + naive->network->offset[x];
        bits_copy(domain, network_live(naive->network, x), network_words(naive->network, x));
        bits_clear_between(domain, 0, first);
        naive->unfiltered[i] = first + 1;
    }
    return true;
}

static bool finish_forest(Naive *naive) {
    if (!naive->finish)
        return true;
    naive->tree.checks = 0;
    const bool solved = look_ahead(naive) &&
                        tree_solve(&naive->tree, naive->finish, naive->domains, naive->assignment);
    naive->run->checks += naive->tree.checks;
    return solved;
}

static Outcome backtrack(Naive *naive) {
    uint32_t from = 0;
    for (uint32_t i = 0; naive->run->checks <= naive->run->check_limit;) {
        if (i < naive->depth) {
            const uint32_t x = naive->order[i];
            naive->assignment[x] = next_instantiation(naive, x, from);
            if (naive->assignment[x] != NONE) {
                i++;
                from = 0;
                continue;
            }
        } else if (finish_forest(naive)) {
            return OUTCOME_SATISFIABLE;
        }
        if (i == 0)
            return OUTCOME_UNSATISFIABLE;
        from = (uint32_t)naive->assignment[naive->order[--i]] + 1;
    }
    return OUTCOME_UNKNOWN;
}

static bool prepare(Naive *naive, Pool *pool, const Graph *graph) {
    const Network *const network = naive->network;
    bool *const cutset = pool_alloc(pool, graph->vertices, sizeof *cutset);
    if (!cutset || !POOL_ARRAY(pool, naive->order, graph->vertices) ||
        !order_vertices(graph, naive->run->order, naive->order) ||
        !order_cutset(graph, naive->order, cutset, &naive->run->cutset_size))
        return false;
    naive->depth = naive->finish ? naive->run->cutset_size : graph->vertices;
    if (naive->finish && !(forest_order(&naive->forest, pool, graph, cutset) &&
                           tree_init(&naive->tree, pool, network, &naive->forest) &&
                           POOL_ARRAY(pool, naive->unfiltered, naive->forest.count) &&
                           POOL_ARRAY(pool, naive->domains, network_total_words(network))))
        return false;
    naive->tree.counts_checks = true;
    naive->tree.filter = (Filter){filter_lazily, naive};
    return link_earlier(naive, pool, graph);
}

Outcome naive_solve(NaiveRun *run, TreeAlgorithm *finish, const Network *network,
                    const Graph *graph, Index *assignment) {
    Pool pool = {0};
    Naive naive = {.network = network, .run = run, .finish = finish};
    naive.assignment = assignment;
    run->checks = 0;
    const Outcome outcome = prepare(&naive, &pool, graph) ? backtrack(&naive) : OUTCOME_NO_MEMORY;
    pool_release(&pool);
    return outcome;
}
