/* Decides a task by giving its engines turns. No engine wins everywhere, and turns measured in work
 * make a wrong guess cost only a constant factor while runs still repeat. */
#ifndef SOLVE_PORTFOLIO_H
#define SOLVE_PORTFOLIO_H

#include "model/outcome.h"
#include "search/task.h"

/* Gives up, as unknown, when a thread has done about `budget` work. */
Outcome portfolio_solve(Task *task, uint64_t budget, uint32_t *assignment);

#endif
