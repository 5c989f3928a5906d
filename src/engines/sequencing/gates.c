#include "engines/sequencing/gates.h"

#include "tuning/parameters.h"

#include <math.h>

static bool is_shut(const Gates *gates, const GateSet *set, uint32_t option) {
    const Buckets *const opens = &gates->picks->allocation->opens;
    for (uint32_t i = opens->first[option]; i < opens->first[option + 1]; i++)
        if (set->is_closed[opens->item[i]])
            return true;
    return false;
}

static bool is_in_use(const Gates *gates, uint32_t row) {
    return gates->is_limit[row] &&
           (gates->gate_of[row] == NONE || !gates->next.is_closed[gates->gate_of[row]]);
}

/* Returns the prices of the open gates, or HUGE_VAL if they miss a quota, or the rows are too small
 * for all the items. The excess of a quota is its sum meanwhile. */
static double find_room(Gates *gates) {
    const Allocation *const allocation = gates->picks->allocation;
    double price = 0;
    double room = 0;
    for (uint32_t row = 0; row < allocation->row_count; row++) {
        gates->room[row] = is_in_use(gates, row) ? (double)allocation->rows[row].range.high : 0;
        gates->excess[row] = 0;
    }
    for (uint32_t gate = 0; gate < allocation->gates; gate++) {
        if (gates->next.is_closed[gate])
            continue;
        price += (double)allocation->price[allocation->options + gate];
        FOR_EACH_ROW_ENTRY (entry, allocation, allocation->options + gate) {
            gates->room[entry->row] -= is_in_use(gates, entry->row) ? (double)entry->amount : 0;
            gates->excess[entry->row] += (double)entry->amount;
        }
    }
    for (uint32_t row = 0; row < allocation->row_count; row++) {
        const Range range = allocation->rows[row].range;
        room += gates->room[row];
        if (gates->is_quota[row] &&
            (gates->excess[row] < (double)range.low || gates->excess[row] > (double)range.high))
            price = HUGE_VAL;
    }
    gates->picks->work += 3 * (uint64_t)allocation->row_count + 5 * (uint64_t)allocation->gates;
    return room < gates->least_bulk ? HUGE_VAL : price;
}

/* A multiplier only adds to a price, so the search ends at the first price that is too high. */
static double take_cheapest(Gates *gates, uint32_t choice) {
    Picks *const picks = gates->picks;
    const Allocation *const allocation = picks->allocation;
    const uint32_t first = allocation->first_option[choice];
    double least = HUGE_VAL;
    for (uint32_t rank = first; rank < allocation->first_option[choice + 1]; rank++) {
        const uint32_t option = first + picks->ranked[rank];
        double price = (double)allocation->price[option];
        picks->work += 3;
        if (price >= least)
            break;
        if (is_shut(gates, &gates->next, option))
            continue;
        FOR_EACH_ROW_ENTRY (entry, allocation, option)
            price += gates->next.multiplier[entry->row] * (double)entry->amount;
        if (price < least)
            least = price, gates->next.cheapest[choice] = option - first;
    }
    FOR_EACH_ROW_ENTRY (entry, allocation, first + gates->next.cheapest[choice])
        gates->excess[entry->row] += (double)entry->amount;
    picks->work += 12;
    return least;
}

static double take_all_cheapest(Gates *gates) {
    const Picks *const picks = gates->picks;
    double bound = 0;
    for (uint32_t row = 0; row < picks->allocation->row_count; row++) {
        gates->excess[row] = -gates->room[row];
        bound -= gates->next.multiplier[row] * gates->room[row];
    }
    for (uint32_t k = 0; k < picks->movable_count; k++)
        bound += take_cheapest(gates, picks->movable[k]);
    return bound;
}

/* Each row has a stride of its own, which grows while it keeps its direction and halves when it
 * turns (Riedmiller and Braun, 1993). Returns false if no multiplier moves. */
static bool step_multipliers(Gates *gates) {
    const uint32_t rows = gates->picks->allocation->row_count;
    bool moves = false;
    for (uint32_t row = 0; row < rows; row++) {
        double *const multiplier = &gates->next.multiplier[row];
        const double excess = gates->excess[row];
        if (!is_in_use(gates, row) || excess == 0 || (excess < 0 && *multiplier == 0))
            continue;
        gates->stride[row] *= gates->stride[row] * excess > 0 ? parameters.gates_growth : -0.5;
        *multiplier = MAX(*multiplier + gates->stride[row], 0);
        moves = true;
    }
    gates->picks->work += 8 * (uint64_t)rows;
    return moves;
}

/* The bound of the next set, or any above the limit. */
static double find_bound(Gates *gates, double limit) {
    const Allocation *const allocation = gates->picks->allocation;
    const double price = find_room(gates);
    const double per_item = (fabs((double)gates->picks->price) + 1) / gates->picks->movable_count;
    double highest = price == HUGE_VAL ? HUGE_VAL : -HUGE_VAL;
    for (uint32_t row = 0; row < allocation->row_count; row++)
        gates->stride[row] = parameters.gates_stride * per_item * allocation->rows[row].unit;
    for (uint32_t left = parameters.gates_passes; left-- > 0 && highest < HUGE_VAL;) {
        const double bound = price + take_all_cheapest(gates);
        highest = MAX(highest, bound);
        if (highest > limit || left == 0 || !step_multipliers(gates))
            break;
    }
    return highest;
}

