/* The tape and the verifier, on the edge files and on seeded samples of every form. */
#include "forms.h"
#include "forms/recording.h"
#include "support.h"

#include "check/check.h"
#include "setup.h"
#include "xcsp/reader.h"
#include "xcsp/write.h"

#include <inttypes.h>
#include <stdio.h>

#ifndef EDGE_FOLDER
#define EDGE_FOLDER "tests/edge"
#endif

static void expect_edge_file(const char *file, const char *outcome, const char *count,
                             const char *cost) {
    Text text = {0};
    text_format(&text, "%s/%s", EDGE_FOLDER, file);
    const Truth truth = brute_force(text_string(&text));
    text_clear(&text);
    text_format(&text, "%s %s", file,
                truth.solutions == 0  ? "UNSATISFIABLE"
                : truth.has_objective ? "OPTIMUM"
                                      : "SATISFIABLE");
    if (!truth.has_objective)
        text_format(&text, " %" PRIu64 " -", truth.solutions);
    else if (truth.solutions > 0)
        text_format(&text, " - %" PRId64, truth.optimum);
    else
        text_add_string(&text, " - -");
    char expected[400];
    (void)snprintf(expected, sizeof expected, "%s %s %s %s", file, outcome, count, cost);
    assert_string_equal(text_string(&text), expected);
    text_free(&text);
}

TEST(brute_force_gives_each_edge_file_its_count_and_optimum) {
    FILE *const table = fopen(EDGE_FOLDER "/expected.tsv", "r");
    REQUIRE(table);
    char cell[4][80];
    uint32_t files = 0;
    while (fscanf(table, "%79s %79s %79s %79s", cell[0], cell[1], cell[2], cell[3]) == 4)
        if (strcmp(cell[0], "file") != 0 && strncmp(cell[0], "wide-", strlen("wide-")) != 0) {
            expect_edge_file(cell[0], cell[1], cell[2], cell[3]);
            files++;
        }
    (void)fclose(table);
    assert_true(files >= 49);
}

TEST(each_form_has_samples_with_and_without_solutions) {
    enum { SEEDS = 60 };
    Sample sample = {0};
    for (uint32_t form = 0; form <= form_count; form++) {
        uint32_t satisfiable = 0;
        for (uint32_t seed = 0; seed < SEEDS; seed++) {
            if (form < form_count)
                sample_of_form(&sample, form, seed);
            else
                sample_of_mix(&sample, seed);
            satisfiable += brute_force(sample_file(&sample)).solutions > 0;
        }
        if (satisfiable < SEEDS / 3 || satisfiable > SEEDS - SEEDS / 12)
            fail_msg("%s: %u are satisfiable", form < form_count ? form_name(form) : "mix",
                     satisfiable);
    }
    sample_free(&sample);
}

/* The writers work out by themselves what makes each constraint true. */
TEST(a_planted_solution_is_accepted_and_its_neighbours_are_not) {
    enum { VARIABLES = 60 };
    Sample sample = {0};
    Integers witness = {0};
    for (uint32_t seed = 0; seed < 8; seed++) {
        Recording recording;
        int64_t cost = 0;
        sample_planted(&sample, VARIABLES, 1500, seed, &witness);
        sample_add_objective(&sample, seed);
        recording_load(&recording, sample_file(&sample));
        assert_true(recording_accepts(&recording, witness.items, &cost));
        for (uint32_t x = 0; x < VARIABLES; x++) {
            witness.items[x]++;
            assert_false(recording_accepts(&recording, witness.items, &cost));
            witness.items[x]--;
        }
        recording_free(&recording);
    }
    VEC_FREE(witness);
    sample_free(&sample);
}

static void expect_same_items(const void *one, size_t bytes, const void *other,
                              size_t other_bytes) {
    assert_int_equal(bytes, other_bytes);
    assert_memory_equal(one, other, bytes);
}

#define EXPECT_SAME(one, other)                                                                    \
    expect_same_items((one).items, (one).count * sizeof *(one).items, (other).items,               \
                      (other).count * sizeof *(other).items)

static void expect_same_constraint(const Constraint *one, const Constraint *other) {
    assert_true(one->kind == other->kind && one->line == other->line && one->op == other->op &&
                one->rank == other->rank && one->flags == other->flags &&
                one->row_length == other->row_length && one->shared == other->shared &&
                one->continued == other->continued);
    assert_memory_equal(one->start_index, other->start_index, sizeof one->start_index);
    for (Part p = 0; p < PART_COUNT; p++) {
        EXPECT_SAME(one->part[p].nodes, other->part[p].nodes);
        EXPECT_SAME(one->part[p].ends, other->part[p].ends);
    }
    assert_int_equal(!one->table, !other->table);
    if (one->table && other->table) {
        assert_true(one->table->supports == other->table->supports &&
                    one->table->arity == other->table->arity);
        assert_int_equal(table_cells(one->table).count, table_cells(other->table).count);
        for (size_t i = 0; i < table_cells(one->table).count; i++)
            assert_true(cells_at(table_cells(one->table), i) ==
                        cells_at(table_cells(other->table), i));
        EXPECT_SAME(one->table->ranges, other->table->ranges);
    }
}

static bool compare_with_tape(void *context, const Constraint *constraint, Error *error) {
    Recording *const recording = context;
    Playhead *const head = &recording->verifier.head;
    REQUIRE(!playhead_at_end(head, &recording->tape) &&
            playhead_advance(head, &recording->tape, error));
    expect_same_constraint(constraint, &head->constraint);
    return true;
}

