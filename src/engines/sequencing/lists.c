/* The search on a shop with cumulative resources. Each operation of the list starts at the first
 * time at which it fits. The schedule is then pushed to its end and back, which closes its holes
 * (Valls, Ballestín and Quintanilla, 2005), and its order is the new list. */
#include "engines/sequencing/sequencers.h"

#include "engines/sequencing/lineup.h"

#include "engines/sequencing/profile.h"
#include "tuning/parameters.h"

/* The slots of an operation that lie in one profile, over one stretch of time. */
typedef struct Claim {
    Lanes wanted;
    Profile *profile;
    int64_t lead[2]; /* from its operation's time: with time running forwards, and backwards */
    int64_t length;
    uint32_t step;
} Claim;

typedef struct Lists {
    Lineup lineup;
    Profile *profiles;
    uint32_t profile_count;
    Claim *claims;         /* laid out as the slots */
    uint32_t *claim_count; /* of each operation */
    const Slot **last;     /* on each resource that has gaps */
    bool has_gaps;
    int64_t *mirrored; /* the negated starts of the schedule that is pushed to its end */
    int64_t *key;
    double *load; /* of each operation */
    uint32_t *old_state;
} Lists;

static Claim *claims_of(const Lists *lists, uint32_t i) {
    return lists->claims + (lists->lineup.operation[i].slots - lists->lineup.slots);
}

/* A height counts in parts of the capacity where that is too large for a lane. */
static int32_t lane_amount(const Resource *resource, int64_t height) {
    const int64_t unit = resource->capacity / INT32_MAX + 1;
    return (int32_t)MIN(divide_up(height, unit), resource->capacity / unit);
}

static void gather_claims(Lists *lists, uint32_t i) {
    const Shop *const shop = lists->lineup.shop;
    const Operation *const operation = &lists->lineup.operation[i];
    Claim *const claims = claims_of(lists, i);
    uint32_t count = 0;
    lists->load[i] = 0;
    for (const Slot *slot = operation->slots; slot < operation->slots + operation->slot_count;
         slot++) {
        const Claim own = {.profile = &lists->profiles[slot->resource / PROFILE_LANES],
                           .lead = {slot->lead, -slot->end},
                           .length = slot->end - slot->lead};
        const uint32_t lane = slot->resource % PROFILE_LANES;
        Claim *claim = claims;
        while (claim < claims + count &&
               (claim->profile != own.profile || claim->lead[0] != own.lead[0] ||
                claim->length != own.length || claim->wanted[lane] > 0))
            claim++;
        if (claim == claims + count)
            claims[count++] = own;
        lists->load[i] += usage_load(shop, slot->usage);
        claim->wanted[lane] =
            lane_amount(&shop->resources[slot->resource], shop->usages[slot->usage].height);
    }
    lists->claim_count[i] = count;
}

/* A machine with setups takes its operations in the order of the list. */
static int64_t after_setups(Lists *lists, Direction side, const Operation *operation,
                            const int64_t *times, int64_t time) {
    for (const Slot *slot = operation->slots; slot < operation->slots + operation->slot_count;
         slot++) {
        const Slot *const last = lists->last[slot->resource];
        if (slot->has_gaps && last && last->operation != slot->operation)
            time = MAX(time, times[last->operation] + (side == BEFORE
                                                           ? slot_gap(&lists->lineup, last, slot)
                                                           : slot_gap(&lists->lineup, slot, last)));
        lists->last[slot->resource] = slot;
    }
    return time;
}

