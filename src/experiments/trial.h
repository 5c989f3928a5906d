/* One random problem of the paper's, built in memory and solved by its algorithms. Running out of
 * memory ends the program. */
#ifndef EXPERIMENTS_TRIAL_H
#define EXPERIMENTS_TRIAL_H

#include "gen/generator.h"
#include "paper/paper.h"

#include <stdio.h>

#define PROGRAM "treetracker-experiments"

/* Its owner calls trial_free. Unlike a file that is read, it keeps the edges that allow everything,
 * as the paper's problems do. */
typedef struct Trial {
    Generator generator;
    Network network;
    Graph graph;
    Forest forest;
    Index *assignment;
    uint32_t *scratch; /* a number for each variable */
} Trial;

/* Draws the graph alone, which is cheap, so that the caller can reject it. */
void trial_draw_graph(Trial *trial, Model model);
void trial_draw_tables(Trial *trial);

bool trial_is_connected(const Trial *trial);

/* The cutset of the minimum-width order. */
uint32_t trial_cutset_size(const Trial *trial);

/* The constraint tests that an algorithm takes; some number above the limit if it gave up. */
uint64_t trial_checks(Trial *trial, Algorithm algorithm, uint64_t limit);

void trial_free(Trial *trial);

/* Where an experiment's files go, and how large its samples are. */
typedef struct Setup {
    const char *folder;
    uint32_t variables, values;
    uint32_t samples;
    uint64_t seed;
} Setup;

/* Opens FOLDER/KIND-nN-kK.tsv for writing, and closes it. Both end the program on failure. */
FILE *setup_open(const Setup *setup, const char *kind);
void setup_close(FILE *file);

#endif
