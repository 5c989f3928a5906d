#include "support.h"

#include "base/buckets.h"
#include "model/simplify.h"
#include "setup.h"
#include "solve/count.h"
#include "solve/decide.h"

#include <stdio.h>
#include <unistd.h>

void plain_add_variable(Plain *plain, uint32_t size) {
    REQUIRE(plain->variables < MOST_VARIABLES);
    plain->size[plain->variables] = size;
    REQUIRE(POOL_ARRAY(&plain->pool, plain->live[plain->variables], size));
    memset(plain->live[plain->variables++], true, size);
}

PlainEdge *plain_add_edge(Plain *plain, uint32_t x, uint32_t y, double chance, Random *random) {
    REQUIRE(plain->edges < MOST_EDGES);
    PlainEdge *const edge = &plain->edge[plain->edges++];
    const bool turned = random_chance(random, 0.5);
    const size_t pairs = (size_t)plain->size[x] * plain->size[y];
    *edge = (PlainEdge){turned ? y : x, turned ? x : y, NULL};
    REQUIRE(POOL_ARRAY(&plain->pool, edge->allowed, pairs));
    for (size_t i = 0; i < pairs; i++)
        edge->allowed[i] = random_chance(random, chance);
    return edge;
}

static uint32_t between(Random *random, uint32_t low, uint32_t high) {
    return low + random_below(random, high - low + 1);
}

/* Forbids the pairs for which a - before <= b <= a + after. */
static void add_band(Plain *plain, uint32_t x, uint32_t y, uint32_t before, uint32_t after,
                     Random *random) {
    const PlainEdge *const edge = plain_add_edge(plain, x, y, 1, random);
    for (uint32_t a = 0; a < plain->size[edge->x]; a++)
        for (uint32_t b = 0; b < plain->size[edge->y]; b++)
            edge->allowed[a * plain->size[edge->y] + b] = b + before < a || b > a + after;
}

static void add_random_graph(Plain *plain, uint32_t count, uint32_t least, uint32_t most,
                             double density, double chance, Random *random) {
    const uint32_t first = plain->variables;
    for (uint32_t x = first; x < first + count; x++) {
        plain_add_variable(plain, between(random, least, most));
        for (uint32_t y = first; y < x; y++)
            for (bool again = false; random_chance(random, again ? 0.05 : density); again = true)
                (void)plain_add_edge(plain, x, y, chance, random);
    }
}

static void make_forest(Plain *plain, Random *random) {
    const double chance = 0.25 + 0.4 * random_fraction(random);
    for (uint32_t x = 0, count = between(random, 1, 12); x < count; x++) {
        plain_add_variable(plain, between(random, 1, 5));
        if (x > 0 && random_chance(random, 0.9))
            (void)plain_add_edge(plain, x, random_below(random, x), chance, random);
    }
}

static void make_boundary(Plain *plain, Random *random) {
    static const uint32_t sizes[] = {7,  8,  9,  16,  17,  31,  32,  33,
                                     63, 64, 65, 127, 128, 129, 193, 257};
    const uint32_t size = sizes[random_below(random, COUNT_OF(sizes))];
    const uint32_t count = between(random, 3, 5);
    double chance = 1;
    double solutions = 1e9;
    while (solutions > 2) { /* down to about the threshold */
        solutions = 1;
        for (uint32_t i = 0; i < count; i++)
            for (uint32_t j = 0; j <= i; j++)
                solutions *= j < i ? chance : size;
        chance *= 0.97;
    }
    add_random_graph(plain, count, size - random_below(random, 2), size, 0.9,
                     chance * (1 + 0.3 * random_fraction(random)), random);
}

static void make_separators(Plain *plain, Random *random) {
    const uint32_t width = between(random, 2, 3);
    const double chance = (width == 2 ? 0.52 : 0.66) + 0.1 * random_fraction(random);
    uint32_t bag[MOST_VARIABLES][3] = {{0, 1, 2}};
    add_random_graph(plain, width, 4, 4, 1, chance, random);
    for (uint32_t x = width, count = between(random, 12, 22); x < count; x++) {
        const uint32_t *const base = bag[x - width - random_below(random, MIN(x - width + 1, 4))];
        plain_add_variable(plain, between(random, 3, 4));
        for (uint32_t i = 0; i < width; i++) {
            bag[x - width + 1][i] = base[i];
            if (random_chance(random, 0.95))
                (void)plain_add_edge(plain, x, base[i], chance, random);
        }
        bag[x - width + 1][random_below(random, width)] = x;
    }
}

