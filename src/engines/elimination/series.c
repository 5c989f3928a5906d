#include "engines/elimination/series.h"

_Static_assert(GMP_NUMB_BITS == WORD_BITS, "a limb holds a cost");

/* No count outgrows its width, so none carries into the next. */
static void add_counts(Series to, Series from, size_t first, size_t slots, uint64_t weight) {
    const bool is_aligned = to.width == from.width;
    const size_t length = is_aligned ? slots * to.width : MIN(from.width, to.width);
    for (size_t k = 0; k < (is_aligned ? 1 : slots); k++) {
        mp_limb_t *const sum = to.limbs + (first + k) * to.width;
        const mp_limb_t *const term = from.limbs + k * from.width;
        const mp_limb_t carry = weight == 1 ? mpn_add_n(sum, sum, term, (mp_size_t)length)
                                            : mpn_addmul_1(sum, term, (mp_size_t)length, weight);
        if (carry > 0)
            (void)mpn_add_1(sum + length, sum + length, (mp_size_t)(to.width - length), carry);
    }
}

/* No entry is the dearest of all, once 1 is taken from each. */
static void add_costs(ObjectiveKind kind, mp_limb_t *to, const mp_limb_t *from, size_t slots,
                      int64_t cost) {
    for (size_t k = 0; k < slots; k++) {
        const mp_limb_t entry =
            from[k] == 0 ? 0 : cost_entry(objective_combine(kind, entry_cost(from[k]), cost));
        to[k] = entry - 1 < to[k] - 1 ? entry : to[k];
    }
}

void series_add(Arithmetic *arithmetic, Series to, Series from, uint64_t shift, uint64_t weight,
                int64_t cost) {
    if (shift >= to.slots)
        return;
    const size_t slots = MIN(from.slots, to.slots - shift);
    arithmetic->work += 10 + slots * to.width;
    if (arithmetic->counts)
        add_counts(to, from, shift, slots, weight);
    else
        add_costs(arithmetic->kind, to.limbs + shift, from.limbs, slots, cost);
}

static bool is_empty_slot(Series series, size_t slot) {
    return mpn_zero_p(series.limbs + slot * series.width, series.width);
}

/* Drops the empty slots at both ends, and returns how many there were at the low one. */
static size_t trim(Series *series) {
    size_t first = 0;
    while (series->slots > 0 && is_empty_slot(*series, series->slots - 1))
        series->slots--;
    for (; series->slots > 0 && is_empty_slot(*series, 0); first++, series->slots--)
        series->limbs += series->width;
    return first;
}

static Series widened(Arithmetic *arithmetic, Series series, size_t at, uint32_t width) {
    const Series wide = {arithmetic->scratch.items + at, series.slots, width};
    memset(wide.limbs, 0, (size_t)wide.slots * width * sizeof(mp_limb_t));
    series_add(arithmetic, wide, series, 0, 1, 0);
    return wide;
}

/* With room for the counts of the product, each series is one integer, and so is their product
 * (Kronecker, 1882). */
static bool multiply_as_integers(Arithmetic *arithmetic, Series to, Series longer, Series shorter,
                                 size_t shift) {
    const size_t sizes[] = {(size_t)longer.slots * to.width, (size_t)shorter.slots * to.width};
    const size_t size = sizes[0] + sizes[1];
    if (!VEC_RESERVE(arithmetic->scratch, 2 * size))
        return false;
    const Series product = {arithmetic->scratch.items + size, longer.slots + shorter.slots,
                            to.width};
    (void)mpn_mul(product.limbs, widened(arithmetic, longer, 0, to.width).limbs,
                  (mp_size_t)sizes[0], widened(arithmetic, shorter, sizes[0], to.width).limbs,
                  (mp_size_t)sizes[1]);
    arithmetic->work += size * MIN(sizes[1], 8 * (uint64_t)word_last(size | 1));
    series_add(arithmetic, to, product, shift, 1, 0);
    return true;
}

static uint32_t filled_slots(Series series) {
    uint32_t filled = 0;
    for (uint32_t k = 0; k < series.slots; k++)
        filled += series.limbs[k] != 0;
    return filled;
}

bool series_add_product(Arithmetic *arithmetic, Series to, Series one, Series other) {
    enum { FEW_TERMS = 32 };
    const size_t shift = trim(&one) + trim(&other);
    if (one.slots == 0 || other.slots == 0 || shift >= to.slots)
        return true;
    one.slots = (uint32_t)MIN(one.slots, to.slots - shift);
    other.slots = (uint32_t)MIN(other.slots, to.slots - shift);
    const Series longer = one.slots >= other.slots ? one : other;
    const Series shorter = one.slots >= other.slots ? other : one;
    if (arithmetic->counts && (shorter.width > 1 || filled_slots(shorter) > FEW_TERMS))
        return multiply_as_integers(arithmetic, to, longer, shorter, shift);
    for (uint32_t k = 0; k < shorter.slots; k++)
        if (shorter.limbs[k] != 0)
            series_add(arithmetic, to, longer, shift + k, shorter.limbs[k],
                       arithmetic->counts ? 0 : entry_cost(shorter.limbs[k]));
    return true;
}

uint64_t series_bits(Series series) {
    for (uint32_t limb = series.width; limb-- > 0;) {
        mp_limb_t any = 0;
        for (size_t k = 0; k < series.slots; k++)
            any |= series.limbs[k * series.width + limb];
        if (any != 0)
            return (uint64_t)limb * WORD_BITS + word_last(any) + 1;
    }
    return 0;
}

void arithmetic_free(Arithmetic *arithmetic) {
    VEC_FREE(arithmetic->scratch);
}
