/* The search on an allocation. A choice takes another option, and may push one out of that bin,
 * which then takes the first one's place or another. A gate with a price is seldom worth opening
 * for one item, or emptied by chance. So now and then a promising set of gates is put on *trial*:
 * all items move to it at once, and it stays if small moves soon make it a solution that is cheap
 * enough. */
#include "base/luby.h"
#include "engines/sequencing/sequencers.h"

#include "engines/sequencing/gates.h"

#include "tuning/parameters.h"

#include <math.h>

typedef struct Bins {
    Picks picks;

    /* Options of different choices are alike if they have one key: the same value, or the same row.
     * The arrays by key are NULL if they would be too large. */
    uint32_t *key; /* of each option */
    uint32_t keys;
    uint32_t *with_key;               /* for each choice and key: its option, or NONE */
    uint32_t *members, *member_count; /* for each key: the choices that have picked it */
    uint32_t *place;                  /* of each choice among those */

    Gates gates;
    bool knows_gates;   /* Their bound is that of the picks, or nearly. */
    uint32_t *proposed; /* the picks with which it starts */
    uint32_t trials;
    uint32_t *before;     /* the picks before the trial */
    uint64_t trial_steps; /* that are left; 0 if there is no trial */
    double old_penalty;
    double trial_limit; /* on the cost */
    uint64_t gate_steps, gate_work, other_work;
} Bins;

static uint32_t draw(const Bins *bins, uint32_t bound) {
    return random_index(&bins->picks.annealer->random, bound);
}

static uint32_t key_now(const Bins *bins, uint32_t choice) {
    return bins->key[picks_option(&bins->picks, choice, bins->picks.pick[choice])];
}

/* A change of one choice, or of two. */
typedef struct Move {
    uint32_t count;
    uint32_t choice[2], option[2], old[2];
    int64_t cost, conflicts; /* what it adds to the couplings */
    int64_t price;           /* and to the prices of the options */
} Move;

static void add_change(const Picks *picks, Move *move, uint32_t choice, uint32_t option) {
    const uint32_t old = picks_option(picks, choice, picks->pick[choice]);
    const uint32_t new = picks_option(picks, choice, option);
    move->choice[move->count] = choice;
    move->old[move->count] = picks->pick[choice];
    move->option[move->count++] = option;
    move->cost += picks->costs.of_option[new] - picks->costs.of_option[old];
    move->conflicts += picks->conflicts.of_option[new] - picks->conflicts.of_option[old];
    move->price += picks->allocation->price[new] - picks->allocation->price[old];
}

static uint32_t *members_of(const Bins *bins, uint32_t key) {
    return bins->members + (size_t)key * bins->picks.allocation->modes.choices.count;
}

static void enrol(Bins *bins, uint32_t choice) {
    const uint32_t key = key_now(bins, choice);
    members_of(bins, key)[bins->place[choice] = bins->member_count[key]++] = choice;
}

static void strike_off(Bins *bins, uint32_t choice, uint32_t key) {
    uint32_t *const members = members_of(bins, key);
    const uint32_t last = members[bins->place[choice]] = members[--bins->member_count[key]];
    bins->place[last] = bins->place[choice];
}

/* A few tries go to finding a bin that is in use, since a gate may bar any other. Until there is a
 * solution, those in use may be too few. */
static uint32_t draw_option(const Bins *bins, uint32_t choice) {
    const Picks *const picks = &bins->picks;
    const uint32_t tries =
        bins->members && bins->gates.charged_count > 0 && picks->annealer->best.cost < HUGE_VAL
            ? parameters.move_tries
            : 1;
    uint32_t option = picks->pick[choice];
    for (uint32_t k = 0;
         k < tries && (option == picks->pick[choice] ||
                       bins->member_count[bins->key[picks_option(picks, choice, option)]] == 0);
         k++)
        option = allocation_options(picks->allocation, choice) == 2
                     ? !picks->pick[choice]
                     : picks_draw_option(picks, choice);
    return option;
}

/* Adds a second change, of a choice that is in the bin which the first enters. */
static void push_out(const Bins *bins, Move *move, bool exchanges) {
    const Picks *const picks = &bins->picks;
    const uint32_t key = bins->key[picks_option(picks, move->choice[0], move->option[0])];
    if (bins->member_count[key] == 0)
        return;
    const uint32_t other = members_of(bins, key)[draw(bins, bins->member_count[key])];
    const uint32_t option =
        exchanges ? bins->with_key[(size_t)other * bins->keys + key_now(bins, move->choice[0])]
                  : draw_option(bins, other);
    if (other == move->choice[0] || option == NONE || option == picks->pick[other])
        return;
    add_change(picks, move, other, option);
    move->cost += scores_overlap(&picks->costs, picks, move->choice, move->option);
    move->conflicts += scores_overlap(&picks->conflicts, picks, move->choice, move->option);
}

