/* The search on a shop whose resources each take one operation at a time. The list gives each
 * machine its sequence, and the times are longest paths. Only an operation on a critical path can
 * lower the cost, so one of those moves within its block, or to another machine (Nowicki and
 * Smutnicki, 1996; Mastrolilli and Gambardella, 2000). Under a maximum, heads and tails reject most
 * moves untried (Balas and Vazacopoulos, 1998). */
#include "engines/sequencing/sequencers.h"

#include "engines/sequencing/lineup.h"

#include "tuning/parameters.h"

/* An operation of a critical path, with the slot by which it follows the one before, or NULL. */
typedef struct Critical {
    uint32_t operation;
    const Slot *slot;
} Critical;

typedef struct Machines {
    Lineup lineup;
    const Slot **neighbour[2]; /* of each slot on its machine, before it and after it */
    const Slot **first;        /* on each machine */
    const Slot **last;         /* scratch, for each machine */
    int64_t *tail;             /* the longest path from each start to the end */
    int64_t lateness;

    /* What decoding writes, as it was before the present move. */
    int64_t *old_start;
    const Slot **old_before;
    uint32_t *old_list;
    Range changed; /* the ranks that the move has changed */

    Critical *path; /* from its end */
    uint32_t path_length, path_uses;
    const Slot **run; /* scratch, for the slots of a block */
    int64_t *run_start;
    uint32_t *dragged, *mark, *machine_mark, stamp;
} Machines;

static const Slot **neighbour_of(const Machines *machines, Direction side, const Slot *slot) {
    return &machines->neighbour[side][slot - machines->lineup.slots];
}

static uint32_t draw(const Machines *machines, uint32_t bound) {
    return random_index(&machines->lineup.annealer->random, bound);
}

/* Returns the lateness. */
static int64_t find_starts(Machines *machines) {
    const Lineup *const lineup = &machines->lineup;
    int64_t *const start = lineup->start;
    const Slot **const last = machines->last;
    int64_t lateness = NO_LAG;
    memset(last, 0, lineup->shop->resource_count * sizeof *last);
    for (const uint32_t *i = lineup->list; i < lineup->list + lineup->count; i++) {
        const Operation *const operation = &lineup->operation[*i];
        int64_t time = operation->window.low;
        for (const Wait *wait = operation->waits[BEFORE];
             wait < operation->waits[BEFORE] + operation->wait_count[BEFORE]; wait++)
            time = MAX(time, start[wait->operation] + wait->lag);
        for (const Slot *slot = operation->slots; slot < operation->slots + operation->slot_count;
             slot++) {
            const Slot *const before = *neighbour_of(machines, BEFORE, slot) = last[slot->resource];
            if (before && before->operation != *i)
                time = MAX(time, start[before->operation] + slot_gap(lineup, before, slot));
            last[slot->resource] = slot;
        }
        start[*i] = time;
        lateness = MAX(lateness, time - operation->window.high);
    }
    lineup->annealer->work += 5 * (uint64_t)lineup->count;
    return lateness;
}

/* While an operation is late, the paths end at the deadlines, and else at the goals. */
static int64_t sink_of(const Machines *machines, const Operation *operation) {
    return machines->lateness > 0 ? -operation->window.high : operation->sink;
}

static void find_tails(Machines *machines) {
    const Lineup *const lineup = &machines->lineup;
    int64_t *const tail = machines->tail;
    const Slot **const first = machines->first;
    memset(first, 0, lineup->shop->resource_count * sizeof *first);
    for (const uint32_t *i = lineup->list + lineup->count; i-- > lineup->list;) {
        const Operation *const operation = &lineup->operation[*i];
        int64_t time = MAX(sink_of(machines, operation), -MAX_MAGNITUDE);
        for (const Wait *wait = operation->waits[AFTER];
             wait < operation->waits[AFTER] + operation->wait_count[AFTER]; wait++)
            time = MAX(time, tail[wait->operation] + wait->lag);
        for (const Slot *slot = operation->slots + operation->slot_count;
             slot-- > operation->slots;) {
            const Slot *const after = *neighbour_of(machines, AFTER, slot) = first[slot->resource];
            if (after && after->operation != *i)
                time = MAX(time, tail[after->operation] + slot_gap(lineup, slot, after));
            first[slot->resource] = slot;
        }
        tail[*i] = time;
    }
    lineup->annealer->work += 5 * (uint64_t)lineup->count;
    machines->path_uses = 0;
}

