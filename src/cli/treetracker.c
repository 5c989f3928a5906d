/* The solver: read, find the structure, pursue the goal, conclude. */
#include "base/clock.h"
#include "base/pages.h"
#include "cli/describe.h"
#include "cli/named.h"
#include "cli/output_files.h"
#include "cli/results.h"
#include "cli/tuning.h"
#include "cli/watchdog.h"
#include "diagnose/core.h"
#include "diagnose/provable.h"
#include "model/relation_maker.h"
#include "program/program.h"
#include "solve/count.h"
#include "solve/decide.h"
#include "solve/enumerate.h"
#include "solve/optimal.h"
#include "solve/part.h"
#include "solve/team.h"

#include <inttypes.h>
#include <unistd.h>

/* Under a lower memory limit, none of it is set aside for speed. */
enum { ROOMY_MIB = 256 };

typedef struct Run {
    Request *request;
    Printer *printer;
    const char *culprit; /* the file or option that an error is about */
    Catalogue catalogue; /* Only a core needs it. */
    Instance instance;
    Hints hints;
    Projection projection;
    Network part, optimal;
    const Network *network; /* the instance's, `part` or `optimal` */
    Structure structure;    /* of that network */
    Index *assignment;
    Results results;
    bool complete; /* every solution was counted or listed */
    Pool pool;
} Run;

static void note_time(const Run *run, const char *event) {
    if (run->request->verbose)
        print_comment(run->printer, "%s after %.3f s of CPU time", event, cpu_seconds());
}

static void print_size(const Run *run) {
    const Variables *const variables = &run->instance.variables;
    uint32_t count = 0;
    uint64_t largest = 0;
    for (size_t x = 0; x < variables->domain.count; x++)
        if (variables->domain.items[x]) {
            count++;
            largest = MAX(largest, variables->domain.items[x]->size);
        }
    print_comment(run->printer, "%u variables, %" PRIu64 " constraints, largest domain %" PRIu64,
                  count, run->instance.constraints, largest);
    if (variables->has_wide_ne)
        print_comment(run->printer, "ne() with over two operands is read as pairwise distinct");
}

static Outcome solve_as_in_paper(Run *run) {
    const Request *const request = run->request;
    if (run->instance.view) {
        error_set(&run->results.error, ERROR_UNSUPPORTED,
                  "the paper's algorithms take only binary satisfaction problems whose relations "
                  "can be tabulated; use --algorithm=auto");
        return OUTCOME_UNKNOWN;
    }
    if (needs_forest(request->algorithm) && run->structure.cutset_size > 0) {
        error_set(
            &run->results.error, ERROR_INPUT,
            "the constraint graph has a cycle, and this algorithm is for trees; use --algorithm=%s",
            request->algorithm <= ALGORITHM_TT1 ? "cutset-tt2" : "cutset-dac");
        return OUTCOME_UNKNOWN;
    }
    NaiveRun naive = {.order = request->order, .check_limit = UINT64_MAX};
    const Outcome outcome =
        paper_solve(request->algorithm, &naive, run->network, &run->structure.graph,
                    &run->structure.forest, run->assignment);
    print_detail(run->printer, "CUTSET %u", naive.cutset_size);
    print_detail(run->printer, "CHECKS %" PRIu64, naive.checks);
    return outcome;
}

static Outcome count_all(Run *run, const Components *components) {
    const BoundListener listener = {results_take_bound, &run->results};
    mpz_t count;
    mpz_init(count);
    const bool ok = count_components(components, run->projection.kept ? &run->projection : NULL,
                                     &run->request->settings, &listener, count) &&
                    results_take_count(&run->results, count);
    mpz_clear(count);
    return ok ? OUTCOME_SATISFIABLE : OUTCOME_NO_MEMORY;
}

/* Starts from the solution that is in the run's assignment. */
static Outcome count_or_list(Run *run, const Components *components) {
    const SolutionListener listener = {results_take_solution, &run->results};
    const bool more_wanted = results_take_solution(&run->results, run->assignment);
    if (run->request->goal == GOAL_COUNT && run->results.error.kind == ERROR_NONE)
        return count_all(run, components);
    if (!more_wanted)
        return OUTCOME_UNKNOWN;
    return enumerate_others(components, &run->request->settings, run->projection.kept,
                            run->assignment, &listener);
}

/* Finds the optimum, and leaves a network of the solutions that reach it. */
static Outcome restrict_to_optimum(Run *run) {
    const Network *const whole = run->network;
    const Settings *const settings = &run->request->settings;
    uint64_t work = UINT64_MAX;
    const Outcome outcome =
        decide_within_work(whole, &run->structure, settings, &work, run->assignment);
    if (outcome != OUTCOME_SATISFIABLE)
        return outcome;
    run->network = &run->optimal;
    return optimal_build(&run->optimal, whole, network_cost(whole, run->assignment)) &&
                   optimal_narrow(&run->optimal, whole, settings, run->assignment, work) &&
                   structure_find(&run->structure, &run->pool, &run->optimal, true)
               ? OUTCOME_UNKNOWN
               : OUTCOME_NO_MEMORY;
}

