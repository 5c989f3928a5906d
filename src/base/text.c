#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>

void text_add(Text *text, const char *bytes, size_t length) {
    if (VEC_APPEND(text->bytes, bytes, length))
        text->bytes.items[text->bytes.count] = '\0';
    else
        text->failed = true;
}

void text_add_string(Text *text, const char *string) {
    text_add(text, string, strlen(string));
}

void text_add_integer(Text *text, int64_t value) {
    char digits[24];
    size_t start = sizeof digits;
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    do {
        digits[--start] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    if (value < 0)
        digits[--start] = '-';
    text_add(text, digits + start, sizeof digits - start);
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (!VEC_RESERVE(text->bytes, text->bytes.count + length + 1)) {
        text->failed = true;
        return;
    }
    va_start(arguments, format);
    (void)vsnprintf(text->bytes.items + text->bytes.count, length + 1, format, arguments);
    va_end(arguments);
    text->bytes.count += length;
}

void text_add_printable(Text *text, const char *string) {
    for (; *string; string++) {
        const uint8_t byte = (uint8_t)*string;
        if (byte < ' ' || byte == 0x7f)
            text_format(text, "\\x%02x", byte);
        else
            text_add(text, string, 1);
    }
}

void text_drop(Text *text, size_t length) {
    if (length == 0)
        return;
    text->bytes.count -= length;
    memmove(text->bytes.items, text->bytes.items + length, text->bytes.count + 1);
}

void text_clear(Text *text) {
    text->bytes.count = 0;
}

void text_free(Text *text) {
    VEC_FREE(text->bytes);
    text->failed = false;
}
