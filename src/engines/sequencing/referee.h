/* Holds a search on orders to the whole network. The search decides some variables, the others
 * follow, and whatever was not recognised shows as a violation.
 *
 * Most constraints hold by construction, and evaluating them at each move would take all the time.
 * So the referee *watches* only those that it has once found violated, with what their variables
 * follow from. Its owner calls referee_free, even if referee_init failed, and does not move it. */
#ifndef ENGINES_SEQUENCING_REFEREE_H
#define ENGINES_SEQUENCING_REFEREE_H

#include "base/random.h"
#include "landscape/landscape.h"
#include "search/task.h"

typedef struct Referee {
    const Task *task;
    Random *random;
    const bool *is_decided;
    int64_t *decision; /* of each variable that is */
    Network restated;
    Landscape whole;

    bool watches;
    bool *is_watched; /* for each constraint of the whole */
    bool *matters;    /* for each variable: a watched constraint has it */
    Indices pending;  /* variables that matter, whose definitions are not watched yet */
    Network part;
    Landscape watched;
    uint64_t work; /* that has been taken */
    bool failed;
} Referee;

/* Returns false when memory runs out. */
bool referee_init(Referee *referee, const Task *task, const bool *is_decided, Random *random);
void referee_free(Referee *referee);

/* From now on, the cost of a verdict is the true one. */
void referee_watch_cost(Referee *referee);

void referee_change(Referee *referee, uint32_t x, int64_t value);

/* A value that the variable cannot take is replaced by one nearby. */
static inline void referee_decide(Referee *referee, uint32_t x, int64_t value) {
    if (referee->decision[x] != value)
        referee_change(referee, x, value);
}

typedef struct Ruling {
    double harm; /* 0 if no watched constraint is violated */
    int64_t cost;
} Ruling;

/* On the decisions so far, by what is watched. */
Ruling referee_rule(Referee *referee);

/* Writes a solution with the decisions so far, or else watches more, and returns false. */
bool referee_confirm(Referee *referee, Index *assignment);

/* Gives the variables that are not decided their values in a solution. */
void referee_adopt(Referee *referee, const Index *solution);

/* Since the last call. */
uint64_t referee_take_work(Referee *referee);

#endif
