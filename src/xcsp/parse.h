/* Parses lists of terms: variables, compact lists, integers, repeats such as 3x5, symbols,
 * ranges, sets, parameters and expressions. Zero a Parser, set `variables`, and call parser_free
 * when done. */
#ifndef XCSP_PARSE_H
#define XCSP_PARSE_H

#include "xcsp/automaton.h"

typedef struct Parser {
    Variables *variables;
    bool keep_holes;       /* A hole in a list gives the constant ANY_VALUE, as in a matrix. */
    Automaton *automaton;  /* If not NULL, it numbers each name that is no variable or symbol. */
    bool take_transitions; /* The automaton numbers each run of transitions too, as one name. */
    bool take_tuples;      /* In a list, each run of tuples is one term, an OP_TUPLES. */
    Terms tuples;          /* the cells and the breaks between rows that those terms stand for */
    Nodes open;            /* the operators whose closing parenthesis is still to come */
} Parser;

/* Reads an integer or a parameter. */
bool parse_number(Scanner *text, Node *node);

/* Adds the terms of a blank-separated list, up to the end of the text. Holes inside a compact list
 * are skipped. */
bool parse_list(Parser *parser, Scanner *text, Terms *terms);

/* Adds rows that are written "(a,b)(c,d)", with OP_ROW_BREAK between them. */
bool parse_tuples(Parser *parser, Scanner *text, Terms *terms);

/* The same, or a slice of an array, with the constant ANY_VALUE for each of its holes. */
bool parse_matrix(Parser *parser, Scanner *text, Terms *terms);

/* Adds each "(operator,operand)" as the nodes of its operand, and then the operator. */
bool parse_conditions(Parser *parser, Scanner *text, Terms *terms);

/* Adds names of an automaton's states, and parameters. */
bool parse_states(Parser *parser, Automaton *automaton, Scanner *text, Terms *terms);

void parser_free(Parser *parser);

#endif
