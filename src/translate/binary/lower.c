#include "translate/binary/lower.h"

#include "translate/binary/distinct.h"
#include "translate/binary/expressions.h"
#include "translate/binary/tables.h"

/* These three write postfix code to the builder's term. */
static bool put(Builder *builder, Term term) {
    return terms_extend(&builder->term, term, builder->error);
}

static bool put_constant(Builder *builder, int64_t value) {
    return put(builder, (Term){&(Node){OP_CONSTANT, 0, value}, 1});
}

static bool put_operator(Builder *builder, Operator op, uint32_t arity) {
    return put(builder, (Term){&(Node){op, arity, 0}, 1});
}

static bool lower_all_different(Builder *builder, const Constraint *constraint) {
    builder->ranges.count = 0;
    return (exception_ranges(&constraint->part[PART_VALUES], &builder->ranges) ||
            fail_memory(builder->error)) &&
           distinct_add(builder, &constraint->part[PART_LIST], &builder->ranges, constraint->line);
}

/* An item with no neighbour must still not divide by zero, which notin(item,set()) says. */
static bool lower_lone_item(Builder *builder, Term item, uint32_t line) {
    terms_clear(&builder->term);
    return item.length == 1 || (put(builder, item) && put_operator(builder, OP_SET, 0) &&
                                put_operator(builder, OP_NOTIN, 2) &&
                                expressions_add(builder, terms_joined(&builder->term), line));
}

/* allEqual and ordered compare each item with the next. */
static bool lower_chain(Builder *builder, const Constraint *constraint) {
    const Terms *const list = &constraint->part[PART_LIST];
    const Terms *const lengths = &constraint->part[PART_VALUES];
    if (terms_count(list) == 1)
        return lower_lone_item(builder, terms_at(list, 0), constraint->line);
    for (uint32_t i = 0; i + 1 < terms_count(list); i++) {
        terms_clear(&builder->term);
        if (!put(builder, terms_at(list, i)) ||
            (terms_count(lengths) > 0 &&
             !(put(builder, terms_at(lengths, i)) && put_operator(builder, OP_ADD, 2))) ||
            !put(builder, terms_at(list, i + 1)) || !put_operator(builder, constraint->op, 2) ||
            !expressions_add(builder, terms_joined(&builder->term), constraint->line))
            return false;
    }
    return true;
}

static bool keep_between(Builder *builder, int64_t variable, int64_t low, int64_t high) {
    Range range = {low, high};
    return builder_restrict(builder, (uint32_t)variable,
                            &(Ranges){.items = &range, .count = low <= high}, true);
}

static bool lower_instantiation(Builder *builder, const Constraint *constraint) {
    for (uint32_t i = 0; i < terms_count(&constraint->part[PART_LIST]); i++) {
        const int64_t value = terms_leaf(&constraint->part[PART_VALUES], i);
        if (value != ANY_VALUE &&
            !keep_between(builder, terms_leaf(&constraint->part[PART_LIST], i), value, value))
            return false;
    }
    return true;
}

static bool put_test(Builder *builder, Operator op, Term term, int64_t value) {
    return put(builder, term) && put_constant(builder, value) && put_operator(builder, op, 2);
}

/* "x = j exactly when y = i" says that eq(x,j) and ne(y,i) differ. In that form a pair costs no
 * matrix. If the second list is longer only "when" holds, and both may be 0. */
static bool lower_channel(Builder *builder, const Constraint *constraint) {
    const Terms *const x = &constraint->part[PART_LIST];
    const Terms *const y = &constraint->part[PART_SECOND];
    const int64_t *const start = constraint->start_index;
    const bool both_ways = terms_count(x) == terms_count(y);
    const Ranges except = {.items = &(Range){0, 0}, .count = !both_ways};
    if (!builder_check_memory(builder,
                              (uint64_t)terms_count(x) * terms_count(y) * sizeof(Relation) * 4))
        return false;
    for (uint32_t i = 0; i < terms_count(x); i++) {
        if (!keep_between(builder, terms_leaf(x, i), start[1], start[1] + terms_count(y) - 1) ||
            (both_ways &&
             !keep_between(builder, terms_leaf(y, i), start[0], start[0] + terms_count(x) - 1)))
            return false;
        for (uint32_t j = 0; j < terms_count(y); j++) {
            terms_clear(&builder->term);
            if (!put_test(builder, OP_EQ, terms_at(x, i), start[1] + j) ||
                !terms_close(&builder->term, builder->error) ||
                !put_test(builder, OP_NE, terms_at(y, j), start[0] + i) ||
                !terms_close(&builder->term, builder->error) ||
                !distinct_add(builder, &builder->term, &except, constraint->line))
                return false;
        }
    }
    return true;
}

static bool lower_element_as_table(Builder *builder, const Constraint *element, Term index,
                                   Term value) {
    const Terms *const list = &element->part[PART_LIST];
    Table table = {.supports = true, .arity = 2};
    bool ok = terms_add(&builder->term, index, builder->error) &&
              terms_add(&builder->term, value, builder->error);
    for (uint32_t j = 0; ok && j < terms_count(list); j++)
        ok = (VEC_PUSH(table.cells, element->start_index[0] + j) &&
              VEC_PUSH(table.cells, terms_leaf(list, j))) ||
             fail_memory(builder->error);
    ok = ok &&
         tables_add(builder,
                    &(Constraint){.line = element->line, .part = {builder->term}, .table = &table});
    table_free(&table);
    return ok;
}

static bool lower_element(Builder *builder, const Constraint *constraint) {
    const Terms *const list = &constraint->part[PART_LIST];
    const Term index = terms_joined(&constraint->part[PART_SECOND]);
    const Condition condition = constraint_condition(constraint, 0);
    const Term value = condition.operand;
    terms_clear(&builder->term);
    if (condition.op == OP_EQ && index.length == 1 && value.length == 1)
        return lower_element_as_table(builder, constraint, index, value);
    bool ok = put_constant(builder, 0);
    for (uint32_t j = 0; ok && j < terms_count(list); j++) {
        ok = put(builder, terms_at(list, j)) && put(builder, value) &&
             put_operator(builder, condition.op, 2);
        if (ok && index.length > 0)
            ok = put_test(builder, OP_EQ, index, constraint->start_index[0] + j) &&
                 put_operator(builder, OP_AND, 2);
    }
    return ok && put_operator(builder, OP_OR, terms_count(list) + 1) &&
           expressions_add(builder, terms_joined(&builder->term), constraint->line);
}

bool builder_take(Builder *builder, const Constraint *constraint) {
    switch (constraint->kind) {
    case CONSTRAINT_EXTENSION:
        return tables_add(builder, constraint);
    case CONSTRAINT_INTENSION:
        return expressions_add(builder, terms_joined(&constraint->part[PART_LIST]),
                               constraint->line);
    case CONSTRAINT_ALL_DIFFERENT:
        return lower_all_different(builder, constraint);
    case CONSTRAINT_INSTANTIATION:
        return lower_instantiation(builder, constraint);
    case CONSTRAINT_CHANNEL:
        return lower_channel(builder, constraint);
    case CONSTRAINT_ELEMENT:
        return lower_element(builder, constraint);
    default:
        return lower_chain(builder, constraint);
    }
}
