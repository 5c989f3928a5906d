/* The syntax of a competition's command template: its placeholders, and how much of the shell it
 * uses. What is returned belongs to the pool. */
#ifndef BENCH_TEMPLATE_H
#define BENCH_TEMPLATE_H

#include "bench/common.h"

/* The paths come first. */
typedef enum Placeholder {
    PLACE_BENCHNAME,
    PLACE_BENCHNAMENOEXT,
    PLACE_BENCHNAMENOPATH,
    PLACE_BENCHNAMENOPATHNOEXT,
    PLACE_TMPDIR,
    PLACE_DIR,
    PLACE_TIMELIMIT,
    PLACE_TIMEOUT,
    PLACE_MEMLIMIT,
    PLACE_RANDOMSEED,
    PLACE_NBCORE,
    PLACE_NBCORES,
    PLACE_COUNT
} Placeholder;

#define BLANKS " \t"

/* Where a word of a template ends, near enough to find the files that it names. */
#define WORD_ENDS BLANKS "\n|&;<>()`\"'"

/* Whether it has quotes, pipes or other shell syntax. */
bool template_needs_shell(const char *template);

/* Whether a path lands inside quotes, as in sh -c '... BENCHNAME'. No quoting is right for every
 * reader of such a string, so the path must then be a harmless one. */
bool template_quotes_paths(const char *template);

/* The text after the first use of a placeholder, or NULL. */
const char *template_after(const char *template, Placeholder placeholder);

/* Replaces each placeholder that has a value, in quotes if the shell needs them. */
char *template_fill(Pool *pool, const char *template, const char *const values[PLACE_COUNT],
                    bool for_shell);

#endif
