#include "propagate/cliques.h"

#include "tuning/parameters.h"

typedef struct Finder {
    const Network *network;
    const Graph *graph;
    Pool *pool;
    bool *differs;          /* for each edge: it forbids its ends to take one value */
    bool *covered;          /* for each edge: it lies in a clique */
    uint32_t *degree;       /* in edges that differ */
    uint32_t *adjacent;     /* for each variable: how many members it has such an edge to */
    uint32_t *differs_from; /* for each variable: a neighbour by such an edge, plus one */
    bool *is_member, *is_candidate;
    uint32_t *members, *touched;
    uint32_t member_count, touched_count;
    Interner keys; /* the values of each domain */
    uint64_t key_count;
    int64_t effort;
    bool shrinking; /* a maximum is minimised, so values will become scarce */
    uint32_t largest;
} Finder;

/* The next live index of x, from `from` on, whose value is live in y too, at the index `b`. */
static uint32_t next_shared(const Network *network, uint32_t x, uint32_t y, uint32_t from,
                            uint32_t *b) {
    const Word *const live = network_live(network, x);
    const uint32_t words = network_words(network, x);
    if (network->domain[x] == network->domain[y])
        return *b = bits_next_common(live, network_live(network, y), words, from);
    for (uint32_t a = bits_next(live, words, from); a != NONE; a = bits_next(live, words, a + 1)) {
        *b = domain_index(network->domain[y], domain_value(network->domain[x], a));
        if (*b != NONE && bit_test(network_live(network, y), *b))
            return a;
    }
    return NONE;
}

static bool forbids_equality(const Network *network, uint32_t arc) {
    const uint32_t x = arc_source(network, arc);
    const uint32_t y = arc_target(network, arc);
    uint32_t b = 0;
    for (uint32_t a = next_shared(network, x, y, 0, &b); a != NONE;
         a = next_shared(network, x, y, a + 1, &b))
        if (arc_allows(network, arc, a, b))
            return false;
    return true;
}

static void add_member(Finder *finder, uint32_t x) {
    finder->is_member[x] = true;
    finder->members[finder->member_count++] = x;
    finder->effort -= graph_degree(finder->graph, x);
    FOR_EACH_LINK (link, finder->graph, x) {
        if (finder->differs[link->arc / 2] && finder->adjacent[link->to]++ == 0)
            finder->touched[finder->touched_count++] = link->to;
    }
}

static void cover_members(Finder *finder) {
    for (uint32_t i = 0; i < finder->member_count; i++)
        FOR_EACH_LINK (link, finder->graph, finder->members[i])
            finder->covered[link->arc / 2] |= finder->is_member[link->to];
    for (uint32_t i = 0; i < finder->member_count; i++)
        finder->is_member[finder->members[i]] = false;
    for (uint32_t i = 0; i < finder->touched_count; i++)
        finder->adjacent[finder->touched[i]] = 0;
    finder->member_count = finder->touched_count = 0;
}

/* Two variables with no value in common differ too, though their edge was dropped as idle. */
static bool differs_from_all(Finder *finder, uint32_t x) {
    FOR_EACH_LINK (link, finder->graph, x)
        if (finder->differs[link->arc / 2])
            finder->differs_from[link->to] = x + 1;
    finder->effort -= graph_degree(finder->graph, x) + (int64_t)finder->member_count;
    for (uint32_t i = 0; i < finder->member_count; i++) {
        uint32_t b = 0;
        if (finder->differs_from[finder->members[i]] != x + 1 &&
            next_shared(finder->network, x, finder->members[i], 0, &b) != NONE)
            return false;
    }
    return true;
}

static void grow(Finder *finder) {
    for (;;) {
        uint32_t best = NONE;
        for (uint32_t i = 0; i < finder->touched_count; i++) {
            const uint32_t x = finder->touched[i];
            if (finder->adjacent[x] == finder->member_count &&
                (best == NONE || finder->degree[x] > finder->degree[best]))
                best = x;
        }
        finder->effort -= finder->touched_count;
        if (best == NONE)
            break;
        add_member(finder, best);
    }
    for (uint32_t i = 0; i < finder->touched_count && finder->effort > 0; i++) {
        const uint32_t x = finder->touched[i];
        if (!finder->is_member[x] && finder->adjacent[x] >= 2 &&
            parameters.clique_adjacency * finder->adjacent[x] >= finder->member_count &&
            differs_from_all(finder, x))
            add_member(finder, x);
    }
}

