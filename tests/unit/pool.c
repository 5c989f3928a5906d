/* A memory limit counts what a pool takes from the system, whether or not it is used. */
#include "support.h"

#include "base/pool.h"

enum { MIB = 1 << 20 };

TEST(small_requests_after_large_arrays_take_little) {
    Pool pool = {0};
    for (uint32_t i = 0; i < 4; i++)
        assert_non_null(pool_alloc(&pool, 5, MIB));
    const size_t before = pool.bytes;
    assert_non_null(pool_alloc(&pool, 1, 8));
    assert_non_null(pool_alloc(&pool, 1, 1000));
    assert_in_range(pool.bytes - before, 1008, MIB / 16);
    pool_release(&pool);
}

TEST(many_requests_waste_a_bounded_part) {
    for (size_t size = 24; size < MIB; size *= 5) {
        Pool pool = {0};
        for (size_t asked = size; asked < (size_t)8 * MIB; asked += size) {
            assert_non_null(pool_alloc(&pool, 1, size));
            assert_in_range(pool.bytes, asked, asked + asked / 2 + MIB / 64);
        }
        pool_release(&pool);
    }
}

RUN_TESTS(CASE(small_requests_after_large_arrays_take_little),
          CASE(many_requests_waste_a_bounded_part))
