#include "bench/plan.h"

#include "base/intern.h"
#include "bench/files.h"
#include "bench/record.h"

#include <inttypes.h>
#include <unistd.h>

#define FORMAT_NAME "treetracker-bench results"
#define FORMAT_VERSION "2"
#define FIRST_VERSION "1" /* it lacks some lines and fields, and is otherwise the same */

static void add_solver(Plan *plan, const char *name, const char *template, const char *edition) {
    need(VEC_PUSH(plan->solvers,
                  (Solver){name, template,
                           FORMAT(&plan->pool, "runs/%s", unique_name(&plan->pool, name, name)),
                           edition}));
}

static void take_line(Plan *plan, const Line *line) {
    const char *const *const field = line->field;
    if (line_is(line, "instance"))
        need(VEC_PUSH(plan->entries, (Entry){field[1],
                                             field[2],
                                             field[3],
                                             field[4],
                                             field[5],
                                             field[6],
                                             {cost_parse(field[7]), cost_parse(field[8])},
                                             ""}));
    else if (line_is(line, "content") && plan->entries.count > 0)
        VEC_LAST(plan->entries).content = field[1];
    else if (line_is(line, "solver"))
        add_solver(plan, field[1], field[2], field[3]);
    else if (line_is(line, "time-limit"))
        plan->limits.seconds = strtod(field[1], NULL);
    else if (line_is(line, "cpu-limit"))
        plan->limits.cpu_seconds = strtod(field[1], NULL);
    else if (line_is(line, "grace"))
        plan->limits.grace_seconds = strtod(field[1], NULL);
    else if (line_is(line, "count"))
        plan->limits.counting = strcmp(field[1], "yes") == 0;
    else if (line_is(line, "memory-limit"))
        (void)parse_digits(field[1], &plan->limits.mib);
    else if (line_is(line, "seed"))
        (void)parse_digits(field[1], &plan->limits.seed);
    else if (line_is(line, "cores"))
        (void)parse_digits(field[1], &plan->limits.cores);
    else if (line_is(line, "parts"))
        (void)parse_digits(field[1], &plan->limits.parts);
}

/* What a power cut leaves of a file that was never synced: no bytes, or zeros. */
static bool is_blank_file(const char *path) {
    FILE *const file = fopen(path, "re");
    const bool blank = file && getc(file) <= 0 && !ferror(file);
    if (file)
        (void)fclose(file);
    return blank;
}

bool plan_load(Plan *plan, const char *folder) {
    *plan = (Plan){.folder = folder, .limits.grace_seconds = DEFAULT_GRACE_SECONDS};
    const char *const path = FORMAT(&plan->pool, "%s/plan", folder);
    if (access(path, F_OK) != 0)
        return false;
    if (is_blank_file(path)) {
        complain(PROGRAM, "warning: %s is empty, so the limits of the stored runs are not known",
                 path);
        return false;
    }
    Lines lines;
    if (!record_load(&plan->pool, path, &lines) || !line_is(&lines.items[0], FORMAT_NAME))
        DIE(EXIT_USAGE, "%s is damaged, or is not a plan of this program's", path);
    const char *const version = lines.items[0].field[1];
    const bool is_first = strcmp(version, FIRST_VERSION) == 0;
    if (!is_first && strcmp(version, FORMAT_VERSION) != 0)
        DIE(EXIT_USAGE,
            "%s has format version %s; this release reads up to version " FORMAT_VERSION, path,
            version);
    for (size_t i = 1; i < lines.count; i++)
        take_line(plan, &lines.items[i]);
    VEC_FREE(lines);
    /* The first version does not say what was asked for, but a lone solver was asked for all. */
    for (size_t i = 0; is_first && plan->solvers.count == 1 && i < plan->entries.count; i++)
        plan->entries.items[i].asked = "1";
    if (plan->limits.seconds <= 0 || plan->limits.cores == 0 || plan->limits.parts == 0 ||
        plan->limits.parts > UINT32_MAX)
        DIE(EXIT_USAGE, "%s is damaged: its limits are missing", path);
    return true;
}

enum { DURATIONS = 3, LIMITS = 7 };
static const char *const limit_names[LIMITS] = {"time-limit", "cpu-limit", "grace", "memory-limit",
                                                "seed",       "cores",     "parts"};

static const char *limit_text(Pool *pool, const Limits *limits, size_t which) {
    const double durations[DURATIONS] = {limits->seconds, limits->cpu_seconds,
                                         limits->grace_seconds};
    const uint64_t integers[LIMITS - DURATIONS] = {limits->mib, limits->seed, limits->cores,
                                                   limits->parts};
    return which < DURATIONS ? FORMAT(pool, "%.15g", durations[which])
                             : FORMAT(pool, "%" PRIu64, integers[which - DURATIONS]);
}

