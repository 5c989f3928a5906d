#include "recover/find_allocation.h"

#include "model/total.h"
#include "recover/allocation_parts.h"
#include "tuning/parameters.h"

/* What an option, or a gate, adds to a row or which gate it opens, before they are grouped. */
typedef struct Loose {
    Indices option;
    VEC(RowEntry) entries;
} Loose;

typedef struct RowFinder {
    AllocationFinder *finder;
    Loose entries;
    VEC(AllocationRow) rows;
    int64_t *amount; /* of each option and gate, in the row at hand */
    Indices touched;
    Range rest; /* of its other terms */
} RowFinder;

static void add_loose(Pool *pool, Loose *loose, uint32_t option, RowEntry entry) {
    pool->failed |= !VEC_PUSH(loose->option, option) || !VEC_PUSH(loose->entries, entry);
}

static void free_loose(Loose *loose) {
    VEC_FREE(loose->option);
    VEC_FREE(loose->entries);
}

/* Returns false unless every free variable is in a choice. */
static bool find_choices(AllocationFinder *finder) {
    const Network *const network = finder->supposition->network;
    const Dependencies *const dependencies = &finder->dependencies;
    Modes *const modes = &finder->allocation->modes;
    bool *const follows =
        pool_alloc(&finder->supposition->pool, network->variables, sizeof *follows);
    for (uint32_t x = 0; follows && x < network->variables; x++) {
        follows[x] = dependencies->definer[x] != NONE;
        if (!follows[x] &&
            range_size(finder->supposition->range[x]) > parameters.allocation_options &&
            network_is_bounded(network, x))
            return false;
    }
    if (!follows || !find_modes(modes, finder->pool, finder->supposition, follows,
                                parameters.allocation_options))
        return false;
    for (uint32_t i = 0; i < dependencies->free_count; i++)
        if (modes->of_variable[dependencies->free[i]].choice == NONE)
            return false;
    return POOL_ARRAY(finder->pool, finder->allocation->is_gate, modes->choices.count) != NULL;
}

/* Whether a variable is a Boolean that no larger choice determines. */
static bool may_be_gate(const AllocationFinder *finder, uint32_t x) {
    const Modes *const modes = &finder->allocation->modes;
    const uint32_t choice = modes->of_variable[x].choice;
    return is_two_valued(finder->supposition->network, x) &&
           (choice == NONE || (modes->choices.items[choice].count == 2 &&
                               modes->choices.items[choice].options[0].variable == x &&
                               !is_boolean_choice(modes->choices.items[choice])));
}

typedef struct GateFinder {
    AllocationFinder *finder;
    VEC(Fact) gates;
    Indices choice, option, gate; /* of each demand */
} GateFinder;

/* A demand for the other value of a gate is left to the rows, or to whoever judges the rest. */
static void note_demand(GateFinder *gates, uint32_t choice, uint32_t option, Fact wanted) {
    AllocationFinder *const finder = gates->finder;
    uint32_t *const gate = &finder->gate_of[wanted.variable];
    const uint32_t own = finder->allocation->modes.of_variable[wanted.variable].choice;
    if (*gate == NONE && VEC_PUSH(gates->gates, wanted))
        *gate = (uint32_t)gates->gates.count - 1;
    if (own != NONE)
        finder->allocation->is_gate[own] = true;
    finder->pool->failed |= *gate == NONE;
    if (*gate != NONE && gates->gates.items[*gate].value == wanted.value)
        finder->pool->failed |= !VEC_PUSH(gates->choice, choice) ||
                                !VEC_PUSH(gates->option, option) || !VEC_PUSH(gates->gate, *gate);
}

/* In a row on one Boolean and many options, that Boolean may be all that makes room for them. */
static void find_gate_in_row(GateFinder *gates, const Primitive *row) {
    const AllocationFinder *const finder = gates->finder;
    const Modes *const modes = &finder->allocation->modes;
    uint32_t place = NONE;
    const int64_t sign = row->range.high < MAX_MAGNITUDE ? 1 : -1;
    const int64_t room = sign > 0 ? row->range.high : -row->range.low;
    if (row->kind != PRIMITIVE_LINEAR || !fact_is_true(row->guard) || row->view_count > 0 ||
        room > 0)
        return;
    for (uint32_t i = 0; i < row->fact_count; i++)
        if (sign * row->weights[i] < 0 && place != NONE)
            return;
        else if (sign * row->weights[i] < 0)
            place = i;
    if (place == NONE || !may_be_gate(finder, row->facts[place].variable) ||
        finder->gate_of[row->facts[place].variable] != NONE)
        return;
    const Fact wanted = {row->facts[place].variable, TEST_EQUAL,
                         value_for(finder->supposition->network, row->facts[place], true)};
    for (uint32_t i = 0; i < row->fact_count; i++) {
        const Amount amount = modes->of_variable[row->facts[i].variable];
        const uint32_t options =
            amount.choice == NONE ? 0 : modes->choices.items[amount.choice].count;
        for (uint32_t option = 0; options > 2 && option < options; option++)
            if (fact_allows(row->facts[i], amount.of_option[option]))
                note_demand(gates, amount.choice, option, wanted);
    }
}

