#include "cli/printer.h"

#include "base/clock.h"
#include "cli/members.h"
#include "cli/output_files.h"
#include "cli/statistics.h"
#include "program/program.h"
#include "xcsp/write.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

enum { LONGEST_LINE = 256 };

/* A run that is stopped early can have any number in its core, and must still end at once. */
enum { MOST_DOUBTFUL_MEMBERS = 1000 };

/* Only an unsupported instance has its status without --exit-status. */
static const struct {
    const char *words;
    int status;
} answers[] = {[ANSWER_UNKNOWN] = {"UNKNOWN", EXIT_SUCCESS},
               [ANSWER_SATISFIABLE] = {"SATISFIABLE", 10},
               [ANSWER_UNSATISFIABLE] = {"UNSATISFIABLE", 20},
               [ANSWER_UNSUPPORTED] = {"UNSUPPORTED", EXIT_UNSUPPORTED},
               [ANSWER_OPTIMUM] = {"OPTIMUM FOUND", 30}};

static bool output_is_ready(int milliseconds) {
    return poll(&(struct pollfd){.fd = STDOUT_FILENO, .events = POLLOUT}, 1, milliseconds) > 0;
}

static void discard_proof(const Printer *printer) {
    const char *const path = printer->proof_path;
    if (path)
        proof_file_discard(path);
}

