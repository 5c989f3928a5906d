/* The routes enter a set of stops at least once (Dantzig, Fulkerson and Johnson, 1954), and as
 * often as its demands fill a vehicle (Laporte, Nobert and Desrochers, 1985).
 *
 * Stops that the point joins wholly are taken as one *group*. From each group a set is grown, by
 * the neighbour that is most closely tied to it (Augerat and others, 1998). */
#include "graph/sets.h"
#include "lp/cuts.h"
#include "lp/support.h"
#include "tuning/parameters.h"

enum { MOST_LOADS = 4 };

/* What a set of stops adds up to. */
typedef struct Totals {
    double crossing, to_depot; /* the use of the legs that leave it, and of those to the depot */
    double least_skipped;
    int64_t demand[MOST_LOADS];
    uint32_t size, visits; /* its stops, and those that cannot be skipped */
    uint64_t hash;
} Totals;

/* The first groups of a growth, or all stops but those. */
typedef struct Candidate {
    double shortfall;
    uint32_t first, count; /* in the list of members */
    bool is_complement;
    Totals totals;
} Candidate;

typedef struct Grower {
    Support *support;
    uint32_t loads;
    uint32_t *sets;
    Buckets groups; /* the stops of each, by its root */
    Totals *totals, all;
    double *pull; /* of each group: the use of its legs to the set; negative once it is in */
    Indices frontier, members;
    VEC(Candidate) candidates;
    Interner seen;
} Grower;

static void add_totals(Totals *totals, const Totals *other, double between) {
    totals->crossing += other->crossing - 2 * between;
    totals->to_depot += other->to_depot;
    totals->least_skipped = MIN(totals->least_skipped, other->least_skipped);
    for (uint32_t k = 0; k < MOST_LOADS; k++)
        totals->demand[k] += other->demand[k];
    totals->size += other->size;
    totals->visits += other->visits;
    totals->hash ^= other->hash;
}

static Totals complement_of(const Grower *grower, const Totals *totals) {
    const Totals *const all = &grower->all;
    Totals rest = {.crossing = totals->crossing + all->to_depot - 2 * totals->to_depot,
                   .to_depot = all->to_depot - totals->to_depot,
                   .least_skipped = all->visits == totals->visits,
                   .size = all->size - totals->size,
                   .visits = all->visits - totals->visits,
                   .hash = all->hash ^ totals->hash};
    for (uint32_t k = 0; k < MOST_LOADS; k++)
        rest.demand[k] = all->demand[k] - totals->demand[k];
    return rest;
}

/* How often the routes must enter a set, if any of its stops is on one. */
static int64_t entries_needed(const Grower *grower, const Totals *totals) {
    int64_t entries = 1;
    for (uint32_t k = 0; k < grower->loads; k++) {
        const int64_t capacity = grower->support->tour->routing->loads[k].capacity;
        if (totals->demand[k] > entries * capacity)
            entries = divide_up(totals->demand[k], capacity);
    }
    return entries;
}

static double shortfall_of(const Grower *grower, const Totals *totals) {
    const Support *const support = grower->support;
    return (double)entries_needed(grower, totals) - totals->least_skipped -
           support->skipped[support->tour->stops] - totals->crossing / 2;
}

static Totals totals_of_stop(const Grower *grower, uint32_t stop) {
    const Support *const support = grower->support;
    const Tour *const tour = support->tour;
    Totals own = {.least_skipped = support->skipped[stop],
                  .size = 1,
                  .visits = tour->skipped[stop] == LITERAL_FALSE,
                  .hash = scramble(stop + 1)};
    for (uint32_t k = 0; k < grower->loads; k++) {
        const int64_t demand = tour->routing->loads[k].demand[tour->node[stop]];
        own.demand[k] = own.visits ? demand : MIN(demand, 0);
    }
    FOR_EACH_USED_END (end, support, stop) {
        const uint32_t other = far_end(support, *end);
        const double use = used_leg(support, *end)->use;
        own.to_depot += other == tour->stops ? use : 0;
        own.crossing += sets_find(grower->sets, other) != sets_find(grower->sets, stop) ? use : 0;
    }
    return own;
}

