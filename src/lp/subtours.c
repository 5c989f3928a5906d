/* A circuit that has one node in a set and another outside it leaves the set by some arc (Dantzig,
 * Fulkerson and Johnson, 1954). The sets that are tried are those that arise when nodes are joined
 * along the arcs that the point uses most. */
#include "graph/sets.h"
#include "lp/cuts.h"

typedef struct Tour {
    Lp *lp;
    const Primitive *circuit;
    VEC(uint64_t) order; /* the arcs, the most used first */
    Indices from, to;
    Reals use;
    uint32_t *sets;
} Tour;

static Literal arc_literal(const Tour *tour, uint32_t from, uint32_t to) {
    return atoms_literal(&tour->lp->learner->propagator.atoms,
                         view_equals(tour->circuit->views[from], to));
}

static bool list_arcs(Tour *tour) {
    const uint32_t nodes = tour->circuit->view_count;
    bool ok = true;
    for (uint32_t from = 0; from < nodes; from++)
        for (uint32_t to = 0; ok && to < nodes; to++) {
            const double use = lp_literal_value(tour->lp, arc_literal(tour, from, to));
            /* An arc that is a sum of columns can pass 1, as rows are met only roughly. */
            const uint32_t disuse = (uint32_t)(1e6 * MAX(1 - use, 0));
            if (from != to && use > LP_TOLERANCE)
                ok = VEC_PUSH(tour->order, make_key(disuse, (uint32_t)tour->use.count)) &&
                     VEC_PUSH(tour->from, from) && VEC_PUSH(tour->to, to) &&
                     VEC_PUSH(tour->use, use);
        }
    tour->lp->work += 15 * (uint64_t)nodes * nodes;
    sort_keys(tour->order.items, tour->order.count);
    return ok;
}

static bool is_inside(const Tour *tour, uint32_t node, uint32_t set) {
    return sets_find(tour->sets, node) == set;
}

/* leaving arcs + the loops of the two nodes >= 1. As each node has one successor, the arcs that
 * stay inside say the same, and are fewer on the smaller side. */
static bool add_cut(const Tour *tour, uint32_t set, bool side, const uint32_t witness[2]) {
    const uint32_t nodes = tour->circuit->view_count;
    int64_t size = 0;
    for (uint32_t from = 0; from < nodes; from++) {
        if (is_inside(tour, from, set) != side)
            continue;
        size++;
        for (uint32_t to = 0; to < nodes; to++)
            if (is_inside(tour, to, set) == side)
                lp_add_literal(tour->lp, arc_literal(tour, from, to), 1);
    }
    for (uint32_t k = 0; k < 2; k++)
        lp_add_literal(tour->lp, arc_literal(tour, witness[k], witness[k]), -1);
    return lp_end_at_most(tour->lp, size - 1);
}

static bool try_set(const Tour *tour, uint32_t set) {
    const uint32_t nodes = tour->circuit->view_count;
    uint32_t witness[] = {NONE, NONE};
    double loop[] = {2, 2};
    uint32_t size = 0;
    for (uint32_t node = 0; node < nodes; node++) {
        const bool side = is_inside(tour, node, set);
        const double own = lp_literal_value(tour->lp, arc_literal(tour, node, node));
        size += side;
        witness[side] = own < loop[side] ? node : witness[side];
        loop[side] = MIN(loop[side], own);
    }
    double leaving = 0;
    for (size_t arc = 0; arc < tour->use.count; arc++)
        if (is_inside(tour, tour->from.items[arc], set) &&
            !is_inside(tour, tour->to.items[arc], set))
            leaving += tour->use.items[arc];
    tour->lp->work += 30 * (uint64_t)nodes + 10 * tour->use.count;
    return leaving + loop[0] + loop[1] < 1 - 10 * LEAST_DEPTH &&
           add_cut(tour, set, 2 * size <= nodes, witness);
}

uint32_t cut_subtours(Lp *lp, const Primitive *circuit) {
    Tour tour = {lp, circuit, .sets = calloc(circuit->view_count, sizeof(uint32_t))};
    uint32_t cuts = 0;
    lp->failed |= !tour.sets || !list_arcs(&tour);
    for (size_t k = 0; k < tour.order.count && !lp->failed; k++) {
        const uint32_t arc = key_low(tour.order.items[k]);
        if (sets_join(tour.sets, tour.from.items[arc], tour.to.items[arc]))
            cuts += try_set(&tour, sets_find(tour.sets, tour.from.items[arc]));
    }
    VEC_FREE(tour.order);
    VEC_FREE(tour.from);
    VEC_FREE(tour.to);
    VEC_FREE(tour.use);
    free(tour.sets);
    return cuts;
}
