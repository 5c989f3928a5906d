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

/* Replaces a file in one step, so that a reader finds all of the old one or all of the new, even
 * after a power cut. */
void write_atomically(const char *path, const char *bytes, size_t length);

/* Puts a folder's list of names on the disk, for when later writes depend on it. */
void sync_folder(const char *path);

/* Writes a record so, and frees it. */
void record_save(Text *record, const char *path);

/* The content of a file and then a NUL, in the pool; NULL if there is no such file. */
char *read_whole(Pool *pool, const char *path, size_t *length);

/* Reads a record; false if it is missing or cut short. The caller frees `lines`. */
bool record_load(Pool *pool, const char *path, Lines *lines);

static inline bool line_is(const Line *line, const char *key) {
    return strcmp(line->field[0], key) == 0;
}

#endif
