#include "translate/lower/bins.h"

#include "base/bits.h"
#include "tuning/parameters.h"

/* An item below the threshold counts as nothing, and one that leaves no room for any other counts
 * as a whole bin. */
static int64_t without_small(int64_t size, int64_t capacity, int64_t threshold) {
    if (size > capacity - threshold)
        return capacity;
    return size < threshold ? 0 : size;
}

/* An item that is over j of k + 1 parts of a bin counts as j of k parts. This is k times that. */
static Exact in_parts(int64_t size, int64_t capacity, int64_t k) {
    const Exact stretched = (Exact)size * (k + 1);
    return stretched % capacity == 0 ? (Exact)size * k : stretched / capacity * capacity;
}

static int64_t bound_at(const int64_t *sizes, uint32_t count, int64_t capacity, int64_t threshold) {
    int64_t best = 0;
    for (int64_t k = 0; k <= parameters.bin_parts; k++) {
        const Exact bin = (Exact)capacity * MAX(k, 1);
        Exact total = 0;
        for (uint32_t i = 0; i < count; i++) {
            const int64_t size = without_small(sizes[i], capacity, threshold);
            total += k == 0 ? size : in_parts(size, capacity, k);
        }
        best = MAX(best, (int64_t)((total + bin - 1) / bin));
    }
    return best;
}

int64_t least_bins(const int64_t *sizes, uint32_t count, int64_t capacity) {
    int64_t best = bound_at(sizes, count, capacity, 0);
    for (uint32_t i = 0; i < count; i += 1 + count / parameters.bin_thresholds) {
        const int64_t bound =
            sizes[i] <= capacity / 2 ? bound_at(sizes, count, capacity, sizes[i]) : 0;
        best = MAX(best, bound);
    }
    return best;
}
