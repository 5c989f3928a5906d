/* Cliques laid out for matching: the keys of each are numbered as seats, of which every member
 * takes one and no two share. Read-only; it belongs to the pool that it was made in. */
#ifndef PROPAGATE_VALUE_GRAPH_H
#define PROPAGATE_VALUE_GRAPH_H

#include "base/buckets.h"
#include "graph/graph.h"
#include "model/network.h"

typedef struct Guest {
    uint32_t variable;
    uint32_t room;
    const uint32_t *seat; /* for each live index; NULL if the index is the seat */
} Guest;

/* One clique. */
typedef struct Room {
    uint32_t first, guests;
    uint32_t seats;
    bool complete; /* every two guests share an edge, so it lies in one bag of any decomposition */
} Room;

typedef struct Seating {
    Room *room;
    uint32_t rooms;
    Guest *guest;
    uint32_t guests;
    Buckets by_variable; /* of guests */
} Seating;

/* Returns false when memory runs out. */
bool seating_build(Seating *seating, Pool *pool, const Network *network, const Graph *graph,
                   const Cliques *cliques);

static inline uint32_t guest_seat(const Guest *guest, uint32_t a) {
    return guest->seat ? guest->seat[a] : a;
}

#endif
