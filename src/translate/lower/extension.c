/* The constraints that list what they allow. */
#include "translate/draft/gates.h"
#include "translate/draft/tables.h"
#include "translate/lower/lower.h"

static void restrict_to_ranges(Draft *draft, View view, const Table *table) {
    Ranges listed = {0};
    for (size_t r = 0; r < table->ranges.count; r++)
        DRAFT_PUSH(draft, listed,
                   (Range){value_to_network(draft->variables, table->ranges.items[r].low),
                           value_to_network(draft->variables, table->ranges.items[r].high)});
    ranges_normalise(&listed);
    post_membership(draft, FACT_TRUE, view, &listed, table->supports);
    VEC_FREE(listed);
}

void lower_extension(const Written *written) {
    const Table *const table = written->constraint->table;
    if (table->ranges.count > 0)
        restrict_to_ranges(written->draft, written->list[0], table);
    else
        post_table(written->draft, written->list, written->count[PART_LIST],
                   (Rows){table_cells(table), table_tuples(table), table->supports,
                          written->constraint->shared});
}

void lower_instantiation(const Written *written) {
    Draft *const draft = written->draft;
    const Terms *const part = written->constraint->part;
    for (uint32_t i = 0; i < written->count[PART_LIST]; i++) {
        const int64_t value = value_to_network(draft->variables, terms_leaf(&part[PART_VALUES], i));
        if (value != ANY_VALUE)
            draft_confine(draft, draft_cell(draft, (uint32_t)terms_leaf(&part[PART_LIST], i)),
                          (Range){value, value});
    }
}

void lower_clause(const Written *written) {
    Facts facts = {0};
    for (uint32_t i = 0; i < written->count[PART_LIST]; i++)
        DRAFT_PUSH(
            written->draft, facts,
            lower_fact(written->lowering, terms_at(&written->constraint->part[PART_LIST], i)));
    post_clause(written->draft, facts.items, facts.count);
    VEC_FREE(facts);
}
