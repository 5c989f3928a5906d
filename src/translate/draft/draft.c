#include "translate/draft/draft.h"

#include "tuning/parameters.h"

#define FIRST_SYMBOL (-((int64_t)1 << 50))

int64_t value_to_network(const Variables *variables, int64_t value) {
    return value != ANY_VALUE && variables_symbol(variables, value)
               ? FIRST_SYMBOL + (value - symbol_value(0))
               : value;
}

int64_t value_from_network(const Variables *variables, int64_t value) {
    const uint64_t symbol = (uint64_t)value - (uint64_t)FIRST_SYMBOL;
    return symbol < variables->symbols.entries.count ? symbol_value((uint32_t)symbol) : value;
}

void ranges_to_network(const Variables *variables, Ranges *ranges) {
    for (size_t r = 0; r < ranges->count; r++)
        ranges->items[r] = (Range){value_to_network(variables, ranges->items[r].low),
                                   value_to_network(variables, ranges->items[r].high)};
    ranges_normalise(ranges);
}

void draft_overflow(Draft *draft) {
    error_set(draft->error, ERROR_UNSUPPORTED,
              "a value or a sum overflows the limit of 2^60 on wider constraints");
}

bool draft_can_afford(Draft *draft, uint64_t places) {
    if (!draft_ok(draft) || places <= MAX_PLACES - draft->places)
        return draft_ok(draft);
    draft->is_overfull = true;
    return FAIL_UNSUPPORTED(
        draft->error, "the translated constraints are past the limit of %d terms", MAX_PLACES);
}

static const Domain *shared_domain(Draft *draft, const Ranges *normal) {
    const Domain *const domain = domain_shared(&draft->network->pool, &draft->domains, normal);
    (void)draft_grew(draft, domain != NULL);
    return domain;
}

static View add_draft_variable(Draft *draft, const Domain *domain) {
    const View view = view_of((uint32_t)draft->unknowns.count);
    if (!domain || !draft_ok(draft))
        return view_constant(0);
    DraftVariable unknown = {.values.count = domain->range_count,
                             .size = domain->size,
                             .domain = domain,
                             .alias = view,
                             .demand = parameters.small_domain};
    memcpy(&unknown.values.items, &domain->ranges, sizeof domain->ranges);
    return draft_grew(draft, VEC_PUSH(draft->unknowns, unknown)) ? view : view_constant(0);
}

static const Domain *without_symbols(Draft *draft, const Domain *domain) {
    draft->scratch.count = 0;
    for (size_t r = 0; r < domain->range_count; r++) {
        const Range range = domain->ranges[r];
        if (range.low <= FIRST_SYMBOL / 2 && !variables_symbol(draft->variables, range.high))
            draft_overflow(draft);
        DRAFT_PUSH(draft, draft->scratch,
                   (Range){value_to_network(draft->variables, range.low),
                           value_to_network(draft->variables, range.high)});
    }
    return draft_ok(draft) ? shared_domain(draft, &draft->scratch) : NULL;
}

bool draft_init(Draft *draft, Variables *variables, Network *network, LoadOptions options,
                Error *error) {
    *draft = (Draft){variables,
                     error,
                     network,
                     relation_maker(&network->pool),
                     .options = options,
                     .cost = view_constant(0)};
    const Domain *const hole = domain_new(&network->pool, &(Range){0, 0}, 1);
    (void)draft_grew(draft, hole && VEC_RESERVE(draft->unknowns, variables->domain.count + 1));
    for (size_t cell = 0; hole && cell < variables->domain.count && draft_ok(draft); cell++) {
        const Domain *const declared =
            variables->domain.items[cell] ? variables->domain.items[cell] : hole;
        (void)add_draft_variable(draft, variables->symbols.entries.count > 0
                                            ? without_symbols(draft, declared)
                                            : declared);
    }
    return draft_ok(draft);
}

void draft_free(Draft *draft) {
    for (size_t x = 0; x < draft->unknowns.count; x++)
        if (draft->unknowns.items[x].values.capacity > 0)
            VEC_FREE(draft->unknowns.items[x].values);
    VEC_FREE(draft->unknowns);
    VEC_FREE(draft->scratch);
    VEC_FREE(draft->key);
    VEC_FREE(draft->pointers);
    intern_free(&draft->memo);
    intern_free(&draft->domains);
    tabulator_free(&draft->tabulator);
}

View draft_cell(Draft *draft, uint32_t cell) {
    DraftVariable *const unknowns = draft->unknowns.items;
    View view = view_of(cell);
    while (unknowns[view.variable].alias.variable != view.variable) {
        View *const step = &unknowns[view.variable].alias;
        *step = view_through(*step, unknowns[step->variable].alias); /* halves the path */
        view = view_through(view, *step);
    }
    return draft_view(draft, view);
}

