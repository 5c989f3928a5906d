/* The search loop of lane-packed forward checking. Each kernel_*.c includes it after defining, for
 * its instruction set:
 *
 *   VECTOR_BYTES, and the vector types Vector, Scores (float), Sizes (int32_t) and Keys (uint32_t)
 *   Vacancy, with no_vacancy, note_vacancy and has_vacancy, to find an empty lane
 *   lane_sizes, the number of values in each of as many lanes as Keys has elements
 *   lesser_keys and least_key
 */
#ifndef ENGINES_LANES_KERNEL_H
#define ENGINES_LANES_KERNEL_H

enum { KEYS = VECTOR_BYTES / 4 };

/* The layout. Where its fields are constants, the loops below unroll. */
typedef struct Shape {
    uint32_t lane_bits, planes, plane_bytes, scores;
} Shape;

KERNEL_INLINE Vector vector_at(const uint8_t *board, size_t at) {
    return *(const Vector *)(const void *)(board + at);
}

KERNEL_INLINE bool empties_a_lane(Shape shape, const uint8_t *board, const uint8_t *row) {
    Vacancy vacancy = no_vacancy(shape.lane_bits);
#pragma GCC unroll 4
    for (size_t at = 0; at < shape.plane_bytes; at += VECTOR_BYTES) {
        Vector left = vector_at(board, at) & vector_at(row, at);
        for (size_t p = 1; p < shape.planes; p++)
            left |= vector_at(board, p * shape.plane_bytes + at) &
                    vector_at(row, p * shape.plane_bytes + at);
        vacancy = note_vacancy(vacancy, left, shape.lane_bits);
    }
    return has_vacancy(vacancy, shape.lane_bits);
}

KERNEL_INLINE void assign(Shape shape, const uint8_t *board, const uint8_t *row, uint8_t *next) {
#pragma GCC unroll 4
    for (size_t at = 0; at < (size_t)shape.planes * shape.plane_bytes; at += VECTOR_BYTES)
        *(Vector *)(void *)(next + at) = vector_at(board, at) & vector_at(row, at);
}

/* The least domain size over degree. Read as unsigned integers, positive floats keep their order
 * and the negative scores of assigned variables come last. */
KERNEL_INLINE uint32_t pick_variable(Shape shape, const uint8_t *board, const float *degrees) {
    Keys lane = {0};
    for (uint32_t i = 0; i < KEYS; i++)
        lane[i] = i;
    Keys best = lane | UINT32_MAX;
#pragma GCC unroll 4
    for (uint32_t x = 0; x < shape.scores; x += KEYS) {
        const uint8_t *const lanes = board + (size_t)x * (shape.lane_bits / 8);
        Sizes sizes = lane_sizes(lanes, shape.lane_bits);
        for (size_t p = 1; p < shape.planes; p++)
            sizes += lane_sizes(lanes + p * shape.plane_bytes, shape.lane_bits);
        const Scores scores =
            __builtin_convertvector(sizes, Scores) / *(const Scores *)(const void *)(degrees + x);
        best = lesser_keys(best, ((Keys)scores & ~(MOST_LANES - 1U)) | (lane + x));
    }
    return least_key(best) % MOST_LANES;
}

KERNEL_INLINE void lower_degrees(Shape shape, const float *degrees, const float *weights,
                                 float *next) {
#pragma GCC unroll 4
    for (uint32_t x = 0; x < shape.scores; x += KEYS)
        *(Scores *)(void *)(next + x) = *(const Scores *)(const void *)(degrees + x) -
                                        *(const Scores *)(const void *)(weights + x);
}

/* Tests all the values of x with no branch on the results, since most fail, at random. */
KERNEL_INLINE uint32_t sift_values(Shape shape, const uint8_t *board, const uint8_t *rows,
                                   uint32_t x, Word *kept, uint64_t *nodes) {
    const size_t bytes = (size_t)shape.planes * shape.plane_bytes;
    uint32_t choices = 0;
    for (size_t p = 0; p < shape.planes; p++) {
        Word survivors = 0;
        for (Word rest = lane_read(board + p * shape.plane_bytes, x, shape.lane_bits); rest;
             rest &= rest - 1) {
            const bool survives =
                !empties_a_lane(shape, board, rows + (p * WORD_BITS + word_first(rest)) * bytes);
            survivors |= rest & -rest & -(Word)survives;
            choices += survives;
            ++*nodes;
        }
        kept[p] = survivors;
    }
    return choices;
}

