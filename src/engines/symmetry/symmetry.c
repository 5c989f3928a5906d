#include "engines/engines.h"

#include "engines/symmetry/breaking.h"
#include "engines/symmetry/invariant.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

enum { WORK_PER_EDGE = 100, LOADING_WORK = 2000000 };

typedef struct Symmetry {
    Task *task;
    uint64_t seed;
    bool has_looked;
    Invariants invariants;
} Symmetry;

static bool use_group(Symmetry *symmetry, const ColouredGraph *coloured, Group *group) {
    Task *const task = symmetry->task;
    atomic_fetch_add(&task->settings->tally->of[STAT_SYMMETRIES], group->generators);
    /* Two sets of nogoods could together remove every solution, so a search that returns adds none.
     */
    const bool breaks = pass_may_run(PASS_SYMMETRY_BREAKING, KEEPS_ONE_OPTIMUM) &&
                        !board_has_news(&task->nogoods, 0);
    const bool seeks = pass_is_on(PASS_SYMMETRIC_SOLUTIONS) && task->costs.kind == OBJECTIVE_NONE;
    return (!breaks || break_symmetry(task, coloured, group)) &&
           (!seeks ||
            invariants_init(&symmetry->invariants, task, coloured, group, symmetry->seed));
}

/* The group lasts for one turn, since the library's state belongs to a thread. */
static Outcome find_group(Symmetry *symmetry, uint64_t *work) {
    ColouredGraph coloured = {0};
    Group group = {0};
    const bool ok = coloured_graph_build(&coloured, symmetry->task->network) &&
                    (coloured.colour.count > parameters.symmetry_vertices ||
                     group_find(&group, &coloured, parameters.symmetry_work)) &&
                    (group.generators == 0 || use_group(symmetry, &coloured, &group));
    symmetry->has_looked = true;
    *work = group.work + symmetry->invariants.elements.work;
    group_free(&group);
    coloured_graph_free(&coloured);
    return ok ? OUTCOME_UNKNOWN : OUTCOME_NO_MEMORY;
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Symmetry *const symmetry = state;
    return symmetry->has_looked ? invariants_run(&symmetry->invariants, work, assignment)
                                : find_group(symmetry, work);
}

static bool init(void *state, Task *task, EngineCopy copy) {
    *(Symmetry *)state = (Symmetry){task, copy.seed};
    return true;
}

static Report report(const void *state) {
    const Symmetry *const symmetry = state;
    return (Report){.retired = symmetry->invariants.chances == 0};
}

static void release(void *state) {
    Symmetry *const symmetry = state;
    invariants_free(&symmetry->invariants);
}

/* It removes solutions on purpose, and a witness may be among them. */
static uint64_t setup_work(const Task *task) {
    if (task->irregular || task->network->witness || task->size > parameters.symmetry_edges)
        return UNSUITED;
    const uint64_t size = coloured_graph_size(task->network);
    return size > parameters.symmetry_edges ? UNSUITED : LOADING_WORK + WORK_PER_EDGE * size;
}

const Engine symmetry_engine = {.technique = TECHNIQUE_SYMMETRY,
                                .size = sizeof(Symmetry),
                                .setup_work = setup_work,
                                .load_library = group_load,
                                .init = init,
                                .run = run,
                                .report = report,
                                .release = release,
                                .is_incomplete = true,
                                .gives_no_warning = true,
                                .runs_once = true};
