#include "lp/linearise.h"

#include "lp/cuts.h"
#include "lp/exclusions.h"
#include "lp/gates.h"
#include "lp/machine_legs.h"
#include "lp/route_legs.h"
#include "tuning/passes.h"

/* Under a maximum, the total is a column like any other. The columns of a sum take its costs. */
static void add_costs(Lp *lp, const Tours *tours) {
    const Objective *const costs = &lp->learner->task->costs;
    if (costs->kind == OBJECTIVE_NONE)
        return;
    if (costs->kind == OBJECTIVE_MAXIMUM) {
        const bool is_tracked = lp->learner->propagator.store.tracked[costs->total.variable];
        const uint32_t total = is_tracked ? lp_variable_column(lp, costs->total.variable) : NONE;
        if (total != NONE)
            lp->columns.items[total].cost = 1;
        return;
    }
    lp_add_view(lp, costs->total, 1);
    const uint32_t total = lp->column_of_variable[costs->total.variable];
    const Routing *const routing = tours->list.count > 0 ? tours->list.items[0].routing : NULL;
    const int64_t fixed = routing ? subtract_route_costs(lp, tours->list.items) : 0;
    for (uint32_t term = 0; term < objective_terms(costs); term++) {
        const uint32_t k = term - costs->view_count;
        if (routing && routing->is_priced[term_variable(costs, term)])
            continue;
        if (term < costs->view_count)
            lp_add_view(lp, costs->views[term], -1);
        else
            lp_add_literal(lp, atoms_literal(&lp->learner->propagator.atoms, costs->facts[k]),
                           -costs->weights[k]);
    }
    if (!lp_end_at_least(lp, costs->constant + fixed))
        return;
    lp->cost_row = 0;
    lp->total = total;
    FOR_EACH_ENTRY (entry, lp, lp->rows.items)
        lp->columns.items[entry->column].cost = entry->column == total ? 0 : -entry->coefficient;
}

static void add_sum(Lp *lp, const Primitive *linear) {
    for (uint32_t i = 0; i < linear->view_count; i++)
        lp_add_view(lp, linear->views[i], 1);
    for (uint32_t i = 0; i < linear->fact_count; i++)
        lp_add_literal(lp, atoms_literal(&lp->learner->propagator.atoms, linear->facts[i]),
                       linear->weights[i]);
}

/* A false guard makes up for the most by which the sum can miss. */
static void add_linear(Lp *lp, const Primitive *linear) {
    const Literal unguarded = negated(atoms_literal(&lp->learner->propagator.atoms, linear->guard));
    const Range range = linear->range;
    if (unguarded == LITERAL_FALSE) {
        add_sum(lp, linear);
        (void)(range.low == -MAX_MAGNITUDE ? lp_end_gated(lp, range.high) : lp_end_row(lp, range));
        return;
    }
    if (range.low > -MAX_MAGNITUDE) {
        add_sum(lp, linear);
        const int64_t shortfall = range.low - lp_row_reach(lp).low;
        lp_add_literal(lp, unguarded, MAX(shortfall, 0));
        (void)lp_end_at_least(lp, range.low);
    }
    if (range.high < MAX_MAGNITUDE) {
        add_sum(lp, linear);
        const int64_t excess = lp_row_reach(lp).high - range.high;
        lp_add_literal(lp, unguarded, -MAX(excess, 0));
        (void)lp_end_at_most(lp, range.high);
    }
}

static void add_maximum(Lp *lp, const Primitive *maximum) {
    for (uint32_t i = 1; i < maximum->view_count; i++) {
        lp_add_view(lp, maximum->views[0], 1);
        lp_add_view(lp, maximum->views[i], -1);
        (void)lp_end_at_least(lp, 0);
    }
}

/* (x - a)(y - b) has a known sign at each corner (a, b) of the ranges (McCormick, 1976). */
static void add_product(Lp *lp, const Primitive *product) {
    const View *const v = product->views;
    const Range x = lp_view_range(lp, v[1]);
    const Range y = lp_view_range(lp, v[2]);
    for (uint32_t corner = 0; corner < 4; corner++) {
        const int64_t a = corner & 1 ? x.high : x.low;
        const int64_t b = corner & 2 ? y.high : y.low;
        const Exact sign = corner == 0 || corner == 3 ? 1 : -1;
        lp_add_view(lp, v[0], sign);
        lp_add_view(lp, v[1], -sign * b);
        lp_add_view(lp, v[2], -sign * a);
        lp_add_view(lp, view_constant(a), sign * b);
        (void)lp_end_at_least(lp, 0);
    }
}

