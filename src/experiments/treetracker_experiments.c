/* Repeats the experiments of the paper. It is not installed; `make experiments` runs it. */
#include "experiments/curves.h"
#include "experiments/speedups.h"
#include "program/program.h"
#include "solve/team.h"

#include <stdatomic.h>

typedef struct Experiment {
    void (*measure)(const Setup *setup);
    uint32_t variables, values;
    uint32_t samples; /* the paper's */
} Experiment;

static const Experiment experiments[] = {
    {measure_table, 20, 10, 1000},        {measure_curves, 100, 10, 5000},
    {measure_table, 10, 20, 1000},        {measure_table, 10, 10, 1000},
    {measure_curves, 10, 20, 5000},       {measure_curves, 20, 10, 5000},
    {measure_curves, 10, 10, 5000},       {measure_scatter, 10, 10, 500},
    {measure_grown_curves, 100, 10, 5000}};

typedef struct Campaign {
    const char *folder;
    uint64_t seed, divisor;
    atomic_size_t next;
} Campaign;

static void work(void *context, uint32_t member) {
    (void)member;
    Campaign *const campaign = context;
    for (size_t i = 0; (i = atomic_fetch_add(&campaign->next, 1)) < COUNT_OF(experiments);) {
        const Experiment *const experiment = &experiments[i];
        experiment->measure(&(Setup){campaign->folder, experiment->variables, experiment->values,
                                     (uint32_t)(experiment->samples / campaign->divisor),
                                     campaign->seed * COUNT_OF(experiments) + i});
    }
}

int main(int argc, char **argv) {
    Campaign campaign = {.divisor = 1};
    uint64_t threads = 2;
    const Option options[] = {
        {"divide", "D", "use 1/D of the paper's sample sizes", .integer = &campaign.divisor,
         .least = 1, .most = 500},
        {"seed", "S", "the seed (default 0)", .integer = &campaign.seed, .most = UINT32_MAX},
        {"threads", "N", "run N experiments at a time (default 2)", .integer = &threads, .least = 1,
         .most = 64},
        {0}};
    const CommandLine line = {
        PROGRAM,
        "Usage: " PROGRAM
        " [OPTION]... FOLDER\nWrite the data of the paper's figures and tables to FOLDER.\n",
        "Example: " PROGRAM " --divide=25 .\n", options};
    const int first = parse_command_line(&line, argc, argv);
    if (first + 1 != argc)
        usage_error(PROGRAM, "name one folder");
    campaign.folder = argv[first];
    team_run((uint32_t)threads, work, &campaign);
    return EXIT_SUCCESS;
}
