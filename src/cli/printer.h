/* Standard output of treetracker. Any thread may call these. Only whole lines are written, and the
 * first conclusion is the only one, so an interruption at any moment leaves well-formed output. A
 * failed write ends the program. */
#ifndef CLI_PRINTER_H
#define CLI_PRINTER_H

#include "base/text.h"
#include "cli/request.h"
#include "diagnose/catalogue.h"

#include <limits.h>
#include <pthread.h>

typedef enum Answer {
    ANSWER_UNKNOWN,
    ANSWER_SATISFIABLE,
    ANSWER_UNSATISFIABLE,
    ANSWER_UNSUPPORTED,
    ANSWER_OPTIMUM
} Answer;

/* Zero it, then set `request` and initialise `lock`. It lasts until the program ends. */
typedef struct Printer {
    const Request *request;
    pthread_mutex_t lock;
    atomic_bool interrupted; /* other threads must leave the lock to the one that concludes */
    bool concluded;
    int status;             /* the exit status, once concluded */
    char pending[PIPE_BUF]; /* a write of this size is never split */
    size_t pending_bytes;
    char details[512];  /* `d` lines, which follow the answer */
    Text held;          /* a lone solution, which follows the answer too */
    Text count;         /* the digits of a count or of a lower bound */
    uint64_t solutions; /* with an objective, only optimal ones count */
    uint64_t improvements;
    int64_t cost;               /* of the last improvement */
    _Atomic double improved_at; /* by wall_seconds; 0 until then */
    bool has_dual_bound;
    int64_t dual_bound;
    const Catalogue *catalogue; /* Once this is set, the instance is known to be unsatisfiable. */
    Indices core;
    bool core_is_minimal;
    const char
        *_Atomic proof_path; /* Once set, that file goes unless the answer is a refutation. */
} Printer;

/* A `c` line and a `d` line. Neither is printed when quiet, and neither may hold the
 * user's text. */
void print_comment(Printer *printer, const char *format, ...) __attribute__((format(printf, 2, 3)));
void print_detail(Printer *printer, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Takes a whole `v` line, and may exchange the text for an empty one. */
void print_solution(Printer *printer, Text *line);

/* The same for a solution that is better than all before it, with its `o` line. */
void print_improvement(Printer *printer, Text *line, int64_t cost, bool maximises);

/* This and print_improvement end the program if the gap or the target that was asked for is
 * reached. */
void print_dual_bound(Printer *printer, int64_t bound);

/* Keeps a copy of a core for the conclusion. No core may be longer than the first, and the
 * catalogue must last until the program ends. Returns false when memory runs out. */
bool print_core(Printer *printer, const Catalogue *catalogue, const Indices *units,
                bool is_minimal);

/* Takes over the digits of the count so far, and leaves its previous ones to be freed. */
void print_count(Printer *printer, Text *digits);

/* Writes text as it is, and concludes with no `s` line. */
void print_raw(Printer *printer, const Text *text, int status);

/* Writes what is pending, after `comment` if that is not NULL, unless that would have to wait. */
void printer_tick(Printer *printer, const char *comment);

/* Prints the `s` line and what follows it, and returns the exit status. An unknown answer becomes
 * satisfiable if a solution is out, and an optimum if an optimal one is, or if the bound has met
 * the cost. `reason` may be NULL. */
int printer_conclude(Printer *printer, Answer answer, bool complete, const char *reason);

/* Concludes as unknown, for a reason, and ends the program. */
_Noreturn void printer_interrupt(Printer *printer, const char *reason);

/* The same, but as a failure, which it also reports on standard error. */
_Noreturn void printer_fail(Printer *printer, const char *reason);

#endif
