#include "engines/elimination/tables.h"
#include "engines/engines.h"
#include "model/total.h"

typedef struct Eliminator {
    Task *task;
    Tables tables;
    bool is_out;
    uint32_t *slot; /* of each step's table, at which the best solution lies */
} Eliminator;

/* The entry of a table at the choices that have been made; 0 if it has none. */
static mp_limb_t entry_at(const Tables *tables, uint32_t step, uint64_t slot) {
    const StepTable *const table = table_of(tables, step);
    const uint32_t row = tables_first_row(tables, step);
    return row == NONE || slot >= table->slots ? 0 : series_of(table, row).limbs[slot];
}

static bool add_up_to(const Tables *tables, mp_limb_t part, int64_t cost, mp_limb_t whole) {
    return part != 0 &&
           objective_combine(tables->arithmetic.kind, entry_cost(part), cost) == entry_cost(whole);
}

static void trace_join(Eliminator *eliminator, const EliminationStep *step, uint32_t slot,
                       mp_limb_t entry) {
    const Tables *const tables = &eliminator->tables;
    for (uint32_t own = 0; own <= slot; own++) {
        const mp_limb_t other = entry_at(tables, step->input[1], slot - own);
        if (other != 0 &&
            add_up_to(tables, entry_at(tables, step->input[0], own), entry_cost(other), entry)) {
            eliminator->slot[step->input[0]] = own;
            eliminator->slot[step->input[1]] = slot - own;
            return;
        }
    }
}

static void trace_variable(Eliminator *eliminator, const EliminationStep *step, uint32_t slot,
                           mp_limb_t entry) {
    Tables *const tables = &eliminator->tables;
    const uint32_t x = step->eliminated;
    const Candidates *const own = &tables->steps.budgets.of_variable[x];
    for (uint32_t k = 0; k < own->count; k++) {
        tables_choose(tables, x, k);
        if (own->slots[k] > slot ||
            !add_up_to(tables, entry_at(tables, step->input[0], slot - own->slots[k]),
                       tables_cost(tables, x), entry) ||
            !tables_allow(tables, step))
            continue;
        if (step->input[0] != NONE)
            eliminator->slot[step->input[0]] = (uint32_t)(slot - own->slots[k]);
        return;
    }
}

/* Goes back through the steps from the cheapest slot that the budgets allow. */
static Outcome trace_best(Eliminator *eliminator, Index *assignment) {
    const Tables *const tables = &eliminator->tables;
    const Steps *const steps = &tables->steps;
    const uint32_t last = (uint32_t)steps->list.count - 1;
    mp_limb_t best = 0;
    for (uint32_t slot = 0; slot < steps->list.items[last].slots; slot++)
        if (entry_at(tables, last, slot) - 1 < best - 1 && budgets_allow(&steps->budgets, slot)) {
            best = entry_at(tables, last, slot);
            eliminator->slot[last] = slot;
        }
    if (best == 0)
        return OUTCOME_UNSATISFIABLE;
    for (uint32_t number = last + 1; number-- > 0;) {
        const EliminationStep *const step = &steps->list.items[number];
        const uint32_t slot = eliminator->slot[number];
        const uint32_t x = step->eliminated;
        (x == NONE ? trace_join : trace_variable)(eliminator, step, slot,
                                                  entry_at(tables, number, slot));
        if (x != NONE)
            assignment[x] = steps->budgets.of_variable[x].index[tables->choice[x]];
    }
    if (steps->network->objective.kind != OBJECTIVE_NONE)
        task_raise_bound(eliminator->task, network_write_total(steps->network, assignment));
    return OUTCOME_SATISFIABLE;
}

/* Tables that outgrow their bytes only show that the task does not suit. */
static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Eliminator *const eliminator = state;
    const uint64_t before = eliminator->tables.arithmetic.work;
    const Outcome outcome =
        eliminator->is_out ? OUTCOME_NO_MEMORY : tables_fill(&eliminator->tables, before + *work);
    *work = eliminator->tables.arithmetic.work - before;
    eliminator->is_out = outcome == OUTCOME_NO_MEMORY;
    return outcome == OUTCOME_SATISFIABLE ? trace_best(eliminator, assignment) : OUTCOME_UNKNOWN;
}

static bool init(void *state, Task *task, EngineCopy copy) {
    Eliminator *const eliminator = state;
    Tables *const tables = &eliminator->tables;
    (void)copy;
    eliminator->task = task;
    eliminator->is_out =
        !tables_init(tables, task->network, NULL, false, task->settings->cache_bytes / 2) ||
        !POOL_ARRAY(&tables->pool, eliminator->slot, tables->steps.list.count);
    return true;
}

static Report report(const void *state) {
    const Eliminator *const eliminator = state;
    const double done =
        (double)eliminator->tables.arithmetic.work / (1 + eliminator->tables.steps.work);
    return (Report){.retired = eliminator->is_out, .closed = MIN(done * done, 1)};
}

static void release(void *state) {
    tables_free(&((Eliminator *)state)->tables);
}

static uint64_t setup_work(const Task *task) {
    enum { PER_PLACE = 200 };
    return has_long_sum(task->network)
               ? PER_PLACE * (task->size + task->values + network_edges(task->network))
               : UNSUITED;
}

const Engine elimination_engine = {.technique = TECHNIQUE_ELIMINATION,
                                   .size = sizeof(Eliminator),
                                   .setup_work = setup_work,
                                   .init = init,
                                   .run = run,
                                   .report = report,
                                   .release = release,
                                   .is_incomplete = true,
                                   .runs_once = true};
