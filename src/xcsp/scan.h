/* The tokens of XCSP3 text: blanks, integers and names. A Scanner walks a NUL-terminated string
 * that it does not own; after an error it rests at the cause. */
#ifndef XCSP_SCAN_H
#define XCSP_SCAN_H

#include "base/error.h"

#include <stddef.h>

typedef struct Scanner {
    const char *at;
    Error *error;
} Scanner;

typedef struct Name {
    const char *start;
    size_t length;
} Name;

/* For "%.*s" in a message. */
#define NAME_ARGUMENTS(name) (int)((name).length < 80 ? (name).length : 80), (name).start

static inline bool is_blank(char c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* For ASCII only, whatever the locale. */
static inline char lower_case(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool starts_integer(char c) {
    return is_digit(c) || c == '-' || c == '+';
}

/* Skips blanks and returns the next character. */
static inline char scan_peek(Scanner *scanner) {
    while (is_blank(*scanner->at))
        scanner->at++;
    return *scanner->at;
}

/* Takes the next character, with no blank before it, if it is `c`. */
static inline bool scan_take(Scanner *scanner, char c) {
    const bool found = *scanner->at == c;
    scanner->at += found;
    return found;
}

/* The same for a string. */
bool scan_take_word(Scanner *scanner, const char *word);

/* Fails, saying what was expected and what stands there instead. */
bool scan_expected(Scanner *scanner, const char *what);

/* Skips blanks and takes `c`, or fails. */
bool scan_expect(Scanner *scanner, char c);

/* Fails unless a blank or the end of the text comes next. */
bool scan_separator(Scanner *scanner);

bool scan_integer(Scanner *scanner, int64_t *value);

/* Takes a name; its length is 0 if there is none. */
Name scan_name(Scanner *scanner);

bool name_is(Name name, const char *word);

/* The same in any letter case, as operators and the keywords of attributes may be written. */
bool name_is_keyword(Name name, const char *keyword);
bool is_keyword(const char *word, const char *keyword);

/* The number of line ends in [from, to). */
uint32_t count_lines(const char *from, const char *to);

#endif
