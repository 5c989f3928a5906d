/* RINS: a neighbourhood that follows the point (Danna, Rothberg and Le Pape, 2005). The literals on
 * which the root's point and the best solution agree are held, except for those of the least
 * reduced costs. They are held by decisions, so all that is learned meanwhile stays true. A zeroed
 * Rins holds nothing; its owner calls rins_free. */
#ifndef ENGINES_RELAXATION_RINS_H
#define ENGINES_RELAXATION_RINS_H

#include "lp/aggregation.h"

typedef struct Rins {
    Indices held; /* The literal of the greatest reduced cost comes first. */
    double spare; /* So many of the agreeing literals are left open. */
} Rins;

/* At the root, where the point is optimal, `aggregations` has its sum, and there is a solution. */
void rins_draw(Rins *rins, Lp *lp, const Aggregations *aggregations);

/* The next literal to decide: NONE if all hold, and LITERAL_FALSE if one is refuted. */
Literal rins_next(const Rins *rins, Lp *lp);

/* Lets go. The next one is larger if this one was refuted, and else smaller. */
void rins_release(Rins *rins, bool was_refuted);

void rins_free(Rins *rins);

#endif
