/* The plain evaluator, which defines what an expression means. It computes in 64 bits. */
#ifndef XCSP_EVALUATE_H
#define XCSP_EVALUATE_H

#include "xcsp/term.h"

typedef enum ValueState {
    VALUE_DEFINED,
    VALUE_UNDEFINED, /* a division by zero; the nearest comparison around it is false */
    VALUE_OVERFLOW
} ValueState;

typedef struct Value {
    int64_t number;
    ValueState state;
} Value;

typedef VEC(Value) ValueStack;

/* Evaluates a validated term, reading each variable from `values`. Fails on overflow. The stack is
 * the caller's, kept between calls. */
bool evaluate(Term term, const int64_t *values, ValueStack *stack, Value *result, Error *error);

/* `op` is one of lt, le, ge, gt, eq and ne. */
bool compare(Operator op, int64_t a, int64_t b);

static inline bool value_is_true(Value value) {
    return value.state == VALUE_DEFINED && value.number != 0;
}

#endif
