#include "engines/elimination/count.h"

#include "engines/elimination/tables.h"
#include "tuning/passes.h"

/* A variable that an edge makes a function of a kept one may as well be kept, as a price is. */
static bool *find_hidden(const Network *network, const bool *kept) {
    bool *const hidden = malloc(network->variables * sizeof *hidden);
    for (uint32_t x = 0; hidden && x < network->variables; x++)
        hidden[x] = !kept[x];
    for (uint32_t arc = 0; hidden && arc < network->source.count; arc++) {
        const uint32_t y = arc_target(network, arc);
        if (hidden[y] && !hidden[arc_source(network, arc)] && !network->domain[y]->others &&
            arc_is_function(network, arc))
            hidden[y] = false;
    }
    return hidden;
}

static void add_up(const Tables *tables, mpz_t count) {
    const StepTable *const last = table_of(tables, (uint32_t)tables->steps.list.count - 1);
    mpz_set_ui(count, 0);
    for (uint32_t slot = 0; last->next.count > 0 && slot < last->slots; slot++) {
        mpz_t own;
        if (budgets_allow(&tables->steps.budgets, slot))
            mpz_add(count, count,
                    mpz_roinit_n(own, series_of(last, 0).limbs + (size_t)slot * last->width,
                                 last->width));
    }
}

bool count_by_elimination(const Network *network, const bool *kept, size_t most_bytes,
                          mpz_t count) {
    const Pass pass = kept ? PASS_PROJECTED_COUNTS : PASS_BUDGET_COUNTS;
    if (!pass_is_on(pass) || (!kept && !has_long_sum(network)))
        return false;
    bool *const hidden = kept ? find_hidden(network, kept) : NULL;
    Tables tables = {0};
    const bool is_done = (hidden || !kept) &&
                         tables_init(&tables, network, hidden, true, most_bytes) &&
                         tables_fill(&tables, UINT64_MAX) == OUTCOME_SATISFIABLE;
    if (is_done)
        add_up(&tables, count);
    pass_count(pass, is_done);
    tables_free(&tables);
    free(hidden);
    return is_done;
}
