/* Join forests: the acyclicity test against a plain reduction, and answers, counts, lists and
 * optima against brute force, on acyclic, nearly acyclic and narrow hypergraphs. */
#include "forms.h"
#include "graph/join_forest.h"
#include "solving.h"
#include "support.h"

enum { MOST_SCOPES = 80, MOST_ARITY = 5 };

typedef enum Tangle { TANGLE_NONE, TANGLE_CHORDS, TANGLE_HUB, TANGLE_BAND, TANGLE_COUNT } Tangle;

/* Each scope is a set of up to 64 vertices. */
typedef struct ScopeList {
    uint32_t vertices, count;
    uint64_t scope[MOST_SCOPES];
} ScopeList;

static uint64_t random_subset(Random *random, uint64_t set, uint32_t size) {
    while (word_count(set) > size)
        set &= ~((uint64_t)1 << random_below(random, 64));
    return set;
}

static void add_scope(ScopeList *scopes, Random *random, uint64_t scope) {
    const uint32_t place = random_below(random, scopes->count + 1);
    scopes->scope[scopes->count++] = scopes->scope[place];
    scopes->scope[place] = scope;
}

/* A random join forest, with some scopes inside others, and then the tangle. */
static ScopeList random_scopes(Random *random, uint32_t vertices, Tangle tangle) {
    const uint64_t all = UINT64_MAX >> (64 - vertices);
    const uint64_t hub = tangle == TANGLE_HUB ? random_subset(random, all, 1) : 0;
    ScopeList scopes = {vertices};
    for (uint64_t fresh = all & ~hub; fresh && scopes.count < MOST_SCOPES - 3;) {
        const uint64_t parent =
            scopes.count > 0 ? scopes.scope[random_below(random, scopes.count)] & ~hub : 0;
        const uint64_t own =
            random_subset(random, fresh, random_below(random, 7) / 3 + (parent == 0));
        const uint64_t shared = random_subset(
            random, parent, random_chance(random, 0.05) && own ? 0 : 1 + random_below(random, 3));
        add_scope(
            &scopes, random,
            own | shared |
                (word_count(own | shared) < MOST_ARITY && random_chance(random, 0.5) ? hub : 0));
        fresh &= ~own;
    }
    for (uint32_t chords = tangle == TANGLE_CHORDS ? 1 + random_below(random, 3) : 0; chords > 0;
         chords--)
        add_scope(&scopes, random, random_subset(random, all, 2 + random_below(random, 2)));
    if (tangle == TANGLE_BAND)
        for (scopes.count = 0; scopes.count < vertices; scopes.count++)
            scopes.scope[scopes.count] = random_subset(
                random, (0xfULL << scopes.count | 0xfULL >> MIN(vertices - scopes.count, 4)) & all,
                3);
    return scopes;
}

/* Graham's reduction: drops lone vertices and scopes inside others. Returns the vertices
 * that stay. */
static uint64_t reduce(ScopeList scopes) {
    uint64_t left = 0;
    for (uint32_t round = 0; round <= scopes.count; round++) {
        left = 0;
        for (uint32_t e = 0; e < scopes.count; e++) {
            uint64_t others = 0;
            for (uint32_t f = 0; f < scopes.count; f++)
                others |= f == e ? 0 : scopes.scope[f];
            scopes.scope[e] &= others;
            for (uint32_t f = 0; f < scopes.count; f++)
                if (f != e && (scopes.scope[e] & ~scopes.scope[f]) == 0)
                    scopes.scope[e] = 0;
            left |= scopes.scope[e];
        }
    }
    return left;
}

/* Returns the cutset, having held the forest to the definition; or all ones if there is
 * no forest. */
