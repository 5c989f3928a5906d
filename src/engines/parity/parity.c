#include "engines/engines.h"

#include "engines/parity/echelon.h"
#include "engines/parity/indicators.h"
#include "engines/parity/residues.h"
#include "learn/assume.h"
#include "learn/handle.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

#include <math.h>

/* The systems, in the order in which they are tried. */
typedef enum Stage { STAGE_RESIDUES, STAGE_MODULO_2, STAGE_MODULO_3, STAGE_COUNT } Stage;

typedef struct Parity {
    Task *task;
    EngineCopy copy;
    Stage stage;
    System system;   /* empty until the stage begins */
    Echelon echelon; /* It has a column for each unknown, and then one for the constant. */
    uint32_t taken;  /* the equations that are in it */
    bool refuted;

    LearnerHandle handle; /* once there are choices to try */
    Assumptions assumptions;
    Indices free;
    uint32_t choice; /* a bit for each free unknown */
    bool open;
} Parity;

static uint64_t setup_work(const Task *task) {
    const Network *const network = task->network;
    return network_is_binary(network) && network->cliques.count == 0
               ? UNSUITED
               : 50 * (task->size + network_edges(network) + network_total_words(network));
}

static void end_stage(Parity *parity) {
    system_free(&parity->system);
    echelon_free(&parity->echelon);
    parity->taken = 0;
    parity->stage = pass_is_on(PASS_VALUE_COUNTING) ? parity->stage + 1 : STAGE_COUNT;
}

/* Returns false when memory runs out. */
static bool begin_stage(Parity *parity, uint64_t *work) {
    System *const system = &parity->system;
    if (!system_init(system, parity->task->network, parity->stage == STAGE_MODULO_3 ? 3 : 2))
        return false;
    if (parity->stage == STAGE_RESIDUES)
        gather_residues(system, parity->task);
    else
        *work += gather_indicators(system, parity->task);
    if (system->failed)
        return false;
    if (echelon_size(system->modulus, system->unknowns + 1, system->ends.count) <=
        parameters.optional_words)
        return echelon_init(&parity->echelon, system->modulus, system->unknowns + 1,
                            system->ends.count);
    end_stage(parity);
    return true;
}

/* Returns the work. */
static uint64_t take_equation(Parity *parity) {
    const System *const system = &parity->system;
    const uint64_t before = parity->echelon.work;
    for (uint32_t i = parity->taken > 0 ? system->ends.items[parity->taken - 1] : 0;
         i < system->ends.items[parity->taken]; i++)
        echelon_add(&parity->echelon, MIN(system->terms.items[i], system->unknowns));
    parity->taken++;
    parity->refuted = echelon_close(&parity->echelon) == system->unknowns;
    return parity->echelon.work - before;
}

/* The choices are worth trying if they are few, and fix most of the two-valued variables. */
static bool has_few_choices(const Parity *parity) {
    const Network *const network = parity->task->network;
    size_t outside = 0;
    if (parity->stage != STAGE_RESIDUES ||
        parity->system.unknowns - parity->echelon.rank > parameters.parity_free_unknowns)
        return false;
    for (uint32_t x = 0; x < network->variables; x++) {
        if (parity->system.first[x] > 0 && !is_two_valued(network, x))
            return false;
        outside += parity->system.first[x] == 0 && is_two_valued(network, x);
    }
    return outside < parity->echelon.rank && learner_setup_work(parity->task) != UNSUITED;
}

static bool start_choosing(Parity *parity) {
    for (uint32_t unknown = 0; unknown < parity->system.unknowns; unknown++)
        if (parity->echelon.row[unknown] == NONE && !VEC_PUSH(parity->free, unknown))
            return false;
    return handle_open(&parity->handle, parity->task, parity->copy);
}

static void assume_unknown(Parity *parity, uint32_t unknown, bool value) {
    const Atoms *const atoms = &parity->handle.learner->propagator.atoms;
    assume_literal(&parity->assumptions, parity->handle.learner,
                   atoms_ranked(atoms, parity->system.variables.items[unknown], value));
}

