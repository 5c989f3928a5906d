/* Large optimisation instances of three everyday kinds. A seed gives the same bytes on every
 * machine. */
#ifndef GEN_COSTED_H
#define GEN_COSTED_H

#include "base/text.h"

typedef enum Problem {
    PROBLEM_JOB_SHOP,    /* `size` jobs each visit `width` machines; the makespan is minimised. */
    PROBLEM_COVER,       /* `size` items are each in `width` of `size` priced sets. */
    PROBLEM_PRICED_GRAPH /* `size` variables of `width` values have twice as many priced edges. */
} Problem;

typedef struct Order {
    Problem problem;
    uint32_t size, width;
    uint64_t seed;
} Order;

/* `emit` takes the text so far, and returns false to stop the writing. Returns false if it was
 * stopped, or if memory ran out, which fails the text. */
bool costed_write(const Order *order, Text *text, bool (*emit)(Text *text));

#endif
