/* Costs and conflicts between two choices, as tables on their options. */
#include "recover/allocation_parts.h"

#include "recover/readings.h"
#include "tuning/parameters.h"

enum { LARGEST_CONE = 16 };

/* Some variables, and all that they follow from, down to those of two choices. */
typedef struct Cone {
    uint32_t choice[2];
    uint32_t leaves[LARGEST_CONE], leaf_count;
    uint32_t followers[LARGEST_CONE], follower_count; /* each after those that it follows */
} Cone;

static bool add_once(uint32_t *items, uint32_t *count, uint32_t x) {
    for (uint32_t i = 0; i < *count; i++)
        if (items[i] == x)
            return true;
    if (*count < LARGEST_CONE)
        items[*count] = x;
    return ++*count <= LARGEST_CONE;
}

static bool add_to_cone(const AllocationFinder *finder, Cone *cone, uint32_t x) {
    const uint32_t choice = choice_over(finder, x);
    if (choice == NONE)
        return finder->dependencies.definer[x] != NONE && finder->gate_of[x] == NONE &&
               add_once(cone->followers, &cone->follower_count, x);
    const uint32_t side = cone->choice[0] != NONE && cone->choice[0] != choice;
    if (cone->choice[side] != NONE && cone->choice[side] != choice)
        return false;
    cone->choice[side] = choice;
    return add_once(cone->leaves, &cone->leaf_count, x);
}

static bool add_scope(const AllocationFinder *finder, Cone *cone, uint32_t c) {
    FOR_EACH_MEMBER (x, &finder->dependencies.scopes, c)
        if (!add_to_cone(finder, cone, x))
            return false;
    return true;
}

static bool complete_cone(const AllocationFinder *finder, Cone *cone) {
    const Dependencies *const dependencies = &finder->dependencies;
    const Buckets *const incidence = &dependencies->scopes.incidence;
    uint64_t order[LARGEST_CONE];
    for (uint32_t k = 0; k < cone->follower_count; k++) {
        const uint32_t x = cone->followers[k];
        order[k] = make_key(dependencies->rank[x], x);
        for (uint32_t i = 0; i < bucket_size(incidence, x); i++)
            if (dependencies->follower[bucket_items(incidence, x)[i]] == x &&
                !add_scope(finder, cone, bucket_items(incidence, x)[i]))
                return false;
    }
    sort_keys(order, cone->follower_count);
    for (uint32_t k = 0; k < cone->follower_count; k++)
        cone->followers[k] = key_low(order[k]);
    return cone->choice[1] != NONE;
}

/* A lookup gives at once what reading a table would have to search for. */
static void look_up(const AllocationFinder *finder, uint32_t c, uint32_t x) {
    Supposition *const supposition = finder->supposition;
    const Network *const network = supposition->network;
    const Primitive *const table = primitive_numbered(network, c);
    const Lookup lookup = finder->dependencies.lookup[c];
    size_t at = 0;
    for (uint32_t k = 0; k < (table ? table->view_count : 2); k++) {
        const View view =
            table ? table->views[k] : view_of(arc_source(network, arc_numbered(network, c) + k));
        const Domain *const domain =
            table ? table->tuples->domain[k] : network->domain[view.variable];
        if (k != lookup.column && !view_is_constant(view) && !is_known(supposition, view.variable))
            return;
        at = k == lookup.column
                 ? at
                 : at * domain->size + domain_index(domain, view_value(view, supposition->value));
    }
    supposition->is_refuted |= lookup.index[at] == NONE;
    if (lookup.index[at] != NONE)
        learn_value(supposition, x, domain_value(network->domain[x], lookup.index[at]));
}

/* Returns false if a follower stays open. The options may also be refuted. */
static bool evaluate_cone(const AllocationFinder *finder, const Cone *cone,
                          const uint32_t option[2]) {
    Supposition *const supposition = finder->supposition;
    const Dependencies *const dependencies = &finder->dependencies;
    const Buckets *const incidence = &dependencies->scopes.incidence;
    supposition_open(supposition);
    for (const uint32_t *x = cone->leaves; x < cone->leaves + cone->leaf_count; x++) {
        const Amount amount = finder->allocation->modes.of_variable[*x];
        suppose_quietly(supposition, *x,
                        amount.of_option[option[amount.choice == cone->choice[1]]]);
    }
    for (const uint32_t *x = cone->followers;
         x < cone->followers + cone->follower_count && !supposition->is_refuted; x++) {
        for (uint32_t i = 0; i < bucket_size(incidence, *x) && !is_known(supposition, *x); i++) {
            const uint32_t c = bucket_items(incidence, *x)[i];
            if (dependencies->follower[c] == *x && dependencies->lookup[c].index)
                look_up(finder, c, *x);
            else if (dependencies->follower[c] == *x)
                read_primitive(supposition, primitive_numbered(supposition->network, c));
        }
        if (!is_known(supposition, *x) && !supposition->is_refuted)
            return false;
    }
    return true;
}

