#include "engines/parity/parity.h"

#include "engines/parity/system.h"
#include "learn/assume.h"
#include "learn/loan.h"

enum { MOST_MATRIX_WORDS = 1 << 22, MOST_FREE_UNKNOWNS = 16 };

typedef struct Parity {
    Task *task;
    Seat *seat;
    System system;

    /* In reduced echelon form. A row has a bit for each unknown, and then one for the constant. */
    Word *matrix;
    uint32_t words;
    Indices pivots; /* of each row */
    uint32_t taken; /* the equations that are in it */
    bool refuted, retired;

    Loan loan; /* once there are choices to try */
    Assumptions assumptions;
    Indices free;
    uint32_t choice; /* a bit for each free unknown */
    bool open;
} Parity;

static Word *row_at(const Parity *parity, size_t row) {
    return parity->matrix + row * parity->words;
}

static uint64_t add_row(const Parity *parity, Word *row, const Word *other) {
    for (uint32_t w = 0; w < parity->words; w++)
        row[w] ^= other[w];
    return parity->words;
}

/* Returns the work. There is room for a pivot for each equation. */
static uint64_t take_equation(Parity *parity) {
    const System *const system = &parity->system;
    const uint32_t unknowns = (uint32_t)system->variables.count;
    const size_t rank = parity->pivots.count;
    Word *const row = row_at(parity, rank);
    uint64_t work = 4 * rank + parity->words;
    for (uint32_t i = parity->taken > 0 ? system->ends.items[parity->taken - 1] : 0;
         i < system->ends.items[parity->taken]; i++) {
        const uint32_t column = MIN(system->terms.items[i], unknowns);
        row[column / WORD_BITS] ^= bit_mask(column);
    }
    parity->taken++;
    for (size_t r = 0; r < rank; r++)
        work +=
            bit_test(row, parity->pivots.items[r]) ? add_row(parity, row, row_at(parity, r)) : 0;
    const uint32_t pivot = bits_next(row, parity->words, 0);
    parity->refuted = pivot == unknowns;
    for (size_t r = 0; pivot < unknowns && r < rank; r++)
        work += bit_test(row_at(parity, r), pivot) ? add_row(parity, row_at(parity, r), row) : 0;
    if (pivot < unknowns)
        parity->pivots.items[parity->pivots.count++] = pivot;
    return work;
}

/* The choices are worth trying if they are few, and fix most of the two-valued variables. */
static bool start_choosing(Parity *parity) {
    const Indices *const variables = &parity->system.variables;
    const Network *const network = parity->task->network;
    size_t outside = 0;
    parity->retired = variables->count - parity->pivots.count > MOST_FREE_UNKNOWNS ||
                      learner_setup_work(parity->task) == UNSUITED;
    for (uint32_t x = 0; x < network->variables; x++) {
        parity->retired |= parity->system.unknown[x] > 0 && !is_two_valued(network, x);
        outside += parity->system.unknown[x] == 0 && is_two_valued(network, x);
    }
    parity->retired |= outside >= parity->pivots.count;
    if (parity->retired)
        return true;
    Word *const is_pivot = row_at(parity, parity->pivots.count);
    for (size_t r = 0; r < parity->pivots.count; r++)
        bit_set(is_pivot, parity->pivots.items[r]);
    for (uint32_t unknown = 0; unknown < variables->count; unknown++)
        if (!bit_test(is_pivot, unknown) && !VEC_PUSH(parity->free, unknown))
            return false;
    return loan_open(&parity->loan, parity->task, parity->seat);
}

static void assume_unknown(Parity *parity, uint32_t unknown, bool value) {
    const Atoms *const atoms = &parity->loan.learner->propagator.atoms;
    assume_literal(&parity->assumptions, parity->loan.learner,
                   atoms_ranked(atoms, parity->system.variables.items[unknown], value));
}

static void open_choice(Parity *parity) {
    assumptions_clear(&parity->assumptions, parity->loan.learner);
    for (uint32_t i = 0; i < parity->free.count; i++)
        assume_unknown(parity, parity->free.items[i], parity->choice >> i & 1);
    for (size_t r = 0; r < parity->pivots.count; r++) {
        bool value = bit_test(row_at(parity, r), (uint32_t)parity->system.variables.count);
        for (uint32_t i = 0; i < parity->free.count; i++)
            value ^= bit_test(row_at(parity, r), parity->free.items[i]) && parity->choice >> i & 1;
        assume_unknown(parity, parity->pivots.items[r], value);
    }
    parity->loan.learner->propagator.clauses.work +=
        20 + parity->pivots.count * (4 + parity->free.count);
}

static Outcome try_choices(Parity *parity, uint64_t *work, Index *assignment) {
    Learner *const learner = parity->loan.learner;
    Verdict verdict = VERDICT_OPEN;
    loan_start_turn(&parity->loan, work);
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
    *work = learner->propagator.clauses.work;
    const Outcome outcome = learner_report(learner);
    return verdict == VERDICT_SOLVED                       ? OUTCOME_SATISFIABLE
           : parity->refuted && outcome == OUTCOME_UNKNOWN ? OUTCOME_UNSATISFIABLE
                                                           : outcome;
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Parity *const parity = state;
    if (parity->loan.learner)
        return try_choices(parity, work, assignment);
    uint64_t done = 0;
    while (!parity->retired && !parity->refuted && parity->taken < parity->system.ends.count &&
           done < *work)
        done += take_equation(parity);
    *work = done;
    if (parity->refuted)
        return OUTCOME_UNSATISFIABLE;
    return parity->retired || parity->taken < parity->system.ends.count || start_choosing(parity)
               ? OUTCOME_UNKNOWN
               : OUTCOME_NO_MEMORY;
}

static Outlook outlook(const void *state) {
    const Parity *const parity = state;
    return (Outlook){.retired = parity->retired, .close = parity->loan.learner != NULL};
}

static void destroy(void *state) {
    Parity *const parity = state;
    loan_close(&parity->loan);
    assumptions_free(&parity->assumptions);
    system_free(&parity->system);
    VEC_FREE(parity->pivots);
    VEC_FREE(parity->free);
    free(parity->matrix);
    free(parity);
}

static void *create(Task *task, Seat *seat) {
    Parity *const parity = calloc(1, sizeof *parity);
    if (!parity)
        return NULL;
    *parity = (Parity){task, seat};
    const bool gathered = system_gather(&parity->system, task);
    const size_t rows = MIN(parity->system.ends.count, parity->system.variables.count) + 1;
    parity->words = words_for((uint32_t)parity->system.variables.count + 1);
    parity->retired = rows * parity->words > MOST_MATRIX_WORDS;
    parity->matrix = parity->retired ? NULL : calloc(rows * parity->words, sizeof(Word));
    if (gathered && (parity->retired || (parity->matrix && VEC_RESERVE(parity->pivots, rows))))
        return parity;
    destroy(parity);
    return NULL;
}

static uint64_t setup_work(const Task *task) {
    const Network *const network = task->network;
    return network_is_binary(network) && network->cliques.count == 0
               ? UNSUITED
               : 50 * (task->size + network_edges(network) + network_total_words(network));
}

const Engine parity_engine = {
    TECHNIQUE_PARITY,      setup_work,       create, run, outlook, destroy,
    .is_incomplete = true, .runs_once = true};
