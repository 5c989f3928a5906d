#include "bench/process/capture.h"

#include "bench/unicode.h"
#include "check/output.h"
#include "xcsp/scan.h"

#include <unistd.h>

#define OPENING_TAG "<instantiation"
#define CLOSING_TAG "</instantiation>"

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

/* Whatever output_read takes for a part of an answer must be one here, or a claim could be kept
 * without its solution. The lines of a solution need no `v`. */
static bool starts_answer(const Capture *capture) {
    if (!capture->timeline || capture->in_solution)
        return capture->in_solution;
    char text[CAPTURE_HEAD_BYTES + 1] = "";
    memcpy(text, capture->head, capture->held);
    output_strip_colours(text, capture->held);
    const char *const line = text + (starts_with(text, UTF8_MARK) ? strlen(UTF8_MARK) : 0);
    if (line[0] != '\0' && strchr("csvod", line[0]) && is_blank(line[1]))
        return line[0] != 'c';
    return strstr(line, OPENING_TAG) != NULL;
}

/* A tag may span two reads. Each has its only `<` at the start, so a mismatch starts afresh. */
static void follow_tags(Capture *capture, const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        const char *const tag = capture->in_solution ? CLOSING_TAG : OPENING_TAG;
        capture->matched =
            bytes[i] == tag[capture->matched] ? capture->matched + 1 : bytes[i] == '<';
        if (tag[capture->matched] == '\0') {
            capture->in_solution = !capture->in_solution;
            capture->matched = 0;
        }
    }
}

/* Keeps or drops a piece of a line whose bound is known. */
static void pass(Capture *capture, const char *bytes, size_t length) {
    if (length == 0)
        return;
    if (capture->kept >= capture->bound) {
        capture->truncated = true;
        return;
    }
    if (capture->bound == BYTES_OF_ANSWERS)
        follow_tags(capture, bytes, length);
    keep(capture, bytes, length);
    if (bytes[length - 1] != '\n' && capture->kept >= capture->bound)
        keep(capture, "\n", 1);
}

static void release_head(Capture *capture, bool is_answer) {
    capture->bound = is_answer ? BYTES_OF_ANSWERS : BYTES_OF_ANYTHING;
    pass(capture, capture->head, capture->held);
    capture->held = 0;
}

/* A read may end anywhere, so the head of a line is held until it shows what the line is. */
static void take(Capture *capture, const char *bytes, size_t length) {
    const bool ends_line = bytes[length - 1] == '\n';
    size_t taken = 0;
    if (!capture->in_line) {
        taken = MIN(length, sizeof capture->head - capture->held);
        memcpy(capture->head + capture->held, bytes, taken);
        capture->held += taken;
        const bool is_answer = starts_answer(capture);
        if (!is_answer && !ends_line && capture->held < sizeof capture->head)
            return;
        release_head(capture, is_answer);
    }
    pass(capture, bytes + taken, length - taken);
    capture->in_line = !ends_line;
}

bool capture_read(Capture *capture, int pipe) {
    char buffer[1 << 16];
    const ssize_t got = read(pipe, buffer, sizeof buffer);
    for (size_t at = 0, length = 0; got > 0 && at < (size_t)got; at += length) {
        const char *const end = memchr(buffer + at, '\n', (size_t)got - at);
        length = end ? (size_t)(end + 1 - buffer) - at : (size_t)got - at;
        take(capture, buffer + at, length);
    }
    return got > 0;
}

void capture_close(Capture *capture) {
    release_head(capture, false);
    if (!capture->file)
        (void)unlink(capture->path);
    else if (fclose(capture->file) != 0)
        die_of_errno(EXIT_FAILED, "write", capture->path);
}
