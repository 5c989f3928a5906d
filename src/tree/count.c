#include "tree/count.h"

/* The position being folded into its parent. A leaf has no table: each value counts its weight. */
typedef struct Child {
    const TreeNode *node;
    const Domain *domain;
    const Word *live;
    Product *table;
} Child;

static const Domain *domain_at(const Tree *tree, uint32_t position) {
    return tree->network->domain[tree->forest->place[position].vertex];
}

static bool has_table(const TreeCounter *counter, size_t depth, uint32_t position) {
    return counter->owners.count > depth &&
           counter->owners.items[counter->owners.count - 1 - depth] == position;
}

static bool push_table(TreeCounter *counter, const Domain *domain, uint32_t position) {
    const size_t end = counter->cells.count + domain->size;
    if (!VEC_RESERVE(counter->cells, end) || !VEC_PUSH(counter->owners, position))
        return false;
    while (counter->initialised < end)
        product_init(&counter->cells.items[counter->initialised++]);
    for (uint32_t a = 0; a < domain->size; a++)
        product_reset(&counter->cells.items[counter->cells.count++], domain_weight(domain, a));
    return true;
}

static void add_up(const Child *child, const Word *values, mpz_t sum) {
    if (child->table) {
        mpz_set_ui(sum, 0);
        FOR_EACH_BIT (b, values, child->node->words)
            mpz_add(sum, sum, product_value(&child->table[b]));
        return;
    }
    mpz_set_ui(sum, domain_total_weight(child->domain, values));
}

/* A list, a function or a difference names few values in a row, however wide the domain is. */
static void add_up_listed(const Child *child, uint32_t a, const mpz_t total, mpz_t sum) {
    const Relation *const relation = child->node->relation;
    const uint32_t side = child->node->parent_side;
    const bool supports =
        relation->kind == RELATION_SUPPORTS || relation->kind == RELATION_FUNCTION;
    mpz_set_ui(sum, 0);
    for (uint32_t b = 0;; b++) {
        b = supports ? relation_next(relation, side, a, child->live, b)
                     : relation_next_conflict(relation, side, a, b);
        if (b == NONE)
            break;
        if (!bit_test(child->live, b))
            continue;
        if (child->table)
            mpz_add(sum, sum, product_value(&child->table[b]));
        else
            mpz_add_ui(sum, sum, domain_weight(child->domain, b));
    }
    if (!supports)
        mpz_sub(sum, total, sum);
}

/* Sums over the values that `a` allows, or takes the others from the total if they are fewer. */
static void add_up_row(const Child *child, uint32_t a, const mpz_t total, Word *values, mpz_t sum) {
    const uint32_t words = child->node->words;
    bits_copy(values, child->live, words);
    relation_restrict(child->node->relation, child->node->parent_side, a, values);
    const bool mostly_allowed = child->table && 2 * bits_count(values, words) > child->domain->size;
    for (uint32_t w = 0; mostly_allowed && w < words; w++)
        values[w] ^= child->live[w];
    add_up(child, values, sum);
    if (mostly_allowed)
        mpz_sub(sum, total, sum);
}

/* Folds position i into the table of its parent, which it leaves on top of the stack. */
static bool fold(TreeCounter *counter, const Tree *tree, const Word *domains, uint32_t i,
                 mpz_t total, mpz_t sum) {
    const TreeNode *const node = &tree->node[i];
    const TreeNode *const parent = &tree->node[node->parent];
    const size_t parent_size = domain_at(tree, node->parent)->size;
    const bool inner = has_table(counter, 0, i);
    const size_t own_size = inner ? domain_at(tree, i)->size : 0;
    const size_t own_start = counter->cells.count - own_size;
    const bool first = !has_table(counter, inner, node->parent);
    if (first && !push_table(counter, domain_at(tree, node->parent), node->parent))
        return false;
    Product *const own = counter->cells.items + own_start;
    Product *const table = first ? own + own_size : own - parent_size;
    const Child child = {node, domain_at(tree, i), domains + node->source, inner ? own : NULL};
    add_up(&child, child.live, total);
    FOR_EACH_BIT (a, domains + parent->source, parent->words) {
        if (node->relation->kind == RELATION_ROWS || node->relation->kind == RELATION_BOTH)
            add_up_row(&child, a, total, counter->scratch.items, sum);
        else
            add_up_listed(&child, a, total, sum);
        product_multiply(&table[a], sum);
    }
    for (size_t a = 0; inner && first && a < parent_size; a++) {
        const Product spent = own[a];
        own[a] = table[a];
        table[a] = spent;
    }
    counter->cells.count -= own_size;
    counter->owners.count -= inner;
    VEC_LAST(counter->owners) = node->parent;
    return true;
}

bool tree_count(TreeCounter *counter, const Tree *tree, const Word *domains, uint32_t root,
                mpz_t count) {
    const TreeNode *const node = &tree->node[root];
    counter->cells.count = counter->owners.count = 0;
    bool ok = VEC_RESERVE(counter->scratch, tree->network->widest);
    mpz_t sum;
    mpz_init(sum);
    for (uint32_t i = node->end - 1; ok && i > root; i--)
        ok = fold(counter, tree, domains, i, count, sum);
    mpz_clear(sum);
    const Child top = {node, domain_at(tree, root), domains + node->source,
                       node->end > root + 1 ? counter->cells.items : NULL};
    if (ok)
        add_up(&top, top.live, count);
    return ok;
}

void tree_counter_free(TreeCounter *counter) {
    for (size_t i = 0; i < counter->initialised; i++)
        product_clear(&counter->cells.items[i]);
    VEC_FREE(counter->cells);
    VEC_FREE(counter->owners);
    VEC_FREE(counter->scratch);
}
