/* The generator: writes a random instance as XCSP3, a row of a table at a time. */
#include "base/text.h"
#include "gen/costed.h"
#include "gen/generator.h"
#include "gen/spelled.h"
#include "gen/structured.h"
#include "program/program.h"
#include "xcsp/bounds.h"

#include <math.h>
#include <stdio.h>

#define PROGRAM "treetracker-gen"

/* The kinds of Model, then the families after the tree, and then the problems with costs. */
static const char *const models[] = {"tree",  "random",       "rb",     "path",          "star",
                                     "hubs",  "cactus",       "ktree",  "join-tree",     "job-shop",
                                     "cover", "priced-graph", "routes", "flexible-shop", NULL};

enum {
    FIRST_PROBLEM = MODEL_RB + FAMILY_JOIN_TREE + 1,
    ROUTES = FIRST_PROBLEM + PROBLEM_PRICED_GRAPH + 1,
    FLEXIBLE_SHOP
};

/* In the order of Side. */
static const char *const sides[] = {"together", "apart", "before", "optional", "limit", NULL};

enum {
    DEFAULT_WIDTH = 3,
    DEFAULT_SHARED = 2,
    DEFAULT_ARITY = 4,
    DEFAULT_TUPLES = 150,
    LARGEST_WIDTH = 1000,
    MOST_TUPLES = 10000000
};

#define DEFAULT_ALLOWED 0.3

static const char usage[] =
    "Usage: treetracker-gen tree   -n N -k K -p P [--planted | --unsat]\n"
    "  or:  treetracker-gen random -n N -k K -p P --density=P2\n"
    "  or:  treetracker-gen rb     -n N [--forced]\n"
    "  or:  treetracker-gen path|star|cactus -n N -k K [-p P] [--unsat]\n"
    "  or:  treetracker-gen hubs|ktree -n N -k K [-p P] [--width=W] [--unsat]\n"
    "  or:  treetracker-gen join-tree -n TABLES -k K [OPTION]...\n"
    "  or:  treetracker-gen job-shop|cover|priced-graph -n N -k K\n"
    "  or:  treetracker-gen routes|flexible-shop -n N -k K [OPTION]...\n"
    "Write a random XCSP3 instance to standard output: a tree, a random network,\n"
    "Model RB as in the frb series, a structure with a planted solution, or an\n"
    "optimisation problem.\n";

static const char epilogue[] =
    "A seed gives the same bytes on every machine.\n\n"
    "Example: treetracker-gen tree -n 100 -k 10 -p 0.3 | treetracker -\n";

static void allow(const char *model, const char *option, bool given, bool allowed) {
    if (given && !allowed)
        usage_error(PROGRAM, "the model '%s' does not take %s", model, option);
}

static void require(const char *model, const char *option, bool given, bool wanted) {
    allow(model, option, given, wanted);
    if (wanted && !given)
        usage_error(PROGRAM, "the model '%s' needs %s", model, option);
}

/* The options as given; 0 or a negative chance where one was not. */
typedef struct Arguments {
    const char *name;
    uint32_t choice; /* among the models */
    uint64_t variables, values, width, arity, tuples, prices, pairs, seed;
    const char *spelling;
    Strings sides;
    double allowed, density;
    bool forced, planted, unsat;
} Arguments;

static Arguments parse_arguments(int argc, char **argv) {
    Arguments given = {.allowed = -1, .density = -1};
    const Option options[] = {
        {"variables", "N", "the number of variables; of tables in a join tree", 'n',
         .integer = &given.variables, .least = 1, .most = MAX_VARIABLES},
        {"values", "K", "the number of values of each variable", 'k', .integer = &given.values,
         .least = 1, .most = MAX_DOMAIN_SIZE},
        {"allowed", "P", "the chance that a pair of values is allowed", 'p', .real = &given.allowed,
         .most = 1},
        {"density", "P2", "the chance that two variables are constrained", .real = &given.density,
         .most = 1},
        {"forced", NULL, "hide a solution, so that it is satisfiable", .flag = &given.forced},
        {"planted", NULL, "grow the tree, and hide a solution in it", .flag = &given.planted},
        {"unsat", NULL, "add a few constraints that leave no solution", .flag = &given.unsat},
        {"width", "W", "hubs or treewidth (3); variables shared in a join (2)",
         .integer = &given.width, .least = 1, .most = LARGEST_WIDTH},
        {"arity", "A", "the variables of each table of a join tree (4)", .integer = &given.arity,
         .least = 2, .most = LARGEST_WIDTH},
        {"tuples", "T", "the tuples drawn for each of those tables (150)", .integer = &given.tuples,
         .least = 1, .most = MOST_TUPLES},
        {"prices", "C", "price each tuple below C, and minimise the total",
         .integer = &given.prices, .least = 1, .most = INT32_MAX},
        {"spelling", "NAME",
         "of routes: predecessors, successors, implications,\nvehicles, arcs, positions; of a "
         "flexible shop:\nboxes, heights, lengths, pairs",
         .string = &given.spelling},
        {"side", "NAME", "add side constraints: together, apart, before,\noptional, limit",
         .strings = &given.sides},
        {"pairs", "N", "the pairs under each of the first three (1)", .integer = &given.pairs,
         .least = 1, .most = MAX_VARIABLES},
        {"seed", "S", "the seed (default 0)", .integer = &given.seed, .most = UINT32_MAX},
        {0}};
    const int first =
        parse_command_line(&(CommandLine){PROGRAM, usage, epilogue, options}, argc, argv);
    if (first + 1 != argc)
        usage_error(PROGRAM, "name one model: tree, random, rb, path, star, hubs, cactus, ktree, "
                             "join-tree, job-shop, cover, priced-graph, routes or flexible-shop");
    given.name = argv[first];
    given.choice = (uint32_t)parse_choice(PROGRAM, "model", given.name, strlen(given.name), models);
    return given;
}

