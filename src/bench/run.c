#include "bench/run.h"

#include "bench/attempt.h"
#include "bench/command.h"
#include "bench/expect/expect.h"
#include "bench/interrupt.h"
#include "bench/local.h"
#include "bench/report.h"
#include "bench/slurm.h"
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
    template_check(&solver);
    return solver;
}

/* Templates can then name our programs even where those are not installed. */
static void extend_path(Pool *pool) {
    const char *const path = getenv("PATH");
    need(setenv("PATH",
                FORMAT(pool, "%s:%s", path ? path : "/usr/bin:/bin", sibling_path(pool, "")),
                1) == 0);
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

/* Solvers alternate on each instance, so that a drift in the machine's speed touches all alike. */
static void merge_wishes(Plan *plan, Wishes *wishes, Jobs *jobs) {
    uint32_t *const solvers = pool_alloc(&wishes->pool, wishes->solvers.count, sizeof *solvers);
    uint32_t *const entries = pool_alloc(&wishes->pool, wishes->entries.count, sizeof *entries);
    need(solvers && entries);
    for (size_t s = 0; s < wishes->solvers.count; s++)
        solvers[s] =
            plan_add_solver(plan, wishes->solvers.items[s].name, wishes->solvers.items[s].template);
    plan_add_entries(plan, &wishes->entries, entries);
    plan_save(plan);
    const size_t pairs = wishes->entries.count * wishes->solvers.count;
    for (size_t i = 0; i < pairs; i++)
        for (Job job = {solvers[i % wishes->solvers.count], entries[i / wishes->solvers.count], 0};
             job.part < plan->limits.parts; job.part++)
            need(job_is_done(plan, job) || VEC_PUSH(*jobs, job));
    (void)printf("%zu run(s) to do, %zu already done.\n", jobs->count,
                 pairs * plan->limits.parts - jobs->count);
}

static void exit_if_interrupted(void) {
    if (!interrupt_wait(0))
        return;
    (void)fflush(stdout);
    complain(PROGRAM, "interrupted; the same command resumes");
    interrupt_exit();
}

int run_benchmark(const RunRequest *request) {
    Wishes wishes = {0};
    Plan plan;
    Jobs jobs = {0};
    char folder[PATH_MAX];
    gather_wishes(&wishes, request);
    make_folder(request->folder);
    if (!realpath(request->folder, folder))
        die_of_errno(EXIT_USAGE, "use the results folder", request->folder);
    lock_folder(&wishes.pool, folder);
    if (plan_load(&plan, folder))
        plan_require_limits(&plan, &request->limits);
    plan.limits = request->limits;
    if (request->slurm) {
        slurm_await_earlier(folder);
        exit_if_interrupted();
    }
    merge_wishes(&plan, &wishes, &jobs);

    bool ok = true;
    if (jobs.count > 0 && request->slurm)
        run_on_slurm(&plan, &jobs, request->jobs, &request->sbatch_options);
    else if (jobs.count > 0)
        ok = run_locally(&plan, &jobs, (uint32_t)MIN(MAX(request->jobs, 1), jobs.count));
    exit_if_interrupted();
    if (!ok)
        complain(PROGRAM, "a worker failed, so some runs are missing; the same command resumes");

    const Sheet sheet = judge_folder(&plan);
    report_table(&sheet);
    ok &= !sheet_has_fault(&sheet);
    VEC_FREE(jobs);
    plan_free(&plan);
    VEC_FREE(wishes.solvers);
    VEC_FREE(wishes.entries);
    pool_release(&wishes.pool);
    return ok ? EXIT_SUCCESS : EXIT_FAILED;
}