/* A follower that two choices decide between them, as one that compares them is, has clauses on
 * three variables. A gate has none but, perhaps, a long one that closes it. */
static bool is_one_sided(const AllocationFinder *finder, uint32_t x) {
    const Hypergraph *const scopes = &finder->dependencies.scopes;
    const uint32_t definer = finder->dependencies.definer[x];
    uint32_t longer = 0;
    for (uint32_t i = 0; definer == DEFINED_JOINTLY && finder->gate_of[x] == NONE &&
                         i < bucket_size(&scopes->incidence, x) && longer < 2;
         i++) {
        const uint32_t c = bucket_items(&scopes->incidence, x)[i];
        longer += finder->dependencies.follower[c] == x && hyperedge_size(scopes, c) > 2;
    }
    return definer == NONE || (definer == DEFINED_JOINTLY && longer < 2);
}

/* A gate is a Boolean that single options of larger choices force. */
static void find_demands(GateFinder *gates) {
    AllocationFinder *const finder = gates->finder;
    Supposition *const supposition = finder->supposition;
    const OneOfs *const choices = &finder->allocation->modes.choices;
    for (uint32_t c = 0; c < choices->count; c++)
        for (uint32_t option = 0; choices->items[c].count > 2 && option < choices->items[c].count;
             option++) {
            supposition_open(supposition);
            suppose(supposition, choices->items[c].options[option]);
            const bool is_possible = supposition_close(supposition);
            for (size_t i = 0; is_possible && i < supposition->known.count; i++) {
                const uint32_t x = supposition->known.items[i];
                if (may_be_gate(finder, x) && is_one_sided(finder, x))
                    note_demand(gates, c, option, (Fact){x, TEST_EQUAL, supposition->value[x]});
            }
        }
    for (size_t p = 0; p < supposition->network->primitives.count; p++)
        find_gate_in_row(gates, &supposition->network->primitives.items[p]);
}

static void number_options(GateFinder *gates) {
    Allocation *const allocation = gates->finder->allocation;
    Pool *const pool = gates->finder->pool;
    const OneOfs *const choices = &allocation->modes.choices;
    if (!POOL_ARRAY(pool, allocation->first_option, (size_t)choices->count + 1))
        return;
    for (uint32_t c = 0; c < choices->count; c++)
        allocation->first_option[c + 1] = allocation->options +=
            allocation->is_gate[c] ? 0 : choices->items[c].count;
    allocation->gates = (uint32_t)gates->gates.count;
    allocation->gate = pool_copy(pool, gates->gates.items, gates->gates.count, sizeof(Fact));
    for (size_t i = 0; i < gates->option.count; i++)
        gates->option.items[i] += allocation->first_option[gates->choice.items[i]];
    if (buckets_build(&allocation->opens, pool, gates->option.items, (uint32_t)gates->option.count,
                      allocation->options))
        for (size_t i = 0; i < gates->option.count; i++)
            allocation->opens.item[i] = gates->gate.items[allocation->opens.item[i]];
}

static void find_gates(AllocationFinder *finder) {
    GateFinder gates = {.finder = finder};
    find_demands(&gates);
    if (!finder->pool->failed)
        number_options(&gates);
    VEC_FREE(gates.gates);
    VEC_FREE(gates.choice);
    VEC_FREE(gates.option);
    VEC_FREE(gates.gate);
}

/* A term of a sum: a view, or with a weight a fact. */
typedef struct SumTerm {
    View view;
    Fact fact;
    int64_t weight;
} SumTerm;

static int64_t term_at(SumTerm term, int64_t value) {
    return term.weight != 0 ? term.weight * fact_allows(term.fact, value)
                            : view_at(term.view, value);
}

static void add_amount(RowFinder *rows, uint32_t option, int64_t amount) {
    if (amount != 0 && rows->amount[option] == 0)
        rows->finder->pool->failed |= !VEC_PUSH(rows->touched, option);
    rows->amount[option] += amount;
}