View draft_new_among(Draft *draft, const Ranges *normal) {
    if (!draft_can_afford(draft, 1))
        return view_constant(0);
    if (normal->count == 0 || normal->items[0].low > normal->items[0].high) {
        draft->network->contradicted = true;
        return view_constant(0);
    }
    if (normal->items[0].low < -LARGEST_VALUE || VEC_LAST(*normal).high > LARGEST_VALUE) {
        draft_overflow(draft);
        return view_constant(0);
    }
    if (normal->items[0].low == VEC_LAST(*normal).high)
        return view_constant(normal->items[0].low);
    draft->places++;
    return add_draft_variable(draft, shared_domain(draft, normal));
}

View draft_new(Draft *draft, Range range) {
    return draft_new_among(draft, &(Ranges){.items = &range, .count = 1});
}

Fact draft_new_boolean(Draft *draft) {
    return view_equals(draft_new(draft, (Range){0, 1}), 1);
}

uint32_t draft_new_listed(Draft *draft, uint32_t size) {
    const View view = add_draft_variable(
        draft, shared_domain(draft, &(Ranges){.items = &(Range){0, size - 1}, .count = 1}));
    if (draft_ok(draft))
        draft->unknowns.items[view.variable].pinned = true;
    return view.variable;
}

Range draft_range(const Draft *draft, View view) {
    if (view_is_constant(view))
        return (Range){view.offset, view.offset};
    const Ranges *const values = &draft->unknowns.items[view.variable].values;
    return view_over(view, (Range){values->items[0].low, VEC_LAST(*values).high});
}

void draft_add_values(Draft *draft, View view, Ranges *values) {
    const Ranges *const own = &draft->unknowns.items[view.variable].values;
    if (view_is_constant(view))
        DRAFT_PUSH(draft, *values, (Range){view.offset, view.offset});
    for (size_t r = 0; !view_is_constant(view) && r < own->count; r++) {
        const int64_t step =
            magnitude_of(view.scale) == 1 ? own->items[r].high - own->items[r].low : 0;
        for (int64_t v = own->items[r].low; v <= own->items[r].high && draft_ok(draft);
             v += step + 1)
            DRAFT_PUSH(draft, *values, view_over(view, (Range){v, v + step}));
    }
    ranges_normalise(values);
}

Fact draft_fact(const Draft *draft, Fact fact) {
    if (fact.variable == NONE)
        return fact;
    const DraftVariable *const unknown = &draft->unknowns.items[fact.variable];
    const Range *const ranges = unknown->values.items;
    const Range range = {ranges[0].low, VEC_LAST(unknown->values).high};
    const size_t at = ranges_search(ranges, unknown->values.count, fact.value);
    const bool present = at < unknown->values.count && ranges[at].low <= fact.value;
    const bool holds_at_top = fact_allows(fact, range.high);
    if (fact_is_bound(fact) ? holds_at_top == fact_allows(fact, range.low)
                            : !present || unknown->size == 1)
        return fact_constant(holds_at_top);
    if (unknown->size == 2)
        return (Fact){fact.variable, holds_at_top ? TEST_EQUAL : TEST_DIFFERENT, range.high};
    if (fact_is_bound(fact))
        return (Fact){fact.variable, fact.test, present ? fact.value : ranges[at - 1].high};
    if (unknown->size > unknown->demand && !unknown->pinned && fact.value == range.low)
        return (Fact){fact.variable, fact.test == TEST_EQUAL ? TEST_AT_MOST : TEST_ABOVE,
                      fact.value};
    return fact;
}

/* The values of the variable at which a view lies in a range. */
static Range preimage(View view, Range range) {
    if (view.scale == 1 && view.offset == 0)
        return range;
    range = (Range){MAX(range.low, -MAX_MAGNITUDE), MIN(range.high, MAX_MAGNITUDE)};
    if (range.low > range.high)
        return (Range){1, 0};
    if (view.scale < 0) {
        range = (Range){-range.high, -range.low};
        view = view_negated(view);
    }
    return (Range){divide_up(range.low - view.offset, view.scale),
                   divide_down(range.high - view.offset, view.scale)};
}

