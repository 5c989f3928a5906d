/* Knows an instance again after it was moved or renamed, so that it keeps its results. */
#ifndef BENCH_MOVES_H
#define BENCH_MOVES_H

#include "bench/plan.h"

/* Gives each of the wanted instances its `content`. Where one that is new to the plan is an
 * instance that has left its place there, that entry and its runs move to it. The caller saves the
 * plan; until then, another call completes the same moves. */
void moves_follow(Plan *plan, Entries *wanted);

#endif
