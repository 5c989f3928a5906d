#include "propagate/matching.h"

enum { IDLE_CALLS_PER_SKIP = 8, MOST_SKIPS = 500 };

/* The value graph at hand. A variable with one value is left out: the edges have taken its value
 * from the others. */
typedef struct View {
    Matching *m;
    uint32_t count, words;
} View;

static Word *choices_of(const View *view, uint32_t i) {
    return view->m->choices + (size_t)i * view->words;
}

static uint32_t *match_of(const View *view, uint32_t i) {
    return &view->m->taken[view->m->open[i]];
}

static void gather(View *view, const ValueGraph *graph) {
    Matching *const m = view->m;
    Store *const store = m->store;
    for (uint32_t g = graph->first; g < graph->first + graph->vertices; g++) {
        const Vertex *const vertex = &m->graphs->vertex[g];
        if (store->size[vertex->variable] == 1)
            continue;
        const uint32_t i = view->count++;
        Word *const choices = choices_of(view, i);
        m->open[i] = g;
        if (vertex->value) {
            bits_zero(choices, view->words);
            FOR_EACH_BIT (a, store_domain(store, vertex->variable),
                          store_words(store, vertex->variable))
                bit_set(choices, vertex->value[a]);
            store->work += 4 * (uint64_t)store->size[vertex->variable];
        } else {
            bits_copy(choices, store_domain(store, vertex->variable), view->words);
        }
        if (m->taken[g] != NONE && bit_test(choices, m->taken[g]) && m->mate[m->taken[g]] == NONE)
            m->mate[m->taken[g]] = i;
        else
            m->taken[g] = NONE;
    }
    store->work += 30 + 2 * (uint64_t)graph->vertices + 20 * (uint64_t)view->count * view->words;
}

/* Matches a variable along a shortest augmenting path. */
static bool augment(const View *view, uint32_t start, Word *free_values) {
    Matching *const m = view->m;
    Word *const unvisited = m->sets + view->words;
    bits_fill(unvisited, view->words * WORD_BITS);
    m->queue[0] = start;
    for (uint32_t head = 0, tail = 1; head < tail; head++) {
        uint32_t i = m->queue[head];
        const Word *const choices = choices_of(view, i);
        uint32_t value = bits_next_common(choices, free_values, view->words, 0);
        m->store->work += 8 + view->words;
        if (value != NONE) {
            bit_clear(free_values, value);
            for (; value != NONE; i = m->came_from[i]) {
                const uint32_t vacated = *match_of(view, i);
                *match_of(view, i) = value;
                m->mate[value] = i;
                value = vacated;
            }
            return true;
        }
        for (value = 0;
             (value = bits_next_common(choices, unvisited, view->words, value)) != NONE;) {
            bit_clear(unvisited, value);
            m->came_from[m->mate[value]] = i;
            m->queue[tail++] = m->mate[value];
        }
    }
    return false;
}

/* Adds to `reaching` the value of each variable matched in `among` that can move into it, and so
 * on. */
static void close_backward(const View *view, Word *reaching, const Word *among) {
    Matching *const m = view->m;
    uint32_t left = 0;
    for (uint32_t i = 0; i < view->count; i++)
        if (!among || bit_test(among, *match_of(view, i)))
            m->queue[left++] = i;
    for (uint32_t before = NONE; left < before;) {
        before = left;
        left = 0;
        for (uint32_t k = 0; k < before; k++) {
            const uint32_t i = m->queue[k];
            if (bits_meet(choices_of(view, i), reaching, view->words))
                bit_set(reaching, *match_of(view, i));
            else
                m->queue[left++] = i;
        }
        m->store->work += 3 * (uint64_t)before;
    }
}

/* The values in `among` that can be reached from a variable by displacing one after another. */
static void close_forward(const View *view, uint32_t start, const Word *among, Word *reached) {
    Matching *const m = view->m;
    bits_zero(reached, view->words);
    bit_set(reached, *match_of(view, start));
    m->queue[0] = start;
    for (uint32_t head = 0, tail = 1; head < tail; head++)
        for (uint32_t w = 0; w < view->words; w++) {
            Word fresh = choices_of(view, m->queue[head])[w] & among[w] & ~reached[w];
            for (reached[w] |= fresh; fresh; fresh &= fresh - 1)
                m->queue[tail++] = m->mate[w * WORD_BITS + word_first(fresh)];
        }
}

/* Confines the variables matched in a set of values to that set. Their own values stay, so only a
 * lack of memory can fail. */
static bool confine(const View *view, const Word *values) {
    Store *const store = view->m->store;
    for (uint32_t i = 0; i < view->count; i++) {
        if (!bit_test(values, *match_of(view, i)) ||
            bits_within(choices_of(view, i), values, view->words))
            continue;
        const Vertex *const vertex = &view->m->graphs->vertex[view->m->open[i]];
        const uint32_t words = store_words(store, vertex->variable);
        bits_zero(store->scratch, words);
        FOR_EACH_BIT (a, store_domain(store, vertex->variable), words)
            if (!bit_test(values, vertex_value(vertex, a)))
                bit_set(store->scratch, a);
        if (!store_remove_set(store, vertex->variable, store->scratch))
            return false;
    }
    store->work += 2 * (uint64_t)view->count;
    return true;
}

