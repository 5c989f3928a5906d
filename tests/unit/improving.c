/* The searches that only improve: the books of local search against a recount, and each
 * neighbourhood against brute force. */
#include "engines/annealing/candidates.h"
#include "engines/annealing/moves.h"
#include "forms.h"
#include "landscape/goals.h"
#include "landscape/landscape.h"
#include "landscape/violation.h"
#include "propagate/bounds.h"
#include "solve/component.h"
#include "solving.h"
#include "support.h"

static const uint32_t thresholds[] = {UINT32_MAX, 2, 4};

/* The states that were seen violated, by kind. */
static uint64_t violations[STATE_AT_MOST_ONE + 1];

static bool constraint_holds(const Landscape *landscape, uint32_t c) {
    const Network *const network = landscape->network;
    if (c < network->primitives.count)
        return primitive_holds(&network->primitives.items[c], landscape->value);
    const uint32_t arc = arc_numbered(network, c);
    return arc_allows(network, arc, landscape->index[arc_source(network, arc)],
                      landscape->index[arc_target(network, arc)]);
}

/* A gate stands for its demands. Hashes can make up a repeat, but hide none. */
static void compare_with_definitions(const Landscape *landscape) {
    int64_t *const broken = calloc(landscape->states + 1, sizeof *broken);
    REQUIRE(broken);
    for (uint32_t c = 0; c < hyperedge_count(&landscape->dependencies.scopes); c++)
        broken[landscape->state[c].kind == STATE_DEMAND ? landscape->state[c].follower : c] +=
            !constraint_holds(landscape, c);
    uint32_t violated = 0;
    for (uint32_t c = 0; c < landscape->states; c++) {
        const ConstraintState *const state = &landscape->state[c];
        if (state->kind == STATE_DEMAND)
            continue;
        violated += state->violation > 0;
        violations[state->kind] += state->violation > 0;
        assert_true(state->violation == 0 || landscape->violated[landscape->place[c]] == c);
        if (state->kind == STATE_GATE)
            assert_int_equal(state->violation, broken[c]);
        else if (state->kind == PRIMITIVE_ALL_DIFFERENT ||
                 state->kind == PRIMITIVE_DISTINCT_VECTORS)
            assert_true(state->violation >= broken[c]);
        else
            assert_int_equal(state->violation > 0, broken[c]);
    }
    assert_int_equal(violated, landscape->violated_count);
    free(broken);
}

/* A new landscape comes to the same assignment in one move. */
static void compare_with_recount(Landscape *landscape, Index *assignment) {
    Landscape fresh;
    landscape_export(landscape, assignment);
    REQUIRE(landscape_init(&fresh, landscape->network, NULL));
    landscape_load(&fresh, assignment);
    const bool agrees = memcmp(fresh.value, landscape->value,
                               landscape->network->variables * sizeof *fresh.value) == 0;
    for (uint32_t c = 0; agrees && c < landscape->states; c++) {
        assert_int_equal(fresh.state[c].sum, landscape->state[c].sum);
        assert_int_equal(fresh.state[c].violation, landscape->state[c].violation);
    }
    violations[STATE_DEMAND] += agrees;
    landscape_free(&fresh);
}

static double weighted_violations(const Landscape *landscape) {
    double total = 0;
    for (uint32_t c = 0; c < landscape->states; c++)
        total += (double)landscape->state[c].weight * (double)landscape->state[c].violation;
    return total;
}

static void move_at_random(Landscape *landscape, Random *random) {
    const double before = weighted_violations(landscape);
    if (landscape->violated_count > 0 && random_chance(random, 0.3)) {
        const Goal goal = goal_for_constraint(
            landscape, random,
            landscape->violated[random_below(random, landscape->violated_count)]);
        assert_true(goal.variable == NONE ||
                    network_allows(landscape->network, goal.variable, goal.value));
        if (goal.variable != NONE)
            assign_value(landscape, goal.variable, goal.value);
    } else {
        make_move(landscape, random, random_below(random, MOVE_COUNT),
                  pick_free(landscape, random, true));
    }
    const double error = before + landscape_settle(landscape) - weighted_violations(landscape);
    assert_true(error < 1e-6 * (before + 1) && error > -1e-6 * (before + 1));
    (random_chance(random, 0.6) ? landscape_keep : landscape_undo)(landscape);
}

static void walk_component(const Network *network, uint64_t seed) {
    Landscape landscape;
    Random random = random_seeded(seed);
    Index *const assignment = calloc(network->variables, sizeof *assignment);
    REQUIRE(assignment && landscape_init(&landscape, network, NULL) &&
            candidates_init(&landscape, &network->objective));
    for (uint32_t step = 0; step < 60; step++) {
        move_at_random(&landscape, &random);
        compare_with_definitions(&landscape);
        if (step % 20 == 19)
            compare_with_recount(&landscape, assignment);
    }
    landscape_free(&landscape);
    free(assignment);
}

static void walk_sample(const Sample *sample, uint64_t seed) {
    Solving solving;
    Components components;
    if (solving_open(&solving, sample_file(sample), (LoadOptions){0},
                     (Setup){.threshold = thresholds[seed % COUNT_OF(thresholds)]})) {
        const bool is_open =
            components_find(&components, solving.network, &solving.structure) == OUTCOME_UNKNOWN;
        for (uint32_t c = 0; is_open && c < components.count; c++) {
            Component component;
            REQUIRE(component_extract(&component, &components, c, true));
            if (component.structure.cutset_size > 0)
                walk_component(&component.network, seed);
            component_free(&component);
        }
        components_free(&components);
    }
    solving_close(&solving);
}