TEST(a_tape_gives_back_what_the_reader_delivered) {
    Sample sample = {0};
    for (uint32_t seed = 0; seed < 1000; seed++) {
        Recording recording;
        Variables variables = {0};
        Error error = {0};
        sample_of_mix(&sample, seed);
        sample_add_objective(&sample, seed);
        const char *const path = sample_file(&sample);
        recording_load(&recording, path);
        assert_true(read_instance(path, &variables,
                                  &(Consumer){&recording, NULL, compare_with_tape}, &error));
        assert_true(playhead_at_end(&recording.verifier.head, &recording.tape));
        variables_free(&variables);
        recording_free(&recording);
    }
    sample_free(&sample);
}

typedef VEC(const Table *) Tables;

static bool collect_tables(void *context, const Constraint *constraint, Error *error) {
    Tables *const tables = context;
    return constraint->table ? VEC_PUSH(*tables, constraint->table) : FAIL(error, "no table");
}

TEST(a_tape_keeps_the_table_of_a_group_once_and_joins_instalments) {
    enum { SIDE = 800 };
    Text constraints = {0};
    for (uint32_t group = 0; group < 2; group++)
        text_add_string(
            &constraints,
            "<group><extension><list>%0 %1</list><conflicts>(0,1)</conflicts></extension>"
            "<args>x[0] x[1]</args><args>x[1] x[0]</args></group>");
    text_add_string(&constraints, "<extension><list>x[]</list><supports>");
    for (uint32_t i = 0; i < SIDE * SIDE; i++)
        text_format(&constraints, "(%u,%u)", i / SIDE, i % SIDE);
    text_add_string(&constraints, "</supports></extension>\n<intension>ne(x[0],x[1])</intension>");
    Recording recording;
    recording_load(&recording, instance_file("<array id='x' size='[2]'>0..999</array>",
                                             text_string(&constraints)));
    Tables tables = {0};
    Error error = {0};
    assert_false(tape_replay(&recording.tape, collect_tables, &tables, &error));
    assert_int_equal(error.line, 3);
    REQUIRE(tables.count == 5);
    assert_true(tables.items[0] == tables.items[1] && tables.items[1] != tables.items[2] &&
                tables.items[2] == tables.items[3]);
    assert_int_equal(table_tuples(tables.items[4]), SIDE * SIDE);
    assert_in_range(recording.tape.bytes.count, 6, 6 * 15);
    int64_t cost = 0;
    assert_true(recording_accepts(&recording, (int64_t[]){SIDE - 1, SIDE - 2}, &cost));
    assert_false(recording_accepts(&recording, (int64_t[]){SIDE - 1, SIDE}, &cost));
    VEC_FREE(tables);
    recording_free(&recording);
    text_free(&constraints);
}

TEST(the_checker_agrees_with_the_verifier_on_validity_and_cost) {
    Sample sample = {0};
    Output output = {0};
    uint32_t verdicts[2] = {0};
    for (uint32_t seed = 0; seed < 10 * form_count; seed++) {
        Recording recording;
        int64_t cost = 0;
        sample_of_form(&sample, seed % form_count, seed);
        sample_add_objective(&sample, seed);
        recording_load(&recording, sample_file(&sample));
        while (seed % 3 > 0 && !recording_accepts(&recording, recording.values, &cost) &&
               recording_step(&recording))
            continue;
        const bool valid = recording_accepts(&recording, recording.values, &cost);
        text_clear(&output.solutions);
        write_instantiation(&recording.variables, recording.values, valid ? &cost : NULL, seed % 2,
                            &output.solutions);
        Checked checked;
        Error error = {0};
        assert_int_equal(check_output(sample_file(&sample), &output, &checked, NULL, &error),
                         valid);
        assert_true(valid ? checked.has_objective && checked.cost == cost &&
                                checked.maximise == recording.maximise
                          : error.kind == ERROR_FAILED);
        verdicts[valid]++;
        recording_free(&recording);
    }
    assert_true(verdicts[false] > form_count && verdicts[true] > form_count);
    output_free(&output);
    sample_free(&sample);
}

static bool note_binary(void *context, const Constraint *constraint, Error *error) {
    (void)error;
    *(bool *)context &= constraint_is_binary(constraint);
    return true;
}

TEST(a_binary_sample_has_as_many_solutions_in_its_network) {
    Sample sample = {0};
    uint32_t binaries = 0;
    mpz_t count;
    mpz_init(count);
    for (uint32_t seed = 0; seed < 40 * form_count; seed++) {
        Variables variables = {0};
        Error error = {0};
        bool binary = true;
        sample_of_form(&sample, seed % form_count, seed);
        const char *const path = sample_file(&sample);
        REQUIRE(read_instance(path, &variables, &(Consumer){&binary, NULL, note_binary}, &error));
        variables_free(&variables);
        if (!binary)
            continue;
        Instance instance;
        (void)setup_apply((Setup){.lean = true}, NULL);
        REQUIRE(instance_load(&instance, path, (LoadOptions){0}, &error));
        count_by_solver(&instance.network, count);
        if (mpz_get_ui(count) != brute_force(path).solutions)
            fail_msg("%s\n%s", text_string(&sample.variables), text_string(&sample.constraints));
        instance_free(&instance);
        binaries++;
    }
    assert_true(binaries > 5 * form_count);
    mpz_clear(count);
    sample_free(&sample);
}

RUN_TESTS(CASE(brute_force_gives_each_edge_file_its_count_and_optimum),
          CASE(each_form_has_samples_with_and_without_solutions),
          CASE(a_planted_solution_is_accepted_and_its_neighbours_are_not),
          CASE(a_tape_gives_back_what_the_reader_delivered),
          CASE(a_tape_keeps_the_table_of_a_group_once_and_joins_instalments),
          CASE(the_checker_agrees_with_the_verifier_on_validity_and_cost),
          CASE(a_binary_sample_has_as_many_solutions_in_its_network))
