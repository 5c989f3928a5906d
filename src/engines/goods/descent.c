#include "engines/goods/descent.h"

#include "propagate/residue.h"
#include "search/costs.h"
#include "tree/tt2.h"
#include "tuning/parameters.h"

/* A shifted cost is positive, since a result of 0 means that there is no solution. */
#define COST_SHIFT (MAX_MAGNITUDE + 1)

static const Cluster *cluster_at(const Descent *descent, uint32_t cluster) {
    return &descent->plan->decomposition.cluster[cluster];
}

static const RecordKey *key_of(Descent *descent, uint32_t number) {
    const Cluster *const cluster = cluster_at(descent, number);
    const Store *const store = &descent->propagator.store;
    RecordKey *const key = &descent->key;
    key->word[0] = number;
    key->length = 1;
    for (uint32_t i = 0; i < cluster->separator_size; i++) {
        const Index index = store_index(store, cluster->separator[i]);
        key->word[key->length++] = (uint32_t)index;
        if (!store_is_listed(store, cluster->separator[i]))
            key->word[key->length++] = (uint32_t)(index >> 32);
    }
    return key;
}

static void blame(Descent *descent) {
    const Propagator *const propagator = &descent->propagator;
    descent->counts[STAT_CONFLICTS]++;
    if (propagator->culprit) {
        FOR_EACH_VARIABLE (x, propagator->culprit)
            descent->weight[x]++;
    } else {
        descent->weight[propagator->store.culprit[0]]++;
        descent->weight[propagator->store.culprit[1]]++;
    }
}

static void settle(Descent *descent, bool not_emptied) {
    const bool consistent = not_emptied && propagate(&descent->propagator);
    descent->phase = consistent ? PHASE_ASSIGN : PHASE_RETREAT;
    if (!consistent)
        blame(descent);
}

static void enter(Descent *descent, uint32_t cluster) {
    Store *const store = &descent->propagator.store;
    if (!VEC_RESERVE(descent->frames, descent->frames.count + 1)) {
        store->failed = true;
        return;
    }
    Frame *const frame = &descent->frames.items[descent->frames.count++];
    if (descent->frames.count > descent->initialised_frames) {
        mpz_init(frame->sum);
        product_init(&frame->product);
        descent->initialised_frames++;
    }
    frame->cluster = cluster;
    frame->blocked = NONE;
    frame->choices = descent->choices.count;
    frame->mark = store->trail.count;
    mpz_set_ui(frame->sum, 0);
    descent->phase = PHASE_ASSIGN;
}

/* Takes in the result of the frame's next child. */
static void absorb(Descent *descent, Frame *frame, const mpz_t count) {
    const uint32_t child = bucket_items(&descent->plan->children, frame->cluster)[frame->child++];
    descent->phase = mpz_sgn(count) > 0 ? PHASE_CHILDREN : PHASE_RETREAT;
    descent->propagator.store.work += 2 * mpz_size(count);
    if (descent->phase == PHASE_RETREAT) {
        frame->blocked = child;
        for (uint32_t i = 0; i < cluster_at(descent, child)->separator_size; i++)
            descent->weight[cluster_at(descent, child)->separator[i]]++;
    } else if (descent->aim == AIM_COUNT) {
        product_multiply(&frame->product, count);
    } else if (descent->aim == AIM_OPTIMUM) {
        frame->cost = objective_combine(descent->task->network->objective.kind, frame->cost,
                                        mpz_get_si(count) - COST_SHIFT);
    }
}

static void leave(Descent *descent, const Frame *frame) {
    propagator_undo(&descent->propagator, frame->mark);
    descent->choices.count = frame->choices;
    if (--descent->frames.count == 0)
        return;
    records_add(&descent->records, key_of(descent, frame->cluster), frame->sum);
    descent->propagator.store.work += 100;
    absorb(descent, &VEC_LAST(descent->frames), frame->sum);
}

