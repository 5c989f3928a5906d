#include "translate/draft/finish.h"

#include "model/simplify.h"
#include "translate/draft/memo.h"
#include "tuning/parameters.h"

static void mark_mentioned(const Network *network, bool *mentioned) {
    for (size_t p = 0; p < network->primitives.count; p++)
        FOR_EACH_VARIABLE (x, &network->primitives.items[p])
            mentioned[x] = true;
    for (uint32_t i = 0; i < objective_terms(&network->objective); i++)
        mentioned[term_variable(&network->objective, i)] = true;
}

/* Nothing tells the values of an unmentioned variable apart, so one stands in for them all. */
static const Domain *stand_in_for(Draft *draft, const Ranges *values) {
    Pool *const pool = &draft->network->pool;
    Domain *const domain =
        domain_new(pool, &(Range){values->items[0].low, values->items[0].low}, 1);
    if (!domain)
        return NULL;
    domain->stand_in = 0;
    domain->others = domain_shared(pool, &draft->domains, values);
    return domain->others ? domain : NULL;
}

/* A variable that was merged or substituted keeps its number, with one value. */
static bool is_gone(const DraftVariable *unknown, uint32_t x) {
    return unknown->alias.variable != x || unknown->substituted;
}

static void choose_domain(Draft *draft, uint32_t x, bool mentioned) {
    Network *const network = draft->network;
    const DraftVariable *const unknown = &draft->unknowns.items[x];
    const Range range = draft_range(draft, view_of(x));
    if (range_magnitude(range) > LARGEST_VALUE && (mentioned || unknown->pinned))
        draft_overflow(draft);
    if (is_gone(unknown, x)) {
        network->domain[x] = domain_shared(&network->pool, &draft->domains,
                                           &(Ranges){.items = &(Range){0, 0}, .count = 1});
    } else if (draft_variable_is_listed(unknown)) {
        network->domain[x] = draft_pin(draft, x);
    } else if (!mentioned) {
        network->domain[x] = stand_in_for(draft, &unknown->values);
    } else {
        network->domain[x] = domain_shared(&network->pool, &draft->domains, &unknown->values);
        (void)draft_grew(draft, network_bound(network, x, range));
    }
    (void)draft_grew(draft, network->domain[x] != NULL);
}

static void clear_lost_values(const Draft *draft, uint32_t x) {
    const DraftVariable *const unknown = &draft->unknowns.items[x];
    const Domain *const domain = draft->network->domain[x];
    Word *const live = network_live(draft->network, x);
    uint32_t from = 0;
    if (!unknown->pinned || is_gone(unknown, x) || unknown->size == domain->size)
        return;
    for (size_t r = 0; r < unknown->values.count; r++) {
        bits_clear_between(live, from, (uint32_t)domain_rank(domain, unknown->values.items[r].low));
        from = (uint32_t)domain_rank(domain, unknown->values.items[r].high) + 1;
    }
    bits_clear_between(live, from, (uint32_t)domain->size);
}

static void declare_variables(Draft *draft) {
    Network *const network = draft->network;
    bool *const mentioned = calloc(draft->unknowns.count + 1, sizeof *mentioned);
    uint64_t values = 0;
    if (draft_grew(draft, mentioned && network_declare(network, (uint32_t)draft->unknowns.count)))
        mark_mentioned(network, mentioned);
    for (uint32_t x = 0; mentioned && x < network->variables && draft_ok(draft); x++) {
        choose_domain(draft, x, mentioned[x]);
        values += draft_ok(draft) ? network_size(network, x) : 0;
    }
    free(mentioned);
    if (values > MAX_TOTAL_VALUES)
        error_set(draft->error, ERROR_UNSUPPORTED,
                  "the sum of the domain sizes is past the limit of %d", MAX_TOTAL_VALUES);
    if (draft_ok(draft) && draft_grew(draft, network_lay_out(network)))
        for (uint32_t x = 0; x < network->variables; x++)
            clear_lost_values(draft, x);
}

static const int64_t *keys_of(Draft *draft, View view) {
    const Domain *const domain = draft->network->domain[view.variable];
    memo_begin(draft, TOPIC_KEYS);
    memo_add_view(draft, (View){view.scale, view.offset});
    memo_add_pointer(draft, domain);
    MemoEntry *const made = memo_find(draft);
    if (made && !made->known) {
        int64_t *const keys = pool_alloc(&draft->network->pool, domain->size, sizeof *keys);
        for (uint64_t a = 0; draft_grew(draft, keys != NULL) && a < domain->size; a++)
            keys[a] = draft_pinned_value(draft, view, a);
        *made = (MemoEntry){true, .thing = keys};
    }
    return made ? made->thing : NULL;
}

static void add_clique(Draft *draft, const Primitive *primitive, uint32_t stamp, uint32_t *seen) {
    Network *const network = draft->network;
    Member *const members = pool_alloc(&network->pool, primitive->view_count, sizeof *members);
    uint32_t size = 0;
    for (uint32_t i = 0; draft_grew(draft, members != NULL) && i < primitive->view_count; i++) {
        const uint32_t x = primitive_variable(primitive, i);
        if (x == NONE || seen[x] == stamp || network_is_bounded(network, x) ||
            network_live_count(network, x) >
                parameters.clique_values_per_member * primitive->view_count +
                    parameters.small_domain)
            continue;
        seen[x] = stamp;
        members[size++] = (Member){x, keys_of(draft, primitive->views[i])};
    }
    if (size >= 3)
        DRAFT_PUSH(draft, network->cliques, (Clique){members, size});
}

static void prepare_primitives(Draft *draft) {
    Network *const network = draft->network;
    uint32_t *const seen = calloc((size_t)network->variables + 1, sizeof *seen);
    for (uint32_t p = 0;
         draft_grew(draft, seen != NULL) && draft_ok(draft) && p < network->primitives.count; p++) {
        const Primitive *const primitive = &network->primitives.items[p];
        if (primitive->kind == PRIMITIVE_TABLE)
            (void)draft_grew(draft, tuples_index(primitive->tuples, &network->pool));
        else if (primitive->kind == PRIMITIVE_ALL_DIFFERENT && !primitive->except)
            add_clique(draft, primitive, p + 1, seen);
    }
    free(seen);
}

const View *draft_finish(Draft *draft) {
    Network *const network = draft->network;
    const uint32_t cells = (uint32_t)draft->variables->domain.count;
    View *const views = pool_alloc(&network->pool, cells, sizeof *views);
    for (uint32_t cell = 0; draft_grew(draft, views != NULL) && cell < cells; cell++)
        views[cell] = draft_cell(draft, cell);
    if (network->contradicted) /* The promises of the primitives may not hold. */
        network->primitives.count = network->relation.count = network->source.count = 0;
    if (draft_ok(draft))
        declare_variables(draft);
    if (draft_ok(draft))
        prepare_primitives(draft);
    return draft_ok(draft) && draft_grew(draft, network_simplify(network, &draft->maker)) ? views
                                                                                          : NULL;
}
