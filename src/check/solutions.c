#include "check/solutions.h"

#include "xcsp/parse.h"

#include <inttypes.h>

enum { LONGEST_COST = 1000 };

typedef struct Reading {
    Variables *variables;
    Error *error;
    bool takes_any_value;
    Parser parser;
    Text content;
    Terms list;
    Integers values;
} Reading;

/* Starts a scanner on the content of the next <name> element, which must end before `end`. */
static bool open_content(Reading *reading, const char **at, const char *end, const char *opening,
                         const char *closing, Scanner *scanner) {
    const char *start = strstr(*at, opening);
    start = start ? strchr(start, '>') : NULL;
    const char *const stop = start ? strstr(start, closing) : NULL;
    if (!stop || stop > end)
        return FAIL_INPUT(reading->error, "the <instantiation> lacks %s> ... %s", opening, closing);
    text_clear(&reading->content);
    text_add(&reading->content, start + 1, (size_t)(stop - start - 1));
    *at = stop;
    *scanner = (Scanner){text_string(&reading->content), reading->error};
    return !reading->content.failed || fail_memory(reading->error);
}

static bool read_values(Reading *reading, Scanner *text) {
    reading->values.count = 0;
    while (scan_peek(text) != '\0') {
        int64_t value = ANY_VALUE;
        int64_t repeats = 1;
        if ((!scan_take(text, '*') && !variables_scan_value(reading->variables, text, &value)) ||
            (scan_take(text, 'x') && !scan_integer(text, &repeats)) || !scan_separator(text))
            return false;
        if (repeats < 1 || (uint64_t)repeats > terms_count(&reading->list) - reading->values.count)
            return FAIL_INPUT(reading->error,
                              "the values do not match the %u listed variable(s) in number",
                              terms_count(&reading->list));
        for (; repeats > 0; repeats--)
            if (!VEC_PUSH(reading->values, value))
                return fail_memory(reading->error);
    }
    return true;
}

static bool record_value(const Reading *reading, uint32_t cell, int64_t value, int64_t *solution) {
    const Variables *const variables = reading->variables;
    if (value == ANY_VALUE)
        return true;
    if (solution[cell] != ANY_VALUE && solution[cell] != value)
        return FAIL_INPUT(reading->error, "%s is given two values",
                          variables_name(variables, cell).text);
    solution[cell] = value;
    if (reading->takes_any_value || domain_contains(variables->domain.items[cell], value))
        return true;
    const char *const symbol = variables_symbol(variables, value);
    if (symbol)
        return FAIL_INPUT(reading->error, "%s = %.80s is outside its domain",
                          variables_name(variables, cell).text, symbol);
    return FAIL_INPUT(reading->error, "%s = %" PRId64 " is outside its domain",
                      variables_name(variables, cell).text, value);
}

/* Some solvers give a hole a star and others skip it; the number of values tells which. */
static bool assign_all(const Reading *reading, int64_t *solution) {
    const Term list = terms_joined(&reading->list);
    size_t cells = 0;
    for (uint32_t i = 0; i < list.length; i++) {
        if (list.nodes[i].op != OP_VARIABLE &&
            (list.nodes[i].op != OP_CONSTANT || list.nodes[i].value != ANY_VALUE))
            return FAIL_INPUT(reading->error, "the <list> holds something that is not a variable");
        cells += list.nodes[i].op == OP_VARIABLE;
    }
    const bool holes_counted = reading->values.count == list.length;
    if (!holes_counted && reading->values.count != cells)
        return FAIL_INPUT(reading->error, "there are %zu value(s) for %zu variable(s)",
                          reading->values.count, cells);
    for (uint32_t i = 0, next = 0; i < list.length; i++) {
        if (list.nodes[i].op != OP_VARIABLE)
            next += holes_counted;
        else if (!record_value(reading, (uint32_t)list.nodes[i].value,
                               reading->values.items[next++], solution))
            return false;
    }
    return true;
}

/* Keeps the `cost` and `type` attributes of the tag that starts at `at`, in quotes or not. */
static bool read_label(const char *at, Solutions *solutions) {
    Scanner tag = {at + strlen("<instantiation"), NULL};
    Label label = {0};
    while (scan_peek(&tag) != '\0') {
        const Name name = scan_name(&tag);
        if (scan_peek(&tag) != '=')
            break;
        tag.at++;
        const char quote = scan_peek(&tag);
        const bool quoted = scan_take(&tag, '"') || scan_take(&tag, '\'');
        const char closers[] = {quote, '<', '\0'};
        const size_t length = strcspn(tag.at, quoted ? closers : " \t\r\n>");
        if (name_is(name, "cost") && length > 0)
            label.cost =
                pool_format(&solutions->pool, "%.*s", (int)MIN(length, LONGEST_COST), tag.at);
        if (name_is(name, "type"))
            label.optimum = name_is_keyword((Name){tag.at, length}, "optimum");
        tag.at += length;
        (void)(quoted && scan_take(&tag, quote));
    }
    return !solutions->pool.failed && VEC_PUSH(solutions->labels, label);
}

static bool read_solution(Reading *reading, const char *at, const char *end, Solutions *solutions) {
    const size_t cells = reading->variables->domain.count;
    Scanner text;
    terms_clear(&reading->list);
    if (!read_label(at, solutions))
        return fail_memory(reading->error);
    if (!open_content(reading, &at, end, "<list", "</list>", &text) ||
        !parse_list(&reading->parser, &text, &reading->list) ||
        !open_content(reading, &at, end, "<values", "</values>", &text) ||
        !read_values(reading, &text))
        return false;
    if (!VEC_RESERVE(solutions->values, solutions->values.count + cells + 1))
        return fail_memory(reading->error);
    int64_t *const solution = solutions->values.items + solutions->values.count;
    for (size_t i = 0; i < cells; i++)
        solution[i] = ANY_VALUE;
    if (!assign_all(reading, solution))
        return false;
    solutions->values.count += cells;
    solutions->count++;
    return true;
}

bool solutions_parse(Solutions *solutions, const char *text, Variables *variables, Error *error) {
    Reading reading = {.variables = variables,
                       .error = error,
                       .takes_any_value = solutions->takes_any_value,
                       .parser = {.variables = variables, .keep_holes = true}};
    bool ok = true;
    while (ok && (text = strstr(text, "<instantiation")) != NULL) {
        const char *const end = strstr(text, "</instantiation>");
        ok = end ? read_solution(&reading, text, end, solutions)
                 : FAIL_INPUT(error, "the <instantiation> is cut short");
        text = end;
    }
    parser_free(&reading.parser);
    text_free(&reading.content);
    terms_free(&reading.list);
    VEC_FREE(reading.values);
    return ok;
}

void solutions_free(Solutions *solutions) {
    VEC_FREE(solutions->values);
    VEC_FREE(solutions->labels);
    pool_release(&solutions->pool);
}