/* The first solution comes from the default route, which refutes fastest too. */
static Outcome explore(Run *run) {
    const Settings *const settings = &run->request->settings;
    const bool optimising = run->network->objective.kind != OBJECTIVE_NONE;
    Outcome outcome = optimising ? restrict_to_optimum(run) : OUTCOME_UNKNOWN;
    run->complete = outcome == OUTCOME_UNSATISFIABLE;
    if (outcome != OUTCOME_UNKNOWN)
        return outcome;
    Components components;
    outcome = optimising ? components_find(&components, run->network, &run->structure)
                         : decide_components(&components, run->network, &run->structure, settings,
                                             run->assignment);
    if (outcome == (optimising ? OUTCOME_UNKNOWN : OUTCOME_SATISFIABLE))
        outcome = count_or_list(run, &components);
    components_free(&components);
    run->complete = outcome == OUTCOME_SATISFIABLE || outcome == OUTCOME_UNSATISFIABLE;
    return outcome;
}

static bool restrict_to_part(Run *run) {
    const Request *const request = run->request;
    print_comment(run->printer, "part %u of %u: the answer holds for this part only", request->part,
                  request->parts);
    run->network = &run->part;
    uint64_t fingerprint = 0;
    if (!part_build(&run->part, &run->instance.network, &run->structure, request->part - 1,
                    request->parts, &fingerprint))
        return false;
    run->part.hints = run->hints.indices;
    print_detail(run->printer, "SPLIT %016" PRIx64, fingerprint);
    return structure_find(&run->structure, &run->pool, &run->part, true);
}

static Outcome describe(const Run *run) {
    const bool ok = run->request->goal == GOAL_DOT
                        ? describe_as_dot(run->printer, &run->instance, &run->structure)
                        : describe_structure(run->printer, &run->instance, &run->structure);
    return ok ? OUTCOME_UNKNOWN : OUTCOME_NO_MEMORY;
}

static Outcome pursue_goal(Run *run) {
    const Request *const request = run->request;
    const bool describing = goal_describes(request->goal);
    const bool plain = request->goal == GOAL_SOLVE && request->parts == 0 && !run->hints.indices &&
                       (request->algorithm == ALGORITHM_AUTO || needs_forest(request->algorithm));
    run->network = &run->instance.network;
    if (!structure_find(&run->structure, &run->pool, run->network, !plain) ||
        !POOL_ARRAY(&run->pool, run->assignment, (size_t)run->network->variables + 1))
        return OUTCOME_NO_MEMORY;
    note_time(run, "structure found");
    const bool is_tree = (run->structure.cutset_size == 0 && !run->instance.had_cycle) ||
                         run->instance.is_binary_forest;
    print_detail(run->printer, "ROUTE %s", is_tree ? "tree" : "cutset");
    if (describing || request->algorithm == ALGORITHM_AUTO)
        print_detail(run->printer, "CUTSET %u", is_tree ? 0 : run->structure.cutset_size);
    if (describing)
        return describe(run);
    if (request->parts > 0 && !restrict_to_part(run))
        return OUTCOME_NO_MEMORY;
    if (request->goal != GOAL_SOLVE)
        return explore(run);
    const Outcome outcome =
        request->algorithm == ALGORITHM_AUTO
            ? decide_network(run->network, &run->structure, &request->settings, run->assignment)
            : solve_as_in_paper(run);
    if (outcome == OUTCOME_SATISFIABLE)
        (void)results_take_solution(&run->results, run->assignment);
    return outcome;
}

static int conclude(Run *run, Outcome outcome) {
    const Error *const error = &run->results.error;
    if (outcome == OUTCOME_NO_MEMORY || error->kind == ERROR_MEMORY)
        return printer_conclude(run->printer, ANSWER_UNKNOWN, false, watchdog_memory_reason());
    if (error->kind == ERROR_NONE)
        return printer_conclude(
            run->printer, outcome == OUTCOME_UNSATISFIABLE ? ANSWER_UNSATISFIABLE : ANSWER_UNKNOWN,
            run->complete, NULL);
    const int status = report_error(PROGRAM, run->culprit, error);
    if (error->kind == ERROR_UNSUPPORTED)
        return printer_conclude(run->printer, ANSWER_UNSUPPORTED, false, NULL);
    print_raw(run->printer, &(Text){0}, status);
    return status;
}

/* Parts must fit together whatever is asked of each. */
static Keeps needs_of(const Request *request) {
    if (request->goal != GOAL_SOLVE || request->parts > 0)
        return KEEPS_ALL_SOLUTIONS;
    return request->start_path ? KEEPS_ONE_SOLUTION : KEEPS_ONE_OPTIMUM;
}

static LoadOptions load_options(const Request *request) {
    LoadOptions options = {.tabulation = TABULATE_CHEAPLY, .needed = needs_of(request)};
    if (request->algorithm != ALGORITHM_AUTO || goal_describes(request->goal))
        options.tabulation = TABULATE_ALWAYS;
    else if (request->goal == GOAL_COUNT || request->parts > 0)
        options.tabulation = TABULATE_FOR_COUNTS;
    return options;
}

