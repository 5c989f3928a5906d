#include "engines/engines.h"

#include "base/random.h"
#include "propagate/propagator.h"
#include "tuning/parameters.h"

enum { MOST_COLOURS = 256 };

typedef struct Colouring {
    Task *task;
    Guide guide;
    uint32_t vertices;
    uint32_t colours, most_colours; /* now, and that the arrays have room for */
    uint32_t *colour;               /* of each variable, or NONE */
    uint32_t *clashes;              /* for each variable and colour: the neighbours that have it */
    uint64_t *tabu_until;           /* for each variable and colour */
    uint32_t *uncoloured;
    Word *used; /* the colours of the best solution */
    uint32_t uncoloured_count, fewest;
    uint64_t moves, work;
    bool retired;
    Random random;
    Pool pool;
} Colouring;

static void count_in(Colouring *colouring, uint32_t x, uint32_t colour, int32_t change) {
    FOR_EACH_LINK (link, &colouring->task->structure->graph, x)
        colouring->clashes[(size_t)link->to * colouring->colours + colour] += (uint32_t)change;
    colouring->work += 2 * (uint64_t)graph_degree(&colouring->task->structure->graph, x);
}

/* The move that uncolours the fewest, as a place among the uncoloured and a colour. A tabu one must
 * beat the record. */
static uint64_t best_move(Colouring *colouring) {
    uint32_t noise = (uint32_t)random_next(&colouring->random) | 1;
    uint64_t least = UINT64_MAX;
    uint64_t best =
        make_key(noise % colouring->uncoloured_count, (noise >> 16) % colouring->colours);
    for (uint32_t i = 0; i < colouring->uncoloured_count; i++) {
        const size_t row = (size_t)colouring->uncoloured[i] * colouring->colours;
        for (uint32_t colour = 0; colour < colouring->colours; colour++) {
            const uint32_t clashes = colouring->clashes[row + colour];
            if (clashes > key_high(least) ||
                (colouring->tabu_until[row + colour] > colouring->moves &&
                 colouring->uncoloured_count + clashes > colouring->fewest))
                continue;
            noise = noise * 0x9e3779b1U + 1;
            best = make_key(clashes, noise) < least ? make_key(i, colour) : best;
            least = MIN(least, make_key(clashes, noise));
        }
    }
    colouring->work += 30 + (uint64_t)colouring->uncoloured_count * colouring->colours;
    return best;
}

static void make_move(Colouring *colouring, uint32_t place, uint32_t colour) {
    const uint32_t x = colouring->uncoloured[place];
    colouring->uncoloured[place] = colouring->uncoloured[--colouring->uncoloured_count];
    colouring->colour[x] = colour;
    colouring->moves++;
    count_in(colouring, x, colour, 1);
    FOR_EACH_LINK (link, &colouring->task->structure->graph, x) {
        if (colouring->colour[link->to] != colour)
            continue;
        colouring->colour[link->to] = NONE;
        colouring->uncoloured[colouring->uncoloured_count++] = link->to;
        colouring->tabu_until[(size_t)link->to * colouring->colours + colour] =
            colouring->moves + 1 + parameters.tabu_tenths * colouring->uncoloured_count / 10 +
            random_below(&colouring->random, parameters.tabu_spread);
        count_in(colouring, link->to, colour, -1);
    }
    colouring->fewest = MIN(colouring->fewest, colouring->uncoloured_count);
}

/* The other variables, which measure the cost, take the least values that the colours leave. */
static bool complete(const Colouring *colouring, Index *assignment) {
    const Task *const task = colouring->task;
    const Network *const network = task->network;
    Propagator propagator;
    Store *const store = &propagator.store;
    bool ok = propagator_init(&propagator, network, &task->arcs, NULL, false);
    for (uint32_t x = 0; ok && x < colouring->vertices; x++)
        ok = store_fix(store, x, assignment[x]);
    for (uint32_t x = colouring->vertices; ok && x < network->variables; x++) {
        ok = propagate(&propagator);
        assignment[x] = ok ? store_index(store, x) : 0;
        ok = ok && store_fix(store, x, assignment[x]);
    }
    propagator_free(&propagator);
    return ok;
}