static bool has_costs(const Arguments *given) {
    return given->choice >= FIRST_PROBLEM;
}

static bool is_structured(const Arguments *given) {
    return (given->choice > MODEL_RB && !has_costs(given)) ||
           (given->choice == MODEL_TREE && (given->planted || given->unsat));
}

static Family family_of(const Arguments *given) {
    return given->choice > MODEL_RB && !has_costs(given) ? (Family)(given->choice - MODEL_RB)
                                                         : FAMILY_TREE;
}

static void check_arguments(const Arguments *given) {
    const char *const name = given->name;
    const Family family = family_of(given);
    const bool joins = family == FAMILY_JOIN_TREE;
    require(name, "-n", given->variables > 0, true);
    require(name, "-k", given->values > 0, given->choice != MODEL_RB);
    if (is_structured(given))
        allow(name, "-p", given->allowed >= 0, !joins);
    else
        require(name, "-p", given->allowed >= 0, given->choice < MODEL_RB);
    require(name, "--density", given->density >= 0, given->choice == MODEL_RANDOM);
    allow(name, "--forced", given->forced, given->choice == MODEL_RB);
    allow(name, "--planted", given->planted, is_structured(given));
    allow(name, "--unsat", given->unsat, is_structured(given));
    allow(name, "--width", given->width > 0,
          joins || family == FAMILY_HUBS || family == FAMILY_KTREE);
    allow(name, "--arity", given->arity > 0, joins);
    allow(name, "--tuples", given->tuples > 0, joins);
    allow(name, "--prices", given->prices > 0, joins);
    allow(name, "--spelling", given->spelling != NULL, given->choice >= ROUTES);
    allow(name, "--side", given->sides.count > 0, given->choice >= ROUTES);
    allow(name, "--pairs", given->pairs > 0, given->choice >= ROUTES);
    if (given->planted && given->unsat)
        usage_error(PROGRAM, "--planted and --unsat exclude each other");
    if (given->variables < 2 && (given->choice == MODEL_RB || has_costs(given) ||
                                 family == FAMILY_PATH || family == FAMILY_STAR))
        usage_error(PROGRAM, "the model '%s' needs -n of 2 or more", name);
}

static uint32_t given_or(uint64_t given, uint32_t usual) {
    return given > 0 ? (uint32_t)given : usual;
}

static Blueprint blueprint_of(const Arguments *given) {
    const Family family = family_of(given);
    const Blueprint plan = {
        family,
        (uint32_t)given->variables,
        (uint32_t)given->values,
        given_or(given->width, family == FAMILY_JOIN_TREE ? DEFAULT_SHARED : DEFAULT_WIDTH),
        given->allowed >= 0 ? given->allowed : DEFAULT_ALLOWED,
        given_or(given->arity, DEFAULT_ARITY),
        given_or(given->tuples, DEFAULT_TUPLES),
        (uint32_t)given->prices,
        given->unsat,
        given->seed};
    if ((family == FAMILY_HUBS || family == FAMILY_KTREE) && plan.width >= plan.size)
        usage_error(PROGRAM, "--width must be less than -n");
    if (family == FAMILY_JOIN_TREE && plan.width >= plan.arity)
        usage_error(PROGRAM, "--width must be less than --arity");
    if (family == FAMILY_JOIN_TREE && plan.arity * log2(plan.values) >= 63)
        usage_error(PROGRAM, "-k to the power of --arity must be less than 2^63");
    if (blueprint_variables(&plan) > MAX_VARIABLES)
        usage_error(PROGRAM, "the join tree would have over %d variables", MAX_VARIABLES);
    return plan;
}

static bool emit(Text *text) {
    const bool ok = !text->failed && fputs(text_string(text), stdout) >= 0;
    text_clear(text);
    return ok;
}

static bool write_edge(Generator *generator, Word *row, Text *text) {
    const bool supports = generator->model.kind != MODEL_RB;
    const char *const tag = supports ? "supports" : "conflicts";
    text_format(text, "    <extension>\n      <list> x[%u] x[%u] </list>\n      <%s> ",
                generator->x, generator->y, tag);
    for (uint32_t a = 0; a < generator->model.values; a++) {
        generator_row(generator, a, row);
        for (uint32_t b = 0; b < generator->model.values; b++) {
            if (bit_test(row, b) != supports)
                continue;
            text_add(text, "(", 1);
            text_add_integer(text, a);
            text_add(text, ",", 1);
            text_add_integer(text, b);
            text_add(text, ")", 1);
        }
        if (!emit(text))
            return false;
    }
    text_format(text, " </%s>\n    </extension>\n", tag);
    return true;
}

