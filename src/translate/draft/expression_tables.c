#include "translate/draft/expression_tables.h"

#include "translate/draft/memo.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

enum {
    MOST_COLUMNS = 16,
    POINTS_PER_STEP = 16 /* An edge is tabulated many values at a time. */
};

/* An expression over the variables of the draft, numbered as its columns. */
typedef struct Recipe {
    Nodes nodes;
    View column[MOST_COLUMNS];
    uint32_t uses[MOST_COLUMNS];
    uint32_t arity; /* one more than the most, if there are too many */
    bool nonlinear;
} Recipe;

static void add_cell(Draft *draft, Recipe *recipe, View view) {
    uint32_t c = 0;
    while (c < recipe->arity && recipe->column[c].variable != view.variable)
        c++;
    recipe->arity += c == recipe->arity;
    if (c == MOST_COLUMNS)
        return;
    recipe->column[c] = view_of(view.variable);
    recipe->uses[c]++;
    const Node nodes[] = {{OP_VARIABLE, 0, c},
                          {OP_CONSTANT, 0, view.scale},
                          {OP_MUL, 2, 0},
                          {OP_CONSTANT, 0, view.offset},
                          {OP_ADD, 2, 0}};
    (void)draft_grew(draft, VEC_APPEND(recipe->nodes, nodes,
                                       view.scale == 1 && view.offset == 0 ? 1U : COUNT_OF(nodes)));
}

static bool is_nonlinear(const Recipe *recipe, Node node) {
    if (node.op == OP_MUL && recipe->nodes.count >= 2) {
        const Node *const top = recipe->nodes.items + recipe->nodes.count;
        return node.arity != 2 || (top[-1].op != OP_CONSTANT &&
                                   (top[-1].op != OP_VARIABLE || top[-2].op != OP_CONSTANT));
    }
    return (node.op >= OP_ABS && node.op <= OP_MAX && node.op != OP_SUB && node.op != OP_ADD) ||
           node.op == OP_IF;
}

static uint32_t most_columns(const Draft *draft) {
    return draft->tabulates ? MOST_COLUMNS : 2;
}

static void write_recipe(Draft *draft, Term term, Recipe *recipe) {
    const uint32_t most = most_columns(draft);
    for (uint32_t i = 0; i < term.length && recipe->arity <= most && draft_ok(draft); i++) {
        Node node = term.nodes[i];
        const View view = node.op == OP_VARIABLE
                              ? draft_cell(draft, (uint32_t)node.value)
                              : view_constant(value_to_network(draft->variables, node.value));
        if (!view_is_constant(view)) {
            add_cell(draft, recipe, view);
            continue;
        }
        recipe->nonlinear |= is_nonlinear(recipe, node);
        if (node.op == OP_VARIABLE || node.op == OP_CONSTANT)
            node = (Node){OP_CONSTANT, 0, view.offset};
        DRAFT_PUSH(draft, recipe->nodes, node);
    }
}

static double space_of(const Draft *draft, const Recipe *recipe) {
    double space = 1;
    for (uint32_t c = 0; c < recipe->arity; c++)
        space *= (double)draft_pinned_size(draft, recipe->column[c]);
    return space;
}

static bool is_worth_it(const Draft *draft, const Recipe *recipe) {
    if (recipe->arity == 0 || recipe->arity > most_columns(draft))
        return false;
    if (recipe->arity == 1) {
        const bool sieves = recipe->nonlinear && draft->sieved < parameters.sieved_values;
        return (recipe->nonlinear || recipe->uses[0] > 1) &&
               draft_size(draft, recipe->column[0]) <=
                   (sieves ? parameters.sieved_domain : parameters.tabulated_domain);
    }
    if (recipe->arity > 2)
        return space_of(draft, recipe) <= parameters.join_expression_points;
    const uint64_t largest = MAX(draft_pinned_size(draft, recipe->column[0]),
                                 draft_pinned_size(draft, recipe->column[1]));
    if (recipe->nonlinear || draft->tabulates)
        return largest <= parameters.tabulated_domain;
    return largest <= parameters.tangled_domain && MIN(recipe->uses[0], recipe->uses[1]) > 1;
}

