#include "bench/unicode.h"

#include "bench/files.h"

enum {
    BYTE_ORDER_MARK = 0xfeff,
    HIGH_SURROGATES = 0xd800,
    LOW_SURROGATES = 0xdc00,
    SURROGATES_END = 0xe000,
    CHARACTERS_END = 0x110000
};

static bool is_character(uint32_t code) {
    return code < HIGH_SURROGATES || (code >= SURROGATES_END && code < CHARACTERS_END);
}

static size_t encoded_length(uint32_t code) {
    return 1U + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
}

size_t utf8_length(const char *text) {
    const uint8_t lead = (uint8_t)*text;
    if (lead < 0xc0 || lead >= 0xf8)
        return lead < 0x80;
    const size_t length = 2U + (lead >= 0xe0) + (lead >= 0xf0);
    uint32_t code = lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if (((uint8_t)text[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | ((uint8_t)text[i] & 0x3fU);
    }
    return is_character(code) && encoded_length(code) == length ? length : 0;
}

bool is_utf8(const char *text) {
    while (*text && utf8_length(text) > 0)
        text += utf8_length(text);
    return !*text;
}

static void add_character(Text *text, uint32_t code) {
    static const uint8_t leads[] = {0, 0, 0xc0, 0xe0, 0xf0};
    const size_t length = encoded_length(code);
    char bytes[4];
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        bytes[i] = (char)(0x80 | (code & 0x3f));
    bytes[0] = (char)(leads[length] | code);
    text_add(text, bytes, length);
}

/* UTF-16 or UTF-32. They are decoded here because iconv cannot be linked statically. */
typedef struct Wide {
    size_t width;
    bool big_endian;
} Wide;

static uint32_t unit_at(Wide wide, const char *bytes) {
    uint32_t unit = 0;
    for (size_t i = 0; i < wide.width; i++)
        unit = unit << 8 | (uint8_t)bytes[wide.big_endian ? i : wide.width - 1 - i];
    return unit;
}

/* Where there is no mark, the zero bytes of a first character in ASCII show the encoding. */
static const Wide *detect_wide(const char *bytes, size_t length) {
    static const Wide encodings[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        const uint32_t first = length >= encodings[i].width ? unit_at(encodings[i], bytes) : 0;
        if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80))
            return &encodings[i];
    }
    return NULL;
}

static bool decode_wide(Wide wide, const char *bytes, size_t length, Text *text) {
    if (length % wide.width != 0)
        return false;
    for (size_t at = 0; at < length; at += wide.width) {
        uint32_t code = unit_at(wide, bytes + at);
        const uint32_t next = at + wide.width < length ? unit_at(wide, bytes + at + wide.width) : 0;
        if (code >> 10 == HIGH_SURROGATES >> 10 && next >> 10 == LOW_SURROGATES >> 10) {
            code = 0x10000 + ((code - HIGH_SURROGATES) << 10) + (next - LOW_SURROGATES);
            at += wide.width;
        }
        if (!is_character(code))
            return false;
        add_character(text, code);
    }
    return true;
}

const char *read_text(Pool *pool, const char *path) {
    size_t length = 0;
    const char *content = read_whole(pool, path, &length);
    if (!content)
        die_of_errno(EXIT_USAGE, "read", path);
    const Wide *const wide = detect_wide(content, length);
    if (wide) {
        Text text = {0};
        const bool whole = decode_wide(*wide, content, length, &text);
        length = text.bytes.count;
        content = keep_text(pool, &text);
        if (!whole)
            DIE(EXIT_USAGE, "%s starts as UTF-%zu, but is cut short or damaged", path,
                8 * wide->width);
    }
    if (strlen(content) < length)
        DIE(EXIT_USAGE, "%s is not text: it has a NUL byte (save a workbook as CSV)", path);
    return content + (starts_with(content, UTF8_MARK) ? strlen(UTF8_MARK) : 0);
}
