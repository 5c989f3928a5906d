/* Multipliers for a program that is too large for the simplex, by the volume algorithm (Barahona
 * and Anbil, 2000). Each step puts every column at its cheaper end, and moves the multipliers by
 * what the average of those points misses. They are rough, but any multipliers give a bound. */
#ifndef LP_SUBGRADIENT_H
#define LP_SUBGRADIENT_H

#include "lp/working.h"

/* Writes one for each row, for the bounds that the columns have now. A failure is left in the
 * program. */
void find_multipliers(Lp *lp, Reals *multipliers);

#endif
