#include "propagate/propagator.h"

#include "propagate/logic/units.h"
#include "propagate/roles.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

static bool open_logic(Propagator *propagator, const bool *encoded) {
    Store *const store = &propagator->store;
    if ((store->bound && !agenda_init(&propagator->agenda, store, encoded)) ||
        !POOL_ARRAY(&store->pool, propagator->role, store->network->variables))
        return false;
    propagator->any_linked = roles_find(propagator->role, store, &propagator->agenda, encoded);
    return atoms_init(&propagator->atoms, &propagator->clauses, store, propagator->role);
}

static bool add_clause(Atoms *atoms, const Primitive *clause, Indices *literals) {
    literals->count = 0;
    for (uint32_t i = 0; i < clause->fact_count; i++)
        if (!VEC_PUSH(*literals, atoms_literal(atoms, clause->facts[i])))
            return false;
    clauses_add_any(atoms->clauses, literals->items, clause->fact_count);
    return true;
}

bool propagator_close(Propagator *propagator, const bool *encoded) {
    Atoms *const atoms = &propagator->atoms;
    const Primitives *const primitives = &atoms->network->primitives;
    Indices literals = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < primitives->count; i++) {
        const Primitive *const primitive = &primitives->items[i];
        if (primitive->kind == PRIMITIVE_CLAUSE)
            ok = add_clause(atoms, primitive, &literals);
        else if (primitive->kind == PRIMITIVE_LINEAR && !(encoded && encoded[i]))
            ok = linears_add(&propagator->linears, atoms, primitive);
    }
    VEC_FREE(literals);
    propagator->linears.most_pushes =
        parameters.creep_pushes + parameters.creep_pushes_per_variable * atoms->network->variables;
    if (!ok || propagator->clauses.failed ||
        (propagator->store.bound &&
         !(linears_seal(&propagator->linears, atoms) && channel_init(&propagator->channel, atoms))))
        return false;
    propagator->refuted = !clauses_seal(&propagator->clauses);
    return !propagator->clauses.failed;
}

bool propagator_open(Propagator *propagator, const Network *network, const bool *encoded) {
    *propagator = (Propagator){0};
    if (!store_init(&propagator->store, network, NULL))
        return false;
    propagator->store.explaining = true;
    return open_logic(propagator, encoded);
}

bool propagator_init(Propagator *propagator, const Network *network, const Arcs *arcs,
                     const ValueGraphs *graphs, bool complete_only) {
    Store *const store = &propagator->store;
    *propagator = (Propagator){0};
    if (!store_init(store, network, arcs) ||
        !matching_init(&propagator->matching, graphs, store, complete_only))
        return false;
    if (!store->bound)
        return true;
    if (!open_logic(propagator, NULL) || !propagator_close(propagator, NULL))
        return false;
    propagator->refuted = !propagate_all(propagator);
    if (!propagator->refuted) {
        store_forget(store);
        propagator->channel.mirrored = propagator->matching.seen = 0;
    }
    return !store->failed;
}

void propagator_free(Propagator *propagator) {
    linears_free(&propagator->linears);
    channel_free(&propagator->channel);
    atoms_free(&propagator->atoms);
    clauses_free(&propagator->clauses);
    store_free(&propagator->store);
}

/* The first two literals of a false clause stand for it. */
static Literal conflict_member(const Clauses *clauses, uint32_t i) {
    if (is_lazy(clauses->conflict))
        return clauses->conflict_literal;
    if (is_binary(clauses->conflict))
        return i == 0 ? clauses->conflict_literal : clauses->conflict / 2;
    return clause_at(clauses, clauses->conflict)->literal[i];
}

static bool fail_in_clauses(Propagator *propagator) {
    const Clauses *const clauses = &propagator->clauses;
    propagator->culprit = clauses->conflict == REASON_ROW
                              ? propagator->linears.rows.items[clauses->conflict_detail].primitive
                              : NULL;
    for (uint32_t i = 0; i < 2 && !clauses->failed && !propagator->store.failed; i++) {
        const Literal literal = conflict_member(clauses, i);
        const uint32_t x = propagator->atoms.meaning.items[atom_of(literal)].variable;
        propagator->store.culprit[i] = x == NONE ? 0 : x;
    }
    return false;
}

/* What the culprit pruned before it failed is part of the explanation. */
static bool fail_in_store(Propagator *propagator, const Primitive *culprit) {
    propagator->culprit = culprit;
    if (propagator->store.explaining && channel_mirror(&propagator->channel))
        propagator->clauses.conflict = REASON_FAILURE;
    return false;
}

/* Brings the atoms and the store to one state, which no clause prunes. */
static bool settle_logic(Propagator *propagator) {
    Clauses *const clauses = &propagator->clauses;
    if (!channel_mirror(&propagator->channel))
        return false;
    while (clauses->propagated < clauses->assigned)
        if (!clauses_propagate(clauses) ||
            (propagator->any_linked && !channel_absorb(&propagator->channel)))
            return false;
    if (propagator->linears.rows.count > 0)
        linears_note_literals(&propagator->linears);
    return true;
}

