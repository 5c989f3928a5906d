#include "bench/process/supervise.h"

#include "base/clock.h"
#include "bench/process/capture.h"
#include "bench/process/family.h"
#include "bench/process/interrupt.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define CANCELLED_GRACE_SECONDS 0.25 /* short, since nothing that it prints will be read */
#define MEMORY_GRACE_SECONDS 1.0     /* at most: the machine may be short of memory */
#define FIRST_LOOK_SECONDS 0.05
#define SLOWEST_LOOK_SECONDS 0.5
#define CLOSE_LOOK_SECONDS 0.01 /* while it is over the memory limit */
#define LOOK_SPACING 30 /* times what a look took, so that looking costs the solver little */

enum { STREAMS = 2, CANNOT_EXECUTE = 127 };

/* What a run that is over the memory limit may still take, in order to print its solution. */
enum { LAST_WORDS_KIB = 64 << 10 };

typedef struct Run {
    const Launch *launch;
    Result *result;
    Timeline *timeline;
    pid_t child;
    double started;
    double deadline;    /* for the next, harsher step */
    double next_look;   /* at what it uses, and for a cancellation */
    double seen_cpu;    /* at the last look; it includes processes that nobody will wait for */
    uint64_t fatal_kib; /* set once it is seen over the memory limit; it is killed beyond this */
    bool stopping, ended;
    struct pollfd ready[STREAMS + 1];
    Capture capture[STREAMS];
} Run;

static _Noreturn void become_solver(const Launch *launch, int pipes[STREAMS][2]) {
    (void)setpgid(0, 0);
    (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
    interrupt_reset_in_child();
    if (dup2(pipes[0][1], STDOUT_FILENO) >= 0 && dup2(pipes[1][1], STDERR_FILENO) >= 0 &&
        dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO) >= 0)
        (void)execvpe(launch->arguments[0], launch->arguments, launch->environment);
    _exit(CANNOT_EXECUTE);
}

/* posix_spawn cannot ask for a signal on the parent's death, and fork would double the cost of a
 * short run. The child makes only system calls. */
static pid_t spawn(const Launch *launch, int pipes[STREAMS][2]) {
    const pid_t child = vfork(); // NOLINT(clang-analyzer-security.insecureAPI.vfork)
    if (child == 0)
        become_solver(launch, pipes); // NOLINT(clang-analyzer-unix.Vfork)
    return child;
}

static void start(Run *run) {
    int pipes[STREAMS][2];
    for (size_t i = 0; i < STREAMS; i++)
        if (pipe2(pipes[i], O_CLOEXEC) != 0 || fcntl(pipes[i][0], F_SETFL, O_NONBLOCK) != 0)
            die_of_errno(EXIT_FAILED, "make a pipe for", run->launch->arguments[0]);
    run->ready[STREAMS] = (struct pollfd){.fd = interrupt_descriptor(), .events = POLLIN};
    run->started = wall_seconds();
    run->child = spawn(run->launch, pipes);
    if (run->child < 0)
        die_of_errno(EXIT_FAILED, "start", run->launch->arguments[0]);
    run->deadline = run->started + run->launch->limits->seconds;
    run->next_look = run->started + FIRST_LOOK_SECONDS;
    for (size_t i = 0; i < STREAMS; i++) {
        (void)close(pipes[i][1]);
        run->ready[i] = (struct pollfd){.fd = pipes[i][0], .events = POLLIN};
    }
}

static double grace_seconds(const Limits *limits, Ending reason) {
    if (reason == ENDING_MEMORY)
        return MIN(limits->grace_seconds, MEMORY_GRACE_SECONDS);
    return reason == ENDING_TIME ? limits->grace_seconds : CANCELLED_GRACE_SECONDS;
}

static void stop(Run *run, Ending reason) {
    if (run->stopping)
        return;
    run->stopping = true;
    run->result->ending = reason;
    run->deadline = wall_seconds() + grace_seconds(run->launch->limits, reason);
    (void)kill(-run->child, SIGTERM);
    timeline_stop(run->timeline);
}

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec * 1e-6;
}

