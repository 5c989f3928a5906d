/* What a learner takes from the other searches of its task, and the values that it gives them. */
#ifndef LEARN_TRADE_H
#define LEARN_TRADE_H

#include "learn/learner.h"

bool trade_has_news(const Learner *learner);

/* For the root: takes in the clauses that others have posted. */
void trade_clauses(Learner *learner);

/* For the root: gives and takes refuted values. */
void trade_values(Learner *learner);

#endif
