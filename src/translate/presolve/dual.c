#include "translate/presolve/steps.h"

#include "model/join.h"
#include "translate/draft/memo.h"
#include "translate/presolve/ears.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

/* A table of the forest. */
typedef struct Encoded {
    const Tuples *tuples; /* with no star */
    uint32_t variable;
} Encoded;

/* The hyperedges are the primitives, and then the edges. */
typedef struct Dual {
    Draft *draft;
    Primitives primitives;
    Hypergraph hypergraph;
    JoinForest forest;
    Encoded *encoded;
    bool *replaced;
    int64_t *values; /* of each variable, for trying a primitive */
    Indices columns[2];
    Pool pool;
} Dual;

static const uint32_t *scope_of(const Dual *dual, uint32_t e) {
    return dual->hypergraph.members.items + hyperedge_start(&dual->hypergraph, e);
}

/* The column of a table that holds a variable, or NONE. */
static uint32_t column_of(const Dual *dual, uint32_t e, uint32_t x) {
    for (uint32_t c = 0; e != NONE && c < hyperedge_size(&dual->hypergraph, e); c++)
        if (scope_of(dual, e)[c] == x)
            return c;
    return NONE;
}

/* The number of tuples that would have to be made for a primitive. */
static double points_needed(const Dual *dual, const float *size, uint32_t p) {
    const Primitive *const primitive = &dual->primitives.items[p];
    if (primitive->kind == PRIMITIVE_TABLE)
        return primitive->tuples->has_stars ? tuples_points(primitive->tuples) : 0;
    double space = 1;
    FOR_EACH_MEMBER (x, &dual->hypergraph, p)
        space = MIN(space * (double)size[x], parameters.join_points);
    return space <= parameters.primitive_points ? space : parameters.join_points + 1;
}

static bool repeats_tuples(const Primitives *primitives, uint32_t p) {
    return p > 0 && primitives->items[p].kind == PRIMITIVE_TABLE &&
           primitives->items[p - 1].kind == PRIMITIVE_TABLE &&
           primitives->items[p].tuples == primitives->items[p - 1].tuples;
}

static void assign_roles(const Dual *dual, const float *size, Role *role) {
    double points = parameters.join_points;
    for (uint32_t p = 0; p < dual->primitives.count; p++) {
        if (repeats_tuples(&dual->primitives, p)) {
            role[p] = role[p - 1];
            continue;
        }
        const double needed = points_needed(dual, size, p);
        role[p] = needed <= points ? ROLE_TABLE : ROLE_OPAQUE;
        points -= role[p] == ROLE_TABLE ? needed : 0;
    }
    for (size_t e = dual->primitives.count; e < hyperedge_count(&dual->hypergraph); e++)
        role[e] = ROLE_PAIR;
}

static bool find_forest(Dual *dual) {
    const Draft *const draft = dual->draft;
    Hypergraph *const hypergraph = &dual->hypergraph;
    hypergraph_add_primitives(hypergraph, &dual->primitives);
    hypergraph_add_edges(hypergraph, draft->network);
    Role *const role = pool_alloc(&dual->pool, hyperedge_count(hypergraph), sizeof *role);
    const float *const size = pinned_sizes(draft, &dual->pool);
    if (!role || !size || !hypergraph_link(hypergraph, &dual->pool))
        return false;
    assign_roles(dual, size, role);
    return plan_join_forest(draft, &dual->forest, &dual->pool, hypergraph, role,
                            draft->network->objective.kind != OBJECTIVE_NONE);
}

/* Tuples that many tables share become values of each. */
static bool stays_within_limits(const Dual *dual) {
    double values = 0;
    for (size_t x = 0; x < dual->draft->unknowns.count; x++)
        values += draft_variable_is_listed(&dual->draft->unknowns.items[x])
                      ? (double)dual->draft->unknowns.items[x].domain->size
                      : 0;
    for (uint32_t i = 0; i < dual->forest.count; i++) {
        const uint32_t p = dual->forest.order[i];
        const Primitive *const primitive =
            p < dual->primitives.count ? &dual->primitives.items[p] : NULL;
        if (primitive && primitive->kind == PRIMITIVE_TABLE)
            values += (1 + KEYS_PER_TUPLE) * (primitive->tuples->has_stars
                                                  ? tuples_points(primitive->tuples)
                                                  : primitive->tuples->count);
    }
    return values + (1 + KEYS_PER_TUPLE) * parameters.join_points <= MAX_TOTAL_VALUES;
}

typedef struct Trial {
    const Dual *dual;
    uint32_t primitive;
} Trial;

/* A primitive is defined only on the values that its variables have left. */
static bool put_value(const Dual *dual, uint32_t x, int64_t value) {
    dual->values[x] = value;
    return draft_has(dual->draft, x, value);
}

