#include "engines/sequencing/fleet.h"

static const Passage *passage_of(const Fleet *fleet, uint32_t q, uint32_t tail, uint32_t head) {
    return &fleet->passages[q][(size_t)tail * fleet->nodes + head];
}

static int64_t *summary(const Fleet *fleet, int64_t *all, uint32_t node) {
    return all + (size_t)node * fleet->quantities;
}

/* Counts an arc in, or with -1 out. The loop of a stop that must be served is left to the search.
 */
static void count_arc(Fleet *fleet, uint32_t tail, int32_t sign) {
    const int64_t cost = fleet_cost(fleet, tail, fleet->next[tail]);
    if (cost != NO_ARC)
        fleet->distance += sign * cost;
    else if (fleet_has(fleet, tail))
        fleet->faults += (uint32_t)sign;
}

static void touch_route(Fleet *fleet, uint32_t route) {
    if (route != NONE && !fleet->route[route].is_touched) {
        fleet->route[route].is_touched = true;
        fleet->touched[fleet->touched_count++] = route;
    }
}

static void set_link(Fleet *fleet, Relink link) {
    count_arc(fleet, link.node, -1);
    fleet->next[link.node] = link.next;
    fleet->previous[link.next] = link.node;
    fleet->route_of[link.node] = link.route;
    count_arc(fleet, link.node, 1);
}

static void relink(Fleet *fleet, uint32_t node, uint32_t next, uint32_t route) {
    if (!fleet->is_noted[node])
        fleet->journal[fleet->journal_count++] =
            (Relink){node, fleet->next[node], fleet->route_of[node]};
    fleet->is_noted[node] = true;
    touch_route(fleet, route);
    set_link(fleet, (Relink){node, next, route});
    fleet->work += 12;
}

void fleet_remove(Fleet *fleet, uint32_t stop) {
    relink(fleet, fleet->previous[stop], fleet->next[stop], fleet->route_of[stop]);
    relink(fleet, stop, stop, NONE);
}

void fleet_insert(Fleet *fleet, uint32_t stop, uint32_t after) {
    relink(fleet, stop, fleet->next[after], fleet->route_of[after]);
    relink(fleet, after, stop, fleet->route_of[after]);
}

/* Puts the stops from `first` to the end of their route behind a node, at the end of its route. */
static void graft(Fleet *fleet, uint32_t behind, uint32_t route, uint32_t first) {
    for (uint32_t stop = first; !fleet->routing->is_anchor[stop];
         behind = stop, stop = fleet->next[stop])
        relink(fleet, behind, stop, route);
    relink(fleet, behind, fleet->route[route].end, route);
}

void fleet_reconnect(Fleet *fleet, uint32_t tail, uint32_t head) {
    const uint32_t route = fleet->route_of[tail];
    const uint32_t old = fleet->next[tail];
    if (fleet->route_of[head] != route) {
        const uint32_t other_tail = fleet->previous[head];
        const uint32_t other_route = fleet->route_of[head];
        graft(fleet, tail, route, head);
        graft(fleet, other_tail, other_route, old);
        return;
    }
    uint32_t behind = fleet->next[head];
    for (uint32_t stop = old; behind != head;) {
        const uint32_t ahead = fleet->next[stop];
        relink(fleet, stop, behind, route);
        behind = stop;
        stop = ahead;
    }
    relink(fleet, tail, head, route);
}

/* Returns the faults. An anchor starts each quantity afresh, so its own summaries never change. */
static uint32_t sum_up(Fleet *fleet, uint32_t route, uint32_t q) {
    const uint32_t end = fleet->route[route].end;
    uint32_t faults = 0;
    uint32_t node = route;
    for (int64_t earliest = -MAX_MAGNITUDE;;) {
        const uint32_t next = fleet->next[node];
        const Passage *const passage = passage_of(fleet, q, node, next);
        faults += earliest > passage->tail.high;
        if (next == end)
            break;
        summary(fleet, fleet->earliest, next)[q] = earliest =
            MAX(earliest + passage->lag, passage->least);
        node = next;
        fleet->work += 9;
    }
    for (int64_t latest = MAX_MAGNITUDE; node != route; node = fleet->previous[node]) {
        const Passage *const passage = passage_of(fleet, q, node, fleet->next[node]);
        summary(fleet, fleet->latest, node)[q] = latest =
            passage->least > latest ? -MAX_MAGNITUDE
                                    : MIN(passage->tail.high, latest - passage->lag);
    }
    return faults;
}

