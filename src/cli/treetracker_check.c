/* The checker: holds the solutions in any solver's output against an instance. */
#include "check/check.h"
#include "check/formula.h"
#include "check/output.h"
#include "program/program.h"

#include <inttypes.h>

#define PROGRAM "treetracker-check"

static const char usage[] =
    "Usage: treetracker-check [OPTION]... INSTANCE [OUTPUT]\n"
    "  or:  treetracker-check --cnf INSTANCE\n"
    "Check the solutions in a solver's OUTPUT (default: standard input) against\n"
    "an XCSP3 INSTANCE, and their costs against its objective.\n";

static const char epilogue[] =
    "Exit status: 0 valid, 1 invalid or absent, 2 bad usage or malformed instance,\n"
    "3 unsupported instance.\n\n"
    "Example: treetracker instance.xml | treetracker-check instance.xml\n";

static void print_verdict(const Checked *checked) {
    (void)printf("OK: %zu valid solution%s", checked->count, checked->count == 1 ? "" : "s");
    if (checked->has_objective)
        (void)printf(", %scost %" PRId64, checked->count == 1 ? "" : "best ", checked->best_cost);
    (void)printf("\n");
}

static int print_formula(const char *instance) {
    Formula formula;
    Error error = {0};
    const bool ok =
        formula_read(&formula, instance, &error) && formula_write(&formula, stdout, &error);
    const int status = ok ? EXIT_SUCCESS : report_error(PROGRAM, instance, &error);
    report_warning(PROGRAM, instance, &error);
    formula_free(&formula);
    return finish_output(PROGRAM, status);
}

int main(int argc, char **argv) {
    bool quiet = false;
    bool wants_formula = false;
    const Option options[] = {
        {"quiet", NULL, "print nothing if the solutions are valid", 'q', .flag = &quiet},
        {"cnf", NULL,
         "write a binary INSTANCE as DIMACS CNF: the formula\nthat treetracker --proof refutes",
         .flag = &wants_formula},
        {0}};
    const int first =
        parse_command_line(&(CommandLine){PROGRAM, usage, epilogue, options}, argc, argv);
    if (wants_formula && argc - first != 1)
        usage_error(PROGRAM, "--cnf takes one instance, and no output");
    if (wants_formula)
        return print_formula(argv[first]);
    if (first == argc || argc - first > 2)
        usage_error(PROGRAM, "give an instance, and at most one output");
    const char *const instance = argv[first];
    const char *const output_path = first + 1 < argc ? argv[first + 1] : "-";
    if (strcmp(instance, "-") == 0 && strcmp(output_path, "-") == 0)
        usage_error(PROGRAM, "the instance and the output cannot both be standard input");

    Output output = {0};
    Error error = {0};
    Checked checked = {0};
    int status = EXIT_SUCCESS;
    if (!output_read_file(&output, output_path, &error))
        status = report_error(PROGRAM, output_path, &error);
    else if (!check_output(instance, &output, &checked, NULL, &error) ||
             !check_optimum(&output, &checked, &error))
        status = report_error(PROGRAM, instance, &error);
    else if (!quiet)
        print_verdict(&checked);
    report_warning(PROGRAM, instance, &error);
    output_free(&output);
    return finish_output(PROGRAM, status);
}
