#include "propagate/primitives/rules.h"

/* Clauses and sums have no rule, since they are too many to be woken one by one. The propagator
 * keeps them as clauses and rows. */
const Filtering filtering[] = {
    [PRIMITIVE_CLAUSE] = {.rules = {NULL}},
    [PRIMITIVE_LINEAR] = {.rules = {NULL}},
    [PRIMITIVE_DISEQUAL] = {.rules = {&disequal_rule}, .settles_last_variable = true},
    [PRIMITIVE_TABLE] = {.rules = {&table_rule, &tiny_table_rule}, .settles_last_variable = true},
    [PRIMITIVE_ALL_DIFFERENT] = {.rules = {&all_different_rule, &hall_interval_rule},
                                 .settles_last_variable = true,
                                 .forgets_fixed_views = true},
    [PRIMITIVE_DISTINCT_VECTORS] = {.rules = {&distinct_vectors_rule}},
    [PRIMITIVE_ELEMENT] = {.rules = {&element_values_rule, &element_bounds_rule}},
    [PRIMITIVE_MAXIMUM] = {.rules = {&maximum_rule}},
    [PRIMITIVE_PRODUCT] = {.rules = {&product_rule}},
    [PRIMITIVE_DISJUNCTIVE] = {.rules = {&edge_finding_rule}},
    [PRIMITIVE_CUMULATIVE] = {.rules = {&timetable_rule, &energy_rule}},
    [PRIMITIVE_CIRCUIT] = {.rules = {&subtour_rule, &connectivity_rule}},
    [PRIMITIVE_INVERSE] = {.rules = {&inverse_rule}},
};
ASSERT_EVERY_KIND(filtering);
