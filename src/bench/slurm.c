#include "bench/slurm.h"

#include "bench/attempt.h"
#include "bench/family.h"
#include "bench/interrupt.h"
#include "bench/progress.h"
#include "bench/record.h"
#include "bench/tool.h"

#include <inttypes.h>
#include <unistd.h>

#define FIRST_POLL_SECONDS 0.25
#define SLOWEST_POLL_SECONDS 10.0

enum { MOST_FAILED_POLLS = 20 };

/* An array is known by a name made from its folder. A job id could be lost between sbatch and the
 * moment that we wrote it down. */
static const char *array_name(Pool *pool, const char *folder) {
    return unique_name(pool, "treetracker", folder);
}

static const char *queue_path(Pool *pool, const char *folder) {
    return FORMAT(pool, "%s/slurm/queue", folder);
}

static void note_finished(Progress *progress, Jobs *open) {
    size_t left = 0;
    for (size_t i = 0; i < open->count; i++) {
        if (job_is_done(progress->plan, open->items[i]))
            progress_note(progress, open->items[i]);
        else
            open->items[left++] = open->items[i];
    }
    open->count = left;
}

static void await_array(const char *folder, Progress *progress, Jobs *open) {
    Pool pool = {0};
    Text listed = {0};
    const char *const name = FORMAT(&pool, "--name=%s", array_name(&pool, folder));
    const char *const user = FORMAT(&pool, "--user=%u", getuid());
    uint32_t failures = 0;
    double pause = FIRST_POLL_SECONDS;
    for (bool queued = true; queued;) {
        text_clear(&listed);
        failures = run_tool((const char *const[]){"squeue", "--noheader", "--all", "--format=%i",
                                                  name, user, NULL},
                            "", &listed)
                       ? 0
                       : failures + 1;
        if (failures == MOST_FAILED_POLLS)
            DIE(EXIT_FAILED, "squeue keeps failing; the jobs may still be running, and the same "
                             "command will wait for them");
        queued = failures > 0 || listed.bytes.count > 0;
        note_finished(progress, open);
        (void)interrupt_wait(0); /* squeue's own SIGCHLD would cut the pause short */
        if (queued && interrupt_wait(pause)) {
            (void)run_tool((const char *const[]){"scancel", name, user, NULL}, "", &listed);
            break;
        }
        pause = MIN(pause * 1.1, SLOWEST_POLL_SECONDS);
    }
    progress_finish(progress);
    text_free(&listed);
    pool_release(&pool);
}

void slurm_await_earlier(const char *folder) {
    Pool pool = {0};
    if (access(queue_path(&pool, folder), F_OK) == 0) {
        (void)puts("Waiting for the Slurm jobs of an earlier run, if any are left.");
        (void)fflush(stdout);
        await_array(folder, &(Progress){0}, &(Jobs){0});
    }
    pool_release(&pool);
}

/* The number after a key in Slurm's configuration, or `fallback`. */
static uint64_t configured(const char *configuration, const char *key, uint64_t fallback) {
    const char *const at = strstr(configuration, key);
    uint64_t value = 0;
    return at && parse_digits(at + strlen(key) + strspn(at + strlen(key), " ="), &value) ? value
                                                                                         : fallback;
}

static uint64_t most_tasks(void) {
    Text configuration = {0};
    if (!run_tool((const char *const[]){"scontrol", "show", "config", NULL}, "", &configuration))
        DIE(EXIT_USAGE, "cannot reach Slurm: 'scontrol show config' failed");
    const uint64_t by_index = configured(text_string(&configuration), "MaxArraySize", 1001);
    const uint64_t by_count = configured(text_string(&configuration), "max_array_tasks", by_index);
    text_free(&configuration);
    if (by_index == 0)
        DIE(EXIT_USAGE, "this Slurm has job arrays switched off (MaxArraySize=0)");
    return MIN(by_index, MAX(by_count, 1));
}

static void save_queue(Pool *pool, const Plan *plan, const Jobs *jobs, uint64_t tasks) {
    Text record = {0};
    RECORD_ADD(&record, "tasks", FORMAT(pool, "%" PRIu64, tasks));
    for (size_t i = 0; i < jobs->count; i++)
        text_format(&record, "job\t%u\t%u\t%u\n", jobs->items[i].solver, jobs->items[i].entry,
                    jobs->items[i].part);
    make_folder(FORMAT(pool, "%s/slurm", plan->folder));
    record_save(&record, queue_path(pool, plan->folder));
}