void draft_keep(Draft *draft, View view, const Range *normal, size_t count) {
    if (view_is_constant(view) || !draft_ok(draft)) {
        draft->network->contradicted |= !ranges_contain(normal, count, view.offset);
        return;
    }
    DraftVariable *const unknown = &draft->unknowns.items[view.variable];
    const Ranges *const old = &unknown->values;
    Ranges kept = {0};
    uint64_t size = 0;
    for (size_t i = 0; i < count; i++) {
        const Range wanted = preimage(view, normal[view.scale > 0 ? i : count - 1 - i]);
        for (size_t r = ranges_search(old->items, old->count, wanted.low);
             wanted.low <= wanted.high && r < old->count && old->items[r].low <= wanted.high; r++) {
            const Range common = {MAX(wanted.low, old->items[r].low),
                                  MIN(wanted.high, old->items[r].high)};
            size += range_size(common);
            (void)draft_grew(draft, ranges_add(&kept, common.low, common.high));
        }
    }
    draft->network->contradicted |= size == 0;
    if (size > 0 && size < unknown->size && draft_ok(draft)) {
        const Ranges replaced = *old;
        unknown->values = kept;
        unknown->size = size;
        kept = replaced;
    }
    if (kept.capacity > 0)
        VEC_FREE(kept);
}

void draft_confine(Draft *draft, View view, Range range) {
    const Range own = draft_range(draft, view);
    if (own.low < range.low || own.high > range.high)
        draft_keep(draft, view, &range, range.low <= range.high);
}

void draft_require(Draft *draft, Fact fact) {
    fact = draft_fact(draft, fact);
    if (fact.variable == NONE) {
        draft->network->contradicted |= fact_is_false(fact);
        return;
    }
    const Range kept[] = {
        {fact.test == TEST_EQUAL ? fact.value : -INT64_MAX,
         fact.value - (fact.test == TEST_DIFFERENT)},
        {fact.value + (fact.value < INT64_MAX), fact.value < INT64_MAX ? INT64_MAX : 0}};
    draft_keep(draft, view_of(fact.variable), kept + (fact.test == TEST_ABOVE),
               1 + (fact.test == TEST_DIFFERENT));
}

static bool keeps_domain(const DraftVariable *unknown) {
    return unknown->pinned || unknown->domain->size <= parameters.shared_domain ||
           unknown->size > unknown->domain->size / parameters.least_shrinkage;
}

uint64_t draft_pinned_size(const Draft *draft, View view) {
    if (view_is_constant(view))
        return 1;
    const DraftVariable *const unknown = &draft->unknowns.items[view.variable];
    return keeps_domain(unknown) ? unknown->domain->size : unknown->size;
}

const Domain *draft_pin(Draft *draft, uint32_t x) {
    DraftVariable *const unknown = &draft->unknowns.items[x];
    const Domain *const narrowed =
        keeps_domain(unknown) ? NULL : shared_domain(draft, &unknown->values);
    unknown->domain = narrowed ? narrowed : unknown->domain;
    unknown->pinned = true;
    return unknown->domain;
}

const Domain *draft_remaining(Draft *draft, uint32_t x) {
    const DraftVariable *const unknown = &draft->unknowns.items[x];
    return unknown->size == unknown->domain->size ? unknown->domain
                                                  : shared_domain(draft, &unknown->values);
}

int64_t draft_pinned_value(Draft *draft, View view, uint64_t index) {
    const Exact value =
        (Exact)view.scale * domain_value(draft_pin(draft, view.variable), index) + view.offset;
    return value < -LARGEST_VALUE || value > LARGEST_VALUE ? ANY_VALUE : (int64_t)value;
}

void draft_demand(Draft *draft, View view, uint32_t size) {
    if (!view_is_constant(view))
        draft->unknowns.items[view.variable].demand =
            MAX(draft->unknowns.items[view.variable].demand, MIN(size, parameters.listed_domain));
}

/* A contradiction leaves a domain as it was, so a later primitive may not have the values that its
 * kind promises. */
void draft_post(Draft *draft, Primitive primitive) {
    if (draft->network->contradicted || !draft_can_afford(draft, primitive_places(&primitive)))
        return;
    draft->places += primitive_places(&primitive);
    if (!traits_of(&primitive)->takes_guard)
        primitive.guard = FACT_TRUE;
    if (primitive_some_variable(&primitive) == NONE) {
        draft->network->contradicted |= !primitive_holds(&primitive, NULL);
        return;
    }
    for (uint32_t i = 0; i <= primitive.fact_count; i++) {
        const Fact fact = i < primitive.fact_count ? primitive.facts[i] : primitive.guard;
        if (fact.variable != NONE && !fact_is_bound(fact))
            draft_demand(draft, view_of(fact.variable),
                         draft->unknowns.items[fact.variable].demand +
                             parameters.listed_per_equality);
    }
    (void)draft_grew(draft, network_add_primitive(draft->network, primitive));
}

void draft_edge(Draft *draft, uint32_t x, uint32_t y, const Relation *relation) {
    if (draft_can_afford(draft, 1) &&
        draft_grew(draft, relation && network_add_edge(draft->network, x, y, relation)))
        draft->places++;
}
