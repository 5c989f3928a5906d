#include "lp/support.h"

#include "lp/cuts.h"
#include "tuning/passes.h"

static bool find_support(Support *support) {
    const Tour *const tour = support->tour;
    VEC(UsedLeg) used = {0};
    Indices ends = {0};
    for (const Leg *leg = tour->legs.items; leg < tour->legs.items + tour->legs.count; leg++) {
        const UsedLeg own = {
            {leg->tail, leg->head}, leg->literal, lp_literal_value(support->lp, leg->literal)};
        if (own.use > LP_TOLERANCE)
            support->pool.failed |= !VEC_PUSH(used, own) || !VEC_APPEND(ends, own.end, 2);
    }
    support->lp->work += 6 * tour->legs.count + 50 * (uint64_t)tour->stops;
    support->count = (uint32_t)used.count;
    support->legs = pool_copy(&support->pool, used.items, used.count, sizeof(UsedLeg));
    const bool ok = !support->pool.failed &&
                    buckets_build(&support->at, &support->pool, ends.items, (uint32_t)ends.count,
                                  tour->stops + 1) &&
                    POOL_ARRAY(&support->pool, support->skipped, (size_t)tour->stops + 1) &&
                    POOL_ARRAY(&support->pool, support->is_inside, (size_t)tour->stops + 1);
    for (uint32_t vertex = 0; ok && vertex <= tour->stops; vertex++)
        support->skipped[vertex] = lp_literal_value(support->lp, tour->skipped[vertex]);
    VEC_FREE(used);
    VEC_FREE(ends);
    return ok;
}

void add_legs_within(const Support *support, bool side, int64_t factor) {
    const Tour *const tour = support->tour;
    for (uint32_t tail = 0; tail <= tour->stops; tail++) {
        if (support->is_inside[tail] != side)
            continue;
        FOR_EACH_LEG_FROM (leg, tour, tail)
            if (support->is_inside[leg->head] == side)
                lp_add_literal(support->lp, leg->literal, factor);
        support->lp->work += 2 * (uint64_t)(tour->first[tail + 1] - tour->first[tail]);
    }
}

static const struct {
    Pass pass;
    uint32_t (*add_cuts)(Support *support);
} families[] = {
    {PASS_SUBTOUR_CUTS, cut_sets},
    {PASS_BLOSSOM_CUTS, cut_blossoms},
    {PASS_LATE_PATH_CUTS, cut_late_paths},

};

uint32_t cut_tours(Lp *lp, Tours *tours) {
    uint32_t cuts = 0;
    for (Tour *tour = tours->list.items; tour < tours->list.items + tours->list.count; tour++) {
        Support support = {.lp = lp, .tour = tour};
        if (lp->learner->propagator.clauses.level == 0)
            tour_drop_false_legs(tour, &lp->learner->propagator.clauses);
        const bool is_found = find_support(&support);
        for (size_t i = 0; is_found && i < COUNT_OF(families); i++) {
            const uint32_t added =
                pass_is_on(families[i].pass) ? families[i].add_cuts(&support) : 0;
            pass_count(families[i].pass, added);
            cuts += added;
        }
        lp->failed |= support.pool.failed;
        pool_release(&support.pool);
    }
    return cuts;
}
