/* Families of seeded instances, each small enough for brute force, that reach one technique. */
#ifndef TESTS_FAMILIES_H
#define TESTS_FAMILIES_H

#include "base/bits.h"
#include "base/random.h"
#include "forms.h"

/* Adds an instance to an empty sample. */
typedef void Writer(Sample *sample, Random *random);

/* families/patterns.c */
Writer write_embedding, write_bijections, write_priced_embedding, write_priced_bijections,
    write_crowded_bijections, write_colouring, write_fewest_colours, write_parities, write_halves,
    write_flows_modulo_2, write_flows_modulo_3, write_spacings, write_pigeons, write_knapsacks,
    write_defined_cost, write_pointers, write_wide_element, write_tour, write_hamiltonian,
    write_scenarios, write_classes, write_schedule, write_assignment, write_chase, write_path;

/* families/reasoning.c */
Writer write_remainders, write_ties, write_packing, write_value_precedence, write_forbidden_pairs,
    write_positions, write_pair_costs, write_crowded_tasks, write_rows_of_boxes;

/* families/relaxed.c */
Writer write_scaled_knapsacks, write_tasks, write_priced_tour, write_charges, write_medians,
    write_lots;

/* families/budgets.c */
Writer write_budgets, write_priced_budgets;

/* families/bounded.c; the last four are too large for brute force */
Writer write_small_routes, write_late_path, write_prism, write_small_setups,
    write_small_optional_tasks, write_gated_bins, write_small_layout, write_conditions;
Writer write_routes, write_setups, write_optional_tasks, write_layout;

#endif
