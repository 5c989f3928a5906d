#include "translate/presolve/steps.h"

#include "tuning/passes.h"

static const struct {
    Pass pass;
    void (*run)(Draft *draft);
} steps[] = {
    {.pass = PASS_POINTERS, .run = separate_pointers},
    {.pass = PASS_SEQUENCES, .run = separate_sequenced_items},
    {.pass = PASS_COST_DEFINITION, .run = substitute_objective},
    {.pass = PASS_TIES, .run = order_tied_pairs},
    {.pass = PASS_EQUATION_TABLES, .run = strengthen_linears},
    {.pass = PASS_JOIN_TREES, .run = encode_join_forest},
    {.pass = PASS_DIAGRAMS, .run = compress_tables},
    {.pass = PASS_FIXED, .run = absorb_fixed},
};

void presolve_draft(Draft *draft) {
    for (size_t i = 0; i < COUNT_OF(steps) && draft_ok(draft); i++)
        if (pass_may_run(steps[i].pass, draft->options.needed))
            steps[i].run(draft);
}
