#include "translate/presolve/steps.h"

#include "translate/draft/memo.h"
#include "translate/draft/tables.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

enum { MOST_TERMS = 3 };

/* The number of rows that its table would have at most, or 0 if it is to stay. */
static uint64_t rows_needed(const Draft *draft, const Primitive *primitive) {
    const bool is_equation =
        primitive->kind == PRIMITIVE_LINEAR && primitive->range.low == primitive->range.high;
    const bool is_short = primitive->view_count == 2
                              ? is_equation || primitive->kind == PRIMITIVE_DISEQUAL
                              : is_equation && primitive->view_count == MOST_TERMS;
    if (!is_short || primitive->fact_count > 0 || !fact_is_true(primitive->guard))
        return 0;
    uint32_t by_value = 0;
    uint64_t rows = 1;
    for (uint32_t i = 0; i < primitive->view_count; i++) {
        const DraftVariable *const unknown = &draft->unknowns.items[primitive->views[i].variable];
        if (!draft_variable_is_listed(unknown) ||
            draft_pinned_size(draft, primitive->views[i]) > parameters.primitive_points)
            return 0;
        by_value += unknown->pinned || unknown->demand > parameters.small_domain;
        rows *= i + 1 < primitive->view_count ? draft_pinned_size(draft, primitive->views[i]) : 1;
    }
    return by_value + 1 >= primitive->view_count && rows <= parameters.primitive_points ? rows : 0;
}

/* The values of the views at which they add up to the constant. */
static Rows *list_solutions(Draft *draft, const Primitive *primitive, uint64_t count) {
    Integers cells = {0};
    for (uint64_t row = 0; row < count; row++) {
        int64_t values[MOST_TERMS];
        const uint32_t last = primitive->view_count - 1;
        uint64_t digits = row;
        uint32_t i = 0;
        for (values[last] = primitive->range.low; i < last; i++) {
            const uint64_t size = draft_pin(draft, primitive->views[i].variable)->size;
            values[i] = draft_pinned_value(draft, primitive->views[i], digits % size);
            if (values[i] == ANY_VALUE)
                break;
            values[last] -= values[i];
            digits /= size;
        }
        (void)draft_grew(draft, i < last || VEC_APPEND(cells, values, primitive->view_count));
    }
    Rows *const rows = pool_alloc(&draft->memo.keys, 1, sizeof *rows);
    if (draft_grew(draft, rows != NULL)) {
        *rows = rows_kept(draft, &cells, primitive->view_count);
        rows->supports = primitive->kind == PRIMITIVE_LINEAR;
    }
    VEC_FREE(cells);
    return rows;
}

static void replace(Draft *draft, const Primitive *primitive, uint64_t count) {
    pass_count(PASS_EQUATION_TABLES, 1);
    memo_begin(draft, TOPIC_EQUATION);
    memo_add(draft, primitive->kind);
    memo_add(draft, primitive->range.low);
    for (uint32_t i = 0; i < primitive->view_count; i++) {
        memo_add(draft, primitive->views[i].scale);
        memo_add_pointer(draft, draft_pin(draft, primitive->views[i].variable));
    }
    MemoEntry *const made = memo_find(draft);
    if (made && !made->known)
        *made = (MemoEntry){true, .thing = list_solutions(draft, primitive, count)};
    if (made && draft_ok(draft))
        post_table(draft, primitive->views, primitive->view_count, *(const Rows *)made->thing);
}

void strengthen_linears(Draft *draft) {
    Primitives old = draft->network->primitives;
    uint64_t tuples = 0;
    draft->network->primitives = (Primitives){0};
    for (size_t p = 0; p < old.count && draft_ok(draft); p++) {
        const uint64_t count = rows_needed(draft, &old.items[p]);
        tuples += old.items[p].view_count > 2 ? count : 0;
        if (count > 0 && (old.items[p].view_count == 2 || tuples <= parameters.equation_tuples))
            replace(draft, &old.items[p], count);
        else
            DRAFT_PUSH(draft, draft->network->primitives, old.items[p]);
    }
    VEC_FREE(old);
}