/* The start of an operation, or with AFTER its tail, by all but the machine of one slot, or of any.
 */
static int64_t reach_without(const Machines *machines, Direction side, uint32_t i,
                             const Slot *without) {
    const Lineup *const lineup = &machines->lineup;
    const Operation *const operation = &lineup->operation[i];
    const int64_t *const time = side == BEFORE ? lineup->start : machines->tail;
    int64_t reach =
        side == BEFORE ? operation->window.low : MAX(sink_of(machines, operation), -MAX_MAGNITUDE);
    for (uint32_t k = 0; k < operation->wait_count[side]; k++)
        reach =
            MAX(reach, time[operation->waits[side][k].operation] + operation->waits[side][k].lag);
    for (const Slot *slot = operation->slots;
         without && slot < operation->slots + operation->slot_count; slot++) {
        const Slot *const other = slot == without ? NULL : *neighbour_of(machines, side, slot);
        if (other && other->operation != i)
            reach = MAX(reach,
                        time[other->operation] + (side == BEFORE ? slot_gap(lineup, other, slot)
                                                                 : slot_gap(lineup, slot, other)));
    }
    return reach;
}

static bool has_estimates(const Machines *machines) {
    return machines->lateness > 0 ||
           (machines->lineup.is_maximum && machines->lineup.end_count > 0);
}

/* The largest start plus tail that a move could stay with. */
static double longest_allowed(const Machines *machines, double limit) {
    const Lineup *const lineup = &machines->lineup;
    return (limit - (machines->lateness > 0 ? 0 : lineup_extra_cost(lineup))) / lineup->scale;
}

/* An operation at which the largest term is reached, or in a sum one that something has delayed. */
static uint32_t draw_end(const Machines *machines) {
    const Lineup *const lineup = &machines->lineup;
    const bool is_any = machines->lateness > 0 || lineup->end_count == 0;
    int64_t largest = NO_LAG;
    uint32_t chosen = 0;
    for (uint32_t k = 0, ties = 0; k < (is_any ? lineup->count : lineup->end_count); k++) {
        const uint32_t i = is_any ? k : lineup->ends[k];
        const Operation *const operation = &lineup->operation[i];
        const int64_t term = has_estimates(machines)
                                 ? lineup->start[i] + sink_of(machines, operation)
                                 : lineup->start[i] > operation->window.low;
        ties = term > largest ? 0 : ties;
        largest = MAX(largest, term);
        chosen = term == largest && draw(machines, ++ties) == 0 ? i : chosen;
    }
    return chosen;
}

static void draw_path(Machines *machines) {
    const Lineup *const lineup = &machines->lineup;
    machines->path_length = 0;
    for (uint32_t i = draw_end(machines); i != NONE;) {
        const Operation *const operation = &lineup->operation[i];
        Critical *const critical = &machines->path[machines->path_length++];
        uint32_t before = NONE;
        uint32_t ties = 0;
        *critical = (Critical){i, NULL};
        for (const Wait *wait = operation->waits[BEFORE];
             wait < operation->waits[BEFORE] + operation->wait_count[BEFORE]; wait++)
            if (lineup->start[wait->operation] + wait->lag == lineup->start[i] &&
                (++ties == 1 || draw(machines, ties) == 0))
                before = wait->operation;
        for (const Slot *slot = operation->slots; slot < operation->slots + operation->slot_count;
             slot++) {
            const Slot *const other = *neighbour_of(machines, BEFORE, slot);
            if (other && other->operation != i &&
                lineup->start[other->operation] + slot_gap(lineup, other, slot) ==
                    lineup->start[i] &&
                (++ties == 1 || draw(machines, ties) == 0))
                before = other->operation, critical->slot = slot;
        }
        i = before;
    }
    lineup->annealer->work +=
        15 * (uint64_t)machines->path_length + 3 * (uint64_t)lineup->end_count;
    machines->path_uses = machines->path_length;
}

static bool is_dragged(const Machines *machines, Direction side, uint32_t i) {
    const Operation *const operation = &machines->lineup.operation[i];
    for (uint32_t k = 0; k < operation->wait_count[!side]; k++)
        if (machines->mark[operation->waits[!side][k].operation] == machines->stamp)
            return true;
    for (uint32_t k = 0; k < operation->slot_count; k++)
        if (machines->machine_mark[operation->slots[k].resource] == machines->stamp)
            return true;
    return false;
}

