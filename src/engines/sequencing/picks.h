/* An allocation under change: an option for each choice, with the sums of the rows, the gates that
 * are open, and for every option what it would cost beside the others' picks. So a change of one or
 * two choices is priced in a time that does not grow with the pairs. The arrays belong to a pool.
 */
#ifndef ENGINES_SEQUENCING_PICKS_H
#define ENGINES_SEQUENCING_PICKS_H

#include "engines/sequencing/annealer.h"

/* A row that is missed at all counts for this much, so that the last unit is worth mending. */
#define BROKEN_ROW 0.1

/* What the couplings of one kind come to. */
typedef struct Scores {
    const Couplings *couplings;
    int64_t *of_option;
    int64_t total;
} Scores;

typedef struct Picks {
    Annealer *annealer;
    const Allocation *allocation;
    uint32_t *pick;                   /* the state: an option of each choice, from 0 */
    uint32_t *movable, movable_count; /* the choices that are no gates */
    uint32_t *modal, modal_count;     /* the variables that those determine */
    uint32_t *ranked;                 /* the options of each choice, cheapest first */
    int64_t *sum;                     /* of each row */
    uint32_t *demands;                /* on each gate */
    int64_t price;
    double overload; /* by how many mean entries the rows are missed */
    uint32_t broken; /* rows */
    Scores costs, conflicts;
    uint64_t work;
} Picks;

/* Each choice starts at its cheapest option. Returns false when memory runs out. */
bool picks_init(Picks *picks, Annealer *annealer);

static inline uint32_t picks_draw_choice(const Picks *picks) {
    return picks->movable[random_index(&picks->annealer->random, picks->movable_count)];
}

/* Any option of a choice, but mostly a cheap one. */
uint32_t picks_draw_option(const Picks *picks, uint32_t choice);

/* Changes all but the scores, which picks_rescore then brings up to date. */
void picks_set(Picks *picks, uint32_t choice, uint32_t option);
void picks_rescore(Picks *picks, uint32_t choice, uint32_t old, uint32_t option);

/* What the scores miss if two choices change at once. */
int64_t scores_overlap(const Scores *scores, const Picks *picks, const uint32_t choice[2],
                       const uint32_t option[2]);

/* With some more on the totals of the couplings. */
static inline Score picks_score(const Picks *picks, int64_t cost, int64_t conflicts) {
    return (Score){.cost = (double)(picks->price + picks->costs.total + cost),
                   .harm = (picks->broken > 0 ? picks->overload + picks->broken * BROKEN_ROW : 0) +
                           (double)(picks->conflicts.total + conflicts)};
}

static inline uint32_t picks_option(const Picks *picks, uint32_t choice, uint32_t option) {
    return picks->allocation->first_option[choice] + option;
}

/* The parts of a Sequencer, for a search that begins with a Picks. */
void picks_read(void *search, const int64_t *values);
Score picks_load(void *search);
void picks_publish(void *search);

#endif