static void apply(Picks *picks, const Move *move, const uint32_t *options) {
    for (uint32_t k = 0; k < move->count; k++)
        picks_set(picks, move->choice[k], options[k]);
}

static void commit(Bins *bins, const Move *move) {
    for (uint32_t k = 0; k < move->count; k++) {
        picks_rescore(&bins->picks, move->choice[k], move->old[k], move->option[k]);
        if (!bins->members)
            continue;
        strike_off(bins, move->choice[k],
                   bins->key[picks_option(&bins->picks, move->choice[k], move->old[k])]);
        enrol(bins, move->choice[k]);
    }
}

/* The least that a move can lead to, if it mends every row. Only the first choice can close a gate.
 */
static double least_after(const Bins *bins, const Move *move) {
    const Picks *const picks = &bins->picks;
    const Allocation *const allocation = picks->allocation;
    const uint32_t left = picks_option(picks, move->choice[0], move->old[0]);
    int64_t cost = picks->price + picks->costs.total + move->cost + move->price;
    for (uint32_t i = allocation->opens.first[left]; i < allocation->opens.first[left + 1]; i++)
        cost -= picks->demands[allocation->opens.item[i]] == 1
                    ? MAX(allocation->price[allocation->options + allocation->opens.item[i]], 0)
                    : 0;
    return (double)cost +
           picks->annealer->penalty * (double)(picks->conflicts.total + move->conflicts);
}

static void try_small_move(Bins *bins) {
    enum { ALONE, PUSHING, WAYS = 4 };
    Picks *const picks = &bins->picks;
    const uint32_t choice = picks_draw_choice(picks);
    const uint32_t option = draw_option(bins, choice);
    const bool keeps_values = picks->allocation->is_permutation && picks->broken == 0;
    const uint32_t way = keeps_values ? WAYS : draw(bins, WAYS);
    Move move = {0};
    picks->work += bins->gates.charged_count > 0 ? 70 : 40;
    if (option == picks->pick[choice])
        return;
    add_change(picks, &move, choice, option);
    if (bins->members && way != ALONE)
        push_out(bins, &move, way != PUSHING);
    if (least_after(bins, &move) > annealer_open_move(picks->annealer))
        return;
    apply(picks, &move, move.option);
    if (annealer_accepts(picks->annealer, picks_score(picks, move.cost, move.conflicts)))
        commit(bins, &move);
    else
        apply(picks, &move, move.old);
}

static void move_all(Bins *bins, const uint32_t *options) {
    Picks *const picks = &bins->picks;
    for (const uint32_t *choice = picks->movable; choice < picks->movable + picks->movable_count;
         choice++) {
        Move move = {0};
        if (options[*choice] == picks->pick[*choice])
            continue;
        add_change(picks, &move, *choice, options[*choice]);
        apply(picks, &move, move.option);
        commit(bins, &move);
    }
    annealer_visit(picks->annealer, picks_score(picks, 0, 0));
}

static void try_other_gates(Bins *bins) {
    Picks *const picks = &bins->picks;
    Annealer *const annealer = picks->annealer;
    if (!bins->knows_gates)
        gates_follow(&bins->gates);
    bins->knows_gates = true;
    (void)annealer_open_move(annealer);
    /* No one heat suits all prices, so the gates have short coolings of their own. */
    const uint64_t period = (uint64_t)parameters.bins_gate_steps * bins->gates.charged_count;
    const double left = 1 - (double)(bins->gate_steps++ % period) / (double)period;
    if (!gates_step(&bins->gates,
                    parameters.bins_gate_heat * left * left * left * left * annealer->allowance))
        return;
    memcpy(bins->before, picks->pick, annealer->state_size * sizeof *picks->pick);
    bins->old_penalty = annealer->penalty;
    bins->trial_limit = score_is_feasible(annealer->now) ? annealer->now.cost : HUGE_VAL;
    bins->trial_steps =
        (uint64_t)parameters.bins_trial_steps * picks->movable_count * luby(++bins->trials);
    gates_propose(&bins->gates, bins->proposed);
    move_all(bins, bins->proposed);
}

