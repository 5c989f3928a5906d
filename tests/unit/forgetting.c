/* What keeps the memory of a learner level in a long run. */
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
    assert_int_equal(clauses_reduce(&atoms), 3 * (ATOMS - 2)); /* Each counts as used. */
    assert_int_equal(clauses_reduce(&atoms), 0);
    assert_int_equal(clauses_reduce(&atoms), 0);
    assert_int_equal(watches->count, 1);
    assert_int_equal(watches->items[0].blocker, first + 2);
    assert_in_range(watches->capacity, 1, ATOMS / 10);
    clauses_free(&clauses);
}

RUN_TESTS(CASE(reductions_move_apart_only_so_far_and_only_while_the_clauses_are_few),
          CASE(a_watch_list_gives_back_its_room_and_keeps_its_clauses_of_two))
