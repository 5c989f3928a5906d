/* The filters of the primitives, each in the file of its primitive or its technique. */
#ifndef PROPAGATE_PRIMITIVES_RULES_H
#define PROPAGATE_PRIMITIVES_RULES_H

#include "propagate/rule.h"

extern const Rule disequal_rule;
extern const Rule distinct_vectors_rule;
extern const Rule table_rule, tiny_table_rule;
extern const Rule all_different_rule, hall_interval_rule;
extern const Rule element_values_rule, element_bounds_rule;
extern const Rule maximum_rule;
extern const Rule product_rule;
extern const Rule edge_finding_rule;
extern const Rule timetable_rule, energy_rule;
extern const Rule inverse_rule;
extern const Rule subtour_rule, connectivity_rule;

#endif
