#include "translate/tabulate/tabulate.h"

/* Four integers: every 64-bit target has vectors of this size. */
typedef int32_t Quad __attribute__((vector_size(16), aligned(4), may_alias));

enum { QUAD = 4, BLOCK = 32 /* results packed at once */, MOST_REGISTER_CELLS = 1 << 24 };

/* The layout of one run. Registers are padded with copies of their last value, which are as safe
 * to compute on as that value. After the program's own come the copies of the inputs. */
typedef struct Run {
    Tabulator *tabulator;
    uint32_t size[2], padded[2];
    uint32_t stride;
} Run;

static int32_t *reg(const Run *run, uint32_t number) {
    return run->tabulator->registers.items + (size_t)number * run->stride;
}

static void fill(int32_t *out, int32_t value, uint32_t length) {
    for (uint32_t i = 0; i < length; i += QUAD)
        *(Quad *)(out + i) = (Quad){value, value, value, value};
}

static inline Quad choose(Quad mask, Quad one, Quad other) {
    return (one & mask) | (other & ~mask);
}

#define FOR_QUADS(result)                                                                          \
    for (uint32_t i = 0; i < length; i += QUAD) {                                                  \
        const Quad a = *(const Quad *)(left + i);                                                  \
        const Quad b = *(const Quad *)(right + i);                                                 \
        *(Quad *)(out + i) = (result);                                                             \
    }                                                                                              \
    break

static void execute(Operator op, int32_t *out, const int32_t *left, const int32_t *right,
                    uint32_t length) {
    // clang-format off
    switch (op) {
    case OP_ADD:  FOR_QUADS(a + b);
    case OP_SUB:  FOR_QUADS(a - b);
    case OP_MUL:  FOR_QUADS(a * b);
    case OP_DIV:  FOR_QUADS(a / b);
    case OP_MOD:  FOR_QUADS(a % b);
    case OP_DIST: FOR_QUADS(((a - b) ^ (a < b)) - (a < b));
    case OP_MIN:  FOR_QUADS(choose(a < b, a, b));
    case OP_MAX:  FOR_QUADS(choose(a < b, b, a));
    case OP_LT:   FOR_QUADS((a < b) & 1);
    case OP_LE:   FOR_QUADS((a > b) + 1);
    case OP_EQ:   FOR_QUADS((a == b) & 1);
    case OP_NE:   FOR_QUADS((a == b) + 1);
    case OP_AND:  FOR_QUADS(a & b);
    case OP_OR:   FOR_QUADS(a | b);
    default:      FOR_QUADS(a ^ b);
    }
    // clang-format on
}

static void pack(const int32_t *results, uint32_t size, Word *row) {
    typedef uint32_t Bits __attribute__((vector_size(16)));
    for (uint32_t start = 0; start < size; start += BLOCK) {
        Bits bits = {0};
#pragma GCC unroll 8
        for (uint32_t i = 0; i < BLOCK; i += QUAD)
            bits |= (Bits) * (const Quad *)(results + start + i) << i;
        row[start / WORD_BITS] |= (Word)(bits[0] | bits[1] << 1 | bits[2] << 2 | bits[3] << 3)
                                  << (start % WORD_BITS);
    }
    row[(size - 1) / WORD_BITS] &= interval_mask((size - 1) / WORD_BITS, 0, size);
}

/* Makes a register of the first variable available to the code for a row, as a register that is
 * filled with its entry for that row. */
static uint32_t as_input(Tabulator *tabulator, uint32_t number) {
    if (tabulator->program.code.items[number].depends != ON_FIRST)
        return number;
    tabulator->inputs.items[tabulator->inputs.count] = number;
    return (uint32_t)(tabulator->program.code.count + tabulator->inputs.count++);
}

static bool plan(Run *run) {
    Tabulator *const tabulator = run->tabulator;
    Program *const program = &tabulator->program;
    tabulator->per_row.count = tabulator->inputs.count = 0;
    if (!VEC_RESERVE(tabulator->per_row, program->code.count) ||
        !VEC_RESERVE(tabulator->inputs, program->code.count + 1))
        return false;
    for (uint32_t i = 0; i < program->code.count; i++) {
        Instruction *const instruction = &program->code.items[i];
        if (instruction->depends != ON_BOTH)
            continue;
        tabulator->per_row.items[tabulator->per_row.count++] = i;
        instruction->operand[0] = as_input(tabulator, instruction->operand[0]);
        instruction->operand[1] = as_input(tabulator, instruction->operand[1]);
    }
    program->result = as_input(tabulator, program->result);
    const size_t cells = (program->code.count + tabulator->inputs.count) * run->stride;
    return cells <= MOST_REGISTER_CELLS && VEC_RESERVE(tabulator->registers, cells);
}