/* Gives each colour an index that all its variables have, the most constrained colour first. That
 * is sure to work where it can if the domains are nested, as they usually are. */
static bool rename_colours(const Colouring *colouring, Index *assignment) {
    enum { WORDS = MOST_COLOURS / WORD_BITS };
    const Network *const network = colouring->task->network;
    const uint32_t words = words_for(colouring->colours);
    Word allowed[MOST_COLOURS][WORDS];
    Word taken[WORDS] = {0};
    uint64_t order[MOST_COLOURS];
    uint32_t name[MOST_COLOURS];
    for (uint32_t colour = 0; colour < colouring->colours; colour++)
        bits_fill(allowed[colour], colouring->colours);
    for (uint32_t x = 0; x < colouring->vertices; x++)
        bits_and(allowed[colouring->colour[x]], network_live(network, x), words);
    for (uint32_t colour = 0; colour < colouring->colours; colour++)
        order[colour] = make_key(bits_count(allowed[colour], words), colour);
    sort_keys(order, colouring->colours);
    for (uint32_t i = 0; i < colouring->colours; i++) {
        const uint32_t colour = key_low(order[i]);
        if (!bits_subtract(allowed[colour], taken, words))
            return false;
        name[colour] = bits_next(allowed[colour], words, 0);
        bit_set(taken, name[colour]);
    }
    for (uint32_t x = 0; x < colouring->vertices; x++)
        assignment[x] = name[colouring->colour[x]];
    return (colouring->vertices == network->variables || complete(colouring, assignment)) &&
           network_accepts(network, assignment);
}

/* Starts over with so many colours. Those of the best solution keep their ranks among `used`. */
static void start(Colouring *colouring, uint32_t colours, const Word *used) {
    const size_t cells = (size_t)colouring->vertices * colours;
    memset(colouring->clashes, 0, cells * sizeof *colouring->clashes);
    memset(colouring->tabu_until, 0, cells * sizeof *colouring->tabu_until);
    colouring->colours = colours;
    colouring->uncoloured_count = 0;
    for (uint32_t x = 0; x < colouring->vertices; x++) {
        const Index index =
            used ? bits_count_between(used, 0, (uint32_t)colouring->guide.index[x]) : colours;
        colouring->colour[x] = index < colours ? (uint32_t)index : NONE;
        if (index < colours)
            count_in(colouring, x, colouring->colour[x], 1);
        else
            colouring->uncoloured[colouring->uncoloured_count++] = x;
    }
    colouring->fewest = colouring->uncoloured_count;
    colouring->work += cells;
}

/* A better solution must do without the last colour of the best one, unless closing the gaps lowers
 * a maximum. */
static void drop_last_colour(Colouring *colouring) {
    const Network *const network = colouring->task->network;
    const uint32_t words = network_words(network, 0);
    bits_zero(colouring->used, words);
    for (uint32_t x = 0; x < colouring->vertices; x++)
        bit_set(colouring->used, (uint32_t)colouring->guide.index[x]);
    const uint32_t count = bits_count(colouring->used, words);
    const bool has_gap =
        network->objective.kind == OBJECTIVE_MAXIMUM && bits_last(colouring->used, words) >= count;
    start(colouring, MIN(MAX(count - !has_gap, 1), colouring->most_colours), colouring->used);
}

/* It retires on a colouring that is of no use. */
static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Colouring *const colouring = state;
    colouring->work = 0;
    if (guide_follow(&colouring->guide, &colouring->task->incumbent))
        drop_last_colour(colouring);
    const uint64_t moves = colouring->moves;
    while (colouring->uncoloured_count > 0 && colouring->work < *work) {
        const uint64_t move = best_move(colouring);
        make_move(colouring, key_high(move), key_low(move));
    }
    *work = colouring->work;
    atomic_fetch_add(&colouring->task->settings->tally->of[STAT_MOVES], colouring->moves - moves);
    if (colouring->uncoloured_count > 0)
        return OUTCOME_UNKNOWN;
    colouring->retired =
        !rename_colours(colouring, assignment) ||
        (colouring->guide.index &&
         network_cost(colouring->task->network, assignment) >= colouring->guide.cost);
    return colouring->retired ? OUTCOME_UNKNOWN : OUTCOME_SATISFIABLE;
}

