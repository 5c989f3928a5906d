/* What a caller may ask of the translation. */
#ifndef TRANSLATE_DRAFT_OPTIONS_H
#define TRANSLATE_DRAFT_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

/* How far a binary file with wide domains is still made into matrices, rather than kept
 * as bounds. */
typedef enum Tabulation {
    TABULATE_CHEAPLY,    /* while that is the quicker way to one solution */
    TABULATE_FOR_COUNTS, /* further, since a tree of matrices is counted with no search */
    TABULATE_ALWAYS      /* up to the limits */
} Tabulation;

typedef struct LoadOptions {
    uint64_t row_allowance; /* see model/relation_maker.h */
    Tabulation tabulation;
    bool one_solution; /* none is counted or listed, so a table may keep a tuple that it repeats */
    bool one_optimum;  /* any will do, and no start is given, so dominated values may go */
    /* For tests, unless it is 0: any file takes the wider translation, with every size at which
     * that changes its method lowered to this. So small instances reach the methods for large ones.
     * No join forest is sought either, which would leave the engines little to do.
     */
    uint32_t threshold;
} LoadOptions;

#endif
