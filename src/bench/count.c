#include "bench/count.h"

#include <gmp.h>

#define DIGITS "0123456789"

static const char *without_leading_zeros(const char *digits) {
    while (digits[0] == '0' && digits[1])
        digits++;
    return digits;
}

/* The length of the number if `mark` parts its thousands, or 0. In India all groups but the last
 * have two digits. */
static size_t grouped_length(const char *text, const char *mark) {
    size_t at = strspn(text, DIGITS);
    size_t length = 0;
    if (at > 3 || *text == '0')
        return 0;
    while (starts_with(text + at, mark)) {
        const size_t group = strspn(text + at + strlen(mark), DIGITS);
        if (group != 2 && group != 3)
            break;
        at += strlen(mark) + group;
        if (group == 3)
            length = at;
    }
    return length;
}

const char *count_scan(Pool *pool, const char *text, const char **rest) {
    /* The last four are a no-break space, a narrow one, a thin space and a curly apostrophe. */
    static const char *const marks[] = {",",      ".",      "'",      "_",     " ",
                                        "\u00a0", "\u202f", "\u2009", "\u2019"};
    size_t length = strspn(text, DIGITS);
    if (length == 0)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        length = MAX(length, grouped_length(text, marks[i]));
    Text digits = {0};
    for (size_t i = 0; i < length; i++)
        if (strchr(DIGITS, text[i]))
            text_add(&digits, text + i, 1);
    *rest = text + length;
    return without_leading_zeros(keep_text(pool, &digits));
}

static bool is_point(char c) {
    return c == '.' || c == ',';
}

static bool is_all(const char *text, const char *characters) {
    return text[strspn(text, characters)] == '\0';
}

/* Spreadsheets round long numbers into this form, so it must spell out every digit. */
static const char *count_of_scientific(Pool *pool, const char *cell, const char **objection) {
    const int whole = (int)strspn(cell, DIGITS);
    const char *const fraction = cell + whole + is_point(cell[whole]);
    const size_t places = strspn(fraction, DIGITS);
    const char *const power = fraction + places;
    uint64_t exponent = 0;
    const char *const end = whole > 0 && (*power == 'e' || *power == 'E')
                                ? parse_digits(power + 1 + (power[1] == '+'), &exponent)
                                : NULL;
    if (!end || *end)
        return NULL;
    if (exponent > places)
        *objection = "may have been rounded; write all its digits";
    if (exponent > places || fraction + exponent + strspn(fraction + exponent, "0") != power)
        return NULL;
    return without_leading_zeros(FORMAT(pool, "%.*s%.*s", whole, cell, (int)exponent, fraction));
}

const char *count_of_cell(Pool *pool, const char *cell, const char **objection) {
    *objection = "is neither a whole number nor -";
    if (strpbrk(cell, "eE"))
        return count_of_scientific(pool, cell, objection);
    const char *rest = NULL;
    const char *const digits = count_scan(pool, cell, &rest);
    const char *const mark = cell + strspn(cell, DIGITS);
    if (!digits)
        return NULL;
    if (rest > mark && is_point(*mark) && strcmp(mark + 1, "000") == 0) {
        *objection = FORMAT(pool, "may mean %s or %.*s; write only the digits", digits,
                            (int)(mark - cell), cell);
        return NULL;
    }
    const bool has_point = is_point(*rest) && (rest == mark || *rest != *mark);
    return !*rest || (has_point && is_all(rest + 1, "0")) ? digits : NULL;
}

const char *count_add(Pool *pool, const char *one, const char *other) {
    mpz_t sum;
    mpz_t term;
    (void)mpz_init_set_str(sum, one, 10);
    (void)mpz_init_set_str(term, other, 10);
    mpz_add(sum, sum, term);
    char *const digits = needed(pool_alloc(pool, mpz_sizeinbase(sum, 10) + 2, 1));
    (void)mpz_get_str(digits, 10, sum);
    mpz_clears(sum, term, NULL);
    return digits;
}
