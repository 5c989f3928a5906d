/* Restates each kind of constraint on a draft. Adding a kind takes a function here, and its row in
 * lower.c. */
#ifndef TRANSLATE_LOWER_LOWER_H
#define TRANSLATE_LOWER_LOWER_H

#include "translate/draft/require.h"
#include "xcsp/constraint.h"

/* A constraint, with the lists that its kind wants as views. They are there in full, unless the
 * draft has failed, and then no lowering function is called. */
typedef struct Written {
    Lowering *lowering;
    Draft *draft;
    const Constraint *constraint;
    const View *list, *second, *third, *values;
    uint32_t count[PART_COUNT];
} Written;

static inline Term list_term(const Written *written, uint32_t i) {
    return terms_at(&written->constraint->part[PART_LIST], i);
}

/* A conditional constraint is taken apart into facts, which together say whether it holds. */
static inline bool is_conditional(const Written *written) {
    return written->lowering->is_conditional;
}

/* Whether a conditional one on so many items also gets its primitive; see required_so_far. */
static inline bool keeps_filter(const Lowering *lowering, uint32_t items) {
    return lowering->is_conditional && items >= parameters.conditional_items &&
           pass_is_on(PASS_CONDITIONAL_FILTERS);
}

/* A failure is left in the draft. */
void lower_constraint(Lowering *lowering, const Constraint *constraint);

typedef void Lower(const Written *written);

Lower lower_intension;
Lower lower_extension, lower_instantiation, lower_clause;
Lower lower_automaton;
Lower lower_all_different, lower_all_different_lists, lower_all_equal, lower_ordered, lower_lex,
    lower_precedence;
Lower lower_sum, lower_count, lower_n_values, lower_cardinality, lower_bin_packing, lower_knapsack,
    lower_flow;
Lower lower_extreme, lower_element, lower_channel, lower_channel_value, lower_circuit;
Lower lower_no_overlap, lower_cumulative;
Lower lower_objective;

/* Several kinds share the rest, and so does presolve. */

void require_all_different(Lowering *lowering, const View *views, uint32_t count,
                           const Ranges *except);

/* States that one of two tasks ends before the other starts, with a variable that says which. */
void order_jobs(Draft *draft, Job one, Job other);

/* States that tasks of positive length do not overlap. */
void post_line(Draft *draft, const View *starts, const View *lengths, uint32_t count);

/* Both replace the objective. The first rewrites the sum. */
void set_sum_objective(Draft *draft, Sum *sum);
void set_maximum_objective(Draft *draft, const Views *terms, bool negated);

/* These add one term of the list, or each, times its factor if there are factors. */
void add_weighted_term(const Written *written, Part factors, uint32_t i, Sum *sum);
void add_weighted(const Written *written, Part factors, Sum *sum);

/* Adds the number of distinct values, beside those of a normal list. */
void add_distinct_values(Draft *draft, const View *views, uint32_t count, const Ranges *except,
                         Sum *sum);

#endif
