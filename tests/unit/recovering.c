/* What is recovered from a network must be true of its solutions. Those are drawn by random dives,
 * which know nothing of the structure. */
#include "gen/spelled.h"
#include "propagate/choice.h"
#include "propagate/propagator.h"
#include "structures.h"
#include "support.h"

enum { DIVES = 12, FAILURES = 60, MOST_NODES = 64 };

typedef struct Solution {
    const Specimen *specimen;
    const Recovered *recovered;
    Index *index;
    int64_t *values;
    uint32_t *picks;
    int64_t constant; /* by which the recovered costs differ from the true ones */
    bool has_constant;
} Solution;

static struct {
    uint64_t routes, passages, bins, partners, precedences, pairs, loads, prices, rows, missed,
        demands;
} checked;

static void demand(const Solution *solution, bool holds, const char *what) {
    expect_of(solution->specimen, holds, what);
}

static void demand_constant(Solution *solution, int64_t difference) {
    demand(solution, !solution->has_constant || difference == solution->constant, "a wrong cost");
    solution->constant = difference;
    solution->has_constant = true;
}

static void check_passage(const Solution *solution, const Quantity *quantity, uint32_t tail,
                          uint32_t head) {
    const Passage passage =
        quantity->passage[arc_between(&solution->recovered->routing, tail, head)];
    const int64_t p = view_value(quantity->at[tail], solution->values);
    const int64_t q = view_value(quantity->at[head], solution->values);
    demand(solution,
           q >= p + passage.lag && p >= q + passage.back && q >= passage.least &&
               p >= passage.tail.low && p <= passage.tail.high,
           "a wrong passage");
    checked.passages += passage.lag != NO_LAG;
}

static bool follows_on_route(const Routing *routing, const uint32_t *next, uint32_t one,
                             uint32_t other) {
    uint32_t node = next[one];
    while (node != other && node != one && !routing->is_anchor[node])
        node = next[node];
    return node == other;
}

static void check_labels(const Solution *solution, const uint32_t *next) {
    const Routing *const routing = &solution->recovered->routing;
    const int64_t *const values = solution->values;
    for (const RouteBin *bin = routing->bins; bin < routing->bins + routing->bin_count; bin++) {
        int64_t load = 0;
        for (uint32_t node = 0; node < routing->nodes; node++)
            load += view_value(routing->label[node], values) == bin->label ? bin->weight[node] : 0;
        demand(solution, load <= bin->capacity, "a wrong bin");
        checked.bins++;
    }
    for (uint32_t i = 0; i < routing->partners_of.first[routing->nodes]; i++) {
        const Partner pair = routing->partners[i];
        if (pair.tie == TIE_TOGETHER || pair.tie == TIE_APART)
            demand(solution,
                   (view_value(routing->label[pair.stop], values) ==
                    view_value(routing->label[pair.other], values)) == (pair.tie == TIE_TOGETHER),
                   "wrong partners");
        checked.partners++;
    }
    for (uint32_t node = 0; routing->label && node < routing->nodes; node++)
        if (routing->is_anchor[node] && routing->label_after[node] != NO_LABEL &&
            !routing->is_anchor[next[node]] && !view_is_constant(routing->label[next[node]]))
            demand(solution,
                   view_value(routing->label[next[node]], values) == routing->label_after[node],
                   "a wrong label");
}

static void check_orders(const Solution *solution, const uint32_t *next) {
    const Routing *const routing = &solution->recovered->routing;
    for (uint32_t i = 0; i < routing->partners_of.first[routing->nodes]; i++) {
        const Partner pair = routing->partners[i];
        demand(solution,
               pair.tie != TIE_BEFORE || !follows_on_route(routing, next, pair.other, pair.stop),
               "a wrong order");
    }
}

