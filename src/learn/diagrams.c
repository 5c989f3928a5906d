#include "learn/diagrams.h"

enum { SHORTEST_TABLE = 24, CELLS_PER_BRANCH = 4 };

typedef VEC(uint64_t) Pairs;

/* The work on one layer. An edge is all the branches from one node to another. */
typedef struct Layer {
    Atoms *atoms;
    const Primitive *table;
    uint32_t column;
    Indices nodes;   /* The literal of a node is true only if a path to it and one from it hold. */
    Pairs branches;  /* those of one node, as a target and an index */
    Pairs by_target; /* the edges, as a target and a literal */
    Pairs by_index;  /* the same, as an index and a literal */
    Indices clause, edges;
} Layer;

static Diagram *new_diagram(const Diagrams *diagrams, const Tuples *tuples) {
    const uint64_t most =
        MIN((uint64_t)tuples->count * tuples->arity / CELLS_PER_BRANCH, tuples->count);
    Diagram *const diagram = malloc(sizeof *diagram);
    if (!diagram ||
        diagram_build(diagram, tuples, STARS_KEPT, diagrams->takes_any ? UINT64_MAX : most))
        return diagram;
    diagram_free(diagram);
    free(diagram);
    return NULL;
}

const Diagram *diagrams_find(Diagrams *diagrams, const Tuples *tuples) {
    if (tuples->arity > MOST_LAYERS || (tuples->count < SHORTEST_TABLE && !diagrams->takes_any))
        return NULL;
    const uintptr_t key = (uintptr_t)tuples;
    const uint32_t number = VEC_RESERVE(diagrams->diagram, diagrams->diagram.count + 1)
                                ? intern(&diagrams->known, &key, sizeof key)
                                : NONE;
    if (number == diagrams->diagram.count)
        diagrams->diagram.items[diagrams->diagram.count++] = new_diagram(diagrams, tuples);
    return number == NONE ? NULL : diagrams->diagram.items[number];
}

void diagrams_free(Diagrams *diagrams) {
    for (size_t i = 0; i < diagrams->diagram.count; i++) {
        if (diagrams->diagram.items[i])
            diagram_free(diagrams->diagram.items[i]);
        free(diagrams->diagram.items[i]);
    }
    VEC_FREE(diagrams->diagram);
    intern_free(&diagrams->known);
}

#define PUSH(layer, list, item) ((layer)->atoms->clauses->failed |= !VEC_PUSH((layer)->list, item))

/* Adds "the premise implies one of the literals", and empties their list. */
static void imply_some(const Layer *layer, Literal premise, Indices *literals) {
    Clauses *const clauses = layer->atoms->clauses;
    clauses->failed |= !VEC_PUSH(*literals, negated(premise));
    if (!clauses->failed)
        clauses_add_any(clauses, literals->items, (uint32_t)literals->count);
    literals->count = 0;
}

static void imply(const Layer *layer, Literal premise, Literal consequence) {
    if (premise != consequence)
        ADD_CLAUSE(layer->atoms, negated(premise), consequence);
}

/* The end of the run of keys that have the same high half. */
static size_t run_end(const Pairs *keys, size_t start) {
    size_t end = start;
    while (end < keys->count && key_high(keys->items[end]) == key_high(keys->items[start]))
        end++;
    return end;
}

/* An edge implies one of its values, unless it has a star. */
static void add_edge(Layer *layer, Literal edge, const uint64_t *branches, size_t count) {
    const Domain *const domain = layer->table->tuples->domain[layer->column];
    PUSH(layer, by_target, make_key(key_high(branches[0]), edge));
    if (key_low(branches[count - 1]) == ANY_INDEX) {
        PUSH(layer, by_index, make_key(ANY_INDEX, edge));
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t a = key_low(branches[i]);
        PUSH(layer, by_index, make_key(a, edge));
        PUSH(layer, clause,
             atoms_literal(layer->atoms, view_equals(layer->table->views[layer->column],
                                                     domain_value(domain, a))));
    }
    imply_some(layer, edge, &layer->clause);
}

