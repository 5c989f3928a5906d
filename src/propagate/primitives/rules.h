/* How each kind of primitive is propagated. A filter is in the file of its primitive or its
 * technique. */
#ifndef PROPAGATE_PRIMITIVES_RULES_H
#define PROPAGATE_PRIMITIVES_RULES_H

#include "propagate/rule.h"

enum { MOST_RULES = 2 };

typedef struct Filtering {
    const Rule *rules[MOST_RULES]; /* The rest are NULL. */
    /* Once a listed variable is the only open one, all the values that it has left will do. */
    bool settles_last_variable;
    /* Where all its variables are listed, the fixed ones no longer bear on the others. */
    bool forgets_fixed_views;
} Filtering;

/* It has a row for each kind. */
extern const Filtering filtering[];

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
