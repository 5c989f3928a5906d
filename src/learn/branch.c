#include "learn/branch.h"

#include "tuning/parameters.h"
#include "tuning/passes.h"

/* The index of a variable, or NO_PREFERENCE if it has several. */
static Index index_of(const Learner *learner, uint32_t x) {
    const Propagator *const propagator = &learner->propagator;
    const Atoms *const atoms = &propagator->atoms;
    if (propagator->role[x] & ROLE_LINKED)
        return propagator->store.size[x] == 1 ? store_index(&propagator->store, x) : NO_PREFERENCE;
    const uint32_t count = atoms_count(atoms, x);
    atoms->clauses->work += count / 2;
    const Word *const live = network_live(atoms->network, x);
    for (uint32_t rank = 0; rank < count; rank++) {
        if (propagator->clauses.value[atoms_ranked(atoms, x, rank)] <= 0)
            continue;
        if (count > 2)
            return (Index)atoms->meaning.items[atoms->first[x] + rank].number;
        const uint32_t words = network_words(atoms->network, x);
        return rank == 0 ? bits_next(live, words, 0) : bits_last(live, words);
    }
    return NO_PREFERENCE;
}

static bool is_assigned(const void *learner, uint32_t x) {
    return index_of(learner, x) != NO_PREFERENCE;
}

/* The clauses are weaker than arc consistency, so the forest can fail. The search then goes on into
 * it, to learn why. */
static bool try_handover(Learner *learner, Index *assignment) {
    if (!handover_is_due(&learner->handover, is_assigned, learner))
        return false;
    const Structure *const structure = learner->task->structure;
    for (uint32_t i = 0; i < structure->cutset_size; i++)
        assignment[structure->cutset[i]] = index_of(learner, structure->cutset[i]);
    learner->counts[STAT_HANDOVERS]++;
    learner->propagator.clauses.work += learner->handover.work;
    if (handover_complete(&learner->handover, assignment))
        return true;
    learner->next_handover = learner->restarts.conflicts + 1 + learner->handover.work / 100;
    return false;
}

/* The indices to go for: the best solution's for most of the time. Before there is one, the hints
 * take its place, or else the cheapest do for a short while. */
static const Index *steering_of(const Learner *learner) {
    const Restarts *const restarts = &learner->restarts;
    if (learner->steering)
        return learner->steering;
    const Index *const best =
        learner->guide.cost < COST_INFINITE ? learner->guide.index : learner->task->network->hints;
    if (best)
        return restarts->stable || restarts->switches % 4 == 0 ? best : NULL;
    return restarts->conflicts < parameters.cheapest_conflicts ? learner->guide.index : NULL;
}

static Literal polarised(const Learner *learner, uint32_t atom) {
    const Atoms *const atoms = &learner->propagator.atoms;
    const Index *const steering = steering_of(learner);
    const uint32_t x = steering ? atoms->meaning.items[atom].variable : NONE;
    if (x != NONE && steering[x] != NO_PREFERENCE)
        return 2 * atom + !fact_allows(atoms_fact(atoms, 2 * atom),
                                       domain_value(atoms->network->domain[x], steering[x]));
    return 2 * atom + (learner->restarts.stable ? learner->target : learner->phase)[atom];
}

/* A new bound, for a variable that its atoms leave open. */
static Literal split(Learner *learner, uint32_t x) {
    const Store *const store = &learner->propagator.store;
    const Range range = store_range(store, x);
    const Index *const steering =
        steering_of(learner) ? steering_of(learner) : learner->guide.index;
    const Index preferred = steering ? steering[x] : NO_PREFERENCE;
    const int64_t wanted =
        preferred == NO_PREFERENCE ? range.low : domain_value(store->network->domain[x], preferred);
    int64_t value = MIN(MAX(wanted, range.low), range.high);
    if (learner->propagator.atoms.bounds[x].count % parameters.bounds_per_bisection ==
        parameters.bounds_per_bisection - 1) {
        const int64_t middle = range.low + (range.high - range.low) / 2;
        return learner_literal(learner,
                               (Fact){x, value > middle ? TEST_ABOVE : TEST_AT_MOST, middle});
    }
    return learner_literal(learner, value > range.low ? view_at_least(view_of(x), value)
                                                      : view_at_most(view_of(x), value));
}

/* The least value of the first open variable, or NONE. */
static Literal next_in_order(Learner *learner) {
    const Atoms *const atoms = &learner->propagator.atoms;
    for (; learner->in_order < atoms->network->variables; learner->in_order++) {
        const uint32_t x = learner->in_order;
        learner->propagator.clauses.work += 10;
        if (is_assigned(learner, x))
            continue;
        if (atoms_count(atoms, x) == NONE)
            return split(learner, x);
        for (uint32_t rank = 0; rank < atoms_count(atoms, x); rank++)
            if (learner->propagator.clauses.value[atoms_ranked(atoms, x, rank)] == 0)
                return atoms_ranked(atoms, x, rank);
    }
    return NONE;
}

/* Among very wide variables, the first declared tend to determine the rest, and a guess at any
 * other is refuted only slowly. So they have the first conflicts. */
static bool follows_input_order(const Learner *learner) {
    const Store *const store = &learner->propagator.store;
    if (learner->steering || learner->guide.cost < COST_INFINITE || store->network->hints)
        return false;
    return restarts_follow_input_order(&learner->restarts) ||
           (learner->restarts.conflicts < parameters.input_order_conflicts && store->bound &&
            learner->in_order < store->network->variables &&
            store->size[learner->in_order] > parameters.input_order_width);
}

bool learner_advance(Learner *learner, Index *assignment) {
    Clauses *const clauses = &learner->propagator.clauses;
    if (learner->restarts.conflicts >= learner->next_handover && try_handover(learner, assignment))
        return true;
    const Literal next = follows_input_order(learner) && pass_is_on(PASS_INPUT_ORDER)
                             ? next_in_order(learner)
                             : NONE;
    if (next != NONE) {
        learner->ordered_decisions++;
        learner_assume(learner, next);
        return false;
    }
    for (uint32_t atom = 0; (atom = activity_pop(&learner->activity)) != NONE;) {
        clauses->work += 40;
        if (clauses->value[2 * (size_t)atom] == 0) {
            learner_assume(learner, polarised(learner, atom));
            return false;
        }
    }
    const uint32_t x = learner->dom_wdeg.store ? dom_wdeg_pick(&learner->dom_wdeg) : NONE;
    if (x == NONE)
        return try_handover(learner, assignment);
    learner_assume(learner, split(learner, x));
    return false;
}
