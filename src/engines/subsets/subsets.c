#include "engines/engines.h"
#include "engines/subsets/rules.h"
#include "engines/subsets/stage.h"
#include "recover/recover.h"
#include "tuning/parameters.h"

typedef struct Subsets {
    Task *task;
    PathRules rules;
    Stage stage, next;
    uint32_t length;   /* the nodes of each path in the stage */
    uint32_t expanded; /* how many of its states have been */
    /* These are excesses: of the cheapest cycle so far, and of the cheapest path in the next stage.
     */
    int64_t best, least;
    double paths, expected; /* in the stages that are done, and in all */
    bool is_done, is_refuted;
    Word *state;
    int64_t *amounts;
    Pool pool;
} Subsets;

static int64_t floor_of(const Subsets *subsets) {
    return subsets->rules.floor + subsets->task->costs.constant;
}

/* The nodes that are left out pay for their loops. */
static void close_path(Subsets *subsets, const Word *visited, uint32_t last,
                       const int64_t *amounts) {
    const PathRules *const rules = &subsets->rules;
    if (!path_extend(rules, amounts, last, rules->home, subsets->amounts))
        return;
    int64_t excess = subsets->amounts[0];
    for (uint32_t node = 0; node < rules->routing->nodes; node++)
        excess +=
            bit_test(visited, node) ? 0 : rules->excess[arc_between(rules->routing, node, node)];
    subsets->best = MIN(subsets->best, excess);
}

static void extend_path(Subsets *subsets, const Word *visited, uint32_t last,
                        const int64_t *amounts) {
    const PathRules *const rules = &subsets->rules;
    Word *const state = subsets->state;
    bits_copy(state, visited, rules->words);
    for (uint32_t head = 0; head < rules->routing->nodes; head++) {
        if (bit_test(visited, head) ||
            !bits_within(rules->before + (size_t)head * rules->words, visited, rules->words) ||
            !path_extend(rules, amounts, last, head, subsets->amounts) ||
            subsets->amounts[0] >= subsets->best)
            continue;
        bit_set(state, head);
        state[rules->words] = head;
        if (rules->routing->is_anchor[head] || !path_is_stranded(rules, state, subsets->amounts)) {
            subsets->pool.failed |=
                !stage_offer(&subsets->next, state, rules->words + 1, subsets->amounts);
            subsets->least = MIN(subsets->least, subsets->amounts[0]);
        }
        bit_clear(state, head);
    }
    subsets->next.work += 20 + 5 * (uint64_t)rules->routing->nodes;
}

static void expand_state(Subsets *subsets, uint32_t number) {
    const Stage *const stage = &subsets->stage;
    const Word *const visited = stage->states.entries.items[number].key;
    const uint32_t last = (uint32_t)visited[subsets->rules.words];
    for (uint32_t path = stage->latest.items[number]; path != NONE;
         path = stage->earlier.items[path]) {
        if (bits_within(subsets->rules.mandatory, visited, subsets->rules.words) &&
            subsets->length > 1)
            close_path(subsets, visited, last, path_amounts(stage, path));
        extend_path(subsets, visited, last, path_amounts(stage, path));
    }
}

/* The stages are taken to go on as the binomial coefficients do. */
static double expected_paths(const Subsets *subsets, double paths, double growth) {
    const double nodes = subsets->rules.routing->nodes;
    double total = 0;
    for (uint32_t length = subsets->length; length < nodes && total < LARGEST_COUNT; length++) {
        total += paths;
        growth *= (nodes - length - 1) / (nodes - length) * length / (length + 1);
        paths *= growth;
    }
    return total + paths;
}

static void end_stage(Subsets *subsets) {
    Task *const task = subsets->task;
    const double before = (double)subsets->stage.earlier.count;
    const int64_t excess = MIN(subsets->best, subsets->least);
    stage_free(&subsets->stage);
    subsets->stage = subsets->next;
    subsets->next = (Stage){.width = subsets->stage.width, .work = subsets->stage.work};
    subsets->length++;
    subsets->expanded = 0;
    subsets->least = INT64_MAX;
    const double paths = (double)subsets->stage.earlier.count;
    subsets->paths += before;
    subsets->expected = subsets->paths + expected_paths(subsets, paths, paths / before);
    subsets->is_refuted = excess == INT64_MAX;
    subsets->is_done =
        paths == 0 || (paths > parameters.subset_trial_paths &&
                       subsets->expected > parameters.subset_hope * parameters.subset_paths);
    if (task->costs.kind != OBJECTIVE_NONE && !subsets->is_refuted)
        task_raise_bound(task, floor_of(subsets) + excess);
}

