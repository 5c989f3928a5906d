/* The formula of a binary instance has its solutions as models, and each route's proof refutes it.
 */
#include "families.h"
#include "rup.h"
#include "solving.h"
#include "support.h"

#include "diagnose/provable.h"
#include "solve/decide.h"

/* Values are spread out, and each table is written as its supports or its conflicts by chance. */
static const char *file_of(const Plain *plain, uint64_t seed) {
    Random random = random_seeded(seed);
    Sample sample = {0};
    for (uint32_t x = 0; x < plain->variables; x++) {
        text_format(&sample.variables, "<var id='x%u'>", x);
        for (uint32_t a = 0; a < plain->size[x]; a++) {
            text_format(&sample.variables, " %u", 3 * a);
            if (!plain->live[x][a])
                text_format(&sample.constraints, "<intension>ne(x%u,%u)</intension>", x, 3 * a);
        }
        text_add_string(&sample.variables, "</var>");
    }
    for (const PlainEdge *edge = plain->edge; edge < plain->edge + plain->edges; edge++) {
        const bool supports = random_chance(&random, 0.5);
        const char *const tag = supports ? "supports" : "conflicts";
        const uint32_t width = plain->size[edge->y];
        text_format(&sample.constraints, "<extension><list>x%u x%u</list><%s>", edge->x, edge->y,
                    tag);
        for (uint32_t pair = 0; pair < plain->size[edge->x] * width; pair++)
            if (edge->allowed[pair] == supports)
                text_format(&sample.constraints, "(%u,%u)", pair / width * 3, pair % width * 3);
        text_format(&sample.constraints, "</%s></extension>", tag);
    }
    const char *const path = sample_file(&sample);
    sample_free(&sample);
    return path;
}

/* The text that the solver writes, for the caller to free; NULL if it finds a solution. */
static char *proof_of(const char *path, Setup setup) {
    Settings settings = setup_apply(setup, &solving_tally);
    Instance instance;
    Structure structure;
    Error error = {0};
    char *text = NULL;
    size_t length = 0;
    FILE *const stream = open_memstream(&text, &length);
    if (setup.lean)
        parameters.renumbered_variables = parameters.declared_size = 1;
    REQUIRE(stream && provable_load(&instance, path, KEEPS_ONE_OPTIMUM, &settings, &error));
    Network *const network = &instance.network;
    Index *const assignment = pool_alloc(&network->pool, network->variables + 1, sizeof(Index));
    REQUIRE(provable_start(&instance, stream) &&
            structure_find(&structure, &network->pool, network, true));
    const Outcome outcome = decide_network(network, &structure, &settings, assignment);
    REQUIRE(outcome == OUTCOME_SATISFIABLE || outcome == OUTCOME_UNSATISFIABLE);
    provable_finish(&instance);
    REQUIRE(fclose(stream) == 0);
    instance_free(&instance);
    if (outcome == OUTCOME_UNSATISFIABLE)
        return text;
    free(text);
    return NULL;
}

static ProofCheck check_route(const Formula *formula, const char *path, Setup setup,
                              bool is_satisfiable) {
    char *const proof = proof_of(path, setup);
    assert_int_equal(!proof, is_satisfiable);
    const ProofCheck check = proof ? rup_check(formula, proof, NONE) : (ProofCheck){true};
    if (!check.is_valid)
        fail_msg("seed %u: the line after %u lemmas is wrong", setup.seed, check.lemmas);
    free(proof);
    return check;
}

typedef struct Decoder {
    const Formula *formula;
    Tape tape;
    Verifier verifier;
} Decoder;

