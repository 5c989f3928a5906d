#include "diagnose/core.h"

#include "diagnose/rotation.h"
#include "model/relation_maker.h"
#include "solve/decide.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

/* Rotation may take about as long as the trial that it follows. */
enum { WORK_PER_EVALUATION = 200 };

typedef struct Shrinker {
    const Catalogue *catalogue;
    Settings settings;
    CoreListener listener;
    Error *error;
    Standing *standing;
    Indices members;  /* the units that are not dropped */
    Indices selected; /* the members that the trial at hand keeps */
    int64_t *values;  /* of each cell, from the last trial that had a solution */
    Rotation rotation;
    uint64_t most_work;
    bool lacked_work; /* Some trial of this round ran out of work. */
    Tally tally;
    Pool pool;
} Shrinker;

static Outcome solve_loaded(Shrinker *shrinker, const Instance *instance, uint64_t *work) {
    Network network = instance->network;
    network.objective.kind = OBJECTIVE_NONE;
    Pool pool = {0};
    Structure structure;
    Index *const assignment = pool_alloc(&pool, (size_t)network.variables + 1, sizeof *assignment);
    int64_t *const values = pool_alloc(&pool, network.variables, sizeof *values);
    const Outcome outcome =
        !pool.failed && structure_find(&structure, &pool, &network, false)
            ? decide_within_work(&network, &structure, &shrinker->settings, work, assignment)
            : OUTCOME_NO_MEMORY;
    if (outcome == OUTCOME_SATISFIABLE) {
        for (uint32_t x = 0; x < network.variables; x++)
            values[x] = domain_value(network.domain[x], assignment[x]);
        instance_cell_values(instance, values, shrinker->values);
    }
    shrinker->lacked_work |= outcome == OUTCOME_UNKNOWN;
    pool_release(&pool);
    return outcome;
}

/* A selection can be past a limit, if it lacks the constraints that bound some variable. */
static Outcome solve_selected(Shrinker *shrinker, uint64_t *work) {
    Instance instance;
    Error error = {0};
    Outcome outcome = OUTCOME_UNKNOWN;
    const LoadOptions options = {.tabulation = TABULATE_CHEAPLY, .needed = KEEPS_ONE_SOLUTION};
    if (catalogue_load(shrinker->catalogue, &shrinker->selected, &instance, options, &error))
        outcome = solve_loaded(shrinker, &instance, work);
    else if (error.kind == ERROR_MEMORY)
        outcome = OUTCOME_NO_MEMORY;
    instance_free(&instance);
    return outcome;
}

static bool is_in_run(const Shrinker *shrinker, uint32_t unit, Range run) {
    return shrinker->standing[unit] == STANDING_OPEN && unit >= run.low && unit <= run.high;
}

static void drop_run(Shrinker *shrinker, Range run) {
    for (size_t i = 0; i < shrinker->members.count; i++)
        if (is_in_run(shrinker, shrinker->members.items[i], run))
            shrinker->standing[shrinker->members.items[i]] = STANDING_DROPPED;
    const Indices before = shrinker->members;
    shrinker->members = shrinker->selected;
    shrinker->selected = before;
    shrinker->listener.take(shrinker->listener.context, &shrinker->members, false);
}

/* The solution must violate some of the run, and nothing else. */
static bool learn_from_solution(Shrinker *shrinker, Range run, uint64_t work) {
    uint32_t violations = 0;
    uint32_t violated = NONE;
    for (size_t i = 0; i < shrinker->members.count; i++) {
        const uint32_t unit = shrinker->members.items[i];
        if (catalogue_holds(shrinker->catalogue, unit, shrinker->values,
                            &shrinker->rotation.verifier))
            continue;
        if (!is_in_run(shrinker, unit, run))
            return FAIL(shrinker->error, "internal error: a solution failed its check");
        violations++;
        violated = unit;
    }
    if (violations == 1)
        shrinker->standing[violated] = STANDING_NEEDED;
    if (violations == 1 && pass_is_on(PASS_ROTATION))
        rotation_walk(&shrinker->rotation, shrinker->values, violated, shrinker->standing,
                      parameters.rotation_evaluations + work / WORK_PER_EVALUATION);
    return violations > 0 || FAIL(shrinker->error, "internal error: a refuted core has a solution");
}

