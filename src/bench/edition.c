#include "bench/edition.h"

#include "bench/files.h"
#include "bench/locate.h"
#include "bench/result.h"
#include "bench/template.h"

#include <inttypes.h>

typedef struct Edition {
    uint64_t hash;
    int64_t modified; /* the latest of its files */
} Edition;

static void add_file(Edition *edition, const char *path) {
    if (path && hash_file(path, &edition->hash))
        edition->modified = MAX(edition->modified, modification_time(path));
}

/* Other files that cannot be executed may be logs, which every run changes. */
static bool is_interpreted(const char *word) {
    static const char *const extensions[] = {".jar", ".py", ".pyz", ".sh", ".pi", ".qi",
                                             ".pl",  ".rb", ".js",  ".jl", NULL};
    const char *const dot = strrchr(word, '.');
    return dot && is_one_of(dot, extensions);
}

static Edition find_edition(Pool *pool, const char *template) {
    Edition edition = {0};
    if (!*template)
        add_file(&edition, locate_program(pool, own_solver(pool)));
    char *rest = NULL;
    for (const char *word = strtok_r(FORMAT(pool, "%s", template), WORD_ENDS ":", &rest); word;
         word = strtok_r(NULL, WORD_ENDS ":", &rest)) {
        const char *const name = locate_word(pool, template, word);
        const char *const program = locate_program(pool, name);
        add_file(&edition, !program && is_interpreted(name) ? name : program);
    }
    return edition;
}

/* A result of format 1 names no edition, but it cannot come from a program newer than itself. */
static bool is_by_another(const Plan *plan, Job job, int64_t modified) {
    Pool pool = {0};
    Result result;
    const char *const path = job_path(&pool, plan, job, ".result");
    const bool other =
        result_load(&result, &pool, path) &&
        (*result.edition ? strcmp(result.edition, plan->solvers.items[job.solver].edition) != 0
                         : modification_time(path) < modified);
    pool_release(&pool);
    return other;
}

void edition_update(Plan *plan, uint32_t solver) {
    Solver *const known = &plan->solvers.items[solver];
    const Edition edition = find_edition(&plan->pool, known->template);
    known->edition = FORMAT(&plan->pool, "%016" PRIx64, edition.hash);
    size_t others = 0;
    for (Job job = {solver, 0, 0}; job.entry < plan->entries.count; job.entry++)
        for (job.part = 0; job.part < plan->limits.parts; job.part++)
            others += is_by_another(plan, job, edition.modified);
    if (others > 0)
        complain(PROGRAM,
                 "warning: the program of '%s' has changed since %zu of its stored run(s); use "
                 "another name or folder to run it afresh",
                 known->name, others);
}
