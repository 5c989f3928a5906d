#include "search/advice.h"

#include "base/heap.h"
#include "graph/forest.h"
#include "graph/sets.h"
#include "graph/structure.h"

enum { SAMPLED_ROWS = 256 };

float edge_tightness(const Network *network, uint32_t edge, Word *scratch) {
    const uint32_t x = arc_source(network, 2 * edge);
    const uint32_t words = network_words(network, x);
    const uint32_t stride = network_size(network, x) / SAMPLED_ROWS + 1;
    uint64_t rows = 0;
    uint64_t allowed = 0;
    for (uint32_t a = bits_next(network_live(network, x), words, 0); a != NONE;
         a = bits_next(network_live(network, x), words, a + stride)) {
        allowed += arc_supports(network, 2 * edge, a, scratch);
        rows++;
    }
    return 1 - (float)allowed /
                   (float)(rows * network_live_count(network, arc_target(network, 2 * edge)));
}

static bool allocate(Advice *advice, Pool *pool, const Network *network) {
    if (!POOL_ARRAY(pool, advice->first, (size_t)network->variables + 1))
        return false;
    for (uint32_t x = 0; x < network->variables; x++)
        advice->first[x + 1] = advice->first[x] + network_size(network, x);
    return POOL_ARRAY(pool, advice->score, advice->first[network->variables]) != NULL;
}

bool advise_by_promise(Advice *advice, Pool *pool, const Network *network) {
    Word *const scratch = pool_alloc(pool, network->widest, sizeof *scratch);
    if (!scratch || !allocate(advice, pool, network))
        return false;
    for (uint32_t arc = 0; arc < network->source.count; arc++) {
        const uint32_t x = arc_source(network, arc);
        FOR_EACH_LIVE (a, network, x)
            advice->score[advice->first[x] + a] +=
                approximate_log(arc_supports(network, arc, a, scratch));
    }
    return true;
}

/* Kruskal's algorithm. Leaves in `edges` the network's number for each edge of the tree. */
static bool span(Forest *forest, Pool *pool, const Network *network, uint32_t *edges) {
    uint64_t *const keys = pool_alloc(pool, network_edges(network), sizeof *keys);
    uint32_t *const sets = pool_alloc(pool, network->variables, sizeof *sets);
    uint32_t *const ends = pool_alloc(pool, 2 * (size_t)network->variables, sizeof *ends);
    Word *const scratch = pool_alloc(pool, network->widest, sizeof *scratch);
    if (pool->failed)
        return false;
    for (uint32_t edge = 0; edge < network_edges(network); edge++)
        keys[edge] = make_key(~float_key(edge_tightness(network, edge, scratch)), edge);
    sort_keys(keys, network_edges(network));
    uint32_t count = 0;
    for (uint32_t i = 0; i < network_edges(network); i++) {
        const uint32_t *const pair = network->source.items + 2 * (size_t)key_low(keys[i]);
        if (sets_join(sets, pair[0], pair[1])) {
            memcpy(ends + 2 * (size_t)count, pair, 2 * sizeof *pair);
            edges[count++] = key_low(keys[i]);
        }
    }
    return forest_order(forest, pool,
                        &(Graph){.vertices = network->variables, .edges = count, .source = ends},
                        NULL);
}

/* For each live index of the arc's source, the sum of `counts` over the indices that it allows. */
static void send(const Network *network, uint32_t arc, const float *counts, float *message) {
    const uint32_t x = arc_source(network, arc);
    const Word *const live = network_live(network, arc_target(network, arc));
    FOR_EACH_LIVE (a, network, x) {
        message[a] = 0;
        for (uint32_t b = arc_next(network, arc, a, live, 0); b != NONE;
             b = arc_next(network, arc, a, live, b + 1))
            message[a] += counts[b];
    }
}

/* Only ratios matter, so counts are scaled to a largest of 1, and kept away from 0. */
static void absorb(const Network *network, uint32_t x, float *counts, const float *message) {
    float largest = 0;
    FOR_EACH_LIVE (a, network, x) {
        counts[a] *= message[a];
        largest = MAX(largest, counts[a]);
    }
    FOR_EACH_LIVE (a, network, x)
        counts[a] = MAX(counts[a] / largest, 1e-15F);
}

bool advise_by_tree_counts(Advice *advice, Pool *pool, const Network *network) {
    Pool scratch = {0};
    Forest forest = {0};
    uint32_t *const edges = pool_alloc(&scratch, network->variables, sizeof *edges);
    float *const message =
        pool_alloc(&scratch, (size_t)network->widest * WORD_BITS, sizeof *message);
    float *const above = pool_alloc(&scratch, (size_t)network->widest * WORD_BITS, sizeof *above);
    const bool ok = !scratch.failed && allocate(advice, pool, network) &&
                    span(&forest, &scratch, network, edges);
    for (uint32_t i = 0; ok && i < advice->first[network->variables]; i++)
        advice->score[i] = 1;
    /* Up from the leaves, then down from the roots with what each child did not itself send. */
    for (uint32_t step = 0; ok && step < 2 * forest.count; step++) {
        const bool upward = step < forest.count;
        const Place place = forest.place[upward ? forest.count - 1 - step : step - forest.count];
        if (place.parent == NONE)
            continue;
        const uint32_t arc = 2 * edges[place.arc / 2] + place.arc % 2;
        const uint32_t parent = arc_source(network, arc);
        float *const parent_counts = advice->score + advice->first[parent];
        float *const counts = advice->score + advice->first[place.vertex];
        send(network, arc, counts, message);
        if (upward) {
            absorb(network, parent, parent_counts, message);
            continue;
        }
        FOR_EACH_LIVE (a, network, parent)
            above[a] = parent_counts[a] / message[a];
        send(network, arc ^ 1, above, message);
        absorb(network, place.vertex, counts, message);
    }
    pool_release(&scratch);
    return ok;
}

uint32_t advice_best(const Advice *advice, uint32_t x, const Word *values, uint32_t words) {
    uint32_t best = bits_next(values, words, 0);
    if (advice->score) {
        FOR_EACH_BIT (a, values, words)
            if (advice_score(advice, x, a) > advice_score(advice, x, best))
                best = a;
    }
    return best;
}