/* Every run of stops keeps to each load, and the stops of each label to each shift. */
static void check_loads(const Solution *solution, const uint32_t *next) {
    const Routing *const routing = &solution->recovered->routing;
    for (const Load *load = routing->loads; load < routing->loads + routing->load_count; load++)
        for (uint32_t first = 0; first < routing->nodes; first++) {
            int64_t total = 0;
            for (uint32_t node = first; next[node] != node && !routing->is_anchor[node];
                 node = next[node]) {
                total += load->demand[node];
                demand(solution, total <= load->capacity && next[node] != first, "a wrong load");
                checked.demands++;
            }
        }
    for (const RouteBin *shift = routing->shifts; shift < routing->shifts + routing->shift_count;
         shift++) {
        int64_t total = 0;
        for (uint32_t node = 0; node < routing->nodes; node++)
            total += view_value(routing->label[node], solution->values) == shift->label
                         ? shift->weight[node]
                         : 0;
        demand(solution, total <= shift->capacity, "a wrong shift");
    }
}

static void check_routes(Solution *solution) {
    const Routing *const routing = &solution->recovered->routing;
    const Objective *const costs = &solution->specimen->task->costs;
    uint32_t next[MOST_NODES];
    bool is_entered[MOST_NODES] = {false};
    int64_t difference = 0;
    REQUIRE(routing->nodes <= MOST_NODES);
    routing_read(routing, solution->values, next);
    for (uint32_t node = 0; node < routing->nodes; node++) {
        demand(solution, next[node] < routing->nodes && !is_entered[next[node]], "no permutation");
        is_entered[next[node]] = true;
    }
    checked.routes++;
    if (routing->spelling == ROUTES_BY_POSITIONS)
        return;
    for (uint32_t node = 0; node < routing->nodes; node++) {
        const int64_t cost = routing->cost[arc_between(routing, node, next[node])];
        demand(solution, cost != NO_ARC, "an arc that was ruled out");
        difference += cost;
        for (uint32_t q = 0; q < routing->quantity_count; q++)
            check_passage(solution, &routing->quantities[q], node, next[node]);
    }
    for (uint32_t term = 0; term < objective_terms(costs); term++)
        if (routing->is_priced[term_variable(costs, term)])
            difference -= term_cost(costs, term, solution->values[term_variable(costs, term)]);
    demand(solution, difference + routing->fixed_cost == 0, "a wrong cost");
    check_loads(solution, next);
    check_labels(solution, next);
    check_orders(solution, next);
}

static int64_t time_of(const Solution *solution, uint32_t event) {
    const ShopEvent *const own = &solution->recovered->shop.events[event];
    return own->variable == NONE ? own->range.low : solution->values[own->variable];
}

static void check_usage(const Solution *solution, uint32_t u) {
    const Shop *const shop = &solution->recovered->shop;
    const Resource *const resource = &shop->resources[shop->usages[u].resource];
    const int64_t start = time_of(solution, shop->usages[u].event) + shop->usages[u].lead;
    int64_t load = 0;
    for (uint32_t v = resource->first; v < resource->first + resource->count; v++) {
        const Usage *const other = &shop->usages[v];
        const int64_t earlier = time_of(solution, other->event) + other->lead;
        if (!usage_is_on(other, solution->picks) || earlier > start)
            continue;
        load += start < earlier + other->length ? other->height : 0;
        if (resource->is_unary && v != u) {
            demand(solution, start >= earlier + usage_gap(shop, v, u), "a wrong machine");
            checked.pairs++;
        }
    }
    demand(solution, load <= resource->capacity, "a wrong resource");
    demand(solution,
           shop->has_idle_events ||
               view_value(shop->finish, solution->values) >= start + shop->usages[u].tail,
           "a wrong tail");
    checked.loads += !resource->is_unary;
}

