#include "propagate/primitives/linear.h"

#include "propagate/primitives/cycle.h"
#include "propagate/primitives/sweep.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

#include <assert.h>

static void schedule(Linears *linears, uint32_t number) {
    linears->rows.items[number].waiting = true;
    queue_push(&linears->waiting, number);
}

/* A row whose guard is open can only make that false. */
static inline void spend(Linears *linears, uint32_t number, int64_t amount) {
    LinearRow *const row = &linears->rows.items[number];
    if (row->epoch != linears->epoch) {
        row->epoch = linears->epoch;
        store_save(linears->store, (uint64_t *)&row->slack);
    }
    row->slack -= amount;
    if (row->slack >= row->widest || row->waiting)
        return;
    const int8_t guard = linears->clauses->value[row->guard];
    if (guard > 0 || (guard == 0 && row->slack < 0))
        schedule(linears, number);
}

static void note_slot(Linears *linears, uint32_t slot) {
    Store *const store = linears->store;
    const RowWatch *const first = linears->by_slot.watch + linears->by_slot.by_key.first[slot];
    const uint32_t count = bucket_size(&linears->by_slot.by_key, slot);
    if (count == 0)
        return;
    const int64_t rise = store->bound[slot] - linears->counted[slot];
    store_save(store, (uint64_t *)&linears->counted[slot]);
    linears->counted[slot] = store->bound[slot];
    store->work += 4 + 4 * (uint64_t)count;
    for (const RowWatch *watch = first; watch < first + count; watch++) {
        if (watch->other == NONE) {
            spend(linears, watch->row, watch->amount * rise);
            continue;
        }
        const int64_t room = watch->amount - store->bound[slot];
        if (-store->bound[watch->other ^ 1] <= room)
            continue;
        const LinearRow *const row = &linears->rows.items[watch->row];
        const int8_t guard = linears->clauses->value[row->guard];
        if (!row->waiting && (guard > 0 || (guard == 0 && store->bound[watch->other] > room)))
            schedule(linears, watch->row);
    }
}

void linears_note_bounds(Linears *linears, uint32_t x, uint32_t events) {
    if (events & EVENT_LOW)
        note_slot(linears, 2 * x);
    if (events & EVENT_HIGH)
        note_slot(linears, 2 * x + 1);
}

void linears_note_literals(Linears *linears) {
    const RowWatches *const watches = &linears->by_literal;
    while (linears->seen < linears->clauses->assigned) {
        const Literal literal = linears->clauses->trail[linears->seen++];
        if (literal >= linears->literals)
            continue;
        linears->store->work += 2 + 4 * (uint64_t)bucket_size(&watches->by_key, literal);
        for (uint32_t i = watches->by_key.first[literal]; i < watches->by_key.first[literal + 1];
             i++) {
            const RowWatch watch = watches->watch[i];
            if (watch.amount > 0)
                spend(linears, watch.row, watch.amount);
            else if (!linears->rows.items[watch.row].waiting)
                schedule(linears, watch.row);
        }
    }
}

static bool has_swept(const Linears *linears) {
    return linears->swept_epoch == linears->epoch;
}

/* A long path can need a push for each variable, but not once a sweep has followed it. */
static uint32_t patience_now(const Linears *linears) {
    return has_swept(linears) ? 1 + parameters.cycle_pushes / parameters.swept_cycle_part
                              : parameters.cycle_pushes;
}

static bool is_creeping(const Linears *linears, uint32_t slot, int64_t value, uint32_t count) {
    const Store *const store = linears->store;
    const int64_t width = -store->bound[slot ^ 1] - store->bound[slot];
    return !store_is_listed(store, slot / 2) &&
           (count > linears->most_pushes ||
            (has_swept(linears) && count > 2 * patience_now(linears) &&
             value - store->bound[slot] < width / parameters.creep_part));
}

/* Returns false on a failure, which may be that of a cycle through the slot. A push that is left
 * out loses no failure: the row is woken once its slack is gone. */
static bool push(Linears *linears, uint32_t number, uint32_t term, uint32_t slot, int64_t value) {
    Store *const store = linears->store;
    Push *const record = &linears->push[slot];
    const uint32_t count = record->epoch == linears->epoch ? record->count + 1 : 1;
    if (count > 1 && is_creeping(linears, slot, value, count))
        return true;
    store->cause = (Cause){SOURCE_ROW, false, number, term};
    if (!store_raise(store, slot, value))
        return false;
    *record = (Push){linears->epoch, ++linears->order, number, count};
    if (has_swept(linears)) /* The trail outgrows the cache. */
        store->work += 100;
    if (count == 1 || count % patience_now(linears) != 0 || !pass_is_on(PASS_CYCLES) ||
        !cycle_is_infeasible(linears, slot))
        return true;
    pass_count(PASS_CYCLES, 1);
    store->cause.source = SOURCE_CYCLE;
    return store_fail(store);
}