static uint64_t find_and_check(const ScopeList *scopes, const float *cost, float affordable) {
    Pool pool = {0};
    Role role[MOST_SCOPES];
    JoinForest forest;
    Hypergraph hypergraph = hypergraph_new(scopes->vertices);
    for (uint32_t e = 0; e < scopes->count; e++) {
        FOR_EACH_BIT (v, &scopes->scope[e], 1)
            hyperedge_add(&hypergraph, v);
        hyperedge_close(&hypergraph);
        role[e] = word_count(scopes->scope[e]) == 2 && e % 2 ? ROLE_PAIR : ROLE_TABLE;
    }
    REQUIRE(hypergraph_link(&hypergraph, &pool) &&
            join_forest_find(&forest, &pool, &hypergraph, role, cost, affordable));
    uint64_t cut = 0;
    uint64_t seen = 0;
    uint32_t expected = 0;
    for (uint32_t v = 0; v < scopes->vertices; v++)
        cut |= (uint64_t)forest.cut[v] << v;
    for (uint32_t i = 0; i < forest.count; i++) {
        const uint32_t e = forest.order[i];
        const uint64_t shared = scopes->scope[e] & seen & ~cut;
        assert_true(forest.parent[e] == NONE ? shared == 0
                                             : (shared & ~scopes->scope[forest.parent[e]]) == 0);
        assert_true(word_count(shared) < 2 || role[e] == ROLE_PAIR ||
                    role[forest.parent[e]] == ROLE_TABLE);
        seen |= scopes->scope[e];
    }
    for (uint32_t e = 0; e < scopes->count; e++)
        expected += (scopes->scope[e] & ~cut) != 0;
    assert_true(forest.count == expected || (affordable < 0 && forest.count == 0));
    hypergraph_free(&hypergraph);
    pool_release(&pool);
    return forest.count == expected ? cut : UINT64_MAX;
}

TEST(the_acyclicity_test_agrees_with_a_plain_reduction) {
    float cost[64];
    uint32_t cyclic = 0;
    uint32_t hubs_found = 0;
    uint64_t fringe = 0;
    uint64_t fringe_found = 0;
    for (uint32_t v = 0; v < COUNT_OF(cost); v++)
        cost[v] = 1;
    for (uint64_t seed = 0; seed < 2000; seed++) {
        Random random = random_seeded(seed);
        const ScopeList scopes =
            random_scopes(&random, 4 + random_below(&random, 50), seed % TANGLE_COUNT);
        const uint64_t core = reduce(scopes);
        assert_int_equal(find_and_check(&scopes, cost, -1), core ? UINT64_MAX : 0);
        const uint64_t all_but_fringe = find_and_check(&scopes, cost, 0);
        assert_int_equal(core & ~all_but_fringe, 0);
        const uint64_t cutset = find_and_check(&scopes, cost, 2);
        cyclic += core != 0;
        hubs_found += word_count(core) > 2 && word_count(cutset) <= 2;
        fringe += core ? scopes.vertices - word_count(core) : 0;
        fringe_found += core ? scopes.vertices - word_count(all_but_fringe) : 0;
    }
    assert_in_range(cyclic, 700, 1500);
    assert_true(hubs_found > 500);
    assert_true(fringe_found > fringe / 2);
}

typedef struct Writer {
    Random random;
    Text *text;
    uint32_t values, step; /* every domain is 0, step, 2 step, ... */
    uint32_t planted[64];
    uint32_t arity, scope[MOST_ARITY];
} Writer;

static void put_list(Writer *writer, const char *separator) {
    for (uint32_t c = 0; c < writer->arity; c++)
        text_format(writer->text, "%sx[%u]", c > 0 ? separator : "", writer->scope[c]);
}

/* With repeated tuples, now and then with stars, and mostly with the planted one. */
static void put_table(Writer *writer) {
    Random *const random = &writer->random;
    const bool supports = random_chance(random, 0.85);
    const double stars = random_chance(random, 0.3) ? 0.1 : 0;
    uint32_t space = 1;
    for (uint32_t c = 0; c < writer->arity; c++)
        space *= writer->values;
    text_add_string(writer->text, "<extension><list>");
    put_list(writer, " ");
    text_add_string(writer->text, supports ? "</list><supports>" : "</list><conflicts>");
    for (uint32_t t = 0, count = 1 + random_below(random, supports ? 1 + space : 1 + space / 4);
         t < count; t++) {
        const bool planted = t == 0 && supports && random_chance(random, 0.97);
        for (uint32_t c = 0; c < writer->arity; c++)
            text_format(writer->text, random_chance(random, stars) ? "%c*" : "%c%u",
                        c > 0 ? ',' : '(',
                        writer->step * (planted ? writer->planted[writer->scope[c]]
                                                : random_below(random, writer->values)));
        text_add_string(writer->text, ")");
    }
    text_add_string(writer->text,
                    supports ? "</supports></extension>\n" : "</conflicts></extension>\n");
}

