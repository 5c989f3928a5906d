/* The legs of a tour that the point uses, from which its cuts are found. The arrays belong to its
 * pool, in which a failure is left. */
#ifndef LP_SUPPORT_H
#define LP_SUPPORT_H

#include "lp/tours.h"

typedef struct UsedLeg {
    uint32_t end[2]; /* its tail and its head */
    Literal literal;
    double use;
} UsedLeg;

typedef struct Support {
    Lp *lp;
    const Tour *tour;
    UsedLeg *legs;
    uint32_t count;
    Buckets at;      /* each vertex: twice the number of a leg, plus one if that is its head */
    double *skipped; /* of each vertex */
    bool *is_inside; /* of each vertex: it is in the set at hand */
    Pool pool;
} Support;

/* Each adds cuts, and returns their number. */
uint32_t cut_sets(Support *support);
uint32_t cut_blossoms(Support *support);
uint32_t cut_late_paths(Support *support);

/* Adds to the row under construction the legs with both ends on that side of the set at hand. */
void add_legs_within(const Support *support, bool side, int64_t factor);

// NOLINTBEGIN(bugprone-macro-parentheses): `at_vertex` is being declared
#define FOR_EACH_USED_END(at_vertex, support, vertex)                                              \
    for (const uint32_t *at_vertex = bucket_items(&(support)->at, vertex);                         \
         (at_vertex) < bucket_items(&(support)->at, (vertex) + 1); (at_vertex)++)
// NOLINTEND(bugprone-macro-parentheses)

static inline const UsedLeg *used_leg(const Support *support, uint32_t end) {
    return &support->legs[end / 2];
}

static inline uint32_t far_end(const Support *support, uint32_t end) {
    return support->legs[end / 2].end[~end & 1];
}

#endif
