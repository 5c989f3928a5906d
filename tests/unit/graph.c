/* Orders, cutsets and decompositions of seeded random graphs, against their definitions. */
#include "support.h"

#include "gen/generator.h"
#include "graph/cutset.h"
#include "graph/decompose.h"
#include "graph/forest.h"
#include "graph/order.h"
#include "graph/sets.h"

typedef struct Sample {
    Graph graph;
    Indices ends;
    Pool pool;
} Sample;

static void draw(Sample *sample, Model model) {
    Generator generator;
    *sample = (Sample){0};
    REQUIRE(generator_init(&generator, model));
    while (generator_next_edge(&generator))
        REQUIRE(VEC_PUSH(sample->ends, generator.x) && VEC_PUSH(sample->ends, generator.y));
    generator_free(&generator);
    sample->graph = (Graph){model.variables, (uint32_t)sample->ends.count / 2, sample->ends.items};
    REQUIRE(graph_link(&sample->graph, &sample->pool));
}

static void draw_any(Sample *sample, uint32_t seed) {
    const uint32_t n = 1 + seed % 100;
    draw(sample,
         (Model){MODEL_RANDOM, n, .density = seed % 11 == 0 ? 0.7 : (1.0 + (double)(seed % 7)) / n,
                 .seed = seed});
}

static void release(Sample *sample) {
    VEC_FREE(sample->ends);
    pool_release(&sample->pool);
}

static bool leaves_forest(const Graph *graph, const bool *cutset) {
    uint32_t sets[MOST_VARIABLES] = {0};
    for (uint32_t arc = 0; arc < 2 * graph->edges; arc += 2)
        if (!cutset[graph->source[arc]] && !cutset[graph->source[arc + 1]] &&
            !sets_join(sets, graph->source[arc], graph->source[arc + 1]))
            return false;
    return true;
}

TEST(the_forest_order_is_depth_first_with_the_largest_subtree_last) {
    for (uint32_t seed = 0; seed < 300; seed++) {
        Sample sample;
        Forest forest;
        draw(&sample, (Model){MODEL_TREE, 1 + seed % 100, .seed = seed});
        REQUIRE(forest_order(&forest, &sample.pool, &sample.graph, NULL) && forest.place);
        assert_int_equal(forest.place[0].end, sample.graph.vertices);
        for (uint32_t i = 0; i < forest.count; i++) {
            uint32_t largest = 0;
            uint32_t last = 0;
            for (uint32_t child = i + 1; child < forest.place[i].end;
                 child = forest.place[child].end) {
                assert_int_equal(forest.place[child].parent, i);
                assert_int_equal(sample.graph.source[forest.place[child].arc],
                                 forest.place[i].vertex);
                assert_int_equal(sample.graph.source[forest.place[child].arc ^ 1],
                                 forest.place[child].vertex);
                last = forest.place[child].end - child;
                largest = MAX(largest, last);
            }
            assert_int_equal(last, largest);
        }
        release(&sample);
    }
}

TEST(a_cutset_leaves_a_forest_and_has_no_member_to_spare) {
    for (uint32_t seed = 0; seed < 1000; seed++) {
        Sample sample;
        Forest forest;
        float cost[MOST_VARIABLES];
        bool cutset[MOST_VARIABLES] = {0};
        draw_any(&sample, seed);
        for (uint32_t v = 0; v < MOST_VARIABLES; v++)
            cost[v] = seed % 2 ? 1 : (float)(scramble(seed + v) % 4);
        REQUIRE(forest_order(&forest, &sample.pool, &sample.graph, NULL));
        assert_int_equal(forest.place != NULL, leaves_forest(&sample.graph, cutset));
        REQUIRE(cutset_find(&sample.graph, cost, cutset));
        assert_true(leaves_forest(&sample.graph, cutset));
        for (uint32_t v = 0; v < sample.graph.vertices; v++) {
            const bool member = cutset[v];
            cutset[v] = false;
            assert_int_equal(leaves_forest(&sample.graph, cutset), !member);
            cutset[v] = member;
        }
        release(&sample);
    }
}

