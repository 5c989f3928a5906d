#include "cli/results.h"

#include "base/clock.h"
#include "xcsp/write.h"

/* Steps the stand-ins to their next combination of values. Returns false after the last. */
static bool next_combination(const Instance *instance, const Index *assignment, int64_t *values) {
    const Network *const network = &instance->network;
    for (uint32_t x = 0; x < network->variables; x++) {
        const Domain *const others = network->domain[x]->others;
        if (assignment[x] != network->domain[x]->stand_in)
            continue;
        int64_t *const value = &values[instance_cell(instance, x)];
        const uint64_t next = (domain_rank(others, *value) + 1) % others->size;
        *value = domain_value(others, next);
        if (next > 0)
            return true;
    }
    return false;
}

bool results_take_solution(void *context, const Index *assignment) {
    Results *const results = context;
    const Network *const network = &results->instance->network;
    if (!network_accepts(network, assignment))
        return FAIL(&results->error,
                    "internal error: a solution failed its check, and was not printed");
    if (!VEC_RESERVE(results->values, network->variables))
        return fail_memory(&results->error);
    for (uint32_t x = 0; x < network->variables; x++)
        results->values.items[instance_cell(results->instance, x)] =
            domain_value(network->domain[x], assignment[x]);
    do {
        text_clear(&results->text);
        text_add_string(&results->text, "v ");
        write_instantiation(&results->instance->variables, results->values.items, NULL, false,
                            &results->text);
        text_add_string(&results->text, "\n");
        if (results->text.failed)
            return fail_memory(&results->error);
        print_solution(results->printer, &results->text);
        if (++results->printed == results->printer->request->most_solutions)
            return false;
    } while (next_combination(results->instance, assignment, results->values.items));
    return true;
}

bool results_take_count(Results *results, const mpz_t count) {
    Text *const text = &results->text;
    if (!VEC_RESERVE(text->bytes, mpz_sizeinbase(count, 10) + 2))
        return fail_memory(&results->error);
    text->bytes.count = strlen(mpz_get_str(text->bytes.items, 10, count));
    print_count(results->printer, text);
    return true;
}

void results_take_bound(void *context, const mpz_t bound) {
    Results *const results = context;
    const double start = wall_seconds();
    if (start >= results->next_bound && results_take_count(results, bound))
        results->next_bound = start + 20 * (wall_seconds() - start);
}

void results_free(Results *results) {
    VEC_FREE(results->values);
    text_free(&results->text);
}