static void write_all(const Printer *printer, const char *bytes, size_t length) {
    while (length > 0) {
        const ssize_t written = write(STDOUT_FILENO, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (errno == EAGAIN) {
            (void)output_is_ready(-1);
        } else if (errno != EINTR) {
            complain(PROGRAM, "cannot write the output: %s", strerror(errno));
            discard_proof(printer);
            _exit(EXIT_FAILED);
        }
    }
}

static void flush(Printer *printer) {
    write_all(printer, printer->pending, printer->pending_bytes);
    printer->pending_bytes = 0;
}

static void put(Printer *printer, const char *bytes, size_t length) {
    if (length > sizeof printer->pending - printer->pending_bytes)
        flush(printer);
    if (length > sizeof printer->pending) {
        write_all(printer, bytes, length);
    } else {
        memcpy(printer->pending + printer->pending_bytes, bytes, length);
        printer->pending_bytes += length;
    }
}

static __attribute__((format(printf, 2, 3))) void put_line(Printer *printer, const char *format,
                                                           ...) {
    char line[LONGEST_LINE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    put(printer, line, strlen(line));
}

static void lock(Printer *printer) {
    while (atomic_load_explicit(&printer->interrupted, memory_order_relaxed))
        (void)pause();
    (void)pthread_mutex_lock(&printer->lock);
}

static void unlock(Printer *printer) {
    (void)pthread_mutex_unlock(&printer->lock);
}

static bool is_talkative(const Printer *printer) {
    return !printer->request->quiet && printer->request->goal != GOAL_DOT;
}

void print_comment(Printer *printer, const char *format, ...) {
    char text[LONGEST_LINE - 8];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    lock(printer);
    if (is_talkative(printer))
        put_line(printer, "c %s\n", text);
    unlock(printer);
}

void print_detail(Printer *printer, const char *format, ...) {
    char text[64];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    lock(printer);
    const size_t used = strlen(printer->details);
    if (is_talkative(printer) || printer->request->goal == GOAL_ANALYZE)
        (void)snprintf(printer->details + used, sizeof printer->details - used, "d %s\n", text);
    unlock(printer);
}

static void exchange(Text *one, Text *other) {
    const Text kept = *one;
    *one = *other;
    *other = kept;
}

void print_solution(Printer *printer, Text *line) {
    lock(printer);
    text_clear(&printer->held);
    if (printer->request->goal == GOAL_LIST)
        put(printer, line->bytes.items, line->bytes.count);
    else
        exchange(&printer->held, line);
    if (printer->solutions++ == 0 && printer->request->goal == GOAL_LIST)
        flush(printer);
    unlock(printer);
}

static bool is_within_gap(const Printer *printer) {
    const double gap = printer->request->gap;
    return gap > 0 && printer->improvements > 0 && printer->has_dual_bound &&
           printer->cost != printer->dual_bound &&
           fabs((double)(printer->cost - printer->dual_bound)) <= gap * fabs((double)printer->cost);
}

static void unlock_unless_within_gap(Printer *printer) {
    const bool is_reached = is_within_gap(printer);
    unlock(printer);
    if (is_reached)
        printer_interrupt(printer, "the gap was reached");
}

void print_improvement(Printer *printer, Text *line, int64_t cost, bool maximises) {
    const Request *const request = printer->request;
    lock(printer);
    put_line(printer, "o %" PRId64 "\n", cost);
    if (request->intermediate)
        put(printer, line->bytes.items, line->bytes.count);
    flush(printer);
    exchange(&printer->held, line);
    printer->improvements++;
    printer->cost = cost;
    atomic_store(&printer->improved_at, wall_seconds());
    unlock_unless_within_gap(printer);
    if (request->has_target && (maximises ? cost >= request->target : cost <= request->target))
        printer_interrupt(printer, "the target was reached");
}

void print_dual_bound(Printer *printer, int64_t bound) {
    lock(printer);
    printer->has_dual_bound = true;
    printer->dual_bound = bound;
    unlock_unless_within_gap(printer);
}

bool print_core(Printer *printer, const Catalogue *catalogue, const Indices *units,
                bool is_minimal) {
    lock(printer);
    printer->core.count = 0;
    const bool ok = units->count == 0 || VEC_APPEND(printer->core, units->items, units->count);
    printer->catalogue = ok ? catalogue : NULL;
    printer->core_is_minimal = is_minimal;
    unlock(printer);
    return ok;
}

void print_count(Printer *printer, Text *digits) {
    lock(printer);
    exchange(&printer->count, digits);
    unlock(printer);
}

void print_raw(Printer *printer, const Text *text, int status) {
    lock(printer);
    discard_proof(printer);
    write_all(printer, text->bytes.items, text->bytes.count);
    printer->concluded = true;
    printer->status = status;
    unlock(printer);
}

void printer_tick(Printer *printer, const char *comment) {
    if (pthread_mutex_trylock(&printer->lock) != 0)
        return;
    if (!printer->concluded && output_is_ready(0)) {
        flush(printer);
        if (comment && is_talkative(printer)) {
            put_line(printer, "c %s", comment);
            if (printer->improvements > 0)
                put_line(printer, ", best %" PRId64, printer->cost);
            if (printer->has_dual_bound)
                put_line(printer, ", dual bound %" PRId64, printer->dual_bound);
            put_line(printer, "\n");
            flush(printer);
        }
    }
    unlock(printer);
}

static bool has_solution(const Printer *printer) {
    return printer->solutions > 0 || printer->improvements > 0;
}

static void put_count(Printer *printer, bool complete) {
    const Goal goal = printer->request->goal;
    const bool asked = goal_explores(goal);
    if (printer->count.bytes.count > 0) {
        put_line(printer, "d FOUND SOLUTIONS ");
        put(printer, printer->count.bytes.items, printer->count.bytes.count);
        put_line(printer, "\n");
    } else if (asked) {
        /* Where there is any solution, there is an optimal one. */
        put_line(printer, "d FOUND SOLUTIONS %" PRIu64 "\n",
                 MAX(printer->solutions, has_solution(printer)));
    } else if (goal == GOAL_SOLVE && is_talkative(printer)) {
        put_line(printer, "d FOUND SOLUTIONS %d\n", has_solution(printer));
    }
    if (asked)
        put_line(printer, "d %s EXPLORATION\n", complete ? "COMPLETE" : "INCOMPLETE");
}

static void put_members(Printer *printer) {
    const size_t count = printer->core_is_minimal ? printer->core.count
                                                  : MIN(printer->core.count, MOST_DOUBTFUL_MEMBERS);
    Text line = {0};
    size_t shown = 0;
    for (; shown < count; shown++) {
        text_clear(&line);
        member_add_line(&line, printer->catalogue, printer->core.items[shown]);
        if (line.failed)
            break;
        put(printer, line.bytes.items, line.bytes.count);
    }
    if (shown < printer->core.count)
        put_line(printer, "c   and %zu more\n", printer->core.count - shown);
    text_free(&line);
}

static void put_core(Printer *printer) {
    put_line(printer, "c CORE");
    for (size_t i = 0; i < printer->core.count; i++) {
        const Unit *const unit =
            &printer->catalogue->transcript.units.items[printer->core.items[i]];
        put_line(printer, " %s", unit->label);
        if (unit->row != NONE)
            put_line(printer, "[%u]", unit->row);
    }
    put_line(printer, "\nc the core has %zu constraint%s, and %s\n", printer->core.count,
             printer->core.count == 1 ? "" : "s",
             printer->core_is_minimal ? "is minimal" : "may have more than it needs");
    put_members(printer);
}

static void write_core(Printer *printer) {
    const char *const path = printer->request->core_path;
    Error error = {0};
    if (path && !core_file_write(path, &printer->catalogue->transcript, &printer->core, &error))
        printer->status = report_error(PROGRAM, path, &error);
}

static void put_answer(Printer *printer, Answer answer, bool complete) {
    const Request *const request = printer->request;
    put_line(printer, "s %s\n", answers[answer].words);
    if (answer == ANSWER_UNSUPPORTED)
        return;
    if (printer->catalogue)
        put_core(printer);
    put(printer, text_string(&printer->held), printer->held.bytes.count);
    /* A part is named even when quiet, lest its answer pass for that of the whole. */
    if (request->parts > 0)
        put_line(printer, "d PART %u/%u\n", request->part, request->parts);
    if (printer->improvements > 0 && is_talkative(printer))
        put_line(printer, "d BOUND %" PRId64 "\n", printer->cost);
    if (printer->has_dual_bound && answer != ANSWER_UNSATISFIABLE && is_talkative(printer))
        put_line(printer, "d DUAL BOUND %" PRId64 "\n",
                 answer == ANSWER_OPTIMUM ? printer->cost : printer->dual_bound);
    put(printer, printer->details, strlen(printer->details));
    put_count(printer, complete);
    if (is_talkative(printer))
        put_line(printer, "d CPU %.3f\n", cpu_seconds());
}

static void put_comment(void *printer, const char *text) {
    put_line(printer, "c %s\n", text);
}

/* The search may be stopped between the bound's meeting the cost and its saying so. */
static bool has_optimum(const Printer *printer) {
    return printer->improvements > 0 &&
           (printer->solutions > 0 ||
            (printer->has_dual_bound && printer->dual_bound == printer->cost));
}

static void conclude(Printer *printer, Answer answer, bool complete, const char *reason) {
    if (printer->concluded)
        return;
    printer->concluded = true;
    if (has_optimum(printer)) {
        answer = ANSWER_OPTIMUM;
        mark_as_optimum(&printer->held);
    } else if (has_solution(printer)) {
        answer = ANSWER_SATISFIABLE;
    } else if (printer->catalogue) {
        answer = ANSWER_UNSATISFIABLE;
        complete = true;
    }
    if (answer == ANSWER_UNSUPPORTED || printer->request->exit_status)
        printer->status = answers[answer].status;
    if (printer->catalogue)
        write_core(printer);
    if (answer != ANSWER_UNSATISFIABLE)
        discard_proof(printer);
    if (printer->request->goal != GOAL_DOT) {
        if (printer->request->verbose)
            describe_statistics(printer->request->settings.tally, put_comment, printer);
        if (is_talkative(printer))
            describe_left_out(printer->request->settings.tally, put_comment, printer);
        if (reason && is_talkative(printer))
            put_line(printer, "c stopped: %s\n", reason);
        if (goal_explores(printer->request->goal) && answer == ANSWER_SATISFIABLE &&
            printer->improvements > 0 && is_talkative(printer))
            put_line(printer, "c the search was stopped before a proof, so this solution is only "
                              "the best so far\n");
        put_answer(printer, answer, complete);
        flush(printer);
    } else if (reason) {
        complain(PROGRAM, "no graph was written: %s", reason);
        printer->status = EXIT_FAILED;
    }
}

int printer_conclude(Printer *printer, Answer answer, bool complete, const char *reason) {
    lock(printer);
    conclude(printer, answer, complete, reason);
    unlock(printer);
    return printer->status;
}

static void seize_and_conclude(Printer *printer, const char *reason) {
    atomic_store(&printer->interrupted, true);
    (void)pthread_mutex_lock(&printer->lock);
    conclude(printer, ANSWER_UNKNOWN, false, reason);
}

void printer_interrupt(Printer *printer, const char *reason) {
    seize_and_conclude(printer, reason);
    _exit(printer->status);
}

void printer_fail(Printer *printer, const char *reason) {
    seize_and_conclude(printer, reason);
    complain(PROGRAM, "%s", reason);
    _exit(EXIT_FAILED);
}
