#include "bench/details.h"

#include "bench/count.h"

#define SPACE " \t\r\n"

enum { LONGEST_REASON = 200 };

static const char *after_colours(const char *text) {
    while (starts_with(text, "\033[")) {
        text += 2 + strspn(text + 2, "0123456789;");
        text += *text != '\0';
    }
    return text;
}

static const char *next_word(const char *text) {
    while (*text && strchr(SPACE "\033", *text))
        text = *text == '\033' ? MAX(after_colours(text), text + 1) : text + 1;
    return text;
}

/* What follows "LETTER KEY" on a line, or NULL. */
static const char *value_of(const char *line, char letter, const char *key) {
    line = after_colours(line);
    if (*line != letter || next_word(line + 1) == line + 1)
        return NULL;
    line = next_word(line + 1);
    return starts_with(line, key) ? next_word(line + strlen(key)) : NULL;
}

/* A number that goes on in some other way, like 1.5E20, is no count: its start would be a wrong
 * one. */
static const char *found_in(Pool *pool, const char *value) {
    const char *rest = NULL;
    const char *const digits = count_scan(pool, value, &rest);
    if (!digits)
        return "";
    rest += *rest == '.' || *rest == ',';
    return strchr(SPACE "\033", *rest) ? digits : "";
}

static const char *first_word(Pool *pool, const char *text) {
    return FORMAT(pool, "%.*s", (int)strcspn(text, SPACE "\033"), text);
}

static const char *reason_in(Pool *pool, const char *text) {
    return FORMAT(pool, "%.*s", (int)MIN(strcspn(text, "\r\n\033"), LONGEST_REASON), text);
}

Details details_read(Pool *pool, FILE *stream) {
    Details details = {"", "", "", "", "", false};
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, stream) >= 0) {
        const char *const found = value_of(line, 'd', "FOUND SOLUTIONS");
        const char *const dual_bound = value_of(line, 'd', "DUAL BOUND ");
        const char *const split = value_of(line, 'd', "SPLIT ");
        const char *const part = value_of(line, 'd', "PART ");
        const char *const stopped = value_of(line, 'c', "stopped:");
        if (found)
            details.found = found_in(pool, found);
        if (dual_bound)
            details.dual_bound = first_word(pool, dual_bound);
        if (split)
            details.split = first_word(pool, split);
        if (part)
            details.part = first_word(pool, part);
        if (stopped)
            details.stopped = reason_in(pool, stopped);
        details.incomplete |= value_of(line, 'd', "INCOMPLETE EXPLORATION") != NULL;
    }
    free(line);
    return details;
}
