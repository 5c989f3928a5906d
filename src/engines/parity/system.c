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
