/* The translation of XCSP3 to a network, on seeded random instances. */
#include "support.h"

#include "check/check.h"
#include "model/relation_maker.h"
#include "translate/tabulate/tabulate.h"
#include "xcsp/parse.h"
#include "xcsp/write.h"

typedef enum Way {
    WAY_SUPPORTS,
    WAY_CONFLICTS,
    WAY_STARS,
    WAY_GROUP,
    WAY_INTENSION,
    WAY_SWAPPED,
    WAY_REPEATED,
    WAY_COUNT
} Way;

/* Values with gaps and signs, which differ from variable to variable. */
static int value_of(uint32_t x, uint32_t a) {
    return (int)(a * (1 + x % 3)) - 2;
}

static void write_tuples(Text *text, const Plain *plain, const PlainEdge *edge, Way way,
                         bool supports) {
    const uint32_t width = plain->size[edge->y];
    for (uint32_t a = 0; a < plain->size[edge->x]; a++) {
        const bool *const row = edge->allowed + (size_t)a * width;
        const int first = value_of(edge->x, a);
        if (way == WAY_STARS && !memchr(row, !supports, width)) {
            text_format(text, "(%d,*)", first);
            continue;
        }
        for (uint32_t b = 0; b < width; b++) {
            const int second = value_of(edge->y, b);
            if (row[b] != supports)
                continue;
            if (way == WAY_INTENSION)
                text_format(text, ",and(eq(x%u,%d),eq(%d,x%u))", edge->x, first, second, edge->y);
            else if (way == WAY_REPEATED)
                text_format(text, "(%d,%d,*)(%d,%d,%d)", first, second, first + 1, second, first);
            else
                text_format(text, "(%d,%d)", way == WAY_SWAPPED ? second : first,
                            way == WAY_SWAPPED ? first : second);
        }
    }
}

static void write_edge(Text *text, const Plain *plain, uint32_t e, Way way) {
    const PlainEdge *const edge = &plain->edge[e];
    const bool supports =
        way == WAY_SUPPORTS || way == WAY_INTENSION || (way != WAY_CONFLICTS && e % 2 == 0);
    const char *const tag = supports ? "supports" : "conflicts";
    if (way == WAY_INTENSION)
        text_format(text, "<intension>or(gt(x%u,add(x%u,9999))", edge->x, edge->y);
    else if (way == WAY_GROUP)
        text_format(text, "<group><extension><list>%%1 %%0</list><%s>", tag);
    else if (way == WAY_REPEATED)
        text_format(text, "<extension><list>x%u x%u x%u</list><%s>", edge->x, edge->y, edge->x,
                    tag);
    else
        text_format(text, "<extension><list>x%u x%u</list><%s>",
                    way == WAY_SWAPPED ? edge->y : edge->x, way == WAY_SWAPPED ? edge->x : edge->y,
                    tag);
    write_tuples(text, plain, edge, way, supports);
    if (way == WAY_INTENSION)
        text_add_string(text, ")</intension>\n");
    else
        text_format(text, "</%s></extension>\n", tag);
    if (way == WAY_GROUP)
        text_format(text, "<args>x%u x%u</args></group>", edge->y, edge->x);
}

static void load_plain(Instance *instance, const Plain *plain, Way way, bool lean) {
    Text variables = {0};
    Text constraints = {0};
    for (uint32_t x = 0; x < plain->variables; x++) {
        text_format(&variables, "<var id='x%u'>", x);
        for (uint32_t a = plain->size[x]; a-- > 0;) {
            text_format(&variables, " %d", value_of(x, a));
            if (!plain->live[x][a])
                text_format(
                    &constraints,
                    way == WAY_INTENSION
                        ? "<intension>ne(x%u,%d)</intension>"
                        : "<extension><list>x%u</list><conflicts>%d</conflicts></extension>",
                    x, value_of(x, a));
        }
        text_add_string(&variables, "</var>");
    }
    for (uint32_t e = 0; e < plain->edges; e++)
        write_edge(&constraints, plain, e, way);
    load_text(instance, text_string(&variables), text_string(&constraints), lean);
    text_free(&variables);
    text_free(&constraints);
}

static void expect_same_network(const Network *one, const Network *other) {
    assert_int_equal(network_edges(one), network_edges(other));
    assert_memory_equal(one->live, other->live, network_total_words(one) * sizeof(Word));
    for (uint32_t arc = 0; arc < one->source.count; arc++) {
        const uint32_t twin = arc_source(other, arc) == arc_source(one, arc) ? arc : arc ^ 1;
        assert_int_equal(arc_source(other, twin), arc_source(one, arc));
        for (uint32_t a = 0; a < network_size(one, arc_source(one, arc)); a++) {
            Word scratch[2][8];
            assert_memory_equal(arc_row(one, arc, a, scratch[0]),
                                arc_row(other, twin, a, scratch[1]),
                                network_words(one, arc_target(one, arc)) * sizeof(Word));
        }
    }
}

