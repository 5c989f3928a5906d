#include "landscape/landscape.h"

#include "landscape/layout.h"
#include "landscape/violation.h"

static void make_due(Landscape *landscape, uint32_t x) {
    const uint32_t rank = landscape->dependencies.rank[x];
    landscape->due_count += !bit_test(landscape->due, rank);
    landscape->least_due = MIN(landscape->least_due, rank);
    bit_set(landscape->due, rank);
    bit_set(landscape->due_words, rank / WORD_BITS);
}

static uint32_t take_due(Landscape *landscape) {
    const uint32_t w =
        bits_next(landscape->due_words, words_for(words_for(landscape->network->variables)),
                  landscape->least_due / WORD_BITS);
    landscape->least_due = w * WORD_BITS + word_first(landscape->due[w]);
    landscape->due_count--;
    if ((landscape->due[w] &= landscape->due[w] - 1) == 0)
        bit_clear(landscape->due_words, w);
    return landscape->dependencies.order[landscape->least_due];
}

/* A constraint stays touched until its move is kept or undone, but its follower comes after all
 * that can touch it, so it needs to be told only once. */
static inline ConstraintState *touch(Landscape *landscape, uint32_t c, uint32_t by) {
    ConstraintState *const state = &landscape->state[c];
    if (state->touched)
        return state;
    state->touched = true;
    landscape->readings[landscape->reading_count++] = (Reading){state->sum, state->violation, c};
    if (state->kind != STATE_DEMAND && state->follower != NONE && state->follower != by)
        make_due(landscape, state->follower);
    return state;
}

/* Returns the change in the number of repeats. */
static int64_t recount(uint32_t *left, uint32_t *joined) {
    const int64_t fall = left && --*left > 0;
    return (joined && (*joined)++ > 0) - fall;
}

static void move_value(Landscape *landscape, const Occurrence *occurrence, int64_t old,
                       int64_t now) {
    const uint32_t c = occurrence->constraint;
    Recount move = {0};
    if (landscape->state[c].kind == PRIMITIVE_ALL_DIFFERENT) {
        move.left = count_of_value(landscape, c, occurrence->factor * old + occurrence->number);
        move.joined = count_of_value(landscape, c, occurrence->factor * now + occurrence->number);
    } else {
        uint64_t *const hash = &landscape->extra[c]->hash[occurrence->number];
        move = (Recount){count_of_row(landscape->extra[c], *hash), NULL, hash, *hash};
        *hash += (uint64_t)occurrence->factor * (uint64_t)(now - old);
        move.joined = count_of_row(landscape->extra[c], *hash);
    }
    landscape->failed |= !VEC_PUSH(landscape->recounts, move);
    landscape->state[c].sum += recount(move.left, move.joined);
}

static inline void pass_on_demand(Landscape *landscape, uint32_t c) {
    ConstraintState *const state = &landscape->state[c];
    const int64_t change =
        makes_demand(&landscape->network->primitives.items[c], state->sum) - state->violation;
    state->violation += change;
    if (change != 0)
        touch(landscape, state->follower, NONE)->sum += change * demand_unit(state->wants_high);
}

static inline int64_t change_in(const Landscape *landscape, const Occurrence *occurrence,
                                Setting old, Setting now) {
    if (occurrence->bearing == BEARS_BY_VALUE)
        return now.value - old.value;
    if (occurrence->bearing == BEARS_BY_INDEX)
        return (int64_t)now.index - old.index;
    if (occurrence->bearing == BEARS_IF_PICKED)
        return landscape->index[key_high((uint64_t)occurrence->number)] ==
               key_low((uint64_t)occurrence->number);
    const Fact fact = {now.variable, occurrence->test, occurrence->number};
    return fact_allows(fact, now.value) - fact_allows(fact, old.value);
}

static void visit_occurrences(Landscape *landscape, uint32_t key, Setting old, Setting now) {
    const Occurrence *const end = landscape->occurrence + landscape->first[key + 1];
    landscape->work += 4 * (uint64_t)(landscape->first[key + 1] - landscape->first[key]);
    for (const Occurrence *occurrence = landscape->occurrence + landscape->first[key];
         occurrence < end; occurrence++) {
        const int64_t change = change_in(landscape, occurrence, old, now);
        if (change == 0)
            continue;
        ConstraintState *const state = touch(landscape, occurrence->constraint, now.variable);
        if (counts_repeats(state))
            move_value(landscape, occurrence, old.value, now.value);
        else
            add_to_sum(state, occurrence->factor * change);
        if (state->kind == STATE_DEMAND)
            pass_on_demand(landscape, occurrence->constraint);
    }
}

static void apply_setting(Landscape *landscape, Setting now) {
    const uint32_t x = now.variable;
    const Setting old = setting_now(landscape, x);
    if (now.value == old.value)
        return;
    landscape->failed |= !VEC_PUSH(landscape->settings, old);
    landscape->value[x] = now.value;
    landscape->index[x] = now.index;
    landscape->work += 20;
    visit_occurrences(landscape, x, old, now);
    if (landscape->first_key[x] == NONE)
        return;
    visit_occurrences(landscape, landscape->first_key[x] + old.index, old, now);
    visit_occurrences(landscape, landscape->first_key[x] + now.index, old, now);
}