void plan_save(const Plan *plan) {
    Pool pool = {0};
    Text record = {0};
    RECORD_ADD(&record, FORMAT_NAME, FORMAT_VERSION);
    for (size_t i = 0; i < LIMITS; i++)
        RECORD_ADD(&record, limit_names[i], limit_text(&pool, &plan->limits, i));
    RECORD_ADD(&record, "count", plan->limits.counting ? "yes" : "no");
    for (size_t i = 0; i < plan->solvers.count; i++) {
        RECORD_ADD(&record, "solver", plan->solvers.items[i].name, plan->solvers.items[i].template,
                   plan->solvers.items[i].edition);
        make_folder(solver_path(&pool, plan, (uint32_t)i));
    }
    for (size_t i = 0; i < plan->entries.count; i++) {
        const Entry *const entry = &plan->entries.items[i];
        /* With no cost the line ends before it. */
        const char *const least =
            entry->costs.least.known ? cost_text(&pool, entry->costs.least) : NULL;
        RECORD_ADD(&record, "instance", entry->id, entry->path, entry->name, entry->expected,
                   entry->count, entry->asked, least, cost_text(&pool, entry->costs.greatest));
        if (*entry->content)
            RECORD_ADD(&record, "content", entry->content);
    }
    record_save(&record, FORMAT(&pool, "%s/plan", plan->folder));
    sync_folder(plan->folder);
    pool_release(&pool);
}

void plan_free(Plan *plan) {
    VEC_FREE(plan->solvers);
    VEC_FREE(plan->entries);
    pool_release(&plan->pool);
}

void plan_require_limits(const Plan *plan, const Limits *limits) {
    Pool pool = {0};
    if (plan->limits.counting != limits->counting)
        DIE(EXIT_USAGE,
            "the results in %s were made %s --count; do the same, or use another folder",
            plan->folder, plan->limits.counting ? "with" : "without");
    for (size_t i = 0; i < LIMITS; i++) {
        const char *const stored = limit_text(&pool, &plan->limits, i);
        const char *const asked = limit_text(&pool, limits, i);
        if (strcmp(stored, asked) != 0)
            DIE(EXIT_USAGE,
                "the results in %s were made with --%s=%s, not %s; use the same, or another folder",
                plan->folder, limit_names[i], stored, asked);
    }
    pool_release(&pool);
}

uint32_t plan_find_solver(const Plan *plan, const char *name) {
    for (uint32_t i = 0; i < plan->solvers.count; i++)
        if (strcmp(plan->solvers.items[i].name, name) == 0)
            return i;
    return NONE;
}

uint32_t plan_add_solver(Plan *plan, const char *name, const char *template) {
    if (plan_find_solver(plan, name) == NONE)
        add_solver(plan, name, template, "");
    return plan_find_solver(plan, name);
}

void plan_add_entries(Plan *plan, const Entries *entries, uint32_t *positions) {
    Interner paths = {0};
    for (size_t i = 0; i < plan->entries.count; i++)
        if (intern(&paths, plan->entries.items[i].path, strlen(plan->entries.items[i].path)) != i)
            DIE(EXIT_USAGE, "the plan in %s lists an instance twice", plan->folder);
    for (size_t i = 0; i < entries->count; i++) {
        Entry entry = entries->items[i];
        positions[i] = intern(&paths, entry.path, strlen(entry.path));
        need(positions[i] != NONE &&
             (positions[i] < plan->entries.count || VEC_PUSH(plan->entries, entry)));
        Entry *const stored = &plan->entries.items[positions[i]];
        if (strcmp(stored->id, entry.id) != 0) {
            complain(PROGRAM,
                     "%s has changed; its earlier results stay in the folder, but no longer count",
                     entry.name);
        } else {
            entry.asked = stored->asked;
            if (!*entry.expected) {
                entry.expected = stored->expected;
                entry.count = stored->count;
                entry.costs = stored->costs;
            }
        }
        *stored = entry;
    }
    intern_free(&paths);
}

bool plan_was_asked(const Plan *plan, Job job) {
    const char *const asked = plan->entries.items[job.entry].asked;
    return job.solver < strlen(asked) && asked[job.solver] == '1';
}

void plan_note_asked(Plan *plan, Job job) {
    char *const asked = needed(pool_alloc(&plan->pool, plan->solvers.count + 1, 1));
    for (uint32_t s = 0; s < plan->solvers.count; s++)
        asked[s] = s == job.solver || plan_was_asked(plan, (Job){s, job.entry, 0}) ? '1' : '0';
    plan->entries.items[job.entry].asked = asked;
}

const char *solver_path(Pool *pool, const Plan *plan, uint32_t solver) {
    return FORMAT(pool, "%s/%s", plan->folder, plan->solvers.items[solver].folder);
}

static const char *stem(Pool *pool, const Plan *plan, Job job) {
    return FORMAT(pool, "%s/%s", solver_path(pool, plan, job.solver),
                  plan->entries.items[job.entry].id);
}

const char *job_path(Pool *pool, const Plan *plan, Job job, const char *extension) {
    if (plan->limits.parts == 1)
        return FORMAT(pool, "%s%s", stem(pool, plan, job), extension);
    return FORMAT(pool, "%s.part%u%s", stem(pool, plan, job), job.part + 1, extension);
}

const char *job_cancel_path(Pool *pool, const Plan *plan, Job job) {
    if (plan->limits.parts == 1 || plan->limits.counting)
        return NULL;
    return FORMAT(pool, "%s.satisfied", stem(pool, plan, job));
}

const char *series_of(Pool *pool, const Entry *entry) {
    const char *const name = base_name(entry->path);
    const size_t length = strcspn(name, "-_.0123456789");
    return length > 0 ? FORMAT(pool, "%.*s", (int)length, name)
                      : base_name(FORMAT(pool, "%.*s", (int)(name - entry->path - 1), entry->path));
}
