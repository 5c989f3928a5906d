#include "learn/loan.h"

enum {
    LEAST_SHARED_SIZE = 200000,    /* in places, edges and values */
    LEAST_SHARED_WORK = 150000000, /* Edges and tables can make many clauses of a small network. */
    TURN_PER_ATOM = 200
};

typedef struct Lender {
    Learner learner;
    uint32_t loans;
    const Loan *holder;
} Lender;

bool learner_is_large(const Task *task) {
    if (task->settings->impatient)
        return task->settings->seed % 2 == 1;
    return task->size + network_edges(task->network) + task->values >= LEAST_SHARED_SIZE ||
           (task->costs.kind != OBJECTIVE_NONE && learner_setup_work(task) >= LEAST_SHARED_WORK);
}

bool loan_open(Loan *loan, Task *task, Seat *seat) {
    const bool is_shared = task->is_large;
    const bool is_new = !is_shared || !seat->learner;
    Lender *const lender = is_new ? calloc(1, sizeof *lender) : seat->learner;
    *loan = (Loan){0};
    if (!lender)
        return false;
    *loan = (Loan){&lender->learner, lender, is_shared ? seat : NULL};
    lender->loans++;
    if (is_shared)
        seat->learner = lender;
    if (is_new && !learner_init(loan->learner, task, seat->seed))
        loan->learner->propagator.clauses.failed = true;
    lender->holder = NULL;
    learner_backjump(loan->learner, 0);
    return !loan->learner->propagator.clauses.failed;
}

void loan_close(Loan *loan) {
    if (!loan->lender || --loan->lender->loans > 0)
        return;
    if (loan->seat)
        loan->seat->learner = NULL;
    learner_free(loan->learner);
    free(loan->lender);
}

void loan_start_turn(Loan *loan, uint64_t *work) {
    Clauses *const clauses = &loan->learner->propagator.clauses;
    learner_start_turn(loan->learner);
    if (!loan->seat || loan->lender->holder == loan)
        return;
    loan->lender->holder = loan;
    learner_backjump(loan->learner, 0);
    if (loan->lender->loans > 1 && !loan->learner->task->settings->impatient)
        *work = MAX(*work, (uint64_t)TURN_PER_ATOM * clauses->atoms);
}
