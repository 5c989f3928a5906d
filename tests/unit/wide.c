/* Narrowing and stand-ins: instances over wide domains, counted against twins over narrow ones. */
#include "support.h"

#include "model/relation_maker.h"

/* Tables mention only the values below MENTIONED, so all the others behave alike. */
enum { MENTIONED = 4, VARIABLES = 4 };

static void write_value(Text *text, Random *random) {
    if (random_chance(random, 0.2))
        text_add_string(text, "*");
    else
        text_add_integer(text, random_below(random, MENTIONED));
}

static void write_constraints(Text *text, Random *random) {
    for (uint32_t i = random_below(random, 7); i > 0; i--) {
        const uint32_t x = random_below(random, VARIABLES);
        const uint32_t y = random_below(random, VARIABLES);
        const bool supports = random_chance(random, 0.4);
        text_format(text, "<extension><list>x[%u] x[%u]</list><%s>", x, y,
                    supports ? "supports" : "conflicts");
        for (uint32_t tuples = supports ? 6 : 2; tuples > 0; tuples--) {
            text_add_string(text, "(");
            write_value(text, random);
            text_add_string(text, ",");
            write_value(text, random);
            text_add_string(text, ")");
        }
        text_format(text, "</%s></extension>", supports ? "supports" : "conflicts");
        if (random_chance(random, 0.2))
            text_format(text, "<intension>%s(x[%u],%u)</intension>",
                        random_chance(random, 0.5) ? "le" : "gt", y,
                        random_below(random, MENTIONED));
    }
}

/* Brute force on a twin in which one value, MENTIONED, weighs as all the unmentioned ones. */
static void count_by_twin(const Network *twin, uint64_t unmentioned, mpz_t count) {
    mpz_t weight;
    mpz_init(weight);
    mpz_set_ui(count, 0);
    for (uint32_t i = 0; i < 5 * 5 * 5 * 5; i++) {
        const Index assignment[] = {i % 5, i / 5 % 5, i / 25 % 5, i / 125};
        mpz_set_ui(weight, network_accepts(twin, assignment));
        for (uint32_t x = 0; x < VARIABLES; x++)
            mpz_mul_ui(weight, weight, assignment[x] == MENTIONED ? unmentioned : 1);
        mpz_add(count, count, weight);
    }
    mpz_clear(weight);
}

TEST(counts_over_wide_domains_are_exact) {
    Text text = {0};
    mpz_t expected;
    mpz_t found;
    mpz_inits(expected, found, NULL);
    uint32_t stand_ins = 0;
    for (uint32_t seed = 0; seed < 1500; seed++) {
        Random random = random_seeded(seed);
        const bool huge = seed % 20 > 0; /* the others stay as declared, with lists for relations */
        Instance twin;
        Instance wide;
        text_clear(&text);
        write_constraints(&text, &random);
        load_text(&twin, "<array id='x' size='[4]'>0..4</array>", text_string(&text), false);
        load_text(&wide,
                  huge ? "<array id='x' size='[4]'>0..9 20..5000000009</array>"
                       : "<array id='x' size='[4]'>0..69</array>",
                  text_string(&text), true);
        count_by_twin(&twin.network, huge ? 5000000000 - MENTIONED : 70 - MENTIONED, expected);
        count_by_solver(&wide.network, found);
        assert_int_equal(mpz_cmp(found, expected), 0);
        stand_ins += wide.network.domain[0]->stand_in != NONE && network_edges(&wide.network) > 2;
        instance_free(&twin);
        instance_free(&wide);
    }
    assert_true(stand_ins > 50);
    mpz_clears(expected, found, NULL);
    text_free(&text);
}

RUN_TESTS(CASE(counts_over_wide_domains_are_exact))
