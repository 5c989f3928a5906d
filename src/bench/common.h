/* What all of treetracker-bench shares. It is a program, not a library: when memory runs out or the
 * results cannot be written it says so and exits, and the same command later resumes. */
#ifndef BENCH_COMMON_H
#define BENCH_COMMON_H

#include "base/bits.h"
#include "base/pool.h"
#include "base/text.h"
#include "program/program.h"

#include <stdio.h>

#define PROGRAM "treetracker-bench"

#define DIE(status, ...) (complain(PROGRAM, __VA_ARGS__), exit(status))

/* Exits with "cannot ACTION PATH: reason", from errno. */
_Noreturn void die_of_errno(int status, const char *action, const char *path);

/* Exits unless an allocation succeeded. */
static inline void need(bool succeeded) {
    if (!succeeded)
        DIE(EXIT_FAILED, "out of memory");
}

static inline char *needed(char *text) {
    need(text != NULL);
    return text;
}

/* A formatted string in a pool. */
#define FORMAT(pool, ...) needed(pool_format(pool, __VA_ARGS__))

/* Moves a text into the pool. */
char *keep_text(Pool *pool, Text *text);

static inline bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* Whether a word is in a list that ends with NULL, whatever its case. */
bool is_one_of(const char *word, const char *const *list);

/* A string with its control characters escaped. */
const char *printable(Pool *pool, const char *text);

/* A string as one word for the shell. */
const char *shell_quoted(Pool *pool, const char *text);

/* A harmless file name that resembles `name` and is unique to `identity`. */
const char *unique_name(Pool *pool, const char *name, const char *identity);

/* Whether a string means only itself to a shell, quoted or not. */
bool is_harmless(const char *text);

#endif
