/* Simulated annealing over orders and choices: what the searches on routes, shops and allocations
 * have in common. A search changes its state, and asks whether the change is to stay. Its owner
 * calls annealer_free, even if annealer_init failed, and does not move it. */
#ifndef ENGINES_SEQUENCING_ANNEALER_H
#define ENGINES_SEQUENCING_ANNEALER_H

#include "engines/sequencing/referee.h"
#include "recover/recover.h"

/* Costs are whole, but for what guidance leaves behind in rounding. */
#define COST_TOLERANCE 0.25

typedef struct Score {
    double cost;
    double guidance; /* the part of the cost that only steers the search */
    double faults;   /* by the search's own account, in units of cost; a state with none never gets
                        any */
    double
        harm; /* what may be traded against cost; the referee adds to it when there are no faults */
} Score;

typedef struct Annealer Annealer;

/* A search. Its state is an array of numbers, from which it can work out all the rest. */
typedef struct Sequencer {
    size_t size;
    /* Starts a search that is zeroed, in the annealer's pool, and sets the annealer's first fields.
     * Returns false when memory runs out. */
    bool (*init)(void *search, Annealer *annealer);
    /* Writes the state of a solution, which has a value for each variable. */
    void (*read)(void *search, const int64_t *values);
    /* Takes up the state, which was written from outside. */
    Score (*load)(void *search);
    /* Tells the referee the decisions. */
    void (*publish)(void *search);
    /* Tries a move or a few. */
    void (*step)(void *search);
} Sequencer;

struct Annealer {
    uint32_t *state;
    size_t state_size;
    bool *is_decided;     /* for each variable */
    bool has_other_costs; /* The search's own cost is only a guide. */
    double heat;          /* how many times the usual part of its steps should go uphill */

    const Task *task;
    const Recovered *recovered;
    const Sequencer *sequencer;
    void *search;
    Random random;
    Referee referee;

    double temperature; /* 0 before the first step */
    double largest_rise;
    double allowance; /* by how much the present move may make things worse */
    double penalty;   /* for a unit of harm */
    Score now, best;
    uint32_t *best_state;
    bool has_news; /* The best state is yet to be confirmed. */
    uint64_t work, moves;
    Pool pool;
};

/* Recovers the task's structure, and has no search yet. Returns false when memory runs out. */
bool annealer_init(Annealer *annealer, Task *task, uint64_t seed);

/* Returns false when memory runs out. */
bool annealer_start(Annealer *annealer, const Sequencer *sequencer);

void annealer_free(Annealer *annealer);

/* Draws the allowance for a move, and returns the largest cost that the move could stay with. */
double annealer_open_move(Annealer *annealer);

/* Whether the state, which the move has changed, is to stay. */
bool annealer_accepts(Annealer *annealer, Score score);

/* For a search that goes its own way: the state stays, whatever it costs. */
void annealer_visit(Annealer *annealer, Score score);

/* Takes a step, and steers the temperature so that this part of the steps go uphill. So it needs to
 * know nothing of the scale of the costs. */
void annealer_step(Annealer *annealer, double uphill);

/* Has the search take up its state, whatever that costs. */
void annealer_load(Annealer *annealer);

static inline bool score_is_feasible(Score score) {
    return score.faults == 0 && score.harm == 0;
}

#endif
