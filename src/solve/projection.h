/* Solutions that agree on some of the variables, taken as one. */
#ifndef SOLVE_PROJECTION_H
#define SOLVE_PROJECTION_H

#include "solve/components.h"

/* Each has an entry for every variable. One that is neither kept nor hidden is a function of those
 * that are. */
typedef struct Projection {
    bool *kept, *hidden;
} Projection;

/* The components without the variables that are not kept and hang off the others in trees: arc
 * consistency shows that any values of the others extend to those. What followed from a hidden
 * variable may no longer, so `rest` hides it. Both borrow from the arguments, and the caller frees
 * `trimmed`. Returns false when memory runs out. */
bool projection_trim(Components *trimmed, Projection *rest, const Components *all,
                     const Projection *projection);

bool component_has_marked(const Components *components, uint32_t number, const bool *marked);

#endif