static Report report(const void *state) {
    const Colouring *const colouring = state;
    return (Report){.retired = colouring->retired};
}

/* Nothing else colours a large, dense graph. */
static Prior prior(const Task *task) {
    (void)task;
    return PRIOR_GOOD;
}

static void release(void *state) {
    Colouring *const colouring = state;
    pool_release(&colouring->pool);
}

/* The first variables, as far as they are like the very first. A total comes last. */
static uint32_t count_vertices(const Network *network) {
    const uint32_t most = network->variables - (network->objective.kind != OBJECTIVE_NONE);
    uint32_t count = 0;
    while (count < most && network_size(network, count) == network_size(network, 0))
        count++;
    return count;
}

static bool init(void *state, Task *task, EngineCopy copy) {
    const uint32_t n = count_vertices(task->network);
    const uint32_t colours = MIN(network_size(task->network, 0), MOST_COLOURS);
    Colouring *const colouring = state;
    *colouring = (Colouring){task, .vertices = n, .most_colours = colours,
                             .random = random_seeded(copy.seed)};
    Pool *const pool = &colouring->pool;
    if (!guide_init(&colouring->guide, pool, task->network, &task->costs) ||
        !POOL_ARRAY(pool, colouring->colour, n) || !POOL_ARRAY(pool, colouring->uncoloured, n) ||
        !POOL_ARRAY(pool, colouring->used, network_words(task->network, 0)) ||
        !POOL_ARRAY(pool, colouring->clashes, (size_t)n * colours) ||
        !POOL_ARRAY(pool, colouring->tabu_until, (size_t)n * colours))
        return false;
    if (!colouring->guide.index)
        start(colouring, colours, NULL);
    return true;
}

/* The edge forbids at most one partner to each index, and to the first that very one. This is only
 * a guess, so a colouring is checked before it is given out. */
static bool looks_like_difference(const Relation *relation) {
    return MAX(relation->most_conflicts[0], relation->most_conflicts[1]) == 1 &&
           !relation_allows(relation, 0, 0, 0);
}

/* However it is spelled, a count of the colours has no more steps than there are. */
static bool may_count_colours(const Network *network) {
    const Objective *const objective = &network->objective;
    return network_edges(network) > 0 &&
           (objective->kind == OBJECTIVE_MAXIMUM ||
            network->domain[objective->total.variable]->size <= network_size(network, 0) + 1);
}
static uint64_t setup_work(const Task *task) {
    const Network *const network = task->network;
    const uint32_t colours = network_size(network, 0);
    const uint32_t vertices = count_vertices(network);
    if (network->objective.kind == OBJECTIVE_NONE
            ? !network_is_binary(network) || colours > MOST_COLOURS
            : !may_count_colours(network))
        return UNSUITED;
    for (uint32_t arc = 0; arc < network->source.count; arc++)
        if (arc_source(network, arc) >= vertices ||
            !looks_like_difference(arc_relation(network, arc)))
            return UNSUITED;
    uint32_t narrowed = 0;
    for (uint32_t x = 0; x < vertices; x++)
        narrowed += 2 * network_live_count(network, x) < colours ||
                    network_live_count(network, x) + 2 < colours;
    return narrowed > parameters.colouring_narrowed * colours
               ? UNSUITED
               : parameters.colouring_head_start +
                     (uint64_t)vertices * vertices * MIN(colours, MOST_COLOURS) / 2;
}

const Engine colouring_engine = {.technique = TECHNIQUE_COLOURING,
                                 .size = sizeof(Colouring),
                                 .prior = prior,
                                 .setup_work = setup_work,
                                 .init = init,
                                 .run = run,
                                 .report = report,
                                 .release = release,
                                 .is_incomplete = true,
                                 .needs_solution = true};