static void expect_solution(void *context, const bool *truth) {
    Decoder *const decoder = context;
    Integers values = {0};
    for (size_t cell = 0; cell < decoder->formula->variables.domain.count; cell++) {
        const Booleans x = decoder->formula->of_cells[cell];
        REQUIRE(x.declared || VEC_PUSH(values, ANY_VALUE));
        for (uint32_t rank = 0; x.declared && rank < x.declared->size; rank++)
            REQUIRE(!truth[boolean_equal(x, rank)] ||
                    VEC_PUSH(values, domain_value(x.declared, rank)));
        REQUIRE(values.count == cell + 1);
    }
    bool valid = false;
    REQUIRE(verify_solution(&decoder->verifier, &decoder->tape, values.items, &valid, &(int64_t){0},
                            &(Error){0}) &&
            valid);
    VEC_FREE(values);
}

/* Each model must be a solution. */
static uint64_t count_models(const Formula *formula, const char *path) {
    Decoder decoder = {formula};
    Variables variables = {0};
    REQUIRE(read_binary_instance(path, &variables, &(Consumer){&decoder.tape, NULL, tape_take},
                                 &(Error){0}));
    const uint64_t count = rup_models(formula, expect_solution, &decoder);
    verifier_free(&decoder.verifier);
    tape_free(&decoder.tape);
    variables_free(&variables);
    return count;
}

/* Tells whether the sample is binary, and counts it if it is refuted. */
static bool check_sample(const Sample *sample, uint32_t seed, uint32_t *refuted) {
    const char *const path = sample_file(sample);
    Formula formula;
    Error error = {0};
    const bool is_binary = formula_read(&formula, path, &error);
    REQUIRE(is_binary || error.kind == ERROR_UNSUPPORTED);
    if (is_binary) {
        const uint64_t solutions = brute_force(path).solutions;
        assert_int_equal(count_models(&formula, path), solutions);
        const Setup setup = {.seed = seed, .impatient = true, .lean = seed % 2};
        (void)check_route(&formula, path, setup, solutions > 0);
        *refuted += solutions == 0;
    }
    formula_free(&formula);
    return is_binary;
}

TEST(the_models_are_the_solutions_and_the_proof_holds_in_each_binary_form) {
    Sample sample = {0};
    uint32_t binary_forms = 0;
    uint32_t refuted = 0;
    for (uint32_t form = 0; form < form_count; form++) {
        bool is_binary = false;
        for (uint32_t seed = 0; seed < (is_binary ? seed_count(90) : 10); seed++) {
            sample_of_form(&sample, form, seed);
            is_binary |= check_sample(&sample, seed, &refuted);
        }
        binary_forms += is_binary;
    }
    sample_free(&sample);
    assert_in_range(binary_forms, 15, form_count / 2);
    assert_true(refuted >= 100);
}

TEST(the_proof_holds_where_a_pass_that_sits_out_would_have_refuted) {
    Writer *const writers[] = {write_embedding, write_bijections, write_crowded_bijections,
                               write_colouring, write_pigeons};
    uint32_t refuted = 0;
    for (uint32_t seed = 0; seed < seed_count(300); seed++) {
        Random random = random_seeded(seed);
        Sample sample = {0};
        writers[seed % COUNT_OF(writers)](&sample, &random);
        (void)check_sample(&sample, seed, &refuted);
        sample_free(&sample);
    }
    assert_true(refuted >= portion(30));
}

/* Returns the sums over all shapes. */
static ProofCheck check_shapes(Setup setup) {
    ProofCheck total = {0};
    forget_counts();
    for (setup.seed = 0; setup.seed < seed_count(60) * SHAPE_COUNT; setup.seed++) {
        Plain plain;
        Formula formula;
        plain_random(&plain, setup.seed % SHAPE_COUNT, setup.seed);
        const char *const path = file_of(&plain, setup.seed);
        REQUIRE(formula_read(&formula, path, &(Error){0}));
        setup.lean = setup.seed % 3 == 0;
        const ProofCheck check = check_route(&formula, path, setup, plain_count(&plain) > 0);
        total.lemmas += check.lemmas;
        total.deletions += check.deletions;
        formula_free(&formula);
        pool_release(&plain.pool);
    }
    return total;
}

