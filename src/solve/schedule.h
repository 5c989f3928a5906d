/* Says which engine goes next. Each has a clock that runs at its work over its claim, and a thread
 * takes the one that is furthest behind and is not running. So threads run different engines side
 * by side, and an engine gets a second copy only if its claim is to more than one thread.
 *
 * The caller holds a lock around every call on a schedule. */
#ifndef SOLVE_SCHEDULE_H
#define SOLVE_SCHEDULE_H

#include "solve/shares.h"

/* One copy of an engine. While it is busy, the fields after `is_busy` belong to its thread. */
typedef struct Runner {
    const Engine *engine;
    uint32_t copy;
    bool is_out;

    /* A first copy that has lacked memory waits until another has freed some, and until the work of
     * all has doubled, so that its tries cost little. */
    bool is_starved;
    uint64_t releases_seen;
    double due_work;

    bool is_busy;
    void *search;    /* NULL until the first turn */
    uint32_t starts; /* Each search has a seed of its own. */
    TrackRecord record;
} Runner;

/* One copy of each engine. */
typedef struct RunnerRow {
    Runner runner[ENGINE_COUNT];
    struct SharedLearner *learner;
    bool is_learner_busy;
} RunnerRow;

typedef struct Schedule {
    Task *task;
    double clock[ENGINE_COUNT];

    double claim[ENGINE_COUNT]; /* 0 for an engine that is out */
    RunnerRow *row;             /* as many as there are threads */
    uint32_t busy;
    double work;
    uint32_t residents;  /* the runners that have a search */
    const Runner *loner; /* the one that has been the only resident since its start, if any */
    uint64_t releases;   /* of searches that had memory to run in */
} Schedule;

/* An engine's first turn comes when the others have each done as much as its setup costs. Returns
 * false when memory runs out. Its owner calls schedule_free in any case. */
bool schedule_init(Schedule *schedule, Task *task, const Engine *const *engines,
                   const uint64_t *setup_work);

/* Frees the searches too. */
void schedule_free(Schedule *schedule);

/* Gives a runner its search, and takes it away. The first returns false when memory runs out. Both
 * are for the thread that has the runner, and need no lock. */
bool runner_start(Runner *runner, const Schedule *schedule);
void runner_stop(Runner *runner);

/* Makes the next runner busy; NULL if none can go now. */
Runner *schedule_take(Schedule *schedule);

/* Ends a turn. With a claim of 0 the runner is out, and must have no search left. */
void schedule_return(Schedule *schedule, Runner *runner, uint64_t work, double claim);

/* Ends a turn in which a runner lacked memory, and lost its search. It may come back, unless it had
 * all the memory to itself. */
void schedule_starve(Schedule *schedule, Runner *runner, uint64_t work);

#endif
