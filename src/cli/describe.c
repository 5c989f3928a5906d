#include "cli/describe.h"

#include "search/goods/plan.h"

bool describe_structure(Printer *printer, const Instance *instance, const Structure *structure) {
    const Network *const network = &instance->network;
    Pool pool = {0};
    uint32_t *const label = pool_alloc(&pool, network->variables, sizeof *label);
    for (uint32_t x = 0; label && x < network->variables; x++)
        label[x] = instance_is_hole(instance, x) ? NONE : 0;
    uint32_t components = 0;
    Decomposition decomposition;
    bool pays = false;
    const bool ok = label && graph_components(&structure->graph, label, &components) &&
                    decompose_network(&decomposition, &pool, network, structure) &&
                    decomposition_pays(&decomposition, network, structure, &pays);
    if (ok) {
        print_comment(printer, "%s",
                      structure->cutset_size == 0
                          ? "the graph is a forest: TreeTracker-2 solves it with no search"
                      : pays ? "the search assigns a cutset, and records goods on the separators "
                               "of the decomposition"
                             : "the search assigns a cutset; the decomposition promises no gain");
        print_detail(printer, "COMPONENTS %u", components);
        print_detail(printer, "EDGES %u", network_edges(network));
        print_detail(printer, "WIDTH %u", decomposition.width);
    }
    pool_release(&pool);
    return ok;
}

/* A name holds no quote and no backslash, so quoting it is enough. */
static void add_node(Text *text, const Instance *instance, uint32_t x) {
    text_add_string(text, "\"");
    variables_add_name(&instance->variables, instance_cell(instance, x), text);
    text_add_string(text, "\"");
}

bool describe_as_dot(Printer *printer, const Instance *instance, const Structure *structure) {
    const Network *const network = &instance->network;
    Text text = {0};
    text_add_string(&text, "graph constraints {\n  // The cycle cutset is filled, and its edges "
                           "are dashed; the solid edges form a forest.\n");
    for (uint32_t x = 0; x < network->variables; x++) {
        if (instance_is_hole(instance, x))
            continue;
        text_add_string(&text, "  ");
        add_node(&text, instance, x);
        text_add_string(&text, structure->in_cutset[x]
                                   ? " [class=cutset, shape=box, style=filled, fillcolor=orange];\n"
                                   : ";\n");
    }
    for (uint32_t arc = 0; arc < network->source.count; arc += 2) {
        const uint32_t x = arc_source(network, arc);
        const uint32_t y = arc_target(network, arc);
        text_add_string(&text, "  ");
        add_node(&text, instance, x);
        text_add_string(&text, " -- ");
        add_node(&text, instance, y);
        text_add_string(&text, structure->in_cutset[x] || structure->in_cutset[y]
                                   ? " [style=dashed];\n"
                                   : ";\n");
    }
    text_add_string(&text, "}\n");
    const bool ok = !text.failed;
    if (ok)
        print_raw(printer, &text, EXIT_SUCCESS);
    text_free(&text);
    return ok;
}