static Term term_of(const Recipe *recipe) {
    return (Term){recipe->nodes.items, (uint32_t)recipe->nodes.count};
}

static void restrict_variable(Draft *draft, Recipe *recipe) {
    const Ranges *const values = &draft->unknowns.items[recipe->column[0].variable].values;
    Pool scratch = {0};
    Ranges kept = {0};
    const Domain *const domain = domain_new(&scratch, values->items, values->count);
    Word *const row =
        domain ? pool_alloc(&scratch, words_for((uint32_t)domain->size), sizeof *row) : NULL;
    draft->sieved += domain && domain->size > parameters.tabulated_domain ? domain->size : 0;
    /* The tabulator takes a lone variable as its second. */
    for (size_t i = 0; i < recipe->nodes.count; i++)
        recipe->nodes.items[i].value += recipe->nodes.items[i].op == OP_VARIABLE;
    if (draft_grew(draft, row != NULL) &&
        tabulate(&draft->tabulator, term_of(recipe), NULL, domain, row, draft->error)) {
        FOR_EACH_BIT (a, row, words_for((uint32_t)domain->size))
            (void)draft_grew(draft, ranges_add_value(&kept, domain_value(domain, a)));
        draft_keep(draft, recipe->column[0], kept.items, kept.count);
    }
    VEC_FREE(kept);
    pool_release(&scratch);
}

/* Where the second operand starts, if the expression is a connective of one operand on each column;
 * else 0. */
static size_t second_of_two_tests(const Recipe *recipe) {
    const Node *const nodes = recipe->nodes.items;
    const size_t root = recipe->nodes.count - 1;
    if ((nodes[root].op != OP_OR && nodes[root].op != OP_IMP) || nodes[root].arity != 2)
        return 0;
    size_t start = root;
    for (uint32_t missing = 1; missing > 0;)
        missing += nodes[--start].arity - 1;
    bool apart = is_comparison(nodes[start - 1].op) && is_comparison(nodes[root - 1].op);
    for (size_t i = 0; i < root; i++)
        apart &= nodes[i].op != OP_VARIABLE || nodes[i].value == (i >= start);
    return apart ? start : 0;
}

/* A key is 0 where a test on one column has the truth that leaves the clause to the other test.
 * `repeats` gets the number of such keys. */
static const Keys *keys_of_test(Draft *draft, Term test, const Domain *domain, bool truth,
                                uint32_t *repeats) {
    Pool *const pool = &draft->network->pool;
    const uint32_t size = (uint32_t)domain->size;
    Keys *const keys = pool_alloc(pool, 1, sizeof *keys);
    int64_t *const key = pool_alloc(pool, size, sizeof *key);
    Word *const sets = pool_alloc(pool, 2 * (size_t)words_for(size), sizeof *sets);
    *repeats = 0;
    for (uint32_t a = 0; draft_grew(draft, keys && key && sets) && draft_ok(draft) && a < size;
         a++) {
        const int64_t values[] = {domain_value(domain, a), domain_value(domain, a)};
        Value value = {0};
        const bool leaves = evaluate(test, values, &draft->tabulator.stack, &value, draft->error) &&
                            value_is_true(value) == truth;
        key[a] = leaves ? 0 : ANY_VALUE;
        sets[a / WORD_BITS] |= leaves ? bit_mask(a) : 0;
        *repeats += leaves;
    }
    if (!keys || !draft_ok(draft))
        return NULL;
    *keys = (Keys){key, size, false, {sets, sets + words_for(size)}};
    return keys;
}

/* p(x) or q(y) takes memory in the sum of the domains, as a difference of keys. */
static Relation *relate_tests(Draft *draft, const Recipe *recipe, const Domain *const *domain,
                              uint32_t second) {
    const Term whole = term_of(recipe);
    uint32_t repeats[2];
    const Keys *keys[2];
    keys[0] = keys_of_test(draft, (Term){whole.nodes, second}, domain[0],
                           term_root(whole)->op == OP_IMP, &repeats[0]);
    keys[1] = keys_of_test(draft, (Term){whole.nodes + second, whole.length - 1 - second},
                           domain[1], false, &repeats[1]);
    return draft_ok(draft) ? relation_new_different(&draft->maker, keys, repeats) : NULL;
}

