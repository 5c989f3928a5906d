#include "engines/lanes/packing.h"

#include "base/heap.h"
#include "tuning/parameters.h"

/* Degrees are whole numbers below 2^24, so that subtracting floats is exact. */
#define ASSIGNED_WEIGHT 1e9F

static uint32_t lane_values(const Network *network, uint32_t x) {
    return x == network->selector ? 1 : network_live_count(network, x);
}

static uint32_t round_up(uint32_t count, uint32_t unit) {
    return (count + unit - 1) / unit * unit;
}

static Boards choose_layout(const Network *network, uint64_t *rows) {
    uint32_t most = 0;
    *rows = 0;
    for (uint32_t x = 0; x < network->variables; x++) {
        most = MAX(most, lane_values(network, x));
        *rows += lane_values(network, x);
    }
    Boards boards = {.lane_bits = 8,
                     .planes = words_for(most),
                     .scores = round_up(network->variables, SCORE_GROUP)};
    while (boards.lane_bits < MIN(most, WORD_BITS))
        boards.lane_bits *= 2;
    boards.plane_bytes = round_up(boards.scores * (boards.lane_bits / 8), CHUNK_BYTES);
    return boards;
}

uint64_t packing_bytes(const Task *task) {
    if (task->network->variables > MOST_LANES)
        return 0;
    uint64_t rows = 0;
    const Boards boards = choose_layout(task->network, &rows);
    return boards.planes <= MOST_PLANES ? rows * board_bytes(&boards) : 0;
}

/* The byte that holds a bit of a lane; the bit is `value % 8` of it. */
static uint8_t *byte_of(const Boards *boards, uint8_t *board, uint32_t x, uint32_t value) {
    const uint32_t lane_bytes = boards->lane_bits / 8;
    const uint32_t byte = value % WORD_BITS / 8;
    return board + (size_t)(value / WORD_BITS) * boards->plane_bytes + (size_t)x * lane_bytes +
           (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? lane_bytes - 1 - byte : byte);
}

static void clear_value(const Boards *boards, uint8_t *board, uint32_t x, uint32_t value) {
    *byte_of(boards, board, x, value) &= (uint8_t) ~(1U << value % 8);
}

static uint32_t values_of(const Packing *packing, uint32_t x) {
    return packing->first_row[x + 1] - packing->first_row[x];
}

/* The logarithm of the number of its neighbours' assignments that a value allows. */
static float promise_of(const Task *task, uint32_t x, uint32_t a, Word *scratch) {
    float promise = 0;
    FOR_EACH_LINK (link, &task->structure->graph, x)
        promise += approximate_log(arc_supports(task->network, link->arc, a, scratch));
    return promise;
}

static void number_values(Packing *packing, Word *scratch) {
    const bool is_lexical = packing->task->settings->lexical_values;
    const Network *const network = packing->task->network;
    for (uint32_t x = 0; x < network->variables; x++) {
        packing->first_row[x + 1] = packing->first_row[x] + lane_values(network, x);
        if (x == network->selector)
            continue;
        uint64_t keys[MOST_PLANES * WORD_BITS];
        uint32_t count = 0;
        FOR_EACH_LIVE (a, network, x) {
            const float promise = is_lexical ? 0 : promise_of(packing->task, x, a, scratch);
            keys[count++] = make_key(~float_key(promise), a);
        }
        sort_keys(keys, count);
        for (uint32_t i = 0; i < count; i++)
            packing->index_of_row[packing->first_row[x] + i] = key_low(keys[i]);
    }
}

/* Fills the lane of y in the rows of all its neighbours. */
static void pack_lane(const Packing *packing, uint32_t y, uint8_t *rows, uint32_t *value_of,
                      Word *scratch) {
    const Network *const network = packing->task->network;
    const Boards *const boards = &packing->boards;
    for (uint32_t v = 0; v < values_of(packing, y); v++) {
        value_of[packing->index_of_row[packing->first_row[y] + v]] = v;
        for (uint32_t other = 0; other < values_of(packing, y); other++)
            if (other != v)
                clear_value(boards, rows + (packing->first_row[y] + v) * board_bytes(boards), y,
                            other);
    }
    FOR_EACH_LINK (link, &packing->task->structure->graph, y) {
        if (link->to == network->selector)
            continue;
        for (uint32_t r = packing->first_row[link->to]; r < packing->first_row[link->to + 1]; r++) {
            const Word *const allowed =
                arc_row(network, link->arc ^ 1, packing->index_of_row[r], scratch);
            Word lane[MOST_PLANES] = {0};
            for (uint32_t w = 0; w < network_words(network, y); w++)
                for (Word rest = network_live(network, y)[w] & ~allowed[w]; rest; rest &= rest - 1)
                    bit_set(lane, value_of[w * WORD_BITS + word_first(rest)]);
            for (uint32_t v = 0; v < values_of(packing, y); v += 8)
                *byte_of(boards, rows + r * board_bytes(boards), y, v) =
                    (uint8_t) ~(lane[v / WORD_BITS] >> v % WORD_BITS);
        }
    }
}

