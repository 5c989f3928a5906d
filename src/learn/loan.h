/* Lends learners to the engines of a thread. On a small task each gets its own, whose activities
 * and phases then suit it alone. On a large one they all get the same, so that it is encoded once,
 * and what one learns serves the others. Its owner calls loan_close, even if loan_open failed. */
#ifndef LEARN_LOAN_H
#define LEARN_LOAN_H

#include "learn/learner.h"

typedef struct Loan {
    Learner *learner;
    struct Lender *lender;
    Seat *seat; /* NULL if the learner is not shared. */
} Loan;

/* Whether the engines are to share one. */
bool learner_is_large(const Task *task);

/* Returns false when memory runs out. */
bool loan_open(Loan *loan, Task *task, Seat *seat);
void loan_close(Loan *loan);

/* Starts a turn, with the learner's work at 0. If another engine had the learner last, that is
 * taken to its root, and the turn is made long enough to repay the descent. */
void loan_start_turn(Loan *loan, uint64_t *work);

#endif
