#include "engines/sequencing/choose.h"

#include "engines/sequencing/sequencers.h"

const Sequencer *sequencer_for(const Recovered *recovered) {
    if (!recovered_any(recovered))
        return NULL;
    if (recovered->routing.nodes > 0)
        return &route_sequencer;
    if (recovered->allocation.options > 0)
        return is_cover(&recovered->allocation) ? &cover_sequencer : &bin_sequencer;
    for (uint32_t r = 0; r < recovered->shop.resource_count; r++)
        if (!recovered->shop.resources[r].is_unary)
            return &list_sequencer;
    return &machine_sequencer;
}
