/* Sets the solver up to write a proof as it searches: which steps may take part, and how the
 * variables of its network are named in the formula. */
#ifndef DIAGNOSE_PROVABLE_H
#define DIAGNOSE_PROVABLE_H

#include "proof/proof.h"
#include "search/settings.h"
#include "translate/load.h"

/* Whether an engine justifies all that it refutes, or refutes nothing. */
bool engine_can_prove(Technique engine);

/* The same for a pass, on a binary network. */
bool pass_can_prove(Pass pass);

/* Switches off the others, for the whole process, and then loads as instance_load does. An instance
 * that is no binary network is unsupported. */
bool provable_load(Instance *instance, const char *path, Keeps needed, Settings *settings,
                   Error *error);

/* Gives the instance's network a proof, and starts it. Returns false when memory runs out. */
bool provable_start(Instance *instance, FILE *stream);

/* Once the network is refuted, adds the empty clause. */
void provable_finish(const Instance *instance);

#endif
