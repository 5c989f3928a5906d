#include "search/regularity.h"

#include "base/intern.h"
#include "tuning/parameters.h"

enum { SAMPLED_WORDS = 32 };

/* Whether allowed and forbidden pairs alternate along the rows about as often as chance has it. */
static bool looks_random(const Relation *relation) {
    const uint32_t size = MIN(relation->size[1], WORD_BITS);
    uint64_t changes = 0;
    uint64_t by_chance = 0;
    for (uint32_t a = 0; a < relation->size[0]; a += relation->size[0] / WORD_BITS + 1) {
        const Word row = stored_row(relation, 0, a)[0];
        changes += word_count((row ^ row >> 1) & (bit_mask(size - 1) - 1));
        by_chance += 2 * (uint64_t)word_count(row) * (size - word_count(row));
    }
    return (double)(changes * size) > parameters.random_alternations * (double)by_chance &&
           relation->most_conflicts[0] + relation->most_conflicts[1] > 2;
}

bool judge_regularity(const Network *network, bool *irregular) {
    Interner tables = {0};
    uint32_t sampled = 0;
    bool ok = true;
    for (uint32_t edge = 0; ok && edge < network_edges(network);
         edge += network_edges(network) / parameters.regularity_edges + 1, sampled++) {
        const Relation *const relation = network->relation.items[edge];
        if (relation->kind == RELATION_ROWS && looks_random(relation))
            ok = intern(&tables, relation->rows[0],
                        MIN(relation->size[0], SAMPLED_WORDS) * sizeof(Word)) != NONE;
    }
    *irregular = (double)tables.entries.count > parameters.random_edges * sampled;
    intern_free(&tables);
    return ok;
}
