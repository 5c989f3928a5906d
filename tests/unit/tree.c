/* The tree algorithms' counts of constraint tests: against the paper's figures written out one test
 * at a time, and against its bounds. */
#include "support.h"

#include "graph/structure.h"
#include "model/relation_maker.h"
#include "paper/paper.h"

static uint64_t checks_of(Algorithm algorithm, Network *network, Outcome expected) {
    Structure structure;
    NaiveRun run = {.check_limit = UINT64_MAX};
    Index *const assignment = pool_alloc(&network->pool, network->variables, sizeof *assignment);
    REQUIRE(assignment && structure_find(&structure, &network->pool, network, true));
    const Outcome outcome =
        paper_solve(algorithm, &run, network, &structure.graph, &structure.forest, assignment);
    assert_true(outcome == expected || expected == OUTCOME_UNKNOWN);
    assert_true(outcome != OUTCOME_SATISFIABLE || network_accepts(network, assignment));
    return run.checks;
}

enum { MOST_VALUES = 70 };
enum { DELETED, IN_DOMAIN, IN_GOODLIST };

/* Figures 2, 3 and 5 on one tree, by position. */
typedef struct Literal {
    const Network *network;
    const Place *place;
    uint32_t n, k;
    uint8_t status[MOST_VARIABLES][MOST_VALUES];
    uint32_t value[MOST_VARIABLES];
    bool skipped[MOST_VARIABLES];
    uint64_t checks;
} Literal;

static uint32_t first_instantiation(Literal *l, uint32_t i, uint8_t list, uint32_t from) {
    for (uint32_t v = from; v < l->k; v++) {
        if (l->status[i][v] != list)
            continue;
        l->checks += i > 0;
        if (i == 0 || arc_allows(l->network, l->place[i].arc, l->value[l->place[i].parent], v))
            return v;
    }
    return NONE;
}

static void literal_tree_tracker(Literal *l, bool goods) {
    for (uint32_t i = 0, from = 0; i < l->n;) {
        l->value[i] = first_instantiation(l, i, IN_DOMAIN, from);
        if (l->value[i] == NONE && i == 0)
            return;
        if (l->value[i] == NONE) {
            i = l->place[i].parent;
            l->status[i][l->value[i]] = DELETED;
            from = l->value[i] + 1;
            continue;
        }
        l->status[i][l->value[i]] = goods ? IN_GOODLIST : IN_DOMAIN;
        l->skipped[i++] = false;
        for (from = 0;
             i < l->n && (l->value[i] = first_instantiation(l, i, IN_GOODLIST, 0)) != NONE;
             i = l->place[i].end) {
            l->skipped[i] = false;
            memset(l->skipped + i + 1, true, l->place[i].end - i - 1);
        }
    }
    for (uint32_t i = 0; i < l->n; i++)
        if (l->skipped[i])
            l->value[i] = first_instantiation(l, i, IN_GOODLIST, 0);
}

static void literal_dac(Literal *l) {
    for (uint32_t i = l->n - 1; i > 0; i--) {
        const uint32_t p = l->place[i].parent;
        for (l->value[p] = 0; l->value[p] < l->k; l->value[p]++)
            if (l->status[p][l->value[p]] == IN_DOMAIN &&
                first_instantiation(l, i, IN_DOMAIN, 0) == NONE)
                l->status[p][l->value[p]] = DELETED;
        if (!memchr(l->status[p], IN_DOMAIN, l->k))
            return;
    }
    literal_tree_tracker(l, false);
}

TEST(word_scans_count_as_the_figures_do) {
    static Plain plain;
    static Literal literal;
    for (uint32_t seed = 0; seed < 600; seed++) {
        Random random = random_seeded(seed);
        const uint32_t k = seed % 10 == 0 ? MOST_VALUES : 6;
        plain.variables = plain.edges = 0;
        for (uint32_t x = 0; x < 2 + seed % 40; x++) {
            plain_add_variable(&plain, k);
            if (x > 0)
                plain_add_edge(&plain, x, random_below(&random, x), 2.2 / k, &random)->allowed[0] =
                    false;
        }
        Network network;
        Structure structure;
        plain_to_network(&plain, &network, seed % 7 == 0);
        REQUIRE(structure_find(&structure, &network.pool, &network, false));
        for (Algorithm algorithm = ALGORITHM_TT2; algorithm <= ALGORITHM_DAC; algorithm++) {
            literal = (Literal){&network, structure.forest.place, plain.variables, k};
            memset(literal.status, IN_DOMAIN, sizeof literal.status);
            if (algorithm == ALGORITHM_DAC)
                literal_dac(&literal);
            else
                literal_tree_tracker(&literal, algorithm == ALGORITHM_TT2);
            assert_int_equal(checks_of(algorithm, &network, OUTCOME_UNKNOWN), literal.checks);
        }
        network_free(&network);
        pool_release(&plain.pool);
    }
}