/* The result lies between the ends of the item that is chosen. */
static void add_element(Lp *lp, const Primitive *element) {
    Atoms *const atoms = &lp->learner->propagator.atoms;
    const View index = element->views[1];
    if (view_is_constant(index) || atoms_count(atoms, index.variable) == NONE)
        return;
    for (int64_t sign = -1; sign <= 1; sign += 2) {
        lp_add_view(lp, element->views[0], sign);
        for (uint32_t i = 2; i < element->view_count; i++) {
            const Range range = lp_view_range(lp, element->views[i]);
            lp_add_literal(lp, atoms_literal(atoms, view_equals(index, i - 2)),
                           sign > 0 ? -range.low : range.high);
        }
        (void)lp_end_at_least(lp, 0);
    }
}

/* The program is a relaxation, so a kind may lack either, or have no row here at all. */
static const struct {
    void (*add_rows)(Lp *lp, const Primitive *primitive);
    uint32_t (*add_cuts)(Lp *lp, const Primitive *primitive);
    Pass cuts; /* the family of those */
} relaxations[PRIMITIVE_KIND_COUNT] = {
    [PRIMITIVE_LINEAR] = {.add_rows = add_linear},
    [PRIMITIVE_ALL_DIFFERENT] = {.add_rows = add_distinct_values_once,
                                 .add_cuts = cut_completions,
                                 .cuts = PASS_COMPLETION_CUTS},
    [PRIMITIVE_ELEMENT] = {.add_rows = add_element},
    [PRIMITIVE_MAXIMUM] = {.add_rows = add_maximum,
                           .add_cuts = cut_maximum,
                           .cuts = PASS_MAXIMUM_CUTS},
    [PRIMITIVE_PRODUCT] = {.add_rows = add_product},
    [PRIMITIVE_DISJUNCTIVE] = {.add_cuts = cut_completions, .cuts = PASS_COMPLETION_CUTS},
    [PRIMITIVE_CUMULATIVE] = {.add_cuts = cut_completions, .cuts = PASS_COMPLETION_CUTS},

};

uint32_t cut_primitives(Lp *lp) {
    const Primitives *const primitives = &lp->learner->task->network->primitives;
    uint32_t cuts = 0;
    for (const Primitive *p = primitives->items; p < primitives->items + primitives->count; p++) {
        if (!relaxations[p->kind].add_cuts || !pass_is_on(relaxations[p->kind].cuts))
            continue;
        const uint32_t added = relaxations[p->kind].add_cuts(lp, p);
        pass_count(relaxations[p->kind].cuts, added);
        cuts += added;
    }
    lp->work += 2 * primitives->count;
    return cuts;
}

/* Where tours or energies stand for the resources of a shop, the rows that order two of its times
 * would be many and weak, and so would the clauses on their guards. */
typedef struct Omissions {
    bool *is_time;     /* for each variable */
    bool *is_order;    /* for each atom */
    bool has_machines; /* Their legs have many clauses too, so none may bring in a column. */
} Omissions;

static void mark_times(const Shop *shop, bool *is_time) {
    bool has_rows = false;
    for (uint32_t u = 0; shop->operations > 0 && u < shop->usage_count; u++)
        has_rows |=
            shop->usages[u].choice != NONE ||
            (shop->resources[shop->usages[u].resource].gap && !view_is_constant(shop->finish));
    for (uint32_t e = 0; has_rows && e < shop->event_count; e++)
        if (shop->events[e].variable != NONE)
            is_time[shop->events[e].variable] = true;
}

static bool orders_times(const Omissions *omissions, const Primitive *primitive) {
    uint32_t times = 0;
    for (uint32_t i = 0; !fact_is_true(primitive->guard) && i < primitive->view_count; i++)
        times += !view_is_constant(primitive->views[i]) &&
                 omissions->is_time[primitive->views[i].variable];
    return times > 1;
}