TEST(one_network_written_in_seven_ways_reads_the_same) {
    static Plain plain;
    for (uint32_t seed = 0; seed < 90; seed++) {
        Network expected;
        plain_random(&plain,
                     seed % 15 == 0 ? SHAPE_BOUNDARY
                     : seed % 3     ? SHAPE_DENSE
                                    : SHAPE_SCHEDULE,
                     seed);
        plain_to_network(&plain, &expected, false);
        for (Way way = 0; way < WAY_COUNT; way++) {
            Instance instance;
            load_plain(&instance, &plain, way, seed % 2 == 0);
            expect_same_network(&expected, &instance.network);
            instance_free(&instance);
        }
        network_free(&expected);
        pool_release(&plain.pool);
    }
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by `depth`
static void write_expression(Text *text, Random *random, uint32_t depth, const char *const *names,
                             uint32_t name_count) {
    if (depth == 0 || random_chance(random, 0.15)) {
        if (random_chance(random, 0.65))
            text_add_string(text, names[random_below(random, name_count)]);
        else
            text_add_integer(text, (int64_t)random_below(random, 9) - 3);
        return;
    }
    const Operator op = OP_NEG + random_below(random, OP_SET - OP_NEG);
    const bool membership = op == OP_IN || op == OP_NOTIN;
    const bool variadic = (op >= OP_ADD && op <= OP_MAX) || op == OP_EQ || op == OP_NE ||
                          (op >= OP_AND && op <= OP_IFF);
    const uint32_t operands = op <= OP_SQR || op == OP_NOT || membership ? 1
                              : op == OP_IF                              ? 3
                                            : 2 + (variadic ? random_below(random, 5) / 3 : 0);
    text_format(text, "%s(", operator_name(op));
    for (uint32_t i = 0; i < operands; i++) {
        text_add_string(text, i > 0 ? "," : "");
        write_expression(text, random, op == OP_POW ? 0 : depth - 1, names, name_count);
    }
    if (membership) {
        text_add_string(text, ",set(");
        for (uint32_t i = random_below(random, 4); i > 0; i--)
            text_format(text, i > 1 ? "%u," : "%u", random_below(random, 5));
        text_add_string(text, ")");
    }
    text_add_string(text, ")");
}

static void parse_text(Instance *instance, const char *text, Terms *terms) {
    Error error = {0};
    Parser parser = {.variables = &instance->variables};
    terms_clear(terms);
    REQUIRE(parse_list(&parser, &(Scanner){text, &error}, terms) &&
            term_validate(terms_joined(terms), &error));
    parser_free(&parser);
}

static void expect_table_of(Term term, const Domain *x, const Domain *y, const Word *rows,
                            bool tabulated) {
    ValueStack stack = {0};
    Error error = {0};
    for (uint32_t i = 0; i < x->size * y->size; i++) {
        const uint32_t a = i / (uint32_t)y->size;
        const uint32_t b = i % (uint32_t)y->size;
        Value value;
        if (evaluate(term, (int64_t[]){domain_value(x, a), domain_value(y, b)}, &stack, &value,
                     &error) &&
            tabulated)
            assert_int_equal(bit_test(rows + (size_t)a * words_for((uint32_t)y->size), b),
                             value_is_true(value));
    }
    assert_int_equal(tabulated, error.kind == ERROR_NONE);
    VEC_FREE(stack);
}

TEST(the_compiler_agrees_with_the_plain_evaluator) {
    enum { EXPRESSIONS = 6000 };
    Instance instance;
    load_text(&instance,
              "<var id='x'>-4..4</var><var id='y'>1..33</var><var id='z'>-70..-1 40000</var><var "
              "id='w'>0 2147483647</var>",
              "", true);
    Tabulator tabulator = {0};
    Text text = {0};
    Terms terms = {0};
    for (uint32_t seed = 0; seed < EXPRESSIONS; seed++) {
        Random random = random_seeded(seed);
        const Domain *const x = instance.network.domain[seed % 7 % 4];
        const Domain *const y = instance.network.domain[seed % 3];
        Word rows[2 * 71] = {0};
        Error error = {0};
        text_clear(&text);
        write_expression(&text, &random, 1 + seed % 4, (const char *const[]){"x", "y"}, 2);
        parse_text(&instance, text_string(&text), &terms);
        expect_table_of(terms_joined(&terms), x, y, rows,
                        tabulate(&tabulator, terms_joined(&terms), x, y, rows, &error));
    }
    assert_in_range(tabulator.compiled_runs, EXPRESSIONS / 3, EXPRESSIONS - EXPRESSIONS / 10);
    tabulator_free(&tabulator);
    text_free(&text);
    terms_free(&terms);
    instance_free(&instance);
}

TEST(the_evaluator_follows_the_chosen_readings) {
    static const struct {
        const char *text;
        int64_t value;
    } cases[] = {{"div(-7,2)", -3},       {"mod(-7,2)", -1},
                 {"mod(7,-2)", 1},        {"pow(-2,3)", -8},
                 {"pow(2,-1)", 0},        {"pow(0,0)", 1},
                 {"dist(-2,3)", 5},       {"eq(1,1,2)", 0},
                 {"ne(1,2,1)", 0},        {"ne(1,2,3)", 1},
                 {"xor(1,1,1)", 1},       {"iff(0,0,0)", 1},
                 {"iff(1,0,0)", 0},       {"imp(0,0)", 1},
                 {"in(1,set())", 0},      {"notin(1,set())", 1},
                 {"if(0,1,2)", 2},        {"sqr(-3)", 9},
                 {"ne(div(1,0),5)", 0},   {"not(eq(mod(1,0),0))", 1},
                 {"if(1,4,div(1,0))", 4}, {"max(1,5,3)", 5},
                 {"min(4,-5,3)", -5},     {"mul(3037000499,3037000499)", 9223372030926249001}};
    Instance instance = {0};
    Terms terms = {0};
    ValueStack stack = {0};
    Error error = {0};
    Value value;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        parse_text(&instance, cases[i].text, &terms);
        assert_true(evaluate(terms_joined(&terms), NULL, &stack, &value, &error) &&
                    value.state == VALUE_DEFINED);
        assert_int_equal(value.number, cases[i].value);
    }
    parse_text(&instance, "gt(pow(2,63),0)", &terms);
    assert_false(evaluate(terms_joined(&terms), NULL, &stack, &value, &error));
    assert_int_equal(error.kind, ERROR_UNSUPPORTED);
    VEC_FREE(stack);
    terms_free(&terms);
}

