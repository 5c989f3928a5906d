/* Parses <instantiation> elements into values for the declared variables. */
#ifndef CHECK_SOLUTIONS_H
#define CHECK_SOLUTIONS_H

#include "xcsp/variables.h"

/* What the attributes of an <instantiation> say. */
typedef struct Label {
    const char *cost; /* NULL if there is none */
    bool optimum;     /* its type is "optimum" */
} Label;

/* A zeroed Solutions is empty; its owner calls solutions_free. */
typedef struct Solutions {
    Integers values;   /* one for each cell of each solution, ANY_VALUE where none is given */
    VEC(Label) labels; /* one for each solution */
    size_t count;
    bool takes_any_value; /* Set this first to allow values outside the domains. */
    Pool pool;
} Solutions;

/* Fails with ERROR_INPUT if the text is no well-formed assignment of values from the domains. */
bool solutions_parse(Solutions *solutions, const char *text, Variables *variables, Error *error);

void solutions_free(Solutions *solutions);

#endif
