#include "translate/presolve/network_steps.h"

#include "model/renumber.h"
#include "translate/presolve/bijections.h"
#include "translate/presolve/dominance.h"
#include "translate/presolve/embedding.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

static bool filter_embedding(Instance *instance, RelationMaker *maker) {
    return strengthen_embedding(&instance->network, maker);
}

static bool move_to_bijections(Instance *instance, RelationMaker *maker) {
    return merge_bijections(&instance->network, maker, &instance->had_cycle);
}

/* A forest is passed over too few times to repay this. Under wider constraints, the engines take
 * the order of declaration as a hint, so it must stay. */
static bool improve_locality(Instance *instance, RelationMaker *maker) {
    (void)maker;
    Network *const network = &instance->network;
    if (instance->view || network->variables <= parameters.renumbered_variables ||
        network_edges(network) < network->variables)
        return true;
    pass_count(PASS_RENUMBERING, 1);
    instance->cell = network_renumber(network);
    return instance->cell != NULL;
}

static bool drop_dominated(Instance *instance, RelationMaker *maker) {
    (void)maker;
    return instance->network.objective.kind == OBJECTIVE_NONE ||
           drop_dominated_values(&instance->network);
}

static const struct {
    bool (*run)(Instance *instance, RelationMaker *maker);
    Pass pass;
    bool changes_edges;
} steps[] = {
    {.pass = PASS_EMBEDDING, .run = filter_embedding, .changes_edges = true},
    {.pass = PASS_BIJECTIONS, .run = move_to_bijections, .changes_edges = true},
    {.pass = PASS_RENUMBERING, .run = improve_locality},
    {.pass = PASS_DOMINANCE, .run = drop_dominated},
};

/* The paper's algorithms and the descriptions take the graph as it was written. */
bool presolve_network(Instance *instance, RelationMaker *maker, LoadOptions options) {
    const bool keeps_graph = options.tabulation == TABULATE_ALWAYS;
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        const bool runs =
            pass_may_run(steps[i].pass, options.needed) && !(keeps_graph && steps[i].changes_edges);
        if (runs && !steps[i].run(instance, maker))
            return false;
    }
    return true;
}
