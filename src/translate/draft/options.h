/* What a caller may ask of the translation. */
#ifndef TRANSLATE_DRAFT_OPTIONS_H
#define TRANSLATE_DRAFT_OPTIONS_H

#include "tuning/passes.h"

/* How far a binary file with wide domains is still made into matrices, rather than kept
 * as bounds. */
typedef enum Tabulation {
    TABULATE_CHEAPLY,    /* while that is the quicker way to one solution */
    TABULATE_FOR_COUNTS, /* while they fit well: a tree of matrices is counted with no search */
    TABULATE_ALWAYS      /* up to the limits */
} Tabulation;

typedef struct LoadOptions {
    Tabulation tabulation;
    Keeps needed; /* by the goal, which tells the passes that may run */
} LoadOptions;

#endif