static void drag(Machines *machines, uint32_t i, uint32_t but_resource) {
    const Operation *const operation = &machines->lineup.operation[i];
    machines->mark[i] = machines->stamp;
    for (uint32_t k = 0; k < operation->slot_count; k++)
        if (operation->slots[k].resource != but_resource)
            machines->machine_mark[operation->slots[k].resource] = machines->stamp;
}

/* Moves an operation to that side of another in the list, and with it all in between that depend on
 * it, so that only the sequence of one machine changes. Returns false if the other depends on it.
 */
static bool move_past(Machines *machines, const Slot *slot, Direction side, uint32_t other) {
    Lineup *const lineup = &machines->lineup;
    const uint32_t step = side == AFTER ? 1 : NONE;
    const uint32_t from = lineup->rank[slot->operation];
    const uint32_t to = lineup->rank[other];
    uint32_t count = 0;
    uint32_t at = from;
    machines->changed = (Range){MIN(from, to), MAX(from, to)};
    memcpy(machines->old_list, lineup->list + machines->changed.low,
           range_size(machines->changed) * sizeof *lineup->list);
    if (++machines->stamp == 0)
        return false;
    for (uint32_t k = from; k != to + step; k += step) {
        const uint32_t i = lineup->list[k];
        if (k == from || is_dragged(machines, side, i)) {
            drag(machines, i, k == from ? slot->resource : NONE);
            machines->dragged[count++] = i;
        } else {
            lineup->rank[lineup->list[at] = i] = at;
            at += step;
        }
    }
    for (uint32_t k = 0; k < count; k++, at += step)
        lineup->rank[lineup->list[at] = machines->dragged[k]] = at;
    lineup->annealer->work += 6 * range_size(machines->changed);
    return machines->mark[other] != machines->stamp;
}

static void restore_list(Machines *machines) {
    Lineup *const lineup = &machines->lineup;
    for (int64_t k = machines->changed.low; k <= machines->changed.high; k++)
        lineup->rank[lineup->list[k] = machines->old_list[k - machines->changed.low]] = (uint32_t)k;
}

static void swap_times(Machines *machines) {
    int64_t *const start = machines->lineup.start;
    const Slot **const before = machines->neighbour[BEFORE];
    machines->lineup.start = machines->old_start;
    machines->neighbour[BEFORE] = machines->old_before;
    machines->old_start = start;
    machines->old_before = before;
}

/* Decodes the changed state, and tells whether it stays. If not, the list is put back. */
static bool conclude_move(Machines *machines) {
    swap_times(machines);
    const int64_t lateness = find_starts(machines);
    if (!annealer_accepts(machines->lineup.annealer, lineup_score(&machines->lineup, lateness))) {
        swap_times(machines);
        restore_list(machines);
        return false;
    }
    machines->lateness = lateness;
    find_tails(machines);
    return true;
}

/* The longest path through some slots that are to follow each other, between two that stay. */
static int64_t estimate_run(Machines *machines, const Slot *before, uint32_t count,
                            const Slot *after) {
    const Lineup *const lineup = &machines->lineup;
    int64_t time = before ? lineup->start[before->operation] : 0;
    for (uint32_t k = 0; k < count; before = machines->run[k++]) {
        const int64_t reach =
            reach_without(machines, BEFORE, machines->run[k]->operation, machines->run[k]);
        machines->run_start[k] = time =
            before ? MAX(reach, time + slot_gap(lineup, before, machines->run[k])) : reach;
    }
    int64_t longest = NO_LAG;
    time = after ? machines->tail[after->operation] : 0;
    for (uint32_t k = count; k-- > 0; after = machines->run[k]) {
        const int64_t reach =
            reach_without(machines, AFTER, machines->run[k]->operation, machines->run[k]);
        time = after ? MAX(reach, time + slot_gap(lineup, machines->run[k], after)) : reach;
        longest = MAX(longest, machines->run_start[k] + time);
    }
    lineup->annealer->work += 18 * (uint64_t)count;
    return longest;
}

/* The steps of the path from `late` to `early` are one after another on a machine. One of the two
 * ends moves past all the others. */
