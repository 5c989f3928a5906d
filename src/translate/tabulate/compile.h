/* Compiles an expression over variables 0 and 1 to straight-line code on 32-bit integers. A zeroed
 * Program is ready; its owner calls program_free. */
#ifndef TRANSLATE_TABULATE_COMPILE_H
#define TRANSLATE_TABULATE_COMPILE_H

#include "model/ranges.h"
#include "xcsp/term.h"

/* Flags for the variables that a result depends on. */
enum { ON_FIRST = 1, ON_SECOND = 2, ON_BOTH = ON_FIRST | ON_SECOND };

/* Instruction i computes register i from earlier ones. Beside the two leaves, `op` is one of add,
 * sub, mul, div, mod, dist, min, max, lt, le, eq and ne, or a bitwise and, or or xor. */
typedef struct Instruction {
    Operator op;
    uint32_t operand[2];
    uint32_t depends;
    Range bounds; /* of the result; a constant has both equal to it */
} Instruction;

typedef struct Program {
    VEC(Instruction) code; /* starts with the two variables */
    uint32_t result;       /* the register that ends up 1 where the expression is true, else 0 */
    Indices stack;
    bool declined;
} Program;

/* Succeeds only if the bounds of the variables prove that no step can overflow or divide by zero.
 * Otherwise, and when memory runs out, the plain evaluator has to do. */
bool program_compile(Program *program, Term term, const Range bounds[2]);

void program_free(Program *program);

#endif
