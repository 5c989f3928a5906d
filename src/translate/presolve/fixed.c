#include "translate/presolve/steps.h"
#include "tuning/passes.h"

static bool is_fixed(const Draft *draft, uint32_t x) {
    return draft_size(draft, view_of(x)) == 1;
}

static void keep_row(Draft *draft, uint32_t arc) {
    const Network *const network = draft->network;
    const uint32_t x = arc_source(network, arc);
    const uint32_t a = domain_index(draft_pin(draft, x), draft_range(draft, view_of(x)).low);
    const Domain *const domain = draft_pin(draft, arc_target(network, arc));
    Ranges kept = {0};
    for (uint32_t b = 0; b < domain->size; b++)
        (void)draft_grew(draft, !arc_allows(network, arc, a, b) ||
                                    ranges_add_value(&kept, domain_value(domain, b)));
    draft_keep(draft, view_of(arc_target(network, arc)), kept.items, kept.count);
    VEC_FREE(kept);
}

static void absorb_edges(Draft *draft) {
    Network *const network = draft->network;
    for (uint32_t arc = 0; arc < network->source.count; arc++)
        if (arc_relation(network, arc) && is_fixed(draft, arc_source(network, arc))) {
            pass_count(PASS_FIXED, 1);
            keep_row(draft, arc);
            network->relation.items[arc / 2] = NULL;
        }
    network_drop_edges(network);
}

static void absorb_primitives(Draft *draft) {
    Primitives *const primitives = &draft->network->primitives;
    int64_t *const values = calloc(draft->unknowns.count + 1, sizeof *values);
    size_t kept = 0;
    for (size_t p = 0; draft_grew(draft, values != NULL) && p < primitives->count; p++) {
        bool fixed = true;
        FOR_EACH_VARIABLE (x, &primitives->items[p]) {
            fixed = is_fixed(draft, x);
            if (!fixed)
                break;
            values[x] = draft_range(draft, view_of(x)).low;
        }
        if (fixed)
            draft->network->contradicted |= !primitive_holds(&primitives->items[p], values);
        else
            primitives->items[kept++] = primitives->items[p];
    }
    pass_count(PASS_FIXED, primitives->count - kept);
    primitives->count = kept;
    free(values);
}

void absorb_fixed(Draft *draft) {
    absorb_edges(draft);
    if (!draft->network->contradicted)
        absorb_primitives(draft);
}
