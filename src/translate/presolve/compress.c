#include "translate/presolve/steps.h"

#include "translate/draft/memo.h"
#include "translate/draft/tables.h"
#include "translate/presolve/diagram.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

/* The rows (node, value, next node) of one layer. Where each node has one branch, they come as
 * (node, value) and (node, next node) instead, which are edges. */
typedef struct Layer {
    Rows rows[2];
    uint32_t next_nodes;
    bool is_split;
} Layer;

static Layer write_layer(Draft *draft, const Diagram *diagram, const Tuples *tuples, uint32_t c) {
    const Interned *const nodes = diagram->layer[c].entries.items;
    const size_t count = diagram->layer[c].entries.count;
    Layer layer = {.next_nodes =
                       c + 1 < tuples->arity ? (uint32_t)diagram->layer[c + 1].entries.count : 1,
                   .is_split = true};
    for (size_t node = 0; node < count; node++)
        layer.is_split &= nodes[node].length == sizeof(Branch);
    Integers cells[2] = {0};
    for (size_t node = 0; node < count; node++)
        for (size_t i = 0; i < nodes[node].length / sizeof(Branch); i++) {
            const Branch branch = ((const Branch *)nodes[node].key)[i];
            DRAFT_PUSH(draft, cells[0], (int64_t)node);
            DRAFT_PUSH(draft, cells[0], domain_value(tuples->domain[c], branch.index));
            if (layer.is_split)
                DRAFT_PUSH(draft, cells[1], (int64_t)node);
            DRAFT_PUSH(draft, cells[layer.is_split], branch.node);
        }
    for (uint32_t k = 0; k <= layer.is_split; k++) {
        layer.rows[k] = rows_kept(draft, &cells[k], layer.is_split ? 2 : 3);
        VEC_FREE(cells[k]);
    }
    return layer;
}

/* NULL if the table is to stay. */
static Layer *write_layers(Draft *draft, const Tuples *tuples) {
    const uint64_t cells = (uint64_t)tuples->count * tuples->arity;
    Diagram diagram;
    Layer *layers = NULL;
    if (diagram_build(&diagram, tuples,
                      (uint64_t)((double)cells / parameters.diagram_cells_per_branch)))
        layers = pool_alloc(&draft->memo.keys, tuples->arity, sizeof *layers);
    for (uint32_t c = 0; layers && c < tuples->arity; c++)
        layers[c] = write_layer(draft, &diagram, tuples, c);
    diagram_free(&diagram);
    return layers;
}

static const Layer *layers_of(Draft *draft, const Primitive *table) {
    if (table->kind != PRIMITIVE_TABLE || table->view_count > MOST_LAYERS ||
        table->tuples->count < parameters.diagram_tuples)
        return NULL;
    memo_begin(draft, TOPIC_DIAGRAM);
    memo_add_pointer(draft, table->tuples);
    MemoEntry *const made = memo_find(draft);
    if (made && !made->known)
        *made = (MemoEntry){true, .thing = write_layers(draft, table->tuples)};
    return made && draft_ok(draft) ? made->thing : NULL;
}

/* The diagram is deterministic, so the node of each layer follows from the values before it. */
static void post_chain(Draft *draft, const Primitive *table, const Layer *layers) {
    View node = view_constant(0);
    for (uint32_t c = 0; c < table->view_count; c++) {
        const Layer *const layer = &layers[c];
        const View next = draft_new(draft, (Range){0, (int64_t)layer->next_nodes - 1});
        post_table(draft, (View[]){node, table->views[c], next}, layer->is_split ? 2 : 3,
                   layer->rows[0]);
        if (layer->is_split)
            post_table(draft, (View[]){node, next}, 2, layer->rows[1]);
        node = next;
    }
}

void compress_tables(Draft *draft) {
    Primitives *const primitives = &draft->network->primitives;
    const size_t count = primitives->count;
    size_t kept = 0;
    for (size_t p = 0; p < primitives->count; p++) {
        const Primitive primitive = primitives->items[p];
        const Layer *const layers = p < count ? layers_of(draft, &primitive) : NULL;
        pass_count(PASS_DIAGRAMS, layers != NULL);
        if (layers)
            post_chain(draft, &primitive, layers);
        else
            primitives->items[kept++] = primitive;
    }
    primitives->count = kept;
}