static void open_choice(Parity *parity) {
    assumptions_clear(&parity->assumptions, parity->handle.learner);
    for (uint32_t i = 0; i < parity->free.count; i++)
        assume_unknown(parity, parity->free.items[i], parity->choice >> i & 1);
    const Echelon *const echelon = &parity->echelon;
    for (uint32_t r = 0; r < echelon->rank; r++) {
        uint32_t value = echelon_entry(echelon, r, parity->system.unknowns);
        for (uint32_t i = 0; i < parity->free.count; i++)
            value ^= echelon_entry(echelon, r, parity->free.items[i]) & parity->choice >> i;
        assume_unknown(parity, echelon->pivot[r], value);
    }
    parity->handle.learner->propagator.clauses.work +=
        20 + echelon->rank * (4 + parity->free.count);
}

static Outcome try_choices(Parity *parity, uint64_t *work, Index *assignment) {
    Learner *const learner = parity->handle.learner;
    Verdict verdict = VERDICT_OPEN;
    handle_start_turn(&parity->handle, work);
    (void)learner_follow(learner);
    while (verdict != VERDICT_SOLVED && !parity->refuted && learner_may_go_on(learner, *work)) {
        if (!parity->open)
            open_choice(parity);
        verdict =
            search_under(&parity->assumptions, learner, (Budget){*work, UINT64_MAX}, assignment);
        parity->open = verdict != VERDICT_FAILED;
        parity->choice += !parity->open;
        parity->refuted = parity->choice >> parity->free.count != 0;
    }
    const Outcome outcome = learner_end_turn(learner, work, verdict == VERDICT_SOLVED);
    return parity->refuted && outcome == OUTCOME_UNKNOWN ? OUTCOME_UNSATISFIABLE : outcome;
}

/* Returns false when memory runs out. */
static bool eliminate_next(Parity *parity, uint64_t *work) {
    if (!parity->system.network)
        return begin_stage(parity, work);
    const bool is_spent =
        parity->stage != STAGE_RESIDUES && parity->echelon.work > parameters.parity_work;
    if (parity->taken < parity->system.ends.count && !is_spent)
        *work += take_equation(parity);
    else if (has_few_choices(parity))
        return start_choosing(parity);
    else
        end_stage(parity);
    return true;
}

/* A turn ends with its stage, and is charged for the setup of the next, which so waits for its
 * share. */
static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Parity *const parity = state;
    if (parity->handle.learner)
        return try_choices(parity, work, assignment);
    const uint64_t limit = *work;
    const Stage stage = parity->stage;
    for (*work = 0;
         *work < limit && parity->stage == stage && !parity->refuted && !parity->handle.learner;)
        if (!eliminate_next(parity, work))
            return OUTCOME_NO_MEMORY;
    if (parity->refuted && stage != STAGE_RESIDUES)
        pass_count(PASS_VALUE_COUNTING, 1);
    if (parity->stage != stage && parity->stage < STAGE_COUNT)
        *work += setup_work(parity->task);
    return parity->refuted ? OUTCOME_UNSATISFIABLE : OUTCOME_UNKNOWN;
}

static Report report(const void *state) {
    const Parity *const parity = state;
    const bool is_moot =
        parity->stage > STAGE_RESIDUES && incumbent_cost(&parity->task->incumbent) < COST_INFINITE;
    return (Report){
        .retired = parity->stage == STAGE_COUNT || is_moot,
        .closed = parity->handle.learner ? ldexp(parity->choice + 1, -(int)parity->free.count) : 0};
}

/* Few systems are refuted. */
static Prior prior(const Task *task) {
    (void)task;
    return PRIOR_POOR;
}

static void release(void *state) {
    Parity *const parity = state;
    handle_close(&parity->handle);
    assumptions_free(&parity->assumptions);
    end_stage(parity);
    VEC_FREE(parity->free);
}

static bool init(void *state, Task *task, EngineCopy copy) {
    *(Parity *)state = (Parity){task, copy};
    return true;
}

const Engine parity_engine = {.technique = TECHNIQUE_PARITY,
                              .size = sizeof(Parity),
                              .prior = prior,
                              .setup_work = setup_work,
                              .init = init,
                              .run = run,
                              .report = report,
                              .release = release,
                              .is_incomplete = true,
                              .runs_once = true,
                              .shares_learner = true};
