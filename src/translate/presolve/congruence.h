/* A wide variable with a known remainder becomes step * q + first, for a new variable q. So several
 * remainders combine as in the Chinese remainder theorem, and a sum sees the common divisor. */
#ifndef TRANSLATE_PRESOLVE_CONGRUENCE_H
#define TRANSLATE_PRESOLVE_CONGRUENCE_H

#include "translate/draft/draft.h"

/* Uses mod(view, modulus) = remainder, for a modulus above 0. The caller still states it. */
void use_congruence(Draft *draft, View view, int64_t modulus, int64_t remainder);

#endif
