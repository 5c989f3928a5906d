/* A shop as a search holds it: an option for each choice, and a list of the operations in which
 * each comes after those that it waits for. A decoder turns that into times. The arrays belong to
 * the annealer's pool. */
#ifndef ENGINES_SEQUENCING_LINEUP_H
#define ENGINES_SEQUENCING_LINEUP_H

#include "engines/sequencing/annealer.h"

/* A usage that is on. Its lead is from the start of its operation. */
typedef struct Slot {
    uint32_t operation, resource, usage;
    bool has_gaps;
    int64_t lead, end;
} Slot;

/* From the start of one operation to that of another. */
typedef struct Wait {
    uint32_t operation;
    int64_t lag;
} Wait;

typedef enum Direction { BEFORE, AFTER } Direction;

typedef struct Operation {
    Range window;
    int64_t sink;  /* In a maximum, its term is its start plus this; NO_LAG if it has none. */
    double weight; /* in a sum */
    double shift;  /* what its terms in a sum come to, at the start 0 */
    Slot *slots;
    Wait *waits[2]; /* for the operations before it, and after it */
    uint32_t slot_count, wait_count[2];
} Operation;

typedef struct Lineup {
    Annealer *annealer;
    const Shop *shop;
    uint32_t count;         /* of the operations */
    uint32_t *list, *picks; /* the state */
    uint32_t *rank;
    Operation *operation;
    Slot *slots;
    uint32_t slot_room;
    int64_t *start; /* of each operation, as last decoded */

    bool is_maximum; /* The cost is `scale` times the largest start plus sink. */
    double scale;
    double price;              /* of the picks */
    double load;               /* the time that the slots take, as parts of their capacities */
    uint32_t *ends, end_count; /* the operations that have goals */
    uint32_t *movable, movable_count; /* the choices that bear on an operation */
    uint32_t *modal, modal_count;     /* the variables that those determine */
    uint64_t *keys;                   /* scratch, for each operation */

    /* What each choice bears on, and what each operation has. */
    Buckets affected, events, usages, precedences[2], goals;
    uint32_t *wait_of[2]; /* the place of each precedence among the waits of its ends */
} Lineup;

/* Starts from balanced loads, with the operations that have the most ahead of them first. Returns
 * false when memory runs out. */
bool lineup_init(Lineup *lineup, Annealer *annealer);

/* Takes up a state that was written from outside. */
void lineup_load(Lineup *lineup);

void lineup_pick(Lineup *lineup, uint32_t choice, uint32_t option);

/* Moves the operation at one rank of the list to another. */
void lineup_shift(Lineup *lineup, uint32_t from, uint32_t to);

/* A random rank that the i-th operation can move to. */
uint32_t lineup_draw_rank(const Lineup *lineup, uint32_t i);

/* Sorts the list by a key for each operation, as far as the waits allow, and raises the keys to
 * fit. AFTER sorts from the end, by rising keys. */
void lineup_sort(Lineup *lineup, int64_t *key, Direction from);

/* The part of the cost that the picks settle. */
double lineup_extra_cost(const Lineup *lineup);

/* By the starts, and by how late the latest operation is. */
Score lineup_score(const Lineup *lineup, int64_t lateness);

/* The parts of a Sequencer, for a search that begins with a Lineup. */
void lineup_read(void *search, const int64_t *values);
void lineup_publish(void *search);

/* From the start of an operation to the end of its first slot. */
static inline int64_t span_of(const Operation *operation) {
    return operation->slot_count > 0 ? operation->slots[0].end : 0;
}

/* The time that a usage takes, as a part of its resource's capacity. */
static inline double usage_load(const Shop *shop, uint32_t u) {
    const Usage *const usage = &shop->usages[u];
    const Resource *const resource = &shop->resources[usage->resource];
    return (double)usage->length *
           (resource->is_unary ? 1 : (double)usage->height / (double)MAX(resource->capacity, 1));
}

/* The least time from the start of one slot's operation to that of the next on its machine. */
static inline int64_t slot_gap(const Lineup *lineup, const Slot *first, const Slot *second) {
    return (first->has_gaps ? first->lead + usage_gap(lineup->shop, first->usage, second->usage)
                            : first->end) -
           second->lead;
}

#endif
