#include "tuning/passes.h"

#include <stdatomic.h>

#define ROW(constant, word, kept, counted, text)                                                   \
    [PASS_##constant] = {                                                                          \
        .name = (word), .unit = (counted), .description = (text), .keeps = KEEPS_##kept},
const PassRow pass_rows[PASS_COUNT] = {FOR_EACH_PASS(ROW)};

/* The counters have cache lines of their own, so that counting does not slow the threads that ask
 * whether a pass is on. */
enum { CACHE_LINE = 64 };

static bool is_off[PASS_COUNT];
static struct { _Alignas(CACHE_LINE) _Atomic uint64_t total; } counters[PASS_COUNT];

void pass_switch(Pass pass, bool is_on) {
    is_off[pass] = !is_on;
}

bool pass_may_run(Pass pass, Keeps needed) {
    return !is_off[pass] && pass_rows[pass].keeps <= needed;
}

void pass_count(Pass pass, uint64_t amount) {
    if (amount > 0)
        atomic_fetch_add_explicit(&counters[pass].total, amount, memory_order_relaxed);
}

uint64_t pass_total(Pass pass) {
    return atomic_load_explicit(&counters[pass].total, memory_order_relaxed);
}
