#include "bench/plan.h"

#include "base/intern.h"
#include "bench/record.h"

#include <inttypes.h>
#include <unistd.h>

#define FORMAT_NAME "treetracker-bench results"
#define FORMAT_VERSION "1"

static void add_solver(Plan *plan, const char *name, const char *template) {
    need(VEC_PUSH(plan->solvers,
                  (Solver){name, template,
                           FORMAT(&plan->pool, "runs/%s", unique_name(&plan->pool, name, name))}));
}

static void take_line(Plan *plan, const Line *line) {
    const char *const *const field = line->field;
    if (line_is(line, "instance"))
        need(VEC_PUSH(plan->entries, (Entry){field[1], field[2], field[3], field[4], field[5]}));
    else if (line_is(line, "solver"))
        add_solver(plan, field[1], field[2]);
    else if (line_is(line, "time-limit"))
        plan->limits.seconds = strtod(field[1], NULL);
    else if (line_is(line, "memory-limit"))
        (void)parse_digits(field[1], &plan->limits.mib);
    else if (line_is(line, "seed"))
        (void)parse_digits(field[1], &plan->limits.seed);
    else if (line_is(line, "cores"))
        (void)parse_digits(field[1], &plan->limits.cores);
    else if (line_is(line, "parts"))
        (void)parse_digits(field[1], &plan->limits.parts);
}

bool plan_load(Plan *plan, const char *folder) {
    *plan = (Plan){.folder = folder};
    const char *const path = FORMAT(&plan->pool, "%s/plan", folder);
    if (access(path, F_OK) != 0)
        return false;
    Lines lines;
    if (!record_load(&plan->pool, path, &lines) || !line_is(&lines.items[0], FORMAT_NAME))
        DIE(EXIT_USAGE, "%s is damaged, or is not a plan of this program's", path);
    if (strcmp(lines.items[0].field[1], FORMAT_VERSION) != 0)
        DIE(EXIT_USAGE, "%s has format version %s; this release reads version " FORMAT_VERSION,
            path, lines.items[0].field[1]);
    for (size_t i = 1; i < lines.count; i++)
        take_line(plan, &lines.items[i]);
    VEC_FREE(lines);
    if (plan->limits.seconds <= 0 || plan->limits.cores == 0 || plan->limits.parts == 0 ||
        plan->limits.parts > UINT32_MAX)
        DIE(EXIT_USAGE, "%s is damaged: its limits are missing", path);
    return true;
}

enum { LIMITS = 5 };
static const char *const limit_names[LIMITS] = {"time-limit", "memory-limit", "seed", "cores",
                                                "parts"};

static const char *limit_text(Pool *pool, const Limits *limits, size_t which) {
    const uint64_t integers[LIMITS] = {0, limits->mib, limits->seed, limits->cores, limits->parts};
    return which == 0 ? FORMAT(pool, "%.15g", limits->seconds)
                      : FORMAT(pool, "%" PRIu64, integers[which]);
}

void plan_save(const Plan *plan) {
    Pool pool = {0};
    Text record = {0};
    RECORD_ADD(&record, FORMAT_NAME, FORMAT_VERSION);
    for (size_t i = 0; i < LIMITS; i++)
        RECORD_ADD(&record, limit_names[i], limit_text(&pool, &plan->limits, i));
    for (size_t i = 0; i < plan->solvers.count; i++) {
        RECORD_ADD(&record, "solver", plan->solvers.items[i].name, plan->solvers.items[i].template);
        make_folder(FORMAT(&pool, "%s/%s", plan->folder, plan->solvers.items[i].folder));
    }
    for (size_t i = 0; i < plan->entries.count; i++) {
        const Entry *const entry = &plan->entries.items[i];
        RECORD_ADD(&record, "instance", entry->id, entry->path, entry->name, entry->expected,
                   entry->count);
    }
    record_save(&record, FORMAT(&pool, "%s/plan", plan->folder));
    pool_release(&pool);
}

void plan_free(Plan *plan) {
    VEC_FREE(plan->solvers);
    VEC_FREE(plan->entries);
    pool_release(&plan->pool);
}

void plan_require_limits(const Plan *plan, const Limits *limits) {
    Pool pool = {0};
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

uint32_t plan_add_solver(Plan *plan, const char *name, const char *template) {
    uint32_t i = 0;
    while (i < plan->solvers.count && strcmp(plan->solvers.items[i].name, name) != 0)
        i++;
    if (i == plan->solvers.count)
        add_solver(plan, name, template);
    else if (strcmp(plan->solvers.items[i].template, template) != 0)
        DIE(EXIT_USAGE,
            "the solver '%s' already has another template in %s, '%s'; use another name or folder",
            name, plan->folder, plan->solvers.items[i].template);
    return i;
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
        } else if (!*entry.expected) {
            entry.expected = stored->expected;
            entry.count = stored->count;
        }
        *stored = entry;
    }
    intern_free(&paths);
}

static const char *stem(Pool *pool, const Plan *plan, Job job) {
    return FORMAT(pool, "%s/%s/%s", plan->folder, plan->solvers.items[job.solver].folder,
                  plan->entries.items[job.entry].id);
}

const char *job_path(Pool *pool, const Plan *plan, Job job, const char *extension) {
    if (plan->limits.parts == 1)
        return FORMAT(pool, "%s%s", stem(pool, plan, job), extension);
    return FORMAT(pool, "%s.part%u%s", stem(pool, plan, job), job.part + 1, extension);
}

const char *job_cancel_path(Pool *pool, const Plan *plan, Job job) {
    return FORMAT(pool, "%s.satisfied", stem(pool, plan, job));
}
