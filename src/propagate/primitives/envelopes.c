#include "propagate/primitives/envelopes.h"

static const Envelope no_task = {0, -3 * MAX_MAGNITUDE, 0, -3 * MAX_MAGNITUDE};

Envelopes *envelopes_new(Pool *pool, uint32_t tasks) {
    Envelopes *const tree = pool_alloc(pool, 1, sizeof *tree);
    if (!tree)
        return NULL;
    tree->width = 2U << word_last((tasks - 1) | 1);
    tree->spans = spans_new(pool, tasks);
    const bool ok = tree->spans && POOL_ARRAY(pool, tree->leaf, tasks) &&
                    POOL_ARRAY(pool, tree->node, 2 * (size_t)tree->width);
    return ok ? tree : NULL;
}

static void combine(Envelope *node, size_t at) {
    const Envelope left = node[2 * at];
    const Envelope right = node[2 * at + 1];
    const int64_t from_left =
        MAX(left.most_envelope + right.energy, left.envelope + right.most_energy);
    node[at] =
        (Envelope){left.energy + right.energy, MAX(left.envelope + right.energy, right.envelope),
                   MAX(left.most_energy + right.energy, left.energy + right.most_energy),
                   MAX(from_left, right.most_envelope)};
}

void envelopes_fill(Envelopes *tree, int64_t capacity, const int64_t *energy) {
    spans_sort(tree->spans);
    for (uint32_t k = 0; k < tree->spans->count; k++) {
        const Span task = tree->spans->by_low[k];
        const int64_t envelope = capacity * task.low + energy[task.item];
        tree->leaf[task.item] = tree->width + k;
        tree->node[tree->width + k] =
            (Envelope){energy[task.item], envelope, energy[task.item], envelope};
    }
    for (uint32_t k = tree->spans->count; k < tree->width; k++)
        tree->node[tree->width + k] = no_task;
    for (uint32_t at = tree->width; --at > 0;)
        combine(tree->node, at);
}

static void set_leaf(Envelopes *tree, uint32_t task, Envelope leaf) {
    tree->node[tree->leaf[task]] = leaf;
    for (uint32_t at = tree->leaf[task] / 2; at > 0; at /= 2)
        combine(tree->node, at);
}

void envelopes_make_optional(Envelopes *tree, uint32_t task) {
    const Envelope leaf = tree->node[tree->leaf[task]];
    set_leaf(tree, task, (Envelope){0, no_task.envelope, leaf.energy, leaf.envelope});
}

void envelopes_remove(Envelopes *tree, uint32_t task) {
    set_leaf(tree, task, no_task);
}

/* The descent follows the envelope, until it finds that the task adds its energy to others'. */
uint32_t envelopes_culprit(const Envelopes *tree) {
    size_t at = 1;
    for (bool by_energy = false; at < tree->width;) {
        const Envelope *const own = &tree->node[at];
        const Envelope *const left = &tree->node[2 * at];
        const Envelope *const right = left + 1;
        const bool is_left = by_energy ? own->most_energy == left->most_energy + right->energy
                                       : own->most_envelope == left->most_envelope + right->energy;
        by_energy |= !is_left && own->most_envelope != right->most_envelope;
        at = 2 * at + !is_left;
    }
    return tree->spans->by_low[at - tree->width].item;
}
