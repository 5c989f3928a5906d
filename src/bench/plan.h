/* What a results folder is about: its limits, solvers and instances. doc/benchmarking.md describes
 * the files. A Plan owns its strings; its owner calls plan_free. */
#ifndef BENCH_PLAN_H
#define BENCH_PLAN_H

#include "bench/cost.h"

/* All the results in a folder were made under the same limits. */
typedef struct Limits {
    double seconds;
    double cpu_seconds;   /* 0 for no limit */
    double grace_seconds; /* from SIGTERM to SIGKILL */
    uint64_t mib;         /* 0 for no limit */
    uint64_t seed, cores, parts;
    bool counting;
} Limits;

#define DEFAULT_GRACE_SECONDS 1.0

/* Reports go by CPU time if that is limited, and else by wall time. */
static inline double limited_seconds(const Limits *limits) {
    return limits->cpu_seconds > 0 ? limits->cpu_seconds : limits->seconds;
}

static inline const char *limited_clock(const Limits *limits) {
    return limits->cpu_seconds > 0 ? "CPU" : "wall";
}

typedef struct Solver {
    const char *name;
    const char *template; /* empty for the treetracker beside this program */
    const char *folder;   /* of its results, within the results folder */
    const char *edition;  /* of its programs when it was last asked for, or empty: see edition.h */
} Solver;

/* An instance. Its id changes with its path, size or time of modification. */
typedef struct Entry {
    const char *id;
    const char *path;     /* absolute */
    const char *name;     /* as the user gave it */
    const char *expected; /* an outcome from --expect, or empty */
    const char *count;    /* a count from --expect, or empty */
    const char *asked;    /* for each solver in turn, 1 if a command asked for that run, or 0 */
    CostRange costs;      /* from --expect; with the outcome OPTIMUM, both are the optimum */
    const char *content;  /* a hash by which it is known after a move, or empty */
} Entry;

typedef VEC(Entry) Entries;

typedef struct Plan {
    const char *folder;
    Limits limits;
    VEC(Solver) solvers;
    Entries entries;
    Pool pool;
} Plan;

/* One run. */
typedef struct Job {
    uint32_t solver, entry;
    uint32_t part; /* from 0 */
} Job;

typedef VEC(Job) Jobs;

/* Returns false if the folder has no plan, or an empty one. Exits if it cannot be read. */
bool plan_load(Plan *plan, const char *folder);
void plan_save(const Plan *plan);
void plan_free(Plan *plan);

/* Exits if the folder holds results that were made otherwise. */
void plan_require_limits(const Plan *plan, const Limits *limits);

/* The position of the solver of that name, or NONE. */
uint32_t plan_find_solver(const Plan *plan, const char *name);

/* Returns its position. One that is there already stays as it is. */
uint32_t plan_add_solver(Plan *plan, const char *name, const char *template);

/* Adds instances, or brings them up to date, and writes the position of each. */
void plan_add_entries(Plan *plan, const Entries *entries, uint32_t *positions);

/* A folder need not hold every solver's run on every instance, so it notes which were asked for. */
void plan_note_asked(Plan *plan, Job job);
bool plan_was_asked(const Plan *plan, Job job);

/* The folder of a solver's runs. */
const char *solver_path(Pool *pool, const Plan *plan, uint32_t solver);

/* The path of one of a run's files, such as ".result". */
const char *job_path(Pool *pool, const Plan *plan, Job job, const char *extension);

/* The file whose presence says that some part of the job's instance is satisfiable, so that the
 * others are not needed. NULL where all always are. */
const char *job_cancel_path(Pool *pool, const Plan *plan, Job job);

/* The start of the file's name, up to a digit or a separator; failing that, its folder's name. */
const char *series_of(Pool *pool, const Entry *entry);

#endif
