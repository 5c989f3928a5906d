/* SIGINT, SIGTERM and SIGHUP as events: they are blocked, and read from a descriptor along with
 * SIGCHLD, so that no run is ever left half handled. Each process has its own state. */
#ifndef BENCH_PROCESS_INTERRUPT_H
#define BENCH_PROCESS_INTERRUPT_H

/* Blocks the signals, and returns a descriptor that is readable when one is pending. */
int interrupt_descriptor(void);

/* Waits up to `seconds` for a stop signal; a SIGCHLD is consumed, and does not end the wait.
 * Returns the stop signal that has come, now or earlier, or 0. */
int interrupt_wait(double seconds);

/* For a new child, before it executes a program: unblocks everything, with the default actions. */
void interrupt_reset_in_child(void);

/* Ends the process by the stop signal, as a shell expects. */
_Noreturn void interrupt_exit(void);

#endif