/* The penalty that suited the old gates may be too low for the new ones, so it rises. */
static void continue_trial(Bins *bins) {
    Annealer *const annealer = bins->picks.annealer;
    try_small_move(bins);
    if (--bins->trial_steps % bins->picks.movable_count == 0 && annealer->now.harm > 0)
        annealer->penalty =
            MIN(annealer->penalty * (1 + 2.0 / parameters.bins_trial_steps), (double)MAX_MAGNITUDE);
    if (score_is_feasible(annealer->now) && annealer->now.cost <= bins->trial_limit) {
        bins->trial_steps = 0;
    } else if (bins->trial_steps == 0) {
        move_all(bins, bins->before);
        annealer->penalty = bins->old_penalty;
    }
    bins->knows_gates = false;
}

static void step(void *search) {
    Bins *const bins = search;
    Annealer *const annealer = bins->picks.annealer;
    /* Small moves seldom empty a gate, so under a quota the gates lead to a first solution. */
    const bool may_change_gates = score_is_feasible(annealer->now) ||
                                  (bins->gates.has_quota && annealer->best.cost == HUGE_VAL);
    const bool is_for_gates =
        bins->trial_steps > 0 ||
        (bins->gates.charged_count > 0 && may_change_gates &&
         (double)bins->gate_work < parameters.bins_forcing * (double)bins->other_work);
    if (bins->trial_steps > 0)
        continue_trial(bins);
    else if (is_for_gates)
        try_other_gates(bins);
    else
        try_small_move(bins);
    *(is_for_gates ? &bins->gate_work : &bins->other_work) += bins->picks.work;
    annealer->work += bins->picks.work;
    bins->picks.work = 0;
}

static Score load(void *search) {
    Bins *const bins = search;
    bins->knows_gates = false;
    if (bins->members)
        memset(bins->member_count, 0, bins->keys * sizeof *bins->member_count);
    for (uint32_t k = 0; bins->members && k < bins->picks.movable_count; k++)
        enrol(bins, bins->picks.movable[k]);
    return picks_load(&bins->picks);
}

/* An integer's options are alike by their values, and Booleans by the first row or gate that they
 * bear on. Returns false when memory runs out. */
static bool find_keys(Bins *bins) {
    const Allocation *const allocation = bins->picks.allocation;
    Interner names = {0};
    bool ok = true;
    for (uint32_t c = 0; c < allocation->modes.choices.count; c++)
        for (uint32_t k = 0; ok && k < allocation_options(allocation, c); k++) {
            const OneOf choice = allocation->modes.choices.items[c];
            const uint32_t option = allocation->first_option[c] + k;
            int64_t name[] = {0, is_boolean_choice(choice) ? k : choice.options[k].value};
            if (is_boolean_choice(choice) &&
                allocation->first_entry[option] < allocation->first_entry[option + 1])
                name[0] = 1, name[1] = allocation->entries[allocation->first_entry[option]].row;
            ok = (bins->key[option] = intern(&names, name, sizeof name)) != NONE;
        }
    bins->keys = (uint32_t)names.entries.count;
    intern_free(&names);
    const size_t cells = (size_t)allocation->modes.choices.count * bins->keys;
    if (!ok || cells > parameters.optional_cells)
        return ok;
    Pool *const pool = &bins->picks.annealer->pool;
    if (!POOL_ARRAY(pool, bins->with_key, cells) || !POOL_ARRAY(pool, bins->members, cells) ||
        !POOL_ARRAY(pool, bins->member_count, bins->keys))
        return false;
    fill_none(bins->with_key, cells);
    for (uint32_t c = 0; c < allocation->modes.choices.count; c++)
        for (uint32_t k = 0; k < allocation_options(allocation, c); k++)
            bins->with_key[(size_t)c * bins->keys + bins->key[allocation->first_option[c] + k]] = k;
    return true;
}

static bool init(void *search, Annealer *annealer) {
    Bins *const bins = search;
    const Allocation *const allocation = &annealer->recovered->allocation;
    const uint32_t choices = allocation->modes.choices.count;
    Pool *const pool = &annealer->pool;
    if (!picks_init(&bins->picks, annealer) || !POOL_ARRAY(pool, bins->key, allocation->options) ||
        !POOL_ARRAY(pool, bins->before, choices) || !POOL_ARRAY(pool, bins->proposed, choices) ||
        !POOL_ARRAY(pool, bins->place, choices) || !gates_init(&bins->gates, &bins->picks))
        return false;
    annealer->heat = parameters.bins_heat;
    return find_keys(bins);
}

const Sequencer bin_sequencer = {.size = sizeof(Bins),
                                 .init = init,
                                 .read = picks_read,
                                 .load = load,
                                 .publish = picks_publish,
                                 .step = step};
