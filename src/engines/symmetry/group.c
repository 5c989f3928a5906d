#include "engines/symmetry/group.h"

#include "base/library.h"
#include "base/pages.h"
#include "tuning/parameters.h"

#include <nausparse.h>
#include <schreier.h>

/* The library recurses once for each level, and keeps a few permutations for each. */
enum { DEEPEST_LEVEL = 200, BYTES_PER_VERTEX = 400, BYTES_PER_VALUE = 8000 };

// clang-format off
#define FOR_EACH_SYMBOL(DO) \
    DO(sparsenauty) DO(dispatch_sparse) DO(nauty_kill_request) DO(ran_init) \
    DO(newgroup) DO(addgenerator) DO(getorbits) DO(freeschreier) \
    DO(nauty_freedyn) DO(nautil_freedyn) DO(nausparse_freedyn) DO(schreier_freedyn)
// clang-format on

// NOLINTNEXTLINE(bugprone-macro-parentheses): the name is being declared
#define DECLARE(name) __typeof__(name) *name;

static struct { FOR_EACH_SYMBOL(DECLARE) } library;

/* The callbacks have no argument for this. */
static _Thread_local struct {
    Group *group;
    uint64_t node_work, most_work;
} current;

static bool find_symbols(void *handle) {
#define FIND(name) LIBRARY_FIND(handle, library.name, name) &&
    return FOR_EACH_SYMBOL(FIND) true;
}

const char *group_load(void) {
    static Library nauty = {NAUTY_FILE, find_symbols, PTHREAD_MUTEX_INITIALIZER};
    return library_load(&nauty) ? NULL : nauty.file;
}

// NOLINTBEGIN(readability-non-const-parameter): the library gives these types
static void on_automorphism(int count, int *image, int *orbits, int orbit_count, int fixed,
                            int vertices) {
    Group *const group = current.group;
    (void)count, (void)orbits, (void)orbit_count, (void)fixed, (void)vertices;
    uint32_t moved = 0;
    while (moved < group->degree && image[moved] == (int)moved)
        moved++;
    if (moved == group->degree)
        return;
    (void)library.addgenerator(&group->chain, &group->ring, image, (int)group->degree);
    group->generators++;
    if (group->images.count < parameters.symmetry_images)
        (void)VEC_APPEND(group->images, (const uint32_t *)image, group->degree);
}

static void on_node(graph *g, int *order, int *ends, int level, int cells, int target, int code,
                    int words, int vertices) {
    (void)g, (void)order, (void)ends, (void)cells, (void)target, (void)code, (void)words,
        (void)vertices;
    current.group->work += current.node_work;
    if (current.group->work > current.most_work || level > DEEPEST_LEVEL)
        *library.nauty_kill_request = 1;
}
// NOLINTEND(readability-non-const-parameter)

/* The library's form of a coloured graph. */
typedef struct Input {
    sparsegraph graph;
    int *order, *goes_on, *orbits; /* The vertices by colour, and whether the next has the same. */
} Input;

static bool convert(Input *input, Pool *pool, const ColouredGraph *coloured) {
    const uint32_t n = (uint32_t)coloured->colour.count;
    sparsegraph *const g = &input->graph;
    Buckets by_colour;
    *g = (sparsegraph){.nde = coloured->edges.count,
                       .nv = (int)n,
                       .vlen = n,
                       .dlen = n,
                       .elen = coloured->edges.count};
    if (!POOL_ARRAY(pool, g->v, n) || !POOL_ARRAY(pool, g->d, n) ||
        !POOL_ARRAY(pool, g->e, g->nde) || !POOL_ARRAY(pool, input->order, n) ||
        !POOL_ARRAY(pool, input->goes_on, n) || !POOL_ARRAY(pool, input->orbits, n) ||
        !buckets_build(&by_colour, pool, coloured->colour.items, n,
                       (uint32_t)coloured->palette.entries.count))
        return false;
    for (size_t i = coloured->edges.count; i-- > 0;) {
        const uint32_t from = key_high(coloured->edges.items[i]);
        g->v[from] = i;
        g->d[from]++;
        g->e[i] = (int)key_low(coloured->edges.items[i]);
    }
    for (uint32_t i = 0; i < n; i++) {
        input->order[i] = (int)by_colour.item[i];
        input->goes_on[i] = i + 1 < by_colour.first[coloured->colour.items[by_colour.item[i]] + 1];
    }
    return true;
}

bool group_find(Group *group, const ColouredGraph *coloured, uint64_t most_work) {
    *group = (Group){.degree = coloured->values};
    if (coloured->values == 0)
        return true;
    Pool pool = {0};
    Input input;
    const bool ok = convert(&input, &pool, coloured) &&
                    memory_has_room(BYTES_PER_VERTEX * coloured->colour.count +
                                    BYTES_PER_VALUE * (size_t)coloured->values);
    if (ok) {
        optionblk options = {.userautomproc = on_automorphism,
                             .usernodeproc = on_node,
                             .dispatch = library.dispatch_sparse};
        statsblk statistics;
        current.group = group;
        current.node_work = 10 * coloured->colour.count + 2 * coloured->edges.count;
        current.most_work = most_work;
        /* All threads share this flag, but the engine has only one copy, and subtasks have none. */
        *library.nauty_kill_request = 0;
        library.ran_init(1);
        library.newgroup(&group->chain, &group->ring, (int)group->degree);
        library.sparsenauty(&input.graph, input.order, input.goes_on, input.orbits, &options,
                            &statistics, NULL);
        library.nauty_freedyn();
        library.nautil_freedyn();
        library.nausparse_freedyn();
    }
    pool_release(&pool);
    return ok;
}

const int32_t *group_orbits(Group *group, int32_t *fixed, uint32_t count) {
    group->work += 400 * (uint64_t)group->degree;
    return library.getorbits(fixed, (int)count, group->chain, &group->ring, (int)group->degree);
}

void group_free(Group *group) {
    VEC_FREE(group->images);
    if (!group->chain)
        return;
    library.freeschreier(&group->chain, &group->ring);
    library.schreier_freedyn();
}
