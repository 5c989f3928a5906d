#include "solving.h"

#include "solve/count.h"
#include "solve/decide.h"
#include "solve/enumerate.h"
#include "solve/optimal.h"
#include "solve/part.h"
#include "support.h"
#include "translate/draft/draft.h"

Tally solving_tally;

static uint64_t forgotten[PASS_COUNT];

uint64_t counted(Pass pass) {
    return pass_total(pass) - forgotten[pass];
}

void forget_counts(void) {
    memset(&solving_tally, 0, sizeof solving_tally);
    for (Pass pass = 0; pass < PASS_COUNT; pass++)
        forgotten[pass] = pass_total(pass);
}

uint64_t portion(uint64_t full) {
    return getenv("TREETRACKER_LONG") ? full : (full + 2) / 3;
}

uint64_t seed_count(uint64_t full) {
    const char *const text = getenv("TREETRACKER_SEEDS");
    return text ? strtoull(text, NULL, 10) : portion(full);
}

int64_t solving_objective(const Solving *solving) {
    const int64_t cost = network_cost(&solving->instance.network, solving->assignment);
    return solving->instance.maximises ? -cost : cost;
}

/* Other threads come here too, where cmocka cannot be called. */
void solving_check(Solving *solving, const Index *assignment) {
    const Instance *const instance = &solving->instance;
    const Network *const network = &instance->network;
    Error error = {0};
    int64_t cost = 0;
    bool valid = false;
    for (uint32_t x = 0; x < network->variables; x++)
        solving->of_variables[x] = domain_value(network->domain[x], assignment[x]);
    instance_cell_values(instance, solving->of_variables, solving->of_cells);
    solving->invalid += !verify_solution(&solving->verifier, &instance->tape, solving->of_cells,
                                         &valid, &cost, &error) ||
                        !verify_pairs(&solving->verifier, &instance->variables, &instance->pairs,
                                      solving->of_cells, &valid, &error) ||
                        !valid || !network_accepts(network, assignment) ||
                        (network->objective.kind != OBJECTIVE_NONE &&
                         (instance->maximises ? -cost : cost) != network_cost(network, assignment));
}

static void take_improvement(void *context, const Index *assignment, int64_t cost) {
    Solving *const solving = context;
    solving_check(solving, assignment);
    solving->out_of_order |=
        cost >= solving->best || cost != network_cost(solving->network, assignment);
    solving->best = cost;
}

static void take_bound(void *context, int64_t bound) {
    Solving *const solving = context;
    solving->out_of_order |= bound < solving->bound;
    solving->bound = bound;
}

bool solving_open(Solving *solving, const char *path, LoadOptions options, Setup setup) {
    Error error = {0};
    *solving = (Solving){.settings = setup_apply(setup, &solving_tally),
                         .costs = {take_improvement, take_bound, solving}};
    solving->settings.costs = &solving->costs;
    solving->network = &solving->instance.network;
    if (!instance_load(&solving->instance, path, options, &error)) {
        if (error.kind != ERROR_UNSUPPORTED)
            fail_msg("%s", error.message);
        return false;
    }
    const size_t variables = (size_t)solving->network->variables + 1;
    REQUIRE(structure_find(&solving->structure, &solving->pool, solving->network, true) &&
            POOL_ARRAY(&solving->pool, solving->assignment, variables) &&
            POOL_ARRAY(&solving->pool, solving->of_variables, variables) &&
            POOL_ARRAY(&solving->pool, solving->of_cells, variables));
    return true;
}

void solving_close(Solving *solving) {
    intern_free(&solving->listed);
    verifier_free(&solving->verifier);
    network_free(&solving->part);
    instance_free(&solving->instance);
    pool_release(&solving->pool);
}

void solving_restrict(Solving *solving, uint32_t part, uint32_t parts) {
    REQUIRE(part_build(&solving->part, solving->network, &solving->structure, part, parts,
                       &(uint64_t){0}) &&
            structure_find(&solving->structure, &solving->pool, &solving->part, true));
    solving->network = &solving->part;
}

Outcome solving_decide(Solving *solving) {
    solving->best = COST_INFINITE;
    solving->bound = INT64_MIN;
    solving->work = UINT64_MAX;
    const Outcome outcome =
        decide_within_work(solving->network, &solving->structure, &solving->settings,
                           &solving->work, solving->assignment);
    if (outcome == OUTCOME_SATISFIABLE)
        solving_check(solving, solving->assignment);
    return outcome;
}