static void start_next(Gates *gates) {
    const Allocation *const allocation = gates->picks->allocation;
    memcpy(gates->next.is_closed, gates->now.is_closed, allocation->gates * sizeof(bool));
    memcpy(gates->next.multiplier, gates->now.multiplier, allocation->row_count * sizeof(double));
}

/* A row that is not in use would start from the mean multiplier. */
static void keep_next(Gates *gates) {
    const uint32_t rows = gates->picks->allocation->row_count;
    const GateSet old = gates->now;
    double mean = 0;
    for (uint32_t row = 0, count = 0; row < rows; row++)
        if (is_in_use(gates, row))
            mean += (gates->next.multiplier[row] - mean) / ++count;
    for (uint32_t row = 0; row < rows; row++)
        if (gates->is_limit[row] && !is_in_use(gates, row))
            gates->next.multiplier[row] = mean;
    gates->now = gates->next;
    gates->next = old;
}

/* Closes gates from a random one on, wherever that mends a quota that the picks miss. */
static void meet_quotas(Gates *gates) {
    const Picks *const picks = gates->picks;
    const Allocation *const allocation = picks->allocation;
    const uint32_t start = random_index(&picks->annealer->random, gates->charged_count);
    for (uint32_t row = 0; row < allocation->row_count; row++)
        gates->excess[row] = (double)picks->sum[row];
    for (uint32_t k = 0; k < gates->charged_count; k++) {
        const uint32_t gate = gates->charged[(start + k) % gates->charged_count];
        bool mends = false;
        FOR_EACH_ROW_ENTRY (entry, allocation, allocation->options + gate) {
            const Range range = allocation->rows[entry->row].range;
            const double sum = gates->excess[entry->row];
            mends |= gates->is_quota[entry->row] &&
                     (entry->amount > 0 ? sum > (double)range.high : sum < (double)range.low);
        }
        if (!mends || gates->next.is_closed[gate])
            continue;
        gates->next.is_closed[gate] = true;
        FOR_EACH_ROW_ENTRY (entry, allocation, allocation->options + gate)
            gates->excess[entry->row] -= (double)entry->amount;
    }
}

void gates_follow(Gates *gates) {
    start_next(gates);
    for (uint32_t k = 0; k < gates->charged_count; k++)
        gates->next.is_closed[gates->charged[k]] = gates->picks->demands[gates->charged[k]] == 0;
    gates->picked_bound = gates->next.bound = find_bound(gates, HUGE_VAL);
    if (gates->picked_bound == HUGE_VAL && gates->has_quota) {
        meet_quotas(gates);
        gates->next.bound = find_bound(gates, HUGE_VAL);
    }
    keep_next(gates);
}

/* Opens or closes the gates of an option, and tells whether that changes any. */
static bool switch_gates(Gates *gates, uint32_t option, bool is_closed) {
    const Allocation *const allocation = gates->picks->allocation;
    bool changes = false;
    for (uint32_t i = allocation->opens.first[option]; i < allocation->opens.first[option + 1];
         i++) {
        const uint32_t gate = allocation->opens.item[i];
        if (gates->is_charged[gate] && gates->now.is_closed[gate] != is_closed &&
            gates->next.is_closed[gate] != is_closed)
            gates->next.is_closed[gate] = is_closed, changes = true;
    }
    return changes;
}

/* It closes up to two gates and opens up to two, mostly among those that one item finds cheap. */
static bool draw_next(Gates *gates) {
    const Picks *const picks = gates->picks;
    Random *const random = &picks->annealer->random;
    const uint32_t centre = picks_draw_choice(picks);
    bool changes = false;
    for (uint32_t is_closed = 0; is_closed < 2; is_closed++) {
        uint32_t left = random_index(random, 2);
        left += random_index(random, 2);
        for (uint32_t tries = 0; left > 0 && tries < parameters.move_tries; tries++) {
            const uint32_t item = (is_closed && tries > 0) || random_index(random, 4) == 0
                                      ? picks_draw_choice(picks)
                                      : centre;
            const uint32_t option =
                is_closed ? gates->now.cheapest[item] : picks_draw_option(picks, item);
            const bool is_new = switch_gates(gates, picks_option(picks, item, option), is_closed);
            left -= is_new;
            changes |= is_new;
        }
    }
    return changes;
}

bool gates_step(Gates *gates, double allowance) {
    const double limit = gates->now.bound + allowance;
    start_next(gates);
    gates->picks->work += 100 + gates->charged_count;
    if (!draw_next(gates))
        return false;
    gates->next.bound = find_bound(gates, limit);
    if (gates->next.bound > limit || gates->next.bound == HUGE_VAL)
        return false;
    keep_next(gates);
    return gates->picked_bound == HUGE_VAL ||
           gates->now.bound <
               gates->picked_bound - parameters.gates_margin * fabs(gates->picked_bound);
}