static void check_shop(Solution *solution) {
    const Shop *const shop = &solution->recovered->shop;
    modes_read(&shop->modes, solution->values, solution->picks);
    for (uint32_t p = 0; p < shop->precedence_count; p++) {
        const Precedence precedence = shop->precedences[p];
        demand(solution,
               time_of(solution, precedence.to) >=
                   time_of(solution, precedence.from) + amount_at(precedence.lag, solution->picks),
               "a wrong precedence");
        checked.precedences++;
    }
    for (uint32_t u = 0; u < shop->usage_count; u++)
        if (usage_is_on(&shop->usages[u], solution->picks))
            check_usage(solution, u);
}

/* Each pair comes twice. */
static int64_t total_of(const Solution *solution, const Couplings *couplings) {
    const Allocation *const allocation = &solution->recovered->allocation;
    int64_t total = 0;
    for (uint32_t c = 0; c < allocation->modes.choices.count; c++)
        for (uint32_t i = couplings->first[c]; i < couplings->first[c + 1]; i++) {
            const Coupling coupling = couplings->items[i];
            total +=
                coupling.weight *
                coupling.table[solution->picks[c] * allocation_options(allocation, coupling.other) +
                               solution->picks[coupling.other]];
        }
    return total / 2;
}

static int64_t count_option(const Allocation *allocation, uint32_t option, int64_t *sum) {
    FOR_EACH_ROW_ENTRY (entry, allocation, option)
        sum[entry->row] += entry->amount;
    return allocation->price[option];
}

static void check_allocation(Solution *solution) {
    const Allocation *const allocation = &solution->recovered->allocation;
    int64_t *const sum = calloc(allocation->row_count + 1, sizeof *sum);
    REQUIRE(sum);
    modes_read(&allocation->modes, solution->values, solution->picks);
    int64_t cost = total_of(solution, &allocation->costs);
    for (uint32_t c = 0; c < allocation->modes.choices.count; c++) {
        if (allocation->is_gate[c])
            continue;
        const uint32_t option = allocation->first_option[c] + solution->picks[c];
        cost += count_option(allocation, option, sum);
        for (uint32_t i = 0; i < bucket_size(&allocation->opens, option); i++)
            demand(solution,
                   fact_holds(allocation->gate[bucket_items(&allocation->opens, option)[i]],
                              solution->values),
                   "a wrong gate");
    }
    for (uint32_t gate = 0; gate < allocation->gates; gate++)
        if (fact_holds(allocation->gate[gate], solution->values))
            cost += count_option(allocation, allocation->options + gate, sum);
    for (uint32_t row = 0; row < allocation->row_count; row++)
        demand(solution,
               sum[row] >= allocation->rows[row].range.low &&
                   sum[row] <= allocation->rows[row].range.high,
               "a wrong row");
    free(sum);
    demand(solution, total_of(solution, &allocation->conflicts) == 0, "a wrong conflict");
    demand_constant(solution,
                    cost - network_cost(solution->specimen->task->network, solution->index));
    checked.rows += allocation->row_count;
    checked.prices++;
}

/* The open variable with the fewest values, with ties broken at random; or NONE. */
static uint32_t draw_open(const Store *store, Random *random) {
    uint32_t best = NONE;
    double least = 0;
    for (uint32_t x = 0; x < store->network->variables; x++) {
        const double size =
            (double)range_size(store_range(store, x)) * (1 + random_fraction(random));
        if (store->size[x] > 1 && (best == NONE || size < least))
            best = x, least = size;
    }
    return best;
}

static bool dive(Propagator *propagator, Random *random, Solution *solution) {
    Store *const store = &propagator->store;
    const Network *const network = store->network;
    VEC(Choice) branch = {0};
    bool is_consistent = true;
    for (uint32_t failures = 0, x; failures < FAILURES;) {
        if (!is_consistent && branch.count == 0)
            break;
        if (!is_consistent) {
            const Choice last = branch.items[--branch.count];
            propagator_undo(propagator, last.mark);
            is_consistent = choice_refute(store, last) && propagate(propagator);
            failures++;
        } else if ((x = draw_open(store, random)) != NONE) {
            const Range range = store_range(store, x);
            const int64_t value = range.low + (int64_t)(random_next(random) % range_size(range) >>
                                                        random_below(random, 12));
            REQUIRE(
                VEC_PUSH(branch, choice_towards(store, x, domain_rank(network->domain[x], value))));
            is_consistent = choice_take(store, VEC_LAST(branch)) && propagate(propagator);
        } else {
            break;
        }
    }
    VEC_FREE(branch);
    if (!is_consistent || draw_open(store, random) != NONE)
        return false;
    for (uint32_t x = 0; x < network->variables; x++)
        solution->values[x] =
            domain_value(network->domain[x], solution->index[x] = store_index(store, x));
    return network_accepts(network, solution->index);
}

