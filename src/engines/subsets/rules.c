#include "engines/subsets/rules.h"

#include "graph/assignment.h"

/* It outweighs all real arcs together. */
#define NO_ARC_COST (LARGEST_LAG << 12)

static bool find_excesses(PathRules *rules, Pool *pool) {
    const Routing *const routing = rules->routing;
    const size_t arcs = (size_t)routing->nodes * routing->nodes;
    Assigner assigner;
    if (!POOL_ARRAY(pool, rules->excess, arcs) || !assigner_init(&assigner, pool, routing->nodes))
        return false;
    for (size_t arc = 0; arc < arcs; arc++)
        rules->excess[arc] = MIN(routing->cost[arc], NO_ARC_COST);
    rules->floor = routing->fixed_cost + assigner_reduce(&assigner, rules->excess, routing->nodes);
    rules->work += assigner.work;
    return true;
}

/* The one anchor that can lead to a stop; NONE if there are several. */
static uint32_t only_opener(const Routing *routing) {
    uint32_t opener = NONE;
    for (uint32_t tail = 0; tail < routing->nodes; tail++)
        for (uint32_t head = 0; routing->is_anchor[tail] && opener != tail && head < routing->nodes;
             head++) {
            if (routing->is_anchor[head] || !routing_has_arc(routing, tail, head))
                continue;
            if (opener != NONE)
                return NONE;
            opener = tail;
        }
    return opener;
}

static int compare_limits(const void *one, const void *other) {
    const Deadline *const a = one;
    const Deadline *const b = other;
    return a->limit != b->limit ? COMPARE(a->limit, b->limit) : COMPARE(a->node, b->node);
}

/* On a single route, a quantity that never falls is at a stop at least one rise above what it is
 * at any earlier one. */
static void find_deadlines(const Routing *routing, PathQuantity *quantity) {
    for (uint32_t stop = 0; stop < routing->nodes; stop++) {
        int64_t latest = -MAX_MAGNITUDE;
        int64_t rise = LARGEST_LAG;
        for (uint32_t other = 0; !routing->is_anchor[stop] && other < routing->nodes; other++) {
            if (routing_has_arc(routing, stop, other))
                latest =
                    MAX(latest, quantity->passage[arc_between(routing, stop, other)].tail.high);
            if (!routing->is_anchor[other] && routing_has_arc(routing, other, stop))
                rise = MIN(rise, least_rise(&quantity->passage[arc_between(routing, other, stop)]));
        }
        if (rise < 0) {
            quantity->deadline_count = 0;
            return;
        }
        if (!routing->is_anchor[stop] && must_visit(routing, stop))
            quantity->deadlines[quantity->deadline_count++] = (Deadline){latest - rise, stop};
    }
    sort_items(quantity->deadlines, quantity->deadline_count, sizeof(Deadline), compare_limits);
}

bool path_rules_init(PathRules *rules, Pool *pool, const Routing *routing) {
    const uint32_t nodes = routing->nodes;
    const bool is_one_route = only_opener(routing) != NONE;
    *rules = (PathRules){
        .routing = routing, .words = words_for(nodes), .work = 30 * (uint64_t)nodes * nodes};
    if (!POOL_ARRAY(pool, rules->mandatory, rules->words) ||
        !POOL_ARRAY(pool, rules->before, (size_t)nodes * rules->words) ||
        !POOL_ARRAY(pool, rules->quantities, routing->quantity_count))
        return false;
    for (uint32_t node = 0; node < nodes; node++)
        if (must_visit(routing, node)) {
            bit_set(rules->mandatory, node);
            rules->home = routing->is_anchor[node] ? node : rules->home;
        }
    for (uint32_t i = 0; is_one_route && i < routing->partners_of.first[nodes]; i++) {
        const Partner partner = routing->partners[i];
        if (partner.tie == TIE_BEFORE && must_visit(routing, partner.stop))
            bit_set(rules->before + (size_t)partner.other * rules->words, partner.stop);
    }
    for (uint32_t q = 0; q < routing->quantity_count; q++) {
        if (routing->quantities[q].is_label)
            continue;
        PathQuantity *const quantity = &rules->quantities[rules->quantity_count++];
        quantity->passage = routing->quantities[q].passage;
        if (is_one_route && POOL_ARRAY(pool, quantity->deadlines, nodes))
            find_deadlines(routing, quantity);
    }
    return !pool->failed && find_excesses(rules, pool);
}

bool path_extend(const PathRules *rules, const int64_t *amounts, uint32_t tail, uint32_t head,
                 int64_t *extended) {
    const size_t arc = arc_between(rules->routing, tail, head);
    if (rules->routing->cost[arc] == NO_ARC)
        return false;
    extended[0] = amounts[0] + rules->excess[arc];
    for (uint32_t q = 0; q < rules->quantity_count; q++) {
        const Passage *const passage = &rules->quantities[q].passage[arc];
        if (amounts[1 + q] > passage->tail.high)
            return false;
        extended[1 + q] = MAX(amounts[1 + q] + passage->lag, passage->least);
    }
    return true;
}

bool path_is_stranded(const PathRules *rules, const Word *visited, const int64_t *amounts) {
    for (uint32_t q = 0; q < rules->quantity_count; q++) {
        const PathQuantity *const quantity = &rules->quantities[q];
        for (uint32_t k = 0;
             k < quantity->deadline_count && quantity->deadlines[k].limit < amounts[1 + q]; k++)
            if (!bit_test(visited, quantity->deadlines[k].node))
                return true;
    }
    return false;
}
