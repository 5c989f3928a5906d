/* What the unit tests share: cmocka, and networks described by plain matrices, whose brute force
 * owes nothing to the code under test. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include "base/random.h"
#include "base/text.h"
#include "translate/load.h"

#include <gmp.h>

// clang-format off
#include <setjmp.h>
#include <stdarg.h>
#include <cmocka.h>
// clang-format on

#define TEST(name) static void name(void **state __attribute__((unused)))

/* ONLY_TESTS and OMITTED_TESTS may each hold a pattern for names, such as *threads*. */
#define RUN_TESTS(...)                                                                             \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        cmocka_set_message_output(CM_OUTPUT_TAP);                                                  \
        cmocka_set_test_filter(getenv("ONLY_TESTS"));                                              \
        cmocka_set_skip_filter(getenv("OMITTED_TESTS"));                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }

#define CASE cmocka_unit_test

/* cmocka's assertions do not tell the compiler that they never return. */
#define REQUIRE(condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg("%s", #condition);                                                            \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

enum { MOST_VARIABLES = 128, MOST_EDGES = 600 };

typedef struct PlainEdge {
    uint32_t x, y;
    bool *allowed; /* [a * size of y + b] */
} PlainEdge;

typedef struct Plain {
    uint32_t variables, edges;
    uint32_t size[MOST_VARIABLES];
    bool *live[MOST_VARIABLES];
    PlainEdge edge[MOST_EDGES];
    Pool pool;
} Plain;

typedef enum Shape {
    SHAPE_FOREST,
    SHAPE_DENSE,
    SHAPE_ISLANDS,    /* several components, some with cycles */
    SHAPE_BOUNDARY,   /* few variables, with domain sizes around those of lanes and words */
    SHAPE_SEPARATORS, /* a partial 2- or 3-tree */
    SHAPE_LATIN,      /* a Latin square to complete, with its cliques hidden in tables */
    SHAPE_SCHEDULE,   /* tasks that must not overlap */
    SHAPE_HARD, /* near the threshold, so that searches run long enough to restart and forget */
    SHAPE_COUNT
} Shape;

/* Adds a variable with all its values live, or an edge that allows each pair by chance. */
void plain_add_variable(Plain *plain, uint32_t size);
PlainEdge *plain_add_edge(Plain *plain, uint32_t x, uint32_t y, double chance, Random *random);

/* The caller releases the pool of the result. It may have parallel edges. */
void plain_random(Plain *plain, Shape shape, uint64_t seed);

bool plain_accepts(const Plain *plain, const Index *assignment);
uint64_t plain_count(const Plain *plain);

/* With `lean`, relations are lists and rules wherever they can be, and not matrices. */
void plain_to_network(const Plain *plain, Network *network, bool lean);

/* The count that the default route gives. */
void count_by_solver(const Network *network, mpz_t count);

/* A file with this content, which the next call replaces. */
const char *temporary_file(const char *content);

/* Loads an instance from its variables and constraints; the test fails if that does. It applies
 * a setup that is the default but for `lean`. */
void load_text(Instance *instance, const char *variables, const char *constraints, bool lean);
const char *instance_file(const char *variables, const char *constraints);

#endif
