/* What was observed of one run. Judgements are left to verdict.h, since they depend on
 * other runs. */
#ifndef BENCH_RESULT_H
#define BENCH_RESULT_H

#include "bench/cost.h"
#include "check/output.h"

typedef enum Ending {
    ENDING_EXIT,
    ENDING_SIGNAL,
    ENDING_TIME, /* it was stopped at a limit */
    ENDING_MEMORY,
    ENDING_CANCELLED /* it was stopped for another reason; such a run leaves no result */
} Ending;

typedef enum Check {
    CHECK_NONE, /* there was no solution to check */
    CHECK_VALID,
    CHECK_INVALID,
    CHECK_UNSUPPORTED, /* the checker does not handle the instance */
    CHECK_MALFORMED    /* the instance is at fault */
} Check;

typedef struct Result {
    Ending ending;
    int code; /* the exit status or the signal */
    Claim claim;
    Check check;
    const char *detail;  /* from the checker, or on a cost that came late */
    const char *count;   /* of a complete exploration, or empty */
    const char *split;   /* a part's fingerprint of how the instance was cut up, or empty */
    const char *part;    /* I/N, if it says that it answers for that part only; or empty */
    const char *stopped; /* why it says that it stopped early, or empty */
    const char *edition; /* of the solver's programs, or empty */
    Goal goal;
    bool optimal;      /* it claims an optimum; never without an objective */
    Cost cost;         /* of its best solution that came in time, if all passed the check */
    Cost claimed_cost; /* of the worst that it calls optimal, or else of the last */
    double cost_wall;  /* when the best came */
    Cost dual_bound;
    History history; /* unchecked; empty without a cost */
    double wall, cpu;
    uint64_t peak_kib;
    bool truncated;  /* some output was dropped */
    bool incomplete; /* it says that its exploration was incomplete; this is not stored */
} Result;

#define EMPTY_RESULT                                                                               \
    ((Result){.detail = "", .count = "", .split = "", .part = "", .stopped = "", .edition = ""})

/* The word of a claim as on an `s` line; empty for none. */
const char *claim_name(Claim claim);

void result_save(const Result *result, const char *path);

/* False if there is no whole result. The strings and the history belong to the pool. */
bool result_load(Result *result, Pool *pool, const char *path);

/* A solver that gives up after this share of the limit has kept to TIMELIMIT by itself. */
#define LATE 0.9

/* From this exit status on, a shell is reporting a signal. */
enum { SHELL_SIGNAL_BASE = 128 };

/* 10 and 20 are how SAT solvers report success, and 30 an optimum. */
static inline bool result_exited_well(const Result *result) {
    return result->ending == ENDING_EXIT &&
           (result->code == 0 || result->code == 10 || result->code == 20 ||
            (result->code == 30 && result->optimal) ||
            (result->claim == CLAIM_UNSUPPORTED && result->code < SHELL_SIGNAL_BASE));
}

/* Whether it ends the parts of its instance. Under an objective, any other may hold a better
 * solution. */
static inline bool result_satisfies(const Result *result) {
    return result->goal == GOAL_SATISFY && result->claim == CLAIM_SATISFIABLE &&
           result->check == CHECK_VALID && result_exited_well(result);
}

#endif
