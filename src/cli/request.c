#include "cli/request.h"

#include "cli/tuning.h"
#include "program/program.h"

/* Each in the order of its enumeration. */
static const char *const algorithms[] = {"auto",  "tt2",        "tt1",        "dac", "ac",
                                         "naive", "cutset-tt2", "cutset-dac", NULL};
static const char *const orders[] = {"min-width", "max-degree", NULL};

static const char *const value_orders[] = {"auto", "lex", NULL};
static const char *const vector_paths[] = {"auto", "portable", "avx2", "avx512", NULL};

static const char usage[] =
    "Usage: treetracker [OPTION]... INSTANCE\n"
    "Solve an XCSP3 instance, and print the answer in competition format.\n"
    "INSTANCE is a file, or - for standard input; plain, lzma, xz, gzip or bzip2.\n";

static const char epilogue[] =
    "Exit status: 0 answered (or unknown), 1 failed, 2 bad usage or malformed input,\n"
    "3 unsupported input.\n\n"
    "Example: treetracker --time-limit=10 --count instance.xml.lzma\n";

/* The options, as they are written. */
typedef struct Words {
    bool count, all, analyze, dot;
    uint64_t seed, threads;
    uint32_t algorithm, order, value_order, vector_path;
    const char *part, *gap, *target;
    Strings disabled, assignments;
} Words;

static void read_part(Request *request, const char *text) {
    enum { MOST_PARTS = 1000000 };
    uint64_t part = 0;
    uint64_t parts = 0;
    const char *rest = parse_digits(text, &part);
    rest = rest && *rest == '/' ? parse_digits(rest + 1, &parts) : NULL;
    if (!rest || *rest != '\0' || part < 1 || part > parts || parts > MOST_PARTS)
        usage_error(PROGRAM, "--part needs I/N with 1 <= I <= N <= %d, not '%s'", MOST_PARTS, text);
    request->part = (uint32_t)part;
    request->parts = (uint32_t)parts;
}

/* A bare 5 is far more likely to mean 5% than 500%, at which any solution would do. */
static double read_gap(const char *text) {
    char *end = NULL;
    const double number = strtod(text, &end);
    const bool is_percentage = strcmp(end, "%") == 0;
    if (end == text || (*end != '\0' && !is_percentage) || !(number >= 0 && number <= 1e9))
        usage_error(PROGRAM, "--gap needs a number such as 0.05 or 5%%, not '%s'", text);
    if (!is_percentage && number > 1)
        usage_error(PROGRAM, "--gap=%g is above 1; for a percentage write --gap=%g%% or --gap=%g",
                    number, number, number / 100);
    return is_percentage ? number / 100 : number;
}

static int64_t read_target(const char *text) {
    const bool is_negative = *text == '-';
    uint64_t magnitude = 0;
    const char *const rest = parse_digits(text + (is_negative || *text == '+'), &magnitude);
    if (!rest || *rest != '\0' || magnitude > INT64_MAX)
        usage_error(PROGRAM, "--target needs a whole number of 64 bits, not '%s'", text);
    return is_negative ? -(int64_t)magnitude : (int64_t)magnitude;
}

static Goal read_goal(const Words *words, uint64_t most_solutions) {
    const bool listing = words->all || most_solutions > 0;
    if (words->analyze + words->dot + (words->count || listing) > 1 ||
        (most_solutions > 0 && (words->count || words->all)))
        usage_error(PROGRAM, "choose one of --count, --all, --solutions, --analyze and --dot");
    if (words->analyze || words->dot)
        return words->dot ? GOAL_DOT : GOAL_ANALYZE;
    if (listing)
        return GOAL_LIST;
    return words->count ? GOAL_COUNT : GOAL_SOLVE;
}

static bool is_given(const char *option, const char *text) {
    if (text && text[strspn(text, " \t\n")] == '\0')
        usage_error(PROGRAM, "--%s is given nothing", option);
    return text != NULL;
}

