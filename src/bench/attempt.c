#include "bench/attempt.h"

#include "bench/command.h"
#include "bench/details.h"
#include "bench/files.h"
#include "bench/heading.h"
#include "bench/locate.h"
#include "bench/process/inherited.h"
#include "bench/process/interrupt.h"
#include "bench/process/supervise.h"
#include "bench/template.h"
#include "check/check.h"
#include "xcsp/source.h"

#include <ftw.h>
#include <inttypes.h>
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

/* A scheduler may signal the solver before us; a run that it ended so must leave no result. */
#define SCHEDULER_SIGNAL_SECONDS 0.3

static const char *make_scratch(Pool *pool) {
    const char *const parent = getenv("TMPDIR");
    /* A cluster's node may lack the folder that the submitter's environment names. */
    const bool usable =
        parent && *parent == '/' && is_harmless(parent) && access(parent, W_OK) == 0;
    char *const folder = FORMAT(pool, "%s/treetracker-bench-XXXXXX", usable ? parent : "/tmp");
    if (!mkdtemp(folder))
        die_of_errno(EXIT_FAILED, "make the folder", folder);
    return folder;
}

static int remove_one(const char *path, const struct stat *status, int kind, struct FTW *position) {
    (void)status, (void)kind, (void)position;
    (void)remove(path);
    return 0;
}

/* False if the data is bad. */
static bool unpack(Source *source, const char *path) {
    FILE *const file = fopen(path, "we");
    char buffer[1 << 16];
    size_t length = 0;
    Error error = {0};
    while (file && source_read(source, buffer, sizeof buffer, &length, &error) && length > 0)
        (void)fwrite(buffer, 1, length, file);
    if (!file || ferror(file) || fclose(file) != 0)
        die_of_errno(EXIT_FAILED, "write", path);
    return error.kind == ERROR_NONE;
}

static const char *make_link(const char *target, const char *path) {
    if (symlink(target, path) != 0)
        die_of_errno(EXIT_FAILED, "link", path);
    return path;
}

/* Our own solver gets the file as it is. Any other gets it unpacked, and by a harmless name if its
 * template needs one. A file that cannot be unpacked is left for the solver to reject. */
static Places prepare_places(Pool *pool, const Entry *entry, const char *template) {
    if (!*template)
        return (Places){entry->path};
    Places places = {entry->path, make_scratch(pool),
                     template_after(template, PLACE_DIR) ? locate_home(pool, template) : NULL};
    Error error = {0};
    Source *const source = source_open(entry->path, &error);
    const bool compressed = source && source_is_compressed(source);
    const bool renamed = !is_harmless(entry->path) && template_quotes_paths(template);
    if (places.home && !is_harmless(places.home) && template_quotes_paths(template))
        places.home = make_link(places.home, FORMAT(pool, "%s/solver", places.scratch));
    if (compressed || renamed) {
        const char *const name = FORMAT(pool, "%.*s", (int)unpacked_length(base_name(entry->path)),
                                        base_name(entry->path));
        const char *const suffix = strrchr(name, '.');
        places.instance =
            FORMAT(pool, "%s/%s%s", places.scratch, is_harmless(name) ? name : "instance.xml",
                   !is_harmless(name) || (suffix && strcmp(suffix, ".xml") == 0) ? "" : ".xml");
        if (!compressed || !unpack(source, places.instance)) {
            (void)unlink(places.instance);
            (void)make_link(entry->path, places.instance);
        }
    }
    if (source)
        source_close(source);
    return places;
}

/* A child inherits its parent's peak memory, so what a large check took must be forgotten. */
static void forget_peak_memory(void) {
    enum { NOTICEABLE_KIB = 16 << 10 };
    struct rusage usage;
    if (getrusage(RUSAGE_SELF, &usage) != 0 || usage.ru_maxrss < NOTICEABLE_KIB)
        return;
    (void)malloc_trim(0);
    FILE *const file = fopen("/proc/self/clear_refs", "we");
    if (file) {
        (void)fputs("5", file);
        (void)fclose(file);
    }
}

