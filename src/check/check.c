#include "check/check.h"

#include "check/holds.h"
#include "check/solutions.h"
#include "xcsp/reader.h"

#include <inttypes.h>

typedef struct Check {
    const char *text;
    const char *bound; /* the number on the last `o` line; empty if there is none */
    Checked *checked;
    Integers *costs; /* may be NULL */
    Variables variables;
    Solutions solutions;
    Judge judge;
    bool in_instalments;
    bool *matched;    /* for each solution: an earlier instalment of the open table had its tuple */
    Integers *truths; /* for each solution: those of the open operands */
    Error fault; /* Reading goes on after a bad solution, since a bad instance is reported first. */
} Check;

static bool on_start(void *context, Error *error) {
    Check *const check = context;
    Error cause = {0};
    if (!solutions_parse(&check->solutions, check->text, &check->variables, &cause)) {
        if (cause.kind == ERROR_MEMORY)
            return fail_memory(error);
        error_set(&check->fault, ERROR_FAILED, "solution %zu is invalid: %.300s",
                  check->solutions.count + 1, cause.message);
    } else if (check->solutions.count == 0) {
        error_set(&check->fault, ERROR_FAILED, "there is no solution in the output");
    }
    return (POOL_ARRAY(&check->variables.pool, check->matched, check->solutions.count) &&
            POOL_ARRAY(&check->variables.pool, check->truths, check->solutions.count)) ||
           fail_memory(error);
}

/* The first variable of the constraint that has no value, or NONE. */
static uint32_t find_unassigned(const Constraint *constraint, const int64_t *values) {
    for (Part p = 0; p < PART_COUNT; p++) {
        const Term all = terms_joined(&constraint->part[p]);
        for (uint32_t i = 0; i < all.length; i++)
            if (all.nodes[i].op == OP_VARIABLE && values[all.nodes[i].value] == ANY_VALUE)
                return (uint32_t)all.nodes[i].value;
    }
    return NONE;
}

static void report_violation(Check *check, const Constraint *constraint, size_t number,
                             const int64_t *values) {
    const Scope scope = term_scope(terms_joined(&constraint->part[PART_LIST]));
    Text where = {0};
    for (uint32_t i = 0; i < scope.count; i++) {
        text_format(&where, "%s%s = ", i == 0 ? " on " : ", ",
                    variables_name(&check->variables, scope.variable[i]).text);
        const char *const symbol = variables_symbol(&check->variables, values[scope.variable[i]]);
        if (symbol)
            text_add_string(&where, symbol);
        else
            text_add_integer(&where, values[scope.variable[i]]);
    }
    if (constraint->kind == CONSTRAINT_LOGIC)
        error_set(&check->fault, ERROR_FAILED,
                  "solution %zu is invalid: it violates a connective or a reification%.300s",
                  number + 1, text_string(&where));
    else
        error_set(&check->fault, ERROR_FAILED, "solution %zu is invalid: it violates <%s>%.300s%s",
                  number + 1, constraint_name(constraint->kind), text_string(&where),
                  scope.count > 2 ? ", ..." : "");
    text_free(&where);
}

/* Whether a number, which may have blanks around it, is that one. */
static bool spells(const char *number, int64_t value) {
    Error ignored = {0};
    Scanner scanner = {number, &ignored};
    int64_t written = 0;
    (void)scan_peek(&scanner);
    return scan_integer(&scanner, &written) && scan_peek(&scanner) == '\0' && written == value;
}

static bool beats(const Checked *checked, int64_t cost, int64_t other) {
    return checked->maximise ? cost > other : cost < other;
}

static void note_cost(Checked *checked, size_t number, Label label, int64_t cost) {
    checked->cost = cost;
    if (number == 0 || beats(checked, cost, checked->best_cost))
        checked->best_cost = cost;
    if (label.optimum && (!checked->has_optimum || beats(checked, checked->worst_optimum, cost)))
        checked->worst_optimum = cost;
    checked->has_optimum |= label.optimum;
}

static void check_cost(Check *check, size_t number, int64_t cost) {
    const Label label = check->solutions.labels.items[number];
    const char *const claim = label.cost;
    note_cost(check->checked, number, label, cost);
    if (claim && !spells(claim, cost))
        error_set(&check->fault, ERROR_FAILED,
                  "solution %zu is invalid: it has cost=\"%.40s\", but the objective is %" PRId64,
                  number + 1, claim, cost);
    if (number + 1 == check->solutions.count && *check->bound && !spells(check->bound, cost))
        error_set(
            &check->fault, ERROR_FAILED,
            "solution %zu is invalid: the last o line says %.40s, but the objective is %" PRId64,
            number + 1, check->bound, cost);
}

