/* A constraint network: variables with domains, edges with binary relations, and perhaps wider
 * constraints and an objective. It is read-only once built, so threads share it. It owns its arrays
 * and whatever was made in its pool; domains and relations may instead belong to something that
 * outlives it.
 *
 * A variable is listed, with a bit for each index, or else it is bounded: only its least and
 * greatest value are kept, and nothing costs time or memory in its width. Edges join listed ones.
 *
 * Edge e has two arcs, 2e and 2e + 1, one from each end. `arc ^ 1` is the reverse of an arc, and
 * `arc & 1` is the side of the relation on which its source stands. */
#ifndef MODEL_NETWORK_H
#define MODEL_NETWORK_H

#include "model/domain.h"
#include "model/objective.h"
#include "model/primitive.h"
#include "model/relation.h"

/* What an assignment gives a variable. Only a bounded one needs more than 32 bits. */
typedef uint64_t Index;

#define NO_PREFERENCE UINT64_MAX

/* A variable, seen through a key for each of its values. */
typedef struct Member {
    uint32_t variable;
    const int64_t *key;
} Member;

/* An allDifferent kept whole: the members take distinct keys. The other constraints imply it. */
typedef struct Clique {
    const Member *members;
    uint32_t size;
} Clique;

typedef VEC(Clique) Cliques;

typedef struct Network {
    uint32_t variables;
    const Domain **domain;
    uint32_t *offset; /* where each variable's words start in `live`, and where the last ends */
    Word *live;       /* the indices that unary constraints leave */
    uint32_t widest;  /* the most words that a variable has */
    Indices source;   /* of each arc */
    VEC(const Relation *) relation; /* of each edge */
    Cliques cliques;
    Range *bounds; /* NULL if all are listed; else for each variable, and empty for a listed one */
    Primitives primitives;
    Objective objective;
    const Index *hints;        /* indices to try first, or NO_PREFERENCE; usually NULL */
    const Index *witness;      /* for audits: a solution that nothing may exclude; usually NULL */
    const struct Proof *proof; /* where the searches justify what they refute; usually NULL */
    uint32_t selector; /* a variable added to pick among subproblems (solve/part.h), or NONE */
    bool contradicted; /* some constraint is false whatever the variables are */
    Pool pool;
} Network;

/* These three return false when memory runs out. After network_init, set each domain, and then
 * call network_lay_out, which makes every index live. */
bool network_init(Network *network, uint32_t variables);
bool network_lay_out(Network *network);
bool network_add_edge(Network *network, uint32_t x, uint32_t y, const Relation *relation);

/* Removes the edges whose relation has been set to NULL. */
void network_drop_edges(Network *network);

/* network_init for a network that has its constraints already. */
bool network_declare(Network *network, uint32_t variables);

/* Starts as a copy that can be added to, and that borrows all else from another. It has one
 * variable more, with that many values, if `extra_values` is not 0. Returns false when memory runs
 * out. */
bool network_borrow(Network *network, const Network *other, uint32_t extra_values);

/* Makes x bounded; to be called before network_lay_out. Returns false when memory runs out. */
bool network_bound(Network *network, uint32_t x, Range bounds);

/* Adds a copy. Returns false when memory runs out. */
bool network_add_primitive(Network *network, Primitive primitive);

void network_free(Network *network);

/* Whether one index for each variable is a solution. Also false when memory runs out. */
bool network_accepts(const Network *network, const Index *assignment);

/* The cost of an assignment. */
int64_t network_cost(const Network *network, const Index *assignment);

/* The least and the greatest live value. */
Range network_range(const Network *network, uint32_t x);
Range network_view_range(const Network *network, View view);

/* Whether there is plainly no solution: a contradiction, or a variable with no live index. */
bool network_is_void(const Network *network);

/* The index at which a view of a listed variable takes a value, or NONE. */
static inline uint32_t view_index(const Network *network, View view, int64_t value) {
    int64_t inverse = 0;
    return view_invert(view, value, &inverse)
               ? domain_index(network->domain[view.variable], inverse)
               : NONE;
}

static inline bool network_is_binary(const Network *network) {
    return network->primitives.count == 0 && !network->bounds;
}

static inline bool network_is_bounded(const Network *network, uint32_t x) {
    return network->bounds && network->bounds[x].low <= network->bounds[x].high;
}

static inline uint32_t network_edges(const Network *network) {
    return (uint32_t)network->relation.count;
}

/* The number of indices that have a bit. */
static inline uint32_t network_size(const Network *network, uint32_t variable) {
    return network_is_bounded(network, variable) ? 0 : (uint32_t)network->domain[variable]->size;
}

static inline uint32_t network_words(const Network *network, uint32_t variable) {
    return network->offset[variable + 1] - network->offset[variable];
}

static inline uint32_t network_total_words(const Network *network) {
    return network->offset[network->variables];
}

static inline Word *network_live(const Network *network, uint32_t variable) {
    return network->live + network->offset[variable];
}

#define FOR_EACH_LIVE(a, network, x)                                                               \
    FOR_EACH_BIT (a, network_live(network, x), network_words(network, x))

static inline uint32_t network_live_count(const Network *network, uint32_t variable) {
    return bits_count(network_live(network, variable), network_words(network, variable));
}

static inline bool is_two_valued(const Network *network, uint32_t x) {
    return !network_is_bounded(network, x) && network_live_count(network, x) == 2;
}

/* Whether a value of any variable is live. */
static inline bool network_allows(const Network *network, uint32_t x, int64_t value) {
    if (network_is_bounded(network, x))
        return value >= network->bounds[x].low && value <= network->bounds[x].high &&
               domain_contains(network->domain[x], value);
    const uint32_t a = domain_index(network->domain[x], value);
    return a != NONE && bit_test(network_live(network, x), a);
}

static inline const Relation *arc_relation(const Network *network, uint32_t arc) {
    return network->relation.items[arc / 2];
}

static inline uint32_t arc_source(const Network *network, uint32_t arc) {
    return network->source.items[arc];
}

static inline uint32_t arc_target(const Network *network, uint32_t arc) {
    return network->source.items[arc ^ 1];
}

static inline bool arc_allows(const Network *network, uint32_t arc, uint32_t a, uint32_t b) {
    return relation_allows(arc_relation(network, arc), arc & 1, a, b);
}

static inline const Word *arc_row(const Network *network, uint32_t arc, uint32_t a, Word *scratch) {
    return relation_row(arc_relation(network, arc), arc & 1, a, scratch);
}

/* How many live indices of the target `a` allows. */
static inline uint32_t arc_supports(const Network *network, uint32_t arc, uint32_t a,
                                    Word *scratch) {
    const uint32_t y = arc_target(network, arc);
    const Word *const row = arc_row(network, arc, a, scratch);
    uint32_t count = 0;
    for (uint32_t w = 0; w < network_words(network, y); w++)
        count += word_count(row[w] & network_live(network, y)[w]);
    return count;
}

static inline uint32_t arc_next(const Network *network, uint32_t arc, uint32_t a, const Word *set,
                                uint32_t from) {
    return relation_next(arc_relation(network, arc), arc & 1, a, set, from);
}

/* Whether no live index of the source has two live supports. */
bool arc_is_function(const Network *network, uint32_t arc);

/* The share of the live pairs that an edge forbids, estimated from a bounded number of rows. */
float edge_tightness(const Network *network, uint32_t edge, Word *scratch);

/* The first live support, or NONE. */
static inline uint32_t arc_image(const Network *network, uint32_t arc, uint32_t a) {
    return arc_next(network, arc, a, network_live(network, arc_target(network, arc)), 0);
}

#endif
