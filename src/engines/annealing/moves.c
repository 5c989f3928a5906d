#include "engines/annealing/moves.h"

#include "tuning/parameters.h"

/* From 1 to `most`, with each order of magnitude as likely as another. */
static uint64_t draw_distance(Random *random, uint64_t most) {
    const uint64_t bits = random_next(random);
    const uint32_t width = random_index(random, word_last(most) + 2);
    return 1 + (bits & (((uint64_t)1 << width) - 1)) % most;
}

/* Any value of a listed variable, but mostly a cheap one. */
static int64_t draw_value(const Landscape *landscape, Random *random, uint32_t x) {
    const Domain *const domain = landscape->network->domain[x];
    const uint32_t *const candidates = landscape->candidates[x];
    return domain_value(domain, candidates ? candidates[draw_distance(random, domain->size) - 1]
                                           : random_index(random, (uint32_t)domain->size));
}

static uint32_t any_member(const Landscape *landscape, Random *random, uint32_t c) {
    const Hypergraph *const scopes = &landscape->dependencies.scopes;
    return scopes->members
        .items[hyperedge_start(scopes, c) + random_index(random, hyperedge_size(scopes, c))];
}

static uint32_t any_constraint(const Landscape *landscape, Random *random, uint32_t x) {
    const Buckets *const incidence = &landscape->dependencies.scopes.incidence;
    return bucket_items(incidence, x)[random_index(random, bucket_size(incidence, x))];
}

/* Goes back from a constraint through what its variables follow. NONE if that takes long. */
static uint32_t trace_back(const Landscape *landscape, Random *random, uint32_t c) {
    if (landscape->state[c].kind == STATE_GATE)
        c = any_constraint(landscape, random, landscape->state[c].follower);
    for (uint32_t tries = 0; tries < parameters.move_tries; tries++) {
        const uint32_t x = any_member(landscape, random, c);
        const uint32_t definer = landscape->dependencies.definer[x];
        if (definer == NONE)
            return x;
        c = definer == DEFINED_JOINTLY ? any_constraint(landscape, random, x) : definer;
    }
    return NONE;
}

uint32_t pick_free(const Landscape *landscape, Random *random, bool focused) {
    const uint32_t x =
        focused && landscape->violated_count > 0
            ? trace_back(landscape, random,
                         landscape->violated[random_index(random, landscape->violated_count)])
            : NONE;
    return x != NONE ? x
                     : landscape->dependencies
                           .free[random_index(random, landscape->dependencies.free_count)];
}

static void exchange(Landscape *landscape, uint32_t x, uint32_t y) {
    const int64_t one = landscape->value[x];
    const int64_t other = landscape->value[y];
    if (network_allows(landscape->network, x, other) &&
        network_allows(landscape->network, y, one)) {
        landscape_set(landscape, x, other);
        landscape_set(landscape, y, one);
    }
}

static void eject_rivals(Landscape *landscape, uint32_t x, int64_t value) {
    for (uint32_t i = landscape->first[x]; i < landscape->first[x + 1]; i++) {
        const Occurrence *const occurrence = &landscape->occurrence[i];
        const ConstraintState *const state = &landscape->state[occurrence->constraint];
        const uint32_t rival = key_high((uint64_t)state->sum);
        if (state->kind != STATE_AT_MOST_ONE || key_low((uint64_t)state->sum) != 1 || rival == x ||
            !fact_allows((Fact){x, occurrence->test, occurrence->number}, value) ||
            landscape->dependencies.definer[rival] != NONE ||
            landscape->network->domain[rival]->size != 2)
            continue;
        const Range range = two_values(landscape->network, rival);
        landscape_set(landscape, rival, range.low + range.high - landscape->value[rival]);
    }
}

void assign_value(Landscape *landscape, uint32_t x, int64_t value) {
    const uint32_t group = landscape->dependencies.group[x];
    if (!network_allows(landscape->network, x, value))
        return;
    if (landscape->network->domain[x]->size == 2)
        eject_rivals(landscape, x, value);
    if (group != NONE) {
        landscape->work += hyperedge_size(&landscape->dependencies.scopes, group) / 2;
        FOR_EACH_MEMBER (y, &landscape->dependencies.scopes, group)
            if (landscape->value[y] == value) {
                exchange(landscape, x, y);
                return;
            }
    }
    landscape_set(landscape, x, value);
}

