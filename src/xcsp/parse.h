/* Parses lists of terms: variables, compact lists, integers, repeats such as 3x5, symbols,
 * parameters and expressions. Zero a Parser, set `variables`, and call parser_free when done. */
#ifndef XCSP_PARSE_H
#define XCSP_PARSE_H

#include "xcsp/term.h"
#include "xcsp/variables.h"

typedef struct Parser {
    Variables *variables;
    bool keep_holes; /* give the constant ANY_VALUE for a hole in a list too */
    Nodes open;      /* the operators whose closing parenthesis is still to come */
} Parser;

/* Adds the terms of a blank-separated list, up to the end of the text. Holes inside a compact list
 * are skipped. */
bool parse_list(Parser *parser, Scanner *text, Terms *terms);

/* Adds the cells of a matrix row by row, with the constant ANY_VALUE for a hole. */
bool parse_matrix(Parser *parser, Scanner *text, Terms *terms, uint32_t *row_length);

/* Reads "(operator,operand)". */
bool parse_condition(Parser *parser, Scanner *text, Operator *op, Terms *operand);

void parser_free(Parser *parser);

#endif
