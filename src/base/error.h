/* Errors as values. A function that can fail takes an Error and returns false after filling it;
 * only the programs turn one into a message and an exit status. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <stdbool.h>
#include <stdint.h>

typedef enum ErrorKind {
    ERROR_NONE,
    ERROR_INPUT,       /* unreadable or malformed input, or a request that makes no sense */
    ERROR_UNSUPPORTED, /* valid input that is not handled, or is past a stated limit */
    ERROR_MEMORY,
    ERROR_FAILED /* the work itself failed */
} ErrorKind;

typedef struct Error {
    ErrorKind kind;
    uint32_t line; /* 0 when the cause has no line */
    char message[400];
    const char *warning; /* a static text on something odd that stopped nothing, or NULL */
} Error;

/* Records an error, unless there is one already: the first cause is the one to report. */
void error_set(Error *error, ErrorKind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Gives the error a line, unless it has one. */
static inline bool fail_at(Error *error, uint32_t line) {
    if (error->line == 0)
        error->line = line;
    return false;
}

/* Takes back an error of that kind, and tells whether there was one. */
static inline bool error_forgive(Error *error, ErrorKind kind) {
    if (error->kind != kind)
        return false;
    *error = (Error){.warning = error->warning};
    return true;
}

#define FAIL_INPUT(error, ...) (error_set(error, ERROR_INPUT, __VA_ARGS__), false)
#define FAIL_UNSUPPORTED(error, ...) (error_set(error, ERROR_UNSUPPORTED, __VA_ARGS__), false)
#define FAIL(error, ...) (error_set(error, ERROR_FAILED, __VA_ARGS__), false)

static inline bool fail_memory(Error *error) {
    error_set(error, ERROR_MEMORY, "out of memory");
    return false;
}

#endif
