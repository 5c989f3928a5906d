#include "cli/tuning.h"

#include "cli/request.h"
#include "program/program.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *const technique_names[ENGINE_COUNT] = {
    [TECHNIQUE_MAC] = "mac",
    [TECHNIQUE_LANES] = "lanes",
    [TECHNIQUE_LEARNING] = "learning",
    [TECHNIQUE_GOODS] = "goods",
    [TECHNIQUE_WALK] = "walk",
    [TECHNIQUE_COLOURING] = "colouring",
    [TECHNIQUE_ANNEALING] = "annealing",
    [TECHNIQUE_CORES] = "cores",
    [TECHNIQUE_PROBES] = "probes",
    [TECHNIQUE_RELAXATION] = "relaxation",
    [TECHNIQUE_PARITY] = "parity",
    [TECHNIQUE_GREEDY] = "greedy",
    [TECHNIQUE_NEIGHBOURHOODS] = "neighbourhoods",
    [TECHNIQUE_SYMMETRY] = "symmetry",
    [TECHNIQUE_SEQUENCING] = "sequencing",
    [TECHNIQUE_SUBSETS] = "subsets",
    [TECHNIQUE_ASCENT] = "ascent",
    [TECHNIQUE_ELIMINATION] = "elimination",
};

/* The command line has a hyphen where the code has an underscore. */
static int spelling_of(char letter) {
    return letter == '_' ? '-' : letter;
}

static bool is_spelled(const char *name, const char *word, size_t length) {
    size_t i = 0;
    while (i < length && spelling_of(name[i]) == word[i])
        i++;
    return i == length && name[i] == '\0';
}

static _Noreturn void list_parameters(void) {
    for (const ParameterRow *row = parameter_rows; row < parameter_rows + parameter_count; row++) {
        for (const char *letter = row->name; *letter; letter++)
            (void)putchar(spelling_of(*letter));
        (void)printf("=%.10g (%s from %.10g to %.10g)\n    %s\n", row->usual,
                     row->is_real ? "a number" : "a whole number", row->least, row->most,
                     row->reason);
    }
    exit(finish_output(PROGRAM, EXIT_SUCCESS));
}

static const ParameterRow *find_parameter(const char *word, size_t length) {
    for (const ParameterRow *row = parameter_rows; row < parameter_rows + parameter_count; row++)
        if (is_spelled(row->name, word, length))
            return row;
    usage_error(PROGRAM, "unknown parameter '%.*s'; --set=help lists them", (int)length, word);
}

void take_setting(const char *text) {
    if (strcmp(text, "help") == 0)
        list_parameters();
    const size_t length = strcspn(text, "=");
    if (text[length] != '=')
        usage_error(PROGRAM, "--set needs NAME=VALUE or help, not '%s'", text);
    const ParameterRow *const row = find_parameter(text, length);
    const char *const number = text + length + 1;
    char *end = NULL;
    const double value = strtod(number, &end);
    if (end == number || *end != '\0' || !parameter_set(row, value))
        usage_error(PROGRAM, "--set=%.*s needs %s from %.10g to %.10g, not '%s'", (int)length, text,
                    row->is_real ? "a number" : "a whole number", row->least, row->most, number);
}

static _Noreturn void list_techniques(void) {
    static const char *const kept[] = {[KEEPS_ALL_SOLUTIONS] = "all solutions",
                                       [KEEPS_ONE_SOLUTION] = "one solution",
                                       [KEEPS_ONE_OPTIMUM] = "one optimum"};
    for (Technique engine = 0; engine < ENGINE_COUNT; engine++)
        (void)printf("%s (an engine)\n", technique_names[engine]);
    for (const PassRow *row = pass_rows; row < pass_rows + PASS_COUNT; row++)
        (void)printf("%s (a pass that keeps %s)\n    %s\n", row->name, kept[row->keeps],
                     row->description);
    exit(finish_output(PROGRAM, EXIT_SUCCESS));
}

static uint32_t disable(const char *word, size_t length) {

    for (Technique engine = 0; engine < ENGINE_COUNT; engine++)
        if (is_spelled(technique_names[engine], word, length))
            return 1U << engine;
    for (Pass pass = 0; pass < PASS_COUNT; pass++)
        if (is_spelled(pass_rows[pass].name, word, length)) {
            pass_switch(pass, false);
            return 0;
        }
    usage_error(PROGRAM, "unknown technique '%.*s'; --disable=help lists them", (int)length, word);
}

uint32_t take_disabled(const char *list) {
    if (strcmp(list, "help") == 0)
        list_techniques();
    for (uint32_t engines = 0;; list++) {
        const size_t length = strcspn(list, ",");
        engines |= disable(list, length);
        list += length;
        if (*list == '\0')
            return engines;
    }
}
