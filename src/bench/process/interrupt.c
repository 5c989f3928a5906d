#include "bench/process/interrupt.h"

#include "base/clock.h"
#include "bench/common.h"

#include <poll.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <unistd.h>

static const int handled[] = {SIGINT, SIGTERM, SIGHUP, SIGCHLD};
static int descriptor = -1;
static int stop_signal;

int interrupt_descriptor(void) {
    if (descriptor >= 0)
        return descriptor;
    sigset_t set;
    (void)sigemptyset(&set);
    for (size_t i = 0; i < COUNT_OF(handled); i++) {
        struct sigaction before;
        if (handled[i] != SIGHUP ||
            (sigaction(SIGHUP, NULL, &before) == 0 && before.sa_handler != SIG_IGN)) /* nohup */
            (void)sigaddset(&set, handled[i]);
    }
    (void)signal(SIGCHLD, SIG_DFL);
    (void)sigprocmask(SIG_BLOCK, &set, NULL);
    descriptor = signalfd(-1, &set, SFD_CLOEXEC | SFD_NONBLOCK);
    if (descriptor < 0)
        die_of_errno(EXIT_FAILED, "wait for", "signals");
    return descriptor;
}

int interrupt_wait(double seconds) {
    struct pollfd ready = {.fd = interrupt_descriptor(), .events = POLLIN};
    const double deadline = wall_seconds() + seconds;
    for (;;) {
        for (struct signalfd_siginfo event; read(ready.fd, &event, sizeof event) > 0;)
            if (event.ssi_signo != SIGCHLD)
                stop_signal = (int)event.ssi_signo;
        if (stop_signal != 0 || seconds <= 0)
            return stop_signal;
        const struct timespec wait = timespec_of(seconds);
        (void)ppoll(&ready, 1, &wait, NULL);
        seconds = deadline - wall_seconds();
    }
}

void interrupt_reset_in_child(void) {
    static const int ignored[] = {SIGPIPE, SIGXFSZ, SIGINT, SIGTERM};
    sigset_t none;
    (void)sigemptyset(&none);
    for (size_t i = 0; i < COUNT_OF(ignored); i++)
        (void)signal(ignored[i], SIG_DFL);
    (void)sigprocmask(SIG_SETMASK, &none, NULL);
}

void interrupt_exit(void) {
    interrupt_reset_in_child();
    (void)raise(stop_signal);
    _exit(128 + stop_signal);
}
