/* The interface of a search that assigns the cutset of a task and leaves the forest to
 * TreeTracker-2. Engines run in slices of counted work, so that they can take turns. */
#ifndef SEARCH_ENGINE_H
#define SEARCH_ENGINE_H

#include "model/outcome.h"
#include "search/task.h"
#include "tuning/parameters.h"

#define UNSUITED UINT64_MAX

/* A budget that grows by a factor stops here, so that it still converts to an integer. */
#define LARGEST_COUNT 1e18

/* The fraction of its tree that a search is taken to have covered, at least. */
#define LEAST_COVERED 1e-30

/* How well an engine expects to suit a task, before any turn; see solve/shares.h. */
typedef enum Prior { PRIOR_WORST, PRIOR_POOR, PRIOR_FAIR, PRIOR_GOOD, PRIOR_BEST } Prior;

/* What an engine says after each turn. Better solutions and bounds speak for themselves. */
typedef struct Report {
    bool retired;       /* It has nothing left to do. */
    bool starts_afresh; /* Its search is to be freed, and its next turn to start a new one. */
    double closed; /* the part of its way to an answer that it takes to be behind it, from 0 to 1 */
} Report;

/* For a local search, by the fewest violations that it has had. Once that is 0, it has no more to
 * close. */
static inline double closed_by_luck(uint32_t violations) {
    const double square = (double)violations * violations;
    return violations == 0 ? 0 : parameters.share_luck / (square * square);
}

/* What sets one copy of an engine apart. With several threads it can have several. */
typedef struct EngineCopy {
    uint64_t seed;
    /* The only way to a learner that engines share; see learn/handle.h. The schedule gives it just
     * to those that it keeps from running side by side, and NULL to any other. */
    struct SharedLearner **shared_learner;
} EngineCopy;

typedef struct Engine {
    Technique technique;

    Prior (*prior)(const Task *task); /* NULL is for a fair one. */
    size_t size;                      /* of its search */
    /* The work that `init` would take, or UNSUITED. It must itself be cheap. */
    uint64_t (*setup_work)(const Task *task);
    /* May be NULL. It returns NULL, or else the name of a file that did not load. */
    const char *(*load_library)(void);
    /* Starts a search that is zeroed. Returns false when memory runs out. */
    bool (*init)(void *search, Task *task, EngineCopy copy);

    /* Goes on for about `*work`, and sets that to the work done. Unknown means "not yet". */
    Outcome (*run)(void *search, uint64_t *work, Index *assignment);

    /* May be NULL. */
    Report (*report)(const void *search);

    /* Frees what the search holds, even if `init` failed. */
    void (*release)(void *search);

    bool is_incomplete;    /* It may never finish. */
    bool gives_no_warning; /* It finishes with no progress to show before, so trust in it lasts. */
    bool runs_once;        /* A second copy would only repeat it. */
    bool takes_cubes;      /* Its copies share one tree, so each must finish its part. */
    bool shares_learner;   /* It does so on a large task. */
    bool needs_solution;   /* With an objective, it waits until there is one to improve. */
} Engine;

#endif
