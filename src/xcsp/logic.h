/* Constraints under connectives and reifications. However deeply those nest, they reach a consumer
 * as their constraints, each marked as an operand, and then one CONSTRAINT_LOGIC over the truths of
 * these. Zero a Logic, set its first three fields, and call logic_free when done. */
#ifndef XCSP_LOGIC_H
#define XCSP_LOGIC_H

#include "xcsp/constraint.h"
#include "xcsp/parse.h"
#include "xcsp/xml.h"

typedef enum Reification {
    REIFIED_NOT,
    REIFIED_BY,   /* guard <-> it */
    REIFIED_FROM, /* guard -> it */
    REIFIED_TO    /* it -> guard */
} Reification;

/* An element that has a truth. That of a constraint or a slide is the conjunction of its pieces. */
typedef struct Connective {
    Operator op;
    Reification reification;
    Node guard; /* In a template it may be a parameter. */
    uint32_t children;
} Connective;

typedef struct Logic {
    const Consumer *consumer;
    const Variables *variables;
    Error *error;
    VEC(Connective) open;
    Constraint formula;
    uint32_t operands;
} Logic;

/* The operator of an element such as <ifThen>, or OPERATOR_COUNT. */
Operator connective_named(const char *name);

bool is_reification_attribute(const char *name);

/* Reads the attribute that reifies an element, if it has one. */
bool connective_read_guard(Connective *connective, const Element *element, Parser *parser,
                           Error *error);

/* Checks the number of the children of an element. */
bool connective_check(Operator op, uint32_t children, Error *error);

/* Closing the outermost connective hands the formula over. */
bool logic_open(Logic *logic, Connective connective);
bool logic_close(Logic *logic, uint32_t line);

/* Hands a constraint over, as an operand if a connective is open. */
bool logic_take(Logic *logic, const Constraint *constraint);

void logic_free(Logic *logic);

#endif
