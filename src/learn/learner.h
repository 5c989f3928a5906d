/* Conflict-driven clause learning over a task, as the engines that learn drive it. Its owner calls
 * learner_free, even if learner_init failed, and does not move it. */
#ifndef LEARN_LEARNER_H
#define LEARN_LEARNER_H

#include "learn/analyse.h"
#include "learn/restarts.h"
#include "search/dom_wdeg.h"
#include "search/engine.h"
#include "search/handover.h"

/* The lengths of the trails when a level began. */
typedef struct Level {
    uint32_t literals;
    uint32_t changes, saves;
    uint32_t in_order;
} Level;

typedef struct Learner {
    Task *task;
    Propagator propagator;
    Activity activity;
    Analysis analysis;
    DomWdeg dom_wdeg; /* among the variables that have no value atoms */
    Handover handover;
    Guide guide;
    Restarts restarts;
    Random random;
    bool refuted;

    /* An unbounded learner also visits solutions that are no better than the best. So it trades
     * with other searches only the nogoods that break symmetry. */
    bool is_unbounded;
    size_t nogoods_read, lemmas_read;

    /* Its decisions go for these indices; NULL leaves that to the mode. */
    const Index *steering;

    /* The variables before this one were fixed when last looked at. */
    uint32_t in_order;
    uint64_t ordered_decisions; /* in this turn */

    uint32_t atoms, capacity; /* that the arrays cover, and have room for */
    uint32_t encoded_atoms;   /* that it started with */
    Level *level;
    uint8_t *phase;  /* the low bit of each atom's latest literal */
    uint8_t *target; /* the same, in the longest assignment */
    uint32_t target_length;
    uint32_t reduced_at;    /* the length of the trail at the last reduction */
    uint64_t next_handover; /* no attempt is made before this many conflicts */
    int64_t searched;       /* plus the clauses' work: the work since the last vivification */
    uint64_t counts[STAT_COUNT];
} Learner;

/* As in Engine. */
uint64_t learner_setup_work(const Task *task);

/* Adds atoms, with clauses and rows on them, to the encoding. Each solution must meet those at some
 * values of the atoms. Returns false when memory runs out. */
typedef struct Extension {
    bool (*encode)(void *context, Atoms *atoms, Linears *linears);
    void *context;
} Extension;

/* The extension may be NULL. Returns false when memory runs out. */
bool learner_init(Learner *learner, Task *task, uint64_t seed, const Extension *extension);
void learner_free(Learner *learner);

/* Propagates, and learns from a conflict if there is one. Tells whether there was none. */
bool learner_propagate(Learner *learner);

/* The same, but it leaves a conflict as it is. */
bool learner_probe(Learner *learner);

/* The literal of a fact that the store has not decided, or that has its atom. */
Literal learner_literal(Learner *learner, Fact fact);

/* For the root: propagates, and tells whether the learner can go on. */
bool learner_settle_root(Learner *learner);

/* For the root: returns the first literal of some new atoms that mean nothing. */
Literal learner_new_atoms(Learner *learner, uint32_t count);

/* For the root: adds a clause that is never forgotten, and overwrites the literals. */
void learner_add_clause(Learner *learner, Literal *literals, uint32_t size);

/* Opens a level, on an open literal. */
void learner_assume(Learner *learner, Literal literal);

void learner_backjump(Learner *learner, uint32_t level);

/* Takes in a better solution, if any search has found one, and goes back to the root to beat it. */
bool learner_follow(Learner *learner);

/* Likewise for a bound that another search has proved. */
void learner_adopt_bound(Learner *learner);

/* Whether it should give way to a new learner. */
static inline bool learner_is_overgrown(const Learner *learner) {
    return learner->atoms - learner->encoded_atoms > parameters.learned_atoms;
}

/* What it signs its clauses with, on a board. */
static inline int64_t learner_name(const Learner *learner) {
    return (intptr_t)learner;
}

/* Sets the work of the clauses to 0. */
static inline void learner_start_turn(Learner *learner) {
    learner->searched += (int64_t)learner->propagator.clauses.work;
    learner->propagator.clauses.work = 0;
}

/* Ends a turn as `run` in Engine does, and moves the counts to the tally. */
Outcome learner_end_turn(Learner *learner, uint64_t *work, bool is_solved);

#endif
