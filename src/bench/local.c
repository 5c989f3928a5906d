#include "bench/local.h"

#include "bench/attempt.h"
#include "bench/process/family.h"
#include "bench/process/interrupt.h"
#include "bench/progress.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* A worker has a process group of its own and is told of its parent's death, so even after kill -9
 * of the runner or of its group, it is there to stop its solver. */
static _Noreturn void work(const Plan *plan, const Jobs *jobs, atomic_size_t *next, int reports,
                           pid_t parent) {
    (void)setpgid(0, 0);
    (void)prctl(PR_SET_PDEATHSIG, SIGTERM);
    (void)signal(SIGTTOU, SIG_IGN);
    family_adopt_orphans();
    for (size_t i = 0; getppid() == parent && !interrupt_wait(0) &&
                       (i = atomic_fetch_add(next, 1)) < jobs->count;) {
        if (plan->limits.parts == 1 || !job_is_done(plan, jobs->items[i]))
            attempt(plan, jobs->items[i], false);
        if (!interrupt_wait(0) && write(reports, &jobs->items[i], sizeof(Job)) < 0)
            break;
    }
    _exit(EXIT_SUCCESS);
}

static void follow(Progress *progress, int reports, const pid_t *workers, uint32_t count) {
    struct pollfd ready[] = {{.fd = reports, .events = POLLIN},
                             {.fd = interrupt_descriptor(), .events = POLLIN}};
    for (Job job;;) {
        (void)poll(ready, COUNT_OF(ready), -1);
        if (ready[1].revents && interrupt_wait(0))
            for (uint32_t w = 0; w < count; w++)
                (void)kill(workers[w], SIGTERM);
        if (!ready[0].revents)
            continue;
        if (read(reports, &job, sizeof job) != sizeof job)
            break;
        progress_note(progress, job);
    }
    progress_finish(progress);
}

bool run_locally(const Plan *plan, const Jobs *jobs, uint32_t workers) {
    const pid_t parent = getpid();
    atomic_size_t *const next =
        mmap(NULL, sizeof *next, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pid_t *const children = calloc(workers, sizeof *children);
    int reports[2];
    if (next == MAP_FAILED || !children || pipe2(reports, O_CLOEXEC) != 0)
        die_of_errno(EXIT_FAILED, "start", "the workers");
    (void)interrupt_descriptor();
    (void)fflush(stdout);
    family_adopt_orphans();
    for (uint32_t w = 0; w < workers; w++) {
        children[w] = fork();
        if (children[w] < 0)
            die_of_errno(EXIT_FAILED, "start", "a worker");
        if (children[w] == 0) {
            (void)close(reports[0]);
            work(plan, jobs, next, reports[1], parent);
        }
    }
    (void)close(reports[1]);
    follow(&(Progress){.plan = plan, .total = jobs->count}, reports[0], children, workers);
    bool ok = true;
    for (uint32_t w = 0; w < workers; w++) {
        int status = 0;
        ok &= waitpid(children[w], &status, 0) > 0 && status == 0;
    }
    if (!ok)
        (void)family_visit(SIGKILL); /* what a failed worker left running */
    (void)close(reports[0]);
    (void)munmap(next, sizeof *next);
    free(children);
    return ok;
}