/* The total of a sum has the row of the costs already. */
static void add_primitives(Lp *lp, const Omissions *omissions) {
    const Task *const task = lp->learner->task;
    const Primitives *const primitives = &task->network->primitives;
    for (const Primitive *p = primitives->items; p < primitives->items + primitives->count; p++)
        if (orders_times(omissions, p))
            omissions->is_order[atom_of(atoms_literal(&lp->learner->propagator.atoms, p->guard))] =
                true;
        else if (relaxations[p->kind].add_rows &&
                 !(p->kind == PRIMITIVE_LINEAR && defines_total(task->network, p)))
            relaxations[p->kind].add_rows(lp, p);
}

static bool is_omitted(const Lp *lp, const Omissions *omissions, const Clause *clause) {
    for (uint32_t i = 0; i < clause->size; i++)
        if ((omissions->has_machines || omissions->is_order[atom_of(clause->literal[i])]) &&
            lp->column_of_atom[atom_of(clause->literal[i])] == NONE)
            return true;
    return false;
}

static void add_clauses(Lp *lp, const Omissions *omissions) {
    const Clauses *const clauses = &lp->learner->propagator.clauses;
    FOR_EACH_CLAUSE (reason, clauses) {
        const Clause *const clause = clause_at(clauses, reason);
        if (clause->glue > 0 || lp->entries.count > MOST_ENTRIES / 2 ||
            lp_links_imply(lp, clause->literal, clause->size) || is_omitted(lp, omissions, clause))
            continue;
        for (uint32_t i = 0; i < clause->size; i++)
            lp_add_literal(lp, clause->literal[i], 1);
        (void)lp_end_at_least(lp, 1);
    }
}

static void add_constraints(Lp *lp, const Tours *tours) {
    const Shop *const shop = tours->recovered ? &tours->recovered->shop : &(Shop){0};

    const Omissions omissions = {calloc(lp->learner->task->network->variables, sizeof(bool)),
                                 calloc(lp->atoms, sizeof(bool)),
                                 tours->list.count > 0 && VEC_LAST(tours->list).machine};
    lp->failed |= !omissions.is_time || !omissions.is_order;
    if (!lp->failed) {
        mark_times(shop, omissions.is_time);
        add_primitives(lp, &omissions);
        add_clauses(lp, &omissions);
        (void)cut_energies(lp, shop);
    }
    if (pass_is_on(PASS_EXCLUSIONS) && !omissions.has_machines)
        add_exclusions(lp);
    free(omissions.is_time);
    free(omissions.is_order);
}

static bool is_on_columns(const Lp *lp, const Primitive *row) {
    for (uint32_t i = 0; i < row->fact_count; i++)
        if (lp->column_of_atom[atom_of(
                atoms_literal(&lp->learner->propagator.atoms, row->facts[i]))] == NONE)
            return false;
    return row->view_count == 0 && fact_is_true(row->guard);
}

/* Beside routes that have all the costs, only the sums over their own legs and loops pay. */
static void add_sums_on_routes(Lp *lp) {
    const Primitives *const primitives = &lp->learner->task->network->primitives;
    for (const Primitive *p = primitives->items; p < primitives->items + primitives->count; p++)
        if (p->kind == PRIMITIVE_LINEAR && is_on_columns(lp, p))
            add_linear(lp, p);
}

/* The literals x <= v that have columns, by rising v. */
static void list_bounds(Lp *lp, uint32_t x, BoundLiterals *bounds) {
    const Atoms *const atoms = &lp->learner->propagator.atoms;
    const size_t count = atoms->ladder[x] != 0 ? atoms_count(atoms, x) - 1 : atoms->bounds[x].count;
    bounds->count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const Literal literal =
            atoms->ladder[x] != 0 ? atoms->ladder[x] + 2 * i : atoms->bounds[x].items[i].literal;
        if (lp->column_of_atom[atom_of(literal)] != NONE)
            lp->failed |=
                !VEC_PUSH(*bounds, (BoundLiteral){atoms_fact(atoms, literal).value, literal});
    }
}