/* Whether every value of a variable goes with every assignment of the others. */
static bool is_free(Descent *descent, uint32_t x) {
    Store *const store = &descent->propagator.store;
    const Structure *const structure = descent->task->structure;
    if (!store->bound || descent->plan->separating[x])
        return false;
    FOR_EACH_LINK (link, &structure->graph, x)
        if (store->size[link->to] > 1)
            return false;
    for (uint32_t i = 0; i < bucket_size(&structure->mentions, x); i++) {
        const Primitive *const primitive =
            &store->network->primitives.items[bucket_items(&structure->mentions, x)[i]];
        store->work += 4 * (uint64_t)primitive_places(primitive);
        if (!primitive_is_entailed(store, primitive))
            return false;
    }
    return true;
}

/* The cluster's open variable with the least domain size over weight, or NONE. */
static uint32_t best_open(Descent *descent, uint32_t cluster) {
    Store *const store = &descent->propagator.store;
    const uint32_t *const variables = bucket_items(&descent->plan->variables, cluster);
    const uint32_t count = bucket_size(&descent->plan->variables, cluster);
    uint32_t best = NONE;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t x = variables[i];
        if (store->size[x] > 1 && descent->passed[x] != descent->picks &&
            (best == NONE ||
             store->size[x] * descent->weight[best] < store->size[best] * descent->weight[x]))
            best = x;
    }
    store->work += 30 + 2 * (uint64_t)count;
    return best;
}

/* A few free variables are passed over: counting multiplies by their sizes instead. */
static uint32_t pick(Descent *descent, uint32_t cluster) {
    descent->picks++;
    uint32_t x = best_open(descent, cluster);
    for (uint32_t skipped = 0; descent->aim == AIM_COUNT && x != NONE &&
                               skipped < parameters.free_variables && is_free(descent, x);
         skipped++) {
        descent->passed[x] = descent->picks;
        x = best_open(descent, cluster);
    }
    return x;
}

/* The terms of a cluster's own variables, which are all fixed, combined. */
static int64_t cost_of(const Descent *descent, uint32_t cluster) {
    const Objective *const objective = &descent->task->network->objective;
    int64_t total = objective_neutral(objective->kind);
    for (uint32_t i = 0; i < bucket_size(&descent->plan->variables, cluster); i++) {
        const uint32_t x = bucket_items(&descent->plan->variables, cluster)[i];
        for (uint32_t k = 0; k < bucket_size(&descent->terms_of, x); k++)
            total = objective_combine(
                objective->kind, total,
                term_cost(objective, bucket_items(&descent->terms_of, x)[k],
                          view_fixed_value(&descent->propagator.store, view_of(x))));
    }
    return total;
}

static void assign(Descent *descent, Frame *frame) {
    Store *const store = &descent->propagator.store;
    const uint32_t x = pick(descent, frame->cluster);
    if (x == NONE) {
        frame->child = 0;
        if (descent->aim == AIM_COUNT)
            product_reset(&frame->product, 1);
        if (descent->aim == AIM_OPTIMUM)
            frame->cost = cost_of(descent, frame->cluster);
        descent->phase = PHASE_CHILDREN;
        return;
    }
    const Choice choice = choice_towards(store, x, NO_PREFERENCE);
    descent->counts[STAT_DECISIONS]++;
    store->failed |= !VEC_PUSH(descent->choices, choice);
    settle(descent, choice_take(store, choice));
}

static void count_assignment(Descent *descent, Frame *frame) {
    Store *const store = &descent->propagator.store;
    const Plan *const plan = descent->plan;
    for (uint32_t i = 0; i < bucket_size(&plan->variables, frame->cluster); i++) {
        const uint32_t x = bucket_items(&plan->variables, frame->cluster)[i];
        if (store->size[x] > 1 || store->network->domain[x]->stand_in != NONE)
            mpz_mul_ui(frame->product.small, frame->product.small, store_weight(store, x));
    }
    for (uint32_t i = 0; i < bucket_size(&plan->trees, frame->cluster); i++) {
        const uint32_t root = bucket_items(&plan->trees, frame->cluster)[i];
        store->failed |=
            !tree_count(&descent->counter, &descent->tree, store->words, root, descent->tree_count);
        product_multiply(&frame->product, descent->tree_count);
        store->work +=
            (uint64_t)(descent->tree.node[root].end - root) * (100 + mpz_size(descent->tree_count));
    }
    if (!store->failed)
        mpz_add(frame->sum, frame->sum, product_value(&frame->product));
    descent->phase = PHASE_RETREAT;
}

