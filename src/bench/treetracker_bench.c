/* The benchmark runner: its command line. */
#include "bench/report/report.h"
#include "bench/run.h"
#include "bench/slurm/queue.h"

#include <unistd.h>

#define DEFAULT_SECONDS 60.0

static const char usage[] =
    "Usage: treetracker-bench run --results=DIR [OPTION]... PATH...\n"
    "  or:  treetracker-bench report [--csv | --tap | --plot=FILE] [OPTION]... DIR\n"
    "Run solvers over the instances below each PATH, check their answers, and keep\n"
    "the results in DIR. The same command resumes an interrupted run.\n";

static const char epilogue[] =
    "A TEMPLATE may hold BENCHNAME, BENCHNAMENOEXT, BENCHNAMENOPATH, BENCHNAMENOPATHNOEXT,\n"
    "TIMELIMIT, TIMEOUT, MEMLIMIT, RANDOMSEED, NBCORE, NBCORES, TMPDIR and DIR.\n"
    "An instance with an objective is solved by an optimum or a refutation. A run that\n"
    "stops earlier keeps its best cost, and reports give the competition's score.\n"
    "Exit status: 0 nothing wrong, 1 a wrong answer, disagreement, crash or missing run,\n"
    "2 bad usage.\n\n"
    "Example: treetracker-bench run --results=out --time-limit=10 --jobs=2 \\\n"
    "           --solver=treetracker --solver='other=./other BENCHNAME' instances\n";

typedef struct ReportRequest {
    bool csv, tap, totals;
    const char *plot, *solvers;
} ReportRequest;

static void load_plan(Plan *plan, char *const *operands, size_t count) {
    if (count != 1)
        usage_error(PROGRAM, "name one results folder");
    if (!plan_load(plan, operands[0]))
        DIE(EXIT_USAGE, "%s is not a results folder: it has no plan", operands[0]);
}

/* A name may itself hold a comma, so the longest that fits is taken. */
static const bool *mark_solvers(Plan *plan, const char *names) {
    bool *const is_named = pool_alloc(&plan->pool, plan->solvers.count, sizeof *is_named);
    need(is_named != NULL);
    do {
        uint32_t solver = NONE;
        size_t length = strlen(names) + 1;
        while (solver == NONE && length-- > 0)
            if (strchr(",", names[length]))
                solver = plan_find_solver(plan, FORMAT(&plan->pool, "%.*s", (int)length, names));
        if (solver == NONE)
            usage_error(PROGRAM, "--solvers: the folder has no solver named '%.*s'",
                        (int)strcspn(names, ","), names);
        is_named[solver] = true;
        names += length;
    } while (*names++ == ',');
    return is_named;
}

static int report(const ReportRequest *request, bool strict, Plan *plan) {
    Sheet sheet = judge_folder(plan);
    if (request->solvers)
        sheet_keep_solvers(&sheet, plan, mark_solvers(plan, request->solvers));
    if (strict)
        sheet_demand_expected(&sheet);
    if (request->plot)
        report_plot(&sheet, request->plot);
    else if (request->csv)
        report_csv(&sheet);
    else if (request->tap)
        report_tap(&sheet);
    else
        report_table(&sheet, request->totals);
    const size_t unfinished = sheet_unfinished(&sheet);
    (void)fflush(stdout);
    if (unfinished > 0)
        complain(PROGRAM, "%zu result(s) are missing", unfinished);
    return sheet_has_fault(&sheet) || unfinished > 0 ? EXIT_FAILED : EXIT_SUCCESS;
}

static void check_slurm_options(const RunRequest *run) {
    if (!run->slurm && (run->sbatch_options.count > 0 || run->array_size > 0))
        usage_error(PROGRAM, "%s needs --slurm", run->array_size > 0 ? "--array-size" : "--sbatch");
    for (size_t i = 0; i < run->sbatch_options.count; i++) {
        const char *const option = run->sbatch_options.items[i];
        if (starts_with(option, "--array") || starts_with(option, "-a"))
            complain(PROGRAM, "warning: --sbatch=%s has no effect; use --array-size and --jobs",
                     option);
    }
}

static bool is_for_report(const Option *option, const ReportRequest *shown) {
    return option->flag == &shown->csv || option->flag == &shown->tap ||
           option->flag == &shown->totals || option->string == &shown->plot ||
           option->string == &shown->solvers || strcmp(option->name, "strict") == 0;
}

/* A value cannot show that its option was given, so the line is parsed again into flags. */
static void warn_of_run_options(const Option *options, size_t count, const ReportRequest *shown,
                                int argc, char **argv) {
    Pool pool = {0};
    Option *const probes = pool_alloc(&pool, count + 1, sizeof *probes);
    bool *const given = pool_alloc(&pool, count, sizeof *given);
    need(probes && given);
    for (size_t i = 0; i < count; i++)
        probes[i] = (Option){options[i].name, options[i].argument, options[i].help,
                             options[i].letter, .flag = &given[i]};
    optind = 0;
    (void)parse_command_line(&(CommandLine){PROGRAM, usage, epilogue, probes}, argc, argv);
    for (size_t i = 0; i < count; i++)
        if (given[i] && !is_for_report(&options[i], shown))
            complain(PROGRAM, "warning: --%s is for 'run', and 'report' ignores it",
                     options[i].name);
    pool_release(&pool);
}

