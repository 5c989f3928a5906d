/* What a caller may ask of the search, and what the search reports while it runs. */
#ifndef SEARCH_SETTINGS_H
#define SEARCH_SETTINGS_H

#include "base/cpu.h"
#include "propagate/audit.h"

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

/* Each can be switched off, to test the others and to measure what it buys. */
typedef enum Technique {
    TECHNIQUE_MAC, /* the engines come first */
    TECHNIQUE_LANES,
    TECHNIQUE_LEARNING,
    TECHNIQUE_GOODS,
    TECHNIQUE_WALK,
    TECHNIQUE_COLOURING,
    TECHNIQUE_ANNEALING,
    TECHNIQUE_CORES,
    TECHNIQUE_PROBES,
    TECHNIQUE_RELAXATION,
    TECHNIQUE_PARITY,
    TECHNIQUE_GREEDY,
    TECHNIQUE_NEIGHBOURHOODS,
    TECHNIQUE_SYMMETRY,
    TECHNIQUE_CLIQUES,
    TECHNIQUE_STAIRS,
    TECHNIQUE_NOGOODS,
    TECHNIQUE_LAST_CONFLICT,
    TECHNIQUE_COUNT
} Technique;

enum { ENGINE_COUNT = TECHNIQUE_CLIQUES };

typedef enum Statistic {
    STAT_DECISIONS,
    STAT_CONFLICTS,
    STAT_RESTARTS,
    STAT_HANDOVERS, /* of a forest to TreeTracker-2 */
    STAT_NOGOOD_PRUNINGS,
    STAT_CLIQUE_PRUNINGS,
    STAT_COST_PRUNINGS,
    STAT_STAIRS,
    STAT_REDUCTIONS, /* of the learned clauses */
    STAT_VIVIFIED,
    STAT_GOODS_USED,
    STAT_CACHE_FLUSHES,
    STAT_CYCLES, /* of bounds, found infeasible */
    STAT_SWEEPS, /* of the precedences, in topological order */
    STAT_BOUND_ATOMS,
    STAT_IMPROVEMENTS,
    STAT_NEIGHBOURHOODS,
    STAT_FORESTS, /* neighbourhoods that were forests */
    STAT_SAMPLES, /* on which hubs were chosen */
    STAT_CORES,
    STAT_MOVES,
    STAT_DISPATCHES,
    STAT_SIMPLEX_STEPS,
    STAT_SIMPLEX_FAILURES, /* The library threw an exception, or gave up. */
    STAT_AGGREGATIONS,     /* sums of rows that pruned or failed */
    STAT_CUTS,
    STAT_RINS,       /* neighbourhoods that follow the linear program */
    STAT_SYMMETRIES, /* generators of the group */
    STAT_SYMMETRY_NOGOODS,
    STAT_INVARIANTS, /* searches for a solution that a symmetry maps to itself */
    STAT_SHARED_CLAUSES,
    STAT_PATCHED_TOURS,
    STAT_CONGRUENCES, /* refutations by equations on the indicators of values */
    STAT_FINISHED_BY, /* one for each engine: the components that it settled */
    STAT_COUNT = STAT_FINISHED_BY + ENGINE_COUNT
} Statistic;

/* Any thread may read it at any time. */
typedef struct Tally {
    _Atomic uint64_t of[STAT_COUNT];
    /* Each engine has its work, its better solutions, and whether it lacked memory or a library. */
    _Atomic uint64_t work[ENGINE_COUNT], gains[ENGINE_COUNT];
    atomic_bool lacked_memory[ENGINE_COUNT];
    const char *_Atomic lacked_library[ENGINE_COUNT];
} Tally;

/* Told of each better solution of a network with an objective, and of each better bound on the
 * cost. Never called by two threads at once. */
typedef struct CostListener {
    void (*improve)(void *context, const Index *assignment, int64_t cost);
    void (*bound)(void *context, int64_t bound);
    void *context;
} CostListener;

/* Told once what became of a network's hints: the solution that they led to, or NULL. */
typedef struct StartListener {
    void (*take)(void *context, const Index *assignment);
    void *context;
} StartListener;

typedef struct Settings {
    uint32_t seed;
    uint32_t threads;
    VectorPath vector_path;
    bool lexical_values; /* Even `lanes` tries the lowest value first. */
    uint32_t disabled;   /* a bit for each Technique */
    size_t cache_bytes;  /* for the results recorded on separators */
    bool impatient;  /* restart, switch and forget at once, so that small tests reach those paths */
    bool is_unaided; /* For tests: `mac` steps in only when no other engine at all is left. */
    const CostListener *costs;  /* may be NULL */
    const StartListener *start; /* may be NULL */
    const Audit *audit;         /* for tests; usually NULL */
    Tally *tally;               /* not NULL */
} Settings;

/* The work of an impatient turn. */
enum { IMPATIENT_TURN = 100 };

#define DEFAULT_CACHE_BYTES ((size_t)1 << 30)

static inline bool uses(const Settings *settings, Technique technique) {
    return (settings->disabled >> technique & 1) == 0;
}

/* The settings of a short search within an engine's turn. Whatever the whole has disabled, it does
 * without just the engines that are slow to start, or that would start another such search. */
static inline Settings settings_for_subtask(const Settings *whole, Tally *tally, uint32_t seed) {
    Settings settings = *whole;
    settings.seed = seed;
    settings.threads = 1;
    settings.costs = NULL;
    settings.tally = tally;
    settings.disabled = 1U << TECHNIQUE_NEIGHBOURHOODS | 1U << TECHNIQUE_GREEDY |
                        1U << TECHNIQUE_PARITY | 1U << TECHNIQUE_RELAXATION |
                        1U << TECHNIQUE_SYMMETRY;
    return settings;
}

/* Searches count in plain arrays, and move the counts to the tally now and then. */
static inline void tally_absorb(Tally *tally, uint64_t counts[STAT_COUNT]) {
    for (uint32_t i = 0; i < STAT_COUNT; i++) {
        if (counts[i] > 0)
            atomic_fetch_add_explicit(&tally->of[i], counts[i], memory_order_relaxed);
        counts[i] = 0;
    }
}

#endif
