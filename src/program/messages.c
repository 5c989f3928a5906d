#include "program/program.h"

#include "base/text.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

static __attribute__((format(printf, 2, 0))) void
complain_with(const char *program, const char *format, va_list arguments) {
    char message[8192];
    (void)vsnprintf(message, sizeof message, format, arguments);
    Text line = {0};
    text_add_printable(&line, message);
    (void)fprintf(stderr, "%s: %s\n", program, line.failed ? "out of memory" : text_string(&line));
    text_free(&line);
}

void complain(const char *program, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain_with(program, format, arguments);
    va_end(arguments);
}

void usage_error(const char *program, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain_with(program, format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "Try '%s --help'.\n", program);
    exit(EXIT_USAGE);
}

int report_error(const char *program, const char *file, const Error *error) {
    if (!file)
        complain(program, "%s", error->message);
    else if (error->line > 0)
        complain(program, "%s:%u: %s", file, error->line, error->message);
    else
        complain(program, "%s: %s", file, error->message);
    if (error->kind == ERROR_UNSUPPORTED)
        return EXIT_UNSUPPORTED;
    return error->kind == ERROR_INPUT ? EXIT_USAGE : EXIT_FAILED;
}

void report_warning(const char *program, const char *file, const Error *error) {
    if (error->warning)
        complain(program, "%s: warning: %s", file, error->warning);
}

int finish_output(const char *program, int status) {
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    complain(program, "cannot write the output: %s", strerror(errno));
    return EXIT_FAILED;
}
