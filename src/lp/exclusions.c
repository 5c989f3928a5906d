#include "lp/exclusions.h"

#include "tuning/parameters.h"
#include "tuning/passes.h"

/* Two literals are rivals if one implies that the other is false. */
typedef struct Gatherer {
    const Clauses *clauses;
    bool *covered;    /* for each implication: it lies in a clique */
    uint32_t *rivals; /* for each literal: how many members, from the first, are all its rivals */
    bool *is_member;
    Indices members;
    int64_t effort;
} Gatherer;

static bool admit(Gatherer *gatherer, Literal member) {
    const Buckets *const implied = &gatherer->clauses->implied;
    for (uint32_t i = implied->first[member]; i < implied->first[member + 1]; i++)
        gatherer->rivals[negated(implied->item[i])] +=
            gatherer->rivals[negated(implied->item[i])] == gatherer->members.count;
    gatherer->effort -= 2 * (int64_t)bucket_size(implied, member);
    gatherer->is_member[member] = true;
    return VEC_PUSH(gatherer->members, member);
}

static void gather_from(Lp *lp, Gatherer *gatherer, Literal first, Literal second) {
    const Buckets *const implied = &gatherer->clauses->implied;
    bool ok = admit(gatherer, first) && admit(gatherer, second);
    for (uint32_t i = implied->first[first]; ok && i < implied->first[first + 1]; i++) {
        const Literal rival = negated(implied->item[i]);
        if (gatherer->rivals[rival] == gatherer->members.count &&
            gatherer->clauses->value[rival] == 0 && !gatherer->is_member[rival])
            ok = admit(gatherer, rival);
    }
    lp->failed |= !ok;
    for (size_t m = 0; m < gatherer->members.count; m++) {
        const Literal member = gatherer->members.items[m];
        lp_add_literal(lp, member, 1);
        for (uint32_t i = implied->first[member]; i < implied->first[member + 1]; i++) {
            gatherer->covered[i] |= gatherer->is_member[negated(implied->item[i])];
            gatherer->rivals[negated(implied->item[i])] = 0;
        }
    }
    pass_count(PASS_EXCLUSIONS, lp_end_at_most(lp, 1));
    while (gatherer->members.count > 0)
        gatherer->is_member[gatherer->members.items[--gatherer->members.count]] = false;
}

void add_exclusions(Lp *lp) {
    const Clauses *const clauses = &lp->learner->propagator.clauses;
    const Buckets *const implied = &clauses->implied;
    const size_t literals = lp->learner->propagator.linears.literals;
    Pool pool = {0};
    Gatherer gatherer = {clauses, pool_alloc(&pool, implied->first[literals], sizeof(bool)),
                         pool_alloc(&pool, literals, sizeof(uint32_t)),
                         pool_alloc(&pool, literals, sizeof(bool)),
                         .effort = parameters.exclusion_effort};
    lp->failed |= pool.failed;
    for (Literal literal = 0;
         literal < literals && !lp->failed && lp->entries.count < MOST_ENTRIES / 4 * 3; literal++)
        for (uint32_t i = implied->first[literal];
             i < implied->first[literal + 1] && gatherer.effort > 0; i++)
            if (!gatherer.covered[i] && clauses->value[literal] == 0 &&
                clauses->value[implied->item[i]] == 0 &&
                atom_of(implied->item[i]) != atom_of(literal) &&
                !lp_links_imply(lp, (Literal[]){literal, implied->item[i]}, 2))
                gather_from(lp, &gatherer, literal, negated(implied->item[i]));
    lp->work += (uint64_t)(parameters.exclusion_effort - gatherer.effort);
    VEC_FREE(gatherer.members);
    pool_release(&pool);
}

typedef struct Taker {
    int64_t value;
    Literal literal;
} Taker;

static int compare_values(const void *one, const void *other) {
    return COMPARE(((const Taker *)one)->value, ((const Taker *)other)->value);
}

void add_distinct_values_once(Lp *lp, const Primitive *all_different) {
    const Atoms *const atoms = &lp->learner->propagator.atoms;
    const Network *const network = atoms->network;
    VEC(Taker) takers = {0};
    for (uint32_t i = 0; i < all_different->view_count; i++) {
        const uint32_t x = primitive_variable(all_different, i);
        if (x == NONE || atoms_count(atoms, x) == NONE)
            continue;
        FOR_EACH_LIVE (a, network, x) {
            const int64_t value =
                view_at(all_different->views[i], domain_value(network->domain[x], a));
            if (!all_different->except || !domain_contains(all_different->except, value))
                lp->failed |= !VEC_PUSH(takers, (Taker){value, atoms_equal(atoms, x, a)});
        }
    }
    sort_items(takers.items, takers.count, sizeof(Taker), compare_values);
    for (size_t i = 0; i < takers.count; i++) {
        lp_add_literal(lp, takers.items[i].literal, 1);
        if (i + 1 == takers.count || takers.items[i + 1].value > takers.items[i].value)
            (void)lp_end_at_most(lp, 1);
    }
    VEC_FREE(takers);
}