/* A sweep waits until the pushes have cost more than it will. */
static void sweep_if_due(Linears *linears) {
    const uint64_t size = linears->rows.count + linears->store->network->variables / 2;
    if (parameters.sweeps_per_patience * (linears->order - linears->swept) <=
            parameters.cycle_pushes * size ||
        !pass_is_on(PASS_SWEEPS))
        return;
    linears->swept = linears->order;
    linears->swept_epoch = linears->epoch;
    pass_count(PASS_SWEEPS, 1);
    sweep_precedences(linears);
}

bool linears_filter(Linears *linears, uint32_t number) {
    Store *const store = linears->store;
    Clauses *const clauses = linears->clauses;
    LinearRow *const row = &linears->rows.items[number];
    const int64_t *const bound = store->bound;
    const int64_t slack = row->is_difference
                              ? row->bound - bound[row->terms[0].slot] - bound[row->terms[1].slot]
                              : row->slack;
    row->waiting = false;
    store->work += 12;
    store->cause = (Cause){SOURCE_ROW, false, number, NONE};
    if (slack < 0 && clauses->value[row->guard] > 0)
        return store_fail(store);
    if (slack < 0)
        return clauses_imply(clauses, negated(row->guard), REASON_ROW, number);
    if (clauses->value[row->guard] <= 0)
        return true;
    uint32_t i = 0;
    for (; i < row->literal_count && row->literals[i].weight > slack; i++)
        if (clauses->value[row->literals[i].literal] == 0)
            (void)clauses_imply(clauses, negated(row->literals[i].literal), REASON_ROW, number);
    store->work += i;
    for (i = 0; i < row->term_count && row->terms[i].span > slack; i++) {
        const BoundTerm *const term = &row->terms[i];
        const int64_t width = -bound[term->slot ^ 1] - bound[term->slot];
        if (width * term->coefficient > slack &&
            !push(linears, number, i, term->slot ^ 1,
                  -bound[term->slot] - divide_down(slack, term->coefficient)))
            return false;
    }
    store->work += 2 * (uint64_t)i;
    sweep_if_due(linears);
    return true;
}

void linears_undo(Linears *linears) {
    linears->seen = MIN(linears->seen, linears->clauses->assigned);
    while (!queue_is_empty(&linears->waiting))
        linears->rows.items[queue_pop(&linears->waiting)].waiting = false;
}

/* The terms other than one, together with `assumed`, pass the bound. Whatever they pass it by is
 * spent on dropping the narrowest of them, and on weakening the rest. */
static void explain_excess(Explanation *why, const LinearRow *row, uint32_t left_out,
                           int64_t assumed) {
    int64_t excess = assumed - row->bound - 1;
    for (uint32_t i = 0; i < row->term_count; i++)
        excess += i == left_out ? 0 : row->terms[i].coefficient * slot_was(why, row->terms[i].slot);
    for (uint32_t i = 0; i < row->literal_count; i++)
        excess += was_true(why, row->literals[i].literal) ? row->literals[i].weight : 0;
    assert(excess >= 0);
    why->channel->atoms->clauses->work +=
        3 * (uint64_t)row->literal_count + 12 * (uint64_t)row->term_count;
    const Origin *const origin = why->channel->atoms->clauses->origin;
    for (uint32_t i = row->literal_count; i-- > 0;) {
        const LiteralTerm term = row->literals[i];
        if (!was_true(why, term.literal))
            continue;
        if (term.weight <= excess && origin[atom_of(term.literal)].level > 0)
            excess -= term.weight;
        else
            because(why, term.literal);
    }
    for (uint32_t i = row->term_count; i-- > 0;) {
        const BoundTerm *const term = &row->terms[i];
        if (i == left_out)
            continue;
        const int64_t value = slot_was(why, term->slot);
        const int64_t spared = MIN(value - term->least, divide_down(excess, term->coefficient));
        excess -= spared * term->coefficient;
        because_slot(why, term->slot, value - spared);
    }
}

void linears_explain_fact(Explanation *why, const Linears *linears, Fact fact, Cause cause) {
    const LinearRow *const row = &linears->rows.items[cause.operand];
    const uint32_t term = (uint32_t)cause.datum;
    because(why, row->guard);
    explain_excess(why, row, term,
                   term == NONE ? 0 : row->terms[term].coefficient * (1 - fact_slot_value(fact)));
}

void linears_explain_literal(Explanation *why, const Linears *linears, uint32_t number,
                             Literal literal) {
    const LinearRow *const row = &linears->rows.items[number];
    int64_t weight = 0;
    for (uint32_t i = 0; weight == 0 && i < row->literal_count; i++)
        weight = row->literals[i].literal == negated(literal) ? row->literals[i].weight : 0;
    if (literal != negated(row->guard))
        because(why, row->guard);
    explain_excess(why, row, NONE, weight);
}