static const char *const cells[] = {"v[0]", "v[1]", "v[2]", "v[3]"};

/* Variables, constants and expressions of one variable. */
static void write_items(Text *text, Random *random, uint32_t count, bool plain) {
    const uint32_t first = random_below(random, 4);
    for (uint32_t i = 0; i < count; i++) {
        text_add_string(text, " ");
        const char *const *const name =
            &cells[random_chance(random, 0.1) ? first : (first + i) % 4];
        if (plain || random_chance(random, 0.6))
            text_add_string(text, *name);
        else
            write_expression(text, random, 1, name, 1);
    }
}

static void write_global(Text *text, Random *random, uint32_t kind) {
    static const char *const comparisons[] = {"lt", "le", "ge", "gt", "eq", "ne"};
    static const char *const openings[] = {"<allDifferent><list>",
                                           "<allDifferent><list>",
                                           "<allEqual>",
                                           "<ordered><list>",
                                           "<channel><list>",
                                           "<element><list startIndex='1'>2 0 2</list><index>",
                                           "<channel>"};
    const uint32_t number = random_below(random, 3);
    text_add_string(text, openings[kind]);
    write_items(text, random,
                kind == 5   ? 1
                : kind == 4 ? 1 + number % 2
                            : 3,
                kind == 4 || kind == 6);
    if (kind < 2) {
        text_format(text,
                    kind == 0 ? "</list></allDifferent>"
                              : "</list><except>%u -1</except></allDifferent>",
                    number);
    } else if (kind == 3) {
        text_format(text, "</list><lengths>%u -1</lengths><operator>%s</operator></ordered>",
                    number, comparisons[random_below(random, 4)]);
    } else if (kind == 4) {
        text_format(text, "</list><list startIndex='%u'>", random_below(random, 2));
        write_items(text, random, 2, true);
        text_add_string(text, "</list></channel>");
    } else if (kind == 5) {
        text_format(text, "</index><condition>(%s,",
                    comparisons[number == 0 ? 4 : random_below(random, 6)]);
        write_items(text, random, 1, false);
        text_add_string(text, ")</condition></element>");
    } else {
        text_add_string(text, kind == 2 ? "</allEqual>" : "</channel>");
    }
}

