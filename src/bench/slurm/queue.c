#include "bench/slurm/queue.h"

#include "bench/attempt.h"
#include "bench/files.h"
#include "bench/process/family.h"
#include "bench/process/interrupt.h"
#include "bench/record.h"

#include <inttypes.h>
#include <unistd.h>

static const char *queue_path(Pool *pool, const char *folder) {
    return FORMAT(pool, "%s/slurm/queue", folder);
}

void queue_save(Array array, const Jobs *jobs, uint64_t tasks) {
    Pool pool = {0};
    Text record = {0};
    RECORD_ADD(&record, "tasks", FORMAT(&pool, "%" PRIu64, tasks), array.clusters);
    for (size_t i = 0; i < jobs->count; i++)
        text_format(&record, "job\t%u\t%u\t%u\n", jobs->items[i].solver, jobs->items[i].entry,
                    jobs->items[i].part);
    const char *const folder = FORMAT(&pool, "%s/slurm", array.folder);
    make_folder(folder);
    record_save(&record, queue_path(&pool, array.folder));
    sync_folder(folder);
    pool_release(&pool);
}

void queue_remove(const char *folder) {
    Pool pool = {0};
    (void)unlink(queue_path(&pool, folder));
    pool_release(&pool);
}

const char *queue_clusters(Pool *pool, const char *folder) {
    const char *const path = queue_path(pool, folder);
    if (access(path, F_OK) != 0)
        return NULL;
    Lines lines;
    const char *const clusters =
        record_load(pool, path, &lines) && lines.count > 0 ? lines.items[0].field[2] : "";
    VEC_FREE(lines);
    return clusters;
}

static uint64_t number_below(const char *text, uint64_t bound) {
    uint64_t value = 0;
    if (!text || !parse_digits(text, &value) || value >= bound)
        DIE(EXIT_USAGE, "'task' is only for the job arrays that 'run --slurm' submits");
    return value;
}

void queue_run_task(const Plan *plan) {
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
