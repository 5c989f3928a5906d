/* What a learner takes from the other searches of its task, and the values that it gives them. */
#ifndef LEARN_TRADE_H
#define LEARN_TRADE_H

#include "learn/learner.h"

bool trade_has_news(const Learner *learner);

/* These two are for the root. The first takes in what others have posted, and the second trades
 * refuted values. */
void trade_clauses(Learner *learner);
void trade_values(Learner *learner);

#endif