/* A term counts above its least, so that most options add nothing. Returns false if neither a
 * choice nor a gate settles it. */
static bool add_term(RowFinder *rows, SumTerm term) {
    const AllocationFinder *const finder = rows->finder;
    const Allocation *const allocation = finder->allocation;
    const uint32_t x = term.weight != 0 ? term.fact.variable : term.view.variable;
    const Range range = finder->supposition->range[x];
    const uint32_t choice = choice_over(finder, x);
    Range rest = {MIN(term_at(term, range.low), term_at(term, range.high)),
                  MAX(term_at(term, range.low), term_at(term, range.high))};
    if (term.weight != 0)
        rest = (Range){MIN(term.weight, 0), MAX(term.weight, 0)};
    if (finder->gate_of[x] != NONE) {
        const int64_t open = allocation->gate[finder->gate_of[x]].value;
        rest.low = rest.high = term_at(term, range.low + range.high - open);
        add_amount(rows, allocation->options + finder->gate_of[x], term_at(term, open) - rest.low);
    } else if (choice != NONE) {
        rest.low = rest.high = term.weight != 0 && allocation_options(allocation, choice) > 2
                                   ? term.weight * (term.fact.test == TEST_DIFFERENT)
                                   : rest.low;
        for (uint32_t option = 0; option < allocation_options(allocation, choice); option++)
            add_amount(rows, allocation->first_option[choice] + option,
                       term_at(term, allocation->modes.of_variable[x].of_option[option]) -
                           rest.low);
    }
    rows->rest = (Range){rows->rest.low + rest.low, rows->rest.high + rest.high};
    return finder->gate_of[x] != NONE || choice != NONE;
}

static void clear_amounts(RowFinder *rows) {
    while (rows->touched.count > 0)
        rows->amount[rows->touched.items[--rows->touched.count]] = 0;
    rows->rest = (Range){0, 0};
}

static void close_row(RowFinder *rows, Range range, bool is_clause) {
    Pool *const pool = rows->finder->pool;
    double total = 0;
    double entries = 0;
    for (size_t i = 0; i < rows->touched.count; i++) {
        int64_t *const amount = &rows->amount[rows->touched.items[i]];
        if (*amount != 0)
            add_loose(pool, &rows->entries, rows->touched.items[i],
                      (RowEntry){(uint32_t)rows->rows.count, *amount});
        total += (double)magnitude_of(*amount);
        entries += *amount != 0;
        *amount = 0;
    }
    pool->failed |= !VEC_PUSH(
        rows->rows, (AllocationRow){{range.low - rows->rest.high, range.high - rows->rest.low},
                                    entries / MAX(total, 1),
                                    is_clause});
    clear_amounts(rows);
}

/* Returns false if a term is settled by neither a choice nor a gate, and so counts only by its
 * range. */
static bool add_sum(RowFinder *rows, const Primitive *sum) {
    bool is_exact = true;
    for (uint32_t i = 0; i < sum->view_count; i++)
        if (view_is_constant(sum->views[i]))
            rows->rest = (Range){rows->rest.low + sum->views[i].offset,
                                 rows->rest.high + sum->views[i].offset};
        else
            is_exact &= add_term(rows, (SumTerm){.view = sum->views[i]});
    for (uint32_t i = 0; i < sum->fact_count; i++)
        is_exact &= add_term(
            rows, (SumTerm){.fact = sum->facts[i], .weight = sum->weights ? sum->weights[i] : 1});
    close_row(rows, sum->kind == PRIMITIVE_CLAUSE ? (Range){1, MAX_MAGNITUDE} : sum->range,
              sum->kind == PRIMITIVE_CLAUSE);
    return is_exact;
}

static bool joins_booleans(const AllocationFinder *finder, uint32_t arc) {
    const Network *const network = finder->supposition->network;
    for (uint32_t side = 0; side < 2; side++) {
        const uint32_t x = arc_source(network, arc + side);
        if (!is_two_valued(network, x) || choice_over(finder, x) == NONE)
            return false;
    }
    return true;
}

/* Such an edge is a clause for each pair that it forbids. */
static bool add_boolean_edge(RowFinder *rows, uint32_t arc) {
    const Network *const network = rows->finder->supposition->network;
    const uint32_t x = arc_source(network, arc);
    const uint32_t y = arc_target(network, arc);
    FOR_EACH_LIVE (a, network, x)
        FOR_EACH_LIVE (b, network, y) {
            Fact facts[] = {{x, TEST_DIFFERENT, domain_value(network->domain[x], a)},
                            {y, TEST_DIFFERENT, domain_value(network->domain[y], b)}};
            if (!arc_allows(network, arc, a, b))
                (void)add_sum(rows,
                              &(Primitive){PRIMITIVE_CLAUSE, .fact_count = 2, .facts = facts});
        }
    return true;
}

