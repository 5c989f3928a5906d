/* The interface of a search that assigns the cutset of a task and leaves the forest to
 * TreeTracker-2. Engines run in slices of counted work, so that they can take turns. */
#ifndef SEARCH_ENGINE_H
#define SEARCH_ENGINE_H

#include "model/outcome.h"
#include "search/task.h"

#define UNSUITED UINT64_MAX

/* A budget that grows by a factor stops here, so that it still converts to an integer. */
#define LARGEST_COUNT 1e18

/* The fraction of its tree that a search is taken to have covered, at least. */
#define LEAST_COVERED 1e-30

/* Local search is close to a solution when no more constraints than this are violated. */
enum { FEW_VIOLATIONS = 2 };

/* What an engine has seen of its chances, from which solve/shares.c sets its share of the time. */
typedef struct Outlook {
    bool retired;     /* It has nothing left to do. */
    bool close;       /* An incomplete search has come near a solution, or a bound prunes often. */
    bool has_factors; /* It bounds costs on several variables by forward checking. */
    bool is_rooted;   /* Its linear program has been solved at the root. */
    double closed;    /* the part of propagation's gap that the linear program has closed */
    double foreseen;  /* the work that its whole tree would take */
    double pace;      /* the fraction of its tree that a unit of work has lately covered */
    double pieces;    /* how many times larger the network is than the largest bag */
    double bag_bits;  /* the logarithm of the largest bag's assignments */
    double work_to_record; /* a local search's work up to its fewest violations so far */

    /* The portfolio fills these in. */
    double work;
    double work_to_gain; /* up to its latest better solution or bound */
    double work_to_leap; /* up to when its gains last closed a good part of the gap */
} Outlook;

/* What sets one copy of an engine apart. With several threads it can have several. */
typedef struct EngineCopy {
    uint64_t seed;
    /* The only way to a learner that engines share; see learn/handle.h. The schedule gives it just
     * to those that it keeps from running side by side, and NULL to any other. */
    struct SharedLearner **shared_learner;
} EngineCopy;

typedef struct Engine {
    Technique technique;

    size_t size; /* of its search */
    /* The work that `init` would take, or UNSUITED. It must itself be cheap. */
    uint64_t (*setup_work)(const Task *task);
    /* May be NULL. It returns NULL, or else the name of a file that did not load. */
    const char *(*load_library)(void);
    /* Starts a search that is zeroed. Returns false when memory runs out. */
    bool (*init)(void *search, Task *task, EngineCopy copy);

    /* Goes on for about `*work`, and sets that to the work done. Unknown means "not yet". */
    Outcome (*run)(void *search, uint64_t *work, Index *assignment);

    /* May be NULL. */
    Outlook (*outlook)(const void *search);

    /* Frees what the search holds, even if `init` failed. */
    void (*release)(void *search);

    bool is_incomplete;  /* It may never finish. */
    bool runs_once;      /* A second copy would only repeat it. */
    bool takes_cubes;    /* Its copies share one tree, so each must finish its part. */
    bool shares_learner; /* It does so on a large task. */
    bool needs_solution; /* With an objective, it waits until there is one to improve. */
} Engine;

#endif
