#include "lp/tours.h"

Tour *tour_new(Tours *tours, uint32_t stops) {
    Tour tour = {.stops = stops, .routes = {1, 1}};
    if (!POOL_ARRAY(&tours->pool, tour.first, (size_t)stops + 2) ||
        !POOL_ARRAY(&tours->pool, tour.skipped, (size_t)stops + 1) ||
        !POOL_ARRAY(&tours->pool, tour.node, stops) || !VEC_PUSH(tours->list, tour)) {
        tours->pool.failed = true;
        return NULL;
    }
    tour.skipped[stops] = LITERAL_FALSE;
    return &VEC_LAST(tours->list);
}

void tour_add_leg(Tours *tours, Tour *tour, Leg leg) {
    tours->pool.failed |= leg.literal != LITERAL_FALSE && !VEC_PUSH(tour->legs, leg);
}

void tour_index_legs(Tour *tour) {
    for (uint32_t tail = 0, at = 0; tail <= tour->stops + 1; tail++) {
        while (at < tour->legs.count && tour->legs.items[at].tail < tail)
            at++;
        tour->first[tail] = at;
    }
}

void tour_drop_false_legs(Tour *tour, const Clauses *clauses) {
    size_t kept = 0;
    for (size_t i = 0; i < tour->legs.count; i++) {
        const Literal literal = tour->legs.items[i].literal;
        if (clauses->value[literal] >= 0 || clauses->origin[atom_of(literal)].level > 0)
            tour->legs.items[kept++] = tour->legs.items[i];
    }
    tour->legs.count = kept;
    tour_index_legs(tour);
}

void tours_free(Tours *tours) {
    for (size_t t = 0; t < tours->list.count; t++) {
        VEC_FREE(tours->list.items[t].legs);
        VEC_FREE(tours->list.items[t].idle);
    }
    VEC_FREE(tours->list);
    pool_release(&tours->pool);
}

/* A directed tour has a row for each side of a vertex, and an undirected one for both together. */
void add_degree_rows(Lp *lp, const Tour *tour) {
    const uint32_t sides = tour->is_undirected ? 1 : 2;
    const int64_t degree = 2 / sides;
    Pool pool = {0};
    Buckets ends;
    uint32_t *const row = pool_alloc(&pool, 2 * tour->legs.count, sizeof *row);
    for (size_t i = 0; row && i < tour->legs.count; i++) {
        row[2 * i] = sides * tour->legs.items[i].tail;
        row[2 * i + 1] = sides * tour->legs.items[i].head + sides - 1;
    }
    lp->failed |= !row || !buckets_build(&ends, &pool, row, 2 * (uint32_t)tour->legs.count,
                                         sides * (tour->stops + 1));
    for (uint32_t r = 0; r < sides * (tour->stops + 1) && !lp->failed; r++) {
        const bool is_stop = r / sides < tour->stops;
        for (uint32_t i = 0; i < bucket_size(&ends, r); i++)
            lp_add_literal(lp, tour->legs.items[bucket_items(&ends, r)[i] / 2].literal, 1);
        lp_add_literal(lp, tour->skipped[r / sides], degree);
        (void)lp_end_row(lp, is_stop
                                 ? (Range){degree, degree}
                                 : (Range){degree * tour->routes.low, degree * tour->routes.high});
    }
    pool_release(&pool);
}
