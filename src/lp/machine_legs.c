#include "lp/machine_legs.h"

#include "tuning/parameters.h"
#include "tuning/passes.h"

typedef struct Sequence {
    Tours *tours;
    Atoms *atoms;
    Linears *linears;
    const Shop *shop;
    Tour *tour;
} Sequence;

static const Usage *usage_at(const Shop *shop, const Tour *tour, uint32_t stop) {
    return &shop->usages[tour->machine->first + stop];
}

/* The start of a stop in the witness, or ANY_VALUE if it is not on the machine there. */
static int64_t witnessed_start(const Sequence *sequence, uint32_t stop) {
    const Network *const network = sequence->atoms->network;
    const Usage *const usage = usage_at(sequence->shop, sequence->tour, stop);
    const Fact presence = usage_presence(sequence->shop, usage);
    return fact_allows(presence, witnessed_value(network, presence.variable))
               ? witnessed_value(network, sequence->shop->events[usage->event].variable) +
                     usage->lead
               : ANY_VALUE;
}

/* What follows a vertex in the witness; NONE if it is skipped. */
static uint32_t witnessed_successor(const Sequence *sequence, uint32_t tail) {
    const uint32_t depot = sequence->tour->stops;
    const int64_t start = tail == depot ? ANY_VALUE : witnessed_start(sequence, tail);
    uint32_t next = depot;
    for (uint32_t stop = 0; stop < depot; stop++)
        if (witnessed_start(sequence, stop) > start &&
            (next == depot || witnessed_start(sequence, stop) < witnessed_start(sequence, next)))
            next = stop;
    return (tail == depot ? next == depot : start == ANY_VALUE) ? NONE : next;
}

static void add_leg(const Sequence *sequence, uint32_t tail, uint32_t head, bool is_witnessed) {
    Atoms *const atoms = sequence->atoms;
    const Shop *const shop = sequence->shop;
    Tour *const tour = sequence->tour;
    Leg leg = {.tail = tail, .head = head};
    if (tail < tour->stops && head < tour->stops) {
        const View from = usage_start(shop, usage_at(shop, tour, tail));
        const View to = usage_start(shop, usage_at(shop, tour, head));
        leg.cost = usage_gap(shop, tour->machine->first + tail, tour->machine->first + head);
        if (network_view_range(atoms->network, from).low + leg.cost >
            network_view_range(atoms->network, to).high)
            return;
        leg.literal = atoms_new_witnessed(atoms, is_witnessed);
        sequence->tours->pool.failed |=
            !linears_add_lag(sequence->linears, atoms, leg.literal, from, to, leg.cost);
    } else {
        leg.literal = atoms_new_witnessed(atoms, is_witnessed);
    }
    ADD_CLAUSE(atoms, negated(leg.literal), negated(tour->skipped[tail]));
    ADD_CLAUSE(atoms, negated(leg.literal), negated(tour->skipped[head]));
    tour_add_leg(sequence->tours, tour, leg);
}

static bool is_worth_a_tour(const Shop *shop, const Atoms *atoms, const Resource *machine) {
    bool is_worth_it =
        machine->is_unary && machine->gap && machine->count <= parameters.setup_route_stops &&
        (atoms->network->objective.kind == OBJECTIVE_NONE || !view_is_constant(shop->finish));
    for (uint32_t u = machine->first; is_worth_it && u < machine->first + machine->count; u++)
        is_worth_it = has_literal(atoms, usage_presence(shop, &shop->usages[u]));
    return is_worth_it;
}

static void add_machine(Sequence *sequence, const Resource *machine) {
    Atoms *const atoms = sequence->atoms;
    Tour *const tour = sequence->tour = tour_new(sequence->tours, machine->count);
    Literal *const present =
        pool_alloc(&sequence->tours->pool, (size_t)machine->count + 1, sizeof *present);
    if (!tour || !present)
        return;
    tour->machine = machine;

    for (uint32_t stop = 0; stop < tour->stops; stop++) {
        present[stop] = atoms_literal(
            atoms, usage_presence(sequence->shop, usage_at(sequence->shop, tour, stop)));
        tour->skipped[stop] = negated(present[stop]);
    }
    tour->skipped[tour->stops] = negated(atoms_any_of(atoms, present, tour->stops));
    for (uint32_t tail = 0; tail <= tour->stops; tail++) {
        const uint32_t next = atoms->network->witness ? witnessed_successor(sequence, tail) : NONE;
        for (uint32_t head = 0; head <= tour->stops; head++)
            if (head != tail)
                add_leg(sequence, tail, head, head == next);
    }
    pass_count(PASS_SETUP_ROUTES, 1);
}

void add_machines(Tours *tours, Atoms *atoms, Linears *linears) {
    const Shop *const shop = &tours->recovered->shop;
    Sequence sequence = {.tours = tours, .atoms = atoms, .linears = linears, .shop = shop};
    for (uint32_t r = 0; shop->operations > 0 && r < shop->resource_count; r++)
        if (is_worth_a_tour(shop, atoms, &shop->resources[r]))
            add_machine(&sequence, &shop->resources[r]);
}

static bool have_tails(const Shop *shop, const Tour *tour) {
    for (uint32_t stop = 0; stop < tour->stops; stop++)
        if (usage_at(shop, tour, stop)->tail == NO_LAG)
            return false;
    return true;
}

/* With no finish to bound, the last start is still within its range. */
void add_machine_row(Lp *lp, const Tour *tour, const Shop *shop) {
    const bool has_finish = have_tails(shop, tour);
    for (const Leg *leg = tour->legs.items; leg < tour->legs.items + tour->legs.count; leg++) {
        const Usage *const usage = usage_at(shop, tour, MIN(leg->tail, leg->head));
        const Range start =
            store_view_range(&lp->learner->propagator.store, usage_start(shop, usage));
        int64_t time = leg->cost;
        if (leg->tail == tour->stops)
            time = start.low;
        else if (leg->head == tour->stops)
            time = has_finish ? usage->tail : -start.high;
        lp_add_literal(lp, leg->literal, time);
    }
    if (has_finish) {
        lp_add_literal(lp, tour->skipped[tour->stops],
                       store_view_range(&lp->learner->propagator.store, shop->finish).low);
        lp_add_view(lp, shop->finish, -1);
    }
    (void)lp_end_at_most(lp, 0);
}