static void change(Landscape *landscape, Random *random, uint32_t x, bool nearby) {
    const Network *const network = landscape->network;
    const Domain *const domain = network->domain[x];
    const bool bounded = network_is_bounded(network, x);
    const uint64_t size = bounded ? range_size(network->bounds[x]) : domain->size;
    const uint64_t now =
        bounded ? (uint64_t)(landscape->value[x] - network->bounds[x].low) : landscape->index[x];
    for (uint32_t tries = 0;
         size > 1 && tries < parameters.move_tries && landscape->settings.count == 0; tries++) {
        const uint64_t distance =
            nearby ? draw_distance(random, size - 1) : 1 + random_next(random) % (size - 1);
        const uint64_t next = random_index(random, 2) ? now + distance : now + size - distance;
        const uint64_t index = next < size ? next : next - size;
        assign_value(landscape, x,
                     bounded ? network->bounds[x].low + (int64_t)index
                             : domain_value(domain, index));
    }
}

/* A member of the group of x, or else by turns a variable that shares a constraint and one that is
 * declared nearby. It may be out of range, or not free. */
static uint32_t draw_partner(const Landscape *landscape, Random *random, uint32_t x,
                             uint32_t tries) {
    const Dependencies *const dependencies = &landscape->dependencies;
    if (dependencies->group[x] != NONE)
        return any_member(landscape, random, dependencies->group[x]);
    if (tries % 2 == 0)
        return trace_back(landscape, random, any_constraint(landscape, random, x));
    return x + (uint32_t)draw_distance(random, dependencies->free_count);
}

static void swap(Landscape *landscape, Random *random, uint32_t x) {
    const Dependencies *const dependencies = &landscape->dependencies;
    for (uint32_t tries = 0; tries < parameters.move_tries && landscape->settings.count == 0;
         tries++) {
        const uint32_t y = draw_partner(landscape, random, x, tries);
        if (y < landscape->network->variables && dependencies->definer[y] == NONE &&
            dependencies->group[y] == dependencies->group[x])
            exchange(landscape, x, y);
    }
}

static void reverse_run(Landscape *landscape, uint32_t first, uint32_t end) {
    for (; first + 1 < end; first++, end--)
        exchange(landscape, first, end - 1);
}

/* The run starts at x, and ends early where the free variables or their group do. */
static void permute_run(Landscape *landscape, Random *random, uint32_t x, bool reverse) {
    const Dependencies *const dependencies = &landscape->dependencies;
    const uint32_t wanted = 1 + (uint32_t)draw_distance(random, dependencies->free_count);
    uint32_t length = 1;
    while (length < wanted && x + length < landscape->network->variables &&
           dependencies->definer[x + length] == NONE &&
           dependencies->group[x + length] == dependencies->group[x])
        length++;
    const uint32_t drawn = length < 2 ? 0 : 1 + random_index(random, parameters.move_rotation);
    const uint32_t turn = MIN(drawn, length - 1);
    if (!reverse) { /* A rotation is three reversals. */
        const uint32_t cut = x + (random_index(random, 2) ? turn : length - turn);
        reverse_run(landscape, x, cut);
        reverse_run(landscape, cut, x + length);
    }
    reverse_run(landscape, x, x + length);
}

void make_move(Landscape *landscape, Random *random, Move move, uint32_t x) {
    landscape->work += 40;
    if (move == MOVE_STEP && landscape->candidates[x])
        assign_value(landscape, x, draw_value(landscape, random, x));
    else if (move == MOVE_JUMP || move == MOVE_STEP)
        change(landscape, random, x, move == MOVE_STEP);
    else if (move == MOVE_SWAP)
        swap(landscape, random, x);
    else
        permute_run(landscape, random, x, move == MOVE_REVERSE);
}
