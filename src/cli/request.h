/* The command line of treetracker. A request borrows its strings from argv. */
#ifndef CLI_REQUEST_H
#define CLI_REQUEST_H

#include "paper/paper.h"
#include "program/program.h"
#include "search/settings.h"

#define PROGRAM "treetracker"

typedef enum Goal { GOAL_SOLVE, GOAL_COUNT, GOAL_LIST, GOAL_ANALYZE, GOAL_DOT } Goal;

static inline bool goal_explores(Goal goal) {
    return goal == GOAL_COUNT || goal == GOAL_LIST;
}

static inline bool goal_describes(Goal goal) {
    return goal == GOAL_ANALYZE || goal == GOAL_DOT;
}

typedef struct Request {
    const char *path;
    Goal goal;
    uint64_t most_solutions; /* to list */
    double time_limit;       /* 0 for none */
    uint64_t memory_limit;   /* in MiB; 0 for none */
    Algorithm algorithm;
    OrderKind order;
    uint32_t part, parts;                            /* from 1; 0 parts for the whole */
    const char *start_path, *core_path, *proof_path; /* Each may be NULL. */
    Strings projected;
    double gap;      /* negative for none */
    double patience; /* 0 for none */
    int64_t target;  /* a cost as written */
    bool has_target;
    bool quiet, verbose, exit_status, intermediate, wants_core;
    Settings settings; /* all but the tally */
} Request;

/* Exits after --help, --version or bad usage. */
Request request_parse(int argc, char **argv);

#endif
