#include "engines/engines.h"

#include "base/random.h"
#include "search/handover.h"
#include "tuning/parameters.h"

/* In a cell of `clashes`, the lowest bit says that the value is assigned. */
enum { ASSIGNED = 1, CLASH = 2 };

/* The live values of all the variables are numbered in one sequence. */
typedef struct Walk {
    Task *task;
    uint32_t *first_value;    /* of each variable */
    uint32_t *index;          /* of each value */
    uint32_t *first_conflict; /* of each value */
    Indices conflicts;        /* the values that each value forbids */
    Indices conflict_edges;   /* the edge of each conflict */
    uint32_t *clashes;        /* for each value: the assigned values that forbid it */
    uint32_t *current;        /* for each variable */
    uint64_t *moved_at;
    uint32_t *violated, *place; /* the violated edges, and each one's place among them */
    uint32_t violated_count, fewest_violated;
    uint64_t moves, work;
    uint64_t next_handover; /* no attempt is made before this many moves */
    uint64_t counts[STAT_COUNT];
    Random random;
    Handover handover;
    Pool pool;
} Walk;

static void place_value(Walk *walk, uint32_t value) {
    uint32_t *const clashes = walk->clashes;
    const uint32_t *const conflicts = walk->conflicts.items;
    const uint32_t end = walk->first_conflict[value + 1];
    clashes[value] |= ASSIGNED;
    for (uint32_t i = walk->first_conflict[value]; i < end; i++)
        if ((clashes[conflicts[i]] += CLASH) & ASSIGNED) {
            walk->place[walk->conflict_edges.items[i]] = walk->violated_count;
            walk->violated[walk->violated_count++] = walk->conflict_edges.items[i];
        }
    walk->work += 60 + end - walk->first_conflict[value];
}

static void lift_value(Walk *walk, uint32_t value) {
    uint32_t *const clashes = walk->clashes;
    const uint32_t *const conflicts = walk->conflicts.items;
    const uint32_t end = walk->first_conflict[value + 1];
    clashes[value] &= ~(uint32_t)ASSIGNED;
    for (uint32_t i = walk->first_conflict[value]; i < end; i++)
        if ((clashes[conflicts[i]] -= CLASH) & ASSIGNED) {
            const uint32_t at = walk->place[walk->conflict_edges.items[i]];
            walk->violated[at] = walk->violated[--walk->violated_count];
            walk->place[walk->violated[at]] = at;
        }
}

/* The best value of x that is not assigned, ties broken at random: its clashes in the high half. */
static uint64_t best_change(Walk *walk, uint32_t x, uint32_t *value) {
    uint32_t noise = (uint32_t)random_next(&walk->random) | 1;
    uint64_t best = UINT64_MAX;
    for (uint32_t v = walk->first_value[x]; v < walk->first_value[x + 1]; v++) {
        noise *= 0x9e3779b1U;
        const uint64_t key = make_key(walk->clashes[v] / CLASH | walk->clashes[v] << 31, noise);
        *value = key < best ? v : *value;
        best = MIN(best, key);
    }
    walk->work += 2 * (uint64_t)(walk->first_value[x + 1] - walk->first_value[x]);
    return best;
}

/* Changes the end that has stood longer, unless that makes things worse and the other end, which
 * must not be the one just changed, does better. */
static void repair(Walk *walk, uint32_t edge) {
    const Network *const network = walk->task->network;
    const uint32_t *const ends = network->source.items + 2 * (size_t)edge;
    const bool second_is_older = walk->moved_at[ends[1]] < walk->moved_at[ends[0]];
    const uint32_t other = ends[!second_is_older];
    uint32_t x = ends[second_is_older];
    uint32_t value = 0;
    const uint64_t own =
        best_change(walk, x, &value) - make_key(walk->clashes[walk->current[x]] / CLASH, 0);
    if ((int64_t)own >> 32 > 0 && walk->moved_at[other] != walk->moves) {
        uint32_t alternative = 0;
        if ((int64_t)(best_change(walk, other, &alternative) -
                      make_key(walk->clashes[walk->current[other]] / CLASH, 0)) < (int64_t)own) {
            x = other;
            value = alternative;
        }
    }
    lift_value(walk, walk->current[x]);
    place_value(walk, value);
    walk->current[x] = value;
    walk->moved_at[x] = ++walk->moves;
}

/* Once the last few violated edges all reach into the forest, TreeTracker-2 may mend them
 * at once. */