static bool holds_at(void *context, const int64_t *values) {
    const Trial *const trial = context;
    const Dual *const dual = trial->dual;
    for (uint32_t c = 0; c < hyperedge_size(&dual->hypergraph, trial->primitive); c++)
        if (!put_value(dual, scope_of(dual, trial->primitive)[c], values[c]))
            return false;
    return primitive_holds(&dual->primitives.items[trial->primitive], dual->values);
}

/* The columns are the members of the hyperedge. NULL after a failure. */
static const Tuples *tuples_of(Dual *dual, uint32_t p) {
    Draft *const draft = dual->draft;
    const Primitive *const primitive = &dual->primitives.items[p];
    if (primitive->kind == PRIMITIVE_TABLE && !primitive->tuples->has_stars &&
        pass_may_run(PASS_REPEATED_TUPLES, draft->options.needed)) {
        pass_count(PASS_REPEATED_TUPLES, 1);
        return primitive->tuples;
    }
    if (primitive->kind == PRIMITIVE_TABLE) {
        memo_begin(draft, TOPIC_PLAIN_TUPLES);
        memo_add_pointer(draft, primitive->tuples);
        MemoEntry *const made = memo_find(draft);
        if (made && !made->known)
            *made =
                (MemoEntry){true, .thing = tuples_plain(primitive->tuples, &draft->network->pool)};
        return made ? made->thing : NULL;
    }
    const uint32_t arity = hyperedge_size(&dual->hypergraph, p);
    const Domain **const domain = pool_alloc(&dual->pool, arity, sizeof(const Domain *));
    for (uint32_t c = 0; domain && c < arity; c++)
        domain[c] = draft_pin(draft, scope_of(dual, p)[c]);
    return domain ? tuples_where(&draft->network->pool, domain, arity, holds_at, &(Trial){dual, p})
                  : NULL;
}

/* Lists the columns that a hyperedge has in common with its parent, on each side. Returns how many
 * of them are outside the cutset. */
static uint32_t match_columns(Dual *dual, uint32_t e) {
    uint32_t uncut = 0;
    dual->columns[0].count = dual->columns[1].count = 0;
    for (uint32_t c = 0; c < hyperedge_size(&dual->hypergraph, e); c++) {
        const uint32_t x = scope_of(dual, e)[c];
        const uint32_t above =
            dual->forest.owner[x] == e ? NONE : column_of(dual, dual->forest.parent[e], x);
        if (above == NONE)
            continue;
        DRAFT_PUSH(dual->draft, dual->columns[0], above);
        DRAFT_PUSH(dual->draft, dual->columns[1], c);
        uncut += !dual->forest.cut[x];
    }
    return uncut;
}

static bool survives(const Dual *dual, uint32_t e, const Tuples *tuples, uint32_t t) {
    const uint32_t *const column = dual->columns[0].items;
    if (e >= dual->primitives.count)
        return arc_allows(dual->draft->network, 2 * (e - (uint32_t)dual->primitives.count),
                          tuples_column(tuples, column[0])[t], tuples_column(tuples, column[1])[t]);
    for (uint32_t c = 0; c < dual->columns[0].count; c++)
        if (!put_value(
                dual, scope_of(dual, e)[c],
                domain_value(tuples->domain[column[c]], tuples_column(tuples, column[c])[t])))
            return false;
    return primitive_holds(&dual->primitives.items[e], dual->values);
}

/* A constraint that lies within its parent just takes tuples from it. */
static void filter_parent(Dual *dual, uint32_t e) {
    const Encoded parent = dual->encoded[dual->forest.parent[e]];
    Ranges kept = {0};
    for (uint32_t t = 0; t < parent.tuples->count; t++)
        (void)draft_grew(dual->draft,
                         !survives(dual, e, parent.tuples, t) || ranges_add_value(&kept, t));
    draft_keep(dual->draft, view_of(parent.variable), kept.items, kept.count);
    VEC_FREE(kept);
}

/* TreeTracker-2 asks for few keys on its way to one solution, so scanning a short table costs it
 * less than indexing would. Counting and optimising ask for them all. */
static bool visits_all_keys(const Draft *draft) {
    return draft->options.needed == KEEPS_ALL_SOLUTIONS ||
           draft->network->objective.kind != OBJECTIVE_NONE;
}

