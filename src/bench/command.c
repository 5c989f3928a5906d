#include "bench/command.h"

#include "bench/files.h"
#include "bench/locate.h"
#include "bench/template.h"

#include <inttypes.h>
#include <unistd.h>

typedef VEC(char *) Words;

static void add_word(Words *words, char *word) {
    need(VEC_PUSH(*words, word));
}

/* Ends the list with NULL, and moves it into the pool. */
static char **keep_words(Pool *pool, Words *words) {
    add_word(words, NULL);
    char **const kept = pool_copy(pool, words->items, words->count, sizeof *words->items);
    need(kept != NULL);
    VEC_FREE(*words);
    return kept;
}

/* In a competition it is CPU time. */
static const char *time_limit(Pool *pool, const Limits *limits) {
    return FORMAT(pool, "%.15g", limits->cpu_seconds > 0 ? limits->cpu_seconds : limits->seconds);
}

static const char *memory_limit(Pool *pool, const Limits *limits) {
    const uint64_t installed =
        (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE) >> 20;
    return FORMAT(pool, "%" PRIu64, limits->mib > 0 ? limits->mib : installed);
}

static const char *without_extension(Pool *pool, const char *path) {
    const char *const dot = strrchr(base_name(path), '.');
    return dot && dot > base_name(path) ? FORMAT(pool, "%.*s", (int)(dot - path), path) : path;
}

static void add_template(Words *words, Pool *pool, const Limits *limits, const char *template,
                         Places places) {
    const char *const stem = without_extension(pool, places.instance);
    const char *const cores = FORMAT(pool, "%" PRIu64, limits->cores);
    const char *const values[PLACE_COUNT] = {[PLACE_BENCHNAME] = places.instance,
                                             [PLACE_BENCHNAMENOEXT] = stem,
                                             [PLACE_BENCHNAMENOPATH] = base_name(places.instance),
                                             [PLACE_BENCHNAMENOPATHNOEXT] = base_name(stem),
                                             [PLACE_TMPDIR] = places.scratch,
                                             [PLACE_DIR] = places.home,
                                             [PLACE_TIMELIMIT] = time_limit(pool, limits),
                                             [PLACE_TIMEOUT] = time_limit(pool, limits),
                                             [PLACE_MEMLIMIT] = memory_limit(pool, limits),
                                             [PLACE_RANDOMSEED] =
                                                 FORMAT(pool, "%" PRIu64, limits->seed),
                                             [PLACE_NBCORE] = cores,
                                             [PLACE_NBCORES] = cores};
    if (template_needs_shell(template)) {
        add_word(words, FORMAT(pool, "/bin/sh"));
        add_word(words, FORMAT(pool, "-c"));
        add_word(words, template_fill(pool, template, values, true));
        return;
    }
    char *rest = NULL;
    for (const char *word = strtok_r(FORMAT(pool, "%s", template), BLANKS, &rest); word;
         word = strtok_r(NULL, BLANKS, &rest))
        add_word(words, template_fill(pool, word, values, false));
}

char **command_build(Pool *pool, const Plan *plan, Job job, Places places) {
    const Limits *const limits = &plan->limits;
    const char *template = plan->solvers.items[job.solver].template;
    Words words = {0};
    if (!*template) {
        add_word(&words, own_solver(pool));
        template = FORMAT(pool, "--seed=RANDOMSEED --threads=NBCORE%s BENCHNAME",
                          limits->counting ? " --count" : "");
    }
    if (limits->parts > 1)
        template = FORMAT(pool, "%s --part=%u/%" PRIu64, template, job.part + 1, limits->parts);
    add_template(&words, pool, limits, template, places);
    return keep_words(pool, &words);
}

static void set_variable(Words *environment, char *setting) {
    const size_t name_length = strcspn(setting, "=") + 1;
    for (size_t i = 0; i < environment->count; i++)
        if (strncmp(environment->items[i], setting, name_length) == 0) {
            environment->items[i] = setting;
            return;
        }
    add_word(environment, setting);
}

char **command_environment(Pool *pool, const Limits *limits, Places places) {
    Words environment = {0};
    for (char **setting = environ; *setting; setting++)
        add_word(&environment, *setting);
    set_variable(&environment, FORMAT(pool, "TIMELIMIT=%s", time_limit(pool, limits)));
    set_variable(&environment, FORMAT(pool, "MEMLIMIT=%s", memory_limit(pool, limits)));
    if (places.scratch)
        set_variable(&environment, FORMAT(pool, "TMPDIR=%s", places.scratch));
    return keep_words(pool, &environment);
}