static bool find_groups(Grower *grower) {
    Support *const support = grower->support;
    const uint32_t stops = support->tour->stops;
    uint32_t *const root = pool_alloc(&support->pool, stops, sizeof *root);
    if (!root || !POOL_ARRAY(&support->pool, grower->sets, (size_t)stops + 1) ||
        !POOL_ARRAY(&support->pool, grower->totals, stops) ||
        !POOL_ARRAY(&support->pool, grower->pull, stops))
        return false;
    for (const UsedLeg *leg = support->legs; leg < support->legs + support->count; leg++)
        if (leg->use > 1 - LP_TOLERANCE && leg->end[0] < stops && leg->end[1] < stops)
            (void)sets_join(grower->sets, leg->end[0], leg->end[1]);
    grower->all.least_skipped = 1;
    for (uint32_t stop = 0; stop < stops; stop++) {
        const Totals own = totals_of_stop(grower, stop);
        root[stop] = sets_find(grower->sets, stop);
        if (root[stop] == stop)
            grower->totals[stop] = own;
        else
            add_totals(&grower->totals[root[stop]], &own, 0);
        add_totals(&grower->all, &own, 0);
    }
    return buckets_build(&grower->groups, &support->pool, root, stops, stops);
}

static void admit(Grower *grower, uint32_t group) {
    Support *const support = grower->support;
    grower->pull[group] = -1;
    support->pool.failed |= !VEC_PUSH(grower->members, group);
    for (uint32_t i = 0; i < bucket_size(&grower->groups, group); i++)
        FOR_EACH_USED_END (end, support, bucket_items(&grower->groups, group)[i]) {
            const uint32_t other = sets_find(grower->sets, far_end(support, *end));
            if (other == support->tour->stops || grower->pull[other] < 0)
                continue;
            support->pool.failed |= grower->pull[other] == 0 && !VEC_PUSH(grower->frontier, other);
            grower->pull[other] += used_leg(support, *end)->use;
        }
    support->lp->work +=
        40 + 20 * (uint64_t)bucket_size(&grower->groups, group) + 3 * grower->frontier.count;
}

/* Any group outside the set, or NONE. The demands of several routes may well round up together. */
static uint32_t draw_outsider(const Grower *grower) {
    const uint32_t stops = grower->support->tour->stops;
    const uint32_t first = random_below(&grower->support->lp->learner->random, stops);
    for (uint32_t k = 0; grower->loads > 0 && k < stops; k++) {
        const uint32_t group = sets_find(grower->sets, (first + k) % stops);
        if (grower->pull[group] == 0)
            return group;
    }
    return NONE;
}

/* Takes a group off the frontier, or returns NONE. Its demand counts for it by `appetite`. */
static uint32_t take_nearest(Grower *grower, double appetite) {
    Indices *const frontier = &grower->frontier;
    size_t best = 0;
    double highest = -1;
    for (size_t i = 0; i < frontier->count; i++) {
        const Totals *const totals = &grower->totals[frontier->items[i]];
        const double score = 1 + grower->pull[frontier->items[i]] - totals->crossing / 2 +
                             appetite * (double)MAX(totals->demand[0], 0);
        best = score > highest ? i : best;
        highest = MAX(highest, score);
    }
    if (frontier->count == 0)
        return draw_outsider(grower);
    const uint32_t group = frontier->items[best];
    frontier->items[best] = frontier->items[--frontier->count];
    return group;
}

static void consider(const Grower *grower, Candidate *best, Candidate next) {
    next.shortfall = next.totals.size > 1 ? shortfall_of(grower, &next.totals) : 0;
    if (next.shortfall > best->shortfall + LEAST_DEPTH &&
        intern_find(&grower->seen, &next.totals.hash, sizeof next.totals.hash) == NONE)
        *best = next;
}

static void grow_from(Grower *grower, uint32_t seed, double appetite) {
    const uint32_t first = (uint32_t)grower->members.count;
    Candidate best = {.shortfall = parameters.tour_shortfall};
    Totals totals = {.least_skipped = 1};
    for (uint32_t group = seed; group != NONE; group = take_nearest(grower, appetite)) {
        add_totals(&totals, &grower->totals[group], grower->pull[group]);
        admit(grower, group);
        const uint32_t count = (uint32_t)grower->members.count - first;
        consider(grower, &best, (Candidate){.first = first, .count = count, .totals = totals});
        if (grower->loads > 0)
            consider(grower, &best,
                     (Candidate){.first = first,
                                 .count = count,
                                 .is_complement = true,
                                 .totals = complement_of(grower, &totals)});
    }
    for (size_t i = first; i < grower->members.count; i++)
        grower->pull[grower->members.items[i]] = 0;
    grower->members.count = first + best.count;
    if (best.count > 0)
        grower->support->pool.failed |=
            !VEC_PUSH(grower->candidates, best) ||
            intern(&grower->seen, &best.totals.hash, sizeof best.totals.hash) == NONE;
}

