#include "bench/record.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

void record_add(Text *record, const char *const *fields) {
    for (; *fields; fields++) {
        for (const char *at = *fields; *at; at++) {
            if ((uint8_t)*at < ' ' || *at == '\\')
                text_format(record, "\\x%02x", *at);
            else
                text_add(record, at, 1);
        }
        text_add_string(record, fields[1] ? "\t" : "\n");
    }
}

/* Some file systems cannot sync, and are used without. */
static bool sync_file(int file) {
    return fsync(file) == 0 || errno == EINVAL || errno == ENOTSUP || errno == ENOSYS;
}

void sync_folder(const char *path) {
    const int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0 || !sync_file(folder))
        die_of_errno(EXIT_FAILED, "write", path);
    (void)close(folder);
}

void write_atomically(const char *path, const char *bytes, size_t length) {
    Pool pool = {0};
    const char *const draft = FORMAT(&pool, "%s.%d.tmp", path, getpid());
    FILE *const file = fopen(draft, "we");
    if (!file || fwrite(bytes, 1, length, file) != length || fflush(file) != 0 ||
        !sync_file(fileno(file)) || fclose(file) != 0 || rename(draft, path) != 0) {
        const int cause = errno;
        (void)unlink(draft);
        errno = cause;
        die_of_errno(EXIT_FAILED, "write", path);
    }
    pool_release(&pool);
}

void record_save(Text *record, const char *path) {
    text_add_string(record, "end\n");
    need(!record->failed);
    write_atomically(path, record->bytes.items, record->bytes.count);
    text_free(record);
}

char *read_whole(Pool *pool, const char *path, size_t *length) {
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0 && errno == ENOENT)
        return NULL;
    Text text = {0};
    char chunk[1 << 14];
    ssize_t got = -1;
    while (file >= 0 && (got = read(file, chunk, sizeof chunk)) > 0)
        text_add(&text, chunk, (size_t)got);
    if (got < 0)
        die_of_errno(EXIT_USAGE, "read", path);
    (void)close(file);
    *length = text.bytes.count;
    return keep_text(pool, &text);
}

static void split_lines(char *text, Lines *lines) {
    char *rest = NULL;
    for (char *start = strtok_r(text, "\r\n", &rest); start;
         start = strtok_r(NULL, "\r\n", &rest)) {
        Line line;
        for (size_t i = 0; i < MOST_FIELDS; i++)
            line.field[i] = start ? strsep(&start, "\t") : "";
        need(VEC_PUSH(*lines, line));
    }
}

static const char *unescaped(Pool *pool, const char *field) {
    if (!strchr(field, '\\'))
        return field;
    char *const result = needed(pool_alloc(pool, strlen(field) + 1, 1));
    for (char *out = result; *field; out++) {
        const bool escape = field[0] == '\\' && field[1] == 'x' && field[2] && field[3];
        *out = *field;
        if (escape)
            *out = (char)strtoul((char[]){field[2], field[3], '\0'}, NULL, 16);
        field += escape ? 4 : 1;
    }
    return result;
}

bool record_load(Pool *pool, const char *path, Lines *lines) {
    char *const text = read_whole(pool, path, &(size_t){0});
    *lines = (Lines){0};
    if (text)
        split_lines(text, lines);
    for (size_t i = 0; i < lines->count; i++)
        for (size_t f = 0; f < MOST_FIELDS; f++)
            lines->items[i].field[f] = unescaped(pool, lines->items[i].field[f]);
    return lines->count > 0 && line_is(&lines->items[--lines->count], "end");
}
