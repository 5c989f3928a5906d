#include "propagate/justify.h"

#include "proof/proof.h"

bool justify_revisions(Store *store) {
    return !store->network->proof ||
           POOL_ARRAY(&store->pool, store->justified, store->network->source.count + 1);
}

/* The changes come in the order of their arcs. Those of a variable with one value are forward
 * checking, which needs no lemma. */
void justify_changes(Store *store, uint32_t x, size_t mark) {
    const Arcs *const arcs = store->arcs;
    uint32_t place = arcs->first[x];
    for (size_t i = mark; store->size[x] > 1 && i < store->trail.count; i++) {
        const Change change = store->trail.items[i];
        const uint32_t y = change.variable;
        while (arcs->arc[place].target != y)
            place++;
        Word **const justified = &store->justified[place];
        if (!*justified && !POOL_ARRAY(&store->pool, *justified, store_words(store, y))) {
            store->failed = true;
            return;
        }
        const uint32_t w = change.at - store->offset[y];
        Word fresh = change.bits & ~store->words[change.at] & ~(*justified)[w];
        for ((*justified)[w] |= fresh; fresh; fresh &= fresh - 1)
            prove_support(store->network, arcs->number[place] ^ 1,
                          w * WORD_BITS + word_first(fresh), store->scratch);
    }
}