static void keep_solution(Descent *descent, const Frame *frame) {
    Store *const store = &descent->propagator.store;
    const Plan *const plan = descent->plan;
    for (uint32_t i = 0; i < bucket_size(&plan->trees, frame->cluster); i++) {
        const uint32_t root = bucket_items(&plan->trees, frame->cluster)[i];
        descent->counts[STAT_HANDOVERS]++;
        /* The domains are arc consistent, so a tree cannot fail. */
        (void)tt2_solve_range(&descent->tree, store->words, root, descent->tree.node[root].end);
        tree_export(&descent->tree, root, descent->tree.node[root].end, descent->solution);
    }
    for (uint32_t i = 0; i < bucket_size(&plan->variables, frame->cluster); i++) {
        const uint32_t x = bucket_items(&plan->variables, frame->cluster)[i];
        descent->solution[x] = store_index(store, x);
    }
    const RecordKey *const key = key_of(descent, frame->cluster);
    uint32_t **const solved_for = &descent->solved_for[frame->cluster];
    store->failed |= !*solved_for && !POOL_ARRAY(&store->pool, *solved_for, key->length);
    vec_copy(*solved_for, key->word, key->length * sizeof *key->word);
}

static void close_assignment(Descent *descent, Frame *frame) {
    if (descent->aim == AIM_COUNT) {
        count_assignment(descent, frame);
        return;
    }
    const int64_t result = descent->aim == AIM_OPTIMUM ? frame->cost + COST_SHIFT : 1;
    if (mpz_sgn(frame->sum) == 0 || result < mpz_get_si(frame->sum)) {
        keep_solution(descent, frame);
        mpz_set_si(frame->sum, result);
    }
    descent->phase = PHASE_RETREAT;
    if (descent->aim == AIM_SOLUTION)
        leave(descent, frame);
}

static void visit_children(Descent *descent, Frame *frame) {
    if (frame->child == bucket_size(&descent->plan->children, frame->cluster)) {
        close_assignment(descent, frame);
        return;
    }
    const uint32_t child = bucket_items(&descent->plan->children, frame->cluster)[frame->child];
    mpz_t count;
    descent->propagator.store.work += 60;
    if (records_find(&descent->records, key_of(descent, child), count)) {
        descent->counts[STAT_GOODS_USED]++;
        absorb(descent, frame, count);
    } else {
        enter(descent, child);
    }
}

static bool separator_is_assigned(const Descent *descent, uint32_t number) {
    const Cluster *const cluster = cluster_at(descent, number);
    for (uint32_t i = 0; i < cluster->separator_size; i++)
        if (descent->propagator.store.size[cluster->separator[i]] > 1)
            return false;
    return true;
}

/* Like the paper's jump to the parent, this passes the choices that a failed child does not see. */
static void retreat(Descent *descent, Frame *frame) {
    if (descent->choices.count == frame->choices) {
        leave(descent, frame);
        return;
    }
    const Choice choice = descent->choices.items[--descent->choices.count];
    propagator_undo(&descent->propagator, choice.mark);
    if (frame->blocked != NONE && separator_is_assigned(descent, frame->blocked))
        return;
    frame->blocked = NONE;
    settle(descent, choice_refute(&descent->propagator.store, choice));
}

void descent_start(Descent *descent, uint32_t cluster) {
    const bool consistent = propagate(&descent->propagator);
    descent->frames.count = descent->choices.count = 0;
    enter(descent, cluster);
    descent->phase = consistent ? PHASE_ASSIGN : PHASE_RETREAT;
}