static Outcome
run(void *state, uint64_t *work,
    Index *assignment) { // NOLINT(readability-non-const-parameter): it is the engines' interface
    Subsets *const subsets = state;
    const int64_t cost = incumbent_cost(&subsets->task->incumbent);
    (void)assignment;
    if (cost < COST_INFINITE)
        subsets->best = MIN(subsets->best, cost - floor_of(subsets));
    subsets->next.work = subsets->rules.work;
    subsets->rules.work = 0;
    while (!subsets->is_done && !subsets->pool.failed && subsets->next.work < *work) {
        if (subsets->expanded == subsets->stage.latest.count)
            end_stage(subsets);
        else
            expand_state(subsets, subsets->expanded++);
        subsets->is_done |= subsets->next.earlier.count > parameters.subset_paths;
    }
    *work = subsets->next.work;
    if (subsets->pool.failed)
        return OUTCOME_NO_MEMORY;
    return subsets->is_refuted ? OUTCOME_UNSATISFIABLE : OUTCOME_UNKNOWN;
}

static bool suits(const Task *task, const Routing *routing) {
    if (!routing->is_proved || routing->nodes > parameters.subset_nodes || !routing->prices_all)
        return false;
    for (size_t arc = 0; arc < (size_t)routing->nodes * routing->nodes; arc++)
        if (routing->cost[arc] != NO_ARC && magnitude_of(routing->cost[arc]) > LARGEST_LAG)
            return false;
    return task->costs.kind != OBJECTIVE_MAXIMUM;
}

static bool init(void *state, Task *task, EngineCopy copy) {
    Subsets *const subsets = state;
    const Recovered *const recovered = task_recovered(task);
    PathRules *const rules = &subsets->rules;
    (void)copy;
    *subsets =
        (Subsets){.task = task, .length = 1, .best = INT64_MAX, .least = INT64_MAX, .expected = 1};
    subsets->is_done = !recovered || !suits(task, &recovered->routing);
    if (subsets->is_done)
        return recovered != NULL;
    if (!path_rules_init(rules, &subsets->pool, &recovered->routing) ||
        !POOL_ARRAY(&subsets->pool, subsets->state, rules->words + 1) ||
        !POOL_ARRAY(&subsets->pool, subsets->amounts, rules->quantity_count + 1))
        return false;
    subsets->stage.width = subsets->next.width = rules->quantity_count + 1;
    bit_set(subsets->state, rules->home);
    subsets->state[rules->words] = rules->home;
    for (uint32_t q = 0; q < rules->quantity_count; q++)
        subsets->amounts[1 + q] = -MAX_MAGNITUDE;
    return stage_offer(&subsets->stage, subsets->state, rules->words + 1, subsets->amounts);
}

static Report report(const void *state) {
    const Subsets *const subsets = state;
    return (Report){.retired = subsets->is_done, .closed = subsets->paths / subsets->expected};
}

static void release(void *state) {
    Subsets *const subsets = state;
    stage_free(&subsets->stage);
    stage_free(&subsets->next);
    pool_release(&subsets->pool);
}

static uint64_t setup_work(const Task *task) {
    enum { PER_PLACE = 100 };
    const bool may_have_routes =
        task_has(task, PRIMITIVE_CIRCUIT) || (task->is_linear && task->costs.kind == OBJECTIVE_SUM);
    return may_have_routes ? PER_PLACE * (task->size + task->values) : UNSUITED;
}

const Engine subsets_engine = {.technique = TECHNIQUE_SUBSETS,
                               .size = sizeof(Subsets),
                               .setup_work = setup_work,
                               .init = init,
                               .run = run,
                               .report = report,
                               .release = release,
                               .is_incomplete = true,
                               .runs_once = true};
