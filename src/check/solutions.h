/* Parses <instantiation> elements into values for the declared variables. */
#ifndef CHECK_SOLUTIONS_H
#define CHECK_SOLUTIONS_H

#include "xcsp/variables.h"

/* One value for each cell of each solution, ANY_VALUE where none is given. The owner frees
 * `values`. */
typedef struct Solutions {
    Integers values;
    size_t count;
} Solutions;

/* Fails with ERROR_INPUT if the text is no well-formed assignment of values from the domains. */
bool solutions_parse(Solutions *solutions, const char *text, Variables *variables, Error *error);

#endif
