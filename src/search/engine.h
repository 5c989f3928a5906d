/* The interface of a search that assigns the cutset of a task and leaves the forest to
 * TreeTracker-2. Engines run in slices of counted work, so that they can take turns. */
#ifndef SEARCH_ENGINE_H
#define SEARCH_ENGINE_H

#include "model/outcome.h"
#include "search/task.h"

#define UNSUITED UINT64_MAX

/* The fraction of its tree that a search is taken to have covered, at least. */
#define LEAST_COVERED 1e-30

/* Local search is close to a solution with so many. */
enum { FEW_VIOLATIONS = 2 };

/* What an engine has seen of its chances, from which solve/shares.c sets its share of the time. */
typedef struct Outlook {
    bool retired;    /* it has nothing left to do */
    double foreseen; /* the work that its whole tree would take, */
    double pace;     /* and the fraction of it that a unit of work has lately covered */
    double pieces;   /* how many times larger the network is than the largest bag */
    double bag_bits; /* the logarithm of that bag's assignments */
    bool close;      /* an incomplete search has come near a solution, or a bound prunes often */

    bool has_factors; /* It bounds costs on several variables by forward checking. */

    bool is_rooted; /* The linear program has been solved once, */
    double closed;  /* and its bound closed this part of the gap that propagation leaves. */

    /* The portfolio fills these in. */
    double work;
    double work_to_gain;   /* up to its latest better solution or bound */
    double work_to_leap;   /* up to when those last closed a good part of the gap */
    double work_to_record; /* Of a local search: its work up to its fewest violations so far. */
} Outlook;

/* With several threads an engine can have several copies. The first copies of all the engines have
 * this in common, as have the second ones, and so on. */
typedef struct Seat {
    uint64_t seed;
    void *learner; /* The one that they share, if any; see learn/loan.h. */
} Seat;

typedef struct Engine {
    Technique technique;

    /* The work that `create` would take, or UNSUITED. It must itself be cheap. */
    uint64_t (*setup_work)(const Task *task);

    /* NULL when memory runs out. */
    void *(*create)(Task *task, Seat *seat);

    /* Goes on for about `*work`, and sets that to the work done. Unknown means "not yet". */
    Outcome (*run)(void *search, uint64_t *work, Index *assignment);

    /* May be NULL. */
    Outlook (*outlook)(const void *search);

    void (*destroy)(void *search);

    bool is_incomplete;   /* It may never finish. */
    bool runs_once;       /* A second copy would only repeat it. */
    bool takes_cubes;     /* Its copies share one tree, so each must finish its part. */
    bool borrows_learner; /* See learn/loan.h. */
    bool needs_solution;  /* With an objective, it waits until there is one to improve. */
} Engine;

#endif
