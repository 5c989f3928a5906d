/* With at most two legs at each vertex of a *handle* H, and an odd number of *teeth* T that leave
 * it (Edmonds, 1965),
 *
 *     the legs within H + the teeth <= |H| + (|T| - 1) / 2.
 *
 * The handles that are tried are the components of the legs that the point takes in part (Padberg
 * and Hong, 1980). */
#include "graph/sets.h"
#include "lp/cuts.h"
#include "lp/support.h"
#include "tuning/parameters.h"

static bool is_tooth(const Support *support, const UsedLeg *leg) {
    return leg->use > 0.5 && support->is_inside[leg->end[0]] != support->is_inside[leg->end[1]];
}

static bool cut_by_handle(const Support *support, uint32_t *sets, uint32_t root) {
    int64_t size = 0;
    int64_t teeth = 0;
    double use = 0;
    for (uint32_t vertex = 0; vertex <= support->tour->stops; vertex++)
        size += support->is_inside[vertex] = sets_find(sets, vertex) == root;
    for (const UsedLeg *leg = support->legs; leg < support->legs + support->count; leg++) {
        teeth += is_tooth(support, leg);
        if (is_tooth(support, leg) ||
            (support->is_inside[leg->end[0]] && support->is_inside[leg->end[1]]))
            use += leg->use;
    }
    support->lp->work += 10 * (uint64_t)support->count;
    const int64_t most = size + teeth / 2;
    if (use < (double)most + parameters.tour_shortfall)
        return false;
    add_legs_within(support, true, 1);
    for (const UsedLeg *leg = support->legs; leg < support->legs + support->count; leg++)
        lp_add_literal(support->lp, leg->literal, is_tooth(support, leg));
    return lp_end_at_most(support->lp, most);
}

/* A leg that is nearly whole or nearly unused is left out of the components at the next level. */
uint32_t cut_blossoms(Support *support) {
    static const double margins[] = {LEAST_DEPTH, 0.1, 0.26};
    const Tour *const tour = support->tour;
    const uint32_t vertices = tour->stops + (tour->routes.high <= 1);
    uint32_t *const sets = pool_alloc(&support->pool, (size_t)tour->stops + 1, sizeof *sets);
    uint32_t *const size = pool_alloc(&support->pool, (size_t)tour->stops + 1, sizeof *size);
    uint32_t cuts = 0;
    for (uint32_t k = 0; sets && size && tour->is_undirected && k < COUNT_OF(margins); k++) {
        memset(sets, 0, ((size_t)tour->stops + 1) * sizeof *sets);
        memset(size, 0, ((size_t)tour->stops + 1) * sizeof *size);
        for (const UsedLeg *leg = support->legs; leg < support->legs + support->count; leg++)
            if (leg->use > margins[k] && leg->use < 1 - margins[k] && leg->end[1] < vertices)
                (void)sets_join(sets, leg->end[0], leg->end[1]);
        for (uint32_t vertex = 0; vertex < vertices; vertex++)
            size[sets_find(sets, vertex)]++;
        for (uint32_t root = 0; root < vertices; root++)
            cuts += size[root] > 2 && cut_by_handle(support, sets, root);
    }
    return cuts;
}
