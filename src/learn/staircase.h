/* Recognises staircase relations, which say "y is well below x, or well above it", such as
 * orderings, least distances and tasks that must not overlap. Each value of x forbids one interval
 * of y, and the intervals climb with x. Clauses on bounds say that in linear size, and what is
 * learned from them holds for whole ranges of values. */
#ifndef LEARN_STAIRCASE_H
#define LEARN_STAIRCASE_H

#include "propagate/logic/atoms.h"

/* The ranks of the target's live values that one value of the source forbids. */
typedef struct ForbiddenRun {
    uint32_t begin, end;
} ForbiddenRun;

/* Finds the forbidden run of each live value of the arc's source, or returns false. */
bool staircase_find(const Network *network, uint32_t arc, ForbiddenRun *runs, Word *scratch);

void staircase_encode(Atoms *atoms, uint32_t arc, const ForbiddenRun *runs);

#endif
