#include "translate/instance.h"

#include "translate/draft/draft.h"

void instance_free(Instance *instance) {
    network_free(&instance->network);
    network_free(&instance->tables);
    pairs_free(&instance->pairs);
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
        const int64_t value = instance_follows_cost(instance, x) ? view_at(view, substituted)
                                                                 : view_value(view, of_variables);
        of_cells[x] = value_from_network(&instance->variables, value);
    }
}

/* Sets `*cell` to the i-th in some order, and returns its view. That is a constant if the cell has
 * no variable of its own. */
static View nth_view(const Instance *instance, uint32_t i, uint32_t *cell) {
    *cell = instance->view ? i : instance_cell(instance, i);
    if (!instance->variables.domain.items[*cell] ||
        (instance->view && instance_follows_cost(instance, i)))
        return view_constant(0);
    return instance->view ? instance->view[i] : view_of(i);
}

static void find_values(const Instance *instance, const int64_t *of_cells, int64_t *of_variables) {
    for (uint32_t i = 0, cell = 0; i < instance->variables.domain.count; i++) {
        const View view = nth_view(instance, i, &cell);
        int64_t value = of_cells[cell];
        if (!view_is_constant(view) && value != ANY_VALUE &&
            domain_contains(instance->variables.domain.items[cell], value) &&
            (!instance->view ||
             view_invert(view, value_to_network(&instance->variables, value), &value)))
            of_variables[view.variable] = value;
    }
}

static Index index_for(const Domain *domain, int64_t value) {
    if (domain->others && domain_contains(domain->others, value))
        return domain->stand_in;
    return value != ANY_VALUE && domain_contains(domain, value) ? domain_rank(domain, value)
                                                                : NO_PREFERENCE;
}

bool instance_hints(const Instance *instance, const int64_t *of_cells, Pool *pool, Hints *hints) {
    const Network *const network = &instance->network;
    hints->of_cells = pool_copy(pool, of_cells, instance->variables.domain.count, sizeof *of_cells);
    if (!hints->of_cells || !POOL_ARRAY(pool, hints->values, (size_t)network->variables + 1) ||
        !POOL_ARRAY(pool, hints->indices, (size_t)network->variables + 1))
        return false;
    for (uint32_t x = 0; x <= network->variables; x++)
        hints->values[x] = ANY_VALUE;
    find_values(instance, of_cells, hints->values);
    for (uint32_t x = 0; x < network->variables; x++)
        hints->indices[x] = index_for(network->domain[x], hints->values[x]);
    hints->indices[network->variables] = NO_PREFERENCE;
    return true;
}

void instance_mark_variables(const Instance *instance, const bool *named, bool *kept,
                             bool *hidden) {
    for (uint32_t i = 0, cell = 0; i < instance->variables.domain.count; i++) {
        const View view = nth_view(instance, i, &cell);
        if (view_is_constant(view))
            continue;
        kept[view.variable] |= named[cell];
        hidden[view.variable] = !kept[view.variable];
    }
}
