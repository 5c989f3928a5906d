#include "recording.h"

#include "../forms.h"
#include "../support.h"
#include "xcsp/reader.h"

static bool on_start(void *context, Error *error) {
    Recording *const recording = context;
    Variables *const variables = &recording->variables;
    if (!POOL_ARRAY(&variables->pool, recording->values, variables->domain.count) ||
        !POOL_ARRAY(&variables->pool, recording->index, variables->domain.count))
        return fail_memory(error);
    for (size_t cell = 0; cell < variables->domain.count; cell++)
        if (variables->domain.items[cell])
            recording->values[cell] = domain_value(variables->domain.items[cell], 0);
    return true;
}

static bool on_constraint(void *context, const Constraint *constraint, Error *error) {
    Recording *const recording = context;
    recording->has_objective |= constraint->kind == CONSTRAINT_OBJECTIVE;
    recording->maximise |= (constraint->flags & FLAG_MAXIMISE) != 0;
    return tape_record(&recording->tape, constraint, error);
}

void recording_load(Recording *recording, const char *path) {
    Error error = {0};
    *recording = (Recording){0};
    if (!read_instance(path, &recording->variables, &(Consumer){recording, on_start, on_constraint},
                       &error))
        fail_msg("%s:%u: %s", path, error.line, error.message);
}

bool recording_step(Recording *recording) {
    for (size_t cell = 0; cell < recording->variables.domain.count; cell++) {
        const Domain *const domain = recording->variables.domain.items[cell];
        if (!domain)
            continue;
        recording->index[cell] = (recording->index[cell] + 1) % domain->size;
        recording->values[cell] = domain_value(domain, recording->index[cell]);
        if (recording->index[cell] > 0)
            return true;
    }
    return false;
}

bool recording_accepts(Recording *recording, const int64_t *values, int64_t *cost) {
    Error error = {0};
    bool valid = false;
    if (!verify_solution(&recording->verifier, &recording->tape, values, &valid, cost, &error))
        fail_msg("line %u: %s", error.line, error.message);
    return valid;
}

void recording_free(Recording *recording) {
    variables_free(&recording->variables);
    tape_free(&recording->tape);
    verifier_free(&recording->verifier);
}

Truth brute_force(const char *path) {
    Recording recording;
    recording_load(&recording, path);
    Truth truth = {.has_objective = recording.has_objective};
    do {
        int64_t cost = 0;
        bool valid = false;
        Error error = {0};
        truth.overflows |= !verify_solution(&recording.verifier, &recording.tape, recording.values,
                                            &valid, &cost, &error);
        if (!valid)
            continue;
        if (truth.solutions++ == 0 ||
            (recording.maximise ? cost > truth.optimum : cost < truth.optimum)) {
            truth.optimum = cost;
            truth.optimal_solutions = 0;
        }
        truth.optimal_solutions += cost == truth.optimum;
    } while (recording_step(&recording));
    recording_free(&recording);
    return truth;
}