static bool write_instance(Generator *generator, Word *row, Text *text) {
    text_format(text,
                "<instance format=\"XCSP3\" type=\"CSP\">\n  <variables>\n    <array id=\"x\" "
                "size=\"[%u]\"> 0..%u </array>\n"
                "  </variables>\n  <constraints>\n",
                generator->model.variables, generator->model.values - 1);
    while (generator_next_edge(generator))
        if (!write_edge(generator, row, text))
            return false;
    text_add_string(text, "  </constraints>\n</instance>\n");
    return emit(text);
}

static bool write_model(const Arguments *given, Text *text) {
    const Model model = {(ModelKind)given->choice,
                         (uint32_t)given->variables,
                         (uint32_t)given->values,
                         given->allowed,
                         given->density,
                         given->forced,
                         given->seed};
    Generator generator;
    Word *const row = generator_init(&generator, model)
                          ? calloc(words_for(generator.model.values), sizeof *row)
                          : NULL;
    text->failed = !row;
    const bool ok = row && write_instance(&generator, row, text);
    free(row);
    generator_free(&generator);
    return ok;
}

static bool write_structured(const Arguments *given, Text *text) {
    const Blueprint blueprint = blueprint_of(given);
    return structured_write(&blueprint, text, emit);
}

static bool write_costed(const Arguments *given, Text *text) {
    const Order order = {(Problem)(given->choice - FIRST_PROBLEM), (uint32_t)given->variables,
                         (uint32_t)given->values, given->seed};
    const uint64_t per_unit[] = {
        [PROBLEM_JOB_SHOP] = order.width, [PROBLEM_COVER] = 1, [PROBLEM_PRICED_GRAPH] = 3};
    if (order.problem == PROBLEM_JOB_SHOP && order.width < 2)
        usage_error(PROGRAM, "the model 'job-shop' needs -k of 2 or more");
    if (per_unit[order.problem] * order.size > MAX_VARIABLES)
        usage_error(PROGRAM, "the instance would have over %d variables", MAX_VARIABLES);
    return costed_write(&order, text, emit);
}

static Spelled spelled_of(const Arguments *given) {
    Spelled plan = {.size = (uint32_t)given->variables,
                    .width = (uint32_t)given->values,
                    .pairs = given_or(given->pairs, 1),
                    .seed = given->seed};
    if (given->spelling)
        plan.spelling = parse_choice(PROGRAM, "spelling", given->spelling, strlen(given->spelling),
                                     given->choice == ROUTES ? route_spellings : shop_spellings);
    for (size_t i = 0; i < given->sides.count; i++) {
        const char *const name = given->sides.items[i];
        plan.has[parse_choice(PROGRAM, "side", name, strlen(name), sides)] = true;
    }
    return plan;
}

static bool write_spelled(const Arguments *given, Text *text) {
    enum { MOST_ITEMS = 1000000, FEWEST_MACHINES = 3 };
    const Spelled plan = spelled_of(given);
    const bool is_shop = given->choice == FLEXIBLE_SHOP;
    const uint64_t items = given->variables * (is_shop ? OPERATIONS_PER_JOB : 1);
    if (items > MOST_ITEMS || plan.width > MOST_ITEMS)
        usage_error(PROGRAM, "the model '%s' is limited to %d stops or operations", given->name,
                    MOST_ITEMS);
    for (Side side = SIDE_TOGETHER; side <= SIDE_BEFORE; side++)
        if (plan.has[side] && pair_first(&plan, side, plan.pairs) > items / 2)
            usage_error(PROGRAM, "-n is too small for so many pairs");
    if (is_shop && plan.width < FEWEST_MACHINES)
        usage_error(PROGRAM, "the model 'flexible-shop' needs -k of %d or more", FEWEST_MACHINES);
    allow(given->name, "--side=optional", plan.has[SIDE_OPTIONAL], !is_shop);
    if (!is_shop && plan.spelling == POSITIONAL_SPELLING && given->sides.count > 0)
        usage_error(PROGRAM, "the spelling 'positions' takes no --side");
    return is_shop ? shop_write(&plan, text, emit) : routes_write(&plan, text, emit);
}

static bool write_chosen(const Arguments *given, Text *text) {
    if (given->choice >= ROUTES)
        return write_spelled(given, text);
    if (has_costs(given))
        return write_costed(given, text);
    return is_structured(given) ? write_structured(given, text) : write_model(given, text);
}

int main(int argc, char **argv) {
    Arguments given = parse_arguments(argc, argv);
    check_arguments(&given);
    Text text = {0};
    const bool ok = write_chosen(&given, &text);
    if (text.failed)
        complain(PROGRAM, "out of memory");
    text_free(&text);
    VEC_FREE(given.sides);
    return finish_output(PROGRAM, ok ? EXIT_SUCCESS : EXIT_FAILED);
}
