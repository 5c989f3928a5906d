/* Derives from a conflict the clause of its first unique implication point, and minimises it. Its
 * owner calls analysis_free. */
#ifndef LEARN_ANALYSE_H
#define LEARN_ANALYSE_H

#include "learn/activity.h"
#include "propagate/reasons.h"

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
    uint32_t *strongest; /* for each slot: its literal's place in the clause, if that has one */
    uint64_t kept_atoms;
} Analysis;

/* Both return false when memory runs out. */
bool analysis_init(Analysis *analysis, Propagator *propagator, Activity *activity,
                   const Audit *audit);
bool analysis_reserve(Analysis *analysis, uint32_t atoms);

void analysis_free(Analysis *analysis);

/* Bumps the atoms that take part. Returns false if the conflict rests on no decision. */
bool analyse_conflict(Analysis *analysis);

/* Lists the levels, from the latest, whose decisions make a literal false. It must be
 * no event's. */
void analyse_failure(Analysis *analysis, Literal literal, Indices *levels);

#endif