static bool fix_variable(Network *network, View view, int64_t value) {
    Fact fact = view_equals(view, value);
    if (fact.variable == NONE || network->domain[fact.variable]->others)
        return !fact_is_false(fact);
    return network_add_primitive(network, (Primitive){PRIMITIVE_CLAUSE, .fact_count = 1,
                                                      .facts = &fact, .guard = FACT_TRUE});
}

/* The added variables follow from the cells, by propagation alone or nearly so. */
bool solving_attach_witness(Solving *solving, const int64_t *cells) {
    const Instance *const instance = &solving->instance;
    static Tally aside;
    Network fixed;
    Structure structure;
    Settings settings = {.threads = 1, .disabled = ONLY(TECHNIQUE_MAC), .tally = &aside};
    Index *const witness = pool_alloc(&solving->pool, instance->network.variables, sizeof *witness);
    bool ok = network_borrow(&fixed, &instance->network, 0) && witness;
    fixed.objective = (Objective){0};
    for (uint32_t x = 0; ok && x < instance->variables.domain.count; x++)
        ok = instance_is_hole(instance, x) || instance_follows_cost(instance, x) ||
             (instance->view ? fix_variable(&fixed, instance->view[x],
                                            value_to_network(&instance->variables, cells[x]))
                             : fix_variable(&fixed, view_of(x), cells[instance_cell(instance, x)]));
    ok = ok && structure_find(&structure, &fixed.pool, &fixed, true) &&
         decide_network(&fixed, &structure, &settings, witness) == OUTCOME_SATISFIABLE;
    network_free(&fixed);
    solving->instance.network.witness = witness;
    return ok;
}

static bool take_solution(void *context, const Index *assignment) {
    Solving *const solving = context;
    const Network *const network = &solving->instance.network;
    uint64_t weight = 1;
    solving_check(solving, assignment);
    for (uint32_t x = 0; x < network->variables; x++)
        weight *= network->domain[x]->others
                      ? domain_weight(network->domain[x], (uint32_t)assignment[x])
                      : 1;
    const size_t known = solving->listed.entries.count;
    solving->invalid += intern(&solving->listed, solving->of_cells,
                               solving->instance.variables.domain.count * sizeof(int64_t)) != known;
    solving->listings += weight;
    return true;
}

static void ignore_bound(void *context, const mpz_t bound) {
    (void)context, (void)bound;
}

static uint64_t count_satisfiable(Solving *solving, const Network *network,
                                  const Structure *structure, bool by_listing) {
    Components components;
    mpz_t count;
    mpz_init(count);
    REQUIRE(components_find(&components, network, structure) == OUTCOME_UNKNOWN);
    if (by_listing) {
        intern_free(&solving->listed);
        solving->listings = 0;
        (void)take_solution(solving, solving->assignment);
        REQUIRE(enumerate_others(&components, &solving->settings, NULL, solving->assignment,
                                 &(SolutionListener){take_solution, solving}) ==
                OUTCOME_SATISFIABLE);
    } else {
        REQUIRE(count_components(&components, NULL, &solving->settings,
                                 &(BoundListener){ignore_bound, NULL}, count));
    }
    const uint64_t result = by_listing ? solving->listings : mpz_get_ui(count);
    mpz_clear(count);
    components_free(&components);
    return result;
}

uint64_t solving_count(Solving *solving, bool by_listing) {
    const Network *const network = solving->network;
    if (solving_decide(solving) != OUTCOME_SATISFIABLE)
        return 0;
    if (network->objective.kind == OBJECTIVE_NONE)
        return count_satisfiable(solving, network, &solving->structure, by_listing);
    Network optimal;
    Structure structure;
    REQUIRE(
        optimal_build(&optimal, network, network_cost(network, solving->assignment)) &&
        optimal_narrow(&optimal, network, &solving->settings, solving->assignment, solving->work) &&
        structure_find(&structure, &optimal.pool, &optimal, true));
    const uint64_t count = count_satisfiable(solving, &optimal, &structure, by_listing);
    network_free(&optimal);
    return count;
}
