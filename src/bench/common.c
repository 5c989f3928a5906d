#include "bench/common.h"

#include "base/random.h"

#include <errno.h>
#include <inttypes.h>

#define WORD_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

void die_of_errno(int status, const char *action, const char *path) {
    DIE(status, "cannot %s %s: %s", action, path, strerror(errno));
}

char *keep_text(Pool *pool, Text *text) {
    need(!text->failed);
    char *const copy = needed(pool_copy(pool, text_string(text), text->bytes.count + 1, 1));
    text_free(text);
    return copy;
}

bool is_one_of(const char *word, const char *const *list) {
    while (*list && strcasecmp(word, *list) != 0)
        list++;
    return *list != NULL;
}

const char *printable(Pool *pool, const char *text) {
    Text escaped = {0};
    text_add_printable(&escaped, text);
    return keep_text(pool, &escaped);
}

const char *shell_quoted(Pool *pool, const char *text) {
    Text quoted = {0};
    text_add_string(&quoted, "'");
    for (; *text; text++)
        text_add(&quoted, *text == '\'' ? "'\\''" : text, *text == '\'' ? 4 : 1);
    text_add_string(&quoted, "'");
    return keep_text(pool, &quoted);
}

/* The hash is part of the results format, and must not change. */
const char *unique_name(Pool *pool, const char *name, const char *identity) {
    uint64_t hash = 0;
    for (; *identity; identity++)
        hash = hash_step(hash, (uint8_t)*identity);
    char *const result = FORMAT(pool, "%.60s-%016" PRIx64, name, hash);
    for (char *at = result; *at; at++)
        if (!strchr(at == result ? WORD_CHARACTERS : WORD_CHARACTERS ".-", *at))
            *at = '_';
    return result;
}

bool is_harmless(const char *text) {
    return text[strspn(text, WORD_CHARACTERS "./+,:@-")] == '\0';
}
