#include "solve/projection.h"

/* Counts the edges of each open variable to other open ones. One that must stay gets NONE. */
static void count_neighbours(const Components *all, const Projection *projection,
                             uint32_t *degree) {
    for (uint32_t x = 0; x < all->network->variables; x++) {
        FOR_EACH_LINK (link, &all->structure->graph, x)
            degree[x] += all->label[link->to] != NONE;
        if (all->label[x] == NONE || projection->kept[x])
            degree[x] = NONE;
    }
    for (size_t p = 0; p < all->primitives.count; p++)
        FOR_EACH_VARIABLE (x, &all->network->primitives.items[all->primitives.items[p]])
            degree[x] = NONE;
}

bool component_has_marked(const Components *components, uint32_t number, const bool *marked) {
    for (uint32_t i = 0; i < bucket_size(&components->members, number); i++)
        if (marked[bucket_items(&components->members, number)[i]])
            return true;
    return false;
}

static bool *hide_followers(Pool *pool, const Components *all, const Projection *projection) {
    bool *const hidden = pool_alloc(pool, all->network->variables, sizeof *hidden);
    for (uint32_t c = 0; hidden && c < all->count; c++) {
        const uint32_t *const members = bucket_items(&all->members, c);
        if (component_has_marked(all, c, projection->hidden))
            for (uint32_t i = 0; i < bucket_size(&all->members, c); i++)
                hidden[members[i]] = !projection->kept[members[i]];
    }
    return hidden;
}

bool projection_trim(Components *trimmed, Projection *rest, const Components *all,
                     const Projection *projection) {
    const uint32_t variables = all->network->variables;
    Pool scratch = {0};
    uint32_t *const degree = pool_alloc(&scratch, variables, sizeof *degree);
    uint32_t *const leaves = pool_alloc(&scratch, variables, sizeof *leaves);
    bool *const left_out = pool_alloc(&scratch, variables, sizeof *left_out);
    uint32_t count = 0;
    *trimmed = (Components){0};
    if (!scratch.failed)
        count_neighbours(all, projection, degree);
    for (uint32_t x = 0; !scratch.failed && x < variables; x++)
        if (degree[x] <= 1)
            leaves[count++] = x;
    for (uint32_t i = 0; i < count; i++) {
        left_out[leaves[i]] = true;
        FOR_EACH_LINK (link, &all->structure->graph, leaves[i])
            if (degree[link->to] != NONE && --degree[link->to] == 1)
                leaves[count++] = link->to;
    }
    const bool ok = !scratch.failed &&
                    components_within(trimmed, all->network, all->structure, all->store, left_out);
    pool_release(&scratch);
    *rest =
        (Projection){projection->kept, ok ? hide_followers(&trimmed->pool, all, projection) : NULL};
    return rest->hidden != NULL;
}