/* Collects the children that have ended, and tells whether any other is left. */
static bool reap(Run *run) {
    Result *const result = run->result;
    for (;;) {
        int status = 0;
        struct rusage usage;
        const pid_t child = wait4(-1, &status, WNOHANG, &usage);
        if (child <= 0)
            return child == 0;
        result->cpu += seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime);
        result->peak_kib = MAX(result->peak_kib, (uint64_t)usage.ru_maxrss);
        if (child != run->child)
            continue;
        run->ended = true;
        result->wall = wall_seconds() - run->started;
        result->code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
        if (!run->stopping)
            result->ending = WIFSIGNALED(status) ? ENDING_SIGNAL : ENDING_EXIT;
    }
}

static bool is_over_memory(const Run *run) {
    return run->launch->limits->mib > 0 && run->result->peak_kib > run->launch->limits->mib << 10;
}

static bool is_over_cpu(const Run *run) {
    const double limit = run->launch->limits->cpu_seconds;
    return limit > 0 && MAX(run->result->cpu, run->seen_cpu) > limit;
}

/* This also cuts short the grace of a run that was stopped for another reason. */
static void stop_for_memory(Run *run, double now) {
    stop(run, ENDING_MEMORY);
    if (run->fatal_kib == 0)
        run->fatal_kib = run->result->peak_kib + LAST_WORDS_KIB;
    const double grace = run->result->peak_kib > run->fatal_kib ? 0 : MEMORY_GRACE_SECONDS;
    run->deadline = MIN(run->deadline, now + grace);
    run->next_look = now + CLOSE_LOOK_SECONDS;
}

static void enforce_limits(Run *run) {
    const double now = wall_seconds();
    if (now >= run->deadline && run->stopping) {
        (void)kill(-run->child, SIGKILL);
        (void)family_visit(SIGKILL);
        run->deadline = now + FIRST_LOOK_SECONDS;
    } else if (now >= run->deadline) {
        stop(run, ENDING_TIME);
    }
    if (now < run->next_look)
        return;
    const Limits *const limits = run->launch->limits;
    const Usage usage = limits->mib > 0 || limits->cpu_seconds > 0 ? family_visit(0) : (Usage){0};
    run->result->peak_kib = MAX(run->result->peak_kib, usage.resident_kib);
    run->seen_cpu = run->result->cpu + usage.cpu_seconds;
    run->next_look = now + MIN(MAX(FIRST_LOOK_SECONDS, LOOK_SPACING * (wall_seconds() - now)),
                               SLOWEST_LOOK_SECONDS);
    if (is_over_memory(run))
        stop_for_memory(run, now);
    if (is_over_cpu(run))
        stop(run, ENDING_TIME);
    if (run->launch->cancel_path && access(run->launch->cancel_path, F_OK) == 0)
        stop(run, ENDING_CANCELLED);
}

static void close_stream(Run *run, size_t i) {
    if (run->ready[i].fd >= 0)
        (void)close(run->ready[i].fd);
    run->ready[i].fd = -1;
}

void supervise(const Launch *launch, Result *result, Timeline *timeline) {
    Run run = {.launch = launch,
               .result = result,
               .timeline = timeline,
               .capture = {{launch->output_path, timeline}, {launch->errors_path, NULL}}};
    start(&run);
    timeline->started = run.started;
    while (!run.ended) {
        const struct timespec wait = timespec_of(MIN(run.deadline, run.next_look) - wall_seconds());
        (void)ppoll(run.ready, STREAMS + 1, &wait, NULL);
        if (run.ready[STREAMS].revents && interrupt_wait(0))
            stop(&run, ENDING_CANCELLED);
        (void)reap(&run);
        for (size_t i = 0; !run.ended && i < STREAMS; i++)
            if (run.ready[i].revents && !capture_read(&run.capture[i], run.ready[i].fd))
                close_stream(&run, i);
        if (!run.ended)
            enforce_limits(&run);
    }
    while (reap(&run)) {
        (void)kill(-run.child, SIGKILL);
        (void)family_visit(SIGKILL);
        (void)poll(NULL, 0, 1);
    }
    for (size_t i = 0; i < STREAMS; i++) {
        while (run.ready[i].fd >= 0 && capture_read(&run.capture[i], run.ready[i].fd))
            continue;
        close_stream(&run, i);
        capture_close(&run.capture[i]);
        result->truncated |= run.capture[i].truncated;
    }
    result->cpu = MAX(result->cpu, run.seen_cpu);
    if (!run.stopping && is_over_memory(&run))
        result->ending = ENDING_MEMORY;
    else if (!run.stopping && is_over_cpu(&run))
        result->ending = ENDING_TIME;
}
