#include "translate/wider.h"

#include "translate/draft/finish.h"
#include "translate/draft/pointers.h"
#include "translate/lower/lower.h"
#include "translate/presolve/dual.h"
#include "translate/presolve/ears.h"
#include "translate/presolve/fixed.h"
#include "translate/presolve/merge.h"
#include "translate/presolve/strengthen.h"
#include "translate/presolve/substitute.h"

/* About a second of evaluating expressions. */
enum { MOST_TABULATED = 1 << 25 };

typedef struct Pass {
    Lowering *lowering;
    const Word *ears;
    uint32_t record;
    bool has_formulas; /* some constraint could be tabulated; with none, ears are of no use */
} Pass;

static bool presolve_next(void *context, const Constraint *constraint, Error *error) {
    Pass *const pass = context;
    pass->has_formulas |=
        constraint->kind == CONSTRAINT_INTENSION || constraint->kind == CONSTRAINT_SUM ||
        (constraint->kind == CONSTRAINT_EXTENSION && !constraint->table->supports);
    presolve_constraint(pass->lowering, constraint);
    return error->kind == ERROR_NONE;
}

static bool lower_next(void *context, const Constraint *constraint, Error *error) {
    Pass *const pass = context;
    Draft *const draft = pass->lowering->draft;
    draft->tabulates =
        pass->ears && bit_test(pass->ears, pass->record++) && draft->tabulated < MOST_TABULATED;
    lower_constraint(pass->lowering, constraint);
    draft->tabulates = false;
    return error->kind == ERROR_NONE;
}

/* What a cell is merged into, whether or not that has a single value. */
static uint32_t representative(Draft *draft, uint32_t cell) {
    while (draft->unknowns.items[cell].alias.variable != cell) {
        (void)draft_cell(draft, cell);
        cell = draft->unknowns.items[cell].alias.variable;
    }
    return cell;
}

static void keep_diagonal(Draft *draft, uint32_t x, const Relation *relation) {
    const Domain *const domain = draft_pin(draft, x);
    Ranges kept = {0};
    for (uint32_t a = 0; a < domain->size; a++)
        if (relation_allows(relation, 0, a, a))
            (void)draft_grew(draft, ranges_add_value(&kept, domain_value(domain, a)));
    draft_keep(draft, view_of(x), kept.items, kept.count);
    VEC_FREE(kept);
}

static void take_tables(Draft *draft, const Network *tables) {
    for (uint32_t arc = 0; arc < tables->source.count; arc += 2) {
        const uint32_t x = representative(draft, arc_source(tables, arc));
        const uint32_t y = representative(draft, arc_target(tables, arc));
        if (x == y)
            keep_diagonal(draft, x, arc_relation(tables, arc));
        else
            draft_edge(draft, x, y, arc_relation(tables, arc));
    }
}

static void separate_pointers(Draft *draft) {
    Views indices = {0};
    for (size_t next = 0; next_distinct_pointers(draft, &next, &indices);)
        if (indices.count > 2)
            post_all_different(draft, indices.items, (uint32_t)indices.count, &(Ranges){0});
    VEC_FREE(indices);
}

bool translate_wider(Instance *instance, LoadOptions options, Error *error) {
    Draft draft;
    Lowering lowering = {&draft};
    Pass pass = {&lowering};
    bool ok = draft_init(&draft, &instance->variables, &instance->network, options, error);
    for (size_t arc = 0; ok && arc < instance->tables.source.count; arc++)
        draft.unknowns.items[instance->tables.source.items[arc]].pinned = true;
    ok = ok && tape_replay(&instance->tape, presolve_next, &pass, error);
    if (ok)
        take_tables(&draft, &instance->tables);
    const bool joins = options.threshold == 0 && !instance->is_binary_forest;
    Word *const ears =
        ok && joins && pass.has_formulas ? find_ears(&draft, instance_originals(instance)) : NULL;
    ok = draft_ok(&draft) &&
         tape_replay(&instance->tape, lower_next, &(Pass){&lowering, ears}, error);
    free(ears);
    if (ok) {
        separate_pointers(&draft);
        instance->cost = substitute_objective(&draft);
        strengthen_linears(&draft);
    }
    if (draft_ok(&draft) && joins)
        encode_join_forest(&draft);
    if (draft_ok(&draft))
        absorb_fixed(&draft);
    instance->view = ok ? draft_finish(&draft) : NULL;
    lowering_free(&lowering);
    draft_free(&draft);
    return instance->view != NULL;
}