/* A node is the disjunction of the edges that leave it. */
static void add_edges(Layer *layer, Literal node, const Interned *entry) {
    const Branch *const branches = entry->key;
    Pairs *const keys = &layer->branches;
    keys->count = 0;
    for (size_t i = 0; i < entry->length / sizeof *branches; i++)
        PUSH(layer, branches, make_key(branches[i].node, branches[i].index));
    sort_keys(keys->items, keys->count);
    for (size_t start = 0, end = 0; start < keys->count; start = end) {
        end = run_end(keys, start);
        const Literal edge = end - start == keys->count ? node : atoms_new(layer->atoms, 1);
        imply(layer, edge, node);
        add_edge(layer, edge, keys->items + start, end - start);
        PUSH(layer, edges, edge);
    }
    imply_some(layer, node, &layer->edges);
}

/* A literal for the disjunction of the edges in a run of keys. */
static Literal any_edge(Layer *layer, const uint64_t *keys, size_t count) {
    if (count <= 1)
        return count == 0 ? LITERAL_FALSE : key_low(keys[0]);
    const Literal any = atoms_new(layer->atoms, 1);
    for (size_t i = 0; i < count; i++) {
        imply(layer, key_low(keys[i]), any);
        PUSH(layer, clause, key_low(keys[i]));
    }
    imply_some(layer, any, &layer->clause);
    return any;
}

/* A value implies one of the edges that allow it. */
static void add_supports(Layer *layer, uint32_t x) {
    const Network *const network = layer->atoms->network;
    Pairs *const keys = &layer->by_index;
    sort_keys(keys->items, keys->count);
    size_t named = keys->count;
    while (named > 0 && key_high(keys->items[named - 1]) == ANY_INDEX)
        named--;
    if (named == 0)
        return;
    const Literal starred = any_edge(layer, keys->items + named, keys->count - named);
    size_t next = 0;
    FOR_EACH_LIVE (a, network, x) {
        PUSH(layer, clause, starred);
        for (; next < named && key_high(keys->items[next]) <= a; next++)
            if (key_high(keys->items[next]) == a)
                PUSH(layer, clause, key_low(keys->items[next]));
        imply_some(layer, atoms_equal(layer->atoms, x, a), &layer->clause);
    }
}

/* A node is also the disjunction of the edges that enter it. */
static void name_next_nodes(Layer *layer) {
    Pairs *const keys = &layer->by_target;
    sort_keys(keys->items, keys->count);
    layer->nodes.count = 0;
    for (size_t start = 0, end = 0; start < keys->count; start = end) {
        end = run_end(keys, start);
        PUSH(layer, nodes, any_edge(layer, keys->items + start, end - start));
    }
}

bool encode_by_diagram(Atoms *atoms, const Primitive *table, const Diagram *diagram) {
    Layer layer = {atoms, table};
    PUSH(&layer, nodes, LITERAL_TRUE);
    for (; layer.column < table->view_count && !atoms->clauses->failed; layer.column++) {
        layer.by_target.count = layer.by_index.count = 0;
        for (size_t node = 0; node < layer.nodes.count; node++)
            add_edges(&layer, layer.nodes.items[node],
                      &diagram->layer[layer.column].entries.items[node]);
        if (!view_is_constant(table->views[layer.column]))
            add_supports(&layer, table->views[layer.column].variable);
        if (layer.column + 1 < table->view_count)
            name_next_nodes(&layer);
    }
    VEC_FREE(layer.nodes);
    VEC_FREE(layer.branches);
    VEC_FREE(layer.by_target);
    VEC_FREE(layer.by_index);
    VEC_FREE(layer.clause);
    VEC_FREE(layer.edges);
    return !atoms->clauses->failed;
}
