/* Paths, folders, and whole files. What is returned belongs to the pool or to the argument. */
#ifndef BENCH_FILES_H
#define BENCH_FILES_H

#include "bench/common.h"

const char *base_name(const char *path);

/* The folder is resolved but the file is not, so that a link keeps its name. NULL on failure. */
const char *absolute_path(Pool *pool, const char *path);

/* The length of a name without the extension of a compressor. */
size_t unpacked_length(const char *name);

/* In nanoseconds since the epoch; 0 if there is no such file. */
int64_t modification_time(const char *path);

/* Adds the content of a regular file to a hash. False if there is none, or it cannot be read. */
bool hash_file(const char *path, uint64_t *hash);

/* Makes a folder and its parents. */
void make_folder(const char *path);

/* The PATH, or its default. */
const char *search_path(void);

/* The path of this program, and the same with another base name. */
const char *own_path(Pool *pool);
const char *sibling_path(Pool *pool, const char *name);

/* Replaces a file in one step, so that a reader finds all of the old one or all of the new, even
 * after a power cut. */
void write_atomically(const char *path, const char *bytes, size_t length);

/* Gives a file or a folder another name, if it exists. */
void rename_if_present(const char *from, const char *to);

/* Puts a folder's list of names on the disk, for when later writes depend on it. */
void sync_folder(const char *path);

/* The content of a file and then a NUL, in the pool; NULL if there is no such file. */
char *read_whole(Pool *pool, const char *path, size_t *length);

#endif
