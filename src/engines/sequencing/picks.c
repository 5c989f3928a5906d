#include "engines/sequencing/picks.h"

static inline int64_t miss_of(const AllocationRow *row, int64_t sum) {
    return MAX(MAX(sum - row->range.high, row->range.low - sum), 0);
}

/* Counts an option or a gate in, or with -1 out. */
static inline void count_entries(Picks *picks, uint32_t option, int64_t sign) {
    const Allocation *const allocation = picks->allocation;

    picks->price += sign * allocation->price[option];
    FOR_EACH_ROW_ENTRY (entry, allocation, option) {
        const AllocationRow *const row = &allocation->rows[entry->row];
        const int64_t before = miss_of(row, picks->sum[entry->row]);
        const int64_t after = miss_of(row, picks->sum[entry->row] += sign * entry->amount);
        picks->overload += row->unit * (double)(after - before);
        picks->broken += (uint32_t)((after > 0) - (before > 0));
        picks->work += 5;
    }
}

static inline void count_option(Picks *picks, uint32_t option, int32_t sign) {
    const Allocation *const allocation = picks->allocation;
    count_entries(picks, option, sign);
    for (uint32_t i = allocation->opens.first[option]; i < allocation->opens.first[option + 1];
         i++) {
        const uint32_t gate = allocation->opens.item[i];
        if ((picks->demands[gate] += (uint32_t)sign) == (sign > 0))
            count_entries(picks, allocation->options + gate, sign);
    }
}

void picks_set(Picks *picks, uint32_t choice, uint32_t option) {
    count_option(picks, picks_option(picks, choice, option), 1);
    count_option(picks, picks_option(picks, choice, picks->pick[choice]), -1);
    picks->pick[choice] = option;
    picks->work += 10;
}

/* With no old option, it only adds. */
static void rescore(Scores *scores, Picks *picks, uint32_t choice, uint32_t old, uint32_t option) {
    const Couplings *const couplings = scores->couplings;
    scores->total += scores->of_option[picks_option(picks, choice, option)] -
                     (old == NONE ? 0 : scores->of_option[picks_option(picks, choice, old)]);
    for (const Coupling *coupling = couplings->items + couplings->first[choice];
         coupling < couplings->items + couplings->first[choice + 1]; coupling++) {
        const size_t count = allocation_options(picks->allocation, coupling->other);
        const int64_t *const added = coupling->table + option * count;
        const int64_t *const removed = coupling->table + (old == NONE ? option : old) * count;
        int64_t *const score = scores->of_option + picks_option(picks, coupling->other, 0);
        const int64_t weight = coupling->weight;
        const int64_t kept = old == NONE ? 0 : weight;
        for (size_t k = 0; k < count; k++)
            score[k] += weight * added[k] - kept * removed[k];
        picks->work += 4 + count * 2 / 3;
    }
}

void picks_rescore(Picks *picks, uint32_t choice, uint32_t old, uint32_t option) {
    rescore(&picks->costs, picks, choice, old, option);
    rescore(&picks->conflicts, picks, choice, old, option);
}

int64_t scores_overlap(const Scores *scores, const Picks *picks, const uint32_t choice[2],
                       const uint32_t option[2]) {
    const Coupling *coupling = scores->couplings->items + scores->couplings->first[choice[0]];
    const Coupling *const end = scores->couplings->items + scores->couplings->first[choice[0] + 1];
    const size_t count = allocation_options(picks->allocation, choice[1]);
    int64_t overlap = 0;
    for (size_t left = (size_t)(end - coupling); left > 1; left -= left / 2)
        coupling += coupling[left / 2 - 1].other < choice[1] ? left / 2 : 0;
    for (; coupling < end && coupling->other == choice[1]; coupling++) {
        const int64_t *const now = coupling->table + picks->pick[choice[0]] * count;
        const int64_t *const then = coupling->table + option[0] * count;
        overlap += coupling->weight * (then[option[1]] - then[picks->pick[choice[1]]] -
                                       now[option[1]] + now[picks->pick[choice[1]]]);
    }
    return overlap;
}

