#include "translate/presolve/embedding.h"

#include "model/simplify.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

enum {
    MOST_IN_COMMON = 4,
    /* Adjacency; and then for each count, all the pairs and the adjacent ones. */
    LAYERS = 1 + 2 * MOST_IN_COMMON
};

/* A graph and those that are derived from it, as rows of bits. */
typedef struct Layers {
    uint32_t vertices, words;
    Word *rows[LAYERS];
    uint64_t *degrees; /* for each vertex: those of its neighbours in the layer at hand, rising */
} Layers;

typedef struct Embedding {
    Network *network;
    const Clique *clique;
    uint32_t *vertex; /* of each variable, plus one */
    Layers pattern, target;
    Pool pool;
} Embedding;

static Word *row_of(const Layers *layers, uint32_t layer, uint32_t v) {
    return layers->rows[layer] + (size_t)v * layers->words;
}

static uint32_t degree_of(const Layers *layers, uint32_t layer, uint32_t v) {
    return bits_count(row_of(layers, layer, v), layers->words);
}

static bool layers_init(Layers *layers, Pool *pool, uint32_t vertices) {
    *layers = (Layers){vertices, words_for(vertices)};
    for (uint32_t layer = 0; layer < LAYERS; layer++)
        POOL_ARRAY(pool, layers->rows[layer], (size_t)vertices * layers->words);
    return POOL_ARRAY(pool, layers->degrees, (size_t)vertices * vertices) && !pool->failed;
}

static void join(const Layers *layers, uint32_t layer, uint32_t u, uint32_t v) {
    bit_set(row_of(layers, layer, u), v);
    bit_set(row_of(layers, layer, v), u);
}

static void derive_layers(const Layers *layers) {
    for (uint32_t u = 0; u < layers->vertices; u++)
        for (uint32_t v = 0; v < u; v++) {
            uint32_t common = 0;
            for (uint32_t w = 0; w < layers->words; w++)
                common += word_count(row_of(layers, 0, u)[w] & row_of(layers, 0, v)[w]);
            for (uint32_t count = 1; count <= MIN(common, MOST_IN_COMMON); count++)
                for (uint32_t adjacent = 0; adjacent <= bit_test(row_of(layers, 0, u), v);
                     adjacent++)
                    join(layers, 2 * count - 1 + adjacent, u, v);
        }
}

static void list_degrees(const Layers *layers, uint32_t layer) {
    for (uint32_t v = 0; v < layers->vertices; v++) {
        uint64_t *const list = layers->degrees + (size_t)v * layers->vertices;
        uint32_t count = 0;
        FOR_EACH_BIT (u, row_of(layers, layer, v), layers->words)
            list[count++] = degree_of(layers, layer, u);
        sort_keys(list, count);
    }
}

/* The i-th largest degree among the neighbours must not fall either. False if a vertex is left
 * with no image. */
static bool filter_by_degrees(const Embedding *embedding, uint32_t layer) {
    const Layers *const pattern = &embedding->pattern;
    const Layers *const target = &embedding->target;
    list_degrees(pattern, layer);
    list_degrees(target, layer);
    for (uint32_t u = 0; u < pattern->vertices; u++) {
        const uint32_t needed = degree_of(pattern, layer, u);
        Word *const live = network_live(embedding->network, embedding->clique->members[u].variable);
        FOR_EACH_BIT (a, live, target->words) {
            const uint32_t offered = degree_of(target, layer, a);
            bool fits = offered >= needed;
            for (uint32_t i = 1; fits && i <= needed; i++)
                fits = target->degrees[(size_t)a * target->vertices + offered - i] >=
                       pattern->degrees[(size_t)u * pattern->vertices + needed - i];
            if (!fits)
                bit_clear(live, a);
        }
        if (bits_count(live, target->words) == 0)
            return false;
    }
    return true;
}

/* A pair is tied by the layer of the most neighbours in common that it is in. */
static bool add_edges(const Embedding *embedding, RelationMaker *maker) {
    const Layers *const target = &embedding->target;
    for (uint32_t count = 1; count <= MOST_IN_COMMON; count++) {
        const uint32_t layer = 2 * count - 1;
        Relation *const relation = relation_new_rows(maker, target->vertices, target->vertices);
        if (!relation)
            return false;
        bits_copy(relation->rows[0], target->rows[layer], target->vertices * target->words);
        relation_seal(relation, true);
        for (uint32_t u = 0; relation->most_conflicts[0] > 1 && u < embedding->pattern.vertices;
             u++)
            FOR_EACH_BIT (v, row_of(&embedding->pattern, layer, u), embedding->pattern.words)
                if (u < v &&
                    (count == MOST_IN_COMMON ||
                     !bit_test(row_of(&embedding->pattern, layer + 2, u), v)) &&
                    !network_add_edge(embedding->network, embedding->clique->members[u].variable,
                                      embedding->clique->members[v].variable, relation))
                    return false;
    }
    return true;
}

