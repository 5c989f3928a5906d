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

/* A string with its control characters escaped. */
const char *printable(Pool *pool, const char *text);

/* A string as one word for the shell. */
const char *shell_quoted(Pool *pool, const char *text);

/* A harmless file name that resembles `name` and is unique to `identity`. */
const char *unique_name(Pool *pool, const char *name, const char *identity);

/* Whether a string means only itself to a shell, quoted or not. */
bool is_harmless(const char *text);

const char *base_name(const char *path);

/* The folder is resolved but the file is not, so that a link keeps its name. NULL on failure. */
const char *absolute_path(Pool *pool, const char *path);

/* The length of a name without the extension of a compressor. */
size_t unpacked_length(const char *name);

/* In nanoseconds since the epoch; 0 if there is no such file. */
int64_t modification_time(const char *path);

/* Makes a folder and its parents. */
void make_folder(const char *path);

/* The PATH, or its default. */
const char *search_path(void);

/* The path of this program, and the same with another base name. */
const char *own_path(Pool *pool);
const char *sibling_path(Pool *pool, const char *name);

#endif