static void reorder(Machines *machines, uint32_t late, uint32_t early, Direction side) {
    const Slot *const last = machines->path[late].slot;
    const Slot *const first = *neighbour_of(machines, BEFORE, machines->path[early - 1].slot);
    const uint32_t count = early - late + 1;
    const double limit = longest_allowed(machines, annealer_open_move(machines->lineup.annealer));
    for (uint32_t k = 0; k < count; k++)
        machines->run[(k + (side == AFTER ? count - 1 : 1)) % count] =
            k == 0 ? first : machines->path[early - k].slot;
    if (has_estimates(machines) &&
        (double)estimate_run(machines, *neighbour_of(machines, BEFORE, first), count,
                             *neighbour_of(machines, AFTER, last)) > limit)
        return;
    if (side == AFTER ? move_past(machines, first, AFTER, last->operation)
                      : move_past(machines, last, BEFORE, first->operation))
        (void)conclude_move(machines);
    else
        restore_list(machines);
}

static bool continues_block(const Machines *machines, uint32_t at, uint32_t resource) {
    return machines->path[at].slot && machines->path[at].slot->resource == resource;
}

/* With no setups, a maximum can fall only if the first or the last of a block changes. */
static void move_within_block(Machines *machines, uint32_t at) {
    const Slot *const slot = machines->path[at].slot;
    uint32_t late = at;
    uint32_t early = at + 1;
    while (late > 0 && continues_block(machines, late - 1, slot->resource))
        late--;
    while (continues_block(machines, early, slot->resource))
        early++;
    const Direction side = draw(machines, 2);
    if ((slot->has_gaps || !has_estimates(machines)) && draw(machines, 2))
        reorder(machines, at, at + 1 + draw(machines, 1 + draw(machines, early - at)), side);
    else if (draw(machines, 2))
        reorder(machines, late, at + 1, side);
    else
        reorder(machines, at, early, side);
}

/* The place on its new machine that promises the shortest path, as the slots before and after it.
 */
typedef struct Opening {
    const Slot *before, *after;
    int64_t length;
} Opening;

/* The links are those of the old option, so the operation's own old slots are passed over. */
static Opening best_opening(Machines *machines, const Slot *slot) {
    const Lineup *const lineup = &machines->lineup;
    const uint32_t i = slot->operation;
    const int64_t ready = reach_without(machines, BEFORE, i, NULL);
    const int64_t ahead = reach_without(machines, AFTER, i, NULL);
    Opening best = {.length = INT64_MAX};
    uint32_t ties = 0;
    for (const Slot *before = NULL, *after = machines->first[slot->resource];;
         before = after, after = *neighbour_of(machines, AFTER, after)) {
        while (after && after->operation == i)
            after = *neighbour_of(machines, AFTER, after);
        const int64_t start =
            before ? MAX(ready, lineup->start[before->operation] + slot_gap(lineup, before, slot))
                   : ready;
        const int64_t tail =
            after ? MAX(ahead, machines->tail[after->operation] + slot_gap(lineup, slot, after))
                  : ahead;
        ties = start + tail < best.length ? 0 : ties;
        if (start + tail <= best.length && (++ties == 1 || draw(machines, ties) == 0))
            best = (Opening){before, after, start + tail};
        lineup->annealer->work += 6;
        if (!after || (tail == ahead && start > ready))
            return best;
    }
}

/* Puts an operation, whose option has changed, in its best place. Returns false if that is not
 * worth a try. */
static bool place_anew(Machines *machines, uint32_t i, double limit) {
    Lineup *const lineup = &machines->lineup;
    const Slot *const slot = lineup->operation[i].slots;
    if (lineup->operation[i].slot_count == 0)
        return true;
    if (!has_estimates(machines)) {
        const uint32_t rank = draw(machines, 2) ? lineup_draw_rank(lineup, i) : lineup->rank[i];
        return rank == lineup->rank[i] ||
               move_past(machines, slot, rank > lineup->rank[i] ? AFTER : BEFORE,
                         lineup->list[rank]);
    }
    const Opening opening = best_opening(machines, slot);
    if ((double)opening.length > longest_allowed(machines, limit))
        return false;
    if (opening.before && lineup->rank[opening.before->operation] > lineup->rank[i])
        return move_past(machines, slot, AFTER, opening.before->operation);
    if (opening.after && lineup->rank[opening.after->operation] < lineup->rank[i])
        return move_past(machines, slot, BEFORE, opening.after->operation);
    return true;
}