/* Tries to do without the open units of a run. */
static bool try_without(Shrinker *shrinker, Range run) {
    shrinker->selected.count = 0;
    for (size_t i = 0; i < shrinker->members.count; i++)
        if (!is_in_run(shrinker, shrinker->members.items[i], run))
            shrinker->selected.items[shrinker->selected.count++] = shrinker->members.items[i];
    uint64_t work = shrinker->most_work;
    const Outcome outcome = solve_selected(shrinker, &work);
    if (outcome == OUTCOME_UNSATISFIABLE)
        drop_run(shrinker, run);
    if (outcome == OUTCOME_SATISFIABLE)
        return learn_from_solution(shrinker, run, work);
    return outcome != OUTCOME_NO_MEMORY || fail_memory(shrinker->error);
}

static size_t count_open(const Shrinker *shrinker) {
    size_t open = 0;
    for (size_t i = 0; i < shrinker->members.count; i++)
        open += shrinker->standing[shrinker->members.items[i]] == STANDING_OPEN;
    return open;
}

/* Goes from the last unit to the first, in runs of so many open ones. */
static bool take_round(Shrinker *shrinker, size_t length) {
    shrinker->lacked_work = false;
    for (int64_t unit = (int64_t)catalogue_size(shrinker->catalogue) - 1; unit >= 0;) {
        const int64_t last = unit;
        size_t open = 0;
        for (; unit >= 0 && open < length; unit--)
            open += shrinker->standing[unit] == STANDING_OPEN;
        if (open > 0 && !try_without(shrinker, (Range){unit + 1, last}))
            return false;
    }
    return true;
}

/* An objective is false where it divides by zero, and so it is a unit too, but seldom needed. */
static bool try_without_objective(Shrinker *shrinker) {
    const uint32_t last = catalogue_size(shrinker->catalogue) - 1;
    return last == NONE || !shrinker->catalogue->transcript.units.items[last].is_objective ||
           try_without(shrinker, (Range){last, last});
}

/* The work that a trial may take grows each time that single units are left undecided. */
static bool take_rounds(Shrinker *shrinker) {
    bool ok = try_without_objective(shrinker);
    for (size_t length = count_open(shrinker); ok && length > 0;) {
        length = (MIN(length, count_open(shrinker)) + 1) / 2;
        ok = length == 0 || take_round(shrinker, length);
        if (length == 1 && !shrinker->lacked_work)
            break;
        if (length == 1)
            shrinker->most_work = MIN(shrinker->most_work, UINT64_MAX / parameters.trial_growth) *
                                  parameters.trial_growth;
    }
    return ok;
}

static uint64_t work_so_far(const Tally *tally) {
    uint64_t work = 0;
    for (uint32_t engine = 0; engine < ENGINE_COUNT; engine++)
        work += atomic_load(&tally->work[engine]);
    return work;
}

static bool prepare(Shrinker *shrinker) {
    const Catalogue *const catalogue = shrinker->catalogue;
    const uint32_t units = catalogue_size(catalogue);
    if (!VEC_RESERVE(shrinker->members, (size_t)units + 1) ||
        !VEC_RESERVE(shrinker->selected, (size_t)units + 1))
        return false;
    for (uint32_t unit = 0; unit < units; unit++)
        shrinker->members.items[shrinker->members.count++] = unit;
    shrinker->listener.take(shrinker->listener.context, &shrinker->members, false);
    return POOL_ARRAY(&shrinker->pool, shrinker->standing, units) &&
           POOL_ARRAY(&shrinker->pool, shrinker->values, catalogue->variables.domain.count) &&
           rotation_init(&shrinker->rotation, catalogue);
}

bool core_shrink(const Catalogue *catalogue, const Settings *settings, CoreListener listener,
                 Error *error) {
    Shrinker shrinker = {catalogue, *settings, listener, error};
    shrinker.most_work =
        parameters.trial_work + parameters.trial_refutations * work_so_far(settings->tally);
    shrinker.settings.costs = NULL;
    shrinker.settings.tally = &shrinker.tally;
    const bool ok = prepare(&shrinker) ? take_rounds(&shrinker) : fail_memory(error);
    if (ok && count_open(&shrinker) == 0)
        listener.take(listener.context, &shrinker.members, true);
    rotation_free(&shrinker.rotation);
    VEC_FREE(shrinker.members);
    VEC_FREE(shrinker.selected);
    pool_release(&shrinker.pool);
    return ok;
}
