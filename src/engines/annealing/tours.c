#include "engines/annealing/tours.h"

#include "tuning/passes.h"

bool tours_init(Landscape *landscape) {
    const Network *const network = landscape->network;
    Tours *const tours = &landscape->tours;
    uint32_t most = 0;
    if (!POOL_ARRAY(&landscape->pool, tours->of, network->variables))
        return false;
    for (size_t p = 0; p < network->primitives.count; p++) {
        const Primitive *const circuit = &network->primitives.items[p];
        if (circuit->kind != PRIMITIVE_CIRCUIT)
            continue;
        most = MAX(most, circuit->view_count);
        if (!pass_is_on(PASS_TOUR_MOVES))
            continue;
        pass_count(PASS_TOUR_MOVES, 1);
        for (uint32_t node = 0; node < circuit->view_count; node++)
            if (!view_is_constant(circuit->views[node]))
                tours->of[circuit->views[node].variable] = (Successor){circuit, node};
    }
    return POOL_ARRAY(&landscape->pool, tours->next, most) &&
           POOL_ARRAY(&landscape->pool, tours->previous, most);
}

static uint32_t *read_successors(Landscape *landscape, const Primitive *circuit) {
    uint32_t *const next = landscape->tours.next;
    for (uint32_t node = 0; node < circuit->view_count; node++)
        next[node] = (uint32_t)view_value(circuit->views[node], landscape->value);
    landscape->work += 4 * (uint64_t)circuit->view_count;
    return next;
}

/* A node that is passed loses its successor. */
int64_t tour_violation(Landscape *landscape, const Primitive *circuit) {
    uint32_t *const next = read_successors(landscape, circuit);
    int64_t cycles = 0;
    int64_t paths = 0;
    for (uint32_t start = 0; start < circuit->view_count; start++) {
        if (next[start] == NONE || next[start] == start)
            continue;
        uint32_t node = start;
        while (next[node] != NONE && next[node] != node) {
            const uint32_t passed = node;
            node = next[passed];
            next[passed] = NONE;
        }
        cycles += node == start;
        paths += node != start;
    }
    return MAX(cycles - 1, 0) + paths;
}

/* False unless each node has one predecessor. */
static bool read_permutation(Landscape *landscape, const Primitive *circuit) {
    const uint32_t *const next = read_successors(landscape, circuit);
    uint32_t *const previous = landscape->tours.previous;
    fill_none(previous, circuit->view_count);
    for (uint32_t node = 0; node < circuit->view_count; node++) {
        if (previous[next[node]] != NONE)
            return false;
        previous[next[node]] = node;
    }
    return true;
}

static uint32_t node_named(Successor successor, int64_t value) {
    return (uint32_t)view_at(successor.circuit->views[successor.node], value);
}

/* Takes the path from `first` to `last` out of its cycle, and puts it behind a node. */
static void move_path(Tours *tours, uint32_t first, uint32_t last, uint32_t behind) {
    const uint32_t after = tours->next[behind];
    tours->next[tours->previous[first]] = tours->next[last];
    tours->next[behind] = first;
    tours->next[last] = after;
}

bool tour_relocate(Landscape *landscape, uint32_t x, int64_t value, uint32_t length) {
    Tours *const tours = &landscape->tours;
    uint32_t *const next = tours->next;
    const uint32_t from = tours->of[x].node;
    const uint32_t to = node_named(tours->of[x], value);
    if (!read_permutation(landscape, tours->of[x].circuit) || next[from] == to)
        return false;
    if (from == to) {
        next[tours->previous[from]] = next[from];
        next[from] = from;
    } else if (next[from] == from) {
        move_path(tours, from, from, tours->previous[to]);
    } else {
        uint32_t last = to;
        while (--length > 0 && next[last] != from && next[last] != to)
            last = next[last];
        move_path(tours, to, last, from);
    }
    return true;
}

bool tour_exchange(Landscape *landscape, uint32_t x, int64_t value) {
    const Tours *const tours = &landscape->tours;
    uint32_t *const next = tours->next;
    if (!read_permutation(landscape, tours->of[x].circuit))
        return false;
    const uint32_t one = next[tours->of[x].node];
    const uint32_t other = node_named(tours->of[x], value);
    next[tours->previous[one]] = other;
    next[tours->previous[other]] = one;
    const uint32_t after_one = next[one];
    next[one] = next[other];
    next[other] = after_one;
    return true;
}

bool tour_reverse(Landscape *landscape, uint32_t x, int64_t value) {
    const Tours *const tours = &landscape->tours;
    uint32_t *const next = tours->next;
    const uint32_t from = tours->of[x].node;
    const uint32_t to = node_named(tours->of[x], value);
    if (!read_permutation(landscape, tours->of[x].circuit) || from == to)
        return false;
    uint32_t behind = next[to];
    for (uint32_t node = next[from]; node != from;) {
        const uint32_t ahead = next[node];
        next[node] = behind;
        if (node == to) {
            next[from] = to;
            return true;
        }
        behind = node;
        node = ahead;
    }
    return false;
}
