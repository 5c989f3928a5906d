#include "search/handover.h"

#include "tree/tt2.h"

bool handover_init(Handover *handover, Pool *pool, const Task *task) {
    const Network *const network = task->network;
    *handover = (Handover){.task = task,
                           .work = 20 * (uint64_t)network->variables +
                                   4 * (uint64_t)network_edges(network)};
    return tree_init(&handover->tree, pool, network, &task->structure->forest) &&
           POOL_ARRAY(pool, handover->domains, network_total_words(network));
}

bool handover_complete(Handover *handover, Index *assignment) {
    const Network *const network = handover->task->network;
    const Structure *const structure = handover->task->structure;
    for (uint32_t i = 0; i < structure->forest.count; i++) {
        const uint32_t x = structure->forest.place[i].vertex;
        Word *const domain = handover->domains + network->offset[x];
        bits_copy(domain, network_live(network, x), network_words(network, x));
        FOR_EACH_LINK (link, &structure->graph, x)
            if (structure->in_cutset[link->to])
                relation_restrict(arc_relation(network, link->arc), ~link->arc & 1,
                                  (uint32_t)assignment[link->to], domain);
        if (bits_empty(domain, network_words(network, x)))
            return false;
    }
    return tree_solve(&handover->tree, tt2_solve, handover->domains, assignment);
}

bool handover_complete_from(Handover *handover, const Word *domains, Index *assignment) {
    const Network *const network = handover->task->network;
    const Structure *const structure = handover->task->structure;
    for (uint32_t i = 0; i < structure->cutset_size; i++) {
        const uint32_t x = structure->cutset[i];
        if (!network_is_bounded(network, x))
            assignment[x] = bits_next(domains + network->offset[x], network_words(network, x), 0);
    }
    return tree_solve(&handover->tree, tt2_solve, domains, assignment);
}
