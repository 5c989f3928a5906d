/* Arc consistency on domains of many words, against its definition. */
#include "solving.h"
#include "support.h"

#include "propagate/revise.h"
#include "propagate/root.h"

enum { VARIABLES = 6, WIDEST = 700, DEPTH = 5, THIN_WORDS = 8, THIN_VALUES_PER_WORD = 4 };

typedef struct Domains {
    bool has[VARIABLES][WIDEST];
} Domains;

/* The even variables are wide, and the odd ones fit in a word. A value has a few supports. */
static void make_network(Plain *plain, Random *random) {
    *plain = (Plain){0};
    for (uint32_t x = 0; x < VARIABLES; x++)
        plain_add_variable(plain, x % 2 ? 10 + random_below(random, 55)
                                        : WIDEST - random_below(random, 250));
    for (uint32_t x = 1; x < VARIABLES; x++)
        for (uint32_t y = 0; y < x; y++)
            if (y + 1 == x || random_chance(random, 0.2))
                (void)plain_add_edge(plain, x, y, 0.1 + 0.3 * random_fraction(random), random);
}

static bool is_supported(const Plain *plain, const Domains *domains, const PlainEdge *edge,
                         bool of_x, uint32_t a) {
    const uint32_t other = of_x ? edge->y : edge->x;
    const uint32_t columns = plain->size[edge->y];
    for (uint32_t b = 0; b < plain->size[other]; b++)
        if (domains->has[other][b] && edge->allowed[of_x ? a * columns + b : b * columns + a])
            return true;
    return false;
}

/* Returns false if a domain ends up empty. */
static bool close_by_definition(const Plain *plain, Domains *domains) {
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t arc = 0; arc < 2 * plain->edges; arc++) {
            const PlainEdge *const edge = &plain->edge[arc / 2];
            const uint32_t x = arc % 2 ? edge->x : edge->y;
            for (uint32_t a = 0; a < plain->size[x]; a++)
                if (domains->has[x][a] && !is_supported(plain, domains, edge, arc % 2, a)) {
                    domains->has[x][a] = false;
                    changed = true;
                }
        }
    }
    return memchr(domains->has[0], true, WIDEST) != NULL;
}

static void expect_domains(const Plain *plain, const Store *store, const Domains *domains) {
    for (uint32_t x = 0; x < VARIABLES; x++) {
        uint32_t size = 0;
        for (uint32_t a = 0; a < plain->size[x]; a++) {
            assert_int_equal(store_has(store, x, a), domains->has[x][a]);
            size += domains->has[x][a];
        }
        assert_int_equal(store->size[x], size);
    }
}

/* Leaves a variable a random part of its values, and at least the first. */
static void narrow(const Plain *plain, Store *store, Domains *domains, Random *random) {
    const uint32_t x = random_below(random, VARIABLES);
    const double kept = random_chance(random, 0.6) && x % 2 == 0 ? 0.04 : random_fraction(random);
    for (uint32_t a = store_first(store, x) + 1; a < plain->size[x]; a++)
        if (!random_chance(random, kept)) {
            domains->has[x][a] = false;
            REQUIRE(store_remove(store, x, a));
        }
}

static bool is_thin(const Store *store, uint32_t x) {
    return store_words(store, x) >= THIN_WORDS &&
           store->size[x] <= THIN_VALUES_PER_WORD * store_words(store, x);
}

/* Returns how often a domain that was thin already was pruned further. */
static uint32_t descend(const Plain *plain, Store *store, Domains domains, Random *random) {
    uint32_t thin_prunings = 0;
    for (uint32_t depth = 0; depth < DEPTH; depth++) {
        uint32_t thin_size[VARIABLES];
        narrow(plain, store, &domains, random);
        for (uint32_t x = 0; x < VARIABLES; x++)
            thin_size[x] = is_thin(store, x) ? store->size[x] : 0;
        const bool consistent = revise_all(store);
        assert_int_equal(consistent, close_by_definition(plain, &domains));
        if (!consistent)
            break;
        expect_domains(plain, store, &domains);
        for (uint32_t x = 0; x < VARIABLES; x++)
            thin_prunings += store->size[x] < thin_size[x];
    }
    return thin_prunings;
}

TEST(wide_and_thin_domains_keep_just_their_supported_values) {
    static Plain plain;
    uint32_t thin_prunings = 0;
    for (uint64_t seed = 0; seed < seed_count(30); seed++) {
        Random random = random_seeded(seed);
        Network network;
        Structure structure;
        Root root;
        Domains domains = {0};
        make_network(&plain, &random);
        plain_to_network(&plain, &network, false);
        for (uint32_t x = 0; x < VARIABLES; x++)
            memset(domains.has[x], true, plain.size[x]);
        REQUIRE(structure_find(&structure, &network.pool, &network, true));
        REQUIRE(root_propagate(&root, &network, &structure) == OUTCOME_UNKNOWN &&
                close_by_definition(&plain, &domains));
        for (uint32_t descent = 0; descent < 10; descent++) {
            expect_domains(&plain, &root.store, &domains);
            thin_prunings += descend(&plain, &root.store, domains, &random);
            store_undo(&root.store, 0);
        }
        root_free(&root);
        network_free(&network);
        pool_release(&plain.pool);
    }
    assert_in_range(thin_prunings, portion(100), UINT32_MAX);
}

RUN_TESTS(CASE(wide_and_thin_domains_keep_just_their_supported_values))
