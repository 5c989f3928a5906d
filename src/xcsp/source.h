/* The bytes of a file, unpacked if their content shows lzma, xz, gzip or bzip2. */
#ifndef XCSP_SOURCE_H
#define XCSP_SOURCE_H

#include "base/error.h"

#include <stddef.h>

typedef struct Source Source;

/* `path` may be "-" for standard input. The caller closes the result; NULL on error. */
Source *source_open(const char *path, Error *error);

/* Reads up to `capacity` bytes. `*length` is 0 only at the end. Bytes that follow the last
 * compressed stream are ignored, and leave a warning in `error`. */
bool source_read(Source *source, char *buffer, size_t capacity, size_t *length, Error *error);

bool source_is_compressed(const Source *source);

void source_close(Source *source);

#endif
