#include "bench/common.h"

#include "base/random.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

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

const char *base_name(const char *path) {
    const char *const slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *absolute_path(Pool *pool, const char *path) {
    const char *const name = base_name(path);
    char folder[PATH_MAX];
    if (!realpath(FORMAT(pool, "%.*s.", (int)(name - path), path), folder))
        return NULL;
    return FORMAT(pool, "%s/%s", strcmp(folder, "/") == 0 ? "" : folder, name);
}

size_t unpacked_length(const char *name) {
    static const char *const extensions[] = {".lzma", ".xz", ".gz", ".bz2"};
    const char *const dot = strrchr(name, '.');
    for (size_t i = 0; dot && i < COUNT_OF(extensions); i++)
        if (strcasecmp(dot, extensions[i]) == 0)
            return (size_t)(dot - name);
    return strlen(name);
}

int64_t modification_time(const char *path) {
    struct stat status;
    return stat(path, &status) == 0
               ? status.st_mtim.tv_sec * INT64_C(1000000000) + status.st_mtim.tv_nsec
               : 0;
}

void make_folder(const char *path) {
    Pool pool = {0};
    const size_t length = strlen(path);
    for (size_t end = 1; end <= length; end++) {
        if (end < length && path[end] != '/')
            continue;
        const char *const part = FORMAT(&pool, "%.*s", (int)end, path);
        if (mkdir(part, 0777) != 0 && errno != EEXIST)
            die_of_errno(EXIT_USAGE, "make the folder", part);
    }
    pool_release(&pool);
}

const char *search_path(void) {
    const char *const path = getenv("PATH");
    return path ? path : "/usr/bin:/bin";
}

const char *own_path(Pool *pool) {
    char path[PATH_MAX];
    const ssize_t length = readlink("/proc/self/exe", path, sizeof path);
    if (length <= 0)
        die_of_errno(EXIT_FAILED, "read", "/proc/self/exe");
    return FORMAT(pool, "%.*s", (int)length, path);
}

const char *sibling_path(Pool *pool, const char *name) {
    const char *const own = own_path(pool);
    return FORMAT(pool, "%.*s%s", (int)(base_name(own) - own), own, name);
}
