#include "xcsp/scan.h"

#include <string.h>

bool scan_take_word(Scanner *scanner, const char *word) {
    const size_t length = strlen(word);
    if (*scanner->at != *word || strncmp(scanner->at, word, length) != 0)
        return false;
    scanner->at += length;
    return true;
}

static Name next_word(const char *at) {
    Name word = {at, 0};
    while (at[word.length] != '\0' && !is_blank(at[word.length]) && word.length < 30)
        word.length++;
    return word;
}

bool scan_expected(Scanner *scanner, const char *what) {
    if (scan_peek(scanner) == '\0')
        return FAIL_INPUT(scanner->error, "expected %s, found the end of the text", what);
    const Name word = next_word(scanner->at);
    return FAIL_INPUT(scanner->error, "expected %s, found '%.*s'", what, NAME_ARGUMENTS(word));
}

bool scan_expect(Scanner *scanner, char c) {
    (void)scan_peek(scanner);
    const char quoted[] = {'\'', c, '\'', '\0'};
    return scan_take(scanner, c) || scan_expected(scanner, quoted);
}

bool scan_separator(Scanner *scanner) {
    return *scanner->at == '\0' || is_blank(*scanner->at) ||
           scan_expected(scanner, "a blank between items");
}

bool scan_integer(Scanner *scanner, int64_t *value) {
    const char *at = scanner->at;
    const bool negative = *at == '-';
    at += negative || *at == '+';
    if (!is_digit(*at)) {
        if (strncmp(at, "infinity", strlen("infinity")) == 0)
            return FAIL_UNSUPPORTED(scanner->error, "an infinite bound is not supported");
        return scan_expected(scanner, "an integer");
    }
    int64_t magnitude = 0;
    for (; is_digit(*at); at++)
        if (__builtin_mul_overflow(magnitude, 10, &magnitude) ||
            __builtin_add_overflow(magnitude, *at - '0', &magnitude)) {
            const Name digits = {scanner->at, strspn(scanner->at, "+-0123456789")};
            return FAIL_INPUT(scanner->error, "the integer %.*s is too large for 64 bits",
                              NAME_ARGUMENTS(digits));
        }
    scanner->at = at;
    *value = negative ? -magnitude : magnitude;
    return true;
}

/* Names are printed in solutions, so of the characters past ASCII they may hold neither the
 * controls and the no-break space (U+0080 to U+00A0) nor the spaces and separators from U+2000. */
static bool is_letter(const char *at) {
    const uint8_t c = (uint8_t)at[0];
    if (c < 0x80)
        return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_';
    return !(c == 0xc2 && (uint8_t)at[1] <= 0xa0) && !(c == 0xe2 && (uint8_t)at[1] == 0x80);
}

Name scan_name(Scanner *scanner) {
    const char *const start = scanner->at;
    const char *at = start;
    if (is_letter(at))
        while (is_letter(at) || is_digit(*at) || *at == '-')
            at++;
    scanner->at = at;
    return (Name){start, (size_t)(at - start)};
}

bool name_is(Name name, const char *word) {
    return strncmp(name.start, word, name.length) == 0 && word[name.length] == '\0';
}

bool name_is_keyword(Name name, const char *keyword) {
    for (size_t i = 0; i < name.length; i++)
        if (lower_case(name.start[i]) != lower_case(keyword[i]))
            return false;
    return keyword[name.length] == '\0';
}

bool is_keyword(const char *word, const char *keyword) {
    return name_is_keyword((Name){word, strlen(word)}, keyword);
}

uint32_t count_lines(const char *from, const char *to) {
    uint32_t lines = 0;
    for (; from < to; from++)
        lines += *from == '\n';
    return lines;
}