static void make_latin(Plain *plain, Random *random) {
    const uint32_t order = between(random, 4, 6);
    for (uint32_t x = 0; x < order * order; x++) {
        plain_add_variable(plain, order + random_chance(random, 0.01));
        for (uint32_t a = 0; a < order; a++)
            plain->live[x][a] = random_chance(random, 3.45 / order);
        for (uint32_t y = 0; y < x; y++)
            if (x / order == y / order || x % order == y % order)
                add_band(plain, x, y, 0, 0, random);
    }
}

static void make_schedule(Plain *plain, Random *random) {
    const uint32_t count = between(random, 3, 6);
    for (uint32_t x = 0; x < count; x++) {
        plain_add_variable(plain, 2 * count + between(random, 0, 3) - 3);
        for (uint32_t y = 0; y < x; y++)
            add_band(plain, x, y, random_chance(random, 0.15) ? 99 : between(random, 0, 3),
                     between(random, 1, 3), random);
    }
}

void plain_random(Plain *plain, Shape shape, uint64_t seed) {
    Random random = random_seeded(seed * SHAPE_COUNT + shape);
    const double fraction = random_fraction(&random);
    plain->variables = plain->edges = 0;
    plain->pool = (Pool){0};
    switch (shape) {
    case SHAPE_FOREST:
        make_forest(plain, &random);
        break;
    case SHAPE_DENSE:
        add_random_graph(plain, between(&random, 3, 9), 2, 5, 0.7, 0.55 + 0.3 * fraction, &random);
        break;
    case SHAPE_ISLANDS:
        for (uint32_t i = between(&random, 2, 3); i > 0; i--)
            add_random_graph(plain, between(&random, 1, 5), 1, 4, 0.8, 0.55 + 0.25 * fraction,
                             &random);
        break;
    case SHAPE_BOUNDARY:
        make_boundary(plain, &random);
        break;
    case SHAPE_SEPARATORS:
        make_separators(plain, &random);
        break;
    case SHAPE_LATIN:
        make_latin(plain, &random);
        break;
    case SHAPE_SCHEDULE:
        make_schedule(plain, &random);
        break;
    default:
        add_random_graph(plain, between(&random, 15, 18), 5, 6, 0.8, 0.77 + 0.02 * fraction,
                         &random);
    }
    for (uint32_t x = 0; x < plain->variables; x++)
        if (random_chance(&random, 0.1))
            plain->live[x][random_below(&random, plain->size[x])] = false;
}

static bool edge_holds(const Plain *plain, const PlainEdge *edge, const Index *assignment) {
    return edge->allowed[assignment[edge->x] * plain->size[edge->y] + assignment[edge->y]];
}

