#include "program/program.h"

#include <assert.h>
#include <getopt.h>
#include <signal.h>
#include <stdio.h>

/* What getopt_long returns for the i-th long option is FIRST_CODE + i. */
enum { MOST_OPTIONS = 32, FIRST_CODE = 256, HELP_COLUMN = 26 };

static int argument_kind(const Option *option) {
    if (!option->argument)
        return no_argument;
    return option->is_optional ? optional_argument : required_argument;
}

static void print_option(const Option *option) {
    int width = option->letter ? printf("  -%c, --%s", option->letter, option->name)
                               : printf("      --%s", option->name);
    if (option->argument)
        width += printf(option->is_optional ? "[=%s]" : "=%s", option->argument);
    for (const char *line = option->help; *line; width = 0) {
        const int length = (int)strcspn(line, "\n");
        (void)printf("%*s%.*s\n", width < HELP_COLUMN ? HELP_COLUMN + 2 - width : 2, "", length,
                     line);
        line += length + (line[length] == '\n');
    }
}

static _Noreturn void print_help(const CommandLine *line) {
    (void)printf("%s\n", line->usage);
    for (const Option *option = line->options; option->name; option++)
        print_option(option);
    print_option(&(Option){.name = "help", .letter = 'h', .help = "print this help"});
    print_option(&(Option){.name = "version", .help = "print the version"});
    (void)printf("\n%s", line->epilogue);
    exit(finish_output(line->program, EXIT_SUCCESS));
}

const char *parse_digits(const char *text, uint64_t *value) {
    const char *at = text;
    for (*value = 0; *at >= '0' && *at <= '9'; at++)
        if (__builtin_mul_overflow(*value, 10, value) ||
            __builtin_add_overflow(*value, *at - '0', value))
            return NULL;
    return at > text ? at : NULL;
}

uint32_t parse_choice(const char *program, const char *what, const char *word, size_t length,
                      const char *const *choices) {
    char list[256] = "";
    for (uint32_t i = 0; choices[i]; i++) {
        if (strncmp(word, choices[i], length) == 0 && choices[i][length] == '\0')
            return i;
        const size_t used = strlen(list);
        (void)snprintf(list + used, sizeof list - used, "%s%s", i > 0 ? ", " : "", choices[i]);
    }
    usage_error(program, "unknown %s '%.*s'; choose from %s", what, (int)length, word, list);
}

static void take_number(const char *program, const Option *option, const char *text) {
    const char *end = NULL;
    double value = 0;
    if (option->integer) {
        end = parse_digits(text, option->integer);
        value = (double)*option->integer;
    } else {
        char *stop = NULL;
        value = *option->real = strtod(text, &stop);
        end = stop > text ? stop : NULL;
    }
    if (end && *end == '\0' && value >= option->least && value <= option->most)
        return;
    char letter[8] = "";
    if (option->letter)
        (void)snprintf(letter, sizeof letter, " (-%c)", option->letter);
    usage_error(program, "--%s%s needs %s from %.10g to %.10g, not '%s'", option->name, letter,
                option->integer ? "a whole number" : "a number", option->least, option->most, text);
}

static void take(const char *program, const Option *option, const char *text) {
    if (option->flag)
        *option->flag = true;
    if (!text)
        return;
    if (option->choice)
        *option->choice = parse_choice(program, option->name, text, strlen(text), option->choices);
    else if (option->string)
        *option->string = text;
    else if (option->integer || option->real)
        take_number(program, option, text);
    else if (option->strings && !VEC_PUSH(*option->strings, text))
        usage_error(program, "out of memory");
}

static const Option *find_option(const Option *options, int code) {
    if (code >= FIRST_CODE)
        return &options[code - FIRST_CODE];
    while (options->name && options->letter != code)
        options++;
    return options->name ? options : NULL;
}

int parse_command_line(const CommandLine *line, int argc, char **argv) {
    struct option longs[MOST_OPTIONS + 3] = {{"help", no_argument, NULL, 'h'},
                                             {"version", no_argument, NULL, 'V'}};
    char letters[2 * MOST_OPTIONS + 3] = ":h";
    for (int i = 0; line->options[i].name; i++) {
        assert(i < MOST_OPTIONS);
        const Option *const option = &line->options[i];
        longs[i + 2] = (struct option){option->name, argument_kind(option), NULL, FIRST_CODE + i};
        if (option->letter)
            memcpy(letters + strlen(letters),
                   (char[]){option->letter, option->argument ? ':' : '\0'}, 2);
    }
    /* A closed pipe or a file size limit is then a failed write, which every program reports. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    for (int code = 0; (code = getopt_long(argc, argv, letters, longs, NULL)) != -1;) {
        const Option *const option = find_option(line->options, code);
        if (option) {
            take(line->program, option, option->argument ? optarg : NULL);
        } else if (code == 'h') {
            print_help(line);
        } else if (code == 'V') {
            (void)printf("%s %s\n", line->program, PACKAGE_VERSION);
            exit(finish_output(line->program, EXIT_SUCCESS));
        } else if (code == ':') {
            usage_error(line->program, "the option '%s' needs a value", argv[optind - 1]);
        } else if (optopt > 0 && optopt < FIRST_CODE) {
            usage_error(line->program, "unknown option '-%c'", optopt);
        } else {
            usage_error(line->program,
                        optopt ? "the option '%s' takes no value"
                               : "unknown or ambiguous option '%s'",
                        argv[optind - 1]);
        }
    }
    return optind;
}