static bool announce_changes(Propagator *propagator) {
    Store *const store = &propagator->store;
    while (store->head != store->tail) {
        const uint32_t x = store_dequeue(store);
        const uint32_t events = store->events[x];
        store->events[x] = 0;
        store->work += 10 + 2 * agenda_wake(&propagator->agenda, store, x, events);
        linears_note_bounds(&propagator->linears, x, events);
        if (store->arcs && store->arcs->first[x] < store->arcs->first[x + 1] &&
            !revise_from(store, x))
            return false;
    }
    return true;
}

/* Whether a filter is sure to be woken again before all its variables have their values. */
static bool watches_open_bounds(const Store *store, const Propagation *filter) {
    for (uint32_t i = 0; i < filter->count; i++)
        if (!view_is_fixed(store, filter->views[i]) &&
            !store_is_listed(store, filter->views[i].variable) &&
            (filter->rule->interest(store, filter->primitive, i) & EVENT_BOUNDS) == EVENT_BOUNDS)
            return true;
    return false;
}

/* Counts a run of a filter, and tells whether it is one too many. */
static bool is_creeping(Propagator *propagator, Propagation *filter) {
    const Linears *const linears = &propagator->linears;
    filter->runs = filter->epoch == linears->epoch ? (filter->runs + 1U) & INT32_MAX : 1;
    filter->epoch = linears->epoch;
    return filter->runs > linears->most_pushes && watches_open_bounds(&propagator->store, filter);
}

static bool run_filter(Propagator *propagator, uint32_t number) {
    Store *const store = &propagator->store;
    Propagation *const filter = &propagator->agenda.filter[number];
    if (is_creeping(propagator, filter)) {
        filter->was_cut_short = true;
        return true;
    }
    const size_t changes = store->trail.count;
    store->cause = (Cause){.source = number & INT32_MAX};
    store->work += 10;
    const bool consistent = filter->rule->filter(store, filter);
    if (filter->rule->priority == PRIORITY_OPTIONAL) {
        const bool pruned = !consistent || store->trail.count > changes;
        backoff_note(&propagator->agenda.backoff[number], pruned);
        pass_count(filter->rule->pass, pruned);
    }
    return consistent || fail_in_store(propagator, filter->primitive);
}

static bool run_row(Propagator *propagator) {
    Linears *const linears = &propagator->linears;
    const uint32_t row = queue_pop(&linears->waiting);
    return linears_filter(linears, row) ||
           fail_in_store(propagator, linears->rows.items[row].primitive);
}

/* The cheapest work always comes first. So a row or a filter runs only when the store and the atoms
 * agree, and the slacks are up to date. */
static bool reach_fixpoint(Propagator *propagator) {
    Store *const store = &propagator->store;
    for (uint32_t filter = 0;;) {
        if (!settle_logic(propagator))
            return fail_in_clauses(propagator);
        if (store->head != store->tail) {
            if (!announce_changes(propagator))
                return fail_in_store(propagator, NULL);
        } else if (!queue_is_empty(&propagator->linears.waiting)) {
            if (!run_row(propagator))
                return false;
        } else if ((filter = agenda_next(&propagator->agenda)) != NONE) {
            if (!run_filter(propagator, filter))
                return false;
        } else if (!store->explaining && !matching_propagate(&propagator->matching)) {
            return fail_in_store(propagator, NULL);
        } else if (store->head == store->tail) {
            return true;
        }
    }
}

bool propagate_all(Propagator *propagator) {
    Store *const store = &propagator->store;
    Clauses *const clauses = &propagator->clauses;
    if (!store->bound)
        return clauses_propagate(clauses);
    propagator->linears.epoch++;
    propagator->linears.swept = propagator->linears.order;
    const bool consistent = !propagator->refuted && reach_fixpoint(propagator);
    if (store->explaining) {
        clauses->work += store->work;
        store->work = 0;
    } else {
        store_save(store, &propagator->literals);
        propagator->literals = clauses->assigned;
        store->work += clauses->work;
        clauses->work = 0;
    }
    store->failed = clauses->failed = store->failed || clauses->failed;
    return consistent && !store->failed;
}

void propagator_undo(Propagator *propagator, size_t mark) {
    Store *const store = &propagator->store;
    Clauses *const clauses = &propagator->clauses;
    store_undo(store, mark);
    if (!store->explaining)
        matching_undo(&propagator->matching);
    if (!store->bound)
        return;
    while (!store->explaining && clauses->assigned > propagator->literals)
        (void)clauses_pop(clauses);
    clauses->propagated = clauses->assigned;
    propagator->culprit = NULL;
    channel_undo(&propagator->channel);
    linears_undo(&propagator->linears);
    agenda_clear(&propagator->agenda);
}
