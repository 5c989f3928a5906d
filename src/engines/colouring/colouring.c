#include "engines/engines.h"

#include "base/random.h"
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
    if (network->objective.kind != OBJECTIVE_NONE)
        (void)network_write_total(network, assignment);
    return network_accepts(network, assignment);
}

/* Starts over with so many colours, from the best solution if there is one. */
static void start(Colouring *colouring, uint32_t colours) {
    const size_t cells = (size_t)colouring->vertices * colours;
    memset(colouring->clashes, 0, cells * sizeof *colouring->clashes);
    memset(colouring->tabu_until, 0, cells * sizeof *colouring->tabu_until);
    colouring->colours = colours;
    colouring->uncoloured_count = 0;
    for (uint32_t x = 0; x < colouring->vertices; x++) {
        const Index index = colouring->guide.index ? colouring->guide.index[x] : colours;
        colouring->colour[x] = index < colours ? (uint32_t)index : NONE;
        if (index < colours)
            count_in(colouring, x, colouring->colour[x], 1);
        else
            colouring->uncoloured[colouring->uncoloured_count++] = x;
    }
    colouring->fewest = colouring->uncoloured_count;
    colouring->work += cells;
}

/* A better solution must do without the last colour of the best one. An edge means that there are
 * two. */
static void drop_last_colour(Colouring *colouring) {
    Index last = 0;
    for (uint32_t x = 0; x < colouring->vertices; x++)
        last = MAX(last, colouring->guide.index[x]);
    start(colouring, (uint32_t)MIN(last, colouring->most_colours));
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

/* All the variables but the total of an objective, which comes last. */
static uint32_t count_vertices(const Network *network) {
    return network->variables - (network->objective.kind != OBJECTIVE_NONE);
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
        !POOL_ARRAY(pool, colouring->clashes, (size_t)n * colours) ||
        !POOL_ARRAY(pool, colouring->tabu_until, (size_t)n * colours))
        return false;
    if (!colouring->guide.index)
        start(colouring, colours);
    return true;
}

/* Nothing but edges, and the aim to make the largest value small. */
static bool minimises_colours(const Network *network) {
    const Objective *const objective = &network->objective;
    bool suits = objective->kind == OBJECTIVE_MAXIMUM && network_edges(network) > 0 &&
                 network->primitives.count == 1;
    for (uint32_t i = 0; suits && i < objective->view_count; i++)
        suits = objective->views[i].scale > 0;
    return suits;
}

/* The edge forbids at most one partner to each index, and to the first that very one. This is only
 * a guess, so a colouring is checked before it is given out. */
static bool looks_like_difference(const Relation *relation) {
    return MAX(relation->most_conflicts[0], relation->most_conflicts[1]) == 1 &&
           !relation_allows(relation, 0, 0, 0);
}

static uint64_t setup_work(const Task *task) {
    const Network *const network = task->network;
    const uint32_t colours = network_size(network, 0);
    if (network_is_binary(network) ? colours > MOST_COLOURS : !minimises_colours(network))
        return UNSUITED;
    for (uint32_t edge = 0; edge < network_edges(network); edge++)
        if (!looks_like_difference(network->relation.items[edge]))
            return UNSUITED;
    uint32_t narrowed = 0;
    for (uint32_t x = 0; x < count_vertices(network); x++) {
        if (network_is_bounded(network, x) || network_size(network, x) != colours)
            return UNSUITED;
        narrowed += 2 * network_live_count(network, x) < colours ||
                    network_live_count(network, x) + 2 < colours;
    }
    return narrowed > parameters.colouring_narrowed * colours
               ? UNSUITED
               : parameters.colouring_head_start + (uint64_t)network->variables *
                                                       network->variables *
                                                       MIN(colours, MOST_COLOURS) / 2;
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
