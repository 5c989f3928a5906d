/* The searches, one for each kind of structure. */
#ifndef ENGINES_SEQUENCING_SEQUENCERS_H
#define ENGINES_SEQUENCING_SEQUENCERS_H

#include "engines/sequencing/annealer.h"

/* For routes; for a shop that has only machines, and any other; for a cover, and any other
 * allocation. */
extern const Sequencer route_sequencer, machine_sequencer, list_sequencer, cover_sequencer,
    bin_sequencer;

/* Whether an allocation is nothing but Booleans with prices, under clauses. */
bool is_cover(const Allocation *allocation);

#endif
