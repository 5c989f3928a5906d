#include "diagnose/provable.h"

#include "check/formula.h"

/* `lanes` could give a lemma for each value that it tries, but no checker would keep up. */
bool engine_can_prove(Technique engine) {
    return engine == TECHNIQUE_MAC || engine == TECHNIQUE_LEARNING || engine == TECHNIQUE_WALK ||
           engine == TECHNIQUE_COLOURING || engine == TECHNIQUE_ANNEALING;
}

bool pass_can_prove(Pass pass) {
    switch (pass) {
    case PASS_CLIQUES: /* These three count, for which resolution has no short argument. */
    case PASS_PERMUTATIONS:
    case PASS_EMBEDDING:
    case PASS_STAND_INS: /* These three speak of what the formula has no Boolean or clause for. */
    case PASS_BIJECTIONS:
    case PASS_STAIRS:
    case PASS_CLAUSE_SHARING: /* A clause may be deleted before another learner takes it in. */
        return false;
    default:
        return true;
    }
}

static bool feed_binary(const void *path, Variables *variables, const Consumer *consumer,
                        Error *error) {
    return read_binary_instance(path, variables, consumer, error);
}

bool provable_load(Instance *instance, const char *path, Keeps needed, Settings *settings,
                   Error *error) {
    for (Technique engine = 0; engine < ENGINE_COUNT; engine++)
        settings->disabled |= (uint32_t)!engine_can_prove(engine) << engine;
    for (Pass pass = 0; pass < PASS_COUNT; pass++)
        if (!pass_can_prove(pass))
            pass_switch(pass, false);
    const LoadOptions options = {.tabulation = TABULATE_ALWAYS, .needed = needed};
    return instance_load_from(instance, (Feed){feed_binary, path}, options, error) &&
           (!instance->view ||
            FAIL_UNSUPPORTED(error, "a proof needs each relation as a matrix, and these are past "
                                    "the limits for that"));
}

bool provable_start(Instance *instance, FILE *stream) {
    Network *const network = &instance->network;
    Pool *const pool = &network->pool;
    const Booleans *const of_cells = number_booleans(&instance->variables, pool, &(int32_t){0});
    Booleans *const booleans = pool_alloc(pool, (size_t)network->variables + 1, sizeof *booleans);
    network->proof = pool_copy(pool, &(Proof){stream, booleans}, 1, sizeof(Proof));
    if (pool->failed)
        return false;
    for (uint32_t x = 0; x < network->variables; x++)
        booleans[x] = of_cells[instance_cell(instance, x)];
    prove_domains(network);
    return true;
}

void provable_finish(const Instance *instance) {
    proof_begin(instance->network.proof, PROOF_LEMMA);
    proof_end(instance->network.proof);
}