/* Each bound is the one before it plus the values between, and the last is true. */
static void link_values(Lp *lp, uint32_t x, const BoundLiterals *bounds) {
    const Atoms *const atoms = &lp->learner->propagator.atoms;
    const Network *const network = atoms->network;
    uint32_t a = bits_next(network_live(network, x), network_words(network, x), 0);
    for (size_t i = 0; i <= bounds->count; i++) {
        const BoundLiteral bound =
            i < bounds->count ? bounds->items[i] : (BoundLiteral){INT64_MAX, LITERAL_TRUE};
        for (; a != NONE && domain_value(network->domain[x], a) <= bound.value;
             a = bits_next(network_live(network, x), network_words(network, x), a + 1))
            lp_add_literal(lp, atoms_equal(atoms, x, a), 1);
        lp_add_literal(lp, i > 0 ? bounds->items[i - 1].literal : LITERAL_FALSE, 1);
        lp_add_literal(lp, bound.literal, -1);
        (void)lp_end_row(lp, (Range){0, 0});
    }
    if (lp->column_of_variable[x] == NONE)
        return;
    lp_add_by_values(lp, view_of(x), 1);
    lp_add_view(lp, view_of(x), -1);
    (void)lp_end_row(lp, (Range){0, 0});
}

static void link_bound(Lp *lp, uint32_t x, BoundLiteral bound) {
    const Range range = lp_view_range(lp, view_of(x));
    lp_add_view(lp, view_of(x), 1);
    lp_add_literal(lp, bound.literal, MAX(bound.value + 1 - range.low, 0));
    (void)lp_end_at_least(lp, bound.value + 1);
    lp_add_view(lp, view_of(x), 1);
    lp_add_literal(lp, negated(bound.literal), -MAX(range.high - bound.value, 0));
    (void)lp_end_at_most(lp, bound.value);
}

/* A variable has one value, with which its column and its bounds agree. */
static void add_links(Lp *lp, uint32_t x, BoundLiterals *bounds) {
    const Atoms *const atoms = &lp->learner->propagator.atoms;
    if (atoms_count(atoms, x) <= 2)
        return;
    list_bounds(lp, x, bounds);
    const bool needs_values = bounds->count > 0 && !lp_is_plain(lp, view_of(x));
    if (needs_values || (lp->function[x] == NONE && lp_has_values(lp, x))) {
        link_values(lp, x, bounds);
        return;
    }
    for (size_t i = 0; i < bounds->count; i++)
        link_bound(lp, x, bounds->items[i]);
}

/* The degrees of the routes say all that the links of their successors would. */
static void add_all_links(Lp *lp, const Routing *routing) {
    const uint32_t variables = lp->learner->task->network->variables;
    bool *const is_successor = calloc(variables, sizeof *is_successor);
    BoundLiterals bounds = {0};
    lp->failed |= !is_successor;
    for (uint32_t node = 0; is_successor && routing && routing->views && node < routing->nodes;
         node++)
        if (!view_is_constant(routing->views[node]))
            is_successor[routing->views[node].variable] =
                is_successor[lp_operand(lp, routing->views[node].variable)] = true;
    /* The links of the functions come first, since they give columns to their operands. */
    for (uint32_t k = 0; is_successor && k < 2 * variables; k++) {
        const uint32_t x = k % variables;
        if ((lp->function[x] != NONE) == (k < variables) && !is_successor[lp_operand(lp, x)])
            add_links(lp, x, &bounds);
    }
    VEC_FREE(bounds);
    free(is_successor);
}

static void add_tours(Lp *lp, const Tours *tours) {
    for (const Tour *tour = tours->list.items; tour < tours->list.items + tours->list.count;
         tour++) {
        add_degree_rows(lp, tour);
        if (tour->routing)
            add_route_rows(lp, tour);
        if (tour->machine)
            add_machine_row(lp, tour, &tours->recovered->shop);
    }
}

void linearise(Lp *lp, const Tours *tours) {
    add_costs(lp, tours);
    add_tours(lp, tours);
    if (tours->are_all_costs)
        add_sums_on_routes(lp);
    else
        add_constraints(lp, tours);
    add_all_links(lp, tours->are_all_costs ? tours->list.items[0].routing : NULL);
    lp->given_rows = (uint32_t)lp->rows.count;
}
