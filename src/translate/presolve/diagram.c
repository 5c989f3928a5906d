#include "translate/presolve/diagram.h"

#include "tuning/parameters.h"

/* The work of one layer. A tuple is a key, whose high half is its index in the layer's column. */
typedef struct Stage {
    VEC(uint64_t) keys;
    VEC(Branch) branches;
    /* Most nodes near the end have one branch, and are found here by the node that it leads to. */
    VEC(Branch) recent;
} Stage;

typedef struct Builder {
    Diagram *diagram;
    const Tuples *tuples;
    Stage stage[MOST_LAYERS];
    uint64_t most_branches;
    int64_t visits;
    bool failed;
} Builder;

static uint32_t find_node(Builder *builder, uint32_t c, const Branch *branches, size_t count) {
    Stage *const stage = &builder->stage[c];
    while (count == 1 && !builder->failed && stage->recent.count <= branches->node)
        builder->failed = !VEC_PUSH(stage->recent, (Branch){NONE, NONE});
    if (count == 0 || builder->failed)
        return NONE;
    Branch *const recent = count == 1 ? &stage->recent.items[branches->node] : NULL;
    if (recent && recent->node != NONE && recent->index == branches->index)
        return recent->node;
    Interner *const layer = &builder->diagram->layer[c];
    const size_t known = layer->entries.count;
    const uint32_t node = intern(layer, branches, count * sizeof *branches);
    builder->diagram->branches += node == known ? count : 0;
    builder->failed = node == NONE || builder->diagram->branches > builder->most_branches;
    if (recent)
        *recent = (Branch){branches->index, node};
    return node;
}

/* Adds some tuples to those of a layer. */
static void hand_down(Builder *builder, uint32_t c, const uint64_t *keys, size_t count) {
    Stage *const stage = &builder->stage[c];
    const uint32_t *const cells = tuples_column(builder->tuples, c);
    builder->visits -= (int64_t)count;
    builder->failed |= builder->visits < 0 || !VEC_RESERVE(stage->keys, stage->keys.count + count);
    for (size_t i = 0; i < count && !builder->failed; i++)
        stage->keys.items[stage->keys.count++] =
            make_key(cells[key_low(keys[i])], key_low(keys[i]));
}

static void sort_by_index(uint64_t *keys, size_t count) {
    for (size_t i = 1; i < count; i++)
        if (key_high(keys[i]) < key_high(keys[i - 1])) {
            sort_keys(keys, count);
            return;
        }
}

/* The node of the tuples that a layer was handed, or NONE if it has none. */
// NOLINTNEXTLINE(misc-no-recursion): the depth is bounded by a constant
static uint32_t build_node(Builder *builder, uint32_t c) {
    Stage *const stage = &builder->stage[c];
    const uint64_t *const keys = stage->keys.items;
    const size_t count = stage->keys.count;
    sort_by_index(stage->keys.items, count);
    size_t named = count;
    while (named > 0 && keys[named - 1] >> 32 == ANY_INDEX)
        named--;
    stage->branches.count = 0;
    const uint32_t size = (uint32_t)builder->tuples->domain[c]->size;
    uint32_t of_stars = NONE;
    for (size_t next = 0, a = 0; (named < count ? a < size : next < named) && !builder->failed;
         a++) {
        const size_t first = next;
        a = named < count ? a : keys[first] >> 32;
        while (next < named && keys[next] >> 32 == a)
            next++;
        uint32_t node = first == next ? of_stars : NONE;
        if (c + 1 == builder->tuples->arity) {
            node = 0;
        } else if (node == NONE) {
            builder->stage[c + 1].keys.count = 0;
            hand_down(builder, c + 1, keys + first, next - first);
            hand_down(builder, c + 1, keys + named, count - named);
            node = build_node(builder, c + 1);
        }
        of_stars = first == next ? node : of_stars;
        builder->failed |= !VEC_PUSH(stage->branches, (Branch){(uint32_t)a, node});
    }
    return find_node(builder, c, stage->branches.items, stage->branches.count);
}

bool diagram_build(Diagram *diagram, const Tuples *tuples, uint64_t most_branches) {
    *diagram = (Diagram){0};
    Builder builder = {diagram, tuples, .most_branches = most_branches,
                       .visits =
                           (int64_t)parameters.diagram_visits * tuples->count * tuples->arity};
    builder.failed = !VEC_RESERVE(builder.stage[0].keys, tuples->count);
    for (uint32_t t = 0; t < tuples->count && !builder.failed; t++)
        builder.stage[0].keys.items[builder.stage[0].keys.count++] =
            make_key(tuples_column(tuples, 0)[t], t);
    const bool built = build_node(&builder, 0) != NONE;
    for (uint32_t c = 0; c < tuples->arity; c++) {
        VEC_FREE(builder.stage[c].keys);
        VEC_FREE(builder.stage[c].branches);
        VEC_FREE(builder.stage[c].recent);
    }
    return built;
}

void diagram_free(Diagram *diagram) {
    for (uint32_t c = 0; c < MOST_LAYERS; c++)
        intern_free(&diagram->layer[c]);
}
