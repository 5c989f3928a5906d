/* What a caller may ask of the translation. */
#ifndef TRANSLATE_DRAFT_OPTIONS_H
#define TRANSLATE_DRAFT_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

/* How far a binary file with wide domains is still made into matrices, rather than kept
 * as bounds. */
typedef enum Tabulation {
    TABULATE_CHEAPLY,    /* while that is the quicker way to one solution */
    TABULATE_FOR_COUNTS, /* while they fit well: a tree of matrices is counted with no search */
    TABULATE_ALWAYS      /* up to the limits */
} Tabulation;

typedef struct LoadOptions {
    uint64_t row_allowance; /* see model/relation_maker.h */
    Tabulation tabulation;
    bool one_solution; /* Nothing is counted or listed, so a table may keep a repeated tuple. */
    bool one_optimum;  /* Any optimum will do and no start is given, so dominated values may go. */

    /* Tests set this above 0 so that small instances reach the methods for large ones. Any file
     * then takes the wider translation, and every size at which that changes its method is lowered
     * to this. No join forest is sought, since it would leave the engines little to do. */
    uint32_t threshold;
} LoadOptions;

#endif