void landscape_set(Landscape *landscape, uint32_t x, int64_t value) {
    if (value != landscape->value[x])
        apply_setting(landscape, setting_at(landscape->network, x, value));
}

double landscape_settle(Landscape *landscape) {
    while (landscape->due_count > 0) {
        const uint32_t x = take_due(landscape);
        landscape->work += 12;
        apply_setting(landscape, wanted_setting(landscape, x));
    }
    landscape->least_due = NONE;
    double rise = 0;
    for (uint32_t i = 0; i < landscape->reading_count; i++) {
        const Reading *const before = &landscape->readings[i];
        ConstraintState *const state = &landscape->state[before->constraint];
        if (state->kind == STATE_DEMAND)
            continue;
        state->violation = constraint_violation(landscape, before->constraint);
        rise += (double)state->weight * (double)(state->violation - before->violation);
    }
    landscape->work += 8 * (uint64_t)landscape->reading_count;
    return rise;
}

static void end_move(Landscape *landscape) {
    landscape->reading_count = 0;
    landscape->settings.count = landscape->recounts.count = 0;
}

void landscape_keep(Landscape *landscape) {
    for (uint32_t i = 0; i < landscape->reading_count; i++) {
        const uint32_t c = landscape->readings[i].constraint;
        const bool was_violated = landscape->readings[i].violation > 0;
        ConstraintState *const state = &landscape->state[c];
        state->touched = false;
        if (state->kind == STATE_DEMAND || was_violated == (state->violation > 0))
            continue;
        if (was_violated) {
            const uint32_t last = landscape->violated[--landscape->violated_count];
            landscape->place[last] = landscape->place[c];
            landscape->violated[landscape->place[c]] = last;
        } else {
            landscape->place[c] = landscape->violated_count;
            landscape->violated[landscape->violated_count++] = c;
        }
    }
    end_move(landscape);
}

void landscape_undo(Landscape *landscape) {
    for (uint32_t i = 0; i < landscape->reading_count; i++) {
        ConstraintState *const state = &landscape->state[landscape->readings[i].constraint];
        state->sum = landscape->readings[i].sum;
        state->violation = landscape->readings[i].violation;
        state->touched = false;
    }
    for (size_t i = landscape->settings.count; i-- > 0;) {
        const Setting old = landscape->settings.items[i];
        landscape->value[old.variable] = old.value;
        landscape->index[old.variable] = old.index;
    }
    for (size_t i = landscape->recounts.count; i-- > 0;) {
        const Recount move = landscape->recounts.items[i];
        (void)recount(move.joined, move.left);
        if (move.hash)
            *move.hash = move.old;
    }
    end_move(landscape);
}

void landscape_load(Landscape *landscape, const Index *assignment) {
    for (uint32_t x = 0; x < landscape->network->variables; x++)
        landscape_set(landscape, x, domain_value(landscape->network->domain[x], assignment[x]));
    landscape->work += 3 * (uint64_t)landscape->network->variables;
    (void)landscape_settle(landscape);
    landscape_keep(landscape);
}

void landscape_export(Landscape *landscape, Index *assignment) {
    const Network *const network = landscape->network;
    for (uint32_t x = 0; x < network->variables; x++)
        assignment[x] = network_is_bounded(network, x)
                            ? domain_rank(network->domain[x], landscape->value[x])
                            : landscape->index[x];
    landscape->work += 2 * (uint64_t)network->variables;
}

static uint32_t longest_circuit(const Network *network) {
    uint32_t longest = 0;
    for (size_t p = 0; p < network->primitives.count; p++)
        if (network->primitives.items[p].kind == PRIMITIVE_CIRCUIT)
            longest = MAX(longest, network->primitives.items[p].view_count);
    return longest;
}

bool landscape_init(Landscape *landscape, const Network *network, const bool *given) {
    *landscape = (Landscape){network, .least_due = NONE};
    Pool *const pool = &landscape->pool;
    const uint32_t words = words_for(network->variables);
    if (!dependencies_build(&landscape->dependencies, pool, network, given) ||
        !lay_out_landscape(landscape) || !POOL_ARRAY(pool, landscape->due, words) ||
        !POOL_ARRAY(pool, landscape->due_words, words_for(words)) ||
        !POOL_ARRAY(pool, landscape->violated, landscape->states) ||
        !POOL_ARRAY(pool, landscape->place, landscape->states) ||
        !POOL_ARRAY(pool, landscape->readings, landscape->states) ||
        !POOL_ARRAY(pool, landscape->successors, longest_circuit(network)))
        return false;
    for (uint32_t c = 0; c < landscape->states; c++)
        (void)touch(landscape, c, NONE);
    (void)landscape_settle(landscape);
    landscape_keep(landscape);
    return !landscape->failed;
}

void landscape_free(Landscape *landscape) {
    hypergraph_free(&landscape->dependencies.scopes);
    VEC_FREE(landscape->settings);
    VEC_FREE(landscape->recounts);
    pool_release(&landscape->pool);
}
