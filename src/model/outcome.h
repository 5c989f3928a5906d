/* How an attempt to solve a network ends. */
#ifndef MODEL_OUTCOME_H
#define MODEL_OUTCOME_H

typedef enum Outcome {
    OUTCOME_UNKNOWN, /* the allotted work ran out, or the search was told to stop */
    OUTCOME_SATISFIABLE,
    OUTCOME_UNSATISFIABLE,
    OUTCOME_NO_MEMORY
} Outcome;

#endif
