#include "cli/watchdog.h"

#include "base/clock.h"
#include "program/program.h"

#include <gmp.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

#define TICK_SECONDS 0.05
#define PROGRESS_SECONDS 3.0
#define GRACE_SECONDS 0.3

enum { STACK_BYTES = 128 << 10 };

static const struct {
    int number;
    const char *reason;
} stop_signals[] = {{SIGTERM, "SIGTERM"},
                    {SIGINT, "SIGINT"},
                    {SIGHUP, "SIGHUP"},
                    {SIGXCPU, "SIGXCPU, the CPU time limit"}};

/* Global, since signal handlers and GMP's hooks take no context. */
static Printer *the_printer;
static double started, stopped;
static sigset_t awaited;
static atomic_bool has_aborted;

/* Nothing can safely go on after an abort. The watchdog gets a moment to print the best solution,
 * whose line was written beforehand; if it cannot, the abort takes its course. */
static void on_abort(int number) {
    enum { LAST_WORDS_SECONDS = 5 };
    atomic_store(&has_aborted, true);
    (void)sleep(LAST_WORDS_SECONDS);
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

/* If nobody reads the output, the last lines cannot be written. A later signal ends the wait. */
static void on_later_signal(int number) {
    (void)number;
    if (wall_seconds() > stopped + GRACE_SECONDS)
        _exit(EXIT_FAILED);
}

static _Noreturn void stop(const char *reason) {
    stopped = wall_seconds();
    for (size_t i = 0; i < COUNT_OF(stop_signals); i++)
        if (sigismember(&awaited, stop_signals[i].number))
            (void)sigaction(
                stop_signals[i].number,
                &(struct sigaction){.sa_handler = on_later_signal, .sa_flags = SA_RESTART}, NULL);
    (void)pthread_sigmask(SIG_UNBLOCK, &awaited, NULL);
    printer_interrupt(the_printer, reason);
}

static void report_progress(double elapsed) {
    Tally *const tally = the_printer->request->settings.tally;
    char line[128];
    (void)snprintf(line, sizeof line,
                   "%.0f s: %" PRIu64 " decisions, %" PRIu64 " conflicts, %" PRIu64 " restarts",
                   elapsed, atomic_load(&tally->of[STAT_DECISIONS]),
                   atomic_load(&tally->of[STAT_CONFLICTS]), atomic_load(&tally->of[STAT_RESTARTS]));
    printer_tick(the_printer, line);
}

static bool is_out_of_patience(void) {
    const double patience = the_printer->request->patience;
    const double improved_at = atomic_load(&the_printer->improved_at);
    return patience > 0 && improved_at > 0 && wall_seconds() >= improved_at + patience;
}

static void *watch(void *unused) {
    (void)unused;
    const double limit = the_printer->request->time_limit;
    for (double reported = 0;;) {
        const double left = limit > 0 ? started + limit - wall_seconds() : TICK_SECONDS;
        const struct timespec wait = timespec_of(MIN(left, TICK_SECONDS));
        const int number = sigtimedwait(&awaited, NULL, &wait);
        const double elapsed = wall_seconds() - started;
        for (size_t i = 0; i < COUNT_OF(stop_signals); i++)
            if (number == stop_signals[i].number)
                stop(stop_signals[i].reason);
        if (atomic_load(&has_aborted))
            printer_fail(the_printer, "the program or a library aborted");
        if (limit > 0 && elapsed >= limit)
            stop("the time limit was reached");
        if (is_out_of_patience())
            stop("no better solution came within the patience");
        if (elapsed >= reported + PROGRESS_SECONDS) {
            reported += PROGRESS_SECONDS;
            report_progress(elapsed);
        } else {
            printer_tick(the_printer, NULL);
        }
    }
    return NULL;
}

const char *watchdog_memory_reason(void) {
    return the_printer->request->memory_limit > 0 ? "the memory limit was reached"
                                                  : "out of memory";
}

/* GMP has no way to report a failed allocation: its hooks must succeed or never return. */
static void *reallocate_for_gmp(void *old, size_t old_bytes, size_t bytes) {
    (void)old_bytes;
    void *const block = realloc(old, bytes);
    if (!block)
        printer_interrupt(the_printer, watchdog_memory_reason());
    return block;
}

/* The solver itself ends by _exit. */
static void intercept_exit(void) {
    printer_fail(the_printer, "a library called exit");
}

static void *allocate_for_gmp(size_t bytes) {
    return reallocate_for_gmp(NULL, 0, bytes);
}

/* RLIMIT_DATA counts what the program allocates, but not its libraries' code and tables. */
static bool limit_memory(uint64_t mib) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_DATA, &limit) != 0)
        return false;
    limit.rlim_cur = MIN(limit.rlim_cur, mib << 20);
    return setrlimit(RLIMIT_DATA, &limit) == 0;
}

static bool is_ignored(int number) {
    struct sigaction action;
    return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

void watchdog_start(Printer *printer) {
    the_printer = printer;
    started = wall_seconds();
    mp_set_memory_functions(allocate_for_gmp, reallocate_for_gmp, NULL);
    (void)sigemptyset(&awaited);
    for (size_t i = 0; i < COUNT_OF(stop_signals); i++)
        (void)sigaddset(&awaited, stop_signals[i].number);
    /* Under nohup SIGHUP is ignored, but if it were blocked it would arrive all the same. */
    if (is_ignored(SIGHUP))
        (void)sigdelset(&awaited, SIGHUP);
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_sigmask(SIG_BLOCK, &awaited, NULL) != 0 || pthread_attr_init(&attributes) != 0 ||
        pthread_attr_setstacksize(&attributes, STACK_BYTES) != 0 ||
        pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED) != 0 ||
        pthread_create(&thread, &attributes, watch, NULL) != 0 ||
        (printer->request->memory_limit > 0 && !limit_memory(printer->request->memory_limit))) {
        complain(PROGRAM, "cannot set up the limits and the handling of signals");
        exit(EXIT_FAILED);
    }
    (void)pthread_attr_destroy(&attributes);
    (void)atexit(intercept_exit);
    (void)sigaction(SIGABRT, &(struct sigaction){.sa_handler = on_abort}, NULL);
}
