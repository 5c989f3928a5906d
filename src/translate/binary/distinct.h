/* Turns allDifferent into edges, which share their relations, and into a clique kept whole. All of
 * them belong to the network. */
#ifndef TRANSLATE_BINARY_DISTINCT_H
#define TRANSLATE_BINARY_DISTINCT_H

#include "translate/binary/builder.h"

/* Takes terms of at most one variable each, which must differ unless they are in `except`. */
bool distinct_add(Builder *builder, const Terms *items, const Ranges *except, uint32_t line);

/* Adds the edges and cliques, once the domains are final. */
bool distinct_finish(Builder *builder);

/* The relation of ne(x,y); NULL, with the error set, on failure. */
const Relation *distinct_relation(Builder *builder, const Domain *x, const Domain *y);

#endif
