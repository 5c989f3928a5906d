/* Where all the literals that fill a capacity imply one with a cost, such as that their depot is
 * open, the capacity is there only as far as that *gate* is true. */
#ifndef LP_GATES_H
#define LP_GATES_H

#include "lp/lp.h"

/* Like lp_end_at_most, but it multiplies the capacity by the gate of the row, if it has one. */
bool lp_end_gated(Lp *lp, int64_t most);

#endif