bool plain_accepts(const Plain *plain, const Index *assignment) {
    for (uint32_t x = 0; x < plain->variables; x++)
        if (assignment[x] >= plain->size[x] || !plain->live[x][assignment[x]])
            return false;
    for (uint32_t e = 0; e < plain->edges; e++)
        if (!edge_holds(plain, &plain->edge[e], assignment))
            return false;
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as a test network is large
static uint64_t count_from(const Plain *plain, const Buckets *by_later_end, uint32_t x,
                           Index *assignment) {
    if (x == plain->variables)
        return 1;
    uint64_t count = 0;
    for (assignment[x] = 0; assignment[x] < plain->size[x]; assignment[x]++) {
        bool holds = plain->live[x][assignment[x]];
        for (uint32_t i = 0; holds && i < bucket_size(by_later_end, x); i++)
            holds = edge_holds(plain, &plain->edge[bucket_items(by_later_end, x)[i]], assignment);
        count += holds ? count_from(plain, by_later_end, x + 1, assignment) : 0;
    }
    return count;
}

uint64_t plain_count(const Plain *plain) {
    uint32_t later_end[MOST_EDGES];
    Index assignment[MOST_VARIABLES] = {0};
    for (uint32_t e = 0; e < plain->edges; e++)
        later_end[e] = MAX(plain->edge[e].x, plain->edge[e].y);
    Pool pool = {0};
    Buckets by_later_end;
    REQUIRE(buckets_build(&by_later_end, &pool, later_end, plain->edges, plain->variables));
    const uint64_t count = count_from(plain, &by_later_end, 0, assignment);
    pool_release(&pool);
    return count;
}

static const Relation *make_relation(RelationMaker *maker, const Plain *plain,
                                     const PlainEdge *edge, bool lean, bool supports) {
    const uint32_t width = plain->size[edge->y];
    Relation *const rows = relation_new_rows(maker, plain->size[edge->x], width);
    VEC(uint64_t) pairs = {0};
    REQUIRE(rows);
    for (uint32_t i = 0; i < plain->size[edge->x] * width; i++)
        if (edge->allowed[i] == supports) {
            relation_mark_starred(rows, i / width, i % width);
            REQUIRE(VEC_PUSH(pairs, make_key(i / width, i % width)));
        }
    relation_seal(rows, supports);
    const Relation *const relation = lean ? relation_new_list(maker, plain->size[edge->x], width,
                                                              pairs.items, pairs.count, supports)
                                          : rows;
    VEC_FREE(pairs);
    return relation;
}

void plain_to_network(const Plain *plain, Network *network, bool lean) {
    REQUIRE(network_init(network, plain->variables));
    RelationMaker maker = {&network->pool, lean ? 0 : parameters.matrix_allowance};
    for (uint32_t x = 0; x < plain->variables; x++) {
        const bool as_before = x > 0 && plain->size[x] == plain->size[x - 1];
        network->domain[x] = as_before
                                 ? network->domain[x - 1]
                                 : domain_new(&network->pool, &(Range){0, plain->size[x] - 1}, 1);
    }
    REQUIRE(network_lay_out(network));
    for (uint32_t x = 0; x < plain->variables; x++)
        for (uint32_t a = 0; a < plain->size[x]; a++)
            if (!plain->live[x][a])
                bit_clear(network_live(network, x), a);
    for (uint32_t e = 0; e < plain->edges; e++)
        REQUIRE(network_add_edge(
            network, plain->edge[e].x, plain->edge[e].y,
            make_relation(&maker, plain, &plain->edge[e], lean && e % 5 > 0, e % 2)));
    REQUIRE(network_simplify(network, &maker));
}

static void ignore_bound(void *context, const mpz_t bound) {
    (void)context, (void)bound;
}

void count_by_solver(const Network *network, mpz_t count) {
    static Tally tally;
    const Settings settings = {.threads = 1, .cache_bytes = DEFAULT_CACHE_BYTES, .tally = &tally};
    Pool pool = {0};
    Structure structure;
    Components components;
    Index assignment[MOST_VARIABLES];
    mpz_set_ui(count, 0);
    REQUIRE(structure_find(&structure, &pool, network, true));
    if (decide_components(&components, network, &structure, &settings, assignment) ==
        OUTCOME_SATISFIABLE)
        REQUIRE(count_components(&components, NULL, &settings, &(BoundListener){ignore_bound, NULL},
                                 count));
    components_free(&components);
    pool_release(&pool);
}

static char temporary_path[4096];

static void remove_temporary_file(void) {
    (void)unlink(temporary_path);
}

const char *temporary_file(const char *content) {
    static int file = -1;
    if (file < 0) {
        const char *const folder = getenv("TMPDIR");
        (void)snprintf(temporary_path, sizeof temporary_path, "%s/treetracker-test-XXXXXX",
                       folder ? folder : "/tmp");
        file = mkstemp(temporary_path);
        REQUIRE(file >= 0 && atexit(remove_temporary_file) == 0);
    }
    const ssize_t length = (ssize_t)strlen(content);
    REQUIRE(pwrite(file, content, (size_t)length, 0) == length && ftruncate(file, length) == 0);
    return temporary_path;
}

const char *instance_file(const char *variables, const char *constraints) {
    Text text = {0};
    text_format(&text,
                "<instance format='XCSP3' "
                "type='CSP'><variables>%s</variables>\n<constraints>%s</constraints></instance>",
                variables, constraints);
    const char *const path = temporary_file(text_string(&text));
    text_free(&text);
    return path;
}

void load_text(Instance *instance, const char *variables, const char *constraints, bool lean) {
    (void)setup_apply((Setup){.lean = lean}, NULL);
    Error error = {0};
    if (!instance_load(instance, instance_file(variables, constraints), (LoadOptions){0}, &error))
        fail_msg("%s in %.2000s", error.message, constraints);
}
