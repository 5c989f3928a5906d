#include "propagate/value_graph.h"

/* Cliques past these sizes are left to their edges. */
enum { MOST_CELLS = 1 << 24, MOST_ROOM_WORDS = 1 << 22 };

/* Past this, the remaining rooms are taken to be incomplete, which is safe. */
enum { EFFORT_PER_EDGE = 100 };

/* Whether the members have the same keys, in order, so that an index can serve as the seat. */
static bool is_uniform(const Network *network, const Clique *clique) {
    const int64_t *const key = clique->members[0].key;
    for (uint32_t i = 1; i < clique->size; i++)
        if (clique->members[i].key != key)
            return false;
    for (uint32_t a = 1; a < network_size(network, clique->members[0].variable); a++)
        if (key[a] <= key[a - 1])
            return false;
    return true;
}

static bool number_seats(Pool *pool, const Network *network, const Clique *clique, Guest *guests,
                         uint32_t *count) {
    Interner seats = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < clique->size; i++) {
        const Member member = clique->members[i];
        uint32_t *const seat =
            pool_alloc(pool, network_size(network, member.variable), sizeof *seat);
        guests[i].seat = seat;
        ok = seat != NULL;
        FOR_EACH_BIT (a, network_live(network, member.variable),
                      network_words(network, member.variable))
            ok = ok && (seat[a] = intern(&seats, &member.key[a], sizeof *member.key)) != NONE;
    }
    *count = (uint32_t)seats.entries.count;
    intern_free(&seats);
    return ok;
}

static bool is_complete(const Graph *graph, const Clique *clique, uint32_t *mark, uint32_t stamp,
                        int64_t *effort) {
    uint64_t links = 0;
    for (uint32_t i = 0; i < clique->size; i++)
        *effort -= graph_degree(graph, clique->members[i].variable);
    if (*effort < 0)
        return false;
    for (uint32_t i = 0; i < clique->size; i++)
        mark[clique->members[i].variable] = stamp;
    for (uint32_t i = 0; i < clique->size; i++)
        FOR_EACH_LINK (link, graph, clique->members[i].variable)
            links += mark[link->to] == stamp;
    return links == (uint64_t)clique->size * (clique->size - 1);
}

bool seating_build(Seating *seating, Pool *pool, const Network *network, const Graph *graph,
                   const Cliques *cliques) {
    size_t members = 0;
    for (size_t c = 0; c < cliques->count; c++)
        members += cliques->items[c].size;
    *seating = (Seating){0};
    if (members == 0)
        return true;
    uint32_t *const variable = pool_alloc(pool, members, sizeof *variable);
    uint32_t *const mark = pool_alloc(pool, network->variables, sizeof *mark);
    if (!variable || !mark || !POOL_ARRAY(pool, seating->room, cliques->count) ||
        !POOL_ARRAY(pool, seating->guest, members))
        return false;
    uint64_t cells = 0;
    int64_t effort = (int64_t)EFFORT_PER_EDGE * graph->edges;
    for (const Clique *clique = cliques->items; clique < cliques->items + cliques->count;
         clique++) {
        const bool uniform = is_uniform(network, clique);
        Room room = {seating->guests, clique->size,
                     network_size(network, clique->members[0].variable), false};
        uint64_t own_cells = 0;
        for (uint32_t i = 0; i < clique->size; i++) {
            variable[room.first + i] = clique->members[i].variable;
            seating->guest[room.first + i] =
                (Guest){clique->members[i].variable, seating->rooms, NULL};
            own_cells += uniform ? 0 : network_size(network, clique->members[i].variable);
        }
        if (cells + own_cells > MOST_CELLS)
            continue;
        cells += own_cells;
        if (!uniform &&
            !number_seats(pool, network, clique, seating->guest + room.first, &room.seats))
            return false;
        if ((uint64_t)room.guests * words_for(room.seats) > MOST_ROOM_WORDS)
            continue;
        room.complete =
            is_complete(graph, clique, mark, (uint32_t)(clique - cliques->items) + 1, &effort);
        seating->room[seating->rooms++] = room;
        seating->guests += room.guests;
    }
    return buckets_build(&seating->by_variable, pool, variable, seating->guests,
                         network->variables);
}