static uint64_t count_solutions(const Network *network) {
    mpz_t count;
    mpz_init(count);
    count_by_solver(network, count);
    const uint64_t result = mpz_get_ui(count);
    mpz_clear(count);
    return result;
}

/* The network and the checker reach their verdicts by separate ways. Counting also takes the search
 * through the relations that are rules. */
TEST(each_global_constraint_means_what_the_checker_takes_it_to) {
    static const char variables[] = "<array id='v' size='[4]'><domain "
                                    "for='v[0..1]'>0..2</domain><domain for='v[2]'>0..2 5</domain>"
                                    "<domain for='others'>-1 0 1</domain></array>";
    uint32_t accepted[7] = {0};
    Text text = {0};
    for (uint32_t seed = 0; seed < 280; seed++) {
        Random random = random_seeded(seed);
        Instance instance;
        text_clear(&text);
        write_global(&text, &random, seed % 7);
        load_text(&instance, variables, text_string(&text), seed % 2 == 0);
        uint32_t solutions = 0;
        const char *const path = instance_file(variables, text_string(&text));
        for (uint32_t i = 0; i < 3 * 3 * 4 * 3; i++) {
            const Index assignment[] = {i % 3, i / 3 % 3, i / 9 % 4, i / 36};
            int64_t values[4];
            for (uint32_t x = 0; x < 4; x++)
                values[x] = domain_value(instance.network.domain[x], assignment[x]);
            text_clear(&text);
            write_instantiation(&instance.variables, values, NULL, false, &text);
            Error error = {0};
            const bool valid =
                check_output(path, &(Output){.solutions = text}, &(Checked){0}, NULL, &error);
            assert_true(valid || error.kind == ERROR_FAILED);
            assert_int_equal(network_accepts(&instance.network, assignment), valid);
            solutions += valid;
        }
        assert_int_equal(count_solutions(&instance.network), solutions);
        accepted[seed % 7] += solutions;
        instance_free(&instance);
    }
    for (uint32_t kind = 0; kind < 7; kind++)
        assert_in_range(accepted[kind], 30, 40 * 108 - 30);
    text_free(&text);
}

TEST(rows_of_a_group_with_the_same_constants_share_a_relation) {
    Instance instance;
    load_text(&instance, "<array id='x' size='[4]'>0..9</array>",
              "<group><intension>gt(dist(%0,%1),%2)</intension><args>x[0] x[1] 2</args><args>x[1] "
              "x[2] 3</args><args>x[3] x[2] 2</args></group>",
              true);
    assert_ptr_equal(instance.network.relation.items[0], instance.network.relation.items[2]);
    assert_ptr_not_equal(instance.network.relation.items[0], instance.network.relation.items[1]);
    instance_free(&instance);
}

TEST(an_all_different_is_kept_whole_and_shares_one_relation) {
    Instance instance;
    load_text(&instance, "<array id='x' size='[300]'>1..300</array>",
              "<allDifferent>x[]</allDifferent>", false);
    assert_int_equal(instance.network.cliques.count, 1);
    assert_int_equal(instance.network.cliques.items[0].size, 300);
    assert_int_equal(network_edges(&instance.network), 300 * 299 / 2);
    assert_true(instance.network.pool.bytes < 200000);
    instance_free(&instance);
}

TEST(few_tuples_over_wide_domains_cost_no_matrix) {
    Text constraints = {0};
    for (uint32_t i = 0; i < 99; i++)
        text_format(
            &constraints,
            "<extension><list>x[%u] x[%u]</list><conflicts>(%u,7)(3999,*)</conflicts></extension>",
            i, i + 1, i);
    Instance instance;
    load_text(&instance, "<array id='x' size='[100]'>0..3999</array>", text_string(&constraints),
              true);
    assert_true(instance.network.pool.bytes < 200000);
    assert_false(arc_allows(&instance.network, 2 * 5, 5, 7) ||
                 arc_allows(&instance.network, 2 * 5 + 1, 123, 3999));
    assert_true(arc_allows(&instance.network, 2 * 5, 7, 5) &&
                arc_allows(&instance.network, 2 * 5 + 1, 3999, 123));
    instance_free(&instance);
    text_free(&constraints);
}

RUN_TESTS(CASE(one_network_written_in_seven_ways_reads_the_same),
          CASE(the_compiler_agrees_with_the_plain_evaluator),
          CASE(the_evaluator_follows_the_chosen_readings),
          CASE(each_global_constraint_means_what_the_checker_takes_it_to),
          CASE(rows_of_a_group_with_the_same_constants_share_a_relation),
          CASE(an_all_different_is_kept_whole_and_shares_one_relation),
          CASE(few_tuples_over_wide_domains_cost_no_matrix))
