#include "recover/recover.h"

#include "recover/find_allocation.h"
#include "recover/find_routing.h"
#include "recover/find_shop.h"
#include "recover/shop_parts.h"

bool may_have_structure(const Network *network) {
    if (network->objective.kind == OBJECTIVE_SUM)
        return true;
    for (size_t p = 0; p < network->primitives.count; p++) {
        const Primitive *const primitive = &network->primitives.items[p];
        if (primitive->kind == PRIMITIVE_CIRCUIT || is_resource(primitive) ||
            switch_of(network, primitive) != NONE ||
            (primitive->kind == PRIMITIVE_ALL_DIFFERENT &&
             network->objective.kind != OBJECTIVE_NONE))
            return true;
    }
    return false;
}

/* The times along routes look like a schedule too, but follow from the routes. */
Recovered *recover(const Network *network, const Structure *structure, const Objective *costs) {
    Supposition supposition;
    Recovered *const recovered = calloc(1, sizeof *recovered);
    if (!recovered)
        return NULL;
    bool ok = supposition_init(&supposition, network, structure) &&
              find_routing(&recovered->routing, &recovered->pool, &supposition, costs);
    if (ok && recovered->routing.nodes == 0)
        ok = find_shop(&recovered->shop, &recovered->pool, &supposition, costs);
    if (ok && recovered->routing.nodes == 0 && recovered->shop.operations == 0)
        ok = find_allocation(&recovered->allocation, &recovered->pool, &supposition, costs);
    recovered->work = supposition.work;
    supposition_free(&supposition);
    if (ok)
        return recovered;
    recovered_free(recovered);
    return NULL;
}

void recovered_free(Recovered *recovered) {
    if (recovered)
        pool_release(&recovered->pool);
    free(recovered);
}