TEST(a_cutset_prefers_a_free_vertex) {
    static const uint32_t ring[] = {0, 1, 1, 2, 2, 3, 3, 4, 4, 0};
    for (uint32_t chosen = 0; chosen < 5; chosen++) {
        Sample sample = {.graph = {5, 5, ring}};
        float cost[] = {2, 2, 2, 2, 2};
        bool cutset[5] = {0};
        cost[chosen] = 0;
        REQUIRE(graph_link(&sample.graph, &sample.pool) &&
                cutset_find(&sample.graph, cost, cutset));
        for (uint32_t v = 0; v < 5; v++)
            assert_int_equal(cutset[v], v == chosen);
        release(&sample);
    }
}

TEST(the_cutset_of_an_order_is_its_shortest_prefix_that_leaves_a_forest) {
    for (uint32_t seed = 0; seed < 400; seed++) {
        Sample sample;
        uint32_t order[MOST_VARIABLES];
        bool cutset[MOST_VARIABLES];
        uint32_t size = 0;
        const OrderKind kind = seed % 2 ? ORDER_MAX_DEGREE : ORDER_MIN_WIDTH;
        draw_any(&sample, seed);
        REQUIRE(order_vertices(&sample.graph, kind, order) &&
                order_cutset(&sample.graph, order, cutset, &size));
        for (uint32_t i = 0; i < sample.graph.vertices; i++) {
            assert_int_equal(cutset[order[i]], i < size);
            assert_true(kind == ORDER_MIN_WIDTH || i == 0 ||
                        graph_degree(&sample.graph, order[i - 1]) >=
                            graph_degree(&sample.graph, order[i]));
        }
        assert_true(leaves_forest(&sample.graph, cutset));
        if (size > 0)
            cutset[order[size - 1]] = false;
        assert_int_equal(leaves_forest(&sample.graph, cutset), size == 0);
        release(&sample);
    }
}

static bool is_in_bag(const Decomposition *decomposition, uint32_t c, uint32_t v) {
    for (uint32_t i = 0; i < decomposition->cluster[c].separator_size; i++)
        if (decomposition->cluster[c].separator[i] == v)
            return true;
    return decomposition->owner[v] == c;
}

TEST(a_decomposition_holds_every_edge_and_nests_its_separators) {
    for (uint32_t seed = 0; seed < 1000; seed++) {
        Sample sample;
        Decomposition d;
        draw_any(&sample, seed);
        REQUIRE(decompose(&d, &sample.pool, &sample.graph, 8));
        for (uint32_t arc = 0; arc < 2 * sample.graph.edges; arc += 2) {
            const uint32_t *const ends = sample.graph.source + arc;
            const uint32_t deeper = MAX(d.owner[ends[0]], d.owner[ends[1]]);
            assert_true(is_in_bag(&d, deeper, ends[0]) && is_in_bag(&d, deeper, ends[1]));
        }
        for (uint32_t c = 0; c < d.count; c++) {
            assert_true(d.cluster[c].separator_size <= 8 && d.cluster[c].bag_size <= d.width + 1);
            for (uint32_t i = 0; i < d.cluster[c].separator_size; i++)
                assert_true(d.cluster[c].parent < c &&
                            is_in_bag(&d, d.cluster[c].parent, d.cluster[c].separator[i]));
        }
        release(&sample);
    }
}

TEST(the_sixteen_labelled_trees_on_four_vertices_are_equally_likely) {
    enum { DRAWS = 16000 };
    static uint32_t seen[1 << 16];
    for (uint32_t seed = 0; seed < DRAWS; seed++) {
        Sample sample;
        draw(&sample, (Model){MODEL_TREE, 4, .seed = seed});
        uint32_t edges = 0;
        for (uint32_t arc = 0; arc < 2 * sample.graph.edges; arc++)
            edges |= 1U << (4 * sample.graph.source[arc] + sample.graph.source[arc ^ 1]);
        seen[edges]++;
        release(&sample);
    }
    uint32_t kinds = 0;
    for (size_t i = 0; i < COUNT_OF(seen); i++)
        if (seen[i] > 0) {
            assert_in_range(seen[i], 880, 1120); /* four standard deviations */
            kinds++;
        }
    assert_int_equal(kinds, 16);
}

RUN_TESTS(CASE(the_forest_order_is_depth_first_with_the_largest_subtree_last),
          CASE(a_cutset_leaves_a_forest_and_has_no_member_to_spare),
          CASE(a_cutset_prefers_a_free_vertex),
          CASE(the_cutset_of_an_order_is_its_shortest_prefix_that_leaves_a_forest),
          CASE(a_decomposition_holds_every_edge_and_nests_its_separators),
          CASE(the_sixteen_labelled_trees_on_four_vertices_are_equally_likely))
