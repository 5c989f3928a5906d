/* What keeps the memory of a learner level in a long run. */
#include "cases.h"
#include "families.h"
#include "support.h"

#include "learn/reduce.h"
#include "learn/restarts.h"

/* The conflicts between two reductions, after many that have each kept so many literals. */
static uint64_t interval_after(uint32_t reductions, size_t kept) {
    Restarts restarts = restarts_start();
    for (uint32_t i = 0; i < reductions; i++)
        restarts_note_reduction(&restarts, kept);
    return restarts.next_reduction - restarts.conflicts;
}

TEST(reductions_move_apart_only_so_far_and_only_while_the_clauses_are_few) {
    assert_true(interval_after(100, 0) > interval_after(10, 0));
    assert_int_equal(interval_after(100000, 0), interval_after(1000, 0));
    assert_int_equal(interval_after(100, 100000000), interval_after(0, 0));
}

TEST(a_watch_list_gives_back_its_room_and_keeps_its_clauses_of_two) {
    enum { ATOMS = 1000 };
    Clauses clauses = {0};
    const Literal first = clauses_new_atoms(&clauses, ATOMS);
    assert_true(clauses_seal(&clauses));
    assert_true(clauses_add_at_root(&clauses, (Literal[]){first, first + 2}, 2, 1));
    for (Literal other = first + 4; other < first + 2 * ATOMS; other += 2)
        assert_true(clauses_add_at_root(&clauses, (Literal[]){first, first + 3, other}, 3, 10));
    const Watches *const watches = &clauses.watches[first];
    const Atoms atoms = {.network = &(Network){0}, .clauses = &clauses};
    assert_int_equal(clauses_reduce(&atoms, 2), 3 * (ATOMS - 2)); /* Each counts as used. */
    assert_int_equal(clauses_reduce(&atoms, 2), 0);
    assert_int_equal(clauses_reduce(&atoms, 2), 0);
    assert_int_equal(watches->count, 1);
    assert_int_equal(watches->items[0].blocker, first + 2);
    assert_in_range(watches->capacity, 1, ATOMS / 10);
    clauses_free(&clauses);
}

TEST(clauses_of_two_past_their_number_and_of_low_glue_can_be_forgotten) {
    enum { KEPT = 10, ATOMS = 100 };
    Clauses clauses = {0};
    const Atoms atoms = {.network = &(Network){0}, .clauses = &clauses};
    const Literal first = clauses_new_atoms(&clauses, ATOMS);
    parameters.learned_pairs = KEPT;
    assert_true(clauses_seal(&clauses));
    for (Literal other = first + 2; other < first + 2 * ATOMS; other += 2)
        assert_true(clauses_add_at_root(&clauses, (Literal[]){first, other}, 2, 1));
    assert_true(clauses_add_at_root(&clauses, (Literal[]){first, first + 3}, 2, 0));
    for (uint32_t round = 0; round < 2; round++)
        assert_int_equal(clauses_reduce(&atoms, 2), 2 * (ATOMS - 1 - KEPT));
    assert_int_equal(clauses_reduce(&atoms, 0), 0);
    assert_int_equal(clauses.watches[first].count, KEPT + 1);
    parameters = default_parameters;
    clauses_free(&clauses);
}

static void check_with_little_room(const Case *test) {
    Parameters tight = default_parameters;
    tight.learned_atoms = (uint32_t)(test->seed % 3);
    tight.learned_pairs = tight.reduction_literals = 0;
    for (uint32_t seed = 0; seed < 4; seed++)
        check_answer(
            test, 2,
            (Setup){
                .seed = seed, .threads = 1 + seed / 2, .impatient = true, .parameters = &tight});
}

/* An odd seed makes the engines share a learner. */
TEST(optima_hold_when_learners_start_afresh_also_in_threads) {
    forget_counts();
    check_written(write_small_setups, seed_count(90), check_with_little_room);
    check_written(write_lots, seed_count(90), check_with_little_room);
    (void)setup_apply((Setup){0}, NULL);
    assert_true(reached(STAT_FRESH_STARTS) > portion(300));
}

RUN_TESTS(CASE(clauses_of_two_past_their_number_and_of_low_glue_can_be_forgotten),
          CASE(optima_hold_when_learners_start_afresh_also_in_threads),
          CASE(reductions_move_apart_only_so_far_and_only_while_the_clauses_are_few),
          CASE(a_watch_list_gives_back_its_room_and_keeps_its_clauses_of_two))