static const int64_t *values_of(Finder *finder, const Domain *domain) {
    Interned *const entry = intern_entry(&finder->keys, &domain, sizeof(const Domain *));
    int64_t *const values =
        entry && !entry->value ? pool_alloc(finder->pool, domain->size, sizeof *values) : NULL;
    if (values) {
        domain_list(domain, values);
        entry->value = values;
        finder->key_count += domain->size;
    }
    return entry ? entry->value : NULL;
}

static bool is_scarce(uint64_t values, uint64_t takers) {
    return (double)values <= parameters.clique_scarcity * (double)takers;
}

static bool is_crowded(const Finder *finder) {
    uint64_t values = 0;
    for (uint32_t i = 0; i < finder->member_count; i++)
        values += network_live_count(finder->network, finder->members[i]);
    return finder->member_count >= 3 &&
           is_scarce(values, (uint64_t)finder->member_count * finder->member_count);
}

static bool record(Finder *finder, Cliques *cliques) {
    Member *const members = pool_alloc(finder->pool, finder->member_count, sizeof *members);
    for (uint32_t i = 0; members && i < finder->member_count; i++) {
        members[i] = (Member){finder->members[i],
                              values_of(finder, finder->network->domain[finder->members[i]])};
        if (!members[i].key)
            return false;
    }
    return members && VEC_PUSH(*cliques, (Clique){members, finder->member_count});
}

static bool cover_with_cliques(Finder *finder, Cliques *cliques) {
    const Network *const network = finder->network;
    finder->effort = parameters.clique_effort +
                     (int64_t)parameters.clique_effort_per_edge * network_edges(network);
    for (size_t c = 0; c < network->cliques.count && finder->effort > 0; c++) {
        for (uint32_t i = 0; i < network->cliques.items[c].size; i++)
            add_member(finder, network->cliques.items[c].members[i].variable);
        cover_members(finder);
    }
    for (uint32_t x = 0; x < network->variables; x++)
        finder->is_candidate[x] =
            finder->shrinking ||
            is_scarce(network_live_count(network, x), graph_degree(finder->graph, x) + 1);
    for (uint32_t edge = 0; edge < network_edges(network); edge++) {
        const uint32_t x = arc_source(network, 2 * edge);
        const uint32_t y = arc_target(network, 2 * edge);
        finder->differs[edge] = !finder->covered[edge] && finder->is_candidate[x] &&
                                finder->is_candidate[y] && forbids_equality(network, 2 * edge);
        finder->degree[x] += finder->differs[edge];
        finder->degree[y] += finder->differs[edge];
    }
    for (uint32_t edge = 0; edge < network_edges(network) && finder->effort > 0 &&
                            finder->key_count < parameters.optional_words;
         edge++) {
        if (!finder->differs[edge] || finder->covered[edge])
            continue;
        add_member(finder, arc_source(network, 2 * edge));
        add_member(finder, arc_target(network, 2 * edge));
        grow(finder);
        const bool is_record = finder->shrinking && finder->member_count > MAX(finder->largest, 2);
        if ((is_record || is_crowded(finder)) && !record(finder, cliques))
            return false;
        finder->largest = MAX(finder->largest, finder->member_count);
        cover_members(finder);
    }
    return true;
}

bool cliques_find(Cliques *cliques, Pool *pool, const Network *network, const Graph *graph) {
    Pool scratch = {0};
    Finder finder = {.network = network,
                     .graph = graph,
                     .pool = pool,
                     .shrinking = network->objective.kind == OBJECTIVE_MAXIMUM};
    POOL_ARRAY(&scratch, finder.differs, graph->edges);
    POOL_ARRAY(&scratch, finder.covered, graph->edges);
    POOL_ARRAY(&scratch, finder.degree, graph->vertices);
    POOL_ARRAY(&scratch, finder.adjacent, graph->vertices);
    POOL_ARRAY(&scratch, finder.differs_from, graph->vertices);
    POOL_ARRAY(&scratch, finder.is_candidate, graph->vertices);
    POOL_ARRAY(&scratch, finder.is_member, graph->vertices);
    POOL_ARRAY(&scratch, finder.members, graph->vertices);
    POOL_ARRAY(&scratch, finder.touched, graph->vertices);
    const bool ok = !scratch.failed &&
                    VEC_APPEND(*cliques, network->cliques.items, network->cliques.count) &&
                    cover_with_cliques(&finder, cliques);
    intern_free(&finder.keys);
    pool_release(&scratch);
    return ok;
}