/* For a stop at a place of a route. A partner that is left out is content with anything. */
static bool suits_partners(const Fleet *fleet, uint32_t stop, uint32_t route, uint32_t place) {
    const Routing *const routing = fleet->routing;
    for (uint32_t i = 0; i < bucket_size(&routing->partners_of, stop); i++) {
        const Partner partner = routing->partners[bucket_items(&routing->partners_of, stop)[i]];
        if (!fleet_has(fleet, partner.other))
            continue;
        const bool is_together = fleet->route_of[partner.other] == route;
        const bool is_before = place <= fleet->place[partner.other];
        const bool holds[] = {[TIE_TOGETHER] = is_together,
                              [TIE_APART] = !is_together,
                              [TIE_BEFORE] = !is_together || is_before,
                              [TIE_AFTER] = !is_together || !is_before};
        if (!holds[partner.tie])
            return false;
    }
    return true;
}

static bool suits_label(const Fleet *fleet, uint32_t stop, const Route *route) {
    const Routing *const routing = fleet->routing;
    return route->label == NO_LABEL || view_is_constant(routing->label[stop]) ||
           network_allows(routing->network, routing->label[stop].variable, route->label);
}

static uint32_t count_misfits(Fleet *fleet, uint32_t number) {
    const Route *const route = &fleet->route[number];
    uint32_t faults = 0;
    uint32_t place = 0;
    for (uint32_t i = 0; i < route->bin_count; i++)
        fleet->load[route->bins[i]] = 0;
    for (uint32_t stop = fleet->next[number]; stop != route->end; stop = fleet->next[stop]) {
        fleet->place[stop] = ++place;
        for (uint32_t i = 0; i < route->bin_count; i++)
            fleet->load[route->bins[i]] += fleet->routing->bins[route->bins[i]].weight[stop];
    }
    for (uint32_t stop = fleet->next[number]; stop != route->end; stop = fleet->next[stop])
        faults += !suits_label(fleet, stop, route) ||
                  !suits_partners(fleet, stop, number, fleet->place[stop]);
    for (uint32_t i = 0; i < route->bin_count; i++)
        faults += fleet->load[route->bins[i]] > fleet->routing->bins[route->bins[i]].capacity;
    fleet->work += (uint64_t)place * (8 + route->bin_count);
    return faults;
}

void fleet_refresh(Fleet *fleet, uint32_t route) {
    uint32_t faults = fleet->has_ties ? count_misfits(fleet, route) : 0;
    for (uint32_t q = 0; q < fleet->quantities; q++)
        faults += sum_up(fleet, route, q);
    fleet->faults += faults - fleet->route[route].faults;
    fleet->route[route].faults = faults;
}

void fleet_refresh_touched(Fleet *fleet) {
    for (uint32_t i = 0; i < fleet->touched_count; i++)
        fleet_refresh(fleet, fleet->touched[i]);
}

bool fleet_admits(const Fleet *fleet, uint32_t stop, uint32_t after) {
    const uint32_t before = fleet->next[after];
    for (uint32_t q = 0; q < fleet->quantities; q++) {
        const Passage *const in = passage_of(fleet, q, after, stop);
        const Passage *const out = passage_of(fleet, q, stop, before);
        const int64_t start = summary(fleet, fleet->earliest, after)[q];
        const int64_t arrival = MAX(start + in->lag, in->least);
        if (start > in->tail.high || arrival > out->tail.high ||
            MAX(arrival + out->lag, out->least) > summary(fleet, fleet->latest, before)[q])
            return false;
    }
    if (!fleet->has_ties)
        return true;
    const Route *const route = &fleet->route[fleet->route_of[after]];
    for (uint32_t i = 0; i < route->bin_count; i++) {
        const RouteBin *const bin = &fleet->routing->bins[route->bins[i]];
        if (fleet->load[route->bins[i]] + bin->weight[stop] > bin->capacity)
            return false;
    }
    return suits_label(fleet, stop, route) &&
           suits_partners(fleet, stop, fleet->route_of[after], fleet->place[after] + 1);
}

void fleet_keep(Fleet *fleet) {
    while (fleet->journal_count > 0)
        fleet->is_noted[fleet->journal[--fleet->journal_count].node] = false;
    while (fleet->touched_count > 0)
        fleet->route[fleet->touched[--fleet->touched_count]].is_touched = false;
}

void fleet_undo(Fleet *fleet) {
    for (uint32_t i = 0; i < fleet->journal_count; i++)
        set_link(fleet, fleet->journal[i]);
    fleet->work += 6 * (uint64_t)fleet->journal_count;
    fleet_refresh_touched(fleet);
    fleet_keep(fleet);
}

static void label_route(Fleet *fleet, uint32_t anchor, uint32_t *bins) {
    const Routing *const routing = fleet->routing;
    Route *const route = &fleet->route[anchor];
    route->label = NO_LABEL;
    if (routing->label)
        route->label = routing->label_after[anchor] != NO_LABEL ? routing->label_after[anchor]
                                                                : routing->label_before[route->end];
    route->bins = bins;
    route->bin_count = 0;
    for (uint32_t b = 0; b < routing->bin_count; b++)
        if (routing->bins[b].label == route->label && fleet->owner[b] == NONE) {
            fleet->owner[b] = anchor;
            bins[route->bin_count++] = b;
        }
}

