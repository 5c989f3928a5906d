#include "propagate/matching.h"

/* The value graph at hand. A variable with one value is left out: the edges have taken its value
 * from the others. */
typedef struct Residual {
    Matching *m;
    uint32_t count, words;
} Residual;

static Word *choices_of(const Residual *residual, uint32_t i) {
    return residual->m->choices + (size_t)i * residual->words;
}

static uint32_t *match_of(const Residual *residual, uint32_t i) {
    return &residual->m->taken[residual->m->open[i]];
}

static void gather(Residual *residual, const ValueGraph *graph) {
    Matching *const m = residual->m;
    Store *const store = m->store;
    for (uint32_t g = graph->first; g < graph->first + graph->vertices; g++) {
        const Vertex *const vertex = &m->graphs->vertex[g];
        if (store->size[vertex->variable] == 1)
            continue;
        const uint32_t i = residual->count++;
        Word *const choices = choices_of(residual, i);
        m->open[i] = g;
        if (vertex->value) {
            bits_zero(choices, residual->words);
            FOR_EACH_BIT (a, store_domain(store, vertex->variable),
                          store_words(store, vertex->variable))
                bit_set(choices, vertex->value[a]);
            store->work += 4 * (uint64_t)store->size[vertex->variable];
        } else {
            bits_copy(choices, store_domain(store, vertex->variable), residual->words);
        }
        if (m->taken[g] != NONE && bit_test(choices, m->taken[g]) && m->mate[m->taken[g]] == NONE)
            m->mate[m->taken[g]] = i;
        else
            m->taken[g] = NONE;
    }
    store->work +=
        30 + 2 * (uint64_t)graph->vertices + 20 * (uint64_t)residual->count * residual->words;
}

/* Matches a variable along a shortest augmenting path. */
static bool augment(const Residual *residual, uint32_t start, Word *free_values) {
    Matching *const m = residual->m;
    Word *const unvisited = m->sets + residual->words;
    bits_fill(unvisited, residual->words * WORD_BITS);
    m->queue[0] = start;
    for (uint32_t head = 0, tail = 1; head < tail; head++) {
        uint32_t i = m->queue[head];
        const Word *const choices = choices_of(residual, i);
        uint32_t value = bits_next_common(choices, free_values, residual->words, 0);
        m->store->work += 8 + residual->words;
        if (value != NONE) {
            bit_clear(free_values, value);
            for (; value != NONE; i = m->came_from[i]) {
                const uint32_t vacated = *match_of(residual, i);
                *match_of(residual, i) = value;
                m->mate[value] = i;
                value = vacated;
            }
            return true;
        }
        for (value = 0;
             (value = bits_next_common(choices, unvisited, residual->words, value)) != NONE;) {
            bit_clear(unvisited, value);
            m->came_from[m->mate[value]] = i;
            m->queue[tail++] = m->mate[value];
        }
    }
    return false;
}

/* Adds to `reaching` the value of each variable matched in `among` that can move into it, and so
 * on. */
static void close_backward(const Residual *residual, Word *reaching, const Word *among) {
    Matching *const m = residual->m;
    uint32_t left = 0;
    for (uint32_t i = 0; i < residual->count; i++)
        if (!among || bit_test(among, *match_of(residual, i)))
            m->queue[left++] = i;
    for (uint32_t before = NONE; left < before;) {
        before = left;
        left = 0;
        for (uint32_t k = 0; k < before; k++) {
            const uint32_t i = m->queue[k];
            if (bits_meet(choices_of(residual, i), reaching, residual->words))
                bit_set(reaching, *match_of(residual, i));
            else
                m->queue[left++] = i;
        }
        m->store->work += 3 * (uint64_t)before;
    }
}

/* The values in `among` that can be reached from a variable by displacing one after another. */
static void close_forward(const Residual *residual, uint32_t start, const Word *among,
                          Word *reached) {
    Matching *const m = residual->m;
    bits_zero(reached, residual->words);
    bit_set(reached, *match_of(residual, start));
    m->queue[0] = start;
    for (uint32_t head = 0, tail = 1; head < tail; head++)
        for (uint32_t w = 0; w < residual->words; w++) {
            Word fresh = choices_of(residual, m->queue[head])[w] & among[w] & ~reached[w];
            for (reached[w] |= fresh; fresh; fresh &= fresh - 1)
                m->queue[tail++] = m->mate[w * WORD_BITS + word_first(fresh)];
        }
}

/* Confines the variables matched in a set of values to that set. Their own values stay, so only a
 * lack of memory can fail. */