static void run_instruction(const Run *run, uint32_t number, uint32_t length) {
    const Instruction *const instruction = &run->tabulator->program.code.items[number];
    execute(instruction->op, reg(run, number), reg(run, instruction->operand[0]),
            reg(run, instruction->operand[1]), length);
}

/* Computes everything that depends on one variable at most, once for the whole table. */
static void run_invariants(const Run *run) {
    const Tabulator *const tabulator = run->tabulator;
    for (uint32_t v = 0; v < 2; v++)
        for (uint32_t i = 0; i < run->padded[v]; i++)
            reg(run, v)[i] = (int32_t)tabulator->values[v].items[MIN(i, run->size[v] - 1)];
    for (uint32_t i = 2; i < tabulator->program.code.count; i++) {
        const Instruction *const instruction = &tabulator->program.code.items[i];
        if (instruction->op == OP_CONSTANT)
            fill(reg(run, i), (int32_t)instruction->bounds.low, run->stride);
        else if (instruction->depends != ON_BOTH)
            run_instruction(
                run, i, instruction->depends ? run->padded[instruction->depends - 1] : run->stride);
    }
}

/* Loads the inputs for a row, and tells whether any differs from the row before. */
static bool load_inputs(const Run *run, uint32_t a) {
    const Tabulator *const tabulator = run->tabulator;
    bool changed = a == 0;
    for (uint32_t i = 0; i < tabulator->inputs.count; i++) {
        const int32_t *const input = reg(run, tabulator->inputs.items[i]);
        if (a == 0 || input[a] != input[a - 1]) {
            fill(reg(run, (uint32_t)tabulator->program.code.count + i), input[a], run->padded[1]);
            changed = true;
        }
    }
    return changed;
}

static void run_rows(const Run *run, Word *row) {
    const Tabulator *const tabulator = run->tabulator;
    const uint32_t words = words_for(run->size[1]);
    for (uint32_t a = 0; a < run->size[0]; a++, row += words) {
        if (!load_inputs(run, a)) {
            bits_copy(row, row - words, words);
            continue;
        }
        for (size_t i = 0; i < tabulator->per_row.count; i++)
            run_instruction(run, tabulator->per_row.items[i], run->padded[1]);
        pack(reg(run, tabulator->program.result), run->size[1], row);
    }
}

static bool run_plainly(const Run *run, Term term, Word *row, Error *error) {
    Tabulator *const tabulator = run->tabulator;
    for (uint32_t a = 0; a < run->size[0]; a++, row += words_for(run->size[1]))
        for (uint32_t b = 0; b < run->size[1]; b++) {
            const int64_t values[] = {tabulator->values[0].items[a], tabulator->values[1].items[b]};
            Value result;
            if (!evaluate(term, values, &tabulator->stack, &result, error))
                return false;
            if (value_is_true(result))
                bit_set(row, b);
        }
    return true;
}

bool tabulate(Tabulator *tabulator, Term term, const Domain *first, const Domain *second,
              Word *rows, Error *error) {
    const Domain *const domain[] = {first, second};
    Run run = {.tabulator = tabulator};
    Range bounds[2];
    for (uint32_t v = 0; v < 2; v++) {
        run.size[v] = domain[v] ? (uint32_t)domain[v]->size : 1;
        run.padded[v] = (run.size[v] + BLOCK - 1) / BLOCK * BLOCK;
        if (!VEC_RESERVE(tabulator->values[v], run.size[v]))
            return fail_memory(error);
        tabulator->values[v].items[0] = 0;
        if (domain[v])
            domain_list(domain[v], tabulator->values[v].items);
        bounds[v] =
            (Range){tabulator->values[v].items[0], tabulator->values[v].items[run.size[v] - 1]};
    }
    run.stride = MAX(run.padded[0], run.padded[1]);
    if (!program_compile(&tabulator->program, term, bounds) || !plan(&run))
        return run_plainly(&run, term, rows, error);
    tabulator->compiled_runs++;
    run_invariants(&run);
    run_rows(&run, rows);
    return true;
}

void tabulator_free(Tabulator *tabulator) {
    program_free(&tabulator->program);
    VEC_FREE(tabulator->values[0]);
    VEC_FREE(tabulator->values[1]);
    VEC_FREE(tabulator->registers);
    VEC_FREE(tabulator->per_row);
    VEC_FREE(tabulator->inputs);
    VEC_FREE(tabulator->stack);
}