/* Reads the latest entries, which are an allDifferent's. Each option must have just one, and the
 * options of one choice different ones. */
static void note_places(const RowFinder *rows, size_t first, uint32_t places) {
    Allocation *const allocation = rows->finder->allocation;
    if (allocation->place || rows->entries.option.count - first != allocation->options)
        return;
    uint32_t *const place = pool_alloc(rows->finder->pool, allocation->options, sizeof *place);
    uint32_t *const user = pool_alloc(&rows->finder->supposition->pool, places, sizeof *user);
    if (!place || !user || rows->finder->pool->failed)
        return;
    fill_none(place, allocation->options);
    for (size_t i = first; i < rows->entries.option.count; i++)
        place[rows->entries.option.items[i]] =
            rows->entries.entries.items[i].row - (uint32_t)rows->rows.count;
    for (uint32_t c = 0; c < allocation->modes.choices.count; c++)
        for (uint32_t option = allocation->first_option[c];
             option < allocation->first_option[c + 1]; option++) {
            if (place[option] == NONE || user[place[option]] == c + 1)
                return;
            user[place[option]] = c + 1;
        }
    allocation->place = place;
    allocation->places = places;
}

/* A row for each value. */
static bool add_all_different(RowFinder *rows, const Primitive *all) {
    const AllocationFinder *const finder = rows->finder;
    const Allocation *const allocation = finder->allocation;
    const size_t first = rows->entries.option.count;
    Interner values = {0};
    bool is_exact = true;
    for (const View *view = all->views; view < all->views + all->view_count; view++) {
        const uint32_t choice =
            view_is_constant(*view) ? NONE : choice_over(finder, view->variable);
        is_exact &= choice != NONE || view_is_constant(*view);
        for (uint32_t option = 0; choice != NONE && option < allocation_options(allocation, choice);
             option++) {
            const int64_t value =
                view_at(*view, allocation->modes.of_variable[view->variable].of_option[option]);
            if (all->except && domain_contains(all->except, value))
                continue;
            const uint32_t number = intern(&values, &value, sizeof value);
            finder->pool->failed |= number == NONE;
            add_loose(finder->pool, &rows->entries, allocation->first_option[choice] + option,
                      (RowEntry){(uint32_t)rows->rows.count + number, 1});
        }
    }
    note_places(rows, first, (uint32_t)values.entries.count);
    for (size_t i = 0; i < values.entries.count; i++)
        finder->pool->failed |= !VEC_PUSH(rows->rows, (AllocationRow){{0, 1}, 1});
    finder->allocation->is_permutation |= is_exact && !all->except &&
                                          all->view_count == values.entries.count &&
                                          all->view_count == allocation->modes.choices.count;
    intern_free(&values);
    return is_exact;
}

/* Whether a constraint holds by itself: it is within one choice, or defines a follower, or is a
 * clause on a gate. */
static bool needs_no_row(const AllocationFinder *finder, uint32_t c) {
    const Primitive *const primitive = primitive_numbered(finder->supposition->network, c);
    const uint32_t follower = finder->dependencies.follower[c];
    const bool is_sum = primitive && primitive->kind == PRIMITIVE_LINEAR;
    uint32_t choice = NONE;
    bool is_within = true;
    FOR_EACH_MEMBER (x, &finder->dependencies.scopes, c) {
        if (finder->gate_of[x] != NONE && primitive && primitive->kind == PRIMITIVE_CLAUSE)
            return true;
        is_within &=
            choice_over(finder, x) != NONE && (choice == NONE || choice == choice_over(finder, x));
        choice = choice_over(finder, x);
    }
    return is_within || (follower != NONE && choice_over(finder, follower) == NONE &&
                         !(is_sum && fact_is_true(primitive->guard)));
}