/* Returns the first time from that one on at which all the claims fit, and takes their room. */
static inline int64_t fit_claims(Lists *lists, Direction side, uint32_t i, int64_t time) {
    Claim *const claims = claims_of(lists, i);
    const uint32_t count = lists->claim_count[i];
    for (uint32_t k = 0, fitting = 0; fitting < count; k = k + 1 < count ? k + 1 : 0) {
        int64_t start = time + claims[k].lead[side];
        claims[k].step = profile_find_room(claims[k].profile, claims[k].wanted, &start,
                                           claims[k].length, &lists->lineup.annealer->work);
        fitting = start == time + claims[k].lead[side] ? fitting + 1 : 1;
        time = start - claims[k].lead[side];
    }
    for (uint32_t k = 0; k < count; k++) {
        const int64_t start = time + claims[k].lead[side];
        profile_take(claims[k].profile, claims[k].wanted,
                     k == 0 ? claims[k].step : profile_step_at(claims[k].profile, start), start,
                     start + claims[k].length);
    }
    lists->lineup.annealer->work += 10 + 25 * (uint64_t)count;
    return time;
}

/* Each time starts out as the least that it may be. From AFTER, time and the list run backwards. */
static void decode(Lists *lists, Direction side, int64_t *times) {
    const Lineup *const lineup = &lists->lineup;
    for (uint32_t p = 0; p < lists->profile_count; p++)
        profile_clear(&lists->profiles[p]);
    memset(lists->last, 0, lineup->shop->resource_count * sizeof *lists->last);
    for (uint32_t k = 0; k < lineup->count; k++) {
        const uint32_t i = lineup->list[side == BEFORE ? k : lineup->count - 1 - k];
        const Operation *const operation = &lineup->operation[i];
        int64_t time = times[i];
        for (const Wait *wait = operation->waits[side];
             wait < operation->waits[side] + operation->wait_count[side]; wait++)
            time = MAX(time, times[wait->operation] + wait->lag);
        times[i] =
            fit_claims(lists, side, i,
                       lists->has_gaps ? after_setups(lists, side, operation, times, time) : time);
    }
}

/* Returns the lateness. */
static int64_t decode_forwards(Lists *lists) {
    Lineup *const lineup = &lists->lineup;
    int64_t lateness = NO_LAG;
    for (uint32_t i = 0; i < lineup->count; i++)
        lineup->start[i] = lineup->operation[i].window.low;
    decode(lists, BEFORE, lineup->start);
    for (uint32_t i = 0; i < lineup->count; i++)
        lateness = MAX(lateness, lineup->start[i] - lineup->operation[i].window.high);
    return lateness;
}

/* Reorders the list by a schedule in which each operation is as late as the cost and its deadline
 * let it be. */
static void push_to_end(Lists *lists, int64_t lateness) {
    Lineup *const lineup = &lists->lineup;
    int64_t largest = NO_LAG;
    int64_t end = NO_LAG;
    for (uint32_t i = 0; i < lineup->count; i++) {
        largest = MAX(largest, lineup->start[i] + lineup->operation[i].sink);
        end = MAX(end, lineup->start[i] + span_of(&lineup->operation[i]));
    }
    for (uint32_t i = 0; i < lineup->count; i++) {
        const Operation *const operation = &lineup->operation[i];
        int64_t latest = MIN(end - span_of(operation), operation->window.high + MAX(lateness, 0));
        if (operation->sink != NO_LAG && lateness <= 0)
            latest = MIN(latest, lineup->is_maximum ? largest - operation->sink : lineup->start[i]);
        lists->mirrored[i] = -latest;
        lists->key[i] = -lineup->start[i] - span_of(operation);
    }
    lineup_sort(lineup, lists->key, AFTER);
    decode(lists, AFTER, lists->mirrored);
    for (uint32_t i = 0; i < lineup->count; i++)
        lists->key[i] = -lists->mirrored[i];
    lineup_sort(lineup, lists->key, BEFORE);
}

/* A maximum hardly ever moves, but falls sooner or later if the load comes earlier. */
static Score score_of(const Lists *lists, int64_t lateness) {
    const Lineup *const lineup = &lists->lineup;
    Score score = lineup_score(lineup, lateness);
    double moment = 0;
    for (uint32_t i = 0; lineup->is_maximum && lateness <= 0 && i < lineup->count; i++)
        moment += lists->load[i] * (double)lineup->start[i];
    const double centre = parameters.lists_centre * lineup->scale * moment / MAX(lineup->load, 1);
    score.cost += centre;
    score.guidance += centre;
    return score;
}

