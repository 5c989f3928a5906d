/* Shortens the clause that conflict analysis has derived. It drops the literals that the others
 * imply, and then seeks one implication point for each earlier level. */
#ifndef LEARN_MINIMISE_H
#define LEARN_MINIMISE_H

#include "learn/analysis.h"

/* The marks must be as the derivation left them. The first literal stays in its place. */
void minimise_clause(Analysis *analysis);

#endif