static void check_solutions(const Specimen *specimen) {
    Task *const task = specimen->task;
    Random random = random_seeded(specimen->seed);
    Solution solution = {.specimen = specimen, .recovered = task_recovered(task)};
    Propagator propagator;
    const uint32_t n = task->network->variables;
    REQUIRE(solution.recovered && POOL_ARRAY(&task->pool, solution.index, n) &&
            POOL_ARRAY(&task->pool, solution.values, n) &&
            POOL_ARRAY(&task->pool, solution.picks, n) &&
            propagator_init(&propagator, task->network, &task->arcs, &task->graphs, false));
    const Recovered *const recovered = solution.recovered;
    const uint32_t sizes[] = {[SOURCE_ROUTES] = recovered->routing.nodes,
                              [SOURCE_SHOP] = recovered->shop.operations,
                              [SOURCE_DEPOTS] = recovered->allocation.options,
                              [SOURCE_FAMILIES] = 1};
    checked.missed += !specimen->is_altered && sizes[specimen->source] == 0;
    const bool is_worth_it = recovered_any(recovered) && propagate(&propagator);
    const size_t root = propagator.store.trail.count;
    for (uint32_t i = 0; is_worth_it && i < DIVES; i++) {
        propagator_undo(&propagator, root);
        if (!dive(&propagator, &random, &solution))
            continue;
        if (recovered->routing.nodes > 0)
            check_routes(&solution);
        else if (recovered->shop.operations > 0)
            check_shop(&solution);
        else
            check_allocation(&solution);
    }
    propagator_free(&propagator);
}

/* Returns the seeds. */
static uint64_t check_source(Source source, uint64_t full) {
    const uint64_t seeds = seed_count(full);
    memset(&checked, 0, sizeof checked);
    for_each_specimen(source, seeds, check_solutions);
    assert_in_range(checked.missed, 0, seeds / 50);
    return seeds;
}

TEST(routes_are_found_in_each_spelling_and_hold_of_every_solution) {
    const uint64_t seeds = check_source(SOURCE_ROUTES, 600);
    assert_in_range(checked.routes, 3 * seeds, UINT64_MAX);
    assert_in_range(checked.passages, 10 * seeds, UINT64_MAX);
    assert_in_range(MIN(checked.bins, checked.partners), seeds, UINT64_MAX);
}

enum { DEPOTS = 5 };

static void expect_one_load(const Specimen *specimen) {
    const Routing *const routing = &task_recovered(specimen->task)->routing;
    uint32_t anchors = 0;
    for (uint32_t node = 0; node < routing->nodes; node++)
        anchors += routing->is_anchor[node];
    assert_int_equal(anchors, DEPOTS);
    assert_int_equal(routing->quantity_count, 1);
    assert_true(routing->quantities[0].passage[arc_between(routing, 1, 2)].lag > 0);
    checked.routes++;
}

TEST(routes_by_positions_have_their_load_and_their_depots_at_any_size) {
    checked.routes = 0;
    for (uint32_t size = 25; size <= 200; size *= 2) {
        Text text = {0};
        REQUIRE(
            routes_write(&(Spelled){.size = size, .width = DEPOTS, .spelling = POSITIONAL_SPELLING},
                         &text, NULL));
        for_each_task((Specimen){.text = text_string(&text)}, expect_one_load);
        text_free(&text);
    }
    assert_int_equal(checked.routes, 4);
}