static int dispatch(const char *action, const RunRequest *run, const ReportRequest *shown) {
    enum { RUN, REPORT, TASK };
    const uint32_t chosen = parse_choice(PROGRAM, "command", action, strlen(action),
                                         (const char *const[]){"run", "report", "task", NULL});
    if (shown->csv + shown->tap + (shown->plot != NULL) > (chosen == REPORT))
        usage_error(PROGRAM, "--csv, --tap and --plot are for 'report', one at a time");
    if (shown->totals && (chosen != REPORT || shown->csv || shown->tap || shown->plot))
        usage_error(PROGRAM, "--totals is for the tables of 'report'");
    if (shown->solvers && chosen != REPORT)
        usage_error(PROGRAM, "--solvers is for 'report'; 'run' takes --solver");
    if (chosen == RUN) {
        if (!run->folder || !*run->folder || run->path_count == 0)
            usage_error(PROGRAM, "'run' needs --results=DIR, and at least one instance or folder");
        check_slurm_options(run);
        return run_benchmark(run);
    }
    Plan plan;
    int status = EXIT_SUCCESS;
    load_plan(&plan, run->paths, run->path_count);
    if (chosen == REPORT)
        status = report(shown, run->strict, &plan);
    else
        queue_run_task(&plan);
    plan_free(&plan);
    return status;
}

int main(int argc, char **argv) {
    RunRequest run = {.limits = {.grace_seconds = DEFAULT_GRACE_SECONDS, .cores = 1, .parts = 1}};
    ReportRequest shown = {0};
    const Option options[] = {
        {"results", "DIR", "the results folder; made if it is missing", .string = &run.folder},
        {"jobs", "N", "do N runs at a time (default 1; on Slurm, any)", 'j', .integer = &run.jobs,
         .least = 1, .most = 100000},
        {"time-limit", "S",
         "wall-clock seconds for each run (default 60, or\ntwice --cpu-limit if that is more)",
         .real = &run.limits.seconds, .least = 0.001, .most = 1e9},
        {"cpu-limit", "S", "CPU seconds for all of a run's processes\n(default 0: none)",
         .real = &run.limits.cpu_seconds, .most = 1e9},
        {"grace", "S", "seconds from SIGTERM to SIGKILL (default 1)",
         .real = &run.limits.grace_seconds, .most = 1e9},
        {"memory-limit", "MIB", "resident memory for each run (default 0: none)",
         .integer = &run.limits.mib, .most = 1e9},
        {"seed", "N", "RANDOMSEED (default 0)", .integer = &run.limits.seed, .most = UINT32_MAX},
        {"cores", "N", "NBCORE, and our solver's threads (default 1)", .integer = &run.limits.cores,
         .least = 1, .most = 1024},
        {"solver", "NAME=TEMPLATE",
         "a solver to run; may be repeated. The default,\n--solver=treetracker, is ours",
         .strings = &run.solvers},
        {"expect", "FILE", "the expected outcomes, counts and costs, as in\nexpected.tsv",
         .strings = &run.expectations},
        {"count", NULL, "have our solver count, to check expected counts",
         .flag = &run.limits.counting},
        {"parts", "N", "split each instance into N runs, by --part=I/N",
         .integer = &run.limits.parts, .least = 1, .most = 1000000},
        {"slurm", NULL, "submit the runs as a Slurm job array, and wait", .flag = &run.slurm},
        {"sbatch", "OPTION", "pass an option on to sbatch; may be repeated",
         .strings = &run.sbatch_options},
        {"array-size", "N", "submit at most N tasks, which share the runs",
         .integer = &run.array_size, .least = 1, .most = 1e9},
        {"strict", NULL, "fail if an expected answer or optimum was not reached",
         .flag = &run.strict},
        {"totals", NULL, "report only the totals", .flag = &shown.totals},
        {"solvers", "NAME,...", "report only these solvers", .string = &shown.solvers},
        {"csv", NULL, "report a row for each solver and instance", .flag = &shown.csv},
        {"tap", NULL, "report in the Test Anything Protocol", .flag = &shown.tap},
        {"plot", "FILE", "draw a cactus plot, and costs and gaps over time:\n.png, .svg or .pdf",
         .string = &shown.plot},
        {0}};
    const int first =
        parse_command_line(&(CommandLine){PROGRAM, usage, epilogue, options}, argc, argv);
    if (first == argc)
        usage_error(PROGRAM, "name a command: run or report");
    if (strcmp(argv[first], "report") == 0)
        warn_of_run_options(options, COUNT_OF(options) - 1, &shown, first, argv);
    if (run.limits.seconds == 0)
        run.limits.seconds = MAX(DEFAULT_SECONDS, 2 * run.limits.cpu_seconds);
    run.paths = argv + first + 1;
    run.path_count = (size_t)(argc - first - 1);
    const int status = dispatch(argv[first], &run, &shown);
    VEC_FREE(run.solvers);
    VEC_FREE(run.expectations);
    VEC_FREE(run.sbatch_options);
    return finish_output(PROGRAM, status);
}
