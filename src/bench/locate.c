#include "bench/locate.h"

#include "bench/files.h"
#include "bench/template.h"

#include <limits.h>
#include <unistd.h>

char *own_solver(Pool *pool) {
    const char *const beside = sibling_path(pool, "treetracker");
    return FORMAT(pool, "%s", access(beside, X_OK) == 0 ? beside : "treetracker");
}

/* The first folder of the PATH in which a file can be accessed so, or NULL. */
static const char *folder_on_path(Pool *pool, const char *name, int mode) {
    char *rest = FORMAT(pool, "%s", search_path());
    for (const char *folder = NULL; (folder = strsep(&rest, ":")) != NULL;) {
        folder = *folder ? folder : ".";
        if (access(FORMAT(pool, "%s/%s", folder, name), mode) == 0)
            return folder;
    }
    return NULL;
}

const char *locate_program(Pool *pool, const char *word) {
    if (strchr(word, '/'))
        return access(word, X_OK) == 0 ? word : NULL;
    const char *const folder = *word ? folder_on_path(pool, word, X_OK) : NULL;
    return folder ? FORMAT(pool, "%s/%s", folder, word) : NULL;
}

static const char *folder_holding(Pool *pool, const char *name) {
    if (access(name, F_OK) == 0)
        return ".";
    if (access(sibling_path(pool, name), F_OK) == 0)
        return sibling_path(pool, "");
    return folder_on_path(pool, name, F_OK);
}

const char *locate_home(Pool *pool, const char *template) {
    const char *after = template_after(template, PLACE_DIR);
    while (after && *after != '/')
        after = template_after(after, PLACE_DIR);
    const char *const folder =
        after ? folder_holding(
                    pool, FORMAT(pool, "%.*s", (int)strcspn(after + 1, WORD_ENDS ":"), after + 1))
              : NULL;
    char home[PATH_MAX];
    if (!realpath(folder ? folder : ".", home))
        die_of_errno(EXIT_USAGE, "resolve", "DIR");
    return FORMAT(pool, "%s", home);
}

const char *locate_word(Pool *pool, const char *template, const char *word) {
    if (!template_after(word, PLACE_DIR))
        return word;
    const char *const values[PLACE_COUNT] = {[PLACE_DIR] = locate_home(pool, template)};
    return template_fill(pool, word, values, false);
}

void require_runnable(const Solver *solver) {
    Pool pool = {0};
    const char *const template = solver->template;
    const char *const first = template + strspn(template, BLANKS);
    const char *const program =
        *template ? locate_word(&pool, template,
                                FORMAT(&pool, "%.*s", (int)strcspn(first, BLANKS), first))
                  : own_solver(&pool);
    if (!template_needs_shell(template) && !locate_program(&pool, program))
        DIE(EXIT_USAGE, "the solver '%s' cannot be run: '%s' is not found, or is not executable",
            solver->name, program);
    if (*template && !strstr(template, "BENCHNAME"))
        complain(PROGRAM,
                 "warning: the template of '%s' has no BENCHNAME, so it is not told the instance",
                 solver->name);
    pool_release(&pool);
}
