#include "bench/survey.h"

#include "base/intern.h"
#include "bench/record.h"

#include <errno.h>
#include <fts.h>
#include <inttypes.h>
#include <limits.h>
#include <sys/stat.h>

/* The folder is resolved but the file is not, so that a link keeps its own name. NULL on failure.
 */
static const char *absolute_path(Pool *pool, const char *path) {
    const char *const name = base_name(path);
    char folder[PATH_MAX];
    if (!realpath(FORMAT(pool, "%.*s.", (int)(name - path), path), folder))
        return NULL;
    return FORMAT(pool, "%s/%s", strcmp(folder, "/") == 0 ? "" : folder, name);
}

static bool is_instance_name(const char *name) {
    const size_t length = unpacked_length(name);
    return length > 4 && strncasecmp(name + length - 4, ".xml", 4) == 0;
}

static void add_instance(Pool *pool, const FTSENT *file, Interner *seen, Entries *entries) {
    const char *const path = absolute_path(pool, file->fts_path);
    if (!path)
        die_of_errno(EXIT_USAGE, "resolve", file->fts_path);
    const uint32_t number = intern(seen, path, strlen(path));
    need(number != NONE);
    if (number < entries->count)
        return;
    const struct stat *const status = file->fts_statp;
    const char *const identity = FORMAT(pool, "%s %jd %jd.%09ld", path, (intmax_t)status->st_size,
                                        (intmax_t)status->st_mtim.tv_sec, status->st_mtim.tv_nsec);
    need(VEC_PUSH(*entries, (Entry){unique_name(pool, base_name(path), identity), path,
                                    FORMAT(pool, "%s", file->fts_path), "", ""}));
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

static void check_expectation(const char *path, const Line *line) {
    static const char *const outcomes[] = {"SATISFIABLE", "UNSATISFIABLE", "unsupported",
                                           "malformed", "open"};
    const char *const count = line->field[2];
    if (strcmp(count, "-") != 0 && count[strspn(count, "0123456789")] != '\0')
        DIE(EXIT_USAGE, "%s: the count of %s, '%s', is neither a number nor -", path,
            line->field[0], count);
    for (size_t i = 0; i < COUNT_OF(outcomes); i++)
        if (strcmp(line->field[1], outcomes[i]) == 0)
            return;
    DIE(EXIT_USAGE,
        "%s: the outcome of %s, '%s', is none of SATISFIABLE, UNSATISFIABLE, unsupported, "
        "malformed and open (fields are separated by tabs)",
        path, line->field[0], line->field[1]);
}

static void expect(Entry *entry, const Line *line) {
    entry->expected = line->field[1];
    entry->count = strcmp(line->field[2], "-") == 0 ? "" : line->field[2];
}

/* The row whose name is the longest end of a path, compression aside; or NULL. */
static const Line *find_by_ending(const Interner *endings, const char *path) {
    for (const char *at = path; at; at = strchr(at, '/')) {
        at += *at == '/';
        const uint32_t number = intern_find(endings, at, unpacked_length(at));
        if (number < endings->entries.count)
            return endings->entries.items[number].value;
    }
    return NULL;
}

/* A row names a file relative to the table. If that file is not being run, the row is taken to
 * describe the copies of that name that are. */
void survey_expectations(Pool *pool, const char *path, Entries *entries) {
    char *const text = read_whole(pool, path, &(size_t){0});
    if (!text)
        die_of_errno(EXIT_USAGE, "read", path);
    Lines lines = {0};
    Interner paths = {0};
    Interner endings = {0};
    size_t matched = 0;
    split_lines(text + (strncmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0), &lines);
    for (size_t i = 0; i < entries->count; i++)
        need(intern(&paths, entries->items[i].path, strlen(entries->items[i].path)) != NONE);
    for (size_t i = lines.count > 0 && line_is(&lines.items[0], "file"); i < lines.count; i++) {
        const char *const name = lines.items[i].field[0];
        check_expectation(path, &lines.items[i]);
        const char *const file = absolute_path(
            pool,
            FORMAT(pool, "%.*s%s", name[0] == '/' ? 0 : (int)(base_name(path) - path), path, name));
        const uint32_t exact = file ? intern_find(&paths, file, strlen(file)) : NONE;
        Interned *const ending =
            exact == NONE ? intern_entry(&endings, name, unpacked_length(name)) : NULL;
        need(exact != NONE || ending);
        if (ending)
            ending->value = &lines.items[i];
        else if (exact < entries->count)
            expect(&entries->items[exact], &lines.items[i]);
        matched += exact != NONE;
    }
    for (size_t i = 0; i < entries->count; i++) {
        const Line *const line =
            *entries->items[i].expected ? NULL : find_by_ending(&endings, entries->items[i].path);
        if (line)
            expect(&entries->items[i], line);
        matched += line != NULL;
    }
    if (matched == 0)
        complain(PROGRAM, "warning: %s names none of the instances", path);
    intern_free(&paths);
    intern_free(&endings);
    VEC_FREE(lines);
}