static void weigh_edges(Packing *packing, float *weights, Word *scratch) {
    const Network *const network = packing->task->network;
    const uint32_t scores = packing->boards.scores;
    for (uint32_t x = 0; x < scores; x++)
        packing->degrees[x] =
            x < network->variables && x != network->selector ? 1 : -ASSIGNED_WEIGHT;
    for (uint32_t x = 0; x < network->variables; x++)
        weights[(size_t)x * scores + x] = ASSIGNED_WEIGHT;
    for (uint32_t edge = 0; edge < network_edges(network); edge++) {
        const uint32_t x = arc_source(network, 2 * edge);
        const uint32_t y = arc_target(network, 2 * edge);
        if (x == network->selector || y == network->selector)
            continue;
        const float weight = (float)(uint32_t)(1 + (float)parameters.lane_tightness_weight *
                                                       edge_tightness(network, edge, scratch));
        weights[(size_t)x * scores + y] = weights[(size_t)y * scores + x] = weight;
        packing->degrees[x] += weight;
        packing->degrees[y] += weight;
    }
}

bool packing_build(Packing *packing, Pool *pool, const Task *task) {
    const Network *const network = task->network;
    const size_t n = network->variables;
    uint64_t row_count = 0;
    *packing = (Packing){.task = task, .boards = choose_layout(network, &row_count)};
    Boards *const boards = &packing->boards;
    uint8_t *const rows = pool_alloc_aligned(pool, row_count, board_bytes(boards));
    float *const weights = pool_alloc_aligned(pool, n * boards->scores, sizeof *weights);
    uint32_t *const value_of =
        pool_alloc(pool, (size_t)network->widest * WORD_BITS, sizeof *value_of);
    Word *const scratch = pool_alloc(pool, network->widest, sizeof *scratch);
    boards->board = pool_alloc_aligned(pool, n + 2, board_bytes(boards));
    boards->degrees = pool_alloc_aligned(pool, (n + 2) * boards->scores, sizeof *boards->degrees);
    POOL_ARRAY(pool, boards->level, n + 1);
    POOL_ARRAY(pool, packing->first_row, n + 1);
    POOL_ARRAY(pool, packing->index_of_row, row_count);
    POOL_ARRAY(pool, packing->degrees, boards->scores);
    if (pool->failed)
        return false;
    number_values(packing, scratch);
    memset(rows, 0xff, row_count * board_bytes(boards));
    for (uint32_t y = 0; y < n; y++)
        if (y != network->selector)
            pack_lane(packing, y, rows, value_of, scratch);
    weigh_edges(packing, weights, scratch);
    boards->rows = rows;
    boards->first_row = packing->first_row;
    boards->weights = weights;
    boards->in_cutset = task->structure->in_cutset;
    return true;
}

void packing_load(Packing *packing, const Word *domains) {
    const Network *const network = packing->task->network;
    const Structure *const structure = packing->task->structure;
    Boards *const boards = &packing->boards;
    uint8_t *const board = boards->board + board_bytes(boards);
    memset(board, 0xff, board_bytes(boards)); /* lanes that are not in use are never empty */
    for (uint32_t x = 0; x < network->variables; x++)
        for (uint32_t v = 0; x != network->selector && v < boards->lane_bits * boards->planes; v++)
            if (v >= values_of(packing, x) ||
                !bit_test(domains + network->offset[x],
                          packing->index_of_row[packing->first_row[x] + v]))
                clear_value(boards, board, x, v);
    memcpy(boards->degrees + boards->scores, packing->degrees,
           boards->scores * sizeof *packing->degrees);
    boards->level[0].open_cutset =
        structure->cutset_size -
        (network->selector != NONE && structure->in_cutset[network->selector]);
    boards->depth = 0;
    boards->fresh = true;
}

void packing_unload(const Packing *packing, uint32_t depth, Word *domains) {
    const Network *const network = packing->task->network;
    const Boards *const boards = &packing->boards;
    for (uint32_t x = 0; x < network->variables; x++) {
        if (x == network->selector)
            continue;
        bits_zero(domains + network->offset[x], network_words(network, x));
        for (uint32_t v = 0; v < values_of(packing, x); v++)
            if (*byte_of(boards, boards->board + depth * board_bytes(boards), x, v) >> v % 8 & 1)
                bit_set(domains + network->offset[x],
                        packing->index_of_row[packing->first_row[x] + v]);
    }
}
