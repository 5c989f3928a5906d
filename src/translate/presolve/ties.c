#include "translate/presolve/steps.h"

#include "graph/strong.h"
#include "translate/draft/linear.h"
#include "translate/lower/lower.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

/* Ties are sought through all the rows, or if those tie too many pairs, through the unguarded. */
enum { THROUGH_ALL, THROUGH_UNGUARDED, WAYS };

typedef struct Ties {
    Draft *draft;
    const uint32_t *group[WAYS];
    VEC(uint64_t) members; /* Each key is a group and a place, of the primitive at hand. */
} Ties;

static bool is_wide(const Draft *draft, View view) {
    return draft_size(draft, view) > parameters.narrow_domain &&
           !draft_variable_is_listed(&draft->unknowns.items[view.variable]);
}

/* An arc leads from a variable to one that its low end pushes up. */
static void add_arcs(const Draft *draft, Digraph *graph, const Primitive *row) {
    if (row->view_count == 0)
        return;
    const View *const end = row->views + row->view_count;
    for (const View *one = row->views; one < end; one++)
        for (const View *other = row->views; other < end; other++) {
            if (one->scale <= 0 || other->scale >= 0 || !is_wide(draft, *one) ||
                !is_wide(draft, *other))
                continue;
            if (row->range.high < MAX_MAGNITUDE)
                digraph_add(graph, one->variable, other->variable);
            if (row->range.low > -MAX_MAGNITUDE)
                digraph_add(graph, other->variable, one->variable);
        }
}

/* NULL if nothing is tied, or memory runs out. */
static const uint32_t *find_groups(Draft *draft, Pool *pool, uint32_t way) {
    const Primitives *const primitives = &draft->network->primitives;
    Digraph graph = {(uint32_t)draft->unknowns.count};
    for (size_t p = 0; p < primitives->count; p++) {
        const Primitive *const row = &primitives->items[p];
        if (row->kind == PRIMITIVE_LINEAR && row->view_count <= parameters.tied_terms &&
            (way == THROUGH_ALL || fact_is_true(row->guard)))
            add_arcs(draft, &graph, row);
    }
    const bool has_arcs = graph.from.count > 0 || graph.failed;
    const uint32_t *const group = has_arcs ? strong_components(&graph, pool) : NULL;
    (void)draft_grew(draft, group || !has_arcs);
    digraph_free(&graph);
    return group;
}

static void split_disequality(Draft *draft, const View *views, uint32_t count, int64_t value) {
    Sum sums[2] = {0};
    for (uint32_t i = 0; i < count; i++)
        sum_add_view(draft, &sums[0], views[i], 1);
    sum_add_constant(draft, &sums[0], value, -1);
    sum_add(draft, &sums[1], &sums[0], 1);
    const Fact below = comparison_fact(draft, &sums[0], OP_LT, NULL);
    post_comparison(draft, fact_negated(below), &sums[1], OP_GT);
    sum_free(&sums[0]);
    sum_free(&sums[1]);
}

static void order_sum(Draft *draft, const Primitive *disequal, uint32_t i, uint32_t j) {
    (void)i, (void)j;
    split_disequality(draft, disequal->views, disequal->view_count, disequal->range.low);
}

static void order_views(Draft *draft, const Primitive *primitive, uint32_t i, uint32_t j) {
    split_disequality(draft, (View[]){primitive->views[i], view_negated(primitive->views[j])}, 2,
                      0);
}

static void order_tasks(Draft *draft, const Primitive *primitive, uint32_t i, uint32_t j) {
    const Job one = job_of(primitive, i);
    const Job other = job_of(primitive, j);
    if (draft_range(draft, one.length).low > 0 && draft_range(draft, other.length).low > 0 &&
        draft_range(draft, one.height).low + draft_range(draft, other.height).low >
            draft_range(draft, capacity_of(primitive)).high)
        order_jobs(draft, one, other);
}

static uint32_t views_unless_excepted(const Primitive *primitive) {
    return primitive->except ? 0 : primitive->view_count;
}

static uint32_t all_views(const Primitive *primitive) {
    return primitive->view_count;
}

/* A kind with no row here keeps no views apart. */
static const struct {
    uint32_t (*count)(const Primitive *primitive); /* of the first views, which it keeps apart */
    void (*order)(Draft *draft, const Primitive *primitive, uint32_t i, uint32_t j);
    bool has_one_order; /* The same variable serves all its pairs. */
} separations[PRIMITIVE_KIND_COUNT] = {
    [PRIMITIVE_DISEQUAL] = {.count = all_views, .order = order_sum, .has_one_order = true},
    [PRIMITIVE_ALL_DIFFERENT] = {.count = views_unless_excepted, .order = order_views},
    [PRIMITIVE_CUMULATIVE] = {.count = job_count, .order = order_tasks},
};

static uint32_t separated_views(const Primitive *primitive) {
    return separations[primitive->kind].count ? separations[primitive->kind].count(primitive) : 0;
}

/* Sorts the wide views by their groups, and returns the number of pairs within those. */
static uint64_t list_members(Ties *ties, const Primitive *primitive, const uint32_t *group) {
    ties->members.count = 0;
    for (uint32_t i = 0; group && i < separated_views(primitive); i++)
        if (is_wide(ties->draft, primitive->views[i]))
            DRAFT_PUSH(ties->draft, ties->members,
                       make_key(group[primitive->views[i].variable], i));
    const uint64_t *const members = ties->members.items;
    sort_keys(ties->members.items, ties->members.count);
    uint64_t pairs = 0;
    for (size_t first = 0, k = 0; k < ties->members.count; k++) {
        first = key_high(members[k]) == key_high(members[first]) ? first : k;
        pairs += k - first;
    }
    return pairs;
}

static void order_members(Ties *ties, Primitive primitive) {
    const uint64_t *const members = ties->members.items;
    for (size_t j = 0; j < ties->members.count; j++)
        for (size_t i = j; i-- > 0 && key_high(members[i]) == key_high(members[j]);) {
            separations[primitive.kind].order(ties->draft, &primitive, key_low(members[i]),
                                              key_low(members[j]));
            pass_count(PASS_TIES, 1);
            if (separations[primitive.kind].has_one_order)
                return;
        }
}

/* What is added follows from the rest, so it must not be the cause of a refusal. */
static bool has_room(const Draft *draft, const Primitive *primitive) {
    for (uint32_t i = 0; i < primitive->view_count; i++)
        if (range_magnitude(draft_range(draft, primitive->views[i])) > LARGEST_VALUE / 4)
            return false;
    return draft->places < MAX_PLACES / 8;
}

void order_tied_pairs(Draft *draft) {
    const Primitives *const primitives = &draft->network->primitives;
    const size_t count = draft->network->contradicted ? 0 : primitives->count;
    Pool pool = {0};
    Ties ties = {draft};
    for (uint32_t way = 0; way < WAYS; way++)
        ties.group[way] = find_groups(draft, &pool, way);
    for (size_t p = 0; ties.group[THROUGH_ALL] && p < count && draft_ok(draft); p++) {
        uint32_t way = 0;
        while (way < WAYS && list_members(&ties, &primitives->items[p], ties.group[way]) >
                                 parameters.ordered_pairs)
            way++;
        if (way < WAYS && ties.members.count > 1 && has_room(draft, &primitives->items[p]))
            order_members(&ties, primitives->items[p]);
    }
    VEC_FREE(ties.members);
    pool_release(&pool);
}