static void pick(Lists *lists, uint32_t choice, uint32_t option) {
    const Buckets *const affected = &lists->lineup.affected;
    lineup_pick(&lists->lineup, choice, option);
    for (uint32_t k = 0; k < bucket_size(affected, choice); k++)
        gather_claims(lists, bucket_items(affected, choice)[k]);
}

static void step(void *search) {
    Lists *const lists = search;
    Lineup *const lineup = &lists->lineup;
    Annealer *const annealer = lineup->annealer;
    Random *const random = &annealer->random;
    const uint32_t choice = lineup->movable_count > 0 && random_index(random, 2)
                                ? lineup->movable[random_index(random, lineup->movable_count)]
                                : NONE;
    (void)annealer_open_move(annealer);
    memcpy(lists->old_state, lineup->list, annealer->state_size * sizeof *lineup->list);
    if (choice != NONE) {
        const uint32_t options = lineup->shop->modes.choices.items[choice].count;
        pick(lists, choice,
             (lineup->picks[choice] + 1 + random_index(random, options - 1)) % options);
    }
    for (uint32_t shifts = random_index(random, parameters.lists_shifts) + (choice == NONE);
         shifts > 0; shifts--) {
        const uint32_t i = random_index(random, lineup->count);
        lineup_shift(lineup, lineup->rank[i], lineup_draw_rank(lineup, i));
    }
    int64_t lateness = decode_forwards(lists);
    if (!annealer->referee.watches || random_index(random, 2)) {
        push_to_end(lists, lateness);
        lateness = decode_forwards(lists);
    }
    if (annealer_accepts(annealer, score_of(lists, lateness)))
        return;
    if (choice != NONE)
        pick(lists, choice, lists->old_state[lineup->count + choice]);
    for (uint32_t k = 0; k < lineup->count; k++)
        lineup->rank[lineup->list[k] = lists->old_state[k]] = k;
}

static Score load(void *search) {
    Lists *const lists = search;
    lineup_load(&lists->lineup);
    for (uint32_t i = 0; i < lists->lineup.count; i++)
        gather_claims(lists, i);
    return score_of(lists, decode_forwards(lists));
}

static bool init(void *search, Annealer *annealer) {
    Lists *const lists = search;
    const Shop *const shop = &annealer->recovered->shop;
    Pool *const pool = &annealer->pool;
    lists->profile_count = (shop->resource_count + PROFILE_LANES - 1) / PROFILE_LANES;
    if (!lineup_init(&lists->lineup, annealer) ||
        !POOL_ARRAY(pool, lists->profiles, lists->profile_count))
        return false;
    for (uint32_t r = 0; r < shop->resource_count; r++) {
        Profile *const profile = &lists->profiles[r / PROFILE_LANES];
        profile->capacity[r % PROFILE_LANES] =
            lane_amount(&shop->resources[r], shop->resources[r].capacity);
        profile->steps += 2 * shop->resources[r].count;
        lists->has_gaps |= shop->resources[r].gap != NULL;
    }
    for (Profile *profile = lists->profiles; profile < lists->profiles + lists->profile_count;
         profile++)
        if (!POOL_ARRAY(pool, profile->time, (size_t)profile->steps + 2) ||
            !POOL_ARRAY(pool, profile->left, (size_t)profile->steps + 1))
            return false;
    const uint32_t count = lists->lineup.count;
    return POOL_ARRAY(pool, lists->claims, lists->lineup.slot_room) &&
           POOL_ARRAY(pool, lists->claim_count, count) &&
           POOL_ARRAY(pool, lists->last, shop->resource_count) &&
           POOL_ARRAY(pool, lists->mirrored, count) && POOL_ARRAY(pool, lists->key, count) &&
           POOL_ARRAY(pool, lists->load, count) &&
           POOL_ARRAY(pool, lists->old_state, annealer->state_size);
}

const Sequencer list_sequencer = {.size = sizeof(Lists),
                                  .init = init,
                                  .read = lineup_read,
                                  .load = load,
                                  .publish = lineup_publish,
                                  .step = step};
