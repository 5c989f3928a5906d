/* The constraints that list what they allow. */
#include "translate/lower/lower.h"

static void restrict_to_ranges(Lowering *lowering, View view, const Table *table) {
    Draft *const draft = lowering->draft;
    Ranges listed = {0};
    (void)draft_grew(draft, VEC_APPEND(listed, table->ranges.items, table->ranges.count));
    ranges_to_network(draft->variables, &listed);
    require_membership(lowering, FACT_TRUE, view, &listed, table->supports);
    VEC_FREE(listed);
}

void lower_extension(const Written *written) {
    const Table *const table = written->constraint->table;
    if (table->ranges.count > 0)
        restrict_to_ranges(written->lowering, written->list[0], table);
    else
        require_table(written->lowering, written->list, written->count[PART_LIST],
                      (Rows){table_cells(table), table_tuples(table), table->supports,
                             written->constraint->shared});
}

void lower_instantiation(const Written *written) {
    Draft *const draft = written->draft;
    const Terms *const part = written->constraint->part;
    for (uint32_t i = 0; i < written->count[PART_LIST]; i++) {
        const int64_t value = value_to_network(draft->variables, terms_leaf(&part[PART_VALUES], i));
        const Ranges only = {.items = &(Range){value, value}, .count = 1};
        if (value != ANY_VALUE)
            require_membership(written->lowering, FACT_TRUE,
                               draft_cell(draft, (uint32_t)terms_leaf(&part[PART_LIST], i)), &only,
                               true);
    }
}

void lower_clause(const Written *written) {
    Facts facts = {0};
    for (uint32_t i = 0; i < written->count[PART_LIST]; i++)
        DRAFT_PUSH(written->draft, facts, lower_fact(written->lowering, list_term(written, i)));
    require_clause(written->lowering, facts.items, facts.count);
    VEC_FREE(facts);
}