static void put_constraint(Writer *writer) {
    const uint32_t kind = random_below(&writer->random, 12);
    const uint32_t first = writer->planted[writer->scope[0]] * writer->step;
    uint32_t sum = 0;
    for (uint32_t c = 0; c < writer->arity; c++)
        sum += writer->planted[writer->scope[c]] * writer->step;
    static const char *const opening[] = {"<intension>eq(mod(add(0,", "<sum><list>",
                                          "<maximum><list>"};
    /* A maximum that always holds, or is too large for a table, could leave a cycle. */
    if (kind >= COUNT_OF(opening) || (kind == 2 && (first == 0 || writer->arity > 3))) {
        put_table(writer);
        return;
    }
    text_add_string(writer->text, opening[kind]);
    put_list(writer, kind == 0 ? "," : " ");
    if (kind == 0)
        text_format(writer->text, "),3),%u)</intension>\n", sum % 3);
    else if (kind == 1)
        text_format(writer->text, "</list><condition>(%s,%u)</condition></sum>\n",
                    sum % 2 ? "le" : "eq", sum);
    else
        text_format(writer->text, "</list><condition>(ge,%u)</condition></maximum>\n", first);
}

static void write_sample(Sample *sample, uint64_t seed, uint32_t variables, uint32_t values) {
    Writer writer = {random_seeded(seed), &sample->constraints, values, seed % 5 == 0 ? 7 : 1};
    const ScopeList scopes = random_scopes(&writer.random, variables, seed % TANGLE_COUNT);
    text_clear(&sample->variables);
    text_clear(&sample->constraints);
    text_clear(&sample->objective);
    text_format(&sample->variables, "<array id='x' size='[%u]'>", variables);
    for (uint32_t a = 0; a < values; a++)
        text_format(&sample->variables, " %u", a * writer.step);
    text_add_string(&sample->variables, "</array>");
    for (uint32_t x = 0; x < variables; x++)
        writer.planted[x] = random_below(&writer.random, values);
    for (uint32_t e = 0; e < scopes.count; e++) {
        writer.arity = 0;
        FOR_EACH_BIT (x, &scopes.scope[e], 1) {
            const uint32_t place = random_below(&writer.random, writer.arity + 1);
            writer.scope[writer.arity++] = writer.scope[place];
            writer.scope[place] = x;
        }
        put_constraint(&writer);
    }
    if (seed % 3 == 0)
        text_format(&sample->objective,
                    seed % 2 ? "<minimize type='%s'>x[]</minimize>"
                             : "<maximize type='%s'>x[]</maximize>",
                    seed % 9 > 0 ? "sum"
                    : seed % 2   ? "maximum"
                                 : "minimum");
}

static uint64_t mixed_routes, optima_by_goods;

static bool has_join_tree(const Network *network) {
    for (uint32_t edge = 0; edge < network_edges(network); edge++)
        if (network->relation.items[edge]->kind == RELATION_FUNCTION)
            return true;
    return false;
}

static void expect_truth(const char *path, uint64_t seed, Truth truth, bool is_acyclic) {
    const uint64_t count = truth.has_objective ? truth.optimal_solutions : truth.solutions;
    for (uint32_t variant = 0; variant < 3; variant++) {
        Solving solving;
        const LoadOptions options = {
            .tabulation = variant == 1 ? TABULATE_FOR_COUNTS : TABULATE_CHEAPLY,
            .needed = variant == 2 ? KEEPS_ONE_SOLUTION : KEEPS_ALL_SOLUTIONS};
        REQUIRE(solving_open(
            &solving, path, options,
            (Setup){.disabled = ONLY(seed / TANGLE_COUNT % ENGINE_COUNT) & ~(1U << TECHNIQUE_GOODS),
                    .impatient = true}));
        assert_true(!is_acyclic || solving.structure.cutset_size == 0);
        mixed_routes += solving.structure.cutset_size > 0 && has_join_tree(solving.network);
        const uint64_t settled = reached(STAT_FINISHED_BY + TECHNIQUE_GOODS);
        assert_int_equal(solving_decide(&solving),
                         count > 0 ? OUTCOME_SATISFIABLE : OUTCOME_UNSATISFIABLE);
        optima_by_goods +=
            truth.has_objective && reached(STAT_FINISHED_BY + TECHNIQUE_GOODS) > settled;
        assert_true(!truth.has_objective || count == 0 ||
                    solving_objective(&solving) == truth.optimum);
        assert_true(options.needed != KEEPS_ALL_SOLUTIONS ||
                    solving_count(&solving, variant == 0 && count < 2000) == count);
        assert_int_equal(solving.invalid, 0);
        solving_close(&solving);
    }
}

