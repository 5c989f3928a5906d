/* Derives from a conflict the clause of its first unique implication point. */
#ifndef LEARN_ANALYSE_H
#define LEARN_ANALYSE_H

#include "learn/analysis.h"

/* Bumps the atoms that take part. Returns false if the conflict rests on no decision. */
bool analyse_conflict(Analysis *analysis);

/* Lists the levels, from the latest, whose decisions make a literal false, or with NONE cause the
 * conflict. The literal must be no event's. */
void analyse_failure(Analysis *analysis, Literal literal, Indices *levels);

#endif
