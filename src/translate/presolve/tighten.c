#include "translate/presolve/tighten.h"

#include "propagate/root.h"

static Range range_left(const Store *store, View view) {
    if (view_is_constant(view))
        return (Range){view.offset, view.offset};
    const Domain *const others = store->network->domain[view.variable]->others;
    return view_over(view, others ? (Range){others->least, domain_greatest(others)}
                                  : store_range(store, view.variable));
}

Outcome tighten_cells(Network *network, const View *views, uint32_t cells, Range *bounds) {
    Structure structure;
    Root root;
    if (!structure_find(&structure, &network->pool, network, true))
        return OUTCOME_NO_MEMORY;
    const Outcome outcome = root_propagate(&root, network, &structure);
    for (uint32_t cell = 0; outcome == OUTCOME_UNKNOWN && cell < cells; cell++)
        bounds[cell] = range_left(&root.store, views[cell]);
    root_free(&root);
    return outcome;
}
