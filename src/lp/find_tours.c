#include "lp/find_tours.h"

#include "lp/machine_legs.h"
#include "lp/route_legs.h"
#include "tuning/passes.h"

/* The depot of a circuit that was not recovered is any node, at best one that is no loop. */
static void add_circuit(Tours *tours, Atoms *atoms, const Primitive *circuit) {
    const uint32_t nodes = circuit->view_count;
    uint32_t depot = 0;
    for (uint32_t node = 0; node < nodes; node++)
        if (atoms_literal(atoms, view_equals(circuit->views[node], node)) == LITERAL_FALSE)
            depot = node;
    Tour *const tour = tour_new(tours, nodes - 1);
    for (uint32_t tail = 0; tour && tail < nodes; tail++) {
        const View successor = circuit->views[(depot + 1 + tail) % nodes];
        for (uint32_t head = 0; head < nodes; head++) {
            const Literal taken =
                atoms_literal(atoms, view_equals(successor, (depot + 1 + head) % nodes));
            if (head == tail)
                tour->skipped[tail] = taken;
            else
                tour_add_leg(tours, tour, (Leg){.tail = tail, .head = head, .literal = taken});
        }
    }
}

bool tours_encode(void *context, Atoms *atoms, Linears *linears) {
    Tours *const tours = context;
    const Network *const network = atoms->network;
    if (may_have_structure(network) && !(tours->recovered = task_recovered(tours->task)))
        return false;
    if (tours->recovered && tours->recovered->shop.has_idle_events)
        tours->recovered = NULL;
    if (tours->recovered && tours->recovered->routing.is_proved && pass_is_on(PASS_ROUTE_LEGS))
        add_routes(tours, atoms);
    const View *const taken =
        tours->recovered && tours->list.count > 0 ? tours->recovered->routing.views : NULL;
    for (size_t p = 0; p < network->primitives.count; p++) {
        const Primitive *const circuit = &network->primitives.items[p];
        if (circuit->kind == PRIMITIVE_CIRCUIT && circuit->views != taken &&
            circuit->view_count > 2)
            add_circuit(tours, atoms, circuit);
    }
    if (tours->recovered && pass_is_on(PASS_SETUP_ROUTES))
        add_machines(tours, atoms, linears);
    for (size_t t = 0; t < tours->list.count; t++)
        tour_index_legs(&tours->list.items[t]);
    return !tours->pool.failed;
}