void fleet_load(Fleet *fleet) {
    uint32_t *bins = fleet->bins;
    fill_none(fleet->route_of, fleet->nodes);
    fill_none(fleet->owner, fleet->routing->bin_count);
    fleet->distance = fleet->faults = 0;
    for (uint32_t i = 0; i < fleet->anchor_count; i++) {
        const uint32_t anchor = fleet->anchors[i];
        uint32_t node = anchor;
        do {
            fleet->route_of[node] = anchor;
            node = fleet->next[node];
        } while (!fleet->routing->is_anchor[node]);
        fleet->route[anchor] = (Route){.end = node};
        label_route(fleet, anchor, bins);
        bins += fleet->route[anchor].bin_count;
    }
    for (uint32_t node = 0; node < fleet->nodes; node++) {
        fleet->previous[fleet->next[node]] = node;
        count_arc(fleet, node, 1);
    }
    for (uint32_t i = 0; i < fleet->anchor_count; i++)
        fleet_refresh(fleet, fleet->anchors[i]);
    fleet->work += 10 * (uint64_t)fleet->nodes;
}

/* How ill an anchor suits as the next after another: a route has one label, and its arc should
 * exist. */
static uint32_t mismatch(const Fleet *fleet, uint32_t one, uint32_t other) {
    const Routing *const routing = fleet->routing;
    const int64_t after = routing->label ? routing->label_after[one] : NO_LABEL;
    const int64_t before = routing->label ? routing->label_before[other] : NO_LABEL;
    return 2U * (after != NO_LABEL && before != NO_LABEL && after != before) +
           (fleet_cost(fleet, one, other) == NO_ARC);
}

static void ring_anchors(Fleet *fleet) {
    uint32_t *const anchors = fleet->anchors;
    for (uint32_t i = 0; i + 1 < fleet->anchor_count; i++) {
        uint32_t best = i + 1;
        for (uint32_t j = best + 1; j < fleet->anchor_count; j++)
            best =
                mismatch(fleet, anchors[i], anchors[j]) < mismatch(fleet, anchors[i], anchors[best])
                    ? j
                    : best;
        fleet->next[anchors[i]] = anchors[best];
        memmove(anchors + i + 2, anchors + i + 1, (best - i - 1) * sizeof *anchors);
        anchors[i + 1] = fleet->next[anchors[i]];
    }
    fleet->next[anchors[fleet->anchor_count - 1]] = anchors[0];
}

bool fleet_init(Fleet *fleet, Pool *pool, const Routing *routing, const int64_t *cost) {
    const uint32_t nodes = routing->nodes;
    const size_t summaries = (size_t)nodes * routing->quantity_count;
    *fleet = (Fleet){.routing = routing,
                     .nodes = nodes,
                     .cost = cost,
                     .has_ties = routing->label || routing->partners_of.first[nodes] > 0};
    if (!POOL_ARRAY(pool, fleet->next, nodes) || !POOL_ARRAY(pool, fleet->previous, nodes) ||
        !POOL_ARRAY(pool, fleet->route_of, nodes) || !POOL_ARRAY(pool, fleet->route, nodes) ||
        !POOL_ARRAY(pool, fleet->anchors, nodes) ||
        !POOL_ARRAY(pool, fleet->passages, routing->quantity_count) ||
        !POOL_ARRAY(pool, fleet->earliest, summaries) ||
        !POOL_ARRAY(pool, fleet->latest, summaries) ||
        !POOL_ARRAY(pool, fleet->load, routing->bin_count) ||
        !POOL_ARRAY(pool, fleet->bins, routing->bin_count) ||
        !POOL_ARRAY(pool, fleet->owner, routing->bin_count) ||
        !POOL_ARRAY(pool, fleet->place, nodes) || !POOL_ARRAY(pool, fleet->journal, nodes) ||
        !POOL_ARRAY(pool, fleet->is_noted, nodes) || !POOL_ARRAY(pool, fleet->touched, nodes))
        return false;
    for (uint32_t q = 0; q < routing->quantity_count; q++)
        if (!routing->quantities[q].is_label)
            fleet->passages[fleet->quantities++] = routing->quantities[q].passage;
    for (size_t i = 0; i < summaries; i++) {
        fleet->earliest[i] = -MAX_MAGNITUDE;
        fleet->latest[i] = MAX_MAGNITUDE;
    }
    for (uint32_t node = 0; node < nodes; node++) {
        fleet->next[node] = node;
        if (routing->is_anchor[node])
            fleet->anchors[fleet->anchor_count++] = node;
    }
    ring_anchors(fleet);
    return true;
}
