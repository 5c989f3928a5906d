/* Gives instances the answers that tables expect of them. The strings belong to the pool. */
#ifndef BENCH_EXPECT_EXPECT_H
#define BENCH_EXPECT_EXPECT_H

#include "bench/plan.h"

/* Exits if a table is unclear or has no rows. Warns of instances that no table covers, and of costs
 * that mean nothing. */
void expect_from_tables(Pool *pool, const Strings *paths, Entries *entries);

#endif