static Relation *make_relation(Draft *draft, const Recipe *recipe, const Domain *const *domain) {
    const size_t second = MIN(domain[0]->size, domain[1]->size) > parameters.two_tests_domain
                              ? second_of_two_tests(recipe)
                              : 0;
    if (second > 0)
        return relate_tests(draft, recipe, domain, (uint32_t)second);
    Relation *const relation =
        relation_new_rows(&draft->maker, (uint32_t)domain[0]->size, (uint32_t)domain[1]->size);
    if (draft_grew(draft, relation != NULL) &&
        tabulate(&draft->tabulator, term_of(recipe), domain[0], domain[1], relation->rows[0],
                 draft->error))
        relation_seal(relation, true);
    return relation;
}

typedef struct Evaluation {
    Draft *draft;
    Term term;
} Evaluation;

static bool is_true_at(void *context, const int64_t *values) {
    const Evaluation *const evaluation = context;
    Draft *const draft = evaluation->draft;
    Value value;
    return draft_ok(draft) &&
           evaluate(evaluation->term, values, &draft->tabulator.stack, &value, draft->error) &&
           value_is_true(value);
}

/* NULL if the expression overflows somewhere. That may be at a removed value, so it is no error. */
static void *make_table(Draft *draft, const Recipe *recipe, const Domain *const *domain) {
    void *table = NULL;
    if (recipe->arity == 2)
        table = make_relation(draft, recipe, domain);
    else
        table = tuples_where(&draft->network->pool, domain, recipe->arity, is_true_at,
                             &(Evaluation){draft, term_of(recipe)});
    (void)draft_grew(draft, table != NULL);
    return error_forgive(draft->error, ERROR_UNSUPPORTED) ? NULL : table;
}

/* Tells whether there is a table. */
static bool post_recipe(Draft *draft, Recipe *recipe) {
    const Domain *domain[MOST_COLUMNS];
    memo_begin(draft, TOPIC_EXPRESSION);
    for (uint32_t c = 0; c < recipe->arity; c++)
        memo_add_pointer(draft, domain[c] = draft_pin(draft, recipe->column[c].variable));
    for (size_t i = 0; i < recipe->nodes.count; i++) {
        memo_add(draft, (int64_t)make_key(recipe->nodes.items[i].op, recipe->nodes.items[i].arity));
        memo_add(draft, recipe->nodes.items[i].value);
    }
    MemoEntry *const made = memo_find(draft);
    if (made && !made->known) {
        if (draft->tabulates)
            draft->tabulated +=
                (uint64_t)space_of(draft, recipe) / (recipe->arity == 2 ? POINTS_PER_STEP : 1);
        *made = (MemoEntry){true, .thing = make_table(draft, recipe, domain)};
    }
    if (!made || !draft_ok(draft) || !made->thing)
        return false;
    if (recipe->arity == 2)
        draft_edge(draft, recipe->column[0].variable, recipe->column[1].variable, made->thing);
    else
        draft_post(draft, (Primitive){PRIMITIVE_TABLE, recipe->arity, .views = recipe->column,
                                      .tuples = made->thing});
    return true;
}

/* Beyond an eighth of their limit, more matrices would cost more than they prune. */
static bool has_room(const Draft *draft) {
    return draft->network->pool.bytes < ((size_t)MAX_RELATION_MIB << 20) / 8;
}

bool post_expression_as_table(Draft *draft, Term term) {
    if (!pass_is_on(PASS_EXPRESSION_TABLES))
        return false;
    Recipe recipe = {0};
    write_recipe(draft, term, &recipe);
    bool worth_it = draft_ok(draft) && is_worth_it(draft, &recipe) && has_room(draft);
    if (worth_it && recipe.arity == 1)
        restrict_variable(draft, &recipe);
    else if (worth_it)
        worth_it = post_recipe(draft, &recipe);
    VEC_FREE(recipe.nodes);
    pass_count(PASS_EXPRESSION_TABLES, worth_it);
    return worth_it;
}
