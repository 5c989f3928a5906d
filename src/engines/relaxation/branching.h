/* Decisions that cut the point off. A zeroed Branching is ready; its owner calls branching_free. */
#ifndef ENGINES_RELAXATION_BRANCHING_H
#define ENGINES_RELAXATION_BRANCHING_H

#include "lp/tours.h"
#include "lp/working.h"

/* What moving a column down and up has cost, for each unit (Benichou et al., 1971). */
typedef struct PseudoCost {
    double total[2], trials[2];
} PseudoCost;

typedef struct Branching {
    VEC(PseudoCost) of_column;
    PseudoCost of_all;
    /* The latest decision is kept until its cost is known, and its distance is 0 after that. */
    uint32_t column;
    bool is_up;
    double distance, cost_before;
} Branching;

/* Returns NONE if the point is whole. A dive takes the column that is nearest to being rounded up,
 * to reach a solution; otherwise the column is one that should raise the bound on both sides. */
Literal branching_choose(Branching *branching, Working *working, bool dives);

/* To be called when the program has been solved again, before any other change of level. */
void branching_observe(Branching *branching, double cost);

bool point_is_whole(const Lp *lp);

/* Writes the index that the point gives each variable, where it gives one. */
void point_to_indices(const Lp *lp, Index *indices);

/* Replaces a list by the literals of the columns that are above a half. */
void list_taken_values(Lp *lp, Indices *taken);

void branching_free(Branching *branching);

/* An open leg that the point takes, or NONE. Legs have no indices to steer by. */
Literal next_taken_leg(const Lp *lp, const Tours *tours);

#endif