TEST(small_hypergraphs_agree_with_brute_force) {
    static const uint32_t variables[] = {[2] = 14, [3] = 9, [4] = 7, [5] = 6};
    Sample sample = {0};
    for (uint64_t seed = 0; seed < seed_count(600); seed++) {
        const uint32_t values = 2 + (uint32_t)(scramble(seed) % 4);
        write_sample(&sample, seed, variables[values], values);
        const char *const path = sample_file(&sample);
        expect_truth(path, seed, brute_force(path), seed % TANGLE_COUNT == TANGLE_NONE);
    }
    sample_free(&sample);
    assert_true(mixed_routes > portion(100));
    assert_true(optima_by_goods > portion(20));
}

/* The ways in which a model says that z is the cost. */
static void add_cost_variable(Sample *sample, Random *random, uint32_t variables, Range domain) {
    const bool maximise = random_chance(random, 0.5);
    const uint32_t form = random_below(random, 4);
    text_format(&sample->variables, "<var id='z'>%d..%d</var>", (int32_t)domain.low,
                (int32_t)domain.high);
    text_clear(&sample->objective);
    text_add_string(&sample->objective,
                    maximise ? "<maximize>z</maximize>" : "<minimize>z</minimize>");
    if (form == 0) {
        text_format(&sample->constraints, "<%s><list>x[]</list><condition>(eq,z)</condition></%s>",
                    maximise ? "minimum" : "maximum", maximise ? "minimum" : "maximum");
        return;
    }
    text_format(&sample->constraints, "<sum><list>x[] %s</list><coeffs>", form == 1 ? "z" : "");
    for (uint32_t x = 0; x < variables; x++)
        text_format(&sample->constraints, " %d",
                    x == 0 ? -1 : 1 + (int32_t)random_below(random, 2));
    text_format(&sample->constraints, "%s</coeffs><condition>(%s,%s)</condition></sum>",
                form == 1 ? " -1" : "",
                form < 3                     ? "eq"
                : random_chance(random, 0.5) ? "le"
                                             : "ge",
                form == 1 ? "2" : "z");
}

TEST(a_cost_variable_gives_way_to_its_definition) {
    /* Over fewer variables the definition would become one more table. */
    enum { VARIABLES = 8, VALUES = 3 };
    Sample sample = {0};
    uint64_t substituted = 0;
    uint64_t on_trees = 0;
    for (uint64_t seed = 0; seed < seed_count(200); seed++) {
        Random random = random_seeded(seed);
        const Range domain = {random_chance(&random, 0.8) ? -4 : 1,
                              random_chance(&random, 0.8) ? 28 : 7};
        write_sample(&sample, seed, VARIABLES, VALUES);
        add_cost_variable(&sample, &random, VARIABLES, domain);
        const char *const path = sample_file(&sample);
        Solving solving;
        REQUIRE(solving_open(&solving, path, (LoadOptions){0}, (Setup){0}));
        substituted += !view_is_constant(solving.instance.cost);
        on_trees += !view_is_constant(solving.instance.cost) && solving.structure.cutset_size == 0;
        solving_close(&solving);
        expect_truth(path, seed, brute_force(path), false);
    }
    sample_free(&sample);
    assert_true(substituted > portion(50) && on_trees > portion(25));
}

/* These are beyond brute force, so the truth is what the engines find with no join forest. */
TEST(larger_hypergraphs_agree_with_the_search) {
    Sample sample = {0};
    mixed_routes = 0;
    for (uint64_t seed = 0; seed < seed_count(300); seed++) {
        Solving solving;
        write_sample(&sample, seed, seed % 3 == 0 ? 14 : 25, 3 + (uint32_t)(scramble(seed) % 2));
        const char *const path = sample_file(&sample);
        REQUIRE(solving_open(&solving, path, (LoadOptions){0}, (Setup){.threshold = NO_JOINS}));
        const uint64_t count = solving_count(&solving, false);
        const Truth truth = {count, seed % 3 == 0 && count > 0 ? solving_objective(&solving) : 0,
                             count, seed % 3 == 0};
        solving_close(&solving);
        expect_truth(path, seed, truth, seed % TANGLE_COUNT == TANGLE_NONE);
    }
    sample_free(&sample);
    assert_true(mixed_routes > portion(100));
}

RUN_TESTS(CASE(the_acyclicity_test_agrees_with_a_plain_reduction),
          CASE(small_hypergraphs_agree_with_brute_force),
          CASE(a_cost_variable_gives_way_to_its_definition),
          CASE(larger_hypergraphs_agree_with_the_search))
