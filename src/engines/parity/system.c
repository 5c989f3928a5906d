#include "engines/parity/system.h"

bool system_init(System *system, const Network *network, uint32_t modulus) {
    *system = (System){network, modulus, .first = calloc(network->variables, sizeof(uint32_t))};
    return system->first != NULL;
}

void system_free(System *system) {
    free(system->first);
    VEC_FREE(system->variables);
    VEC_FREE(system->terms);
    VEC_FREE(system->ends);
    *system = (System){0};
}

uint32_t system_unknown(System *system, uint32_t x, uint32_t count) {
    if (system->first[x] == 0) {
        system->failed |= !VEC_PUSH(system->variables, x);
        system->first[x] = system->unknowns + 1;
        system->unknowns += count;
    }
    return system->first[x] - 1;
}

void system_add(System *system, uint32_t unknown, int64_t coefficient) {
    const int64_t modulus = system->modulus;
    for (int64_t times = (coefficient % modulus + modulus) % modulus; times > 0; times--)
        system->failed |= !VEC_PUSH(system->terms, unknown);
}

void system_close(System *system) {
    if (system->spoiled)
        system->terms.count = system->ends.count > 0 ? VEC_LAST(system->ends) : 0;
    else
        system->failed |= !VEC_PUSH(system->ends, (uint32_t)system->terms.count);
    system->spoiled = false;
}

bool is_live_tuple(const Network *network, const Primitive *table, uint32_t t) {
    for (uint32_t c = 0; c < table->view_count; c++) {
        const uint32_t x = primitive_variable(table, c);
        const uint32_t a = tuples_column(table->tuples, c)[t];
        if (x == NONE ? domain_value(table->tuples->domain[c], a) != table->views[c].offset
                      : !bit_test(network_live(network, x), a))
            return false;
    }
    return true;
}
