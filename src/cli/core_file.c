#include "cli/core_file.h"

#include <errno.h>
#include <libgen.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_input(const struct stat *file, const char *input_path) {
    struct stat input;
    const int status =
        strcmp(input_path, "-") == 0 ? fstat(STDIN_FILENO, &input) : stat(input_path, &input);
    return status == 0 && S_ISREG(file->st_mode) && input.st_dev == file->st_dev &&
           input.st_ino == file->st_ino;
}

bool core_file_check(const Request *request, Error *error) {
    const char *const path = request->core_path;
    struct stat file;
    const bool exists = stat(path, &file) == 0;
    if (exists && is_input(&file, request->path))
        return FAIL_INPUT(error, "the core would overwrite the instance");
    if (exists && request->start_path && is_input(&file, request->start_path))
        return FAIL_INPUT(error, "the core would overwrite the start");
    if (exists && S_ISDIR(file.st_mode))
        return FAIL_INPUT(error, "cannot write the core: %s", strerror(EISDIR));
    char *const copy = strdup(path);
    if (!copy)
        return fail_memory(error);
    const bool ok = access(exists ? path : dirname(copy), W_OK) == 0 ||
                    FAIL_INPUT(error, "cannot write the core: %s", strerror(errno));
    free(copy);
    return ok;
}

bool core_file_write(const char *path, const Transcript *transcript, const Indices *units,
                     Error *error) {
    FILE *const stream = fopen(path, "w");
    if (stream)
        transcript_write(transcript, units, stream);
    const bool written = stream && !ferror(stream);
    return (stream && fclose(stream) == 0 && written) ||
           FAIL(error, "cannot write the core: %s", strerror(errno));
}
