/* The stated limits on input. doc/input.md lists them. */
#ifndef XCSP_BOUNDS_H
#define XCSP_BOUNDS_H

enum {
    MAX_VARIABLES = 50000000,
    MAX_LIST_LENGTH = MAX_VARIABLES, /* items and operators in one list, once expanded */
    MAX_BINARY_CONSTRAINTS = 100000000,
    MAX_DOMAIN_SIZE = 1 << 24, /* after narrowing */
    MAX_TOTAL_VALUES = 2000000000,
    MAX_PLACES = 40000000, /* terms in all the wider constraints, once translated */
    MAX_RELATION_MIB = 4096,
    MAX_EXPRESSION_DEPTH = 10000,
    MAX_ELEMENT_DEPTH = 1000,
    MAX_DIMENSIONS = 32
};

#endif
