/* Routes as the linear program sees them: a graph on the stops and one depot. A *leg* stands for
 * the arcs that have the same ends and cost, once the copies of the depot are merged and, where it
 * does not matter, the direction is forgotten. So the program has none of the symmetry of the
 * model, and is the same for every spelling. A machine with setup times is such a route too.
 *
 * A leg that is no single literal of the learner gets an atom. So the tours are made while the
 * learner is encoded, and only afterwards give rows. Their owner calls tours_free. */
#ifndef LP_TOURS_H
#define LP_TOURS_H

#include "lp/lp.h"
#include "recover/recover.h"

/* The depot has the number after the stops. In an undirected tour it is never the tail. */
typedef struct Leg {
    uint32_t tail, head;
    Literal literal;
    int64_t cost;
} Leg;

typedef VEC(Leg) Legs;

typedef struct Tour {
    uint32_t stops;
    bool is_undirected;
    Legs legs;        /* by their tails */
    uint32_t *first;  /* leg of each tail */
    Literal *skipped; /* for each stop, and for the depot: it is on no route */
    Range routes;     /* their number */

    const Routing *routing;  /* NULL unless it is the recovered routes */
    uint32_t *node;          /* of each stop in those */
    Legs idle;               /* the arcs with a cost that join no stop to another vertex */
    const Resource *machine; /* NULL unless it is one; its stops are then its usages */
} Tour;

typedef struct Tours {
    Task *task;
    const Recovered *recovered; /* NULL if nothing may rest on it */
    VEC(Tour) list;
    bool are_all_costs; /* The first is the routes, and every term of the cost is on its arcs. */

    Pool pool; /* It also remembers the failure of a VEC. */
} Tours;

void tours_free(Tours *tours);

/* Adds an empty tour, and returns it; NULL when memory runs out. */
Tour *tour_new(Tours *tours, uint32_t stops);

/* Its tail must be no less than that of the leg before. One that is false is left out. */
void tour_add_leg(Tours *tours, Tour *tour, Leg leg);

/* The rows that hold of a tour as it stands. */
void add_degree_rows(Lp *lp, const Tour *tour);

/* Sets `first`, once all the legs are there. */
void tour_index_legs(Tour *tour);

/* Forgets the legs that are false at the root. */
void tour_drop_false_legs(Tour *tour, const Clauses *clauses);

// NOLINTBEGIN(bugprone-macro-parentheses): `leg` is being declared
#define FOR_EACH_LEG_FROM(leg, tour, tail)                                                         \
    for (const Leg *leg = (tour)->legs.items + (tour)->first[tail];                                \
         (leg) < (tour)->legs.items + (tour)->first[(tail) + 1]; (leg)++)
// NOLINTEND(bugprone-macro-parentheses)

/* Whether the learner has a literal for a fact, or can make one while it is encoded. */
static inline bool has_literal(const Atoms *atoms, Fact fact) {
    return fact.variable == NONE || network_is_bounded(atoms->network, fact.variable) ||
           atoms_count(atoms, fact.variable) != NONE;
}

#endif
