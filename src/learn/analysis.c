#include "learn/analysis.h"

bool analysis_init(Analysis *analysis, Propagator *propagator, Activity *activity,
                   const Audit *audit) {
    *analysis = (Analysis){propagator, activity, audit, .why.channel = &propagator->channel};
    return POOL_ARRAY(&propagator->clauses.pool, analysis->strongest,
                      propagator->any_linked ? 2 * (size_t)propagator->store.network->variables
                                             : 0) != NULL;
}

bool analysis_reserve(Analysis *analysis, uint32_t atoms) {
    const size_t old = analysis->capacity;
    const size_t capacity = (size_t)atoms + 1;
    analysis->capacity = atoms;
    return ARRAY_GROW(analysis->learned, old, capacity) &&
           ARRAY_GROW(analysis->mark, old, capacity) &&
           ARRAY_GROW(analysis->marked, old, capacity) &&
           ARRAY_GROW(analysis->level_stamp, old, capacity) &&
           ARRAY_GROW(analysis->need, old, capacity);
}

void analysis_free(Analysis *analysis) {
    free(analysis->learned);
    free(analysis->mark);
    free(analysis->marked);
    free(analysis->level_stamp);
    free(analysis->need);
    VEC_FREE(analysis->sorted);
    VEC_FREE(analysis->open);
    VEC_FREE(analysis->why.premises);
}