void gates_propose(const Gates *gates, uint32_t *options) {
    const Picks *const picks = gates->picks;
    const int64_t *const price = picks->allocation->price;
    for (const uint32_t *choice = picks->movable; choice < picks->movable + picks->movable_count;
         choice++) {
        const uint32_t picked = picks_option(picks, *choice, picks->pick[*choice]);
        const uint32_t cheapest = gates->now.cheapest[*choice];
        const bool stays = price[picked] == price[picks_option(picks, *choice, cheapest)] &&
                           !is_shut(gates, &gates->now, picked);
        options[*choice] = stays ? picks->pick[*choice] : cheapest;
    }
}

static bool init_set(GateSet *set, Pool *pool, const Allocation *allocation) {
    return POOL_ARRAY(pool, set->is_closed, allocation->gates) &&
           POOL_ARRAY(pool, set->multiplier, allocation->row_count) &&
           POOL_ARRAY(pool, set->cheapest, allocation->modes.choices.count);
}

/* It looks only at the first gate of each option. */
static void find_gates_of_rows(Gates *gates) {
    const Allocation *const allocation = gates->picks->allocation;
    const uint32_t unseen = NONE - 1;
    for (uint32_t row = 0; row < allocation->row_count; row++)
        gates->gate_of[row] = unseen;
    for (uint32_t option = 0; option < allocation->options; option++) {
        const uint32_t gate = bucket_size(&allocation->opens, option) > 0
                                  ? *bucket_items(&allocation->opens, option)
                                  : NONE;
        FOR_EACH_ROW_ENTRY (entry, allocation, option) {
            uint32_t *const known = &gates->gate_of[entry->row];
            *known = *known == unseen || *known == gate ? gate : NONE;
        }
    }
    for (uint32_t row = 0; row < allocation->row_count; row++)
        gates->gate_of[row] = gates->gate_of[row] == unseen ? NONE : gates->gate_of[row];
}

static void find_limits(Gates *gates) {
    const Picks *const picks = gates->picks;
    const Allocation *const allocation = picks->allocation;
    for (uint32_t row = 0; row < allocation->row_count; row++)
        gates->is_limit[row] =
            !gates->is_quota[row] && allocation->rows[row].range.high < MAX_MAGNITUDE / 2;
    for (uint32_t i = 0; i < allocation->first_entry[allocation->options]; i++)
        gates->is_limit[allocation->entries[i].row] &= allocation->entries[i].amount > 0;
    for (const uint32_t *choice = picks->movable; choice < picks->movable + picks->movable_count;
         choice++) {
        double least = HUGE_VAL;
        for (uint32_t option = 0; option < allocation_options(allocation, *choice); option++) {
            double bulk = 0;
            FOR_EACH_ROW_ENTRY (entry, allocation, picks_option(picks, *choice, option))
                bulk += gates->is_limit[entry->row] ? (double)entry->amount : 0;
            least = MIN(least, bulk);
        }
        gates->least_bulk += least;
    }
}

/* The bound sees only prices. Without any on the options, it cannot tell sets of one size apart. */
static void find_charged(Gates *gates) {
    const Allocation *const allocation = gates->picks->allocation;
    bool has_prices = false;
    for (uint32_t option = 0; option < allocation->options; option++)
        has_prices |= allocation->price[option] != 0;
    for (uint32_t row = 0; row < allocation->row_count; row++)
        gates->is_quota[row] = true;
    for (uint32_t i = 0; i < allocation->first_entry[allocation->options]; i++)
        gates->is_quota[allocation->entries[i].row] = false;
    for (uint32_t gate = 0; gate < allocation->gates; gate++) {
        gates->is_charged[gate] = allocation->price[allocation->options + gate] > 0;
        FOR_EACH_ROW_ENTRY (entry, allocation, allocation->options + gate)
            if (has_prices && gates->is_quota[entry->row])
                gates->is_charged[gate] = gates->has_quota = true;
        if (gates->is_charged[gate])
            gates->charged[gates->charged_count++] = gate;
    }
}

bool gates_init(Gates *gates, Picks *picks) {
    const Allocation *const allocation = picks->allocation;
    const uint32_t rows = allocation->row_count;
    Pool *const pool = &picks->annealer->pool;
    *gates = (Gates){.picks = picks};
    if (!POOL_ARRAY(pool, gates->charged, allocation->gates) ||
        !init_set(&gates->now, pool, allocation) || !init_set(&gates->next, pool, allocation) ||
        !POOL_ARRAY(pool, gates->is_charged, allocation->gates) ||
        !POOL_ARRAY(pool, gates->is_quota, rows) || !POOL_ARRAY(pool, gates->is_limit, rows) ||
        !POOL_ARRAY(pool, gates->room, rows) || !POOL_ARRAY(pool, gates->excess, rows) ||
        !POOL_ARRAY(pool, gates->stride, rows) || !POOL_ARRAY(pool, gates->gate_of, rows))
        return false;
    find_charged(gates);
    find_limits(gates);
    find_gates_of_rows(gates);
    return true;
}
