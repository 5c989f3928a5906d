#include "setup.h"

#include "base/bits.h"

static void lower(uint32_t *parameter, uint64_t most) {
    *parameter = (uint32_t)MIN(*parameter, most);
}

static void lower_sizes(uint64_t threshold) {
    uint32_t *const sizes[] = {
        &parameters.small_domain,    &parameters.narrow_domain,    &parameters.listed_domain,
        &parameters.shared_domain,   &parameters.valuewise_domain, &parameters.named_values,
        &parameters.clausal_channel, &parameters.unary_table,      &parameters.tabulated_domain,
        &parameters.tangled_domain,  &parameters.sieved_domain,    &parameters.ordered_tasks};
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        lower(sizes[i], threshold);
    parameters.conditional_items = 3;
    lower(&parameters.element_values, 2 * threshold);
    lower(&parameters.two_tests_domain, threshold / 2);
    lower(&parameters.creeping_width, 2 * threshold);
    lower(&parameters.runaway_width, 4 * threshold);
    lower(&parameters.table_column, 2 * threshold);
    lower(&parameters.clausal_places, 8 * threshold);
    lower(&parameters.enumerated_per_item, threshold / 4);
    lower(&parameters.subset_blow_up, threshold / 8);
    lower(&parameters.subset_transitions, 4 * threshold);
    if (threshold < parameters.diagram_tuples) {
        parameters.diagram_tuples = (uint32_t)threshold;
        parameters.diagram_cells_per_branch = 0.01;
    }
    pass_switch(PASS_MATRICES, false);
    pass_switch(PASS_JOIN_TREES, false);
}

static void hasten_turns(void) {
    parameters.shortest_turn = parameters.count_turn = parameters.trial_work = 100;
    parameters.first_component_turn = 1000;
    parameters.setup_delay = parameters.share_boost = 0;
    parameters.share_prior_ratio = parameters.share_floor = 1;
    parameters.optimal_least_work = 0;

    parameters.solo_work = parameters.threaded_count_variables = parameters.trial_refutations = 0;
}

/* The seed decides whether few or no tables and allDifferents become clauses. */
static void hasten_learners(uint32_t seed) {
    parameters.mode_conflicts = parameters.reduction_conflicts = 5;
    parameters.reduction_growth = 0.5;
    parameters.staircase_values = parameters.staircase_conflicts = 0;
    parameters.encoded_literals = 200 * (seed % 3);
    parameters.tuples_per_value = seed % 4 < 2 ? 0 : parameters.tuples_per_value;
    parameters.shared_turn_per_atom = 0;
    if (seed % 2 == 1)
        parameters.large_task_size = 0;
}

static void hasten_engines(uint32_t seed) {
    parameters.cycle_pushes = parameters.creep_pushes = 2;
    parameters.creep_pushes_per_variable = 0;
    parameters.mac_restart_conflicts = 1;
    parameters.probe_conflicts = 2;
    parameters.symmetric_work = 1000;
    parameters.lp_dive_conflicts = parameters.lp_tree_conflicts = parameters.rins_conflicts = 1;
    parameters.lp_runs_per_growth = 1;
    parameters.few_columns = parameters.slow_simplex_work = parameters.idle_cut_entries = 0;
    parameters.first_row_columns = parameters.row_idle_solves = parameters.row_clearing_solves = 1;
    parameters.simplex_steps = 2;
    parameters.lp_dive_part = 100;
    parameters.subgradient_steps = 30;
    parameters.rins_period = 1;
    parameters.rins_spare = 1;
    parameters.neighbourhood_work = 100000;
    parameters.neighbourhood_size = (1 + seed % 7) / 8.0;
    parameters.budget_terms = 3;
    parameters.heavy_ratio = 2;
    parameters.hub_ratio = 1;
    parameters.hub_parts = 2;
    parameters.hub_sample_work = 50000;
    parameters.kick_excursion = 3;
}

Settings setup_apply(Setup setup, Tally *tally) {
    parameters = setup.parameters ? *setup.parameters : default_parameters;
    for (Pass pass = 0; pass < PASS_COUNT; pass++)
        pass_switch(pass, !setup.without || *setup.without != pass);
    if (setup.threshold > 0)
        lower_sizes(setup.threshold);
    if (setup.lean)
        parameters.matrix_allowance = 0;
    if (setup.impatient) {
        hasten_turns();
        hasten_learners(setup.seed);
        hasten_engines(setup.seed);
    }
    if (setup.is_unaided)
        parameters.mac_delay = PARAMETER_MOST(mac_delay);
    return (Settings){.seed = setup.seed,
                      .threads = MAX(setup.threads, 1),
                      .vector_path = setup.vector_path,
                      .lexical_values = setup.lexical_values,
                      .disabled = setup.disabled,
                      .cache_bytes = setup.cache_bytes ? setup.cache_bytes : DEFAULT_CACHE_BYTES,
                      .audit = setup.audit,
                      .tally = tally};
}
