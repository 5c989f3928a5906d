/* The file that --core writes. It is touched only when there is a core to write. */
#ifndef CLI_CORE_FILE_H
#define CLI_CORE_FILE_H

#include "xcsp/transcript.h"

/* Fails if the file is the instance itself, or plainly cannot be written. */
bool core_file_check(const char *path, const char *instance_path, Error *error);

bool core_file_write(const char *path, const Transcript *transcript, const Indices *units,
                     Error *error);

#endif
