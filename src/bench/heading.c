#include "bench/heading.h"

#include "bench/common.h"
#include "xcsp/source.h"

#define SPACE " \t\r\n"

enum { HEADING_BYTES = 1 << 16 };

/* The opening tag, outside comments; or NULL. */
static const char *find_root(const char *text) {
    for (const char *at = strchr(text, '<'); at; at = strchr(at + 1, '<')) {
        if (starts_with(at, "<instance"))
            return at;
        if (starts_with(at, "<!--"))
            at = strstr(at, "-->");
        if (!at)
            break;
    }
    return NULL;
}

static bool has_type_cop(const char *tag) {
    const char *const end = tag + strcspn(tag, ">");
    for (const char *at = strstr(tag, "type"); at && at < end; at = strstr(at + 1, "type")) {
        const char *const value = at + strlen("type") + strspn(at + strlen("type"), SPACE "=");
        if (strchr(SPACE, at[-1]) && (starts_with(value, "\"COP\"") || starts_with(value, "'COP'")))
            return true;
    }
    return false;
}

bool heading_declares_objective(const char *path) {
    char text[HEADING_BYTES + 1];
    size_t length = 0;
    size_t got = 0;
    Error ignored = {0};
    Source *const source = source_open(path, &ignored);
    if (!source)
        return false;
    while (length < HEADING_BYTES &&
           source_read(source, text + length, HEADING_BYTES - length, &got, &ignored) && got > 0)
        length += got;
    source_close(source);
    text[length] = '\0';
    const char *const root = find_root(text);
    return root && has_type_cop(root);
}