static bool is_inner_and_sparse(const Embedding *embedding, uint32_t edge) {
    const Network *const network = embedding->network;
    const Relation *const relation = network->relation.items[edge];
    return embedding->vertex[arc_source(network, 2 * edge)] &&
           embedding->vertex[arc_target(network, 2 * edge)] && relation->kind == RELATION_ROWS &&
           2 * relation->most_conflicts[0] > relation->size[0];
}

/* The target is the first sparse relation, both ways round. The pattern has each edge that lies
 * within it. Returns the number of those. */
static uint32_t read_graphs(const Embedding *embedding) {
    const Network *const network = embedding->network;
    const Layers *const target = &embedding->target;
    const Relation *within = NULL;
    uint32_t edges = 0;
    for (uint32_t edge = 0; edge < network_edges(network); edge++) {
        const Relation *const relation = network->relation.items[edge];
        if (!is_inner_and_sparse(embedding, edge))
            continue;
        for (uint32_t a = 0; !within && a < target->vertices; a++)
            FOR_EACH_BIT (b, stored_row(relation, 0, a), target->words)
                join(target, 0, a, b);
        if (relation != within &&
            !bits_within(relation->rows[0], target->rows[0], target->vertices * target->words))
            continue;
        within = relation;
        join(&embedding->pattern, 0, embedding->vertex[arc_source(network, 2 * edge)] - 1,
             embedding->vertex[arc_target(network, 2 * edge)] - 1);
        edges++;
    }
    for (uint32_t a = 0; a < target->vertices; a++)
        bit_clear(row_of(target, 0, a), a);
    return edges;
}

/* Its members must differ in their very indices. */
static bool is_plain(const Network *network, const Clique *clique) {
    const Member first = clique->members[0];
    bool plain = clique->size >= parameters.embedding_pattern &&
                 network_size(network, first.variable) <= parameters.embedding_target &&
                 clique->size <= network_size(network, first.variable);
    for (uint32_t a = 0; plain && a < network_size(network, first.variable); a++)
        plain = first.key[a] != ANY_VALUE;
    for (uint32_t i = 1; plain && i < clique->size; i++)
        plain = network_size(network, clique->members[i].variable) ==
                    network_size(network, first.variable) &&
                memcmp(clique->members[i].key, first.key,
                       network_size(network, first.variable) * sizeof *first.key) == 0;
    return plain;
}

static bool strengthen(Embedding *embedding, RelationMaker *maker) {
    Network *const network = embedding->network;
    const Clique *const clique = embedding->clique;
    uint32_t sparse = 0;
    if (!POOL_ARRAY(&embedding->pool, embedding->vertex, network->variables))
        return false;
    for (uint32_t i = 0; i < clique->size; i++)
        embedding->vertex[clique->members[i].variable] = i + 1;
    for (uint32_t edge = 0; edge < network_edges(network); edge++)
        sparse += is_inner_and_sparse(embedding, edge);
    if (sparse < clique->size)
        return true;
    if (!layers_init(&embedding->pattern, &embedding->pool, clique->size) ||
        !layers_init(&embedding->target, &embedding->pool,
                     network_size(network, clique->members[0].variable)))
        return false;
    if (read_graphs(embedding) < clique->size)
        return true;
    pass_count(PASS_EMBEDDING, 1);
    derive_layers(&embedding->pattern);
    derive_layers(&embedding->target);
    for (uint32_t layer = 0; layer < LAYERS; layer++)
        if (!filter_by_degrees(embedding, layer))
            return true;
    return add_edges(embedding, maker) && network_simplify(network, maker);
}

bool strengthen_embedding(Network *network, RelationMaker *maker) {
    Embedding embedding = {network};
    for (size_t c = 0; c < network->cliques.count; c++)
        if (!embedding.clique || network->cliques.items[c].size > embedding.clique->size)
            embedding.clique = &network->cliques.items[c];
    const bool ok =
        !embedding.clique || !is_plain(network, embedding.clique) || strengthen(&embedding, maker);
    pool_release(&embedding.pool);
    return ok;
}
