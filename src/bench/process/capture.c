#include "bench/process/capture.h"

#include <unistd.h>

enum { BYTES_OF_ANYTHING = 4 << 20, BYTES_OF_ANSWERS = 256 << 20 };

static void keep(Capture *capture, const char *bytes, size_t length) {
    if (!capture->file)
        capture->file = fopen(capture->path, "we");
    if (!capture->file || fwrite(bytes, 1, length, capture->file) != length)
        die_of_errno(EXIT_FAILED, "write", capture->path);
    capture->kept += length;
    if (capture->timeline)
        timeline_take(capture->timeline, bytes, length);
}

/* A colour code may come before the letter. */
static bool starts_answer(const char *line, size_t length) {
    return line[0] == '\033' ||
           (line[0] != '\0' && strchr("svod", line[0]) && (length < 2 || line[1] == ' '));
}

bool capture_read(Capture *capture, int pipe) {
    char buffer[1 << 16];
    const ssize_t got = read(pipe, buffer, sizeof buffer);
    for (size_t at = 0, length = 0; got > 0 && at < (size_t)got; at += length) {
        const char *const end = memchr(buffer + at, '\n', (size_t)got - at);
        length = end ? (size_t)(end + 1 - buffer) - at : (size_t)got - at;
        if (!capture->in_line)
            capture->bound = capture->timeline && starts_answer(buffer + at, length)
                                 ? BYTES_OF_ANSWERS
                                 : BYTES_OF_ANYTHING;
        if (capture->kept < capture->bound) {
            keep(capture, buffer + at, length);
            if (!end && capture->kept >= capture->bound)
                keep(capture, "\n", 1);
        } else {
            capture->truncated = true;
        }
        capture->in_line = !end;
    }
    return got > 0;
}

void capture_close(Capture *capture) {
    if (!capture->file)
        (void)unlink(capture->path);
    else if (fclose(capture->file) != 0)
        die_of_errno(EXIT_FAILED, "write", capture->path);
}