/* Returns the places of the constraints that it could not take in whole. */
static uint64_t read_constraints(RowFinder *rows) {
    AllocationFinder *const finder = rows->finder;
    const Network *const network = finder->supposition->network;
    const Hypergraph *const scopes = &finder->dependencies.scopes;
    uint64_t missed = 0;
    finder->allocation->is_whole = true;
    for (uint32_t c = 0; c < hyperedge_count(scopes) && !finder->pool->failed; c++) {
        const Primitive *const primitive = primitive_numbered(network, c);
        if (primitive && defines_total(network, primitive))
            continue;
        bool is_taken = needs_no_row(finder, c);
        finder->allocation->is_whole &= !is_taken;
        if (!is_taken && primitive &&
            (primitive->kind == PRIMITIVE_CLAUSE ||
             (primitive->kind == PRIMITIVE_LINEAR && fact_is_true(primitive->guard))))
            is_taken = add_sum(rows, primitive) || finder->dependencies.follower[c] != NONE;
        else if (!is_taken && primitive && primitive->kind == PRIMITIVE_ALL_DIFFERENT)
            is_taken = add_all_different(rows, primitive);
        else if (!is_taken && !primitive && joins_booleans(finder, arc_numbered(network, c)))
            is_taken = add_boolean_edge(rows, arc_numbered(network, c));
        else if (!is_taken)
            is_taken = couple_by_constraint(finder, c);
        missed += is_taken ? 0 : hyperedge_size(scopes, c);
    }
    finder->allocation->is_whole &= missed == 0;
    return missed;
}

/* Returns false if a term is neither a price nor the cost of a pair. */
static bool read_costs(RowFinder *rows, const Objective *costs) {
    AllocationFinder *const finder = rows->finder;
    Allocation *const allocation = finder->allocation;
    for (uint32_t term = 0; term < objective_terms(costs); term++) {
        const uint32_t k = term - costs->view_count;
        const SumTerm own = term < costs->view_count
                                ? (SumTerm){.view = costs->views[term]}
                                : (SumTerm){.fact = costs->facts[k], .weight = costs->weights[k]};
        if (!add_term(rows, own) && !couple_by_cost(finder, costs, term))
            return false;
    }
    allocation->price = pool_copy(finder->pool, rows->amount,
                                  (size_t)allocation->options + allocation->gates, sizeof(int64_t));
    clear_amounts(rows);
    return true;
}

static void keep_rows(RowFinder *rows) {
    Allocation *const allocation = rows->finder->allocation;
    Pool *const pool = rows->finder->pool;
    const uint32_t count = (uint32_t)rows->entries.option.count;
    Buckets by_option;
    if (!buckets_build(&by_option, pool, rows->entries.option.items, count,
                       allocation->options + allocation->gates) ||
        !POOL_ARRAY(pool, allocation->entries, count))
        return;
    allocation->first_entry = by_option.first;
    for (uint32_t i = 0; i < count; i++)
        allocation->entries[i] = rows->entries.entries.items[by_option.item[i]];
    allocation->rows = pool_copy(pool, rows->rows.items, rows->rows.count, sizeof(AllocationRow));
    allocation->row_count = (uint32_t)rows->rows.count;
    group_couplings(rows->finder, &rows->finder->costs, &allocation->costs);
    group_couplings(rows->finder, &rows->finder->conflicts, &allocation->conflicts);
}

/* Returns false if the network is no allocation. */
static bool find_parts(AllocationFinder *finder, const Objective *costs) {
    const Allocation *const allocation = finder->allocation;
    Pool *const scratch = &finder->supposition->pool;
    const uint32_t variables = finder->supposition->network->variables;
    RowFinder rows = {.finder = finder};
    if (!find_choices(finder) || !POOL_ARRAY(scratch, finder->gate_of, variables))
        return false;
    fill_none(finder->gate_of, variables);
    find_gates(finder);
    const bool is_found =
        !finder->pool->failed && allocation->options > 0 &&
        POOL_ARRAY(scratch, rows.amount, (size_t)allocation->options + allocation->gates) &&
        read_costs(&rows, costs) &&
        (double)read_constraints(&rows) <=
            parameters.allocation_rest * (double)finder->dependencies.scopes.members.count;
    if (is_found && !finder->pool->failed)
        keep_rows(&rows);
    free_loose(&rows.entries);
    VEC_FREE(rows.rows);
    VEC_FREE(rows.touched);
    return is_found;
}

bool find_allocation(Allocation *allocation, Pool *pool, Supposition *supposition,
                     const Objective *costs) {
    AllocationFinder finder = {.allocation = allocation, .pool = pool, .supposition = supposition};
    *allocation = (Allocation){0};
    if (costs->kind != OBJECTIVE_SUM)
        return true;
    const bool ok =
        dependencies_build(&finder.dependencies, &supposition->pool, supposition->network, NULL);
    if (!ok || !find_parts(&finder, costs))
        *allocation = (Allocation){0};
    hypergraph_free(&finder.dependencies.scopes);
    VEC_FREE(finder.costs);
    VEC_FREE(finder.conflicts);
    VEC_FREE(finder.cells);
    intern_free(&finder.tables);
    return ok && !pool->failed && !supposition->pool.failed;
}