/* Equal tables are kept once. */
static const int64_t *keep_cells(AllocationFinder *finder) {
    Interned *const entry =
        intern_entry(&finder->tables, finder->cells.items, finder->cells.count * sizeof(int64_t));
    if (entry && !entry->value) {
        entry->value =
            pool_copy(finder->pool, finder->cells.items, finder->cells.count, sizeof(int64_t));
        finder->cell_count += finder->cells.count;
    }
    finder->pool->failed |= !entry;
    return entry ? entry->value : NULL;
}

typedef int64_t CellReader(const AllocationFinder *finder, const void *subject);

static bool couple(AllocationFinder *finder, const Cone *cone, CellReader *read,
                   const void *subject, int64_t weight, LooseCouplings *list) {
    const uint32_t counts[] = {allocation_options(finder->allocation, cone->choice[0]),
                               allocation_options(finder->allocation, cone->choice[1])};
    const size_t cells = (size_t)counts[0] * counts[1];
    if (finder->cell_count > parameters.optional_cells / 4 ||
        supposition_is_spent(finder->supposition) || !VEC_RESERVE(finder->cells, 2 * cells))
        return false;
    finder->cells.count = cells;
    int64_t *const turned = finder->cells.items + cells;
    for (uint32_t option[] = {0, 0}; option[1] < counts[1]; option[1]++)
        for (option[0] = 0; option[0] < counts[0]; option[0]++) {
            if (!evaluate_cone(finder, cone, option))
                return false;
            finder->cells.items[(size_t)option[0] * counts[1] + option[1]] =
                turned[(size_t)option[1] * counts[0] + option[0]] = read(finder, subject);
        }
    for (uint32_t side = 0; side < 2; side++) {
        const LooseCoupling loose = {cone->choice[side],
                                     {cone->choice[!side], keep_cells(finder), weight}};
        finder->pool->failed |= !VEC_PUSH(*list, loose);
        memcpy(finder->cells.items, turned, cells * sizeof *turned);
    }
    return true;
}

static int64_t read_value(const AllocationFinder *finder, const void *subject) {
    const Supposition *const supposition = finder->supposition;
    const uint32_t x = *(const uint32_t *)subject;
    return supposition->is_refuted ? supposition->range[x].high : supposition->value[x];
}

static int64_t read_truth(const AllocationFinder *finder, const void *subject) {
    return !finder->supposition->is_refuted &&
           fact_holds(*(const Fact *)subject, finder->supposition->value);
}

bool couple_by_cost(AllocationFinder *finder, const Objective *costs, uint32_t term) {
    const uint32_t x = term_variable(costs, term);
    Cone cone = {.choice = {NONE, NONE}};
    if (!add_to_cone(finder, &cone, x) || !complete_cone(finder, &cone))
        return false;
    if (term < costs->view_count)
        return couple(finder, &cone, read_value, &x, costs->views[term].scale, &finder->costs);
    return couple(finder, &cone, read_truth, &costs->facts[term - costs->view_count],
                  costs->weights[term - costs->view_count], &finder->costs);
}

static int64_t read_violation(const AllocationFinder *finder, const void *subject) {
    const Supposition *const supposition = finder->supposition;
    const Network *const network = supposition->network;
    const uint32_t c = *(const uint32_t *)subject;
    if (supposition->is_refuted || primitive_numbered(network, c))
        return supposition->is_refuted ||
               !primitive_holds(primitive_numbered(network, c), supposition->value);
    const uint32_t arc = arc_numbered(network, c);
    const uint32_t x = arc_source(network, arc);
    const uint32_t y = arc_target(network, arc);
    return !arc_allows(network, arc, domain_index(network->domain[x], supposition->value[x]),
                       domain_index(network->domain[y], supposition->value[y]));
}

bool couple_by_constraint(AllocationFinder *finder, uint32_t c) {
    Cone cone = {.choice = {NONE, NONE}};
    return add_scope(finder, &cone, c) && complete_cone(finder, &cone) &&
           couple(finder, &cone, read_violation, &c, 1, &finder->conflicts);
}

/* Two choices may have several couplings, which keep the order in which they were found. */
void group_couplings(AllocationFinder *finder, LooseCouplings *loose, Couplings *couplings) {
    const uint32_t choices = finder->allocation->modes.choices.count;
    const uint32_t count = (uint32_t)loose->count;
    Pool *const scratch = &finder->supposition->pool;
    uint32_t *const key = pool_alloc(scratch, count, sizeof *key);
    Buckets by_other;
    Buckets by_choice;
    for (uint32_t i = 0; key && i < count; i++)
        key[i] = loose->items[i].coupling.other;
    if (!key || !buckets_build(&by_other, scratch, key, count, choices))
        return;
    for (uint32_t i = 0; i < count; i++)
        key[i] = loose->items[by_other.item[i]].choice;
    if (!buckets_build(&by_choice, finder->pool, key, count, choices) ||
        !POOL_ARRAY(finder->pool, couplings->items, count))
        return;
    couplings->first = by_choice.first;
    for (uint32_t i = 0; i < count; i++)
        couplings->items[i] = loose->items[by_other.item[by_choice.item[i]]].coupling;
}
