/* Tells a random network from a modeller's, which repeats a few relations or has ones with a
 * pattern. The two kinds suit different engines. */
#ifndef SEARCH_REGULARITY_H
#define SEARCH_REGULARITY_H

#include "model/network.h"

/* Judges by a sample of the edges. Returns false when memory runs out. */
bool judge_regularity(const Network *network, bool *irregular);

#endif