static void join_by_key(Dual *dual, uint32_t e) {
    Draft *const draft = dual->draft;
    const Encoded side[] = {dual->encoded[dual->forest.parent[e]], dual->encoded[e]};
    memo_begin(draft, TOPIC_JOIN);
    for (uint32_t s = 0; s < 2; s++) {
        memo_add_pointer(draft, side[s].tuples);
        for (size_t i = 0; i < dual->columns[s].count; i++)
            memo_add(draft, dual->columns[s].items[i]);
    }
    MemoEntry *const made = memo_find(draft);
    if (made && !made->known)
        *made =
            (MemoEntry){true, .thing = join_tables(&draft->network->pool,
                                                   (Projection){side[0].tuples, &dual->columns[0]},
                                                   (Projection){side[1].tuples, &dual->columns[1]},
                                                   visits_all_keys(draft))};
    const Relation *const to_key = made ? made->thing : NULL;
    if (!draft_grew(draft, to_key != NULL))
        return;
    const uint32_t key = draft_new_listed(draft, to_key->size[1]);
    for (uint32_t s = 0; s < 2; s++)
        draft_edge(draft, side[s].variable, key, &to_key[s]);
}

/* A column is `entered` if the tree is likely to be walked from it to the tuples. */
static const Relation *column_relation(Draft *draft, const Tuples *tuples, uint32_t c,
                                       bool entered) {
    if (!(entered && visits_all_keys(draft)) && tuples->count <= parameters.scanned_tuples)
        return project_column(&draft->network->pool, tuples, c, false);
    memo_begin(draft, TOPIC_COLUMN);
    memo_add_pointer(draft, tuples);
    memo_add(draft, c);
    MemoEntry *const made = memo_find(draft);
    if (made && !made->known)
        *made = (MemoEntry){true, .thing = project_column(&draft->network->pool, tuples, c, true)};
    return made ? made->thing : NULL;
}

static void encode_table(Dual *dual, uint32_t e, bool keyed) {
    Draft *const draft = dual->draft;
    const Tuples *const tuples = tuples_of(dual, e);
    if (!draft_grew(draft, tuples != NULL))
        return;
    draft->network->contradicted |= tuples->count == 0;
    if (tuples->count == 0)
        return;
    dual->encoded[e] = (Encoded){tuples, draft_new_listed(draft, tuples->count)};
    if (keyed)
        join_by_key(dual, e);
    for (uint32_t c = 0, next = 0; c < tuples->arity; c++) {
        const uint32_t x = scope_of(dual, e)[c];
        const bool entered = dual->forest.owner[x] != e || dual->forest.parent[e] == NONE;
        if (keyed && next < dual->columns[1].count && dual->columns[1].items[next] == c)
            next++;
        else
            draft_edge(draft, dual->encoded[e].variable, x,
                       column_relation(draft, tuples, c, entered));
    }
}

static void encode(Dual *dual, uint32_t e) {
    const uint32_t parent = dual->forest.parent[e];
    const bool below_table = parent != NONE && dual->encoded[parent].tuples;
    const uint32_t shared = below_table ? match_columns(dual, e) : 0;
    const bool is_edge = e >= dual->primitives.count;
    const bool is_within = below_table &&
                           dual->columns[0].count == hyperedge_size(&dual->hypergraph, e) &&
                           (is_edge || dual->primitives.items[e].kind != PRIMITIVE_TABLE);
    dual->replaced[e] = is_within || !is_edge;
    pass_count(PASS_JOIN_TREES, dual->replaced[e]);
    if (is_within && draft_ok(dual->draft))
        filter_parent(dual, e);
    else if (!is_edge)
        encode_table(dual, e, shared > 1);
}

static void drop_replaced(const Dual *dual) {
    Network *const network = dual->draft->network;
    for (size_t e = dual->primitives.count; e < hyperedge_count(&dual->hypergraph); e++)
        if (dual->replaced[e])
            network->relation.items[e - dual->primitives.count] = NULL;
    network_drop_edges(network);
    network->primitives.count = 0;
    for (size_t p = 0; p < dual->primitives.count; p++)
        if (!dual->replaced[p])
            network->primitives.items[network->primitives.count++] = dual->primitives.items[p];
}

void encode_join_forest(Draft *draft) {
    const Network *const network = draft->network;
    const size_t variables = draft->unknowns.count;
    const size_t hyperedges = network->primitives.count + network_edges(network);
    if (!draft->seeks_join_trees || network->primitives.count == 0 || network->contradicted ||
        is_far_from_acyclic(variables, hyperedges))
        return;
    Dual dual = {draft, network->primitives, hypergraph_new((uint32_t)variables)};
    if (draft_grew(draft, find_forest(&dual) && POOL_ARRAY(&dual.pool, dual.encoded, hyperedges) &&
                              POOL_ARRAY(&dual.pool, dual.replaced, hyperedges) &&
                              POOL_ARRAY(&dual.pool, dual.values, variables)) &&
        stays_within_limits(&dual)) {
        for (uint32_t i = 0; i < dual.forest.count && draft_ok(draft) && !network->contradicted;
             i++)
            encode(&dual, dual.forest.order[i]);
        drop_replaced(&dual);
    }
    VEC_FREE(dual.columns[0]);
    VEC_FREE(dual.columns[1]);
    hypergraph_free(&dual.hypergraph);
    pool_release(&dual.pool);
}