enum { LEG = 7 };

static void expect_one_time(const Specimen *specimen) {
    const Routing *const routing = &task_recovered(specimen->task)->routing;
    assert_int_equal(routing->quantity_count, 1);
    assert_int_equal(routing->quantities[0].passage[arc_between(routing, 1, 2)].lag, LEG);
    checked.routes++;
}

/* As a modelling tool writes t[x[p]] + d[x[p]][x[p + 1]] <= t[x[p + 1]], a step at a time. */
TEST(times_that_positions_look_up_grow_along_the_arcs) {
    enum { STOPS = 12 };
    Text text = {0};
    text_format(
        &text,
        "<instance format='XCSP3' type='COP'><variables><array id='x' size='[%d]'>0..%d</array>"
        "<array id='t' size='[%d]'>0..500</array><array id='a' size='[%d][3]'>0..600</array>"
        "</variables><constraints><allDifferent>x[]</allDifferent>",
        STOPS, STOPS - 1, STOPS, STOPS - 1);
    for (int32_t p = 0; p + 1 < STOPS; p++) {
        text_format(&text,
                    "<element><list>t[]</list><index>x[%d]</index><condition>(le,450)</condition></"
                    "element>",
                    p);
        text_format(&text,
                    "<element><list>t[]</list><index>x[%d]</index><value>a[%d][0]</value></"
                    "element><element><matrix>",
                    p, p);
        for (int32_t cell = 0; cell < STOPS * STOPS; cell++)
            text_format(&text, "%s%d%s", cell % STOPS == 0 ? "(" : ",",
                        LEG - 3 + cell / STOPS + cell % STOPS,
                        cell % STOPS == STOPS - 1 ? ")" : "");
        text_format(&text, "</matrix><index>x[%d] x[%d]</index><value>a[%d][1]</value></element>",
                    p, p + 1, p);
        text_format(&text, "<intension>eq(add(a[%d][0],a[%d][1]),a[%d][2])</intension>", p, p, p);
        text_format(&text,
                    "<element><list>t[]</list><index>x[%d]</index><condition>(ge,a[%d][2])</"
                    "condition></element>",
                    p + 1, p);
    }
    text_add_string(
        &text,
        "</constraints><objectives><minimize type='sum'>a[][1]</minimize></objectives></instance>");
    checked.routes = 0;
    for_each_task((Specimen){.text = text_string(&text)}, expect_one_time);
    text_free(&text);
    assert_int_equal(checked.routes, 1);
}

TEST(shops_are_found_in_each_spelling_and_hold_of_every_solution) {
    const uint64_t seeds = check_source(SOURCE_SHOP, 240);
    assert_in_range(MIN(checked.precedences, checked.pairs), 20 * seeds, UINT64_MAX);
}

TEST(allocations_are_found_in_each_spelling_and_hold_of_every_solution) {
    const uint64_t seeds = check_source(SOURCE_DEPOTS, 600);
    assert_in_range(MIN(checked.prices, checked.rows), 3 * seeds, UINT64_MAX);
}

TEST(whatever_is_found_in_other_instances_holds_of_every_solution) {
    const uint64_t seeds = check_source(SOURCE_FAMILIES, 3600);
    assert_in_range(MIN(MIN(checked.routes, checked.loads), checked.prices), seeds / 4, UINT64_MAX);
}

RUN_TESTS(CASE(routes_are_found_in_each_spelling_and_hold_of_every_solution),
          CASE(routes_by_positions_have_their_load_and_their_depots_at_any_size),
          CASE(times_that_positions_look_up_grow_along_the_arcs),
          CASE(shops_are_found_in_each_spelling_and_hold_of_every_solution),
          CASE(allocations_are_found_in_each_spelling_and_hold_of_every_solution),
          CASE(whatever_is_found_in_other_instances_holds_of_every_solution))
