#include "graph/assignment.h"

bool assigner_init(Assigner *assigner, Pool *pool, uint32_t size) {
    *assigner = (Assigner){0};
    return POOL_ARRAY(pool, assigner->row_price, size) &&
           POOL_ARRAY(pool, assigner->column_price, size) &&
           POOL_ARRAY(pool, assigner->distance, size) && POOL_ARRAY(pool, assigner->row_of, size) &&
           POOL_ARRAY(pool, assigner->came_from, size) && POOL_ARRAY(pool, assigner->columns, size);
}

/* Dijkstra's search from a row with no column. The columns that it has settled come first in the
 * list, and it returns the place of the last, which is free. */
static uint32_t find_path(Assigner *assigner, const int64_t *cells, uint32_t size, uint32_t start) {
    uint32_t *const columns = assigner->columns;
    int64_t *const distance = assigner->distance;
    for (uint32_t j = 0; j < size; j++) {
        columns[j] = j;
        distance[j] = INT64_MAX;
    }
    for (uint32_t settled = 0, row = start, via = NONE;; settled++) {
        const int64_t *const own = cells + (size_t)row * size;
        const int64_t base = (via == NONE ? 0 : distance[via]) - assigner->row_price[row];
        uint32_t nearest = settled;
        int64_t least = INT64_MAX;
        for (uint32_t k = settled; k < size; k++) {
            const uint32_t j = columns[k];
            const int64_t length = base + own[j] - assigner->column_price[j];
            if (length < distance[j]) {
                distance[j] = length;
                assigner->came_from[j] = via;
            }
            const int64_t rank = 2 * distance[j] + (assigner->row_of[j] != NONE);
            nearest = rank < least ? k : nearest;
            least = MIN(least, rank);
        }
        assigner->work += 10 + 3 * (uint64_t)(size - settled);
        via = columns[nearest];
        columns[nearest] = columns[settled];
        columns[settled] = via;
        if ((row = assigner->row_of[via]) == NONE)
            return settled;
    }
}

static void augment(Assigner *assigner, uint32_t start, uint32_t last) {
    uint32_t column = assigner->columns[last];
    const int64_t length = assigner->distance[column];
    assigner->row_price[start] += length;
    for (uint32_t k = 0; k < last; k++) {
        const uint32_t j = assigner->columns[k];
        assigner->row_price[assigner->row_of[j]] += length - assigner->distance[j];
        assigner->column_price[j] -= length - assigner->distance[j];
    }
    for (; assigner->came_from[column] != NONE; column = assigner->came_from[column])
        assigner->row_of[column] = assigner->row_of[assigner->came_from[column]];
    assigner->row_of[column] = start;
}

int64_t assigner_reduce(Assigner *assigner, int64_t *cells, uint32_t size) {
    int64_t total = 0;
    fill_none(assigner->row_of, size);
    for (uint32_t k = 0; k < size; k++)
        assigner->row_price[k] = assigner->column_price[k] = 0;
    for (uint32_t row = 0; row < size; row++)
        augment(assigner, row, find_path(assigner, cells, size, row));
    for (uint32_t row = 0; row < size; row++) {
        total += assigner->row_price[row] + assigner->column_price[row];
        for (uint32_t j = 0; j < size; j++)
            cells[(size_t)row * size + j] -= assigner->row_price[row] + assigner->column_price[j];
    }
    assigner->work += 2 * (uint64_t)size * size;
    return total;
}
