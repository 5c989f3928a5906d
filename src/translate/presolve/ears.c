#include "translate/presolve/ears.h"

#include "graph/structure.h"
#include "translate/draft/expression_tables.h"
#include "tuning/parameters.h"

/* With an objective and a cycle there is no forest, since search bounds the costs better as they
 * are. */
bool plan_join_forest(const Draft *draft, JoinForest *forest, Pool *pool,
                      const Hypergraph *hypergraph, const Role *role, bool has_objective) {
    float *const cost = pool_alloc(pool, hypergraph->vertices, sizeof *cost);
    for (uint32_t x = 0; cost && x < hypergraph->vertices; x++)
        cost[x] = approximate_log(draft_size(draft, view_of(x)));
    /* Counting does better with goods on the variables as they are, so there only the fringe is
     * encoded. */
    const float affordable =
        draft->options.tabulation == TABULATE_FOR_COUNTS ? 0 : (float)parameters.join_cutset_bits;
    return cost &&
           join_forest_find(forest, pool, hypergraph, role, cost, has_objective ? -1 : affordable);
}

const float *pinned_sizes(const Draft *draft, Pool *pool) {
    float *const size = pool_alloc(pool, draft->unknowns.count, sizeof *size);
    for (uint32_t x = 0; size && x < draft->unknowns.count; x++)
        size[x] = (float)draft_pinned_size(draft, view_of(x));
    return size;
}

static Role role_of(const Scopes *scopes, const float *size, uint32_t e) {
    const ConstraintKind kind = scopes->kinds.items[e];
    double space = 1;
    FOR_EACH_MEMBER (x, &scopes->hypergraph, e)
        space = MIN(space * (double)size[x], 2.0 * parameters.join_expression_points);
    const bool lists_tuples =
        kind == CONSTRAINT_EXTENSION || kind == CONSTRAINT_REGULAR || kind == CONSTRAINT_MDD;
    return lists_tuples || space <= parameters.join_expression_points ||
                   hyperedge_size(&scopes->hypergraph, e) <= 2
               ? ROLE_TABLE
               : ROLE_OPAQUE;
}

static Word *mark_forest(Draft *draft, Scopes *scopes) {
    const Hypergraph *const hypergraph = &scopes->hypergraph;
    Role *const role = pool_alloc(&scopes->pool, hyperedge_count(hypergraph), sizeof *role);
    const float *const size = pinned_sizes(draft, &scopes->pool);
    if (!draft_grew(draft, role && size))
        return NULL;
    for (uint32_t e = 0; e < hyperedge_count(hypergraph); e++)
        role[e] = role_of(scopes, size, e);
    JoinForest forest;
    if (!draft_grew(draft, plan_join_forest(draft, &forest, &scopes->pool, hypergraph, role,
                                            scopes->has_objective)) ||
        forest.count == 0)
        return NULL;
    Word *const ears = calloc(words_for(hyperedge_count(hypergraph)) + 1, sizeof *ears);
    for (uint32_t i = 0; draft_grew(draft, ears != NULL) && i < forest.count; i++)
        bit_set(ears, forest.order[i]);
    return ears;
}

/* The constraint that is likely to become the objective (see presolve/steps.h), or NONE. */
static uint32_t cost_definition(const Scopes *scopes) {
    const Buckets *const incidence = &scopes->hypergraph.incidence;
    const uint32_t z = scopes->cost_cell == NONE ? NONE : scopes->vertex[scopes->cost_cell];
    if (z == NONE || bucket_size(incidence, z) != 1)
        return NONE;
    const uint32_t e = bucket_items(incidence, z)[0];
    return scopes->kinds.items[e] == CONSTRAINT_EXTENSION ? NONE : e;
}

Word *find_ears(Draft *draft, Originals originals) {
    const size_t cells = originals.cells;
    if (is_far_from_acyclic(cells, originals.count))
        return NULL;
    uint32_t *const vertex = malloc((cells + 1) * sizeof *vertex);
    if (!draft_grew(draft, vertex != NULL))
        return NULL;
    for (uint32_t cell = 0; cell < cells; cell++) {
        const View view = draft_cell(draft, cell);
        vertex[cell] = view_is_constant(view) ? NONE : view.variable;
    }
    Scopes scopes;
    /* A cell can be a view of an added variable. */
    originals.cells = (uint32_t)draft->unknowns.count;
    const bool ok = scopes_read(&scopes, originals, vertex, NONE, draft->error);
    Word *ears = ok ? mark_forest(draft, &scopes) : NULL;
    const uint32_t definition = ok && !ears ? cost_definition(&scopes) : NONE;
    if (definition != NONE) {
        scopes_free(&scopes);
        ears = scopes_read(&scopes, originals, vertex, definition, draft->error)
                   ? mark_forest(draft, &scopes)
                   : NULL;
    }
    scopes_free(&scopes);
    free(vertex);
    return ears;
}
