/* The Theta-Lambda tree of Vilim (2004, 2009). Its leaves are tasks in the order of their earliest
 * starts. The envelope of a set is the most, over its tasks, of
 *
 *     capacity * earliest start + the energy of those in the set that start no earlier,
 *
 * so the set overloads the resource if that passes capacity * deadline. A task is in the set, out
 * of it, or optional. The tree belongs to a pool. */
#ifndef PROPAGATE_PRIMITIVES_ENVELOPES_H
#define PROPAGATE_PRIMITIVES_ENVELOPES_H

#include "model/fact.h"
#include "propagate/primitives/spans.h"

typedef struct Envelope {
    int64_t energy, envelope;
    int64_t most_energy, most_envelope; /* with the best one of the optional tasks added */
} Envelope;

typedef struct Envelopes {
    Spans *spans;   /* The caller fills `by_low` with the window of each task. */
    uint32_t *leaf; /* the node of each task */
    Envelope *node; /* The root is node 1, and the leaves begin at `width`. */
    uint32_t width;
} Envelopes;

/* NULL when memory runs out. */
Envelopes *envelopes_new(Pool *pool, uint32_t tasks);

/* Sorts the spans, and puts every task in the set. No sum may pass MAX_MAGNITUDE in magnitude. */
void envelopes_fill(Envelopes *tree, int64_t capacity, const int64_t *energy);

void envelopes_make_optional(Envelopes *tree, uint32_t task);
void envelopes_remove(Envelopes *tree, uint32_t task);

/* The optional task that gives the root its `most_envelope`, which must exceed its `envelope`. */
uint32_t envelopes_culprit(const Envelopes *tree);

static inline const Envelope *envelopes_root(const Envelopes *tree) {
    return &tree->node[1];
}

/* The work of filling the tree and taking each task out again. */
static inline uint64_t envelopes_work(const Envelopes *tree) {
    return (uint64_t)tree->spans->count * (10 + 8 * word_last(tree->width));
}

#endif