static bool check_one(Check *check, const Constraint *constraint, size_t number, Error *error) {
    const int64_t *const values =
        check->solutions.values.items + number * check->variables.domain.count;
    const uint32_t unassigned = find_unassigned(constraint, values);
    if (unassigned != NONE) {
        error_set(&check->fault, ERROR_FAILED,
                  "solution %zu is invalid: %s has no value, but <%s> binds it", number + 1,
                  variables_name(&check->variables, unassigned).text,
                  constraint_name(constraint->kind));
        return true;
    }
    bool holds = false;
    check->judge.truths = check->truths[number];
    const bool is_judged = judge_constraint(&check->judge, constraint, values, &holds, error);
    check->truths[number] = check->judge.truths;
    check->judge.truths = (Integers){0};
    if (!is_judged)
        return false;
    if (constraint->continued || check->in_instalments) {
        const bool matched = holds == constraint->table->supports || check->matched[number];
        check->matched[number] = matched && constraint->continued;
        holds = constraint->continued || matched == constraint->table->supports;
    }
    if (!holds)
        report_violation(check, constraint, number, values);
    if (!holds || constraint->kind != CONSTRAINT_OBJECTIVE)
        return true;
    check_cost(check, number, check->judge.cost);
    return !check->costs || VEC_PUSH(*check->costs, check->judge.cost) || fail_memory(error);
}

/* An empty list of conflicts does not even need its variables to have values, unless they stand in
 * an expression. */
static bool forbids_nothing(const Check *check, const Constraint *constraint) {
    const Table *const table = constraint->table;
    const Terms *const list = &constraint->part[PART_LIST];
    return constraint->kind == CONSTRAINT_EXTENSION && !constraint_is_operand(constraint) &&
           !check->in_instalments && !table->supports &&
           table->cells.count + table->ranges.count == 0 && list->nodes.count == terms_count(list);
}

static bool on_constraint(void *context, const Constraint *constraint, Error *error) {
    Check *const check = context;
    if (forbids_nothing(check, constraint))
        return true;
    check->checked->has_objective |= constraint->kind == CONSTRAINT_OBJECTIVE;
    check->checked->maximise |= (constraint->flags & FLAG_MAXIMISE) != 0;
    for (size_t i = 0; i < check->solutions.count && check->fault.kind == ERROR_NONE; i++) {
        if (!check_one(check, constraint, i, error))
            return false;
        if (check->fault.kind != ERROR_NONE)
            check->fault.line = constraint->line;
    }
    check->in_instalments = constraint->continued;
    return true;
}

bool check_output(const char *instance_path, const Output *output, Checked *checked,
                  Integers *costs, Error *error) {
    Check check = {.text = text_string(&output->solutions),
                   .bound = text_string(&output->bound),
                   .checked = checked,
                   .costs = costs};
    const Consumer consumer = {&check, on_start, on_constraint};
    *checked = (Checked){0};
    if (read_instance(instance_path, &check.variables, &consumer, error)) {
        check.fault.warning = error->warning;
        *error = check.fault;
    }
    checked->count = check.solutions.count;
    for (size_t i = 0; check.truths && i < check.solutions.count; i++)
        VEC_FREE(check.truths[i]);
    variables_free(&check.variables);
    solutions_free(&check.solutions);
    judge_free(&check.judge);
    return error->kind == ERROR_NONE;
}

int64_t check_claimed_cost(const Output *output, const Checked *checked) {
    const bool last_is_worse =
        output->optimum && beats(checked, checked->worst_optimum, checked->cost);
    return checked->has_optimum && !last_is_worse ? checked->worst_optimum : checked->cost;
}

/* Each part of an instance has an optimum of its own. */
bool check_optimum(const Output *output, const Checked *checked, Error *error) {
    if (!checked->has_objective || !(output->optimum || checked->has_optimum) || output->parts > 1)
        return true;
    const int64_t claimed = check_claimed_cost(output, checked);
    return !beats(checked, checked->best_cost, claimed) ||
           FAIL(error,
                "the output claims the optimum %" PRId64 ", but has a solution of cost %" PRId64,
                claimed, checked->best_cost);
}
