#include "solve/part.h"

#include "base/random.h"
#include "model/relation_maker.h"
#include "search/split.h"
#include "tuning/parameters.h"

enum { MOST_CUBES = 1 << 20 };

/* Neighbouring cubes are alike in size, so each round gives every part one of a run of them. The
 * rounds start at scattered parts, lest a part meet the same value of some variable in each. */
static uint32_t owner_of(size_t cube, uint32_t parts) {
    return (uint32_t)((cube % parts + parts - scramble(cube / parts) % parts) % parts);
}

static bool deal(const Split *split, uint32_t index, uint32_t parts, Indices *hand) {
    for (size_t cube = 0; cube < split->cubes.count; cube++)
        if (owner_of(cube, parts) == index && !VEC_PUSH(*hand, split->cubes.items[cube]))
            return false;
    return true;
}

static uint64_t mix(uint64_t hash, uint64_t word) {
    return hash_step(hash, word) + 1;
}

/* Covers what each cube assigns, who gets it, and the edges, which show how variables
 * are numbered. */
static uint64_t fingerprint_of(const Split *split, const Network *whole, uint32_t parts) {
    uint64_t hash = mix(parts, whole->variables);
    for (size_t arc = 0; arc < whole->source.count; arc++)
        hash = mix(hash, whole->source.items[arc]);
    for (size_t p = 0; p < whole->primitives.count; p++)
        FOR_EACH_VARIABLE (x, &whole->primitives.items[p])
            hash = mix(hash, x);
    for (size_t i = 1; i < split->steps.count; i++) {
        const Step step = split->steps.items[i];
        hash = mix(mix(hash, make_key(step.parent, step.variable)),
                   (uint64_t)domain_value(whole->domain[step.variable], step.value));
    }
    for (size_t cube = 0; cube < split->cubes.count; cube++)
        hash = mix(hash, make_key(split->cubes.items[cube], owner_of(cube, parts)));
    return hash;
}

static bool copy_with_selector(Network *part, const Network *whole, uint32_t cubes) {
    const bool ok = network_borrow(part, whole, MAX(cubes, 1));
    part->selector = whole->variables;
    part->contradicted |= cubes == 0;
    return ok;
}

/* The index that a cube gives x, or ANY_INDEX. */
static uint32_t assigned_by(const Split *split, uint32_t step, uint32_t x) {
    for (const Step *at = &split->steps.items[step]; at->variable != NONE;
         at = &split->steps.items[at->parent])
        if (at->variable == x)
            return at->value;
    return ANY_INDEX;
}

static const Relation *relate(RelationMaker *maker, const Split *split, const Indices *hand,
                              uint32_t x, uint32_t size, uint64_t *pairs) {
    const uint32_t cubes = (uint32_t)hand->count;
    for (uint32_t c = 0; c < cubes; c++)
        pairs[c] = make_key(c, assigned_by(split, hand->items[c], x));
    return relation_new_supports(maker, cubes, size, pairs, cubes);
}

static bool tie_selector(Network *part, Pool *scratch, const Split *split, const Indices *hand) {
    RelationMaker maker = relation_maker(&part->pool);
    bool *const tied = pool_alloc(scratch, part->variables, sizeof *tied);
    uint64_t *const pairs = pool_alloc(scratch, hand->count, sizeof *pairs);
    if (scratch->failed)
        return false;
    for (size_t c = 0; c < hand->count; c++)
        for (const Step *at = &split->steps.items[hand->items[c]]; at->variable != NONE;
             at = &split->steps.items[at->parent]) {
            if (tied[at->variable])
                continue;
            tied[at->variable] = true;
            const Relation *const relation =
                relate(&maker, split, hand, at->variable, network_size(part, at->variable), pairs);
            if (!relation || !network_add_edge(part, part->selector, at->variable, relation))
                return false;
        }
    return true;
}

bool part_build(Network *part, const Network *whole, const Structure *structure, uint32_t index,
                uint32_t parts, uint64_t *fingerprint) {
    Pool scratch = {0};
    Arcs arcs;
    Split split = {0};
    Indices hand = {0};
    const uint32_t target =
        parts > 1 ? (uint32_t)MIN((uint64_t)parts * parameters.cubes_per_part, MOST_CUBES) : 1;
    *part = (Network){0};
    const bool ok =
        arcs_build(&arcs, &scratch, whole, &structure->graph) &&
        split_network(&split, whole, structure, &arcs, NULL, network_is_void(whole) ? 1 : target) &&
        deal(&split, index, parts, &hand) &&
        copy_with_selector(part, whole, (uint32_t)hand.count) &&
        tie_selector(part, &scratch, &split, &hand);
    *fingerprint = ok ? fingerprint_of(&split, whole, parts) : 0;
    VEC_FREE(hand);
    split_free(&split);
    pool_release(&scratch);
    return ok;
}