/* Variables that can make way towards a free value keep the values from which one is in reach. The
 * others keep those of their own strongly connected component. */
static bool prune(const View *view, Word *escapes) {
    Word *const forward = view->m->sets + view->words;
    Word *const component = forward + view->words;
    close_backward(view, escapes, NULL);
    if (!confine(view, escapes))
        return false;
    Word *const undecided = escapes;
    for (uint32_t w = 0; w < view->words; w++)
        undecided[w] = ~escapes[w];
    for (uint32_t i = 0; i < view->count; i++) {
        if (!bit_test(undecided, *match_of(view, i)))
            continue;
        close_forward(view, i, undecided, forward);
        bits_zero(component, view->words);
        bit_set(component, *match_of(view, i));
        close_backward(view, component, forward);
        if (!confine(view, component))
            return false;
        (void)bits_subtract(undecided, component, view->words);
    }
    return true;
}

static bool filter(Matching *m, const ValueGraph *graph) {
    View view = {m, 0, words_for(graph->values)};
    Word *const free_values = m->sets;
    gather(&view, graph);
    bits_fill(free_values, view.words * WORD_BITS);
    for (uint32_t i = 0; i < view.count; i++)
        if (*match_of(&view, i) != NONE)
            bit_clear(free_values, *match_of(&view, i));
    bool consistent = true;
    for (uint32_t i = 0; consistent && i < view.count; i++) {
        consistent = *match_of(&view, i) != NONE || augment(&view, i, free_values);
        if (!consistent) {
            m->store->culprit[0] = m->graphs->vertex[m->open[i]].variable;
            m->store->culprit[1] = m->graphs->vertex[m->open[m->queue[1]]].variable;
        }
    }
    consistent = consistent && prune(&view, free_values);
    for (uint32_t i = 0; i < view.count; i++)
        if (*match_of(&view, i) != NONE)
            m->mate[*match_of(&view, i)] = NONE;
    return consistent;
}

static void wake(Matching *m, uint32_t graph) {
    if (m->attention[graph].waiting || (m->complete_only && !m->graphs->graph[graph].complete))
        return;
    m->attention[graph].waiting = true;
    m->waiting[m->waiting_count++] = graph;
}

bool matching_propagate(Matching *m) {
    const ValueGraphs *const graphs = m->graphs;
    Store *const store = m->store;
    for (; m->seen < store->trail.count; m->seen++) {
        const uint32_t x = store->trail.items[m->seen].variable;
        for (uint32_t k = 0; k < bucket_size(&graphs->by_variable, x); k++)
            wake(m, graphs->vertex[bucket_items(&graphs->by_variable, x)[k]].graph);
        store->work += 2 * (uint64_t)bucket_size(&graphs->by_variable, x);
    }
    while (m->waiting_count > 0) {
        const uint32_t graph = m->waiting[--m->waiting_count];
        Attention *const attention = &m->attention[graph];
        attention->waiting = false;
        if (attention->skips > 0) {
            attention->skips--;
            continue;
        }
        const bool consistent = filter(m, &graphs->graph[graph]);
        if (!consistent || store->trail.count > m->seen) {
            attention->idle /= 2;
            m->prunings++;
            return consistent;
        }
        attention->idle = MIN(attention->idle + 1, MOST_SKIPS * IDLE_CALLS_PER_SKIP);
        attention->skips = attention->idle / IDLE_CALLS_PER_SKIP;
    }
    return true;
}

void matching_undo(Matching *m) {
    m->seen = MIN(m->seen, m->store->trail.count);
    while (m->waiting_count > 0)
        m->attention[m->waiting[--m->waiting_count]].waiting = false;
}

bool matching_init(Matching *m, const ValueGraphs *graphs, Store *store, bool complete_only) {
    *m = (Matching){.graphs = graphs, .store = store, .complete_only = complete_only};
    if (graphs->count == 0)
        return true;
    size_t vertices = 0;
    size_t cells = 0;
    uint32_t values = 0;
    for (const ValueGraph *graph = graphs->graph; graph < graphs->graph + graphs->count; graph++) {
        vertices = MAX(vertices, graph->vertices);
        values = MAX(values, graph->values);
        cells = MAX(cells, (size_t)graph->vertices * words_for(graph->values));
    }
    Pool *const pool = &store->pool;
    POOL_ARRAY(pool, m->waiting, graphs->count);
    POOL_ARRAY(pool, m->attention, graphs->count);
    POOL_ARRAY(pool, m->taken, graphs->vertices);
    POOL_ARRAY(pool, m->open, vertices);
    POOL_ARRAY(pool, m->queue, vertices);
    POOL_ARRAY(pool, m->came_from, vertices);
    POOL_ARRAY(pool, m->mate, values);
    POOL_ARRAY(pool, m->choices, cells);
    POOL_ARRAY(pool, m->sets, 3 * (size_t)words_for(values));
    if (pool->failed)
        return false;
    memset(m->taken, 0xff, graphs->vertices * sizeof *m->taken);
    memset(m->mate, 0xff, values * sizeof *m->mate);
    for (uint32_t graph = 0; graph < graphs->count; graph++)
        wake(m, graph);
    return true;
}
