#include "bench/command.h"

#include <inttypes.h>
#include <unistd.h>

#define BLANKS " \t"

enum { BENCHNAME, TMPDIR, TIMELIMIT, MEMLIMIT, RANDOMSEED, NBCORE, PLACEHOLDERS };
static const char *const placeholders[PLACEHOLDERS] = {"BENCHNAME", "TMPDIR",     "TIMELIMIT",
                                                       "MEMLIMIT",  "RANDOMSEED", "NBCORE"};

typedef VEC(char *) Words;

static bool needs_shell(const char *template) {
    const char *const first = template + strspn(template, BLANKS);
    const bool is_assignment = *first != '-' && memchr(first, '=', strcspn(first, BLANKS));
    return strpbrk(template, "|&;<>()$`\\\"'*?[#~\n") || is_assignment;
}

/* The placeholder at a position, or PLACEHOLDERS. $TMPDIR, MY_TMPDIR and TMPDIR= are the shell's.
 */
static uint32_t placeholder_at(const char *template, const char *at) {
    if (at > template && strchr("${_", at[-1]))
        return PLACEHOLDERS;
    uint32_t p = 0;
    while (p < PLACEHOLDERS && (strncmp(at, placeholders[p], strlen(placeholders[p])) != 0 ||
                                at[strlen(placeholders[p])] == '='))
        p++;
    return p;
}

/* Follows the shell's quotes over one character: the open quote, a backslash, or 0. */
static char quote_after(char quote, char c) {
    if (quote == '\0' && strchr("'\"`\\", c))
        return c;
    if (quote == '\\' || quote == c)
        return '\0';
    return quote;
}

bool template_uses_scratch(const char *template) {
    return strstr(template, placeholders[TMPDIR]) != NULL;
}

bool template_quotes_paths(const char *template) {
    char quote = '\0';
    for (const char *at = template; *at; quote = quote_after(quote, *at++))
        if (placeholder_at(template, at) <= TMPDIR && (quote || strstr(template, "\\\"")))
            return true;
    return false;
}

/* Replaces in one pass, so that a file named TIMELIMIT keeps its name. */
static char *substitute(Pool *pool, const char *template, const char *const *values,
                        bool for_shell) {
    Text text = {0};
    for (const char *at = template; *at;) {
        const uint32_t p = placeholder_at(template, at);
        if (p == PLACEHOLDERS) {
            text_add(&text, at++, 1);
            continue;
        }
        text_add_string(&text, for_shell && !is_harmless(values[p]) ? shell_quoted(pool, values[p])
                                                                    : values[p]);
        at += strlen(placeholders[p]);
    }
    need(!text.failed);
    char *const result = FORMAT(pool, "%s", text_string(&text));
    text_free(&text);
    return result;
}

static void add_word(Words *words, char *word) {
    need(VEC_PUSH(*words, word));
}

static void add_template(Words *words, Pool *pool, const Plan *plan, const char *template,
                         Places places) {
    const Limits *const limits = &plan->limits;
    const uint64_t installed =
        (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE) >> 20;
    const char *const values[PLACEHOLDERS] = {
        places.instance,
        places.scratch,
        FORMAT(pool, "%.15g", limits->seconds),
        FORMAT(pool, "%" PRIu64, limits->mib > 0 ? limits->mib : installed),
        FORMAT(pool, "%" PRIu64, limits->seed),
        FORMAT(pool, "%" PRIu64, limits->cores)};
    if (needs_shell(template)) {
        add_word(words, FORMAT(pool, "/bin/sh"));
        add_word(words, FORMAT(pool, "-c"));
        add_word(words, substitute(pool, template, values, true));
        return;
    }
    char *rest = NULL;
    for (const char *word = strtok_r(FORMAT(pool, "%s", template), BLANKS, &rest); word;
         word = strtok_r(NULL, BLANKS, &rest))
        add_word(words, substitute(pool, word, values, false));
}

static char *own_solver(Pool *pool) {
    const char *const beside = sibling_path(pool, "treetracker");
    return FORMAT(pool, "%s", access(beside, X_OK) == 0 ? beside : "treetracker");
}

char **command_build(Pool *pool, const Plan *plan, Job job, Places places) {
    const Limits *const limits = &plan->limits;
    const char *const template = plan->solvers.items[job.solver].template;
    const char *const part =
        limits->parts > 1 ? FORMAT(pool, " --part=%u/%" PRIu64, job.part + 1, limits->parts) : "";
    Words words = {0};
    if (!*template)
        add_word(&words, own_solver(pool));
    add_template(&words, pool, plan,
                 FORMAT(pool, "%s%s",
                        *template ? template : "--seed=RANDOMSEED --threads=NBCORE BENCHNAME",
                        part),
                 places);
    add_word(&words, NULL);
    char **const arguments = pool_copy(pool, words.items, words.count, sizeof *words.items);
    need(arguments != NULL);
    VEC_FREE(words);
    return arguments;
}

static bool can_run(Pool *pool, const char *program) {
    if (strchr(program, '/'))
        return access(program, X_OK) == 0;
    const char *const path = getenv("PATH");
    char *rest = FORMAT(pool, "%s", path ? path : "/usr/bin:/bin");
    for (const char *folder = NULL; (folder = strsep(&rest, ":")) != NULL;)
        if (access(FORMAT(pool, "%s/%s", *folder ? folder : ".", program), X_OK) == 0)
            return true;
    return false;
}

void template_check(const Solver *solver) {
    Pool pool = {0};
    const char *const first = solver->template + strspn(solver->template, BLANKS);
    const char *const program = *solver->template
                                    ? FORMAT(&pool, "%.*s", (int)strcspn(first, BLANKS), first)
                                    : own_solver(&pool);
    if (!needs_shell(solver->template) && (!*program || !can_run(&pool, program)))
        DIE(EXIT_USAGE, "the solver '%s' cannot be run: '%s' is not found, or is not executable",
            solver->name, program);
    if (*solver->template && !strstr(solver->template, placeholders[BENCHNAME]))
        complain(PROGRAM,
                 "warning: the template of '%s' has no BENCHNAME, so it is not told the instance",
                 solver->name);
    pool_release(&pool);
}
