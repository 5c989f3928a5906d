/* The clause that is being derived from a conflict, and the marks on the atoms that take part. Its
 * owner calls analysis_free. */
#ifndef LEARN_ANALYSIS_H
#define LEARN_ANALYSIS_H

#include "base/heap.h"
#include "learn/activity.h"
#include "propagate/reasons.h"

enum { UNMARKED, SEEN, IMPLIED, NOT_IMPLIED };

typedef struct Analysis {
    Propagator *propagator;
    Activity *activity;
    const Audit *audit;

    /* The result, as clauses_learn wants it. If `assertion` is about a variable, the first literal
     * is to be that of this bound, which can be made only after the jump. */
    Literal *learned;
    uint32_t size, glue;
    uint32_t jump_level; /* at which it propagates */
    Fact assertion;

    uint32_t level; /* of the conflict */
    Explanation why;
    uint32_t capacity; /* in atoms */
    uint8_t *mark;
    int64_t *need; /* for the atom of an event: the most that any premise asked of it */
    uint32_t *marked;
    uint32_t marked_count;
    uint64_t *level_stamp; /* the latest conflict whose clause had a literal of each level */
    uint64_t stamp;
    uint32_t *strongest;  /* for each slot: its literal's place in the clause, if that has one */
    VEC(uint64_t) sorted; /* the clause's literals, from the latest */
    Heap open;            /* the atoms of one level that are still to be resolved */
    uint64_t kept_atoms;
    uint64_t minimised, shrunk; /* the literals that each step has saved */
} Analysis;

/* Both return false when memory runs out. */
bool analysis_init(Analysis *analysis, Propagator *propagator, Activity *activity,
                   const Audit *audit);
bool analysis_reserve(Analysis *analysis, uint32_t atoms);

void analysis_free(Analysis *analysis);

static inline Origin origin_of(const Analysis *analysis, uint32_t atom) {
    return analysis->propagator->clauses.origin[atom];
}

/* The event that an atom stands for, or NULL. */
static inline const Event *event_of(const Analysis *analysis, uint32_t atom) {
    const Meaning *const meaning = &analysis->propagator->atoms.meaning.items[atom];
    return meaning->kind == ATOM_EVENT
               ? &analysis->propagator->channel.events.items[meaning->number]
               : NULL;
}

static inline void set_mark(Analysis *analysis, uint32_t atom, uint8_t mark) {
    analysis->mark[atom] = mark;
    analysis->marked[analysis->marked_count++] = atom;
}

#endif
