/* A growable string, always NUL-terminated once anything was added. Running out of memory is
 * remembered in `failed`, so that a writer tests once, at the end. Its owner calls text_free. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/vec.h"

typedef struct Text {
    VEC(char) bytes;
    bool failed;
} Text;

void text_add(Text *text, const char *bytes, size_t length);
void text_add_string(Text *text, const char *string);
void text_add_integer(Text *text, int64_t value);
void text_format(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Adds a string with its control characters written as \xNN, so that it stays on one line. */
void text_add_printable(Text *text, const char *string);

/* Removes the first `length` bytes. */
void text_drop(Text *text, size_t length);
void text_clear(Text *text);
void text_free(Text *text);

static inline const char *text_string(const Text *text) {
    return text->bytes.count > 0 ? text->bytes.items : "";
}

#endif
