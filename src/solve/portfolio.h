/* Decides a task by giving its engines turns. No engine wins everywhere, and turns measured in work
 * make a wrong guess cost only a constant factor while runs still repeat. */
#ifndef SOLVE_PORTFOLIO_H
#define SOLVE_PORTFOLIO_H

#include "model/outcome.h"
#include "search/task.h"

typedef struct Portfolio Portfolio;

/* The listener gets the solution or, with an objective, each better one and each better bound; from
 * any thread, and several at once. NULL when memory runs out. The caller frees the result. */
Portfolio *portfolio_new(Task *task, CostListener listener);

/* Goes on until its threads have done about `work` more in all, and is unknown if that settles
 * nothing. With an objective, satisfiable means that the last solution is optimal. */
Outcome portfolio_run(Portfolio *portfolio, uint64_t work);

/* The work of all its threads so far. */
uint64_t portfolio_work(const Portfolio *portfolio);

/* Takes NULL too. */
void portfolio_free(Portfolio *portfolio);

#endif
