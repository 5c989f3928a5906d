#include "bench/unicode.h"

#include "bench/files.h"

#include <iconv.h>
#include <libxml/parserInternals.h>

/* libxml2 also takes characters that are spelled with too many bytes, which writing them shows. */
size_t utf8_length(const char *text) {
    xmlChar shortest[8];
    int length = (int)strnlen(text, 4);
    const int code = xmlGetUTF8Char((const xmlChar *)text, &length);
    if (code < 0x80)
        return code >= 0 && length == 1;
    return xmlIsCharQ(code) && xmlCopyCharMultiByte(shortest, code) == length ? (size_t)length : 0;
}

bool is_utf8(const char *text) {
    while (*text && utf8_length(text) > 0)
        text += utf8_length(text);
    return !*text;
}

/* By the mark, or the zero bytes of a first character in ASCII. NULL is for UTF-8. */
static const char *wide_encoding(const char *bytes, size_t length) {
    if (length >= 4 && (!(bytes[0] | bytes[1]) || !(bytes[2] | bytes[3])))
        return bytes[0] ? "UTF-32LE" : "UTF-32BE";
    if (length >= 2 && (!bytes[0] || starts_with(bytes, "\xfe\xff")))
        return "UTF-16BE";
    return length >= 2 && (!bytes[1] || starts_with(bytes, "\xff\xfe")) ? "UTF-16LE" : NULL;
}

static char *decode(Pool *pool, const char *path, const char *encoding, char *bytes,
                    size_t *length) {
    size_t room = 2 * *length;
    char *const text = needed(pool_alloc(pool, room + 1, 1));
    char *end = text;
    iconv_t decoder = iconv_open("UTF-8", encoding);
    if ((intptr_t)decoder == -1)
        die_of_errno(EXIT_FAILED, "decode", path);
    if (iconv(decoder, &bytes, length, &end, &room) == (size_t)-1)
        DIE(EXIT_USAGE, "%s starts as %.6s, but is cut short or damaged", path, encoding);
    (void)iconv_close(decoder);
    *length = (size_t)(end - text);
    return text;
}

const char *read_text(Pool *pool, const char *path) {
    size_t length = 0;
    char *content = read_whole(pool, path, &length);
    if (!content)
        die_of_errno(EXIT_USAGE, "read", path);
    const char *const encoding = wide_encoding(content, length);
    if (encoding)
        content = decode(pool, path, encoding, content, &length);
    if (strlen(content) < length)
        DIE(EXIT_USAGE, "%s is not text: it has a NUL byte (save a workbook as CSV)", path);
    return content + (starts_with(content, UTF8_MARK) ? strlen(UTF8_MARK) : 0);
}
