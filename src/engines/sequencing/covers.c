/* The search on Booleans under clauses alone, as in covering. It stays just below the best cost,
 * and mends one clause at a time. Clauses that stay violated gain weight, and each Boolean's score,
 * the weight that flipping it would gain, is kept up to date (Gao, Yao, Weise and Li, 2015). It
 * needs no temperature. */
#include "engines/sequencing/sequencers.h"

#include "engines/sequencing/picks.h"

#include "tuning/parameters.h"

#include <float.h>
#include <math.h>

typedef struct Flipper {
    double worth;     /* one over its price */
    int64_t price;    /* of its dearer option */
    uint64_t flipped; /* the step at which it last was */
    uint32_t dear;    /* that option */
    uint32_t place;   /* among those that have it */
} Flipper;

typedef struct CoverClause {
    int64_t weight;
    uint32_t count; /* of its options that are picked */
    uint32_t which; /* their choices, under exclusive or */
    uint32_t place; /* among the violated */
} CoverClause;

typedef struct Covers {
    Picks picks;
    Flipper *flipper;
    int64_t *score; /* of each choice; they are apart so that they stay in the cache */
    CoverClause *clause;
    Buckets members; /* the choices of each clause */
    uint32_t *violated, violated_count;
    uint32_t *dear, dear_count;
    uint64_t steps;
} Covers;

static void add_to_scores(Covers *covers, uint32_t row, int64_t amount) {
    const uint32_t *const members = bucket_items(&covers->members, row);
    int64_t *const score = covers->score;
    for (uint32_t i = 0, count = bucket_size(&covers->members, row); i < count; i++)
        score[members[i]] += amount;
    covers->picks.annealer->work += 4 + bucket_size(&covers->members, row) / 2;
}

static void list_violated(Covers *covers, uint32_t row) {
    covers->clause[row].place = covers->violated_count;
    covers->violated[covers->violated_count++] = row;
    add_to_scores(covers, row, covers->clause[row].weight);
}

static void count_in(Covers *covers, uint32_t choice, uint32_t row) {
    CoverClause *const clause = &covers->clause[row];
    if (clause->count == 0) {
        const uint32_t last = covers->violated[clause->place] =
            covers->violated[--covers->violated_count];
        covers->clause[last].place = clause->place;
        add_to_scores(covers, row, -clause->weight);
        covers->score[choice] -= clause->weight;
    } else if (clause->count == 1) {
        covers->score[clause->which] += clause->weight;
    }
    clause->count++;
    clause->which ^= choice;
}

static void count_out(Covers *covers, uint32_t choice, uint32_t row) {
    CoverClause *const clause = &covers->clause[row];
    clause->which ^= choice;
    if (--clause->count == 0) {
        covers->score[choice] += clause->weight;
        list_violated(covers, row);
    } else if (clause->count == 1) {
        covers->score[clause->which] -= clause->weight;
    }
}

static void count_option(Covers *covers, uint32_t choice, bool is_in) {
    const Allocation *const allocation = covers->picks.allocation;
    const uint32_t option = picks_option(&covers->picks, choice, covers->picks.pick[choice]);
    Flipper *const flipper = &covers->flipper[choice];
    FOR_EACH_ROW_ENTRY (entry, allocation, option)
        (is_in ? count_in : count_out)(covers, choice, entry->row);
    covers->picks.annealer->work +=
        10 + 5 * (uint64_t)(allocation->first_entry[option + 1] - allocation->first_entry[option]);
    if (covers->picks.pick[choice] != flipper->dear || flipper->price == 0)
        return;
    covers->picks.price += is_in ? flipper->price : -flipper->price;
    if (is_in) {
        covers->dear[flipper->place = covers->dear_count++] = choice;
    } else {
        const uint32_t last = covers->dear[flipper->place] = covers->dear[--covers->dear_count];
        covers->flipper[last].place = flipper->place;
    }
}

static void flip(Covers *covers, uint32_t choice) {
    count_option(covers, choice, false);
    covers->picks.pick[choice] ^= 1;
    count_option(covers, choice, true);
    covers->flipper[choice].flipped = covers->steps;
}

/* The best score for its price among some choices, and of equals the one that has waited longest.
 * One that was flipped within so many steps is taken only if there is no other. A long list is
 * sampled. */
static uint32_t best_of(Covers *covers, const uint32_t *choices, uint32_t count, uint64_t tenure) {
    Annealer *const annealer = covers->picks.annealer;
    const uint32_t tries = MIN(count, parameters.covers_candidates);
    uint32_t best = choices[random_index(&annealer->random, count)];
    double highest = -DBL_MAX;
    for (uint32_t k = 0; k < tries; k++) {
        const uint32_t choice =
            choices[tries == count ? k : random_index(&annealer->random, count)];
        const Flipper *const flipper = &covers->flipper[choice];
        const double merit = (double)covers->score[choice] * flipper->worth;
        if (merit >= highest && flipper->flipped + tenure < covers->steps &&
            (merit > highest || flipper->flipped < covers->flipper[best].flipped))
            best = choice, highest = merit;
    }
    annealer->work += 10 + (uint64_t)tries * (tries == count ? 1 : 4);
    return best;
}

