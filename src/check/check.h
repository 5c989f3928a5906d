/* Checks solutions against an instance file, constraint by constraint as written. */
#ifndef CHECK_CHECK_H
#define CHECK_CHECK_H

#include "check/output.h"

typedef struct Checked {
    size_t count; /* of solutions */
    bool has_objective, maximise;
    int64_t cost, best_cost; /* of the last solution, and of the best */
    bool has_optimum;        /* some solution has type="optimum" */
    int64_t worst_optimum;   /* the cost of the worst such */
} Checked;

/* Succeeds if the output has a solution, and all are valid. With an objective, each `cost` must be
 * that of its own solution, and the last `o` line that of the last solution. Fails with
 * ERROR_FAILED if not, and with another kind if the instance is at fault. The costs are known only
 * on success. Unless `costs` is NULL, that of each solution is added to it. */
bool check_output(const char *instance_path, const Output *output, Checked *checked,
                  Integers *costs, Error *error);

/* For an output that passed the check: fails with ERROR_FAILED if one of its solutions beats
 * another that it calls optimal, by its type or as the last one under `s OPTIMUM FOUND`. */
bool check_optimum(const Output *output, const Checked *checked, Error *error);

/* The cost that such an output stands by: the worst of those that it calls optimal, or else the
 * last. */
int64_t check_claimed_cost(const Output *output, const Checked *checked);

#endif
