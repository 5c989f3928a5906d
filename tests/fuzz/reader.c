/* libFuzzer target: any bytes as an instance, through each consumer of the reader, and then a
 * short search. */
#include "xcsp/reader.h"
#include "../unit/setup.h"
#include "check/check.h"
#include "check/verify.h"
#include "search.h"
#include "translate/load.h"
#include "xcsp/write.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The checker must take the first live values for a solution exactly when the network does. */
static void compare_consumers(const Instance *instance, const char *path) {
    const Network *const network = &instance->network;
    Pool pool = {0};
    Index *const assignment = pool_alloc(&pool, network->variables, sizeof *assignment);
    int64_t *const values = pool_alloc(&pool, network->variables, sizeof *values);
    Text text = {0};
    for (uint32_t x = 0; !pool.failed && x < network->variables; x++) {
        const uint32_t first = bits_next(network_live(network, x), network_words(network, x), 0);
        assignment[x] = first == NONE ? 0 : first;
        values[instance_cell(instance, x)] = domain_value(network->domain[x], assignment[x]);
    }
    if (!pool.failed)
        write_instantiation(&instance->variables, values, NULL, false, &text);
    if (!pool.failed && !text.failed) {
        Error error = {0};
        const bool valid =
            check_output(path, &(Output){.solutions = text}, &(Checked){0}, NULL, &error);
        if ((valid || error.kind == ERROR_FAILED) && valid != network_accepts(network, assignment))
            abort();
    }
    text_free(&text);
    pool_release(&pool);
}

typedef struct Probe {
    Variables variables;
    Tape tape;
    Verifier verifier;
    int64_t *values;
} Probe;

static bool pick_values(void *context, Error *error) {
    Probe *const probe = context;
    Variables *const variables = &probe->variables;
    if (!POOL_ARRAY(&variables->pool, probe->values, variables->domain.count))
        return fail_memory(error);
    for (size_t cell = 0; cell < variables->domain.count; cell++) {
        const Domain *const domain = variables->domain.items[cell];
        if (domain)
            probe->values[cell] = domain_value(domain, cell % domain->size);
    }
    return true;
}

/* Each constraint gets a tape of its own, so that it is judged even if an earlier one is false. */
static bool verify_alone(void *context, const Constraint *constraint, Error *error) {
    Probe *const probe = context;
    bool valid = false;
    int64_t cost = 0;
    tape_free(&probe->tape);
    return tape_record(&probe->tape, constraint, error) &&
           verify_solution(&probe->verifier, &probe->tape, probe->values, &valid, &cost, error);
}

static void verify_each(const char *path) {
    Probe probe = {0};
    Error error = {0};
    if (!read_instance(path, &probe.variables, &(Consumer){&probe, pick_values, verify_alone},
                       &error) &&
        error.kind == ERROR_NONE)
        abort();
    variables_free(&probe.variables);
    tape_free(&probe.tape);
    verifier_free(&probe.verifier);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static int file = -1;
    static char path[32];
    if (file < 0) {
        file = memfd_create("instance", 0);
        (void)snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    }
    if (ftruncate(file, 0) != 0 || pwrite(file, data, size, 0) != (ssize_t)size)
        abort();
    verify_each(path);
    /* The length picks the options, so that a finding is a plain instance. */
    static const uint32_t disabled[] = {0, 1U << TECHNIQUE_MAC, 1U << TECHNIQUE_LEARNING,
                                        1U << TECHNIQUE_MAC | 1U << TECHNIQUE_WALK, 0};
    static Tally tally;
    const Setup setup = {.seed = (uint32_t)size,
                         .disabled = disabled[size % COUNT_OF(disabled)],
                         .cache_bytes = 1 << 20,
                         .threshold = size % 3 == 0 ? 3 : 0,
                         .impatient = size % 7 < 4};
    const Settings settings = setup_apply(setup, &tally);
    parameters.matrix_allowance = size % 2 * 100000;
    const LoadOptions options = {.tabulation =
                                     size % 11 < 3 ? TABULATE_FOR_COUNTS : TABULATE_CHEAPLY,
                                 .needed = size % 7 < 3 ? KEEPS_ONE_OPTIMUM : KEEPS_ALL_SOLUTIONS};
    Instance instance;
    Error error = {0};
    const bool loaded = instance_load(&instance, path, options, &error);
    if (!loaded && error.kind == ERROR_NONE)
        abort();
    if (loaded && !instance.view)
        compare_consumers(&instance, path);
    if (loaded)
        search_briefly(&instance, path, &settings);
    instance_free(&instance);
    return 0;
}
