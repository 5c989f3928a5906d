#include "translate/lower/condition.h"

#include "translate/draft/gates.h"
#include "translate/draft/linear.h"

Ranges exceptions_of(const Written *written) {
    const Part part = written->constraint->kind == CONSTRAINT_OBJECTIVE ? PART_SECOND : PART_VALUES;
    Ranges except = {0};
    (void)draft_grew(written->draft, exception_ranges(&written->constraint->part[part], &except));
    ranges_to_network(written->draft->variables, &except);
    return except;
}

Requirement requirement_of(const Written *written, uint32_t number) {
    const Condition condition = constraint_condition(written->constraint, number);
    Requirement requirement = {condition.op == OP_NOTIN ? OP_IN : condition.op};
    if (requirement.op != OP_IN) {
        lower_into_sum(written->lowering, condition.operand, 1, &requirement.operand);
        return requirement;
    }
    Ranges set = {0};
    (void)draft_grew(written->draft, condition_ranges(condition, &set));
    ranges_to_network(written->draft->variables, &set);
    (void)draft_grew(written->draft,
                     condition.op == OP_IN
                         ? VEC_APPEND(requirement.set, set.items, set.count)
                         : ranges_add_complement(&requirement.set, set.items, set.count));
    VEC_FREE(set);
    return requirement;
}

void requirement_free(Requirement *requirement) {
    sum_free(&requirement->operand);
    VEC_FREE(requirement->set);
}

View requirement_view(Draft *draft, const Requirement *requirement) {
    Sum copy = {0};
    sum_add(draft, &copy, &requirement->operand, 1);
    const View view = sum_view(draft, &copy);
    sum_free(&copy);
    return view;
}

void requirement_post(Lowering *lowering, const Requirement *requirement, Fact guard, Sum *sum) {
    Draft *const draft = lowering->draft;
    if (requirement->op != OP_IN) {
        sum_add(draft, sum, &requirement->operand, -1);
        require_comparison(lowering, guard, sum, requirement->op);
    } else if (requirement->set.count == 1 && !lowering->is_conditional) {
        post_in_range(draft, guard, sum, requirement->set.items[0]);
    } else {
        require_membership(lowering, guard, sum_view(draft, sum), &requirement->set, true);
    }
}

static Fact requirement_fact(Draft *draft, const Requirement *requirement, Sum *sum) {
    if (requirement->op == OP_IN)
        return gate_member(draft, sum_view(draft, sum), &requirement->set);
    sum_add(draft, sum, &requirement->operand, -1);
    return comparison_fact(draft, sum, requirement->op, NULL);
}

void requirement_post_view(Lowering *lowering, const Requirement *requirement, Fact guard,
                           View view) {
    Sum sum = {0};
    sum_add_view(lowering->draft, &sum, view, 1);
    requirement_post(lowering, requirement, guard, &sum);
    sum_free(&sum);
}

Fact requirement_view_fact(Draft *draft, const Requirement *requirement, View view) {
    Sum sum = {0};
    sum_add_view(draft, &sum, view, 1);
    const Fact fact = requirement_fact(draft, requirement, &sum);
    sum_free(&sum);
    return fact;
}

void post_condition(const Written *written, uint32_t number, Sum *sum) {
    Requirement requirement = requirement_of(written, number);
    requirement_post(written->lowering, &requirement, FACT_TRUE, sum);
    requirement_free(&requirement);
    sum_free(sum);
}
