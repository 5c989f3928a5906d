#include "engines/sequencing/referee.h"

#include "landscape/goals.h"
#include "landscape/restate.h"
#include "landscape/violation.h"
#include "model/total.h"
#include "tuning/parameters.h"

bool referee_init(Referee *referee, const Task *task, const bool *is_decided, Random *random) {
    *referee = (Referee){.task = task, .random = random, .is_decided = is_decided};
    const Network *const network = restate_network(&referee->restated, task->network);
    Landscape *const whole = &referee->whole;
    if (!network || !landscape_init(whole, network, is_decided))
        return false;
    referee->decision =
        pool_copy(&whole->pool, whole->value, network->variables, sizeof *whole->value);
    return referee->decision && POOL_ARRAY(&whole->pool, referee->is_watched, whole->states) &&
           POOL_ARRAY(&whole->pool, referee->matters, network->variables);
}

static void stop_watching(Referee *referee) {
    landscape_free(&referee->watched);
    network_free(&referee->part);
    referee->watched = (Landscape){0};
    referee->part = (Network){0};
    referee->watches = false;
}

void referee_free(Referee *referee) {
    stop_watching(referee);
    VEC_FREE(referee->pending);
    landscape_free(&referee->whole);
    network_free(&referee->restated);
}

static void watch_variable(Referee *referee, uint32_t x) {
    if (!referee->matters[x])
        referee->failed |= !VEC_PUSH(referee->pending, x);
    referee->matters[x] = true;
}

static void watch_constraint(Referee *referee, uint32_t c) {
    referee->is_watched[c] = true;
    FOR_EACH_MEMBER (x, &referee->whole.dependencies.scopes, c)
        watch_variable(referee, x);
}

static void watch_definitions(Referee *referee) {
    const Dependencies *const dependencies = &referee->whole.dependencies;
    const Buckets *const incidence = &dependencies->scopes.incidence;
    while (referee->pending.count > 0) {
        const uint32_t x = referee->pending.items[--referee->pending.count];
        for (uint32_t i = 0; dependencies->definer[x] != NONE && i < bucket_size(incidence, x); i++)
            if (dependencies->follower[bucket_items(incidence, x)[i]] == x)
                watch_constraint(referee, bucket_items(incidence, x)[i]);
    }
}

static bool extract_watched(Referee *referee) {
    const Network *const network = referee->whole.network;
    Network *const part = &referee->part;
    if (!network_borrow(part, network, 0))
        return false;
    part->primitives.count = 0;
    part->objective.total_definition = NONE;
    for (uint32_t p = 0; p < network->primitives.count; p++) {
        if (referee->is_watched[p] && defines_total(network, &network->primitives.items[p]))
            part->objective.total_definition = (uint32_t)part->primitives.count;
        if (referee->is_watched[p])
            part->primitives.items[part->primitives.count++] = network->primitives.items[p];
    }
    for (uint32_t edge = 0; edge < network_edges(network); edge++)
        if (!referee->is_watched[network->primitives.count + edge])
            part->relation.items[edge] = NULL;
    network_drop_edges(part);
    return true;
}

static void rebuild_watched(Referee *referee) {
    const uint32_t variables = referee->whole.network->variables;
    watch_definitions(referee);
    stop_watching(referee);
    referee->whole.work += 100 * (uint64_t)variables + referee->whole.states;
    referee->watches = extract_watched(referee) &&
                       landscape_init(&referee->watched, &referee->part, referee->is_decided);
    referee->failed |= !referee->watches;
    for (uint32_t x = 0; referee->watches && x < variables; x++)
        if (referee->matters[x] && referee->watched.dependencies.definer[x] == NONE)
            landscape_set(&referee->watched, x,
                          referee->is_decided[x] ? referee->decision[x] : referee->whole.value[x]);
}

void referee_watch_cost(Referee *referee) {
    watch_variable(referee, referee->task->costs.total.variable);
    rebuild_watched(referee);
}

void referee_change(Referee *referee, uint32_t x, int64_t value) {
    referee->decision[x] = nearest_live(referee->whole.network, x, value);
    referee->whole.work += 5;
    if (referee->watches && referee->matters[x])
        landscape_set(&referee->watched, x, referee->decision[x]);
}

/* Lets the followers follow. A variable that neither follows nor is decided is then moved, where
 * that helps. */
static void settle(const Referee *referee, Landscape *landscape, uint64_t patience) {
    (void)landscape_settle(landscape);
    landscape_keep(landscape);
    for (uint64_t misses = 0; landscape->violated_count > 0 && misses < patience; misses++) {
        const uint32_t c =
            landscape->violated[random_index(referee->random, landscape->violated_count)];
        const Goal goal = goal_for_constraint(landscape, referee->random, c);
        if (goal.variable == NONE || referee->is_decided[goal.variable])
            continue;
        landscape_set(landscape, goal.variable, goal.value);
        const double rise = landscape_settle(landscape);
        misses = rise < 0 ? 0 : misses;
        if (rise <= 0)
            landscape_keep(landscape);
        else
            landscape_undo(landscape);
    }
}

Ruling referee_rule(Referee *referee) {
    Landscape *const watched = &referee->watched;
    settle(referee, watched, parameters.sequencing_repairs);
    Ruling ruling = {.cost = view_now(watched, referee->task->costs.total)};
    for (uint32_t i = 0; i < watched->violated_count; i++) {
        const ConstraintState *const state = &watched->state[watched->violated[i]];
        ruling.harm += 1 + (double)state->base * (double)state->violation;
    }
    referee->failed |= watched->failed;
    return ruling;
}

bool referee_confirm(Referee *referee, Index *assignment) {
    Landscape *const whole = &referee->whole;
    const Dependencies *const dependencies = &whole->dependencies;
    for (uint32_t i = 0; i < dependencies->free_count; i++) {
        const uint32_t x = dependencies->free[i];
        if (referee->is_decided[x] || (referee->watches && referee->matters[x]))
            landscape_set(whole, x,
                          referee->is_decided[x] ? referee->decision[x]
                                                 : referee->watched.value[x]);
    }
    whole->work += 3 * (uint64_t)dependencies->free_count;
    settle(referee, whole, WORD_BITS * (uint64_t)parameters.sequencing_repairs);
    referee->failed |= whole->failed;
    if (whole->violated_count == 0) {
        landscape_export(whole, assignment);
        return !referee->failed;
    }
    bool is_news = false;
    for (uint32_t i = 0; i < whole->violated_count; i++) {
        const uint32_t c = whole->violated[i];
        const bool is_gate = whole->state[c].kind == STATE_GATE;
        is_news |= !referee->is_watched[c];
        referee->is_watched[c] = true;
        if (is_gate)
            watch_variable(referee, whole->state[c].follower);
        else
            watch_constraint(referee, c);
    }
    if (is_news)
        rebuild_watched(referee);
    return false;
}

void referee_adopt(Referee *referee, const Index *solution) {
    landscape_load(&referee->whole, solution);
    for (uint32_t x = 0; referee->watches && x < referee->whole.network->variables; x++)
        if (referee->matters[x] && !referee->is_decided[x] &&
            referee->watched.dependencies.definer[x] == NONE)
            landscape_set(&referee->watched, x, referee->whole.value[x]);
}

uint64_t referee_take_work(Referee *referee) {
    const uint64_t work = referee->whole.work + referee->watched.work;
    referee->whole.work = referee->watched.work = 0;
    referee->work += work;
    return work;
}
