/* The decisions of a learner: on which atom, and which way. */
#ifndef LEARN_BRANCH_H
#define LEARN_BRANCH_H

#include "learn/learner.h"

/* At a fixpoint: finds a solution if the cutset is assigned, and else makes a decision. */
bool learner_advance(Learner *learner, Index *assignment);

#endif
