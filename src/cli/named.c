#include "cli/named.h"

#include "check/output.h"
#include "check/solutions.h"
#include "xcsp/parse.h"

bool read_hints(Hints *hints, Pool *pool, Instance *instance, const char *path, Error *error) {
    Output output = {0};
    Solutions solutions = {.takes_any_value = true};
    *hints = (Hints){0};
    bool ok = output_read_file(&output, path, error);
    if (ok && output.inside && output.complete_bytes > 0)
        output.solutions.bytes.items[output.complete_bytes] = '\0';
    ok = ok &&
         solutions_parse(&solutions, text_string(&output.solutions), &instance->variables, error);
    if (ok && solutions.count == 0)
        error->warning = "there is no <instantiation> to start from";
    else if (ok)
        ok = instance_hints(instance,
                            solutions.values.items +
                                (solutions.count - 1) * instance->variables.domain.count,
                            pool, hints) ||
             fail_memory(error);
    solutions_free(&solutions);
    output_free(&output);
    return ok;
}

static bool mark_cells(bool *named, Variables *variables, const char *list, Error *error) {
    Parser parser = {.variables = variables};
    Terms terms = {0};
    bool ok = parse_list(&parser, &(Scanner){list, error}, &terms) &&
              (terms_all_are(&terms, OP_VARIABLE) ||
               FAIL_INPUT(error, "the list holds something that is not a variable"));
    for (size_t i = 0; ok && i < terms.nodes.count; i++)
        named[terms.nodes.items[i].value] = true;
    terms_free(&terms);
    parser_free(&parser);
    return ok;
}

bool read_projection(Projection *projection, Pool *pool, Instance *instance, const Strings *lists,
                     Error *error) {
    const uint32_t variables = instance->network.variables;
    bool *const named = pool_alloc(pool, instance->variables.domain.count, sizeof *named);
    if (!named || !POOL_ARRAY(pool, projection->kept, variables) ||
        !POOL_ARRAY(pool, projection->hidden, variables))
        return fail_memory(error);
    for (size_t i = 0; i < lists->count; i++)
        if (!mark_cells(named, &instance->variables, lists->items[i], error))
            return false;
    instance_mark_variables(instance, named, projection->kept, projection->hidden);
    return true;
}
