#include "lp/gates.h"

#include "tuning/passes.h"

static bool implies(Lp *lp, Literal literal, Literal gate) {
    const Buckets *const implied = &lp->learner->propagator.clauses.implied;
    for (uint32_t i = 0; i < bucket_size(implied, literal); i++)
        if (bucket_items(implied, literal)[i] == gate)
            return true;
    lp->work += bucket_size(implied, literal);
    return false;
}

static bool has_cost(const Lp *lp, Literal literal) {
    const uint32_t j = atom_of(literal) < lp->atoms ? lp->column_of_atom[atom_of(literal)] : NONE;
    const Column *const column = j == NONE ? NULL : &lp->columns.items[j];
    return column && (column->literal == literal ? column->cost > 0 : column->cost < 0);
}

/* The literal by which an entry fills the row, or NONE if its column is no literal. */
static Literal filler_of(const Lp *lp, Entry entry) {
    const Literal literal = lp->columns.items[entry.column].literal;
    return literal == NONE ? NONE : literal ^ (entry.coefficient < 0);
}

/* NONE if the row under construction has none. */
static Literal find_gate(Lp *lp) {
    const Buckets *const implied = &lp->learner->propagator.clauses.implied;
    const size_t first = lp_first_open_entry(lp);
    const Literal some =
        first + 2 < lp->entries.count ? filler_of(lp, lp->entries.items[first]) : NONE;
    for (uint32_t i = 0; some != NONE && i < bucket_size(implied, some); i++) {
        const Literal gate = bucket_items(implied, some)[i];
        bool is_common = has_cost(lp, gate);
        for (size_t k = first + 1; is_common && k < lp->entries.count; k++) {
            const Literal filler = filler_of(lp, lp->entries.items[k]);
            is_common = filler != NONE && implies(lp, filler, gate);
        }
        if (is_common)
            return gate;
    }
    return NONE;
}

bool lp_end_gated(Lp *lp, int64_t most) {
    const Range reach = lp_row_reach(lp);
    const Literal gate =
        pass_is_on(PASS_GATED_ROWS) && most > reach.low && most < reach.high ? find_gate(lp) : NONE;
    if (gate == NONE)
        return lp_end_at_most(lp, most);
    pass_count(PASS_GATED_ROWS, 1);
    lp_add_literal(lp, gate, (Exact)reach.low - most);
    return lp_end_at_most(lp, reach.low);
}
