/* Tasks that start no earlier than r cannot all be early (Queyranne, 1993). With energies e,
 * lengths p, their total energy E and the capacity C,
 *
 *     sum(e * (start + p / 2)) >= r * E + E * E / (2 * C).
 *
 * Views that differ are tasks of length 1 on one machine. The same holds with time reversed. */
#include "lp/cuts.h"
#include "tuning/parameters.h"

#include <math.h>

enum { LARGEST_NUMBER = 1 << 30 };

typedef struct Piece {
    View start;
    int64_t release, length, energy;
    double middle; /* at the point */
} Piece;

typedef VEC(Piece) Pieces;

static int compare_middles(const void *one, const void *other) {
    const Piece *const a = one;
    const Piece *const b = other;
    return a->middle != b->middle ? COMPARE(a->middle, b->middle)
                                  : COMPARE(a->start.variable, b->start.variable);
}

static void list_pieces(Lp *lp, const Primitive *primitive, bool mirrored, Pieces *pieces) {
    const bool are_tasks = traits_of(primitive)->has_tasks;
    pieces->count = 0;
    for (uint32_t i = 0; i < (are_tasks ? job_count(primitive) : primitive->view_count); i++) {
        const Job job = are_tasks ? job_of(primitive, i)
                                  : (Job){primitive->views[i], view_constant(1), view_constant(1)};
        const int64_t length = lp_view_range(lp, job.length).low;
        const int64_t height = lp_view_range(lp, job.height).low;
        if (!lp_is_plain(lp, job.start) || length <= 0 || height <= 0 ||
            length > LARGEST_NUMBER / height)
            continue;
        const View start = mirrored ? view_negated(view_plus(job.start, length)) : job.start;
        const int64_t release = lp_view_range(lp, start).low;
        lp->failed |= !VEC_PUSH(*pieces, (Piece){start, release, length, length * height,
                                                 lp_view_value(lp, start) + (double)length / 2});
    }
    sort_items(pieces->items, pieces->count, sizeof(Piece), compare_middles);
    lp->work += 100 * pieces->count;
}

/* A cut on those of the first `count` pieces that are released at `release` or later. */
typedef struct Prefix {
    int64_t release;
    size_t count;
    double depth;
} Prefix;

static void find_prefix(const Pieces *pieces, int64_t release, int64_t capacity, Prefix *best) {
    double energy = 0;
    double moment = 0;
    double squares = 0;
    for (size_t k = 0; k < pieces->count; k++) {
        const Piece *const piece = &pieces->items[k];
        if (piece->release < release)
            continue;
        energy += (double)piece->energy;
        moment += (double)piece->energy * (piece->middle - (double)release);
        squares += (double)piece->energy * (double)piece->energy;
        const double depth = (energy * energy / (2 * (double)capacity) - moment) / sqrt(squares);
        *best = depth > best->depth ? (Prefix){release, k + 1, depth} : *best;
    }
}

static bool add_cut(Lp *lp, const Pieces *pieces, Prefix prefix, int64_t capacity) {
    Exact energy = 0;
    Exact least = 0;
    for (const Piece *piece = pieces->items; piece < pieces->items + prefix.count; piece++) {
        if (piece->release < prefix.release)
            continue;
        lp_add_view(lp, piece->start, piece->energy);
        lp_add_view(lp, view_constant(prefix.release), -piece->energy);
        energy += piece->energy;
        least -= (Exact)capacity * piece->energy * piece->length;
    }
    least = (least + energy * energy + 2 * (Exact)capacity - 1) / (2 * (Exact)capacity);
    return lp_end_at_least(lp, (int64_t)MAX(MIN(least, MAX_MAGNITUDE), -MAX_MAGNITUDE));
}

uint32_t cut_completions(Lp *lp, const Primitive *primitive) {
    const int64_t capacity = lp_view_range(lp, capacity_of(primitive)).high;
    if (capacity <= 0 || capacity > LARGEST_NUMBER ||
        (primitive->kind == PRIMITIVE_ALL_DIFFERENT && primitive->except))
        return 0;
    Pieces pieces = {0};
    uint32_t cuts = 0;
    for (uint32_t mirrored = 0; mirrored < 2; mirrored++) {
        list_pieces(lp, primitive, mirrored, &pieces);
        Prefix best = {.depth = LEAST_DEPTH};
        int64_t earliest = INT64_MAX;
        for (size_t k = 0; k < pieces.count; k++) {
            if (k % (1 + pieces.count / parameters.cut_releases) == 0)
                find_prefix(&pieces, pieces.items[k].release, capacity, &best);
            earliest = MIN(earliest, pieces.items[k].release);
        }
        find_prefix(&pieces, earliest, capacity, &best);
        cuts += best.count > 0 && add_cut(lp, &pieces, best, capacity);
    }
    VEC_FREE(pieces);
    return cuts;
}
