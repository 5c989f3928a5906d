/* A network that is nearly all choices: items that go into bins, sets that cover, things that are
 * placed near each other. Each option has a price, adds to some rows, and may open a gate, as using
 * a depot does. Two choices may have a cost or a conflict between them.
 *
 * The prices and the costs of pairs make up the whole objective, less a constant. A solution in
 * which no gate is open in vain meets every row and has no conflict. The arrays belong to the pool
 * that they were found in. */
#ifndef RECOVER_ALLOCATION_H
#define RECOVER_ALLOCATION_H

#include "recover/one_of.h"

typedef struct RowEntry {
    uint32_t row;
    int64_t amount;
} RowEntry;

typedef struct AllocationRow {
    Range range;
    double unit; /* of a violation: one over its mean entry */
    bool is_clause;
} AllocationRow;

/* A table on the options of a choice and of another, with a row for each of the first's. */
typedef struct Coupling {
    uint32_t other;
    const int64_t *table;
    int64_t weight;
} Coupling;

typedef struct Couplings {
    uint32_t *first; /* for each choice; its couplings are in the order of the others */
    Coupling *items;
} Couplings;

typedef struct Allocation {
    Modes modes; /* It has no choices if the network is no allocation. */

    /* The options of all choices are numbered in a row, and after them come the gates. */
    uint32_t *first_option;
    uint32_t options, gates;
    bool *
        is_gate; /* for each choice: its variable is a gate, so it has no options of its own here */
    Fact *gate;  /* that each is open */
    int64_t *price;
    uint32_t *first_entry;
    RowEntry *entries;
    Buckets opens; /* the gates of each option */

    AllocationRow *rows;
    uint32_t row_count;
    Couplings costs, conflicts;
    /* If one allDifferent is on every choice: the number of each option's value; else NULL. */
    uint32_t *place;
    uint32_t places;
    bool is_permutation; /* All the choices differ, and have no value to spare. */
    bool is_whole;       /* Nothing else constrains the choices. */
} Allocation;

// NOLINTBEGIN(bugprone-macro-parentheses): `entry` is being declared
#define FOR_EACH_ROW_ENTRY(entry, allocation, option)                                              \
    for (const RowEntry *                                                                          \
             entry = (allocation)->entries + (allocation)->first_entry[option],                    \
            *const entry##_end = (allocation)->entries + (allocation)->first_entry[(option) + 1];  \
         entry < entry##_end; entry++)
// NOLINTEND(bugprone-macro-parentheses)

static inline uint32_t allocation_options(const Allocation *allocation, uint32_t choice) {
    return allocation->first_option[choice + 1] - allocation->first_option[choice];
}

#endif
