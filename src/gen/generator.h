/* The random models, as a stream of edges and rows. A seed gives the same stream on
 * every machine. */
#ifndef GEN_GENERATOR_H
#define GEN_GENERATOR_H

#include "base/bits.h"
#include "base/random.h"

typedef enum ModelKind {
    MODEL_TREE,   /* the paper's section 2.3.1: a uniformly random labelled tree */
    MODEL_RANDOM, /* the paper's section 3.1.3: each pair of variables is an edge by chance */
    MODEL_RB,     /* Xu and Li's Model RB at its threshold, with the parameters of the frb series */
    MODEL_GROWN_TREE /* each variable joins a random earlier one; only the experiments use it */
} ModelKind;

typedef struct Model {
    ModelKind kind;
    uint32_t variables;
    uint32_t values; /* Model RB works this out itself */
    double allowed;  /* the chance that an edge allows a pair of values */
    double density;  /* the chance of an edge */
    bool forced;     /* Model RB spares a hidden solution */
    uint64_t seed;
} Model;

/* Its owner calls generator_free. */
typedef struct Generator {
    Model model;
    Random shape, tables;
    uint32_t x, y; /* the current edge */
    uint64_t edges_left;
    uint32_t *degree; /* a tree: one more than the times that a vertex is still to be drawn */
    uint32_t cursor, leaf;
    uint64_t pairs_left, conflicts_left; /* Model RB: in the current table */
} Generator;

/* Returns false when memory runs out. */
bool generator_init(Generator *generator, Model model);

/* Moves to the next edge, whose rows must then be drawn in order. Returns false after the last. */
bool generator_next_edge(Generator *generator);

/* Writes the values of y that the value `a` of x allows. */
void generator_row(Generator *generator, uint32_t a, Word *row);

void generator_free(Generator *generator);

#endif
