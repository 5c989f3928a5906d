/* The usages of a resource that start no earlier than a and end by b need no more than it has:
 *
 *     sum(length * height * presence) <= capacity * (b - a).
 *
 * The end b is a deadline, or else the finish of the shop less what must follow them all. Where
 * every usage is present, propagation knows as much. */
#include "lp/cuts.h"
#include "lp/gates.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

#include <math.h>

typedef struct Piece {
    int64_t release, end; /* With a finish, the end is counted from that. */
    int64_t energy;
    Literal presence;
    double use;
} Piece;

typedef struct Windows {
    Lp *lp;
    const Shop *shop;
    const Resource *resource;
    View origin; /* of the ends: the finish, or 0 */
    VEC(Piece) pieces;
} Windows;

/* The pieces, among the first `count`, that are released no earlier than the window. */
typedef struct Window {
    int64_t release;
    size_t count;
    double depth;
} Window;

static int compare_ends(const void *one, const void *other) {
    const Piece *const a = one;
    const Piece *const b = other;
    return a->end != b->end ? COMPARE(a->end, b->end) : COMPARE(a->presence, b->presence);
}

/* Tells whether the presence of any piece is open. */
static bool list_pieces(Windows *windows) {
    Lp *const lp = windows->lp;
    Propagator *const propagator = &lp->learner->propagator;
    const Usage *const first = windows->shop->usages + windows->resource->first;
    bool is_open = false;
    windows->pieces.count = 0;
    for (const Usage *usage = first; usage < first + windows->resource->count; usage++) {
        const Fact presence = usage_presence(windows->shop, usage);
        const Range start = store_view_range(&propagator->store, usage_start(windows->shop, usage));
        const bool has_end = view_is_constant(windows->origin) || usage->tail != NO_LAG;
        if (!has_end || usage->height > LARGEST_LAG / usage->length ||
            (presence.variable != NONE &&
             atoms_count(&propagator->atoms, presence.variable) == NONE))
            continue;
        const Literal literal = atoms_literal(&propagator->atoms, presence);
        const int64_t end =
            usage->length + (view_is_constant(windows->origin) ? start.high : -usage->tail);
        is_open |= propagator->clauses.value[literal] == 0;
        if (propagator->clauses.value[literal] >= 0)
            lp->failed |=
                !VEC_PUSH(windows->pieces, (Piece){start.low, end, usage->length * usage->height,
                                                   literal, lp_literal_value(lp, literal)});
    }
    sort_items(windows->pieces.items, windows->pieces.count, sizeof(Piece), compare_ends);
    lp->work += 100 * (uint64_t)windows->resource->count;
    return is_open;
}

/* A window that might be empty and end before it starts gives no row. */
static void find_window(const Windows *windows, int64_t release, Window *best) {
    const double origin = lp_view_value(windows->lp, windows->origin);
    const int64_t least_origin =
        store_view_range(&windows->lp->learner->propagator.store, windows->origin).low;
    double energy = 0;
    double squares = 0;
    for (size_t k = 0; k < windows->pieces.count; k++) {
        const Piece *const piece = &windows->pieces.items[k];
        if (piece->release < release)
            continue;
        energy += (double)piece->energy * piece->use;
        squares += (double)piece->energy * (double)piece->energy;
        const double room =
            (double)windows->resource->capacity * (origin + (double)(piece->end - release));
        const double depth = (energy - room) / sqrt(squares);
        if (depth > best->depth && least_origin + piece->end >= release)
            *best = (Window){release, k + 1, depth};
    }
    windows->lp->work += 8 * windows->pieces.count;
}

static bool add_row(const Windows *windows, Window window) {
    Lp *const lp = windows->lp;
    const Exact capacity = windows->resource->capacity;
    for (const Piece *piece = windows->pieces.items; piece < windows->pieces.items + window.count;
         piece++)
        if (piece->release >= window.release)
            lp_add_literal(lp, piece->presence, piece->energy);
    lp_add_view(
        lp,
        view_plus(windows->origin, windows->pieces.items[window.count - 1].end - window.release),
        -capacity);
    return lp_end_gated(lp, 0);
}

/* The window of all the pieces is always a row, since it may have a gate. */
static uint32_t cut_windows(Windows *windows) {
    if (!list_pieces(windows))
        return 0;
    const size_t count = windows->pieces.count;
    Window whole = {.release = INT64_MAX, .count = count};
    Window best = {.depth = LEAST_DEPTH};
    for (size_t k = 0; k < count; k++) {
        if (k % (1 + count / parameters.cut_releases) == 0)
            find_window(windows, windows->pieces.items[k].release, &best);
        whole.release = MIN(whole.release, windows->pieces.items[k].release);
    }
    find_window(windows, whole.release, &best);
    const int64_t least_origin =
        store_view_range(&windows->lp->learner->propagator.store, windows->origin).low;
    const bool has_whole = count > 0 &&
                           least_origin + VEC_LAST(windows->pieces).end >= whole.release &&
                           add_row(windows, whole);
    return (uint32_t)has_whole + (best.count > 0 && add_row(windows, best));
}

uint32_t cut_energies(Lp *lp, const Shop *shop) {
    Windows windows = {.lp = lp, .shop = shop};
    uint32_t cuts = 0;
    for (uint32_t r = 0;
         pass_is_on(PASS_ENERGY_CUTS) && shop->operations > 0 && r < shop->resource_count; r++) {
        windows.resource = &shop->resources[r];
        windows.origin = view_constant(0);
        cuts += cut_windows(&windows);
        windows.origin = shop->finish;
        cuts += view_is_constant(shop->finish) ? 0 : cut_windows(&windows);
    }
    VEC_FREE(windows.pieces);
    pass_count(PASS_ENERGY_CUTS, cuts);
    return cuts;
}
