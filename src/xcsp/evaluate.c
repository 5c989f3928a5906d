#include "xcsp/evaluate.h"

#include "model/ranges.h"

static Value defined(int64_t number) {
    return (Value){number, VALUE_DEFINED};
}

/* ANY_VALUE is no value; keeping it out also makes every negation safe. */
static Value checked(bool overflowed, int64_t number) {
    return overflowed || number == ANY_VALUE ? (Value){0, VALUE_OVERFLOW} : defined(number);
}

static Value multiply(int64_t a, int64_t b) {
    int64_t product = 0;
    const bool overflowed = __builtin_mul_overflow(a, b, &product);
    return checked(overflowed, product);
}

static Value add(int64_t a, int64_t b) {
    int64_t sum = 0;
    const bool overflowed = __builtin_add_overflow(a, b, &sum);
    return checked(overflowed, sum);
}

/* A negative exponent divides, and so truncates. */
static Value power(int64_t base, int64_t exponent) {
    if (base == 0)
        return exponent < 0 ? (Value){0, VALUE_UNDEFINED} : defined(exponent == 0);
    if (base == 1 || base == -1)
        return defined(exponent % 2 == 0 ? 1 : base);
    Value result = defined(exponent >= 0);
    for (; exponent > 0 && result.state == VALUE_DEFINED; exponent--)
        result = multiply(result.number, base);
    return result;
}

static Value combine(Operator op, int64_t a, int64_t b) {
    switch (op) {
    case OP_ADD:
        return add(a, b);
    case OP_SUB:
        return add(a, -b);
    case OP_DIST:
        return a > b ? add(a, -b) : add(b, -a);
    case OP_MUL:
        return multiply(a, b);
    case OP_DIV:
        return b == 0 ? (Value){0, VALUE_UNDEFINED} : defined(a / b);
    case OP_MOD:
        return b == 0 ? (Value){0, VALUE_UNDEFINED} : defined(a % b);
    case OP_POW:
        return power(a, b);
    case OP_MIN:
        return defined(MIN(a, b));
    case OP_MAX:
        return defined(MAX(a, b));
    case OP_IMP:
        return defined(!a || b);
    case OP_AND:
        return defined(a && b);
    case OP_OR:
        return defined(a || b);
    case OP_XOR:
        return defined(!a != !b);
    default:
        return defined(compare(op, a, b));
    }
}

bool compare(Operator op, int64_t a, int64_t b) {
    switch (op) {
    case OP_LT:
        return a < b;
    case OP_LE:
        return a <= b;
    case OP_GE:
        return a >= b;
    case OP_GT:
        return a > b;
    case OP_NE:
        return a != b;
    default:
        return a == b;
    }
}

/* How many of the operands after the first equal it, as numbers or as truth values. */
static uint32_t count_like_first(const Value *operands, uint32_t count, bool as_truth) {
    uint32_t alike = 0;
    for (uint32_t i = 1; i < count; i++)
        alike += as_truth ? !operands[i].number == !operands[0].number
                          : operands[i].number == operands[0].number;
    return alike;
}

static Value apply_defined(Operator op, const Value *operands, uint32_t count) {
    const int64_t first = operands[0].number;
    switch (op) {
    case OP_NEG:
        return defined(-first);
    case OP_ABS:
        return defined(first < 0 ? -first : first);
    case OP_SQR:
        return multiply(first, first);
    case OP_NOT:
        return defined(!first);
    case OP_EQ:
    case OP_IFF:
        return defined(count_like_first(operands, count, op == OP_IFF) == count - 1);
    case OP_IN:
    case OP_NOTIN:
        return defined((count_like_first(operands, count, false) > 0) == (op == OP_IN));
    case OP_NE:
        for (uint32_t i = 0; i < count; i++)
            if (count_like_first(operands + i, count - i, false) > 0)
                return defined(0);
        return defined(1);
    default:
        break;
    }
    Value result = defined(op >= OP_NOT ? first != 0 : first);
    for (uint32_t i = 1; i < count && result.state == VALUE_DEFINED; i++)
        result = combine(op, result.number, operands[i].number);
    return result;
}

static Value apply(Operator op, const Value *operands, uint32_t count) {
    if (op == OP_IF && operands[0].state != VALUE_DEFINED)
        return operands[0];
    if (op == OP_IF)
        return operands[operands[0].number ? 1 : 2];
    ValueState worst = VALUE_DEFINED;
    for (uint32_t i = 0; i < count; i++)
        worst = MAX(worst, operands[i].state);
    if (worst == VALUE_DEFINED)
        return apply_defined(op, operands, count);
    return worst == VALUE_UNDEFINED && is_comparison(op) ? defined(0) : (Value){0, worst};
}

bool evaluate(Term term, const int64_t *values, ValueStack *stack, Value *result, Error *error) {
    if (!VEC_RESERVE(*stack, term.length))
        return fail_memory(error);
    Value *top = stack->items;
    for (const Node *node = term.nodes; node < term.nodes + term.length; node++) {
        if (node->op == OP_CONSTANT || node->op == OP_VARIABLE) {
            *top++ = checked(false, node->op == OP_CONSTANT ? node->value : values[node->value]);
        } else if (node->op != OP_SET) {
            const uint32_t count = node_operands(node);
            top -= count;
            *top = apply(node->op, top, count);
            top++;
        }
    }
    *result = stack->items[0];
    return result->state != VALUE_OVERFLOW ||
           FAIL_UNSUPPORTED(error, "the expression overflows the limit of 64-bit arithmetic");
}
