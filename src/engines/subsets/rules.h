/* What the paths from one anchor through the recovered routes must keep to, and what they cost. The
 * arrays belong to a pool. */
#ifndef ENGINES_SUBSETS_RULES_H
#define ENGINES_SUBSETS_RULES_H

#include "base/heap.h"
#include "recover/routing.h"

/* A quantity that is above the limit can no longer get to the node. */
typedef struct Deadline {
    int64_t limit;
    uint32_t node;
} Deadline;

typedef struct PathQuantity {
    const Passage *passage;
    Deadline *deadlines; /* by their limits */
    uint32_t deadline_count;
} PathQuantity;

typedef struct PathRules {
    const Routing *routing;
    uint32_t home, words;
    /* The cheapest successors for all cost `floor`. These are what each arc adds to that, so none
     * is negative. */
    int64_t floor, *excess;
    Word *mandatory;
    Word *before; /* for each node: those that must have been visited */
    PathQuantity *quantities;
    uint32_t quantity_count;
    uint64_t work;
} PathRules;

/* The costs of the arcs must be within LARGEST_LAG. Returns false when memory runs out. */
bool path_rules_init(PathRules *rules, Pool *pool, const Routing *routing);

/* Writes the cost and the quantities of a path after one more arc, unless it cannot take that. */
bool path_extend(const PathRules *rules, const int64_t *amounts, uint32_t tail, uint32_t head,
                 int64_t *extended);

/* Whether a path is too late for a node that it has yet to visit. */
bool path_is_stranded(const PathRules *rules, const Word *visited, const int64_t *amounts);

#endif