static Cost best_timely_cost(Goal goal, const Integers *costs, const Output *output,
                             const Timeline *timeline) {
    Cost best = {0};
    for (size_t i = 0; i < MIN(costs->count, output->starts.count); i++) {
        const Cost cost = {true, costs->items[i]};
        if (timeline_admits(timeline, output->starts.items[i], cost))
            best = cost_better(goal, best, cost);
    }
    return best;
}

/* What the solver says of a best solution that came late does not hold for an earlier one. */
static void discount_late_cost(Pool *pool, Result *result, Cost timely) {
    if (cost_equals(timely, result->cost))
        return;
    result->detail =
        FORMAT(pool, "its cost of %" PRId64 " came too late to count", result->cost.value);
    result->cost = timely;
    result->optimal = false;
    result->count = "";
}

static Check run_checker(Pool *pool, const Entry *entry, const Output *output,
                         const Timeline *timeline, Result *result) {
    Error error = {0};
    Checked checked;
    Integers costs = {0};
    const bool valid = check_output(entry->path, output, &checked, &costs, &error);
    if (checked.has_objective)
        result->goal = checked.maximise ? GOAL_MAXIMISE : GOAL_MINIMISE;
    else if (valid)
        result->goal = GOAL_SATISFY;
    if (valid && checked.has_objective) {
        result->cost = (Cost){true, checked.best_cost};
        result->claimed_cost = (Cost){true, check_claimed_cost(output, &checked)};
        discount_late_cost(pool, result, best_timely_cost(result->goal, &costs, output, timeline));
    }
    VEC_FREE(costs);
    if (valid)
        return CHECK_VALID;
    if (error.kind == ERROR_FAILED && output->solutions.bytes.count == 0)
        return CHECK_NONE;
    result->detail = error.line > 0 ? FORMAT(pool, "line %u: %s", error.line, error.message)
                                    : FORMAT(pool, "%s", error.message);
    if (error.kind == ERROR_FAILED)
        return CHECK_INVALID;
    return error.kind == ERROR_INPUT ? CHECK_MALFORMED : CHECK_UNSUPPORTED;
}

static bool asks_for_count(const char *template) {
    return strstr(template, "--count") != NULL;
}

/* Under an objective, others report how many improving solutions they met as their count. */
static bool counts_optima(const char *template) {
    return !*template || asks_for_count(template);
}

/* A run that printed nothing leaves no file. */
static void read_output(Pool *pool, const char *path, Output *output, Result *result) {
    Error error = {0};
    FILE *const file = fopen(path, "re");
    if (!file)
        return;
    if (!output_read(output, file, &error))
        exit(report_error(PROGRAM, path, &error));
    if (fseek(file, 0, SEEK_SET) == 0) {
        const Details details = details_read(pool, file);
        result->count = output->complete ? details.found : "";
        result->dual_bound = cost_parse(details.dual_bound);
        result->split = details.split;
        result->part = details.part;
        result->stopped = details.stopped;
        result->incomplete = details.incomplete;
    }
    (void)fclose(file);
}

static void examine_output(Pool *pool, const Entry *entry, const char *path,
                           const Timeline *timeline, Result *result) {
    Output output = {0};
    read_output(pool, path, &output, result);
    /* A solution that was cut short by us, or by a crash, is no claim. */
    const bool cut = output.inside && (result->ending != ENDING_EXIT || result->truncated);
    if (cut)
        output.solutions.bytes.count = output.complete_bytes;
    /* One that is stopped may have announced a solution that it had no time to print. */
    if (cut || (result->ending != ENDING_EXIT && !output.optimum))
        text_clear(&output.bound);
    text_add(&output.solutions, "", 0);
    result->claim = output.claim;
    result->goal = heading_declares_objective(entry->path) ? GOAL_OPTIMISE : GOAL_SATISFY;
    result->optimal = output.optimum && output.claim == CLAIM_SATISFIABLE;
    /* After a bare failure, the checker tells whether the file is to blame. */
    if (output.solutions.bytes.count > 0 ||
        (result->ending == ENDING_EXIT && result->code != 0 && output.claim == CLAIM_NONE))
        result->check = run_checker(pool, entry, &output, timeline, result);
    result->optimal &= result->goal != GOAL_SATISFY;
    output_free(&output);
    forget_peak_memory();
}

