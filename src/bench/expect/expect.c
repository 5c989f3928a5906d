#include "bench/expect/expect.h"

#include "base/intern.h"
#include "bench/expect/answers.h"
#include "bench/files.h"
#include "bench/heading.h"
#include "bench/unicode.h"

typedef struct Matcher {
    Pool *pool;
    Entries *entries;
    Interner paths;       /* of the entries, numbered alike */
    const char *misnamed; /* says where a name that matched nothing is not UTF-8; or NULL */
} Matcher;

static void expect(Entry *entry, const Answer *answer) {
    entry->expected = answer->outcome;
    entry->count = answer->count;
    entry->costs = answer->costs;
}

/* The number of the instance with a name that is relative to the folder of `table`, or NONE. */
static uint32_t find_beside(const Matcher *matcher, const char *table, const char *name) {
    const int folder_length = name[0] == '/' ? 0 : (int)(base_name(table) - table);
    const char *const file =
        absolute_path(matcher->pool, FORMAT(matcher->pool, "%.*s%s", folder_length, table, name));
    return file ? intern_find(&matcher->paths, file, strlen(file)) : NONE;
}

static void add_ending(Interner *endings, const Answer *answer) {
    const char *name = answer->file;
    while (starts_with(name, "./") || starts_with(name, "../"))
        name = strchr(name, '/') + 1;
    Interned *const ending = intern_entry(endings, name, unpacked_length(name));
    need(ending != NULL);
    ending->value = answer;
}

/* The answer whose name is the longest end of a path, compression aside; or NULL. */
static const Answer *find_by_ending(const Interner *endings, const char *path) {
    for (const char *at = path; at; at = strchr(at, '/')) {
        at += *at == '/';
        const uint32_t number = intern_find(endings, at, unpacked_length(at));
        if (number < endings->entries.count)
            return endings->entries.items[number].value;
    }
    return NULL;
}

/* A row names a file relative to the table; in a report, as the command did. If that file is not
 * being run, the row is taken to describe the copies of that name that are. */
static void apply_table(Matcher *matcher, const char *path) {
    Answers answers = answers_read(matcher->pool, path);
    Interner endings = {0};
    size_t matched = 0;
    for (size_t i = 0; i < answers.list.count; i++) {
        const Answer *const answer = &answers.list.items[i];
        uint32_t entry = answers.is_report ? find_beside(matcher, "", answer->file) : NONE;
        if (entry == NONE)
            entry = find_beside(matcher, path, answer->file);
        if (entry < matcher->entries->count) {
            expect(&matcher->entries->items[entry], answer);
            matched++;
        } else if (!answer->commented) {
            add_ending(&endings, answer);
            if (!is_utf8(answer->file) && !matcher->misnamed)
                matcher->misnamed = FORMAT(matcher->pool, "%s:%zu", path, answer->line);
        }
    }
    if (matched + endings.entries.count == 0)
        DIE(EXIT_USAGE, "%s has no rows, so it expects nothing", path);
    for (size_t i = 0; i < matcher->entries->count; i++) {
        Entry *const entry = &matcher->entries->items[i];
        const Answer *const answer =
            *entry->expected ? NULL : find_by_ending(&endings, entry->path);
        if (answer)
            expect(entry, answer);
        matched += answer != NULL;
    }
    if (matched == 0)
        complain(PROGRAM, "warning: %s names none of the instances", path);
    intern_free(&endings);
    VEC_FREE(answers.list);
}

/* A name in another code page may be that of an instance, but there is no telling which. */
static void report_uncovered(const Matcher *matcher) {
    const Entry *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < matcher->entries->count; i++)
        if (!*matcher->entries->items[i].expected && count++ == 0)
            first = &matcher->entries->items[i];
    if (first && matcher->misnamed)
        DIE(EXIT_USAGE, "%s: the file's name is not UTF-8; save the table as UTF-8",
            matcher->misnamed);
    if (first)
        complain(PROGRAM, "warning: --expect has no row for %zu instance(s), such as %s", count,
                 first->name);
}

static bool expects_objective(const Entry *entry) {
    return entry->costs.least.known || strcmp(entry->expected, "OPTIMUM") == 0;
}

static void report_needless_costs(const Entries *entries) {
    const Entry *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < entries->count; i++) {
        const Entry *const entry = &entries->items[i];
        if (expects_objective(entry) && !heading_declares_objective(entry->path) && count++ == 0)
            first = entry;
    }
    if (first)
        complain(PROGRAM,
                 "warning: --expect has an optimum or a cost for %zu instance(s) that are not of "
                 "type COP, such as %s",
                 count, first->name);
}

void expect_from_tables(Pool *pool, const Strings *paths, Entries *entries) {
    if (paths->count == 0)
        return;
    Matcher matcher = {pool, entries};
    for (size_t i = 0; i < entries->count; i++)
        need(intern(&matcher.paths, entries->items[i].path, strlen(entries->items[i].path)) !=
             NONE);
    for (size_t i = 0; i < paths->count; i++)
        apply_table(&matcher, paths->items[i]);
    report_uncovered(&matcher);
    report_needless_costs(entries);
    intern_free(&matcher.paths);
}
