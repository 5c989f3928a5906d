/* The solver's own check sees every table as it was written, whatever became of the network. */
#include "check/verify.h"
#include "forms.h"
#include "solving.h"
#include "support.h"

enum { VARIABLES = 4 };

static void write_tuples(Text *text, Random *random, uint32_t count) {
    const char *const tag = random_chance(random, 0.5) ? "supports" : "conflicts";
    const bool has_stars = random_chance(random, 0.3);
    text_format(text, "<%s>", tag);
    for (uint32_t cell = 0; cell < 2 * count; cell++) {
        text_add_string(text, cell % 2 ? "," : "(");
        if (has_stars && random_chance(random, 0.1))
            text_add_string(text, "*");
        else
            text_format(text, "%d", (int32_t)random_below(random, 9) - 2);
        text_add_string(text, cell % 2 ? ")" : "");
    }
    text_format(text, "</%s>", tag);
}

/* Two of the domains are equal, one has gaps, and one is too large for a matrix of a few pairs. */
static void write_tables(Sample *sample, Random *random) {
    text_add_string(
        &sample->variables,
        "<array id='x' size='[4]'><domain for='x[0..1]'>0..4</domain>"
        "<domain for='x[2]'>-1 1 2 5</domain><domain for='x[3]'>-1..900</domain></array>");
    for (uint32_t groups = 1 + random_below(random, 2); groups > 0; groups--) {
        text_add_string(&sample->constraints, "<group><extension><list>%0 %1</list>");
        write_tuples(&sample->constraints, random, 20 + random_below(random, 50));
        text_add_string(&sample->constraints, "</extension>");
        for (uint32_t rows = 1 + random_below(random, 3); rows > 0; rows--) {
            const uint32_t x = random_below(random, VARIABLES);
            text_format(&sample->constraints, "<args>x[%u] x[%u]</args>", x,
                        (x + 1 + random_below(random, VARIABLES - 1)) % VARIABLES);
        }
        text_add_string(&sample->constraints, "</group>");
    }
}

static bool is_valid(const Instance *instance, Verifier *verifier, const int64_t *values) {
    bool valid = true;
    REQUIRE(verify_pairs(verifier, &instance->variables, &instance->pairs, values, &valid,
                         &(Error){0}));
    return valid;
}

static uint64_t count_valid(const Instance *instance) {
    const Domain *const *const domain = instance->variables.domain.items;
    Verifier verifier = {0};
    uint64_t count = 0;
    for (uint64_t number = 0; number < 5 * 5 * 4 * domain[3]->size; number++) {
        int64_t values[VARIABLES];
        uint64_t digits = number;
        for (uint32_t x = 0; x < VARIABLES; digits /= domain[x++]->size)
            values[x] = domain_value(domain[x], digits % domain[x]->size);
        count += is_valid(instance, &verifier, values);
    }
    assert_false(is_valid(instance, &verifier, (int64_t[]){0, 0, 0, 0}));
    verifier_free(&verifier);
    return count;
}

TEST(binary_tables_are_checked_with_no_help_from_the_network) {
    uint64_t matrices = 0;
    uint64_t taped = 0;
    uint64_t solvable = 0;
    for (uint64_t seed = 0; seed < seed_count(120); seed++) {
        Random random = random_seeded(seed);
        Sample sample = {0};
        Instance instance;
        write_tables(&sample, &random);
        const uint64_t solutions = brute_force(sample_file(&sample)).solutions;
        load_text(&instance, text_string(&sample.variables), text_string(&sample.constraints),
                  true);
        network_free(&instance.network);
        assert_int_equal(count_valid(&instance), solutions);
        matrices += instance.pairs.scopes.count;
        taped += instance.pairs.sparse.tables.count;
        solvable += solutions > 0;
        instance_free(&instance);
        sample_free(&sample);
    }
    assert_true(matrices > portion(60) && taped > portion(60) && solvable > portion(60));
}

TEST(a_table_that_comes_in_instalments_is_checked_whole) {
    enum { SIZE = 1200 };
    Text text = {0};
    Instance instance;
    Verifier verifier = {0};
    text_add_string(&text, "<extension><list>x[]</list><supports>");
    for (uint32_t a = 0; a < SIZE; a++)
        for (uint32_t b = a % 2; b < SIZE; b += 2)
            text_format(&text, "(%u,%u)", a, b);
    text_add_string(&text, "</supports></extension>");
    load_text(&instance, "<array id='x' size='[2]'>0..1199</array>", text_string(&text), true);
    for (int64_t a = 0; a < SIZE; a++)
        for (int64_t b = 0; b < SIZE; b += 7)
            assert_int_equal(is_valid(&instance, &verifier, (int64_t[]){a, b}), a % 2 == b % 2);
    verifier_free(&verifier);
    instance_free(&instance);
    text_free(&text);
}

RUN_TESTS(CASE(binary_tables_are_checked_with_no_help_from_the_network),
          CASE(a_table_that_comes_in_instalments_is_checked_whole))
