#include "check/judge.h"

bool judge_overflow(Judge *judge) {
    judge->failed = true;
    return FAIL_UNSUPPORTED(judge->error, "<%s> overflows the limit of 64-bit arithmetic",
                            constraint_name(judge->constraint->kind));
}

bool judge_allocated(Judge *judge, bool allocated) {
    judge->failed |= !allocated;
    return allocated || fail_memory(judge->error);
}

bool compare_exact(Operator op, Exact a, Exact b) {
    return compare(op, a > b, a < b);
}

bool judge_meets(Judge *judge, uint32_t condition, Exact value) {
    const Condition written = constraint_condition(judge->constraint, condition);
    if (!is_membership(written.op))
        return compare_exact(written.op, value, judge->part[PART_CONDITIONS].items[condition]);
    if (judge->set_of != condition) {
        judge->set.count = 0;
        if (!judge_allocated(judge, condition_ranges(written, &judge->set)))
            return false;
        judge->set_of = condition;
    }
    return (is_value(value) && ranges_contain(judge->set.items, judge->set.count,
                                              (int64_t)value)) == (written.op == OP_IN);
}

bool judge_drop_exceptions(Judge *judge, Part part) {
    Integers *const list = &judge->part[PART_LIST];
    Ranges *const exceptions = &judge->exceptions;
    exceptions->count = 0;
    if (!judge_allocated(judge, exception_ranges(&judge->constraint->part[part], exceptions)))
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (!ranges_contain(exceptions->items, exceptions->count, list->items[i]))
            list->items[kept++] = list->items[i];
    list->count = kept;
    return true;
}

bool judge_rank(Judge *judge, const Integers *values) {
    judge->ranked.count = 0;
    if (!judge_allocated(judge, VEC_APPEND(judge->ranked, values->items, values->count) &&
                                    VEC_RESERVE(judge->totals, values->count)))
        return false;
    sort_distinct(&judge->ranked);
    for (size_t i = 0; i < judge->ranked.count; i++)
        judge->totals.items[i] = 0;
    return true;
}

uint32_t judge_position(const Judge *judge, int64_t value) {
    size_t low = 0;
    size_t high = judge->ranked.count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (judge->ranked.items[middle] == value)
            return (uint32_t)middle;
        if (judge->ranked.items[middle] < value)
            low = middle + 1;
        else
            high = middle;
    }
    return NONE;
}

void judge_free(Judge *judge) {
    for (Part p = 0; p < PART_COUNT; p++)
        VEC_FREE(judge->part[p]);
    VEC_FREE(judge->truths);
    VEC_FREE(judge->formula);
    VEC_FREE(judge->ranked);
    VEC_FREE(judge->totals);
    VEC_FREE(judge->exceptions);
    VEC_FREE(judge->set);
    VEC_FREE(judge->scratch);
    VEC_FREE(judge->rows);
    VEC_FREE(judge->stack);
}