/* Which pairs of a parent's value and a child's are allowed. */
typedef bool Rule(uint32_t parent, uint32_t child, uint32_t k);

static bool child_is_last(uint32_t parent, uint32_t child, uint32_t k) {
    return child == k - 1 && parent + child > 0;
}

static bool both_are_last(uint32_t parent, uint32_t child, uint32_t k) {
    return parent == k - 1 && child == k - 1;
}

static bool child_is_no_lower(uint32_t parent, uint32_t child, uint32_t k) {
    return child >= parent && child < k;
}

static bool is_never(uint32_t parent, uint32_t child, uint32_t k) {
    return parent + child >= 2 * k;
}

static const Relation *relation_of(Network *network, Rule *rule, uint32_t k) {
    Relation *const relation = relation_new_rows(&(RelationMaker){&network->pool, 0}, k, k);
    REQUIRE(relation);
    for (uint32_t i = 0; i < k * k; i++)
        if (rule(i / k, i % k, k))
            relation_mark_starred(relation, i / k, i % k);
    relation_seal(relation, true);
    return relation;
}

/* A complete tree of some arity. Each last child gets one rule, and the other children another. */
static void make_tree(Network *network, uint32_t n, uint32_t k, uint32_t arity, Rule *others,
                      Rule *last) {
    REQUIRE(network_init(network, n));
    const Domain *const domain = domain_new(&network->pool, &(Range){0, k - 1}, 1);
    const Relation *const relations[] = {relation_of(network, others, k),
                                         relation_of(network, last, k)};
    for (uint32_t x = 0; x < n; x++) {
        network->domain[x] = domain;
        REQUIRE(x == 0 || network_add_edge(network, (x - 1) / arity, x, relations[x % arity == 0]));
    }
    REQUIRE(network_lay_out(network));
}

TEST(treetracker_2_stays_within_n_k_squared_on_adversarial_trees) {
    static Rule *const rules[] = {child_is_last, both_are_last, child_is_no_lower, is_never};
    static const uint32_t arities[] = {1, 2, 3, 2000};
    for (uint32_t i = 0; i < 4 * 4 * 4 * 2; i++) {
        const uint32_t n = 2001;
        const uint32_t k = i / 64 == 0 ? 5 : 70;
        Network network;
        make_tree(&network, n, k, arities[i / 16 % 4], rules[i % 4], rules[i / 4 % 4]);
        /* Each parent value meets each child value once, and once more when filling in. */
        assert_true(checks_of(ALGORITHM_TT2, &network, OUTCOME_UNKNOWN) <=
                    (uint64_t)n * k * (k + 1));
        assert_true(checks_of(ALGORITHM_AC, &network, OUTCOME_UNKNOWN) <=
                    (uint64_t)n * k * (2 * k + 1));
        network_free(&network);
    }
}

static bool parent_is_last(uint32_t parent, uint32_t child, uint32_t k) {
    return parent == k - 1 && child < k;
}

static bool is_always(uint32_t parent, uint32_t child, uint32_t k) {
    return parent + child < 2 * k;
}

/* In a balanced tree whose right children refute all but the parent's last value, TreeTracker-1
 * solves each left subtree again for every value. Those subtrees add up to n log n /
 * 2 variables. */
TEST(treetracker_1_shows_its_extra_log_factor) {
    const uint32_t k = 8;
    double previous = 0;
    for (uint32_t depth = 6; depth <= 14; depth += 2) {
        const uint32_t n = (1U << depth) - 1;
        Network network;
        make_tree(&network, n, k, 2, is_always, parent_is_last);
        const double first = (double)checks_of(ALGORITHM_TT1, &network, OUTCOME_SATISFIABLE) / n;
        const double second = (double)checks_of(ALGORITHM_TT2, &network, OUTCOME_SATISFIABLE) / n;
        assert_true(second < k * k);
        assert_true(first - second >= previous + (k - 1) * 0.9); /* (k - 1) / 2 for each level */
        previous = first - second;
        network_free(&network);
    }
}

TEST(a_path_a_million_deep_needs_no_stack) {
    Network network;
    make_tree(&network, 1000000, 3, 1, both_are_last, both_are_last);
    assert_true(checks_of(ALGORITHM_TT2, &network, OUTCOME_SATISFIABLE) >= 999999);
    network_free(&network);
}

RUN_TESTS(CASE(word_scans_count_as_the_figures_do),
          CASE(treetracker_2_stays_within_n_k_squared_on_adversarial_trees),
          CASE(treetracker_1_shows_its_extra_log_factor),
          CASE(a_path_a_million_deep_needs_no_stack))