TEST(the_cutset_search_proves_its_refutations) {
    assert_true(check_shapes((Setup){.disabled = ONLY(TECHNIQUE_MAC)}).deletions > 0);
    assert_true(check_shapes((Setup){.disabled = ONLY(TECHNIQUE_MAC), .impatient = true}).lemmas >
                0);
    assert_true(counted(PASS_NOGOODS) > 0 && counted(PASS_RENUMBERING) > 0);
}

TEST(learning_proves_its_refutations_and_deletes_what_it_forgets) {
    const Setup setup = {.disabled = ONLY(TECHNIQUE_LEARNING), .impatient = true};
    assert_true(check_shapes(setup).deletions > 0);
    assert_true(reached(STAT_FINISHED_BY + TECHNIQUE_LEARNING) > 0 &&
                counted(PASS_VIVIFICATION) > 0);
}

TEST(engines_that_trade_values_write_one_proof_also_from_threads) {
    assert_true(check_shapes((Setup){.impatient = true}).deletions > 0);
    assert_true(check_shapes((Setup){.impatient = true, .threads = 4}).deletions > 0);
}

/* Tight edges on a deep tree, with enough conflicts that unit propagation is not arc consistency.
 */
static void make_tree(Plain *plain, uint32_t seed) {
    Random random = random_seeded(seed);
    *plain = (Plain){0};
    for (uint32_t x = 0; x < MOST_VARIABLES; x++) {
        plain_add_variable(plain, 4);
        if (x > 0)
            (void)plain_add_edge(plain, x - 1 - random_below(&random, MIN(x, 3)), x, 0.5, &random);
    }
}

TEST(a_tree_has_one_lemma_for_each_deleted_value_at_most) {
    uint32_t lemmas = 0;
    for (uint32_t seed = 0; seed < seed_count(90); seed++) {
        Plain plain;
        Formula formula;
        make_tree(&plain, seed);
        const char *const path = file_of(&plain, seed);
        char *const proof = proof_of(path, (Setup){0});
        REQUIRE(formula_read(&formula, path, &(Error){0}));
        const ProofCheck check = proof ? rup_check(&formula, proof, NONE) : (ProofCheck){true};
        assert_true(check.is_valid && check.lemmas <= 4 * MOST_VARIABLES + 1);
        lemmas += check.lemmas;
        free(proof);
        formula_free(&formula);
        pool_release(&plain.pool);
    }
    assert_true(lemmas > 100);
}

static const char *pigeons(uint32_t holes) {
    char variables[64];
    (void)snprintf(variables, sizeof variables, "<array id='x' size='[5]'>1..%u</array>", holes);
    return instance_file(variables, "<allDifferent>x[]</allDifferent>");
}

TEST(a_proof_is_rejected_without_a_needed_lemma_and_for_another_instance) {
    Formula formula;
    char *const proof = proof_of(pigeons(4), (Setup){.disabled = ONLY(TECHNIQUE_MAC)});
    REQUIRE(proof && formula_read(&formula, pigeons(4), &(Error){0}));
    const ProofCheck whole = rup_check(&formula, proof, NONE);
    assert_true(whole.is_valid);
    assert_false(rup_check(&formula, proof, 0)
                     .is_valid); /* The first failure of the search is three deep. */
    assert_false(rup_check(&formula, proof, whole.lemmas - 1).is_valid);
    formula_free(&formula);
    REQUIRE(formula_read(&formula, pigeons(5), &(Error){0}));
    assert_false(rup_check(&formula, proof, NONE).is_valid);
    formula_free(&formula);
    free(proof);
}

RUN_TESTS(CASE(the_models_are_the_solutions_and_the_proof_holds_in_each_binary_form),
          CASE(the_proof_holds_where_a_pass_that_sits_out_would_have_refuted),
          CASE(the_cutset_search_proves_its_refutations),
          CASE(learning_proves_its_refutations_and_deletes_what_it_forgets),
          CASE(engines_that_trade_values_write_one_proof_also_from_threads),
          CASE(a_tree_has_one_lemma_for_each_deleted_value_at_most),
          CASE(a_proof_is_rejected_without_a_needed_lemma_and_for_another_instance))
