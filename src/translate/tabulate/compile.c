#include "translate/tabulate/compile.h"

static Range bounds_of(const Program *program, uint32_t reg) {
    return program->code.items[reg].bounds;
}

/* Once the program is declined, every register is 0, so that callers need no tests of their own. */
static uint32_t append(Program *program, Instruction instruction) {
    if (instruction.bounds.low < -INT32_MAX || instruction.bounds.high > INT32_MAX ||
        program->declined || !VEC_PUSH(program->code, instruction)) {
        program->declined = true;
        return 0;
    }
    return (uint32_t)program->code.count - 1;
}

static uint32_t constant(Program *program, int64_t value) {
    return append(program, (Instruction){.op = OP_CONSTANT, .bounds = {value, value}});
}

static Range result_bounds(Operator op, Range a, Range b) {
    const Range difference = {a.low - b.high, a.high - b.low};
    const Range unsafe = {INT64_MIN, INT64_MAX};
    const bool divisor_safe = b.low > 0 || b.high < 0;
    switch (op) {
    case OP_ADD:
        return (Range){a.low + b.low, a.high + b.high};
    case OP_SUB:
        return difference;
    case OP_DIST:
        return (Range){0, range_magnitude(difference)};
    case OP_MUL:
        return (Range){a.low >= 0 && b.low >= 0 ? a.low * b.low
                                                : -range_magnitude(a) * range_magnitude(b),
                       range_magnitude(a) * range_magnitude(b)};
    case OP_DIV:
        return divisor_safe ? (Range){-range_magnitude(a), range_magnitude(a)} : unsafe;
    case OP_MOD:
        return divisor_safe ? (Range){-range_magnitude(b), range_magnitude(b)} : unsafe;
    case OP_MIN:
        return (Range){MIN(a.low, b.low), MIN(a.high, b.high)};
    case OP_MAX:
        return (Range){MAX(a.low, b.low), MAX(a.high, b.high)};
    default:
        return (Range){0, 1};
    }
}

static uint32_t emit(Program *program, Operator op, uint32_t a, uint32_t b) {
    if (program->declined)
        return 0;
    return append(program,
                  (Instruction){op,
                                {a, b},
                                program->code.items[a].depends | program->code.items[b].depends,
                                result_bounds(op, bounds_of(program, a), bounds_of(program, b))});
}

static uint32_t truth(Program *program, uint32_t reg) {
    if (program->declined ||
        (bounds_of(program, reg).low >= 0 && bounds_of(program, reg).high <= 1))
        return reg;
    return emit(program, OP_NE, reg, constant(program, 0));
}

/* Compares the first operand with each later one, and joins the results. */
static uint32_t compare_to_first(Program *program, Operator op, Operator join,
                                 const uint32_t *operands, uint32_t count) {
    uint32_t result =
        count > 1 ? emit(program, op, operands[0], operands[1]) : constant(program, join == OP_AND);
    for (uint32_t i = 2; i < count; i++)
        result = emit(program, join, result, emit(program, op, operands[0], operands[i]));
    return result;
}

static uint32_t emit_power(Program *program, uint32_t base, Range exponent) {
    program->declined |= exponent.low != exponent.high || exponent.low < 0 || exponent.low > 31;
    uint32_t result = constant(program, 1);
    for (int64_t i = 0; !program->declined && i < exponent.low; i++)
        result = emit(program, OP_MUL, result, base);
    return result;
}

static uint32_t emit_choice(Program *program, const uint32_t *operands) {
    const uint32_t gain = emit(program, OP_SUB, operands[1], operands[2]);
    return emit(program, OP_ADD, operands[2],
                emit(program, OP_MUL, truth(program, operands[0]), gain));
}

static uint32_t emit_operator(Program *program, Operator op, uint32_t *operands, uint32_t count) {
    for (uint32_t i = 0; op >= OP_NOT && op <= OP_IFF && i < count; i++)
        operands[i] = truth(program, operands[i]);
    uint32_t result = operands[0];
    switch (op) {
    case OP_NEG:
        return emit(program, OP_SUB, constant(program, 0), result);
    case OP_ABS:
        return emit(program, OP_DIST, result, constant(program, 0));
    case OP_SQR:
        return emit(program, OP_MUL, result, result);
    case OP_NOT:
        return emit(program, OP_EQ, result, constant(program, 0));
    case OP_POW:
        return emit_power(program, result, bounds_of(program, operands[1]));
    case OP_GT:
        return emit(program, OP_LT, operands[1], result);
    case OP_GE:
        return emit(program, OP_LE, operands[1], result);
    case OP_IMP:
        return emit(program, OP_LE, result, operands[1]);
    case OP_IF:
        return emit_choice(program, operands);
    case OP_IN:
        return compare_to_first(program, OP_EQ, OP_OR, operands, count);
    case OP_EQ:
    case OP_IFF:
        return compare_to_first(program, OP_EQ, OP_AND, operands, count);
    case OP_NOTIN:
        return compare_to_first(program, OP_NE, OP_AND, operands, count);
    case OP_NE:
        program->declined |= count > 8; /* the code would be quadratic */
        result = compare_to_first(program, OP_NE, OP_AND, operands, count);
        for (uint32_t i = 1; !program->declined && i + 1 < count; i++)
            result = emit(program, OP_AND, result,
                          compare_to_first(program, OP_NE, OP_AND, operands + i, count - i));
        return result;
    default:
        for (uint32_t i = 1; i < count; i++)
            result = emit(program, op, result, operands[i]);
        return result;
    }
}

bool program_compile(Program *program, Term term, const Range bounds[2]) {
    program->code.count = 0;
    program->declined = !VEC_RESERVE(program->stack, term.length);
    for (uint32_t v = 0; v < 2; v++)
        (void)append(
            program,
            (Instruction){.op = OP_VARIABLE, .depends = ON_FIRST << v, .bounds = bounds[v]});
    uint32_t *top = program->stack.items;
    for (const Node *node = term.nodes; !program->declined && node < term.nodes + term.length;
         node++) {
        if (node->op == OP_VARIABLE) {
            *top++ = (uint32_t)node->value;
        } else if (node->op == OP_CONSTANT) {
            *top++ = constant(program, node->value);
        } else if (node->op != OP_SET) {
            const uint32_t count = node_operands(node);
            top -= count;
            *top = emit_operator(program, node->op, top, count);
            top++;
        }
    }
    if (!program->declined)
        program->result = truth(program, program->stack.items[0]);
    return !program->declined;
}

void program_free(Program *program) {
    VEC_FREE(program->code);
    VEC_FREE(program->stack);
}