Outcome descent_run(Descent *descent, uint64_t limit) {
    const Store *const store = &descent->propagator.store;
    while (!store->failed && descent->frames.count > 0 && store->work < limit) {
        Frame *const frame = &VEC_LAST(descent->frames);
        if (descent->phase == PHASE_ASSIGN)
            assign(descent, frame);
        else if (descent->phase == PHASE_CHILDREN)
            visit_children(descent, frame);
        else
            retreat(descent, frame);
    }
    descent->counts[STAT_CACHE_FLUSHES] = descent->records.flushes;
    descent->records.flushes = 0;
    tally_absorb(descent->task->settings->tally, descent->counts);
    if (store->failed)
        return OUTCOME_NO_MEMORY;
    if (descent->frames.count > 0)
        return OUTCOME_UNKNOWN;
    return mpz_sgn(descent_count(descent)) > 0 ? OUTCOME_SATISFIABLE : OUTCOME_UNSATISFIABLE;
}

/* Parents come first. A cluster whose latest success was for other separator values is known to
 * succeed for these too, and is solved once more. */
Outcome descent_instantiate(Descent *descent, Index *assignment) {
    Store *const store = &descent->propagator.store;
    const Plan *const plan = descent->plan;
    for (uint32_t c = 0; c < plan->decomposition.count; c++) {
        const RecordKey *const key = key_of(descent, c);
        if (!descent->solved_for[c] ||
            memcmp(key->word, descent->solved_for[c], key->length * sizeof *key->word) != 0) {
            descent_start(descent, c);
            (void)descent_run(descent, UINT64_MAX);
        }
        for (uint32_t i = 0; !store->failed && i < bucket_size(&plan->variables, c); i++) {
            const uint32_t x = bucket_items(&plan->variables, c)[i];
            (void)store_fix(store, x, descent->solution[x]);
        }
        /* These values are part of a solution, so only memory can fail. */
        if (store->failed || !propagate(&descent->propagator))
            return OUTCOME_NO_MEMORY;
    }
    memcpy(assignment, descent->solution, store->network->variables * sizeof *assignment);
    return OUTCOME_SATISFIABLE;
}

bool descent_init(Descent *descent, const Task *task, const Plan *plan, Aim aim) {
    const bool counting = aim == AIM_COUNT;
    const Network *const network = task->network;
    const Settings *const settings = task->settings;
    *descent =
        (Descent){.task = task,
                  .plan = plan,
                  .aim = aim,
                  .records.budget = settings->cache_bytes / (counting ? settings->threads : 1)};
    mpz_init(descent->tree_count);
    Pool *const pool = &descent->propagator.store.pool;
    if (!propagator_init(&descent->propagator, network, &task->arcs, &task->graphs, true) ||
        !tree_init(&descent->tree, pool, network, &plan->forest) ||
        !POOL_ARRAY(pool, descent->weight, network->variables) ||
        !POOL_ARRAY(pool, descent->passed, network->variables))
        return false;
    if (aim == AIM_OPTIMUM &&
        !objective_by_variable(&descent->terms_of, pool, &network->objective, network->variables))
        return false;
    for (uint32_t x = 0; x < network->variables; x++)
        descent->weight[x] = structure_degree(task->structure, x);
    return counting || (POOL_ARRAY(pool, descent->solution, network->variables) &&
                        POOL_ARRAY(pool, descent->solved_for, plan->decomposition.count));
}

void descent_free(Descent *descent) {
    for (size_t i = 0; i < descent->initialised_frames; i++) {
        mpz_clear(descent->frames.items[i].sum);
        product_clear(&descent->frames.items[i].product);
    }
    mpz_clear(descent->tree_count);
    VEC_FREE(descent->frames);
    VEC_FREE(descent->choices);
    tree_counter_free(&descent->counter);
    records_free(&descent->records);
    propagator_free(&descent->propagator);
}
