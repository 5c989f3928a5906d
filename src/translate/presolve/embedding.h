/* Recognises subgraph isomorphism among the edges of a network, and adds what follows from it, as
 * the Glasgow solver does (McCreesh and Prosser, 2015).
 *
 * The members of an allDifferent are the vertices of a pattern, and their values those of a target.
 * Edges with one sparse relation are the pattern's, and that relation is the target's. Distinct
 * neighbours have distinct images, so a vertex needs an image of no smaller degree, and two
 * vertices need images with no fewer neighbours in common. */
#ifndef TRANSLATE_PRESOLVE_EMBEDDING_H
#define TRANSLATE_PRESOLVE_EMBEDDING_H

#include "model/network.h"
#include "model/relation_maker.h"

/* For a simplified network. It gains no parallel edges, and loses no cycle. Returns false when
 * memory runs out. */
bool strengthen_embedding(Network *network, RelationMaker *maker);

#endif
