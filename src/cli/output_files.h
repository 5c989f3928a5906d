/* The files that --core and --proof write. */
#ifndef CLI_OUTPUT_FILES_H
#define CLI_OUTPUT_FILES_H

#include "cli/request.h"
#include "xcsp/transcript.h"

#include <stdio.h>

/* Each fails if its file is the instance or the start, or plainly cannot be written. */
bool core_file_check(const Request *request, Error *error);
bool proof_file_check(const Request *request, Error *error);

/* The file of a core is touched only when there is one to write. */
bool core_file_write(const char *path, const Transcript *transcript, const Indices *units,
                     Error *error);

/* A proof is written as the search goes, so it can be piped to a checker. NULL on failure. */
FILE *proof_file_open(const char *path, Error *error);

/* Fails if any of it was not written. */
bool proof_file_close(FILE *stream, Error *error);

/* Removes what was written, unless that went to a pipe or a device. */
void proof_file_discard(const char *path);

#endif
