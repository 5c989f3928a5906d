/* The steps that rewrite a finished network, whichever translation has made it. Each is a pass. */
#ifndef TRANSLATE_PRESOLVE_NETWORK_STEPS_H
#define TRANSLATE_PRESOLVE_NETWORK_STEPS_H

#include "model/relation_maker.h"
#include "translate/draft/options.h"
#include "translate/instance.h"

/* The network must be simplified, and stays so. Returns false when memory runs out. */
bool presolve_network(Instance *instance, RelationMaker *maker, LoadOptions options);

#endif
