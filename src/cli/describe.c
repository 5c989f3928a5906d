#include "cli/describe.h"

#include "engines/goods/plan.h"
#include "graph/sets.h"
#include "translate/presolve/scopes.h"
#include "tuning/parameters.h"

/* An instance as it is shown: a binary one by its network, and any other by its constraints as
 * written. */
typedef struct Outline {
    const Instance *instance;
    const Structure *structure;
    uint32_t vertices;
    Scopes scopes; /* empty for a binary one */
} Outline;

static bool outline_open(Outline *outline, const Instance *instance, const Structure *structure) {
    *outline = (Outline){instance, structure, (uint32_t)instance->variables.domain.count};
    return !instance->view ||
           scopes_read(&outline->scopes, instance_originals(instance), NULL, NONE, &(Error){0});
}

static bool is_in_cutset(const Outline *outline, uint32_t x) {
    const View view = outline->instance->view ? outline->instance->view[x] : view_of(x);
    return !view_is_constant(view) && outline->structure->in_cutset[view.variable] &&
           !outline->instance->is_binary_forest;
}

static bool count_components(const Outline *outline, Pool *pool, uint32_t *count) {
    const Network *const network = &outline->instance->network;
    const Hypergraph *const hypergraph = &outline->scopes.hypergraph;
    uint32_t *const sets = pool_alloc(pool, outline->vertices, sizeof *sets);
    if (!sets)
        return false;
    *count = 0;
    for (uint32_t x = 0; x < outline->vertices; x++)
        *count += !instance_is_hole(outline->instance, x);
    for (uint32_t arc = 0; !outline->instance->view && arc < network->source.count; arc += 2)
        *count -= sets_join(sets, arc_source(network, arc), arc_target(network, arc));
    for (uint32_t e = 0; e < hyperedge_count(hypergraph); e++)
        FOR_EACH_MEMBER (x, hypergraph, e)
            *count -= sets_join(sets, hypergraph->members.items[hyperedge_start(hypergraph, e)], x);
    return true;
}

static bool find_width(const Outline *outline, Pool *pool, uint32_t *width) {
    Graph primal;
    Decomposition decomposition;
    if (!hypergraph_primal(&outline->scopes.hypergraph, pool, &primal) ||
        !(primal.vertices < outline->vertices
              ? decompose_trivially(&decomposition, pool, outline->vertices)
              : decompose(&decomposition, pool, &primal, parameters.wider_separator)))
        return false;
    *width = decomposition.width;
    return true;
}

static void print_sizes(Printer *printer, const Outline *outline) {
    const Hypergraph *const hypergraph = &outline->scopes.hypergraph;
    uint32_t edges = outline->instance->view ? 0 : network_edges(&outline->instance->network);
    uint32_t wider = 0;
    uint32_t arity = 0;
    for (uint32_t e = 0; e < hyperedge_count(hypergraph); e++) {
        edges += hyperedge_size(hypergraph, e) == 2;
        wider += hyperedge_size(hypergraph, e) > 2;
        arity = MAX(arity, hyperedge_size(hypergraph, e));
    }
    print_detail(printer, "EDGES %u", edges);
    if (outline->instance->view) {
        print_detail(printer, "HYPEREDGES %u", wider);
        print_detail(printer, "ARITY %u", arity);
    }
}

static const char *verdict_of(const Outline *outline, bool pays) {
    if (outline->structure->cutset_size == 0)
        return outline->instance->view
                   ? "the hypergraph is acyclic: TreeTracker-2 solves it with no search"
                   : "the graph is a forest: TreeTracker-2 solves it with no search";
    return pays ? "the search assigns a cutset, and records goods on the separators of the "
                  "decomposition"
                : "the search assigns a cutset; the decomposition promises no gain";
}

