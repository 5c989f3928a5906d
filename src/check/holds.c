#include "check/holds.h"

static bool table_matches(const Table *table, const Integers *list) {
    if (ranges_contain(table->ranges.items, table->ranges.count, list->items[0]))
        return true;
    for (size_t start = 0; start < table->cells.count; start += list->count) {
        const int64_t *const tuple = table->cells.items + start;
        size_t i = 0;
        while (i < list->count && (tuple[i] == list->items[i] || tuple[i] == ANY_VALUE))
            i++;
        if (i == list->count)
            return true;
    }
    return false;
}

static bool contains(const Integers *list, int64_t value) {
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i] == value)
            return true;
    return false;
}

static bool all_differ(Integers *list, const Integers *except) {
    sort_keys((uint64_t *)list->items, list->count);
    for (size_t i = 1; i < list->count; i++)
        if (list->items[i] == list->items[i - 1] && !contains(except, list->items[i]))
            return false;
    return !contains(list, ANY_VALUE);
}

static bool is_chain(Operator op, const Integers *list, const Integers *lengths, bool *result,
                     Error *error) {
    *result = list->count < 2 || !contains(list, ANY_VALUE);
    for (size_t i = 0; *result && i + 1 < list->count; i++) {
        int64_t end = 0;
        if (__builtin_add_overflow(list->items[i], lengths->count > 0 ? lengths->items[i] : 0,
                                   &end))
            return FAIL_UNSUPPORTED(error, "a length overflows the limit of 64-bit arithmetic");
        *result = compare(op, end, list->items[i + 1]);
    }
    return true;
}

static bool is_instantiated(const Integers *list, const Integers *values) {
    for (size_t i = 0; i < list->count; i++)
        if (values->items[i] != ANY_VALUE && values->items[i] != list->items[i])
            return false;
    return true;
}

static bool is_channelled(const Integers *x, const Integers *y, const int64_t *start) {
    for (size_t i = 0; i < x->count; i++) {
        const uint64_t j = (uint64_t)x->items[i] - (uint64_t)start[1];
        if (j >= y->count || y->items[j] != start[0] + (int64_t)i)
            return false;
    }
    return true;
}

static bool has_element(const Constraint *constraint, const Integers *list, const Integers *index,
                        int64_t value) {
    for (size_t j = 0; value != ANY_VALUE && j < list->count; j++)
        if ((index->count == 0 || index->items[0] == constraint->start_index[0] + (int64_t)j) &&
            compare(constraint->op, list->items[j], value))
            return true;
    return false;
}

static bool evaluate_part(Judge *judge, const Terms *terms, const int64_t *values,
                          Integers *results, Error *error) {
    results->count = 0;
    for (uint32_t i = 0; i < terms_count(terms); i++) {
        const Term term = terms_at(terms, i);
        Value value = {term.nodes[0].value, VALUE_DEFINED};
        if ((term.length > 1 || term.nodes[0].op != OP_CONSTANT) &&
            !evaluate(term, values, &judge->stack, &value, error))
            return false;
        if (!VEC_PUSH(*results, value.state == VALUE_DEFINED ? value.number : ANY_VALUE))
            return fail_memory(error);
    }
    return true;
}

bool judge_constraint(Judge *judge, const Constraint *constraint, const int64_t *values,
                      bool *result, Error *error) {
    for (Part p = 0; p < PART_COUNT; p++)
        if (!evaluate_part(judge, &constraint->part[p], values, &judge->part[p], error))
            return false;
    Integers *const list = &judge->part[PART_LIST];
    const Integers *const second = &judge->part[PART_SECOND];
    const Integers *const constants = &judge->part[PART_VALUES];
    switch (constraint->kind) {
    case CONSTRAINT_EXTENSION:
        *result = table_matches(constraint->table, list);
        break;
    case CONSTRAINT_INTENSION:
        *result = list->items[0] != 0 && list->items[0] != ANY_VALUE;
        break;
    case CONSTRAINT_ALL_DIFFERENT:
        *result = all_differ(list, constants);
        break;
    case CONSTRAINT_INSTANTIATION:
        *result = is_instantiated(list, constants);
        break;
    case CONSTRAINT_CHANNEL:
        *result = is_channelled(list, second, constraint->start_index);
        break;
    case CONSTRAINT_ELEMENT:
        *result = has_element(constraint, list, second, constants->items[0]);
        break;
    default:
        return is_chain(constraint->op, list, constants, result, error);
    }
    return true;
}

void judge_free(Judge *judge) {
    VEC_FREE(judge->stack);
    for (Part p = 0; p < PART_COUNT; p++)
        VEC_FREE(judge->part[p]);
}
