/* The static variable orders of the paper's section 3, and the cutset that an order gives. */
#ifndef GRAPH_ORDER_H
#define GRAPH_ORDER_H

#include "graph/graph.h"

typedef enum OrderKind { ORDER_MIN_WIDTH, ORDER_MAX_DEGREE } OrderKind;

/* Writes all the vertices to `order`. */
bool order_vertices(const Graph *graph, OrderKind kind, uint32_t *order);

/* Marks the shortest prefix of the order whose removal leaves a forest. */
bool order_cutset(const Graph *graph, const uint32_t *order, bool *cutset, uint32_t *size);

#endif
