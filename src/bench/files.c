#include "bench/files.h"

#include "base/random.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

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
    static const char *const extensions[] = {".lzma", ".xz", ".gz", ".bz2", NULL};
    const char *const dot = strrchr(name, '.');
    return dot && is_one_of(dot, extensions) ? (size_t)(dot - name) : strlen(name);
}

int64_t modification_time(const char *path) {
    struct stat status;
    return stat(path, &status) == 0
               ? status.st_mtim.tv_sec * INT64_C(1000000000) + status.st_mtim.tv_nsec
               : 0;
}

/* The hash is part of the results format, and must not change. */
bool hash_file(const char *path, uint64_t *hash) {
    struct stat status;
    FILE *const file =
        stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "re") : NULL;
    if (!file)
        return false;
    uint64_t words[1 << 11];
    for (size_t length = 0; (length = fread(words, 1, sizeof words, file)) > 0;) {
        memset((char *)words + length, 0, sizeof words - length);
        for (size_t i = 0; i < COUNT_OF(words); i++)
            *hash = hash_step(*hash, words[i]) + length;
    }
    const bool whole = !ferror(file);
    (void)fclose(file);
    return whole;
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

/* Some file systems cannot sync, and are used without. */
static bool sync_file(int file) {
    return fsync(file) == 0 || errno == EINVAL || errno == ENOTSUP || errno == ENOSYS;
}

void rename_if_present(const char *from, const char *to) {
    if (rename(from, to) != 0 && errno != ENOENT)
        die_of_errno(EXIT_FAILED, "rename", from);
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
