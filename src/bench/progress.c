#include "bench/progress.h"

#include "bench/verdict.h"

#include <unistd.h>

void progress_note(Progress *progress, Job job) {
    Pool pool = {0};
    const Plan *const plan = progress->plan;
    const Row row = judge_job(&pool, plan, job);
    const bool terminal = isatty(STDOUT_FILENO);
    progress->done++;
    progress->solved += row.verdict == VERDICT_SOLVED;
    progress->faults += is_fault(row.verdict);
    progress_finish(progress);
    if (!terminal || is_fault(row.verdict))
        (void)printf("[%zu/%zu] %s: %s%s: %s, %.3f s%s%s\n", progress->done, progress->total,
                     printable(&pool, plan->solvers.items[job.solver].name),
                     printable(&pool, plan->entries.items[job.entry].name),
                     plan->limits.parts > 1 ? FORMAT(&pool, " part %u", job.part + 1) : "",
                     row.verdict == VERDICT_MISSING ? "cancelled" : verdict_name(row.verdict),
                     row.wall, row.cost.known ? ", cost " : "", cost_text(&pool, row.cost));
    if (terminal)
        (void)printf("[%zu/%zu] %zu solved, %zu at fault", progress->done, progress->total,
                     progress->solved, progress->faults);
    progress->line_open = terminal;
    (void)fflush(stdout);
    pool_release(&pool);
}

void progress_finish(Progress *progress) {
    if (progress->line_open)
        (void)fputs("\r\033[K", stdout);
    progress->line_open = false;
}
