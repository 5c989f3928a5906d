/* What a learner gives to the other searches of its task, and takes from them. */
#ifndef LEARN_TRADE_H
#define LEARN_TRADE_H

#include "learn/learner.h"

/* Posts the clause that the analysis has just left, if it is short and other threads can use it. */
void trade_learned_clause(Learner *learner);

bool trade_has_news(const Learner *learner);

/* These two are for the root. The first takes in what others have posted, and the second trades
 * refuted values. */
void trade_clauses(Learner *learner);
void trade_values(Learner *learner);

#endif
