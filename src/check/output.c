#include "check/output.h"

#include "base/bits.h"
#include "xcsp/scan.h"

#include <errno.h>

void output_strip_colours(char *line, size_t length) {
    size_t kept = 0;
    for (size_t i = 0; i < length; i++) {
        if (line[i] == '\033' && (i + 1 == length || line[i + 1] == '[')) {
            for (i += 2; i < length && (line[i] < '@' || line[i] > '~');)
                i++;
        } else if (line[i] != '\0') {
            line[kept++] = line[i];
        }
    }
    line[kept] = '\0';
}

static void take_status(Output *output, Scanner *line) {
    (void)scan_peek(line);
    const Name word = scan_name(line);
    Claim claim = CLAIM_NONE;
    output->optimum |= name_is(word, "OPTIMUM");
    if (name_is(word, "SATISFIABLE") || name_is(word, "OPTIMUM"))
        claim = CLAIM_SATISFIABLE;
    else if (name_is(word, "UNSATISFIABLE"))
        claim = CLAIM_UNSATISFIABLE;
    else if (name_is(word, "UNSUPPORTED"))
        claim = CLAIM_UNSUPPORTED;
    else if (name_is(word, "UNKNOWN"))
        claim = CLAIM_UNKNOWN;
    if (claim >= CLAIM_SATISFIABLE && output->claim >= CLAIM_SATISFIABLE && claim != output->claim)
        claim = CLAIM_CONTRADICTORY;
    if (claim > output->claim)
        output->claim = claim;
}

static void take_detail(Output *output, Scanner *line) {
    (void)scan_peek(line);
    output->complete |= scan_take_word(line, "COMPLETE EXPLORATION");
    output->parts += scan_take_word(line, "PART ");
}

/* A solver may format its numbers for people. A point is left alone: it may start a fraction. */
static size_t thousands_mark_length(const char *text) {
    static const char *const marks[] = {",", "\u00a0", "\u202f", "\u2019"};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        const size_t length = strlen(marks[i]);
        if (strncmp(text, marks[i], length) == 0 && strspn(text + length, "0123456789") == 3)
            return length;
    }
    return 0;
}

static void take_bound(Text *bound, Scanner *line) {
    (void)scan_peek(line);
    text_clear(bound);
    for (const char *at = line->at; *at && !is_blank(*at); at++) {
        if (at > line->at)
            at += thousands_mark_length(at);
        text_add(bound, at, 1);
    }
}

static void take_solution_text(Output *output, const char *text, bool prefixed) {
    static const char closing[] = "</instantiation>";
    while (*text) {
        if (!output->inside) {
            text = strstr(text, "<instantiation");
            if (!text || (output->prefixed && !prefixed))
                return;
            if (prefixed && !output->prefixed)
                output->complete_bytes = output->solutions.bytes.count = output->starts.count = 0;
            output->prefixed = prefixed;
            output->solutions.failed |= !VEC_PUSH(output->starts, output->offset);
        }
        const char *const end = strstr(text, closing);
        const size_t length = end ? (size_t)(end - text) + strlen(closing) : strlen(text);
        text_add(&output->solutions, text, length);
        output->inside = !end;
        if (end)
            output->complete_bytes = output->solutions.bytes.count;
        text += length;
    }
}

static void take_line(Output *output, const char *text) {
    Scanner line = {text, NULL};
    (void)scan_take_word(&line, "\xef\xbb\xbf");
    const char first = *line.at;
    const bool prefixed =
        first != '\0' && strchr("csvdo", first) && (is_blank(line.at[1]) || line.at[1] == '\0');
    line.at += prefixed;
    /* Inside a bare instantiation, a line may well start with a variable named c or s. */
    if (!prefixed || (output->inside && !output->prefixed && first != 'v'))
        take_solution_text(output, line.at - prefixed, false);
    else if (first == 'v')
        take_solution_text(output, line.at, true);
    else if (first == 's')
        take_status(output, &line);
    else if (first == 'd')
        take_detail(output, &line);
    else if (first == 'o')
        take_bound(&output->bound, &line);
}

bool output_bound_of_line(char *line, size_t length, Text *bound) {
    output_strip_colours(line, length);
    if (line[0] != 'o' || !is_blank(line[1]))
        return false;
    take_bound(bound, &(Scanner){line + 1, NULL});
    return true;
}

bool output_read(Output *output, FILE *stream, Error *error) {
    char *line = NULL;
    size_t capacity = 0;
    for (ssize_t length = 0; (length = getline(&line, &capacity, stream)) >= 0;) {
        output_strip_colours(line, (size_t)length);
        take_line(output, line);
        output->offset += (size_t)length;
    }
    const int cause = feof(stream) ? 0 : errno;
    free(line);
    if (cause == ENOMEM || output->solutions.failed || output->bound.failed)
        return fail_memory(error);
    return cause == 0 || FAIL_INPUT(error, "cannot read: %s", strerror(cause));
}

bool output_read_file(Output *output, const char *path, Error *error) {
    if (strcmp(path, "-") == 0)
        return output_read(output, stdin, error);
    FILE *const stream = fopen(path, "r");
    if (!stream)
        return FAIL_INPUT(error, "cannot open: %s", strerror(errno));
    const bool ok = output_read(output, stream, error);
    (void)fclose(stream);
    return ok;
}

void output_free(Output *output) {
    text_free(&output->bound);
    text_free(&output->solutions);
    VEC_FREE(output->starts);
}