/* Whether the run had nothing left to do, so that no signal from outside can have cut it short.
 * Under an objective or a count, a solution is only what it had found so far. */
static bool is_final(const Result *result, bool counting) {
    if (result->ending == ENDING_TIME || result->ending == ENDING_MEMORY)
        return result->claim >= CLAIM_SATISFIABLE && result->check == CHECK_VALID;
    if (!result_exited_well(result))
        return false;
    if (result->claim != CLAIM_SATISFIABLE)
        return result->claim == CLAIM_UNSATISFIABLE;
    return result->check != CHECK_NONE && result->check != CHECK_INVALID &&
           (result->goal == GOAL_SATISFY || result->optimal) &&
           (*result->count || !(counting || result->incomplete));
}

static void store(Pool *pool, const Plan *plan, Job job, const Result *result) {
    const char *const cancel_path = job_cancel_path(pool, plan, job);
    result_save(result, job_path(pool, plan, job, ".result"));
    if (cancel_path && result_satisfies(result)) {
        sync_folder(solver_path(pool, plan, job.solver)); /* the mark rests on the result */
        write_atomically(cancel_path, "", 0);
    }
}

void attempt(const Plan *plan, Job job, bool under_scheduler) {
    Pool pool = {0};
    const Entry *const entry = &plan->entries.items[job.entry];
    const char *const template = plan->solvers.items[job.solver].template;
    const Places places = prepare_places(&pool, entry, template);
    const Launch launch = {command_build(&pool, plan, job, places),
                           command_environment(&pool, &plan->limits, places),
                           &plan->limits,
                           job_path(&pool, plan, job, ".out"),
                           job_path(&pool, plan, job, ".err"),
                           job_cancel_path(&pool, plan, job)};
    Result result = EMPTY_RESULT;
    result.edition = plan->solvers.items[job.solver].edition;
    Timeline timeline = {0};
    supervise(&launch, &result, &timeline);
    if (places.scratch)
        (void)nftw(places.scratch, remove_one, 16, FTW_DEPTH | FTW_PHYS);
    if (result.ending != ENDING_CANCELLED) {
        examine_output(&pool, entry, launch.output_path, &timeline, &result);
        result.cost_wall = timeline_find(&timeline, result.cost, result.wall);
        result.history = (History){timeline.history, result.cost.known ? timeline.periods : 0};
        const bool final = is_final(&result, plan->limits.counting || asks_for_count(template));
        if (result.goal != GOAL_SATISFY && !counts_optima(template))
            result.count = "";
        const uint64_t cut =
            final || result.check == CHECK_INVALID ? 0 : inherited_cpu_cut(&result, &plan->limits);
        if (cut > 0)
            complain(PROGRAM,
                     "'%s' on %s met an inherited CPU limit of %" PRIu64
                     " s (ulimit -t) before its time was up, and leaves no result",
                     plan->solvers.items[job.solver].name, entry->name, cut);
        else if (final || !interrupt_wait(under_scheduler ? SCHEDULER_SIGNAL_SECONDS : 0))
            store(&pool, plan, job, &result);
    }
    pool_release(&pool);
}

bool job_is_done(const Plan *plan, Job job) {
    Pool pool = {0};
    Result result;
    const char *const cancel_path = job_cancel_path(&pool, plan, job);
    const bool done = (cancel_path && access(cancel_path, F_OK) == 0) ||
                      result_load(&result, &pool, job_path(&pool, plan, job, ".result"));
    pool_release(&pool);
    return done;
}
