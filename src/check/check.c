#include "check/check.h"

#include "check/holds.h"
#include "check/solutions.h"
#include "xcsp/reader.h"

typedef struct Check {
    const char *text;
    Variables variables;
    Solutions solutions;
    Judge judge;
    bool in_instalments;
    bool *matched; /* for each solution: an earlier instalment of the open table had its tuple */
    Error fault;   /* of the solutions. Reading goes on, as a fault of the instance comes first */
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
    return POOL_ARRAY(&check->variables.pool, check->matched, check->solutions.count) ||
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
    error_set(&check->fault, ERROR_FAILED, "solution %zu is invalid: it violates <%s>%.300s%s",
              number + 1, constraint_name(constraint->kind), text_string(&where),
              scope.count > 2 ? ", ..." : "");
    text_free(&where);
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
    if (!judge_constraint(&check->judge, constraint, values, &holds, error))
        return false;
    if (constraint->kind == CONSTRAINT_EXTENSION) {
        const bool matched = holds || check->matched[number];
        check->matched[number] = matched && constraint->continued;
        holds = constraint->continued || matched == constraint->table->supports;
    }
    if (!holds)
        report_violation(check, constraint, number, values);
    return true;
}

static bool forbids_nothing(const Check *check, const Constraint *constraint) {
    const Table *const table = constraint->table;
    return constraint->kind == CONSTRAINT_EXTENSION && !check->in_instalments && !table->supports &&
           table->cells.count + table->ranges.count == 0;
}

static bool on_constraint(void *context, const Constraint *constraint, Error *error) {
    Check *const check = context;
    if (forbids_nothing(check, constraint))
        return true;
    check->in_instalments = constraint->continued;
    for (size_t i = 0; i < check->solutions.count && check->fault.kind == ERROR_NONE; i++) {
        if (!check_one(check, constraint, i, error))
            return false;
        if (check->fault.kind != ERROR_NONE)
            check->fault.line = constraint->line;
    }
    return true;
}

bool check_solutions(const char *instance_path, const char *text, size_t *count, Error *error) {
    Check check = {.text = text};
    const Consumer consumer = {&check, on_start, on_constraint};
    if (read_instance(instance_path, &check.variables, &consumer, error)) {
        check.fault.warning = error->warning;
        *error = check.fault;
    }
    *count = check.solutions.count;
    variables_free(&check.variables);
    VEC_FREE(check.solutions.values);
    judge_free(&check.judge);
    return error->kind == ERROR_NONE;
}
