#include "propagate/primitives/cycle.h"

#include <assert.h>

/* Multipliers and coefficients stay below this, so that sums fit 128 bits. */
enum { LARGEST_FACTOR = 1 << 30 };

/* The sum of the rows so far, whose terms are in the Cycle: terms <= bound. */
typedef struct Sum {
    Cycle *cycle;
    Exact bound;
} Sum;

/* The term that was pushed last, of the row that pushed a slot; NULL if none was. */
static const BoundTerm *pusher_of(const Linears *linears, uint32_t slot) {
    const LinearRow *const row = &linears->rows.items[linears->push[slot].row];
    const BoundTerm *latest = NULL;
    linears->store->work += 4 + row->term_count;
    for (const BoundTerm *term = row->terms; term < row->terms + row->term_count; term++) {
        const Push *const push = &linears->push[term->slot];
        if (term->slot != (slot ^ 1) && push->epoch == linears->epoch &&
            (!latest || push->order > linears->push[latest->slot].order))
            latest = term;
    }
    return latest;
}

/* A slot on the cycle that the pushes lead back into (Brent, 1980), or NONE. */
static uint32_t find_cycle(const Linears *linears, uint32_t slot) {
    uint32_t anchor = slot;
    for (uint64_t step = 1;; step++) {
        const BoundTerm *const term = pusher_of(linears, slot);
        if (!term || term->slot == anchor)
            return term ? anchor : NONE;
        slot = term->slot;
        anchor = (step & (step - 1)) == 0 ? slot : anchor;
    }
}

static bool scale_sum(Sum *sum, int64_t factor) {
    for (size_t i = 0; factor > 1 && i < sum->cycle->terms.count; i++)
        if ((sum->cycle->terms.items[i].coefficient *= factor) > LARGEST_FACTOR)
            return false;
    sum->bound *= factor;
    return true;
}

/* True literals and fixed variables are premises, and leave a row whose coefficients may have a
 * common divisor. Rounding by that is what stops 2x = 2y + z at z = 1. */
static bool add_row(const Linears *linears, Sum *sum, const LinearRow *row, uint32_t pushed,
                    int64_t *carried) {
    const Store *const store = linears->store;
    Cycle *const cycle = sum->cycle;
    int64_t bound = row->bound;
    int64_t divisor = 0;
    int64_t own = 0;
    bool ok = VEC_PUSH(cycle->literals, row->guard);
    for (const LiteralTerm *term = row->literals; ok && term < row->literals + row->literal_count;
         term++)
        if (linears->clauses->value[term->literal] > 0) {
            bound -= term->weight;
            ok = VEC_PUSH(cycle->literals, term->literal);
        }
    const BoundTerm *const next = pusher_of(linears, pushed);
    for (const BoundTerm *term = row->terms; term < row->terms + row->term_count; term++) {
        own = term->slot == (pushed ^ 1) ? term->coefficient : own;
        if (term == next || term->slot == (pushed ^ 1) || store->size[term->slot / 2] > 1)
            divisor = common_divisor(divisor, term->coefficient);
    }
    assert(next && divisor > 0); /* the slot is on a cycle */
    own /= divisor;
    const int64_t common = common_divisor(*carried, own);
    const int64_t factor = *carried / common;
    ok = ok && row->terms[0].span < MAX_MAGNITUDE && own < LARGEST_FACTOR &&
         scale_sum(sum, own / common);
    for (const BoundTerm *term = row->terms; ok && term < row->terms + row->term_count; term++) {
        const bool kept = term->coefficient % divisor == 0;
        bound -= kept ? 0 : term->coefficient * store->bound[term->slot];
        ok = term->coefficient / divisor <= LARGEST_FACTOR / factor &&
             VEC_PUSH(cycle->terms, (BoundTerm){kept ? term->coefficient / divisor * factor : 0,
                                                kept, store->bound[term->slot], term->slot});
    }
    sum->bound += (Exact)divide_down(bound, divisor) * factor;
    *carried = ok ? next->coefficient / divisor * factor : 1;
    return ok;
}

static int compare_slots(const void *one, const void *other) {
    const uint32_t a = ((const BoundTerm *)one)->slot;
    const uint32_t b = ((const BoundTerm *)other)->slot;
    return COMPARE(a, b);
}

/* Cancels the terms of each variable, and leaves those whose bounds are premises. A term whose span
 * is 0 is one already. */
static bool passes_bound(const Store *store, Sum *sum) {
    BoundTerm *const terms = sum->cycle->terms.items;
    const size_t count = sum->cycle->terms.count;
    sort_items(terms, count, sizeof *terms, compare_slots);
    size_t kept = 0;
    Exact least = 0;
    for (size_t i = 0; i < count;) {
        const uint32_t x = terms[i].slot / 2;
        int64_t net = 0;
        bool needed[2] = {false, false};
        for (; i < count && terms[i].slot / 2 == x; i++) {
            net += terms[i].slot & 1 ? -terms[i].coefficient : terms[i].coefficient;
            needed[terms[i].slot & 1] |= terms[i].span == 0;
        }
        needed[net < 0] |= net != 0;
        least += (Exact)magnitude_of(net) * store->bound[2 * x + (net < 0)];
        for (uint32_t side = 0; side < 2; side++)
            if (needed[side])
                terms[kept++] =
                    (BoundTerm){.least = store->bound[2 * x + side], .slot = 2 * x + side};
    }
    sum->cycle->terms.count = kept;
    return least > sum->bound;
}

bool cycle_is_infeasible(Linears *linears, uint32_t slot) {
    const uint32_t start = find_cycle(linears, slot);
    if (start == NONE)
        return false;
    Sum sum = {&linears->cycle, 0};
    linears->cycle.literals.count = linears->cycle.terms.count = 0;
    int64_t carried = 1; /* the coefficient, in the sum, of the slot at hand */
    slot = start;
    do {
        if (!add_row(linears, &sum, &linears->rows.items[linears->push[slot].row], slot, &carried))
            return false;
        slot = pusher_of(linears, slot)->slot;
    } while (slot != start);
    return passes_bound(linears->store, &sum);
}

void cycle_explain(Explanation *why, const Cycle *cycle) {
    for (size_t i = 0; i < cycle->literals.count; i++)
        because(why, cycle->literals.items[i]);
    for (size_t i = 0; i < cycle->terms.count; i++)
        because_slot(why, cycle->terms.items[i].slot, cycle->terms.items[i].least);
}
