#include "bench/slurm/slurm.h"

#include "bench/attempt.h"
#include "bench/process/interrupt.h"
#include "bench/progress.h"
#include "bench/slurm/nfs.h"
#include "bench/slurm/queue.h"

#include <inttypes.h>
#include <signal.h>

#define FIRST_POLL_SECONDS 0.25
#define POLL_GROWTH 1.1
#define SLOWEST_POLL_SECONDS 10.0

enum { MOST_FAILED_POLLS = 20 };

typedef struct Watch {
    Array array;
    Progress progress;
    Jobs open; /* that have no result yet */
} Watch;

static void note_finished(Watch *watch) {
    Jobs *const open = &watch->open;
    size_t left = 0;
    nfs_refresh(watch->progress.plan);
    for (size_t i = 0; i < open->count; i++) {
        if (job_is_done(watch->progress.plan, open->items[i]))
            progress_note(&watch->progress, open->items[i]);
        else
            open->items[left++] = open->items[i];
    }
    open->count = left;
}

/* A hang-up is a dropped connection, not a wish to lose the place in the queue. */
static void leave_array(Array array) {
    if (interrupt_wait(0) == SIGHUP)
        complain(PROGRAM, "hung up; the Slurm jobs go on");
    else if (!cluster_cancel(array))
        complain(PROGRAM, "scancel failed; the Slurm jobs may go on");
}

/* Returns when the array is gone and its results are seen or overdue, or at a stop signal. */
static void await_array(Watch *watch) {
    const double patience = nfs_patience(watch->array.folder);
    double pause = FIRST_POLL_SECONDS;
    double absence = 0;
    for (uint32_t failures = 0; !interrupt_wait(0);) {
        const Presence presence = cluster_find(watch->array);
        failures = presence == PRESENCE_UNKNOWN ? failures + 1 : 0;
        if (failures == MOST_FAILED_POLLS)
            DIE(EXIT_FAILED, "squeue keeps failing; the jobs may still be running, and the same "
                             "command will wait for them");
        note_finished(watch);
        if (presence == PRESENCE_ABSENT && (watch->open.count == 0 || absence >= patience))
            break;
        if (presence == PRESENCE_ABSENT && absence == 0) {
            pause = FIRST_POLL_SECONDS;
            progress_finish(&watch->progress);
            (void)printf("Waiting up to %g s for %zu late result(s).\n", patience,
                         watch->open.count);
            (void)fflush(stdout);
        }
        absence = presence == PRESENCE_ABSENT ? absence + pause : 0;
        (void)interrupt_wait(pause);
        pause = MIN(pause * POLL_GROWTH, SLOWEST_POLL_SECONDS);
    }
    progress_finish(&watch->progress);
    if (interrupt_wait(0))
        leave_array(watch->array);
    else
        queue_remove(watch->array.folder);
}

void slurm_await_earlier(const Plan *plan) {
    Pool pool = {0};
    const char *const clusters = queue_clusters(&pool, plan->folder);
    if (clusters) {
        (void)puts("Waiting for the Slurm jobs of an earlier run, if any are left.");
        (void)fflush(stdout);
        await_array(&(Watch){{plan->folder, clusters}, {.plan = plan}});
    }
    pool_release(&pool);
}

/* Halves the array for as long as it is refused for its size. */
static Submission submit(Array array, const Plan *plan, const Jobs *jobs,
                         const SlurmRequest *request) {
    const uint64_t allowed = cluster_most_tasks(array);
    uint64_t tasks =
        MIN(MIN(jobs->count, allowed), request->array_size > 0 ? request->array_size : UINT64_MAX);
    /* A queue that names an unknown cluster could never be waited for. */
    if (*array.clusters && cluster_find(array) == PRESENCE_UNKNOWN)
        DIE(EXIT_USAGE, "cannot reach Slurm: 'squeue --clusters=%s' failed", array.clusters);
    (void)interrupt_descriptor();
    for (;;) {
        queue_save(array, jobs, tasks);
        const Submission submission =
            cluster_submit(array, &plan->limits, tasks, request->throttle, request->sbatch_options);
        if (submission != SUBMISSION_TOO_LARGE || tasks == 1 || interrupt_wait(0))
            return submission;
        tasks /= 2;
        complain(PROGRAM, "trying again with --array-size=%" PRIu64, tasks);
    }
}

/* sbatch can fail after Slurm has taken the array, as when the reply times out. */
static bool got_through(Watch *watch) {
    if (cluster_find(watch->array) != PRESENCE_ABSENT)
        return true;
    note_finished(watch);
    return watch->progress.done > 0;
}

void run_on_slurm(const Plan *plan, const Jobs *jobs, const SlurmRequest *request) {
    Watch watch = {{plan->folder, cluster_choice(request->sbatch_options)},
                   {.plan = plan, .total = jobs->count}};
    const Submission submission = submit(watch.array, plan, jobs, request);
    for (size_t i = 0; i < jobs->count; i++)
        need(VEC_PUSH(watch.open, jobs->items[i]));
    if (submission != SUBMISSION_ACCEPTED && !interrupt_wait(0)) {
        if (!got_through(&watch)) /* the queue stays, in case the array shows up after all */
            DIE(EXIT_USAGE, "sbatch refused the job array");
        complain(PROGRAM,
                 "warning: sbatch failed, but the array may have got through; waiting for it");
    }
    await_array(&watch);
    if (!interrupt_wait(0) && watch.open.count > 0)
        complain(PROGRAM, "%zu run(s) left no result (see %s/slurm/log)", watch.open.count,
                 plan->folder);
    VEC_FREE(watch.open);
}