static Score score_of(const Covers *covers) {
    return (Score){.cost = (double)covers->picks.price, .faults = covers->violated_count};
}

static void step(void *search) {
    Covers *const covers = search;
    Annealer *const annealer = covers->picks.annealer;
    covers->steps++;
    annealer->moves++;
    annealer->work += 20;
    if (covers->violated_count > 0) {
        const uint32_t row =
            covers->violated[random_index(&annealer->random, covers->violated_count)];
        flip(covers, best_of(covers, bucket_items(&covers->members, row),
                             bucket_size(&covers->members, row),
                             1 + random_index(&annealer->random, parameters.covers_tenure)));
    }
    annealer_visit(annealer, score_of(covers));
    while ((double)covers->picks.price >= annealer->best.cost && covers->dear_count > 0) {
        flip(covers, best_of(covers, covers->dear, covers->dear_count, 0));
        annealer_visit(annealer, score_of(covers));
    }
    for (uint32_t i = 0; annealer->best.cost < HUGE_VAL &&
                         i < MIN(covers->violated_count, parameters.repair_weighed);
         i++) {
        covers->clause[covers->violated[i]].weight++;
        add_to_scores(covers, covers->violated[i], 1);
    }
}

/* The weights stay. */
static Score load(void *search) {
    Covers *const covers = search;
    const Allocation *const allocation = covers->picks.allocation;
    covers->picks.price = covers->violated_count = covers->dear_count = 0;
    for (uint32_t c = 0; c < allocation->modes.choices.count; c++)
        covers->score[c] = 0;
    for (uint32_t row = 0; row < allocation->row_count; row++) {
        covers->clause[row] = (CoverClause){.weight = MAX(covers->clause[row].weight, 1)};
        list_violated(covers, row);
    }
    for (uint32_t c = 0; c < allocation->modes.choices.count; c++)
        count_option(covers, c, true);
    return score_of(covers);
}

bool is_cover(const Allocation *allocation) {
    const uint32_t choices = allocation->modes.choices.count;
    bool is_plain = allocation->is_whole && allocation->gates == 0 &&
                    allocation->options == 2 * choices && allocation->costs.first[choices] == 0 &&
                    allocation->conflicts.first[choices] == 0;
    for (uint32_t row = 0; is_plain && row < allocation->row_count; row++)
        is_plain = allocation->rows[row].is_clause && allocation->rows[row].range.low == 1;
    return is_plain;
}

static bool list_members(Covers *covers, Pool *pool) {
    const Allocation *const allocation = covers->picks.allocation;
    const uint32_t entries = allocation->first_entry[allocation->options];
    uint32_t *const row = pool_alloc(pool, entries, sizeof *row);
    for (uint32_t i = 0; row && i < entries; i++)
        row[i] = allocation->entries[i].row;
    if (!row || !buckets_build(&covers->members, pool, row, entries, allocation->row_count))
        return false;
    for (uint32_t option = 0; option < allocation->options; option++)
        for (uint32_t i = allocation->first_entry[option]; i < allocation->first_entry[option + 1];
             i++)
            row[i] = option / 2;
    for (uint32_t i = 0; i < entries; i++)
        covers->members.item[i] = row[covers->members.item[i]];
    return true;
}

static bool init(void *search, Annealer *annealer) {
    Covers *const covers = search;
    const Allocation *const allocation = &annealer->recovered->allocation;
    const uint32_t choices = allocation->modes.choices.count;
    Pool *const pool = &annealer->pool;
    if (!picks_init(&covers->picks, annealer) || !POOL_ARRAY(pool, covers->flipper, choices) ||
        !POOL_ARRAY(pool, covers->score, choices) || !POOL_ARRAY(pool, covers->dear, choices) ||
        !POOL_ARRAY(pool, covers->clause, allocation->row_count) ||
        !POOL_ARRAY(pool, covers->violated, allocation->row_count))
        return false;
    for (uint32_t c = 0; c < choices; c++) {
        const int64_t rise =
            allocation->price[2 * (size_t)c + 1] - allocation->price[2 * (size_t)c];
        covers->flipper[c] = (Flipper){.worth = 1 / (double)MAX(magnitude_of(rise), 1),
                                       .price = magnitude_of(rise),
                                       .dear = rise > 0};
    }
    covers->steps = PARAMETER_MOST(covers_tenure);
    return list_members(covers, pool);
}

const Sequencer cover_sequencer = {.size = sizeof(Covers),
                                   .init = init,
                                   .read = picks_read,
                                   .load = load,
                                   .publish = picks_publish,
                                   .step = step};