static void change_option(Machines *machines, uint32_t choice) {
    Lineup *const lineup = &machines->lineup;
    const uint32_t options = lineup->shop->modes.choices.items[choice].count;
    const uint32_t old = lineup->picks[choice];
    const double limit = annealer_open_move(lineup->annealer);
    lineup_pick(lineup, choice, (old + 1 + draw(machines, options - 1)) % options);
    machines->changed = (Range){0, -1};
    const bool is_alone = bucket_size(&lineup->affected, choice) == 1;
    if (is_alone && !place_anew(machines, *bucket_items(&lineup->affected, choice), limit))
        restore_list(machines);
    else if (conclude_move(machines))
        return;
    lineup_pick(lineup, choice, old);
}

/* One of the choices of an operation, or NONE. */
static uint32_t draw_choice(const Machines *machines, uint32_t i) {
    const Lineup *const lineup = &machines->lineup;
    const uint32_t count = bucket_size(&lineup->usages, i);
    return count == 0
               ? NONE
               : lineup->shop->usages[bucket_items(&lineup->usages, i)[draw(machines, count)]]
                     .choice;
}

/* What the referee objects to may lie anywhere, and so may a cost that the shop does not know. */
static void move_any(Machines *machines) {
    Lineup *const lineup = &machines->lineup;
    const uint32_t i = draw(machines, lineup->count);
    const Operation *const operation = &lineup->operation[i];
    const uint32_t rank = lineup_draw_rank(lineup, i);
    (void)annealer_open_move(lineup->annealer);
    if (operation->slot_count == 0 || rank == lineup->rank[i])
        return;
    if (move_past(machines, &operation->slots[draw(machines, operation->slot_count)],
                  rank > lineup->rank[i] ? AFTER : BEFORE, lineup->list[rank]))
        (void)conclude_move(machines);
    else
        restore_list(machines);
}

static void step(void *search) {
    Machines *const machines = search;
    Lineup *const lineup = &machines->lineup;
    Annealer *const annealer = lineup->annealer;
    if (machines->path_uses-- == 0)
        draw_path(machines);
    const Critical *const critical = &machines->path[draw(machines, machines->path_length)];
    const uint32_t choice = lineup->movable_count > 0 && draw(machines, 2)
                                ? draw_choice(machines, critical->operation)
                                : NONE;
    const bool is_blind =
        annealer->now.harm > 0 || annealer->has_other_costs || lineup->end_count == 0;
    annealer->work += 40;
    if (lineup->movable_count > 0 && random_chance(&annealer->random, parameters.shops_anywhere))
        change_option(machines, lineup->movable[draw(machines, lineup->movable_count)]);
    else if (is_blind && machines->lateness <= 0 && draw(machines, 2))
        move_any(machines);
    else if (choice != NONE)
        change_option(machines, choice);
    else if (critical->slot)
        move_within_block(machines, (uint32_t)(critical - machines->path));
}

static Score load(void *search) {
    Machines *const machines = search;
    lineup_load(&machines->lineup);
    machines->lateness = find_starts(machines);
    find_tails(machines);
    return lineup_score(&machines->lineup, machines->lateness);
}

static bool init(void *search, Annealer *annealer) {
    Machines *const machines = search;
    Pool *const pool = &annealer->pool;
    if (!lineup_init(&machines->lineup, annealer))
        return false;
    const uint32_t count = machines->lineup.count;
    const uint32_t slots = machines->lineup.slot_room;
    const uint32_t resources = machines->lineup.shop->resource_count;
    return POOL_ARRAY(pool, machines->neighbour[BEFORE], slots) &&
           POOL_ARRAY(pool, machines->neighbour[AFTER], slots) &&
           POOL_ARRAY(pool, machines->old_before, slots) &&
           POOL_ARRAY(pool, machines->first, resources) &&
           POOL_ARRAY(pool, machines->last, resources) &&
           POOL_ARRAY(pool, machines->machine_mark, resources) &&
           POOL_ARRAY(pool, machines->tail, count) &&
           POOL_ARRAY(pool, machines->old_start, count) &&
           POOL_ARRAY(pool, machines->old_list, count) && POOL_ARRAY(pool, machines->path, count) &&
           POOL_ARRAY(pool, machines->run, count) && POOL_ARRAY(pool, machines->run_start, count) &&
           POOL_ARRAY(pool, machines->dragged, count) && POOL_ARRAY(pool, machines->mark, count);
}

const Sequencer machine_sequencer = {.size = sizeof(Machines),
                                     .init = init,
                                     .read = lineup_read,
                                     .load = load,
                                     .publish = lineup_publish,
                                     .step = step};
