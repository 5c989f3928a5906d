/* How a test runs the solver. Instances that brute force can settle are too small for the default
 * parameters to send them down most paths, so a setup lowers those. It needs no cmocka, and the
 * fuzz targets use it too. */
#ifndef TESTS_SETUP_H
#define TESTS_SETUP_H

#include "search/settings.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

#define ALL_ENGINES ((1U << ENGINE_COUNT) - 1)
#define ONLY(engine) (ALL_ENGINES & ~(1U << (engine)))
#define ONLY_TWO(one, other) (ONLY(one) & ~(1U << (other)))

/* A threshold that lowers no size. */
#define NO_JOINS UINT32_MAX

/* A zeroed Setup is the solver's defaults. */
typedef struct Setup {
    /* These are as in Settings. With no threads or no cache, it gets the defaults. */
    uint32_t seed, threads, disabled;
    VectorPath vector_path;
    bool lexical_values;
    size_t cache_bytes;
    const Audit *audit;

    const Parameters *parameters; /* NULL for the defaults; what follows changes them further */
    const Pass *without;          /* NULL to leave all passes on */
    /* Above 0, any file takes the wider translation, and every size at which that changes its
     * method is lowered to this. No join tree is sought, since it would leave the engines little to
     * do. */
    uint32_t threshold;
    bool lean; /* A relation gets no matrix that is out of proportion to its text. */
    /* The engines restart, switch and forget at once. With an odd seed, every task counts as large,
     * so they share a learner. */
    bool impatient;
    bool is_unaided; /* `mac` is all but kept from stepping in while another engine is left. */
} Setup;

/* Sets all parameters and passes of the process, which stay so until the next call. No search may
 * be running. */
Settings setup_apply(Setup setup, Tally *tally);

#endif
