/* What a caller may ask of the search, and what the search reports while it runs. */
#ifndef SEARCH_SETTINGS_H
#define SEARCH_SETTINGS_H

#include "base/cpu.h"
#include "propagate/audit.h"

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

/* The engines. Each can be switched off, as the passes of tuning/passes.h can. */
typedef enum Technique {
    TECHNIQUE_MAC,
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
    TECHNIQUE_SEQUENCING,
    TECHNIQUE_SUBSETS,
    TECHNIQUE_ASCENT,
    TECHNIQUE_ELIMINATION,
    ENGINE_COUNT
} Technique;

/* What the engines count, beside what their passes do. */
typedef enum Statistic {
    STAT_DECISIONS,
    STAT_CONFLICTS,
    STAT_RESTARTS,
    STAT_HANDOVERS,  /* of a forest to TreeTracker-2 */
    STAT_REDUCTIONS, /* of the learned clauses */
    STAT_GOODS_USED,
    STAT_CACHE_FLUSHES,
    STAT_BOUND_ATOMS,
    STAT_FRESH_STARTS,
    STAT_IMPROVEMENTS,
    STAT_NEIGHBOURHOODS,
    STAT_CORES,
    STAT_MOVES,
    STAT_ORDER_MOVES,
    STAT_SIMPLEX_STEPS,
    STAT_SIMPLEX_FAILURES, /* The library threw an exception, or gave up. */
    STAT_AGGREGATIONS,     /* sums of rows that pruned or failed */
    STAT_SYMMETRIES,       /* generators of the group */
    STAT_FINISHED_BY,      /* one for each engine: the components that it settled */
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
    bool lexical_values;        /* Even `lanes` tries the lowest value first. */
    uint32_t disabled;          /* a bit for each Technique */
    size_t cache_bytes;         /* for the results recorded on separators */
    const CostListener *costs;  /* may be NULL */
    const StartListener *start; /* may be NULL */
    const Audit *audit;         /* for tests; usually NULL */
    Tally *tally;               /* not NULL */
} Settings;

#define DEFAULT_CACHE_BYTES ((size_t)1 << 30)

static inline bool uses(const Settings *settings, Technique technique) {
    return (settings->disabled >> technique & 1) == 0;
}

/* The settings of a short search within an engine's turn. Whichever engines the whole has disabled,
 * it does without just those that are slow to start, or that would start another such search. */
static inline Settings settings_for_subtask(const Settings *whole, Tally *tally, uint32_t seed) {
    Settings settings = *whole;
    settings.seed = seed;
    settings.threads = 1;
    settings.costs = NULL;
    settings.tally = tally;
    settings.disabled =
        1U << TECHNIQUE_NEIGHBOURHOODS | 1U << TECHNIQUE_GREEDY | 1U << TECHNIQUE_PARITY |
        1U << TECHNIQUE_RELAXATION | 1U << TECHNIQUE_SYMMETRY | 1U << TECHNIQUE_SEQUENCING |
        1U << TECHNIQUE_SUBSETS | 1U << TECHNIQUE_ASCENT | 1U << TECHNIQUE_ELIMINATION;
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
