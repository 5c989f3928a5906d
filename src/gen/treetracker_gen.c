/* The generator: writes a random instance as XCSP3, a row of a table at a time. */
#include "base/text.h"
#include "gen/generator.h"
#include "program/program.h"
#include "xcsp/bounds.h"

#include <stdio.h>

#define PROGRAM "treetracker-gen"

static const char *const models[] = {"tree", "random", "rb", NULL};

static const char usage[] =
    "Usage: treetracker-gen tree   -n N -k K -p P [--seed=S]\n"
    "  or:  treetracker-gen random -n N -k K -p P --density=P2 [--seed=S]\n"
    "  or:  treetracker-gen rb     -n N [--forced] [--seed=S]\n"
    "Write a random XCSP3 instance to standard output: a uniformly random labelled\n"
    "tree, a random network, or Model RB as in the frb series.\n";

static const char epilogue[] =
    "A seed gives the same bytes on every machine.\n\n"
    "Example: treetracker-gen tree -n 100 -k 10 -p 0.3 | treetracker -\n";

static void require(const char *model, const char *option, bool given, bool wanted) {
    if (given != wanted)
        usage_error(PROGRAM, wanted ? "the model '%s' needs %s" : "the model '%s' does not take %s",
                    model, option);
}

static Model parse_model(int argc, char **argv) {
    uint64_t variables = 0;
    uint64_t values = 0;
    Model model = {.allowed = -1, .density = -1};
    const Option options[] = {
        {"variables", "N", "the number of variables", 'n', .integer = &variables, .least = 1,
         .most = MAX_VARIABLES},
        {"values", "K", "the number of values of each", 'k', .integer = &values, .least = 1,
         .most = MAX_DOMAIN_SIZE},
        {"allowed", "P", "the chance that a pair of values is allowed", 'p', .real = &model.allowed,
         .most = 1},
        {"density", "P2", "the chance that two variables are constrained", .real = &model.density,
         .most = 1},
        {"forced", NULL, "hide a solution, so that it is satisfiable", .flag = &model.forced},
        {"seed", "S", "the seed (default 0)", .integer = &model.seed, .most = UINT32_MAX},
        {0}};
    const int first =
        parse_command_line(&(CommandLine){PROGRAM, usage, epilogue, options}, argc, argv);
    if (first + 1 != argc)
        usage_error(PROGRAM, "name one model: tree, random or rb");
    const char *const name = argv[first];
    model.kind = (ModelKind)parse_choice(PROGRAM, "model", name, strlen(name), models);
    require(name, "-n", variables > 0, true);
    require(name, "-k", values > 0, model.kind != MODEL_RB);
    require(name, "-p", model.allowed >= 0, model.kind != MODEL_RB);
    require(name, "--density", model.density >= 0, model.kind == MODEL_RANDOM);
    require(name, "--forced", model.forced, model.forced && model.kind == MODEL_RB);
    if (model.kind == MODEL_RB && variables < 2)
        usage_error(PROGRAM, "the model 'rb' needs -n of 2 or more");
    model.variables = (uint32_t)variables;
    model.values = (uint32_t)values;
    return model;
}

static bool emit(Text *text) {
    const bool ok = !text->failed && fputs(text_string(text), stdout) >= 0;
    text_clear(text);
    return ok;
}

static bool write_edge(Generator *generator, Word *row, Text *text) {
    const bool supports = generator->model.kind != MODEL_RB;
    const char *const tag = supports ? "supports" : "conflicts";
    text_format(text, "    <extension>\n      <list> x[%u] x[%u] </list>\n      <%s> ",
                generator->x, generator->y, tag);
    for (uint32_t a = 0; a < generator->model.values; a++) {
        generator_row(generator, a, row);
        for (uint32_t b = 0; b < generator->model.values; b++) {
            if (bit_test(row, b) != supports)
                continue;
            text_add(text, "(", 1);
            text_add_integer(text, a);
            text_add(text, ",", 1);
            text_add_integer(text, b);
            text_add(text, ")", 1);
        }
        if (!emit(text))
            return false;
    }
    text_format(text, " </%s>\n    </extension>\n", tag);
    return true;
}

static bool write_instance(Generator *generator, Word *row, Text *text) {
    text_format(text,
                "<instance format=\"XCSP3\" type=\"CSP\">\n  <variables>\n    <array id=\"x\" "
                "size=\"[%u]\"> 0..%u </array>\n"
                "  </variables>\n  <constraints>\n",
                generator->model.variables, generator->model.values - 1);
    while (generator_next_edge(generator))
        if (!write_edge(generator, row, text))
            return false;
    text_add_string(text, "  </constraints>\n</instance>\n");
    return emit(text);
}

int main(int argc, char **argv) {
    Generator generator;
    Text text = {0};
    Word *const row = generator_init(&generator, parse_model(argc, argv))
                          ? calloc(words_for(generator.model.values), sizeof *row)
                          : NULL;
    const bool ok = row && write_instance(&generator, row, &text);
    if (!row || text.failed)
        complain(PROGRAM, "out of memory");
    free(row);
    text_free(&text);
    generator_free(&generator);
    return finish_output(PROGRAM, ok ? EXIT_SUCCESS : EXIT_FAILED);
}
