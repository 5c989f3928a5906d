/* The objective, as a sum or a maximum to be minimised. What is to be maximised is negated. */
#include "translate/draft/arithmetic.h"
#include "translate/draft/linear.h"
#include "translate/lower/condition.h"

void set_sum_objective(Draft *draft, Sum *sum) {
    Objective *const objective = &draft->network->objective;
    Pool *const pool = &draft->network->pool;
    const Range reach = sum_normalise(draft, sum, false);
    if (magnitude_of(sum->constant) > LARGEST_VALUE - range_magnitude(reach))
        draft_overflow(draft);
    *objective = (Objective){OBJECTIVE_SUM, .constant = sum->constant};
    if (!draft_grew(draft, POOL_ARRAY(pool, objective->views, sum->addends.count) &&
                               POOL_ARRAY(pool, objective->facts, sum->addends.count) &&
                               POOL_ARRAY(pool, objective->weights, sum->addends.count)))
        return;
    for (size_t i = 0; i < sum->addends.count; i++) {
        const Addend addend = sum->addends.items[i];
        if (addend.is_fact) {
            objective->facts[objective->fact_count] = addend.fact;
            objective->weights[objective->fact_count++] = addend.weight;
        } else {
            objective->views[objective->view_count++] = addend_view(addend);
        }
    }
}

void set_maximum_objective(Draft *draft, const Views *terms, bool negated) {
    Objective *const objective = &draft->network->objective;
    *objective = (Objective){OBJECTIVE_MAXIMUM, .constant = COST_UNBOUNDED};
    if (!draft_grew(draft,
                    POOL_ARRAY(&draft->network->pool, objective->views, terms->count) != NULL))
        return;
    for (size_t i = 0; i < terms->count; i++) {
        const View view =
            draft_view(draft, negated ? view_negated(terms->items[i]) : terms->items[i]);
        if (view_is_constant(view))
            objective->constant = MAX(objective->constant, view.offset);
        else
            objective->views[objective->view_count++] = view;
    }
}

static void weigh_terms(const Written *written, Views *terms) {
    Sum sum = {0};
    for (uint32_t i = 0; i < written->count[PART_LIST]; i++) {
        sum_clear(&sum);
        add_weighted_term(written, PART_VALUES, i, &sum);
        DRAFT_PUSH(written->draft, *terms, sum_view(written->draft, &sum));
    }
    sum_free(&sum);
}

static void combine_terms(const Written *written, const Views *terms, Sum *sum) {
    Draft *const draft = written->draft;
    const Operator op = written->constraint->op;
    if (op == OP_NE) {
        Ranges except = exceptions_of(written);
        add_distinct_values(draft, terms->items, (uint32_t)terms->count, &except, sum);
        VEC_FREE(except);
    } else if (op == OP_MUL) {
        View product = view_constant(1);
        for (size_t i = 0; i < terms->count; i++)
            product = arithmetic_apply(draft, OP_MUL, product, terms->items[i], NULL);
        sum_add_view(draft, sum, product, 1);
    } else {
        sum_add_view(draft, sum, arithmetic_extreme(draft, op, terms->items, terms->count, NULL),
                     1);
    }
}

void lower_objective(const Written *written) {
    Draft *const draft = written->draft;
    const Operator op = written->constraint->op;
    const bool maximised = written->constraint->flags & FLAG_MAXIMISE;
    Views terms = {0};
    Sum sum = {0};
    if (op == OP_ADD)
        add_weighted(written, PART_VALUES, &sum);
    else
        weigh_terms(written, &terms);
    if (op == (maximised ? OP_MIN : OP_MAX)) {
        set_maximum_objective(draft, &terms, maximised);
    } else if (draft_ok(draft)) {
        if (op != OP_ADD)
            combine_terms(written, &terms, &sum);
        sum_scale(draft, &sum, maximised ? -1 : 1);
        set_sum_objective(draft, &sum);
    }
    VEC_FREE(terms);
    sum_free(&sum);
}