/* The user's options come after the resources that we ask for, and so override them. */
static bool submit(Pool *pool, const Plan *plan, uint64_t tasks, uint64_t throttle,
                   const Strings *sbatch_options) {
    enum { RUNNER_MIB = 256 };
    const char *const first[] = {"sbatch", "--output=/dev/null",
                                 FORMAT(pool, "--cpus-per-task=%" PRIu64, plan->limits.cores),
                                 FORMAT(pool, "--mem=%" PRIu64, plan->limits.mib + RUNNER_MIB)};
    const char *const last[] = {FORMAT(pool, "--job-name=%s", array_name(pool, plan->folder)),
                                FORMAT(pool, "--array=0-%" PRIu64 "%s", tasks - 1,
                                       throttle ? FORMAT(pool, "%%%" PRIu64, throttle) : ""),
                                NULL};
    bool own_memory = plan->limits.mib == 0;
    for (size_t i = 0; i < sbatch_options->count; i++)
        own_memory |= strncmp(sbatch_options->items[i], "--mem", strlen("--mem")) == 0;
    Strings arguments = {0};
    need(VEC_APPEND(arguments, first, COUNT_OF(first) - own_memory) &&
         VEC_APPEND(arguments, sbatch_options->items, sbatch_options->count) &&
         VEC_APPEND(arguments, last, COUNT_OF(last)));
    const char *const folder = shell_quoted(pool, plan->folder);
    Text reply = {0};
    const bool ok = run_tool(arguments.items,
                             FORMAT(pool, "#!/bin/sh\nexec %s task %s >>%s/slurm/log 2>&1\n",
                                    shell_quoted(pool, own_path(pool)), folder, folder),
                             &reply);
    (void)fputs(text_string(&reply), stdout);
    (void)fflush(stdout);
    text_free(&reply);
    VEC_FREE(arguments);
    return ok;
}

void run_on_slurm(const Plan *plan, const Jobs *jobs, uint64_t throttle,
                  const Strings *sbatch_options) {
    Pool pool = {0};
    const uint64_t limit = most_tasks();
    const uint64_t tasks = MIN(jobs->count, limit);
    (void)interrupt_descriptor();
    save_queue(&pool, plan, jobs, tasks);
    if (!submit(&pool, plan, tasks, throttle, sbatch_options)) {
        (void)unlink(queue_path(&pool, plan->folder));
        DIE(EXIT_USAGE, "sbatch refused the job array");
    }
    Jobs open = {0};
    need(VEC_APPEND(open, jobs->items, jobs->count));
    await_array(plan->folder, &(Progress){.plan = plan, .total = jobs->count}, &open);
    if (!interrupt_wait(0)) {
        (void)unlink(queue_path(&pool, plan->folder));
        if (open.count > 0)
            complain(PROGRAM,
                     "%zu run(s) left no result (see %s/slurm/log); the same command repeats them",
                     open.count, plan->folder);
    }
    VEC_FREE(open);
    pool_release(&pool);
}

static uint64_t number_below(const char *text, uint64_t bound) {
    uint64_t value = 0;
    if (!text || !parse_digits(text, &value) || value >= bound)
        DIE(EXIT_USAGE, "'task' is only for the job arrays that 'run --slurm' submits");
    return value;
}

void slurm_run_task(const Plan *plan) {
    Pool pool = {0};
    Lines lines;
    const bool loaded =
        record_load(&pool, queue_path(&pool, plan->folder), &lines) && lines.count > 0;
    const uint64_t tasks = number_below(loaded ? lines.items[0].field[1] : NULL, UINT32_MAX);
    family_adopt_orphans();
    for (size_t i = 1 + number_below(getenv("SLURM_ARRAY_TASK_ID"), tasks);
         i < lines.count && !interrupt_wait(0); i += tasks) {
        const char *const *const field = lines.items[i].field;
        const Job job = {(uint32_t)number_below(field[1], plan->solvers.count),
                         (uint32_t)number_below(field[2], plan->entries.count),
                         (uint32_t)number_below(field[3], plan->limits.parts)};
        if (!job_is_done(plan, job))
            attempt(plan, job, true);
    }
    VEC_FREE(lines);
    pool_release(&pool);
}
