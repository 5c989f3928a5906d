#include "translate/presolve/scopes.h"

static void add_cell(Scopes *scopes, uint32_t cell) {
    const uint32_t vertex = scopes->vertex ? scopes->vertex[cell] : cell;
    if (vertex != NONE)
        hyperedge_add(&scopes->hypergraph, vertex);
}

static void close_scope(Scopes *scopes, ConstraintKind kind) {
    hyperedge_close(&scopes->hypergraph);
    scopes->hypergraph.failed |= !VEC_PUSH(scopes->kinds, kind);
}

static bool take_scope(void *context, const Constraint *constraint, Error *error) {
    Scopes *const scopes = context;
    const Nodes *const list = &constraint->part[PART_LIST].nodes;
    const bool is_objective = constraint->kind == CONSTRAINT_OBJECTIVE;
    const bool is_left_out = is_objective || scopes->kinds.count == scopes->left_out;
    scopes->has_objective |= is_objective;
    if (is_objective && list->count == 1 && list->items[0].op == OP_VARIABLE)
        scopes->cost_cell = (uint32_t)list->items[0].value;
    for (Part p = 0; !is_left_out && p < PART_COUNT; p++)
        for (size_t i = 0; i < constraint->part[p].nodes.count; i++)
            if (constraint->part[p].nodes.items[i].op == OP_VARIABLE)
                scopes->hypergraph.failed |=
                    !VEC_PUSH(scopes->pending, (uint32_t)constraint->part[p].nodes.items[i].value);
    if (!constraint_is_operand(constraint)) {
        for (size_t i = 0; !is_left_out && i < scopes->pending.count; i++)
            add_cell(scopes, scopes->pending.items[i]);
        scopes->pending.count = 0;
    }
    close_scope(scopes, constraint->kind);
    return !scopes->hypergraph.failed || fail_memory(error);
}

bool scopes_read(Scopes *scopes, Originals originals, const uint32_t *vertex, uint32_t left_out,
                 Error *error) {
    *scopes = (Scopes){hypergraph_new(originals.cells), .cost_cell = NONE, .vertex = vertex,
                       .left_out = left_out};
    if (!tape_replay(originals.tape, take_scope, scopes, error))
        return false;
    for (uint32_t arc = 0; arc < originals.tables->source.count; arc += 2) {
        add_cell(scopes, arc_source(originals.tables, arc));
        add_cell(scopes, arc_target(originals.tables, arc));
        close_scope(scopes, CONSTRAINT_EXTENSION);
    }
    return hypergraph_link(&scopes->hypergraph, &scopes->pool) || fail_memory(error);
}

void scopes_free(Scopes *scopes) {
    hypergraph_free(&scopes->hypergraph);
    VEC_FREE(scopes->kinds);
    VEC_FREE(scopes->pending);
    pool_release(&scopes->pool);
}
