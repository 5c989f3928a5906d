/* A path of k stops along which a quantity passes its limit is not taken whole. Neither is it with
 * any of its arcs replaced by one that skips ahead, so of all arcs that lead forward among its
 * stops at most k - 2 are taken (Ascheuer, Fischetti and Groetschel, 2000). */
#include "lp/support.h"
#include "tuning/parameters.h"

enum { LONGEST_PATH = 24 };

typedef struct Walk {
    Support *support;
    const Quantity *quantity;
    uint32_t stop[LONGEST_PATH];
    uint32_t *place; /* of each vertex on the path, from 1; else 0 */
    uint32_t cuts;
    uint64_t most_work;
} Walk;

static const Passage *passage_of(const Walk *walk, uint32_t from, uint32_t to) {
    const Tour *const tour = walk->support->tour;
    return &walk->quantity->passage[arc_between(tour->routing, tour->node[from], tour->node[to])];
}

static bool add_cut(const Walk *walk, uint32_t length) {
    for (uint32_t k = 0; k < length; k++)
        FOR_EACH_LEG_FROM (leg, walk->support->tour, walk->stop[k])
            if (walk->place[leg->head] > k + 1)
                lp_add_literal(walk->support->lp, leg->literal, 1);
    return lp_end_at_most(walk->support->lp, length - 2);
}

/* The use of the legs into a stop from the path. */
static double use_from_path(const Walk *walk, uint32_t stop) {
    double use = 0;
    FOR_EACH_USED_END (end, walk->support, stop)
        if (*end % 2 == 1 && walk->place[far_end(walk->support, *end)] > 0)
            use += used_leg(walk->support, *end)->use;
    walk->support->lp->work += 40;
    return use;
}

/* The quantity is at least `value` at the last stop, and the point lacks `slack` to take it all. */
// NOLINTNEXTLINE(misc-no-recursion): the depth is at most LONGEST_PATH
static void extend(Walk *walk, uint32_t length, int64_t value, double slack) {
    const Support *const support = walk->support;
    const uint32_t last = walk->stop[length - 1];
    FOR_EACH_USED_END (end, support, last) {
        const uint32_t next = far_end(support, *end);
        if (*end % 2 == 1 || next == support->tour->stops || walk->place[next] > 0 ||
            walk->cuts >= parameters.tour_cuts || support->lp->work > walk->most_work)
            continue;
        const double lacking = slack + 1 - use_from_path(walk, next);
        if (lacking > 1 - parameters.tour_shortfall)
            continue;
        const Passage *const passage = passage_of(walk, last, next);
        walk->stop[length] = next;
        walk->place[next] = length + 1;
        if (value > passage->tail.high)
            walk->cuts += add_cut(walk, length + 1);
        else if (length + 1 < LONGEST_PATH)
            extend(walk, length + 1, MAX(value + passage->lag, passage->least), lacking);
        walk->place[next] = 0;
    }
}

uint32_t cut_late_paths(Support *support) {
    enum { WORK_PER_STOP = 20000 };
    const Tour *const tour = support->tour;
    Walk walk = {.support = support};
    if (!tour->routing || tour->is_undirected ||
        !POOL_ARRAY(&support->pool, walk.place, (size_t)tour->stops + 1))
        return 0;
    for (uint32_t q = 0; q < tour->routing->quantity_count; q++) {
        walk.quantity = &tour->routing->quantities[q];
        for (uint32_t stop = 0; !walk.quantity->is_label && stop < tour->stops; stop++) {
            walk.stop[0] = stop;
            walk.place[stop] = 1;
            walk.most_work = support->lp->work + WORK_PER_STOP;
            extend(&walk, 1, -MAX_MAGNITUDE, 0);
            walk.place[stop] = 0;
        }
    }
    return walk.cuts;
}
