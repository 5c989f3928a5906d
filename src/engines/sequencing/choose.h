/* Chooses the search that suits a structure. */
#ifndef ENGINES_SEQUENCING_CHOOSE_H
#define ENGINES_SEQUENCING_CHOOSE_H

#include "engines/sequencing/annealer.h"

/* NULL if nothing was recovered. */
const Sequencer *sequencer_for(const Recovered *recovered);

#endif
