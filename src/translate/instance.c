#include "translate/instance.h"

#include "translate/draft/draft.h"

void instance_free(Instance *instance) {
    network_free(&instance->network);
    network_free(&instance->tables);
    tape_free(&instance->tape);
    variables_free(&instance->variables);
}

void instance_cell_values(const Instance *instance, const int64_t *of_variables,
                          int64_t *of_cells) {
    int64_t substituted = 0;
    if (!view_is_constant(instance->cost))
        (void)view_invert(instance->cost,
                          objective_value(&instance->network.objective, of_variables),
                          &substituted);
    for (uint32_t x = 0; x < instance->variables.domain.count; x++) {
        if (!instance->view) {
            of_cells[instance_cell(instance, x)] = of_variables[x];
            continue;
        }
        const View view = instance->view[x];
        of_cells[x] =
            value_from_network(&instance->variables, instance_follows_cost(instance, x)
                                                         ? view_at(view, substituted)
                                                         : view_value(view, of_variables));
    }
}

bool instance_admits(const Instance *instance, const Index *assignment, const int64_t *of_cells) {
    const Domain *const *const declared = instance->variables.domain.items;
    const Network *const tables = &instance->tables;
    if (!instance->view)
        return network_accepts(&instance->network, assignment);
    for (size_t cell = 0; cell < instance->variables.domain.count; cell++)
        if (declared[cell] && !domain_contains(declared[cell], of_cells[cell]))
            return false;
    for (uint32_t arc = 0; arc < tables->source.count; arc += 2) {
        const uint32_t x = arc_source(tables, arc);
        const uint32_t y = arc_target(tables, arc);
        if (!arc_allows(tables, arc, domain_index(declared[x], of_cells[x]),
                        domain_index(declared[y], of_cells[y])))
            return false;
    }
    return true;
}
