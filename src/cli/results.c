#include "cli/results.h"

#include "base/clock.h"
#include "cli/watchdog.h"
#include "program/program.h"
#include "xcsp/write.h"

#include <unistd.h>

/* Writing out the digits of lower bounds takes a twentieth of the time at most. */
enum { PAUSE_PER_CONVERSION = 20 };

/* Steps the stand-ins to their next combination of values. Returns false after the last. */
static bool next_combination(const Results *results, const Index *assignment) {
    const Network *const network = &results->instance->network;
    int64_t *const values = results->of_variables.items;
    for (uint32_t x = 0; x < network->variables; x++) {
        const Domain *const others = network->domain[x]->others;
        if (!others || assignment[x] != network->domain[x]->stand_in ||
            (results->kept && !results->kept[x]))
            continue;
        const uint64_t next = (domain_rank(others, values[x]) + 1) % others->size;
        values[x] = domain_value(others, next);
        if (next > 0)
            return true;
    }
    return false;
}

static int64_t as_written(const Results *results, int64_t cost) {
    return results->instance->maximises ? -cost : cost;
}

void results_set_aside_memory(Results *results) {
    enum { SHARE_OF_LIMIT = 16 };
    const uint64_t limit = results->printer->request->memory_limit;
    results->reserve = limit > 0 ? malloc((limit << 20) / SHARE_OF_LIMIT) : NULL;
}

/* A stand-in takes the value that the start gives it, or else the first that it stands for. */
static int64_t value_of(const Network *network, const int64_t *start, uint32_t x, Index index) {
    const Domain *const domain = network->domain[x];
    const bool takes_start = start && domain->others && index == domain->stand_in &&
                             domain_contains(domain->others, start[x]);
    return takes_start ? start[x] : domain_value(domain, index);
}

/* The buffers that the first solution takes serve all the later ones. */
static bool read_assignment(Results *results, const int64_t *start, const Index *assignment) {
    free(results->reserve);
    results->reserve = NULL;
    const Network *const network = &results->instance->network;
    if (!VEC_RESERVE(results->of_variables, network->variables) ||
        !VEC_RESERVE(results->of_cells, results->instance->variables.domain.count))
        return fail_memory(&results->error);
    for (uint32_t x = 0; x < network->variables; x++)
        results->of_variables.items[x] = value_of(network, start, x, assignment[x]);
    return results->error.kind == ERROR_NONE;
}

/* Holds the values against the file, and leaves their `v` line in the text. */
static bool check_and_write(Results *results, const Index *assignment, bool optimal) {
    const Instance *const instance = results->instance;
    const bool has_cost = instance->network.objective.kind != OBJECTIVE_NONE;
    int64_t *const values = results->of_cells.items;
    int64_t cost = 0;
    bool valid = false;
    instance_cell_values(instance, results->of_variables.items, values);
    if (!verify_solution(&results->verifier, &instance->tape, values, &valid, &cost,
                         &results->error) ||
        !verify_pairs(&results->verifier, &instance->variables, &instance->pairs, values, &valid,
                      &results->error))
        return false;
    if (!valid ||
        (has_cost && cost != as_written(results, network_cost(&instance->network, assignment))))
        return FAIL(&results->error,
                    "internal error: a solution failed its check, and was not printed");
    text_clear(&results->text);
    text_add_string(&results->text, "v ");
    write_instantiation(&instance->variables, values, has_cost ? &cost : NULL, has_cost && optimal,
                        &results->text);
    text_add_string(&results->text, "\n");
    return !results->text.failed || fail_memory(&results->error);
}

bool results_take_solution(void *context, const Index *assignment) {
    Results *const results = context;
    /* A listing goes through all the values of a stand-in, and must begin with the first. */
    const bool is_listing = results->printer->request->goal == GOAL_LIST;
    if (!read_assignment(results, is_listing ? NULL : results->start.values, assignment))
        return false;
    do {
        if (!check_and_write(results, assignment, true))
            return false;
        print_solution(results->printer, &results->text);
        if (++results->printed == results->printer->request->most_solutions)
            return false;
    } while (next_combination(results, assignment));
    return true;
}

/* The search would go on for long, so a failure ends the run here. A start is reported twice, so a
 * cost that is no better is passed over. */
void results_take_improvement(void *context, const Index *assignment, int64_t cost) {
    Results *const results = context;
    if (results->has_cost && cost >= results->cost)
        return;
    results->has_cost = true;
    results->cost = cost;
    if (read_assignment(results, results->start.values, assignment) &&
        check_and_write(results, assignment, false))
        print_improvement(results->printer, &results->text, as_written(results, cost),
                          results->instance->maximises);
    else if (results->error.kind == ERROR_MEMORY)
        printer_interrupt(results->printer, watchdog_memory_reason());
    else
        _exit(report_error(PROGRAM, results->printer->request->path, &results->error));
}

void results_take_start(void *context, const Index *assignment) {
    Results *const results = context;
    const Variables *const variables = &results->instance->variables;
    if (!assignment) {
        print_comment(
            results->printer,
            "the start was dropped: no solution was found near it, so it only steers the search");
        return;
    }
    if (!read_assignment(results, results->start.values, assignment))
        return;
    instance_cell_values(results->instance, results->of_variables.items, results->of_cells.items);
    uint32_t open = 0;
    uint32_t changed = 0;
    for (size_t cell = 0; cell < variables->domain.count; cell++) {
        const int64_t given = results->start.of_cells[cell];
        if (!variables->domain.items[cell])
            continue;
        open += given == ANY_VALUE;
        changed += given != ANY_VALUE && given != results->of_cells.items[cell];
    }
    if (changed > 0)
        print_comment(results->printer, "the start was repaired: %u of its values changed",
                      changed);
    else if (open > 0)
        print_comment(results->printer, "the start was taken, and completed: it left %u open",
                      open);
    else
        print_comment(results->printer, "the start was taken");
}

void results_take_dual_bound(void *context, int64_t bound) {
    const Results *const results = context;
    print_dual_bound(results->printer, as_written(results, bound));
}

void results_take_core(void *context, const Indices *units, bool is_minimal) {
    const Results *const results = context;
    if (!print_core(results->printer, results->catalogue, units, is_minimal))
        _exit(printer_conclude(results->printer, ANSWER_UNSATISFIABLE, true,
                               watchdog_memory_reason()));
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
        results->next_bound = start + PAUSE_PER_CONVERSION * (wall_seconds() - start);
}
