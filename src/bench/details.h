/* The `d` and `c` lines of an output that a result keeps. The strings belong to the pool. */
#ifndef BENCH_DETAILS_H
#define BENCH_DETAILS_H

#include "bench/common.h"

/* Each string is empty if the solver did not say. */
typedef struct Details {
    const char *found;      /* the digits of the last `d FOUND SOLUTIONS` */
    const char *dual_bound; /* the word after the last `d DUAL BOUND` */
    const char *split;      /* the word after `d SPLIT` */
    const char *part;       /* the word after `d PART` */
    const char *stopped;    /* the reason after `c stopped:` */
    bool incomplete;        /* there was a `d INCOMPLETE EXPLORATION` */
} Details;

/* Reads a stream to its end. */
Details details_read(Pool *pool, FILE *stream);

#endif