TEST(the_violations_of_local_search_agree_with_a_recount) {
    Sample sample = {0};
    for (uint32_t form = 0; form < form_count; form++)
        for (uint64_t seed = 0; seed < seed_count(72); seed++) {
            sample_of_form(&sample, form, seed);
            if (seed % 2 == 1)
                sample_add_objective(&sample, seed);
            walk_sample(&sample, seed);
        }
    sample_free(&sample);
    for (uint32_t kind = 0; kind < COUNT_OF(violations); kind++)
        if (violations[kind] == 0)
            fail_msg("no state of kind %u was violated", kind);
}

/* Plain backtracking over a store: a constraint is tested once its last variable has a value. */
typedef struct Exhaustion {
    const Store *store;
    Index *assignment;
    int64_t *values;
    int64_t least, steps;
} Exhaustion;

static bool holds_up_to(const Exhaustion *search, uint32_t x) {
    const Network *const network = search->store->network;
    for (size_t p = 0; p < network->primitives.count; p++) {
        uint32_t last = 0;
        FOR_EACH_VARIABLE (y, &network->primitives.items[p])
            last = MAX(last, y);
        if (last == x && !primitive_holds(&network->primitives.items[p], search->values))
            return false;
    }
    for (uint32_t arc = 0; arc < network->source.count; arc++)
        if (arc_source(network, arc) == x && arc_target(network, arc) < x &&
            !arc_allows(network, arc, (uint32_t)search->assignment[x],
                        (uint32_t)search->assignment[arc_target(network, arc)]))
            return false;
    return true;
}

/* The last variable is the total, which the network of a neighbourhood does not mention. */
// NOLINTNEXTLINE(misc-no-recursion): the instances are small
static void exhaust(Exhaustion *search, uint32_t x) {
    const Network *const network = search->store->network;
    if (x + 1 == network->variables) {
        search->least = MIN(search->least, network_cost(network, search->assignment));
        return;
    }
    const Range range = store_range(search->store, x);
    for (Index a = domain_rank(network->domain[x], range.low);
         a <= domain_rank(network->domain[x], range.high) && --search->steps > 0; a++) {
        search->assignment[x] = a;
        search->values[x] = domain_value(network->domain[x], a);
        if (store_judge(search->store, (Fact){x, TEST_EQUAL, search->values[x]}) >= 0 &&
            holds_up_to(search, x))
            exhaust(search, x + 1);
    }
}

static uint64_t exhausted, wrong_neighbourhoods;

static void exhaust_neighbourhood(const Store *store, const Index *best) {
    const uint32_t n = store->network->variables;
    Exhaustion search = {store, calloc(n, sizeof(Index)), calloc(n, sizeof(int64_t)), COST_INFINITE,
                         20000};
    if (search.assignment && search.values)
        exhaust(&search, 0);
    exhausted += search.steps > 0;
    wrong_neighbourhoods += search.steps > 0 && search.least != network_cost(store->network, best);
    free(search.assignment);
    free(search.values);
}

/* Variables of three values, with a random price for each pair of values on each edge. */
static void write_priced_graph(Sample *sample, uint64_t seed) {
    enum { VERTICES = 7, EDGES = 11 };
    Random random = random_seeded(seed);
    sample_free(sample);
    text_format(&sample->variables, "<array id='x' size='[%d]'>0..2</array>", VERTICES);
    text_add_string(&sample->objective, "<minimize type='sum'>");
    for (uint32_t edge = 0; edge < EDGES; edge++) {
        text_format(&sample->variables, "<var id='c%u'>0..9</var>", edge);
        text_format(&sample->objective, " c%u", edge);
        text_format(&sample->constraints, "<extension><list>x[%u] x[%u] c%u</list><supports>",
                    edge % VERTICES, (edge + 1 + random_below(&random, VERTICES - 1)) % VERTICES,
                    edge);
        for (uint32_t pair = 0; pair < 9; pair++)
            text_format(&sample->constraints, "(%u,%u,%u)", pair / 3, pair % 3,
                        random_below(&random, 10));
        text_add_string(&sample->constraints, "</supports></extension>");
    }
    text_add_string(&sample->objective, "</minimize>");
}

TEST(each_neighbourhood_that_is_settled_has_the_optimum_of_brute_force) {
    static const Audit audit = {.settled = exhaust_neighbourhood};
    Sample sample = {0};
    for (uint64_t seed = 0; seed < seed_count(2200); seed++) {
        if (seed % 4 == 0) {
            write_priced_graph(&sample, seed);
        } else {
            sample_of_mix(&sample, seed);
            sample_add_objective(&sample, seed);
        }
        Solving solving;
        const Setup setup = {.seed = (uint32_t)seed / 4,
                             .disabled = ONLY(TECHNIQUE_NEIGHBOURHOODS),
                             .threshold = thresholds[seed % COUNT_OF(thresholds)],
                             .impatient = true,
                             .audit = &audit};
        if (solving_open(&solving, sample_file(&sample), (LoadOptions){0}, setup))
            (void)solving_decide(&solving);
        assert_int_equal(solving.invalid + solving.out_of_order + wrong_neighbourhoods, 0);
        solving_close(&solving);
    }
    sample_free(&sample);
    assert_in_range(exhausted, portion(300), UINT64_MAX);
    assert_in_range(counted(PASS_FORESTS), portion(30), reached(STAT_NEIGHBOURHOODS) / 2);
    assert_in_range(counted(PASS_KICKS), portion(100), UINT64_MAX);
}

RUN_TESTS(CASE(the_violations_of_local_search_agree_with_a_recount),
          CASE(each_neighbourhood_that_is_settled_has_the_optimum_of_brute_force))
