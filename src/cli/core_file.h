/* The file that --core writes. It is touched only when there is a core to write. */
#ifndef CLI_CORE_FILE_H
#define CLI_CORE_FILE_H

#include "cli/request.h"
#include "xcsp/transcript.h"

/* Fails if the file is the instance or the start, or plainly cannot be written. */
bool core_file_check(const Request *request, Error *error);

bool core_file_write(const char *path, const Transcript *transcript, const Indices *units,
                     Error *error);

#endif