bool describe_structure(Printer *printer, const Instance *instance, const Structure *structure) {
    const Network *const network = &instance->network;
    Pool pool = {0};
    Outline outline;
    uint32_t components = 0;
    Decomposition decomposition;
    bool pays = false;
    const bool ok = outline_open(&outline, instance, structure) &&
                    count_components(&outline, &pool, &components) &&
                    decompose_network(&decomposition, &pool, network, structure) &&
                    decomposition_pays(&decomposition, network, structure, &pays, &(float){0}) &&
                    (!instance->view || find_width(&outline, &pool, &decomposition.width));
    if (ok) {
        print_comment(printer, "%s", verdict_of(&outline, pays));
        print_detail(printer, "COMPONENTS %u", components);
        print_sizes(printer, &outline);
        print_detail(printer, "WIDTH %u", decomposition.width);
    }
    scopes_free(&outline.scopes);
    pool_release(&pool);
    return ok;
}

/* A name holds no quote and no backslash, so quoting it is enough. Nor does one start with #. */
static void add_node(Text *text, const Outline *outline, uint32_t x) {
    text_add_string(text, "\"");
    variables_add_name(&outline->instance->variables, instance_cell(outline->instance, x), text);
    text_add_string(text, "\"");
}

static void end_edge(Text *text, const Outline *outline, uint32_t y, bool is_cut) {
    text_add_string(text, " -- ");
    add_node(text, outline, y);
    text_add_string(text, is_cut || is_in_cutset(outline, y) ? " [style=dashed];\n" : ";\n");
}

static void add_edge(Text *text, const Outline *outline, uint32_t x, uint32_t y) {
    text_add_string(text, "  ");
    add_node(text, outline, x);
    end_edge(text, outline, y, is_in_cutset(outline, x));
}

static void add_hyperedge(Text *text, const Outline *outline, uint32_t e) {
    const Hypergraph *const hypergraph = &outline->scopes.hypergraph;
    if (hyperedge_size(hypergraph, e) == 2)
        add_edge(text, outline, hypergraph->members.items[hyperedge_start(hypergraph, e)],
                 hypergraph->members.items[hyperedge_start(hypergraph, e) + 1]);
    if (hyperedge_size(hypergraph, e) <= 2)
        return;
    text_format(text, "  \"#%u\" [class=constraint, shape=diamond, label=\"%s\"];\n", e,
                constraint_name(outline->scopes.kinds.items[e]));
    FOR_EACH_MEMBER (x, hypergraph, e) {
        text_format(text, "  \"#%u\"", e);
        end_edge(text, outline, x, false);
    }
}

static void draw(Text *text, const Outline *outline) {
    const Instance *const instance = outline->instance;
    text_add_string(text, instance->view
                              ? "graph constraints {\n  // A diamond is a constraint on over two "
                                "variables. The cycle cutset is filled, and its edges are dashed.\n"
                              : "graph constraints {\n  // The cycle cutset is filled, and its "
                                "edges are dashed; the solid edges form a forest.\n");
    for (uint32_t x = 0; x < outline->vertices; x++) {
        if (instance_is_hole(instance, x))
            continue;
        text_add_string(text, "  ");
        add_node(text, outline, x);
        text_add_string(text, is_in_cutset(outline, x)
                                  ? " [class=cutset, shape=box, style=filled, fillcolor=orange];\n"
                                  : ";\n");
    }
    for (uint32_t arc = 0; !instance->view && arc < instance->network.source.count; arc += 2)
        add_edge(text, outline, arc_source(&instance->network, arc),
                 arc_target(&instance->network, arc));
    for (uint32_t e = 0; e < hyperedge_count(&outline->scopes.hypergraph); e++)
        add_hyperedge(text, outline, e);
    text_add_string(text, "}\n");
}

bool describe_as_dot(Printer *printer, const Instance *instance, const Structure *structure) {
    Text text = {0};
    Outline outline;
    text.failed = !outline_open(&outline, instance, structure);
    if (!text.failed)
        draw(&text, &outline);
    const bool ok = !text.failed;
    if (ok)
        print_raw(printer, &text, EXIT_SUCCESS);
    scopes_free(&outline.scopes);
    text_free(&text);
    return ok;
}
