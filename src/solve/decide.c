#include "solve/decide.h"

#include "solve/portfolio.h"
#include "tree/tt2.h"

/* Hard components take turns under growing budgets, since any one of them may be the easy
 * refutation of the whole. */
enum { FIRST_BUDGET = 20000000, BUDGET_GROWTH = 8 };

static Outcome decide_extracted(const Component *component, const Settings *settings,
                                uint64_t budget, uint32_t *assignment) {
    if (component->structure.cutset_size == 0)
        return forest_solve(&component->network, &component->structure.forest, tt2_solve, NULL,
                            assignment);
    Task task;
    const Outcome outcome =
        task_init(&task, &component->network, &component->structure, &component->arcs, settings)
            ? portfolio_solve(&task, budget, assignment)
            : OUTCOME_NO_MEMORY;
    task_free(&task);
    return outcome;
}

static Outcome decide_component(const Components *components, uint32_t number,
                                const Settings *settings, uint64_t budget, uint32_t *assignment) {
    Component component;
    uint32_t *const own = calloc(bucket_size(&components->members, number), sizeof *own);
    const Outcome outcome = component_extract(&component, components, number) && own
                                ? decide_extracted(&component, settings, budget, own)
                                : OUTCOME_NO_MEMORY;
    for (uint32_t i = 0; outcome == OUTCOME_SATISFIABLE && i < component.network.variables; i++)
        assignment[component.original[i]] = own[i];
    component_free(&component);
    free(own);
    return outcome;
}

static Outcome decide_each(const Components *components, const Settings *settings,
                           uint32_t *assignment) {
    for (uint32_t x = 0; x < components->network->variables; x++)
        assignment[x] = store_first(&components->store, x);
    uint64_t *const open = malloc(((size_t)components->count + 1) * sizeof *open);
    if (!open)
        return OUTCOME_NO_MEMORY;
    uint32_t count = 0;
    for (uint32_t c = 0; c < components->count; c++)
        if (bucket_size(&components->members, c) > 1)
            open[count++] = make_key(bucket_size(&components->members, c), c);
    sort_keys(open, count);
    Outcome outcome = OUTCOME_SATISFIABLE;
    for (uint64_t budget = settings->impatient ? 1000 : FIRST_BUDGET;
         count > 0 && outcome == OUTCOME_SATISFIABLE; budget *= BUDGET_GROWTH) {
        uint32_t left = 0;
        for (uint32_t i = 0; i < count && outcome == OUTCOME_SATISFIABLE; i++) {
            const bool only_one = left == 0 && i + 1 == count;
            const Outcome own = decide_component(components, (uint32_t)open[i], settings,
                                                 only_one ? UINT64_MAX : budget, assignment);
            if (own == OUTCOME_UNKNOWN)
                open[left++] = open[i];
            else
                outcome = own;
        }
        count = left;
    }
    free(open);
    return outcome;
}

Outcome decide_components(Components *components, const Network *network,
                          const Structure *structure, const Settings *settings,
                          uint32_t *assignment) {
    const Outcome outcome = components_find(components, network, structure);
    return outcome == OUTCOME_UNKNOWN ? decide_each(components, settings, assignment) : outcome;
}

Outcome decide_network(const Network *network, const Structure *structure, const Settings *settings,
                       uint32_t *assignment) {
    if (structure->cutset_size == 0)
        return network_is_void(network)
                   ? OUTCOME_UNSATISFIABLE
                   : forest_solve(network, &structure->forest, tt2_solve, NULL, assignment);
    Components components;
    const Outcome outcome =
        decide_components(&components, network, structure, settings, assignment);
    components_free(&components);
    return outcome;
}
