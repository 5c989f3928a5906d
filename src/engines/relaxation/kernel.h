/* A neighbourhood that follows the point (Danna, Rothberg and Le Pape, 2005). The literals on which
 * the root's point and the best solution agree are held, except for those of the least reduced
 * costs. They are held by decisions, so all that is learned meanwhile stays true. A zeroed Kernel
 * holds nothing; its owner calls kernel_free. */
#ifndef ENGINES_RELAXATION_KERNEL_H
#define ENGINES_RELAXATION_KERNEL_H

#include "lp/proof.h"

typedef struct Kernel {
    Indices held; /* The literal of the greatest reduced cost comes first. */
    double spare; /* So many of the agreeing literals are left open. */
} Kernel;

/* At the root, where the point is optimal, `proofs` has its sum, and there is a solution. */
void kernel_draw(Kernel *kernel, Lp *lp, const Proofs *proofs);

/* The next literal to decide: NONE if all hold, and LITERAL_FALSE if one is refuted. */
Literal kernel_next(const Kernel *kernel, Lp *lp);

/* Lets go. The next one is larger if this one was refuted, and else smaller. */
void kernel_release(Kernel *kernel, bool was_refuted);

void kernel_free(Kernel *kernel);

#endif
