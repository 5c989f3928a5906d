/* Disjoint sets (union-find), in an array that the caller owns. In a zeroed array each element is
 * alone; otherwise an entry is the element's parent plus one. */
#ifndef GRAPH_SETS_H
#define GRAPH_SETS_H

#include <stdbool.h>
#include <stdint.h>

static inline uint32_t sets_find(uint32_t *sets, uint32_t v) {
    while (sets[v] != 0) {
        const uint32_t parent = sets[v] - 1;
        if (sets[parent] != 0)
            sets[v] = sets[parent];
        v = sets[v] - 1;
    }
    return v;
}

/* Joins two sets, and tells whether they were apart. */
static inline bool sets_join(uint32_t *sets, uint32_t u, uint32_t v) {
    u = sets_find(sets, u);
    v = sets_find(sets, v);
    if (u != v)
        sets[u < v ? v : u] = (u < v ? u : v) + 1;
    return u != v;
}

#endif
