#include "engines/ascent/pair_costs.h"

bool pair_costs_init(PairCosts *costs, Pool *pool, uint32_t size) {
    *costs = (PairCosts){.size = size};
    return POOL_ARRAY(pool, costs->own, (size_t)size * size) &&
           POOL_ARRAY(pool, costs->joint, joint_cells(size));
}

/* The joint costs of an item at a place with each place of another. */
typedef struct Line {
    int32_t *first;
    size_t stride;
} Line;

static Line line_of(const PairCosts *costs, uint32_t item, uint32_t place, uint32_t other) {
    return item > other ? (Line){joint_square(costs, item, other) + (size_t)place * costs->size, 1}
                        : (Line){joint_square(costs, other, item) + place, costs->size};
}

/* The k-th number that is not `left_out`. */
static uint32_t skipping(uint32_t k, uint32_t left_out) {
    return k + (k >= left_out);
}

static int32_t as_term(int64_t cost) {
    return (int32_t)MIN(cost, LARGEST_TERM);
}

/* Of what a pair costs, the earlier item borrows half, and the later one all that is left. */
static void sweep_place(PairCosts *costs, uint32_t item, uint32_t place, Assigner *assigner,
                        int64_t *scratch) {
    const uint32_t rest = costs->size - 1;
    for (uint32_t j = 0; j < rest; j++) {
        const Line line = line_of(costs, item, place, skipping(j, item));
        for (uint32_t b = 0; b < rest; b++) {
            int32_t *const cell = line.first + skipping(b, place) * line.stride;
            const int32_t borrowed = *cell >> (j >= item);
            scratch[(size_t)j * rest + b] = borrowed;
            *cell -= borrowed;
        }
    }
    int64_t *const own = &costs->own[(size_t)item * costs->size + place];
    *own = as_term(*own + assigner_reduce(assigner, scratch, rest));
    for (uint32_t j = 0; j < rest; j++) {
        const Line line = line_of(costs, item, place, skipping(j, item));
        for (uint32_t b = 0; b < rest; b++) {
            int32_t *const cell = line.first + skipping(b, place) * line.stride;
            *cell = as_term(*cell + scratch[(size_t)j * rest + b]);
        }
    }
    assigner->work += 5 * (uint64_t)rest * rest;
}

void sweep_item(PairCosts *costs, uint32_t item, Assigner *assigner, int64_t *scratch) {
    for (uint32_t place = 0; place < costs->size; place++) {
        const int64_t own = costs->own[(size_t)item * costs->size + place];
        if (own < LARGEST_TERM)
            sweep_place(costs, item, place, assigner, scratch);
    }
}

void close_sweep(PairCosts *costs, Assigner *assigner) {
    costs->floor += assigner_reduce(assigner, costs->own, costs->size);
}

void spread_own_costs(PairCosts *costs) {
    const uint32_t size = costs->size;
    for (uint32_t cell = 0; size > 1 && cell < size * size; cell++) {
        const int64_t share = as_term(costs->own[cell]) / (int64_t)(size - 1);
        costs->own[cell] -= share * (size - 1);
        for (uint32_t j = 0; share > 0 && j + 1 < size; j++) {
            const Line line = line_of(costs, cell / size, cell % size, skipping(j, cell / size));
            for (uint32_t b = 0; b < size; b++)
                line.first[b * line.stride] = as_term(line.first[b * line.stride] + share);
        }
    }
}

void place_item(PairCosts *rest, const PairCosts *costs, uint32_t item, uint32_t place) {
    const uint32_t size = rest->size;
    rest->floor = costs->floor + costs->own[(size_t)item * costs->size + place];
    for (uint32_t i = 0; i < size; i++) {
        const Line line = line_of(costs, item, place, skipping(i, item));
        for (uint32_t a = 0; a < size; a++)
            rest->own[(size_t)i * size + a] =
                as_term(costs->own[(size_t)skipping(i, item) * costs->size + skipping(a, place)] +
                        line.first[skipping(a, place) * line.stride]);
        for (uint32_t j = 0; j < i; j++) {
            const int32_t *const from = joint_square(costs, skipping(i, item), skipping(j, item));
            int32_t *to = joint_square(rest, i, j);
            for (uint32_t a = 0; a < size; a++)
                for (uint32_t b = 0; b < size; b++)
                    *to++ = from[(size_t)skipping(a, place) * costs->size + skipping(b, place)];
        }
    }
}
