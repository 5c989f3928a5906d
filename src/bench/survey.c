#include "bench/survey.h"

#include "base/intern.h"
#include "bench/files.h"

#include <errno.h>
#include <fts.h>
#include <inttypes.h>
#include <sys/stat.h>

static bool is_instance_name(const char *name) {
    const size_t length = unpacked_length(name);
    return length > 4 && strncasecmp(name + length - 4, ".xml", 4) == 0;
}

static const char *id_of(Pool *pool, const char *path, const struct stat *status) {
    return unique_name(pool, base_name(path),
                       FORMAT(pool, "%s %jd %jd.%09ld", path, (intmax_t)status->st_size,
                              (intmax_t)status->st_mtim.tv_sec, status->st_mtim.tv_nsec));
}

const char *survey_id(Pool *pool, const char *path, const char *file) {
    struct stat status;
    return stat(file, &status) == 0 ? id_of(pool, path, &status) : "";
}

const char *survey_content(Pool *pool, const char *path) {
    uint64_t hash = 0;
    return hash_file(path, &hash) ? FORMAT(pool, "%016" PRIx64, hash) : "";
}

static void add_instance(Pool *pool, const FTSENT *file, Interner *seen, Entries *entries) {
    const char *const path = absolute_path(pool, file->fts_path);
    if (!path)
        die_of_errno(EXIT_USAGE, "resolve", file->fts_path);
    const uint32_t number = intern(seen, path, strlen(path));
    need(number != NONE);
    if (number < entries->count)
        return;
    need(VEC_PUSH(*entries, (Entry){id_of(pool, path, file->fts_statp),
                                    path,
                                    FORMAT(pool, "%s", file->fts_path),
                                    "",
                                    "",
                                    "",
                                    {{0}},
                                    ""}));
}

static int compare_names(const FTSENT **one, const FTSENT **other) {
    return strcmp((*one)->fts_name, (*other)->fts_name);
}

void survey_instances(Pool *pool, char *const *paths, size_t count, Entries *entries) {
    Interner seen = {0};
    for (size_t i = 0; i < count; i++) {
        FTS *const walk = fts_open((char *const[]){paths[i], NULL}, FTS_LOGICAL, compare_names);
        if (!walk)
            die_of_errno(EXIT_USAGE, "read", paths[i]);
        for (const FTSENT *file = NULL; (file = fts_read(walk)) != NULL;) {
            const bool wanted = file->fts_level == 0 || is_instance_name(file->fts_name);
            const int kind = file->fts_info;
            if (kind == FTS_F && wanted)
                add_instance(pool, file, &seen, entries);
            else if (kind == FTS_DNR || kind == FTS_ERR ||
                     (wanted && (kind == FTS_NS || kind == FTS_SLNONE)))
                DIE(EXIT_USAGE, "cannot read %s: %s", file->fts_path,
                    strerror(file->fts_errno ? file->fts_errno : ENOENT));
        }
        (void)fts_close(walk);
    }
    intern_free(&seen);
    if (entries->count == 0)
        DIE(EXIT_USAGE, "there is no instance (*.xml, plain or compressed) in the given paths");
}