/* A core needs the constraints again, and standard input can be read only once. */
static bool load(Run *run) {
    const Request *const request = run->request;
    Error *const error = &run->results.error;
    run->culprit = request->core_path;
    if (request->core_path && !core_file_check(request, error))
        return false;
    run->culprit = request->proof_path;
    if (request->proof_path && !proof_file_check(request, error))
        return false;
    run->culprit = request->path;
    if (request->proof_path)
        return provable_load(&run->instance, request->path, needs_of(request),
                             &run->request->settings, error);
    if (!request->wants_core)
        return instance_load(&run->instance, request->path, load_options(request), error);
    return catalogue_read(&run->catalogue, request->path, request->core_path != NULL, error) &&
           catalogue_load(&run->catalogue, NULL, &run->instance, load_options(request), error);
}

static bool read_names(Run *run) {
    const Request *const request = run->request;
    Error *const error = &run->results.error;
    run->culprit = "--project";
    if (request->projected.count > 0 &&
        !read_projection(&run->projection, &run->pool, &run->instance, &request->projected, error))
        return false;
    run->culprit = request->start_path;
    error->warning = NULL;
    if (request->start_path &&
        !read_hints(&run->hints, &run->pool, &run->instance, request->start_path, error))
        return false;
    report_warning(PROGRAM, run->culprit, error);
    run->culprit = request->path;
    run->instance.network.hints = run->hints.indices;
    run->results.start = run->hints;
    run->results.kept = run->projection.kept;
    return true;
}

static void fit_threads(const Run *run) {
    Settings *const settings = &run->request->settings;
    const uint32_t wanted = settings->threads;
    settings->threads = team_affordable(wanted, &run->instance.network);
    if (settings->threads < wanted)
        print_comment(run->printer, "there is memory for only %u of the %u threads",
                      settings->threads, wanted);
}

static void name_unprovable(const Run *run) {
    for (Technique engine = 0; engine < ENGINE_COUNT; engine++)
        if (!engine_can_prove(engine))
            print_comment(run->printer, "left out for the proof: %s", technique_names[engine]);
    for (Pass pass = 0; pass < PASS_COUNT; pass++)
        if (!pass_can_prove(pass))
            print_comment(run->printer, "left out for the proof: %s", pass_rows[pass].name);
}

/* The printer removes the file of a proof that is not finished. */
static Outcome pursue_with_proof(Run *run) {
    const char *const path = run->request->proof_path;
    Error *const error = &run->results.error;
    if (run->request->verbose)
        name_unprovable(run);
    run->printer->proof_path = path;
    FILE *const stream = proof_file_open(path, error);
    Outcome outcome = OUTCOME_UNKNOWN;
    if (stream)
        outcome = provable_start(&run->instance, stream) ? pursue_goal(run) : OUTCOME_NO_MEMORY;
    else
        run->printer->proof_path = NULL;
    if (outcome == OUTCOME_UNSATISFIABLE)
        provable_finish(&run->instance);
    if (!stream || (outcome == OUTCOME_UNSATISFIABLE && !proof_file_close(stream, error)))
        run->culprit = path;
    return outcome;
}

static Outcome run_loaded(Run *run) {
    report_warning(PROGRAM, run->request->path, &run->results.error);
    if (!read_names(run))
        return OUTCOME_UNKNOWN;
    print_size(run);
    note_time(run, "read");
    results_set_aside_memory(&run->results);
    fit_threads(run);
    const Outcome outcome = run->request->proof_path ? pursue_with_proof(run) : pursue_goal(run);
    if (outcome == OUTCOME_UNSATISFIABLE && run->request->wants_core) {
        note_time(run, "refuted");
        run->results.catalogue = &run->catalogue;
        (void)core_shrink(&run->catalogue, &run->request->settings,
                          (CoreListener){results_take_core, &run->results}, &run->results.error);
    }
    return outcome;
}

int main(int argc, char **argv) {
    Request request = request_parse(argc, argv);
    Tally tally = {0};
    Printer printer = {.request = &request, .lock = PTHREAD_MUTEX_INITIALIZER};
    request.settings.tally = &tally;
    if (request.memory_limit == 0 || request.memory_limit >= ROOMY_MIB)
        pages_prepare_heap();
    /* Clp loads the system's BLAS, which would start a thread for each core though it is never
     * used. */
    (void)setenv("OPENBLAS_NUM_THREADS", "1", true);
    (void)setenv("OMP_NUM_THREADS", "1", true);
    watchdog_start(&printer);
    print_comment(&printer, "%s %s", PROGRAM, PACKAGE_VERSION);

    Run run = {.request = &request,
               .printer = &printer,
               .results = {.printer = &printer, .instance = &run.instance}};
    const CostListener costs = {results_take_improvement, results_take_dual_bound, &run.results};
    const StartListener start = {results_take_start, &run.results};
    request.settings.start = &start;
    request.settings.costs = &costs;
    const Outcome outcome = load(&run) ? run_loaded(&run) : OUTCOME_UNKNOWN;
    /* All is written by then, and freeing and unloading would only lengthen the run. */
    _exit(conclude(&run, outcome));
}
