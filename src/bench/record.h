/* The files of a results folder: lines of fields that are separated by tabs, and a last line `end`.
 * In a field, a backslash or a control character is written as \xNN. */
#ifndef BENCH_RECORD_H
#define BENCH_RECORD_H

#include "bench/common.h"

enum { MOST_FIELDS = 9 };

/* Fields that a line lacks are empty. */
typedef struct Line {
    const char *field[MOST_FIELDS];
} Line;

typedef VEC(Line) Lines;

/* Adds a line; the fields end with NULL. */
void record_add(Text *record, const char *const *fields);

#define RECORD_ADD(record, ...) record_add(record, (const char *const[]){__VA_ARGS__, NULL})

/* Writes a record atomically, and frees it. */
void record_save(Text *record, const char *path);

/* Reads a record; false if it is missing or cut short. The caller frees `lines`. */
bool record_load(Pool *pool, const char *path, Lines *lines);

static inline bool line_is(const Line *line, const char *key) {
    return strcmp(line->field[0], key) == 0;
}

#endif
