#include "propagate/reasons.h"

#include "propagate/primitives/cycle.h"

#include <assert.h>

Fact premise_fact(const Propagator *propagator, Premise premise) {
    const Meaning meaning = propagator->atoms.meaning.items[atom_of(premise.literal)];
    if (meaning.kind == ATOM_EVENT)
        return slot_at_least(propagator->channel.events.items[meaning.number].slot, premise.need);
    return meaning.kind == ATOM_OTHER ? FACT_TRUE : atoms_fact(&propagator->atoms, premise.literal);
}

static void report(const Explanation *why, const Propagator *propagator, size_t first,
                   const Primitive *primitive, Fact conclusion, const Audit *audit) {
    if (!audit || !audit->explained || !primitive)
        return;
    const size_t count = why->premises.count - first;
    Fact *const facts = malloc((count + 1) * sizeof *facts);
    for (size_t i = 0; facts && i < count; i++)
        facts[i] = premise_fact(propagator, why->premises.items[first + i]);
    if (facts)
        audit->explained(propagator->store.network, primitive, facts, count, conclusion);
    free(facts);
}

static void explain_cause(Explanation *why, const Propagator *propagator, Fact fact, Cause cause,
                          const Audit *audit) {
    const size_t first = why->premises.count;
    assert(cause.source != SOURCE_LITERAL);
    if (cause.source == SOURCE_DOMAIN) {
        explain_by_domain(why, fact);
    } else if (cause.source == SOURCE_CYCLE) {
        cycle_explain(why, &propagator->linears.cycle);
    } else if (cause.source == SOURCE_ROW) {
        linears_explain_fact(why, &propagator->linears, fact, cause);
        report(why, propagator, first, propagator->linears.rows.items[cause.operand].primitive,
               fact, audit);
    } else {
        const Propagation *const filter = &propagator->agenda.filter[cause.source];
        Fact pruned = fact;
        if (cause.at_edge) {
            because_slot(why, fact_slot(fact), fact_slot_value(fact) - 1);
            pruned =
                (Fact){fact.variable, TEST_DIFFERENT, fact.value + (fact.test == TEST_AT_MOST)};
        }
        filter->rule->explain(why, filter, pruned, cause);
        report(why, propagator, first, filter->primitive, fact, audit);
    }
}

/* The part of a change that a literal stands for. */
static Fact changed_fact(const Propagator *propagator, Premise implied, uint32_t number) {
    const Store *const store = &propagator->store;
    const Change *const change = &store->trail.items[number];
    const uint32_t x = change->variable;
    if (atoms_count(&propagator->atoms, x) != 2)
        return premise_fact(propagator, implied);
    if (change->at >= store->first_slot)
        return slot_at_least(change->at - store->first_slot, (int64_t)change->bits + 1);
    const uint32_t a = (change->at - store->offset[x]) * WORD_BITS +
                       word_first(change->bits & ~store->effects.items[number].now);
    return (Fact){x, TEST_DIFFERENT, domain_value(store->network->domain[x], a)};
}

static void explain_reason(Explanation *why, const Propagator *propagator, Premise implied,
                           Reason reason, uint32_t detail, const Audit *audit) {
    const size_t first = why->premises.count;
    if (reason == REASON_DOMAIN) {
        explain_by_domain(why, premise_fact(propagator, implied));
    } else if (reason == REASON_CHANGE) {
        explain_cause(why, propagator, changed_fact(propagator, implied, detail),
                      propagator->store.effects.items[detail].cause, audit);
    } else {
        linears_explain_literal(why, &propagator->linears, detail, implied.literal);
        if (audit)
            report(why, propagator, first, propagator->linears.rows.items[detail].primitive,
                   premise_fact(propagator, implied), audit);
    }
}

void explain_literal(Explanation *why, const Propagator *propagator, Premise implied,
                     const Audit *audit) {
    const Origin origin = propagator->clauses.origin[atom_of(implied.literal)];
    assert(is_lazy(origin.reason));
    why->time = origin.position;
    explain_reason(why, propagator, implied, origin.reason, origin.detail, audit);
}

void explain_conflict(Explanation *why, const Propagator *propagator, const Audit *audit) {
    const Clauses *const clauses = &propagator->clauses;
    const Store *const store = &propagator->store;
    why->time = clauses->assigned;
    if (clauses->conflict == REASON_FAILURE) {
        explain_cause(why, propagator, store->failure, store->cause, audit);
        because_fact(why, fact_negated(store->failure));
    } else {
        explain_reason(why, propagator, (Premise){clauses->conflict_literal, 0}, clauses->conflict,
                       clauses->conflict_detail, audit);
        because(why, negated(clauses->conflict_literal));
    }
}

uint32_t explanation_cost(const Propagator *propagator, Origin origin) {
    Cause cause = {.source = SOURCE_DOMAIN};
    if (origin.reason == REASON_CHANGE)
        cause = propagator->store.effects.items[origin.detail].cause;
    else if (origin.reason == REASON_ROW)
        cause = (Cause){SOURCE_ROW, false, origin.detail, 0};
    if (cause.source == SOURCE_DOMAIN)
        return 1;
    if (cause.source == SOURCE_ROW) {
        const LinearRow *const row = &propagator->linears.rows.items[cause.operand];
        return row->primitive ? primitive_places(row->primitive)
                              : row->term_count + row->literal_count;
    }
    const Propagation *const filter = &propagator->agenda.filter[cause.source];
    const Rule *const rule = filter->rule;
    return rule->explanation_cost ? rule->explanation_cost(filter->primitive) : filter->count;
}