static void check_early_stop(const Request *request, const char *option, bool is_asked) {
    if (is_asked && request->goal != GOAL_SOLVE)
        usage_error(PROGRAM,
                    "--%s is for finding one solution, not for counting, listing or describing",
                    option);
}

static void check_modelling_options(const Request *request) {
    const bool describes = goal_describes(request->goal);
    if (is_given("start", request->start_path) &&
        (describes || request->algorithm != ALGORITHM_AUTO))
        usage_error(PROGRAM, "--start is for a search with --algorithm=auto");
    if (request->start_path && strcmp(request->start_path, "-") == 0 &&
        strcmp(request->path, "-") == 0)
        usage_error(PROGRAM, "the instance and the start cannot both be standard input");
    check_early_stop(request, "gap", request->gap >= 0);
    check_early_stop(request, "target", request->has_target);
    check_early_stop(request, "patience", request->patience > 0);
    (void)is_given("core", request->core_path);
    if (request->wants_core && (describes || request->parts > 0))
        usage_error(PROGRAM, "--core does not go with --part, --analyze or --dot");
    if (is_given("proof", request->proof_path) &&
        (describes || request->algorithm != ALGORITHM_AUTO))
        usage_error(PROGRAM, "--proof is for a search with --algorithm=auto");
    if (request->proof_path && (request->parts > 0 || request->start_path || request->wants_core))
        usage_error(PROGRAM, "--proof does not go with --part, --start or --core");
    for (size_t i = 0; i < request->projected.count; i++)
        (void)is_given("project", request->projected.items[i]);
    if (request->projected.count > 0 && !goal_explores(request->goal))
        usage_error(PROGRAM, "--project needs --count, --all or --solutions");
    if (request->projected.count > 0 && request->parts > 0)
        usage_error(
            PROGRAM,
            "--project does not go with --part: several parts could have the same projection");
}

static void interpret(Request *request, const Words *words, uint32_t disabled) {
    Settings *const settings = &request->settings;
    *settings =
        (Settings){.seed = (uint32_t)words->seed,
                   .threads = (uint32_t)words->threads,
                   .vector_path = (VectorPath)words->vector_path,
                   .disabled = disabled,
                   .lexical_values = words->value_order > 0,
                   .cache_bytes = request->memory_limit > 0 ? (request->memory_limit << 20) / 4
                                                            : DEFAULT_CACHE_BYTES};
    request->goal = read_goal(words, request->most_solutions);
    request->algorithm = (Algorithm)words->algorithm;
    request->order = (OrderKind)words->order;
    request->verbose &= !request->quiet;
    if (request->most_solutions == 0)
        request->most_solutions = request->goal == GOAL_LIST ? UINT64_MAX : 1;
    request->gap = words->gap ? read_gap(words->gap) : -1;
    request->target = words->target ? read_target(words->target) : 0;
    if (words->part)
        read_part(request, words->part);
    if (!cpu_supports(settings->vector_path))
        usage_error(PROGRAM, "--vector=%s is not available on this processor",
                    vector_paths[settings->vector_path]);
    if (request->algorithm != ALGORITHM_AUTO && (goal_explores(request->goal) || words->part))
        usage_error(PROGRAM, "the paper's algorithms find one solution of a whole instance; "
                             "--count, --all, --solutions and --part need --algorithm=auto");
    check_modelling_options(request);
}

/* Returns a bit for each engine that is disabled. */
static uint32_t tune(Words *words) {
    uint32_t disabled = 0;
    for (size_t i = 0; i < words->assignments.count; i++)
        take_setting(words->assignments.items[i]);
    for (size_t i = 0; i < words->disabled.count; i++)
        disabled |= take_disabled(words->disabled.items[i]);
    VEC_FREE(words->assignments);
    VEC_FREE(words->disabled);
    return disabled;
}

