#include "propagate/primitives/sweep.h"

#include "graph/strong.h"

/* Its two widest terms are the times, and a third would be a length. */
static bool is_precedence(const Linears *linears, const LinearRow *row) {
    return row->primitive && row->literal_count == 0 &&
           (row->term_count == 2 || row->term_count == 3) &&
           linears->clauses->value[row->guard] > 0;
}

static void push_term(Linears *linears, uint32_t number, uint32_t pushed) {
    Store *const store = linears->store;
    const LinearRow *const row = &linears->rows.items[number];
    const BoundTerm *const term = &row->terms[pushed];
    int64_t slack = row->bound;
    for (uint32_t i = 0; i < row->term_count; i++)
        slack -= row->terms[i].coefficient * store->bound[row->terms[i].slot];
    const int64_t value = -store->bound[term->slot] - divide_down(slack, term->coefficient);
    store->cause = (Cause){SOURCE_ROW, false, number, pushed};
    if (slack >= 0 && value > store->bound[term->slot ^ 1])
        (void)store_raise(store, term->slot ^ 1, value);
}

/* The vertices are slots. Arc 2k + t is the push of term t by the k-th precedence. */
void sweep_precedences(Linears *linears) {
    Store *const store = linears->store;
    Digraph graph = {2 * store->network->variables};
    Indices precedences = {0};
    for (uint32_t r = 0; r < linears->rows.count; r++) {
        const LinearRow *const row = &linears->rows.items[r];
        if (!is_precedence(linears, row))
            continue;
        graph.failed |= !VEC_PUSH(precedences, r);
        for (uint32_t t = 0; t < 2; t++)
            digraph_add(&graph, row->terms[1 - t].slot, row->terms[t].slot ^ 1);
    }
    Pool pool = {0};
    Buckets order;
    const uint32_t arcs = (uint32_t)graph.from.count;
    const uint32_t *const label = strong_components(&graph, &pool);
    for (uint32_t arc = 0; label && arc < arcs; arc++)
        graph.from.items[arc] = label[graph.from.items[arc]];
    const bool ok = label && buckets_build(&order, &pool, graph.from.items, arcs, graph.vertices);
    for (uint32_t i = 0; ok && i < arcs; i++)
        push_term(linears, precedences.items[order.item[i] / 2], order.item[i] % 2);
    store->failed |= !ok;
    store->work += 4 * linears->rows.count + 10 * (uint64_t)graph.vertices + 30 * (uint64_t)arcs;
    pool_release(&pool);
    digraph_free(&graph);
    VEC_FREE(precedences);
}
