/* The decisions of a learner: on which atom, and which way. */
#ifndef SEARCH_LEARN_BRANCH_H
#define SEARCH_LEARN_BRANCH_H

#include "search/learn/learner.h"

/* At a fixpoint: finds a solution if the cutset is assigned, and else makes a decision. */
bool learner_advance(Learner *learner, Index *assignment);

#endif
