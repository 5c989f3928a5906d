#include "bench/correction.h"

#include "bench/files.h"
#include "bench/record.h"
#include "bench/slurm/queue.h"
#include "bench/verdict.h"

#include <unistd.h>

/* The position of the solver that has this name and another template, or NONE. */
static uint32_t find_namesake(const Plan *plan, const Solver *wanted) {
    const uint32_t solver = plan_find_solver(plan, wanted->name);
    return solver != NONE && strcmp(plan->solvers.items[solver].template, wanted->template) != 0
               ? solver
               : NONE;
}

static bool has_measured(const Plan *plan, Job job) {
    Pool pool = {0};
    const Row row = judge_job(&pool, plan, job);
    pool_release(&pool);
    return row.answer != CLAIM_NONE || row.proved || row.verdict == VERDICT_WRONG ||
           row.verdict == VERDICT_TIMEOUT || row.verdict == VERDICT_MEMOUT;
}

static void require_correctable(Pool *pool, const Plan *plan, uint32_t solver) {
    const Solver *const known = &plan->solvers.items[solver];
    for (Job job = {solver, 0, 0}; job.entry < plan->entries.count; job.entry++)
        for (job.part = 0; job.part < plan->limits.parts; job.part++)
            if (has_measured(plan, job))
                DIE(EXIT_USAGE,
                    "the solver '%s' already has results of another template in %s, '%s'; use "
                    "another name or folder, or first remove %s",
                    known->name, plan->folder, known->template, solver_path(pool, plan, solver));
    if (queue_clusters(pool, plan->folder))
        DIE(EXIT_USAGE,
            "Slurm jobs may still be running another template of '%s'; add --slurm to wait for "
            "them, or use another name",
            known->name);
}

/* Their output may be all that tells why they failed, so the runs are kept. */
static void set_aside(Pool *pool, const Plan *plan, uint32_t solver) {
    const Solver *const known = &plan->solvers.items[solver];
    const char *const runs = solver_path(pool, plan, solver);
    const char *const shelf = FORMAT(pool, "%s/replaced", plan->folder);
    if (access(runs, F_OK) != 0 || rmdir(runs) == 0)
        return;
    const char *place = NULL;
    for (uint32_t number = 1; !place || access(place, F_OK) == 0; number++)
        place = FORMAT(pool, "%s/%s.%u", shelf, base_name(runs), number);
    Text record = {0};
    RECORD_ADD(&record, "solver", known->name, known->template, known->edition);
    record_save(&record, FORMAT(pool, "%s/solver", runs));
    make_folder(shelf);
    rename_if_present(runs, place);
    /* A power cut must not bring them back under the new template. */
    sync_folder(shelf);
    sync_folder(FORMAT(pool, "%s/runs", plan->folder));
    complain(PROGRAM, "the earlier template of '%s' gave no answer; its runs are now in %s",
             known->name, place);
}

void correct_templates(Plan *plan, const Solver *wanted, size_t count) {
    Pool pool = {0};
    for (size_t i = 0; i < count; i++) {
        const uint32_t solver = find_namesake(plan, &wanted[i]);
        if (solver != NONE)
            require_correctable(&pool, plan, solver);
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t solver = find_namesake(plan, &wanted[i]);
        if (solver == NONE)
            continue;
        set_aside(&pool, plan, solver);
        plan->solvers.items[solver].template = wanted[i].template;
    }
    pool_release(&pool);
}
