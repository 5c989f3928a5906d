/* Shortens learned clauses by denying their literals one by one, and seeing how few of those
 * propagation refutes (Luo, Li, Xiao, Manya and Lu, 2017). Filters take part, as in search. */
#ifndef LEARN_VIVIFY_H
#define LEARN_VIVIFY_H

#include "learn/learner.h"

/* For the root, at a fixpoint, where it also ends. It takes about that much work, and leaves the
 * phases and the activities as they were. The next reduction drops the clauses that it replaces. */
void vivify(Learner *learner, uint64_t work);

#endif