Request request_parse(int argc, char **argv) {
    Request request = {0};
    Words words = {.threads = 1};
    const Option options[] = {
        {"time-limit", "SECONDS", "stop after this much wall-clock time",
         .real = &request.time_limit, .least = 1e-6, .most = 1e9},
        {"memory-limit", "MIB", "stop on reaching this much memory",
         .integer = &request.memory_limit, .least = 1, .most = 1e9},
        {"seed", "N", "seed the search (default 0)", .integer = &words.seed, .most = UINT32_MAX},
        {"count", NULL, "count the solutions exactly, and print one", .flag = &words.count},
        {"all", NULL, "print every solution", .flag = &words.all},
        {"solutions", "N", "print the first N solutions", .integer = &request.most_solutions,
         .least = 1, .most = 1e19},
        {"project", "LIST", "count or list solutions that agree on these\nvariables as one",
         .strings = &request.projected},
        {"start", "FILE", "start from these values, such as an earlier output",
         .string = &request.start_path},
        {"gap", "FRACTION", "stop once the bound is this near the cost,\nsuch as 0.05 or 5%",
         .string = &words.gap},
        {"target", "COST", "stop at a solution that is at least this good",
         .flag = &request.has_target, .string = &words.target},
        {"patience", "SECONDS", "stop once no better solution has come\nfor this long",
         .real = &request.patience, .least = 1e-6, .most = 1e9},
        {"core", "FILE",
         "if unsatisfiable, name constraints that conflict,\nand write them to FILE as an instance",
         .is_optional = true, .flag = &request.wants_core, .string = &request.core_path},
        {"proof", "FILE",
         "if unsatisfiable, leave a proof in FILE, in DRAT,\nof the formula of treetracker-check "
         "--cnf",
         .string = &request.proof_path},
        {"intermediate", NULL, "when optimising, print each better solution",
         .flag = &request.intermediate},
        {"analyze", NULL, "describe the constraint graph; do not solve", .flag = &words.analyze},
        {"dot", NULL, "write the graph for Graphviz; do not solve", .flag = &words.dot},
        {"threads", "N", "search with N threads (default 1)", .integer = &words.threads, .least = 1,
         .most = 1024},
        {"part", "I/N", "solve only part I of N disjoint parts", .string = &words.part},
        {"algorithm", "NAME",
         "auto (default), or one of the paper's: tt2, tt1,\ndac, ac, naive, cutset-tt2, cutset-dac",
         .choice = &words.algorithm, .choices = algorithms},
        {"order", "NAME", "for naive and cutset-*: min-width (default),\nmax-degree",
         .choice = &words.order, .choices = orders},
        {"value-order", "NAME", "auto (default), lex", .choice = &words.value_order,
         .choices = value_orders},
        {"vector", "NAME", "auto (default), portable, avx2, avx512", .choice = &words.vector_path,
         .choices = vector_paths},
        {"disable", "NAME,...", "switch off engines or passes; --disable=help\nlists them",
         .strings = &words.disabled},
        {"set", "NAME=VALUE", "set a parameter; --set=help lists them",
         .strings = &words.assignments},
        {"quiet", NULL, "print only the answer, solutions and count", 'q', .flag = &request.quiet},
        {"verbose", NULL, "print more comments", 'v', .flag = &request.verbose},
        {"exit-status", NULL, "exit 10 if satisfiable, 20 if unsatisfiable,\n30 for an optimum",
         .flag = &request.exit_status},
        {0}};
    const int first =
        parse_command_line(&(CommandLine){PROGRAM, usage, epilogue, options}, argc, argv);
    const uint32_t disabled = tune(&words);
    if (first == argc)
        usage_error(PROGRAM, "no instance is given");
    if (first + 1 < argc)
        usage_error(PROGRAM, "one instance at a time: '%s' is extra (treetracker-bench runs many)",
                    argv[first + 1]);
    request.path = argv[first];
    interpret(&request, &words, disabled);
    return request;
}
