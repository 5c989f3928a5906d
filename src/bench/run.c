#include "bench/run.h"

#include "bench/attempt.h"
#include "bench/correction.h"
#include "bench/edition.h"
#include "bench/expect/expect.h"
#include "bench/files.h"
#include "bench/local.h"
#include "bench/locate.h"
#include "bench/moves.h"
#include "bench/parts.h"
#include "bench/process/inherited.h"
#include "bench/process/interrupt.h"
#include "bench/report/report.h"
#include "bench/slurm/slurm.h"
#include "bench/survey.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <sys/file.h>

#define OWN_NAME "treetracker"

/* The workers hold the lock too, and after kill -9 of their runner they take a moment to stop. A
 * file system that has no locks is used without one. */
static void lock_folder(Pool *pool, const char *folder) {
    enum { TRIES = 100, MILLISECONDS = 30 };
    const char *const path = FORMAT(pool, "%s/lock", folder);
    const int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (file < 0)
        die_of_errno(EXIT_USAGE, "write", path);
    for (int tries = 0; flock(file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK; tries++) {
        if (tries == TRIES)
            DIE(EXIT_USAGE, "another run is using %s", folder);
        (void)poll(NULL, 0, MILLISECONDS);
    }
}

static Solver parse_solver(Pool *pool, const char *text) {
    const size_t length = strcspn(text, "=");
    const Solver solver = {.name = FORMAT(pool, "%.*s", (int)length, text),
                           .template = text + length + (text[length] == '=')};
    if (length == 0 || (!*solver.template && strcmp(text, OWN_NAME) != 0))
        usage_error(PROGRAM, "--solver needs NAME=TEMPLATE, or just " OWN_NAME ", not '%s'", text);
    require_runnable(&solver);
    return solver;
}

/* Templates can then name our programs even where those are not installed. */
static void extend_path(Pool *pool) {
    need(setenv("PATH", FORMAT(pool, "%s:%s", search_path(), sibling_path(pool, "")), 1) == 0);
}

/* What this command asks for, before it is merged into the folder's plan. */
typedef struct Wishes {
    VEC(Solver) solvers;
    Entries entries;
    Pool pool;
} Wishes;

static void gather_wishes(Wishes *wishes, const RunRequest *request) {
    extend_path(&wishes->pool);
    for (size_t i = 0; i < MAX(request->solvers.count, 1); i++) {
        need(VEC_PUSH(wishes->solvers, parse_solver(&wishes->pool, request->solvers.count > 0
                                                                       ? request->solvers.items[i]
                                                                       : OWN_NAME)));
        for (size_t earlier = 0; earlier < i; earlier++)
            if (strcmp(wishes->solvers.items[earlier].name, wishes->solvers.items[i].name) == 0)
                usage_error(PROGRAM, "two solvers are named '%s'", wishes->solvers.items[i].name);
    }
    survey_instances(&wishes->pool, request->paths, request->path_count, &wishes->entries);
    expect_from_tables(&wishes->pool, &request->expectations, &wishes->entries);
}

/* Lists a job for each pair of a solver and an instance. Solvers alternate on each instance, so
 * that a drift in the machine's speed touches all alike. */
static void merge_wishes(Plan *plan, Wishes *wishes, Jobs *pairs) {
    uint32_t *const solvers = pool_alloc(&wishes->pool, wishes->solvers.count, sizeof *solvers);
    uint32_t *const entries = pool_alloc(&wishes->pool, wishes->entries.count, sizeof *entries);
    need(solvers && entries);
    correct_templates(plan, wishes->solvers.items, wishes->solvers.count);
    moves_follow(plan, &wishes->entries);
    for (size_t s = 0; s < wishes->solvers.count; s++)
        solvers[s] =
            plan_add_solver(plan, wishes->solvers.items[s].name, wishes->solvers.items[s].template);
    plan_add_entries(plan, &wishes->entries, entries);
    for (size_t s = 0; s < wishes->solvers.count; s++)
        edition_update(plan, solvers[s]);
    for (size_t e = 0; e < wishes->entries.count; e++)
        for (size_t s = 0; s < wishes->solvers.count; s++) {
            const Job pair = {solvers[s], entries[e], 0};
            plan_note_asked(plan, pair);
            need(VEC_PUSH(*pairs, pair));
        }
    plan_save(plan);
}

static size_t discard_stale_parts(const Plan *plan, const Jobs *pairs) {
    size_t discarded = 0;
    for (size_t i = 0; i < pairs->count; i++)
        discarded += parts_discard_stale(plan, pairs->items[i]);
    if (discarded > 0)
        (void)printf("%zu part(s) may come from another split, and will be run again.\n",
                     discarded);
    return discarded;
}

static Jobs jobs_to_do(const Plan *plan, const Jobs *pairs) {
    Jobs jobs = {0};
    for (size_t i = 0; i < pairs->count; i++)
        for (Job job = pairs->items[i]; job.part < plan->limits.parts; job.part++)
            need(job_is_done(plan, job) || VEC_PUSH(jobs, job));
    return jobs;
}

static void exit_if_interrupted(void) {
    if (!interrupt_wait(0))
        return;
    (void)fflush(stdout);
    complain(PROGRAM, "interrupted; the same command resumes");
    interrupt_exit();
}

/* Does the runs that have no result. Tells whether each has one now. */
static bool run_round(const Plan *plan, const Jobs *pairs, const RunRequest *request) {
    Jobs jobs = jobs_to_do(plan, pairs);
    (void)printf("%zu run(s) to do, %zu already done.\n", jobs.count,
                 pairs->count * plan->limits.parts - jobs.count);
    bool ok = true;
    if (jobs.count > 0 && request->slurm)
        run_on_slurm(plan, &jobs,
                     &(SlurmRequest){request->jobs, request->array_size, &request->sbatch_options});
    else if (jobs.count > 0)
        ok = run_locally(plan, &jobs, (uint32_t)MIN(MAX(request->jobs, 1), jobs.count));
    exit_if_interrupted();
    if (!ok)
        complain(PROGRAM, "a worker failed");
    for (size_t i = 0; ok && i < jobs.count; i++)
        ok = job_is_done(plan, jobs.items[i]);
    VEC_FREE(jobs);
    return ok;
}

/* What other commands left unfinished in the folder is no failure of this one. */
static bool check_finished(const Sheet *sheet, const Jobs *pairs) {
    size_t unfinished = 0;
    for (size_t i = 0; i < pairs->count; i++)
        unfinished += sheet_row(sheet, pairs->items[i].entry, pairs->items[i].solver)->unfinished;
    (void)fflush(stdout);
    if (unfinished > 0)
        complain(PROGRAM, "%zu result(s) are missing; the same command resumes", unfinished);
    return unfinished == 0;
}

int run_benchmark(const RunRequest *request) {
    Wishes wishes = {0};
    Plan plan;
    Jobs pairs = {0};
    char folder[PATH_MAX];
    gather_wishes(&wishes, request);
    inherited_warn_of_memory(&request->limits);
    make_folder(request->folder);
    if (!realpath(request->folder, folder))
        die_of_errno(EXIT_USAGE, "use the results folder", request->folder);
    lock_folder(&wishes.pool, folder);
    if (plan_load(&plan, folder))
        plan_require_limits(&plan, &request->limits);
    plan.limits = request->limits;
    if (request->slurm) {
        slurm_await_earlier(&plan);
        exit_if_interrupted();
    }
    merge_wishes(&plan, &wishes, &pairs);

    (void)discard_stale_parts(&plan, &pairs);
    bool ok = run_round(&plan, &pairs, request);
    /* Only the parts just run can show that the solver now splits otherwise. */
    if (ok && discard_stale_parts(&plan, &pairs) > 0)
        ok = run_round(&plan, &pairs, request);

    Sheet sheet = judge_folder(&plan);
    if (request->strict)
        sheet_demand_expected(&sheet);
    report_table(&sheet, false);
    ok &= check_finished(&sheet, &pairs) && !sheet_has_fault(&sheet);
    VEC_FREE(pairs);
    plan_free(&plan);
    VEC_FREE(wishes.solvers);
    VEC_FREE(wishes.entries);
    pool_release(&wishes.pool);
    return ok ? EXIT_SUCCESS : EXIT_FAILED;
}