static bool confine(const Residual *residual, const Word *values) {
    Store *const store = residual->m->store;
    for (uint32_t i = 0; i < residual->count; i++) {
        if (!bit_test(values, *match_of(residual, i)) ||
            bits_within(choices_of(residual, i), values, residual->words))
            continue;
        const Vertex *const vertex = &residual->m->graphs->vertex[residual->m->open[i]];
        const uint32_t words = store_words(store, vertex->variable);
        bits_zero(store->scratch, words);
        FOR_EACH_BIT (a, store_domain(store, vertex->variable), words)
            if (!bit_test(values, vertex_value(vertex, a)))
                bit_set(store->scratch, a);
        if (!store_remove_set(store, vertex->variable, store->scratch))
            return false;
    }
    store->work += 2 * (uint64_t)residual->count;
    return true;
}

/* Variables that can make way towards a free value keep the values from which one is in reach. The
 * others keep those of their own strongly connected component. */
static bool prune(const Residual *residual, Word *escapes) {
    Word *const forward = residual->m->sets + residual->words;
    Word *const component = forward + residual->words;
    close_backward(residual, escapes, NULL);
    if (!confine(residual, escapes))
        return false;
    Word *const undecided = escapes;
    for (uint32_t w = 0; w < residual->words; w++)
        undecided[w] = ~escapes[w];
    for (uint32_t i = 0; i < residual->count; i++) {
        if (!bit_test(undecided, *match_of(residual, i)))
            continue;
        close_forward(residual, i, undecided, forward);
        bits_zero(component, residual->words);
        bit_set(component, *match_of(residual, i));
        close_backward(residual, component, forward);
        if (!confine(residual, component))
            return false;
        (void)bits_subtract(undecided, component, residual->words);
    }
    return true;
}

static bool filter(Matching *m, const ValueGraph *graph) {
    Residual residual = {m, 0, words_for(graph->values)};
    Word *const free_values = m->sets;
    gather(&residual, graph);
    bits_fill(free_values, residual.words * WORD_BITS);
    for (uint32_t i = 0; i < residual.count; i++)
        if (*match_of(&residual, i) != NONE)
            bit_clear(free_values, *match_of(&residual, i));
    bool consistent = true;
    for (uint32_t i = 0; consistent && i < residual.count; i++) {
        consistent = *match_of(&residual, i) != NONE || augment(&residual, i, free_values);
        if (!consistent) {
            m->store->culprit[0] = m->graphs->vertex[m->open[i]].variable;
            m->store->culprit[1] = m->graphs->vertex[m->open[m->queue[1]]].variable;
        }
    }
    consistent = consistent && prune(&residual, free_values);
    for (uint32_t i = 0; i < residual.count; i++)
        if (*match_of(&residual, i) != NONE)
            m->mate[*match_of(&residual, i)] = NONE;
    return consistent;
}

static void wake(Matching *m, uint32_t graph) {
    if (m->backoff[graph].waiting || (m->complete_only && !m->graphs->graph[graph].complete))
        return;
    m->backoff[graph].waiting = true;
    m->waiting[m->waiting_count++] = graph;
}

bool matching_propagate(Matching *m) {
    const ValueGraphs *const graphs = m->graphs;
    Store *const store = m->store;
    if (graphs->count == 0)
        return true;
    for (; m->seen < store->trail.count; m->seen++) {
        const uint32_t x = store->trail.items[m->seen].variable;
        for (uint32_t k = 0; k < bucket_size(&graphs->by_variable, x); k++)
            wake(m, graphs->vertex[bucket_items(&graphs->by_variable, x)[k]].graph);
        store->work += 2 * (uint64_t)bucket_size(&graphs->by_variable, x);
    }
    while (m->waiting_count > 0) {
        const uint32_t graph = m->waiting[--m->waiting_count];
        Backoff *const backoff = &m->backoff[graph];
        if (!backoff_is_due(backoff))
            continue;
        const bool consistent = filter(m, &graphs->graph[graph]);
        const bool pruned = !consistent || store->trail.count > m->seen;
        backoff_note(backoff, pruned);
        m->prunings += pruned;
        if (pruned)
            return consistent;
    }
    return true;
}

void matching_undo(Matching *m) {
    m->seen = MIN(m->seen, m->store->trail.count);
    while (m->waiting_count > 0)
        m->backoff[m->waiting[--m->waiting_count]].waiting = false;
}

bool matching_init(Matching *m, const ValueGraphs *graphs, Store *store, bool complete_only) {
    static const ValueGraphs none;
    graphs = graphs ? graphs : &none;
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
    POOL_ARRAY(pool, m->backoff, graphs->count);
    POOL_ARRAY(pool, m->taken, graphs->vertices);
    POOL_ARRAY(pool, m->open, vertices);
    POOL_ARRAY(pool, m->queue, vertices);
    POOL_ARRAY(pool, m->came_from, vertices);
    POOL_ARRAY(pool, m->mate, values);
    POOL_ARRAY(pool, m->choices, cells);
    POOL_ARRAY(pool, m->sets, 3 * (size_t)words_for(values));
    if (pool->failed)
        return false;
    fill_none(m->taken, graphs->vertices);
    fill_none(m->mate, values);
    for (uint32_t graph = 0; graph < graphs->count; graph++)
        wake(m, graph);
    return true;
}