static bool try_handover(Walk *walk, Index *assignment) {
    const Network *const network = walk->task->network;
    const bool *const in_cutset = walk->task->structure->in_cutset;
    if (walk->violated_count > parameters.walk_handover_violations ||
        (walk->violated_count > 0 && walk->moves < walk->next_handover))
        return false;
    for (uint32_t i = 0; i < walk->violated_count; i++)
        if (in_cutset[arc_source(network, 2 * walk->violated[i])] &&
            in_cutset[arc_target(network, 2 * walk->violated[i])])
            return false;
    for (uint32_t x = 0; x < network->variables; x++)
        assignment[x] = walk->index[walk->current[x]];
    walk->counts[STAT_HANDOVERS]++;
    walk->next_handover = walk->moves + walk->handover.work / 16;
    return handover_complete(&walk->handover, assignment);
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Walk *const walk = state;
    bool solved = false;
    for (walk->work = 0; !(solved = try_handover(walk, assignment)) && walk->work < *work;) {
        repair(walk, walk->violated[random_index(&walk->random, walk->violated_count)]);
        walk->fewest_violated = MIN(walk->fewest_violated, walk->violated_count);
        walk->counts[STAT_DECISIONS]++;
    }
    *work = walk->work;
    tally_absorb(walk->task->settings->tally, walk->counts);
    return solved ? OUTCOME_SATISFIABLE : OUTCOME_UNKNOWN;
}

static bool list_conflicts(Walk *walk, uint32_t x, uint32_t a, Word *scratch) {
    const Network *const network = walk->task->network;
    FOR_EACH_LINK (link, &walk->task->structure->graph, x) {
        const Word *const row = arc_row(network, link->arc, a, scratch);
        const Word *const live = network_live(network, link->to);
        uint32_t before = walk->first_value[link->to];
        for (uint32_t w = 0; w < network_words(network, link->to); before += word_count(live[w++]))
            for (Word rest = live[w] & ~row[w]; rest; rest &= rest - 1)
                if (!VEC_PUSH(walk->conflicts,
                              before + word_count(live[w] & ((rest & -rest) - 1))) ||
                    !VEC_PUSH(walk->conflict_edges, link->arc / 2))
                    return false;
    }
    return walk->conflicts.count < 4 * (size_t)parameters.optional_cells;
}

static bool prepare(Walk *walk) {
    const Network *const network = walk->task->network;
    const uint32_t n = network->variables;
    const size_t values = bits_count(network->live, network_total_words(network));
    Word *const scratch = pool_alloc(&walk->pool, network->widest, sizeof *scratch);
    POOL_ARRAY(&walk->pool, walk->first_value, (size_t)n + 1);
    POOL_ARRAY(&walk->pool, walk->index, values);
    POOL_ARRAY(&walk->pool, walk->first_conflict, values + 1);
    POOL_ARRAY(&walk->pool, walk->clashes, values);
    POOL_ARRAY(&walk->pool, walk->current, n);
    POOL_ARRAY(&walk->pool, walk->moved_at, n);
    POOL_ARRAY(&walk->pool, walk->violated, network_edges(network));
    POOL_ARRAY(&walk->pool, walk->place, network_edges(network));
    if (walk->pool.failed || !handover_init(&walk->handover, &walk->pool, walk->task))
        return false;
    for (uint32_t x = 0; x < n; x++)
        walk->first_value[x + 1] = walk->first_value[x] + network_live_count(network, x);
    for (uint32_t x = 0, value = 0; x < n; x++)
        FOR_EACH_LIVE (a, network, x) {
            if (!list_conflicts(walk, x, a, scratch))
                return false;
            walk->index[value] = a;
            walk->first_conflict[++value] = (uint32_t)walk->conflicts.count;
        }
    for (uint32_t x = 0; x < n; x++) {
        (void)best_change(walk, x, &walk->current[x]);
        place_value(walk, walk->current[x]);
    }
    walk->moves = 1;
    walk->fewest_violated = walk->violated_count;
    return true;
}

static void release(void *state) {
    Walk *const walk = state;
    VEC_FREE(walk->conflicts);
    VEC_FREE(walk->conflict_edges);
    pool_release(&walk->pool);
}

static bool init(void *state, Task *task, EngineCopy copy) {
    Walk *const walk = state;
    walk->task = task;
    walk->random = random_seeded(copy.seed);
    return prepare(walk);
}

static uint64_t setup_work(const Task *task) {
    const Network *const network = task->network;
    uint64_t conflicts = 0;
    for (uint32_t arc = 0; arc < network->source.count && conflicts <= parameters.optional_cells;
         arc++)
        conflicts += (uint64_t)network_live_count(network, arc_target(network, arc)) *
                     (1 + arc_relation(network, arc)->most_conflicts[arc & 1]);
    return conflicts > parameters.optional_cells || !network_is_binary(network) ? UNSUITED
                                                                                : 4 * conflicts;
}

static Report report(const void *state) {
    const Walk *const walk = state;
    return (Report){.closed = closed_by_luck(walk->fewest_violated)};
}

/* It is the best on large satisfiable random networks, and seldom solves a regular one. */
static Prior prior(const Task *task) {
    return task->irregular ? PRIOR_GOOD : PRIOR_WORST;
}

const Engine walk_engine = {.technique = TECHNIQUE_WALK,
                            .size = sizeof(Walk),
                            .prior = prior,
                            .setup_work = setup_work,
                            .init = init,
                            .run = run,
                            .report = report,
                            .release = release,
                            .is_incomplete = true};