KERNEL_INLINE uint32_t take_value(Shape shape, Level *level) {
    for (uint32_t p = 0; p < shape.planes; p++) {
        const Word untried = level->untried[p];
        if (untried) {
            level->untried[p] = untried & (untried - 1);
            return p * WORD_BITS + word_first(untried);
        }
    }
    return NONE;
}

KERNEL_INLINE KernelStop search(Shape shape, Boards *boards, uint64_t node_limit) {
    const Boards b = *boards;
    const size_t bytes = (size_t)shape.planes * shape.plane_bytes;
    uint64_t nodes = b.nodes;
    size_t depth = b.depth;
    KernelStop stop = KERNEL_PAUSED;
    for (bool fresh = b.fresh;; fresh = true) {
        if (fresh) {
            const uint8_t *const board = b.board + (depth + 1) * bytes;
            float *const degrees = b.degrees + (depth + 1) * shape.scores;
            Level *const level = &b.level[depth + 1];
            const uint32_t x = pick_variable(shape, board, degrees);
            level->choices = sift_values(shape, board, b.rows + b.first_row[x] * bytes, x,
                                         level->untried, &nodes);
            level->variable = x;
            level->open_cutset = level[-1].open_cutset - b.in_cutset[x];
            lower_degrees(shape, degrees, b.weights + (size_t)x * shape.scores,
                          degrees + shape.scores);
            depth++;
            if (nodes >= node_limit)
                break;
        }
        uint32_t value = NONE;
        while (depth > 0 && (value = take_value(shape, &b.level[depth])) == NONE)
            depth--;
        if (depth == 0) {
            stop = KERNEL_EXHAUSTED;
            break;
        }
        uint8_t *const board = b.board + depth * bytes;
        assign(shape, board, b.rows + (b.first_row[b.level[depth].variable] + value) * bytes,
               board + bytes);
        if (b.level[depth].open_cutset == 0) {
            stop = KERNEL_CUTSET_ASSIGNED;
            break;
        }
    }
    boards->depth = (uint32_t)depth;
    boards->fresh = false;
    boards->nodes = nodes;
    return stop;
}

/* Small boards get code of their own. */
KERNEL_INLINE KernelStop search_one_plane(uint32_t lane_bits, Boards *boards, uint64_t node_limit) {
#define SEARCH_GROUPS(groups)                                                                      \
    search((Shape){lane_bits, 1,                                                                   \
                   ((groups)*SCORE_GROUP * lane_bits / 8 + CHUNK_BYTES - 1) / CHUNK_BYTES *        \
                       CHUNK_BYTES,                                                                \
                   (groups)*SCORE_GROUP},                                                          \
           boards, node_limit)
    switch (boards->scores / SCORE_GROUP) {
    case 2:
        return SEARCH_GROUPS(2);
    case 3:
        return SEARCH_GROUPS(3);
    case 4:
        return SEARCH_GROUPS(4);
    default:
        return search((Shape){lane_bits, 1, boards->plane_bytes, boards->scores}, boards,
                      node_limit);
    }
#undef SEARCH_GROUPS
}

KERNEL_INLINE KernelStop search_any_shape(Boards *boards, uint64_t node_limit) {
    if (boards->planes > 1)
        return search((Shape){64, boards->planes, boards->plane_bytes, boards->scores}, boards,
                      node_limit);
    switch (boards->lane_bits) {
    case 8:
        return search_one_plane(8, boards, node_limit);
    case 16:
        return search_one_plane(16, boards, node_limit);
    case 32:
        return search_one_plane(32, boards, node_limit);
    default:
        return search_one_plane(64, boards, node_limit);
    }
}

#endif
