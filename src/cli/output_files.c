#include "cli/output_files.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_same_file(const struct stat *one, const struct stat *other) {
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

static bool is_input(const struct stat *file, const char *input_path) {
    struct stat input;
    const int status =
        strcmp(input_path, "-") == 0 ? fstat(STDIN_FILENO, &input) : stat(input_path, &input);
    return status == 0 && S_ISREG(file->st_mode) && is_same_file(file, &input);
}

static bool check_output_path(const Request *request, const char *path, const char *what,
                              Error *error) {
    struct stat file;
    const bool exists = stat(path, &file) == 0;
    if (exists && is_input(&file, request->path))
        return FAIL_INPUT(error, "the %s would overwrite the instance", what);
    if (exists && request->start_path && is_input(&file, request->start_path))
        return FAIL_INPUT(error, "the %s would overwrite the start", what);
    if (exists && S_ISDIR(file.st_mode))
        return FAIL_INPUT(error, "cannot write the %s: %s", what, strerror(EISDIR));
    char *const copy = strdup(path);
    if (!copy)
        return fail_memory(error);
    const bool ok = access(exists ? path : dirname(copy), W_OK) == 0 ||
                    FAIL_INPUT(error, "cannot write the %s: %s", what, strerror(errno));
    free(copy);
    return ok;
}

static bool close_written(FILE *stream, const char *what, Error *error) {
    const bool written = stream && !ferror(stream);
    return (stream && fclose(stream) == 0 && written) ||
           FAIL(error, "cannot write the %s: %s", what, strerror(errno));
}

bool core_file_check(const Request *request, Error *error) {
    return check_output_path(request, request->core_path, "core", error);
}

bool core_file_write(const char *path, const Transcript *transcript, const Indices *units,
                     Error *error) {
    FILE *const stream = fopen(path, "w");
    if (stream)
        transcript_write(transcript, units, stream);
    return close_written(stream, "core", error);
}

bool proof_file_check(const Request *request, Error *error) {
    struct stat file;
    struct stat output;
    if (stat(request->proof_path, &file) == 0 && !S_ISCHR(file.st_mode) &&
        fstat(STDOUT_FILENO, &output) == 0 && is_same_file(&file, &output))
        return FAIL_INPUT(error, "the proof would be mixed with the standard output");
    return check_output_path(request, request->proof_path, "proof", error);
}

FILE *proof_file_open(const char *path, Error *error) {
    FILE *const stream = fopen(path, "w");
    if (!stream)
        error_set(error, ERROR_FAILED, "cannot write the proof: %s", strerror(errno));
    return stream;
}

bool proof_file_close(FILE *stream, Error *error) {
    return close_written(stream, "proof", error);
}

void proof_file_discard(const char *path) {
    char target[PATH_MAX];
    struct stat file;
    if (realpath(path, target) && stat(target, &file) == 0 && S_ISREG(file.st_mode))
        (void)unlink(target);
}
