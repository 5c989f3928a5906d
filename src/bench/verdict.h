/* Judges the results in a folder: each by itself, against what is expected, and against
 * the others. */
#ifndef BENCH_VERDICT_H
#define BENCH_VERDICT_H

#include "bench/plan.h"
#include "bench/result.h"

/* The faults come first. */
typedef enum Verdict {
    VERDICT_WRONG,
    VERDICT_DISAGREE, /* two claims contradict each other, and nothing shows which is false */
    VERDICT_CRASHED,
    VERDICT_SOLVED,
    VERDICT_TIMEOUT,
    VERDICT_MEMOUT,
    VERDICT_UNKNOWN,
    VERDICT_UNSUPPORTED,
    VERDICT_MALFORMED,
    VERDICT_MISSING, /* not run yet */
    VERDICT_COUNT
} Verdict;

/* One solver on one instance, with its parts combined. */
typedef struct Row {
    Verdict verdict;
    Claim answer;
    bool proved;      /* by a solution that passed the check */
    bool unfinished;  /* a run that was asked for, and is still needed, has no result */
    bool falls_short; /* of what is expected, though that is demanded */
    const char *detail, *count;
    const char *split; /* of a part */
    Goal goal;
    bool optimal;     /* it claims that its cost is the optimum */
    Cost cost;        /* of its best solution, which passed the check */
    double cost_wall; /* when that came */
    Cost dual_bound;
    History history;
    double wall, cpu;
    double seconds; /* of the time that is limited */
    uint64_t peak_kib;
} Row;

/* The rows belong to the plan's pool. */
typedef struct Sheet {
    const Plan *plan;
    Row *rows;
} Sheet;

const char *verdict_name(Verdict verdict);

/* The word for its answer, as in a table of expected answers; empty for none. */
const char *answer_name(const Row *row);

/* A run or a part by itself and against what is expected, as it ends. */
Row judge_job(Pool *pool, const Plan *plan, Job job);

Sheet judge_folder(Plan *plan);

/* Marks each run that ended without the answer, optimum or count that is expected. */
void sheet_demand_expected(Sheet *sheet);

/* Narrows a sheet, and its plan, to the solvers that are marked. What the others showed stays. */
void sheet_keep_solvers(Sheet *sheet, Plan *plan, const bool *is_kept);

/* A run that falls short counts too. */
bool sheet_has_fault(const Sheet *sheet);
size_t sheet_unfinished(const Sheet *sheet);

static inline bool is_fault(Verdict verdict) {
    return verdict < VERDICT_SOLVED;
}

static inline Row *sheet_row(const Sheet *sheet, size_t entry, size_t solver) {
    return &sheet->rows[entry * sheet->plan->solvers.count + solver];
}

#endif