Score picks_load(void *search) {
    Picks *const picks = search;
    const Allocation *const allocation = picks->allocation;
    memset(picks->sum, 0, allocation->row_count * sizeof *picks->sum);
    memset(picks->demands, 0, allocation->gates * sizeof *picks->demands);
    memset(picks->costs.of_option, 0, allocation->options * sizeof(int64_t));
    memset(picks->conflicts.of_option, 0, allocation->options * sizeof(int64_t));
    picks->price = picks->costs.total = picks->conflicts.total = picks->broken = 0;
    picks->overload = 0;
    for (const AllocationRow *row = allocation->rows;
         row < allocation->rows + allocation->row_count; row++) {
        picks->overload += row->unit * (double)miss_of(row, 0);
        picks->broken += miss_of(row, 0) > 0;
    }
    for (const uint32_t *choice = picks->movable; choice < picks->movable + picks->movable_count;
         choice++) {
        count_option(picks, picks_option(picks, *choice, picks->pick[*choice]), 1);
        picks_rescore(picks, *choice, NONE, picks->pick[*choice]);
    }
    picks->annealer->work += picks->work + allocation->options + allocation->row_count;
    picks->work = 0;
    return picks_score(picks, 0, 0);
}

void picks_read(void *search, const int64_t *values) {
    const Picks *const picks = search;
    modes_read(&picks->allocation->modes, values, picks->pick);
}

void picks_publish(void *search) {
    const Picks *const picks = search;
    const Allocation *const allocation = picks->allocation;
    const Network *const network = picks->annealer->task->network;
    Referee *const referee = &picks->annealer->referee;
    for (const uint32_t *x = picks->modal; x < picks->modal + picks->modal_count; x++)
        referee_decide(referee, *x, amount_at(allocation->modes.of_variable[*x], picks->pick));
    for (uint32_t g = 0; g < allocation->gates; g++)
        referee_decide(referee, allocation->gate[g].variable,
                       value_for(network, allocation->gate[g], picks->demands[g] > 0));
    picks->annealer->work += 2 * (uint64_t)picks->modal_count + 8 * (uint64_t)allocation->gates;
}

/* Each order of magnitude of the rank is about as likely as another, unless the middle option is as
 * cheap as any. */
uint32_t picks_draw_option(const Picks *picks, uint32_t choice) {
    const uint32_t first = picks_option(picks, choice, 0);
    const uint32_t count = allocation_options(picks->allocation, choice);
    const uint32_t *const ranked = picks->ranked + first;
    const int64_t *const price = picks->allocation->price + first;
    Random *const random = &picks->annealer->random;
    const bool is_flat = price[ranked[0]] == price[ranked[count / 2]];
    return ranked[random_index(random, is_flat ? count : 1 + random_index(random, count))];
}

/* By insertion, as the options are few. */
static void rank_options(Picks *picks, uint32_t choice) {
    uint32_t *const ranked = picks->ranked + picks_option(picks, choice, 0);
    const int64_t *const price = picks->allocation->price + picks_option(picks, choice, 0);
    for (uint32_t option = 0; option < allocation_options(picks->allocation, choice); option++) {
        uint32_t rank = option;
        for (; rank > 0 && price[ranked[rank - 1]] > price[option]; rank--)
            ranked[rank] = ranked[rank - 1];
        ranked[rank] = option;
    }
}

bool picks_init(Picks *picks, Annealer *annealer) {
    const Allocation *const allocation = &annealer->recovered->allocation;
    const uint32_t choices = allocation->modes.choices.count;
    const uint32_t variables = annealer->task->network->variables;
    Pool *const pool = &annealer->pool;
    *picks = (Picks){.annealer = annealer,
                     .allocation = allocation,
                     .costs.couplings = &allocation->costs,
                     .conflicts.couplings = &allocation->conflicts};
    if (!POOL_ARRAY(pool, picks->pick, choices) || !POOL_ARRAY(pool, picks->movable, choices) ||
        !POOL_ARRAY(pool, picks->modal, variables) ||
        !POOL_ARRAY(pool, picks->ranked, allocation->options) ||
        !POOL_ARRAY(pool, picks->sum, allocation->row_count) ||
        !POOL_ARRAY(pool, picks->demands, allocation->gates) ||
        !POOL_ARRAY(pool, picks->costs.of_option, allocation->options) ||
        !POOL_ARRAY(pool, picks->conflicts.of_option, allocation->options))
        return false;
    for (uint32_t c = 0; c < choices; c++) {
        if (allocation->is_gate[c])
            continue;
        rank_options(picks, c);
        picks->pick[c] = picks->ranked[allocation->first_option[c]];
        picks->movable[picks->movable_count++] = c;
    }
    for (uint32_t x = 0; x < variables; x++) {
        const uint32_t choice = allocation->modes.of_variable[x].choice;
        annealer->is_decided[x] = choice != NONE && !allocation->is_gate[choice];
        if (annealer->is_decided[x])
            picks->modal[picks->modal_count++] = x;
    }
    for (uint32_t g = 0; g < allocation->gates; g++)
        annealer->is_decided[allocation->gate[g].variable] = true;
    annealer->state = picks->pick;
    annealer->state_size = choices;
    return true;
}
