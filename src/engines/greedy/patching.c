#include "engines/greedy/patching.h"

#include "graph/sets.h"
#include "propagate/bounds.h"
#include "tuning/parameters.h"

typedef struct Patcher {
    Store *store;
    const Primitive *circuit;
    Random *random;
    uint32_t count;
    Indices heads;             /* the successors that the nodes can have, node by node */
    uint32_t *first;           /* where each node's successors start */
    uint32_t *next, *previous; /* NONE where unmatched */
    uint32_t *cycles;          /* See graph/sets.h. */
    uint32_t *queue, *came_from, *visit;
    uint32_t visits;
} Patcher;

static bool list_arcs(Patcher *patcher) {
    const Store *const store = patcher->store;
    bool ok = true;
    for (uint32_t i = 0; ok && i < patcher->count; i++) {
        const View view = patcher->circuit->views[i];
        if (view_is_constant(view))
            ok = VEC_PUSH(patcher->heads, (uint32_t)view.offset);
        FOR_EACH_BIT (a, store_domain(store, view.variable),
                      view_is_constant(view) ? 0 : store_words(store, view.variable)) {
            const uint32_t head =
                (uint32_t)view_at(view, domain_value(store->network->domain[view.variable], a));
            ok = ok && (head == i || VEC_PUSH(patcher->heads, head));
        }
        patcher->first[i + 1] = (uint32_t)patcher->heads.count;
    }
    return ok;
}

static void set_arc(Patcher *patcher, uint32_t tail, uint32_t head) {
    patcher->next[tail] = head;
    patcher->previous[head] = tail;
}

/* Matches a node along a shortest augmenting path, but not to `barred`. */
static bool augment(Patcher *patcher, uint32_t start, uint32_t barred) {
    patcher->queue[0] = start;
    patcher->visit[start] = ++patcher->visits;
    for (uint32_t done = 0, count = 1; done < count; done++) {
        uint32_t tail = patcher->queue[done];
        const uint32_t degree = patcher->first[tail + 1] - patcher->first[tail];
        const uint32_t turn = random_index(patcher->random, degree);
        for (uint32_t k = 0; k < degree; k++) {
            uint32_t head = patcher->heads.items[patcher->first[tail] + (turn + k) % degree];
            const uint32_t rival = patcher->previous[head];
            patcher->store->work += 8;
            if (rival != NONE && patcher->visit[rival] != patcher->visits) {
                patcher->visit[rival] = patcher->visits;
                patcher->came_from[rival] = tail;
                patcher->queue[count++] = rival;
            }
            if (rival != NONE || (tail == start && head == barred))
                continue;
            for (; head != NONE; tail = patcher->came_from[tail]) {
                const uint32_t vacated = patcher->next[tail];
                set_arc(patcher, tail, head);
                head = vacated;
            }
            return true;
        }
    }
    return false;
}

/* Returns the number of cycles that are left. */
static uint32_t join_cycles(Patcher *patcher) {
    uint32_t count = patcher->count;
    memset(patcher->cycles, 0, count * sizeof *patcher->cycles);
    for (uint32_t i = 0; i < patcher->count; i++)
        count -= sets_join(patcher->cycles, i, patcher->next[i]);
    for (uint32_t i = 0; i < patcher->count && count > 1; i++)
        for (uint32_t k = patcher->first[i]; k < patcher->first[i + 1]; k++) {
            const uint32_t head = patcher->heads.items[k];
            const uint32_t other = patcher->previous[head];
            if (sets_find(patcher->cycles, i) == sets_find(patcher->cycles, other) ||
                !view_has(patcher->store, patcher->circuit->views[other], patcher->next[i]))
                continue;
            count -= sets_join(patcher->cycles, i, other);
            set_arc(patcher, other, patcher->next[i]);
            set_arc(patcher, i, head);
        }
    patcher->store->work += 10 * patcher->heads.count;
    return count;
}

/* One node near the first of each cycle takes another successor. */
static void shake_cycles(Patcher *patcher) {
    for (uint32_t first = 0; first < patcher->count; first++) {
        if (sets_find(patcher->cycles, first) != first)
            continue;
        uint32_t node = first;
        for (uint32_t steps = random_index(patcher->random, parameters.patching_reach); steps > 0;
             steps--)
            node = patcher->next[node];
        const uint32_t head = patcher->next[node];
        patcher->next[node] = patcher->previous[head] = NONE;
        if (!augment(patcher, node, head))
            set_arc(patcher, node, head);
    }
}

static bool find_tour(Patcher *patcher) {
    const uint64_t limit =
        patcher->store->work + parameters.patching_work_per_arc * patcher->heads.count;
    fill_none(patcher->next, patcher->count);
    fill_none(patcher->previous, patcher->count);
    for (uint32_t i = 0; i < patcher->count; i++)
        if (patcher->store->work > limit || !augment(patcher, i, NONE))
            return false;
    for (uint32_t round = 0; round < parameters.patching_rounds && patcher->store->work < limit;
         round++) {
        if (join_cycles(patcher) == 1)
            return true;
        shake_cycles(patcher);
    }
    return false;
}

bool patch_tour(Store *store, const Primitive *circuit, Random *random, uint32_t *next) {
    const uint32_t n = circuit->view_count;
    Pool pool = {0};
    Patcher patcher = {store, circuit, random, n};
    patcher.next = next;
    const bool found =
        POOL_ARRAY(&pool, patcher.first, (size_t)n + 1) && POOL_ARRAY(&pool, patcher.previous, n) &&
        POOL_ARRAY(&pool, patcher.cycles, n) && POOL_ARRAY(&pool, patcher.queue, n) &&
        POOL_ARRAY(&pool, patcher.came_from, n) && POOL_ARRAY(&pool, patcher.visit, n) &&
        list_arcs(&patcher) && find_tour(&patcher);
    VEC_FREE(patcher.heads);
    pool_release(&pool);
    return found;
}
