/* Seeded optimisation problems, each made of one kind of constraint, so that one filter takes part
 * in most conflicts. They are satisfiable, and their scopes are short enough for the audit of
 * explanations to try every case. */
#ifndef TESTS_PUZZLES_H
#define TESTS_PUZZLES_H

#include "forms.h"

typedef struct Puzzle Puzzle;

/* Adds a constraint that the hidden solution meets, or else nothing. */
typedef void Clue(Puzzle *puzzle);

Clue clue_no_overlap, clue_cumulative, clue_energy, clue_optional_energy, clue_channel,
    clue_circuit, clue_split_circuit, clue_element, clue_maximum, clue_product, clue_all_different,
    clue_starred_table, clue_sparse_table, clue_guarded_sum, clue_precedences, clue_disequal,
    clue_apart;

typedef struct Design {
    Clue *clue;
    uint32_t variables; /* and half as many more over 0..2, for indices, lengths and the like */
    int32_t low, high;
    uint32_t clues;
} Design;

/* The objective is a sum with random coefficients. */
void sample_puzzle(Sample *sample, Design design, uint64_t seed);

/* Minimises the makespan of `size` jobs on as many machines. */
void sample_job_shop(Sample *sample, uint32_t size, uint64_t seed);

#endif
