/* What the programs have in common: one table of options that drives parsing and --help, and the
 * way that errors become messages and exit statuses. */
#ifndef PROGRAM_PROGRAM_H
#define PROGRAM_PROGRAM_H

#include "base/error.h"
#include "base/vec.h"

enum { EXIT_FAILED = 1, EXIT_USAGE = 2, EXIT_UNSUPPORTED = 3 };

typedef VEC(const char *) Strings;

/* An option sets its flag, and gives its argument to one of the other targets, if it has them. A
 * target keeps its value if the option is not given. */
typedef struct Option {
    const char *name; /* NULL ends a table */
    const char *argument;
    const char *help; /* may have several lines */
    char letter;
    bool is_optional; /* Its argument may be left out. */

    bool *flag;
    uint64_t *integer;
    double *real;
    uint32_t *choice; /* a position in `choices` */
    const char **string;
    Strings *strings; /* the option may be repeated */

    double least, most;         /* of an integer or a real */
    const char *const *choices; /* ends with NULL */
} Option;

typedef struct CommandLine {
    const char *program;
    const char *usage;    /* the lines before the options */
    const char *epilogue; /* the lines after them */
    const Option *options;
} CommandLine;

/* Moves the operands to the end of argv, and returns the position of the first. Exits after --help,
 * --version or bad usage. */
int parse_command_line(const CommandLine *line, int argc, char **argv);

/* The position of a word among choices; exits, listing them, if it is not one. */
uint32_t parse_choice(const char *program, const char *what, const char *word, size_t length,
                      const char *const *choices);

/* Reads digits, and returns what follows them; NULL if there are none, or too many. */
const char *parse_digits(const char *text, uint64_t *value);

/* Writes one line to standard error, with control characters escaped. */
void complain(const char *program, const char *format, ...) __attribute__((format(printf, 2, 3)));

_Noreturn void usage_error(const char *program, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Writes "PROGRAM: FILE:LINE: cause" to standard error, and returns the exit status. `file` may be
 * NULL. */
int report_error(const char *program, const char *file, const Error *error);

/* Writes "PROGRAM: FILE: warning: text" to standard error, if the error carries a warning. */
void report_warning(const char *program, const char *file, const Error *error);

/* Flushes standard output. Returns `status`, or EXIT_FAILED if anything could not be written. */
int finish_output(const char *program, int status);

#endif
