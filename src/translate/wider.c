#include "translate/wider.h"

#include "translate/draft/finish.h"
#include "translate/lower/lower.h"
#include "translate/presolve/ears.h"
#include "translate/presolve/merge.h"
#include "translate/presolve/steps.h"
#include "translate/presolve/tighten.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

/* One translation of the whole tape. */
typedef struct Attempt {
    Lowering *lowering;
    const Word *ears;
    uint32_t record;
    bool has_formulas; /* Ears are of use only if some constraint could be tabulated. */

    /* A careful attempt merges no variables, since a shift can make small values large. It starts
     * from the bounds that the attempt before it found, and leaves out what is still too large. */
    bool careful;
    const Range *bounds;
    uint64_t left_out;
    Error refusal; /* of the first constraint that was left out */
    bool is_overfull;
} Attempt;

/* Constraints name cells at random, so the cache misses of one are made to overlap. */
static void prefetch_cells(const Draft *draft, const Terms *terms) {
    enum { MOST_PREFETCHED = 32 };
    for (size_t i = 0; i < MIN(terms->nodes.count, MOST_PREFETCHED); i++) {
        if (terms->nodes.items[i].op != OP_VARIABLE)
            continue;
        const DraftVariable *const unknown = &draft->unknowns.items[terms->nodes.items[i].value];
        __builtin_prefetch(&unknown->values);
        __builtin_prefetch(&unknown->pinned);
    }
}

/* Lowers a constraint, as far as that goes. What was stated before a failure follows from the
 * constraint, but what the memo took in after it is of no use. */
static bool apply(Attempt *attempt, void (*step)(Lowering *, const Constraint *),
                  const Constraint *constraint) {
    Draft *const draft = attempt->lowering->draft;
    const bool contradicted = draft->network->contradicted;
    prefetch_cells(draft, &constraint->part[PART_LIST]);
    step(attempt->lowering, constraint);
    if (!attempt->careful || draft->error->kind != ERROR_UNSUPPORTED || draft->is_overfull)
        return draft_ok(draft);
    if (step == lower_constraint && attempt->left_out++ == 0) {
        attempt->refusal = *draft->error;
        (void)fail_at(&attempt->refusal, constraint->line);
    }
    draft->network->contradicted = contradicted;
    intern_free(&draft->memo);
    attempt->lowering->matrix.serial = 0;
    return error_forgive(draft->error, ERROR_UNSUPPORTED);
}

static bool presolve_next(void *context, const Constraint *constraint, Error *error) {
    Attempt *const attempt = context;
    attempt->has_formulas |=
        constraint->kind == CONSTRAINT_INTENSION || constraint->kind == CONSTRAINT_SUM ||
        (constraint->kind == CONSTRAINT_EXTENSION && !constraint->table->supports);
    (void)error;
    return apply(attempt, presolve_constraint, constraint);
}

static bool lower_next(void *context, const Constraint *constraint, Error *error) {
    Attempt *const attempt = context;
    Draft *const draft = attempt->lowering->draft;
    draft->tabulates = attempt->ears && bit_test(attempt->ears, attempt->record++) &&
                       draft->tabulated < parameters.join_evaluations &&
                       !constraint_is_operand(constraint);
    const bool ok = apply(attempt, lower_constraint, constraint);
    draft->tabulates = false;
    (void)error;
    return ok;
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

static bool translate(Instance *instance, LoadOptions options, Attempt *attempt, Error *error) {
    Draft draft;
    Lowering lowering = {&draft};
    attempt->lowering = &lowering;
    bool ok = draft_init(&draft, &instance->variables, &instance->network, options, error);
    draft.merges = !attempt->careful;
    for (size_t arc = 0; ok && arc < instance->tables.source.count; arc++)
        draft.unknowns.items[instance->tables.source.items[arc]].pinned = true;
    for (uint32_t cell = 0; ok && attempt->bounds && cell < instance->variables.domain.count;
         cell++)
        draft_confine(&draft, view_of(cell), attempt->bounds[cell]);
    ok = ok && tape_replay(&instance->tape, presolve_next, attempt, error);
    if (ok)
        take_tables(&draft, &instance->tables);
    draft.seeks_join_trees = pass_is_on(PASS_JOIN_TREES) && !instance->is_binary_forest;
    Word *const ears = ok && draft.seeks_join_trees && attempt->has_formulas
                           ? find_ears(&draft, instance_originals(instance))
                           : NULL;
    attempt->ears = ears;
    ok = draft_ok(&draft) && tape_replay(&instance->tape, lower_next, attempt, error);
    free(ears);
    if (ok && attempt->left_out == 0)
        presolve_draft(&draft);
    instance->cost = draft.cost;
    instance->view = ok ? draft_finish(&draft) : NULL;
    attempt->lowering = NULL;
    attempt->is_overfull = draft.is_overfull;
    lowering_free(&lowering);
    draft_free(&draft);
    return instance->view != NULL;
}

/* The constraints that fit are propagated, and their bounds let more fit. That goes on until all
 * fit, or an attempt gains none. */
static bool translate_carefully(Instance *instance, LoadOptions options, Range *bounds,
                                Error *error) {
    for (uint64_t left_out = UINT64_MAX;;) {
        Attempt attempt = {.careful = true, .bounds = left_out < UINT64_MAX ? bounds : NULL};
        network_free(&instance->network);
        instance->network = (Network){0};
        pass_count(PASS_TIGHTENING, 1);
        if (!translate(instance, options, &attempt, error) || attempt.left_out == 0)
            return error->kind == ERROR_NONE;
        const Outcome outcome = tighten_cells(&instance->network, instance->view,
                                              (uint32_t)instance->variables.domain.count, bounds);
        if (outcome != OUTCOME_UNKNOWN) {
            instance->network.contradicted = true;
            return outcome == OUTCOME_UNSATISFIABLE || fail_memory(error);
        }
        if (attempt.left_out >= left_out) {
            *error = attempt.refusal;
            return false;
        }
        left_out = attempt.left_out;
    }
}

bool translate_wider(Instance *instance, LoadOptions options, Error *error) {
    Attempt attempt = {0};
    if (translate(instance, options, &attempt, error))
        return true;
    if (attempt.is_overfull || !pass_is_on(PASS_TIGHTENING) ||
        !error_forgive(error, ERROR_UNSUPPORTED))
        return false;
    Range *const bounds = calloc(instance->variables.domain.count + 1, sizeof *bounds);
    const bool ok =
        bounds ? translate_carefully(instance, options, bounds, error) : fail_memory(error);
    free(bounds);
    return ok;
}
