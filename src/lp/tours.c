#include "lp/tours.h"

#include "tuning/passes.h"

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

static void index_legs(Tour *tour) {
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
    index_legs(tour);
}

/* The depot of a circuit that was not recovered is any node, at best one that is no loop. */
static void add_circuit(Tours *tours, Atoms *atoms, const Primitive *circuit) {
    const uint32_t nodes = circuit->view_count;
    uint32_t depot = 0;
    for (uint32_t node = 0; node < nodes; node++)
        if (atoms_literal(atoms, view_equals(circuit->views[node], node)) == LITERAL_FALSE)
            depot = node;
    Tour *const tour = tour_new(tours, nodes - 1);
    for (uint32_t tail = 0; tour && tail < nodes; tail++) {
        const View successor = circuit->views[(depot + 1 + tail) % nodes];
        for (uint32_t head = 0; head < nodes; head++) {
            const Literal taken =
                atoms_literal(atoms, view_equals(successor, (depot + 1 + head) % nodes));
            if (head == tail)
                tour->skipped[tail] = taken;
            else
                tour_add_leg(tours, tour, (Leg){.tail = tail, .head = head, .literal = taken});
        }
    }
}

bool tours_encode(void *context, Atoms *atoms, Linears *linears) {
    Tours *const tours = context;
    const Network *const network = atoms->network;
    if (may_have_structure(network) && !(tours->recovered = task_recovered(tours->task)))
        return false;
    if (tours->recovered && tours->recovered->shop.has_idle_events)
        tours->recovered = NULL;
    if (tours->recovered && tours->recovered->routing.is_proved && pass_is_on(PASS_ROUTE_LEGS))
        add_routes(tours, atoms);
    const View *const taken = tours->list.count > 0 ? tours->recovered->routing.views : NULL;
    for (size_t p = 0; p < network->primitives.count; p++) {
        const Primitive *const circuit = &network->primitives.items[p];
        if (circuit->kind == PRIMITIVE_CIRCUIT && circuit->views != taken &&
            circuit->view_count > 2)
            add_circuit(tours, atoms, circuit);
    }
    if (tours->recovered && pass_is_on(PASS_SETUP_ROUTES))
        add_machines(tours, atoms, linears);
    for (size_t t = 0; t < tours->list.count; t++)
        index_legs(&tours->list.items[t]);
    return !tours->pool.failed;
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