/* Returns the stop of the set that is skipped least. */
static uint32_t mark_set(const Grower *grower, const Candidate *candidate) {
    const Support *const support = grower->support;
    const Tour *const tour = support->tour;
    memset(support->is_inside, candidate->is_complement, tour->stops);
    support->is_inside[tour->stops] = false;
    for (uint32_t k = 0; k < candidate->count; k++) {
        const uint32_t group = grower->members.items[candidate->first + k];
        for (uint32_t i = 0; i < bucket_size(&grower->groups, group); i++)
            support->is_inside[bucket_items(&grower->groups, group)[i]] = !candidate->is_complement;
    }
    uint32_t surest = NONE;
    for (uint32_t stop = 0; stop < tour->stops; stop++)
        if (support->is_inside[stop] &&
            (surest == NONE || support->skipped[stop] < support->skipped[surest]))
            surest = stop;
    return surest;
}

/* By the degrees, the legs that cross are those at the vertices of one side less twice those
 * within it. The smaller side has fewer. */
static bool add_cut(const Grower *grower, const Candidate *candidate) {
    const Support *const support = grower->support;
    const Tour *const tour = support->tour;
    Lp *const lp = support->lp;
    const uint32_t surest = mark_set(grower, candidate);
    const bool side = 2 * candidate->totals.size <= tour->stops;
    int64_t size = 0;
    add_legs_within(support, side, 2);
    for (uint32_t stop = 0; stop < tour->stops; stop++) {
        size += support->is_inside[stop] == side;
        lp_add_literal(lp, support->is_inside[stop] == side ? tour->skipped[stop] : LITERAL_FALSE,
                       2);
    }
    for (const Leg *leg = tour->legs.items; !side && leg < tour->legs.items + tour->legs.count;
         leg++)
        if (leg->tail == tour->stops || leg->head == tour->stops)
            lp_add_literal(lp, leg->literal, -1);
    lp_add_literal(lp, candidate->totals.visits > 0 ? LITERAL_FALSE : tour->skipped[surest], -2);
    lp_add_literal(lp, tour->skipped[tour->stops], -2);
    return lp_end_at_most(lp, 2 * (size - entries_needed(grower, &candidate->totals)));
}

static int compare_shortfalls(const void *one, const void *other) {
    const Candidate *const a = one;
    const Candidate *const b = other;
    return a->shortfall != b->shortfall ? COMPARE(b->shortfall, a->shortfall)
                                        : COMPARE(a->first, b->first);
}

static double draw_appetite(const Grower *grower) {
    const Support *const support = grower->support;
    return parameters.tour_appetite * random_fraction(&support->lp->learner->random) /
           (double)support->tour->routing->loads[0].capacity;
}

uint32_t cut_sets(Support *support) {
    const Tour *const tour = support->tour;
    Grower grower = {.support = support,
                     .loads = tour->routing ? MIN(tour->routing->load_count, MOST_LOADS) : 0};
    const bool has_groups = find_groups(&grower);
    for (uint32_t seed = 0; has_groups && seed < tour->stops; seed++) {
        if (bucket_size(&grower.groups, seed) == 0)
            continue;
        grow_from(&grower, seed, 0);
        if (grower.loads > 0)
            grow_from(&grower, seed, draw_appetite(&grower));
    }
    sort_items(grower.candidates.items, grower.candidates.count, sizeof(Candidate),
               compare_shortfalls);
    uint32_t cuts = 0;
    for (size_t i = 0;
         i < grower.candidates.count && cuts < parameters.tour_cuts && !support->pool.failed; i++)
        cuts += add_cut(&grower, &grower.candidates.items[i]);
    VEC_FREE(grower.frontier);
    VEC_FREE(grower.members);
    VEC_FREE(grower.candidates);
    intern_free(&grower.seen);
    return cuts;
}
