#include "propagate/primitives/losses.h"

/* Keeps in the mask the tuples that allow an index of a column, or else drops those that
 * name it. The words before `from` are empty already. */
static void sift(const Tuples *tuples, Word *mask, uint32_t c, uint32_t a, bool keep,
                 uint32_t from) {
    const Supports *const supports = &tuples->supports[c];
    const uint32_t *const cells = tuples_column(tuples, c);
    for (uint32_t w = from; w < words_for(tuples->count) && (keep || supports->sets); w++) {
        if (supports->sets) {
            const Word set = tuples_supporting(tuples, c, a)[w];
            mask[w] &= keep ? set : ~set | (supports->starred ? supports->starred[w] : 0);
            continue;
        }
        for (Word rest = mask[w]; rest; rest &= rest - 1) {
            const uint32_t cell = cells[w * WORD_BITS + word_first(rest)];
            mask[w] &= cell == a || cell == ANY_INDEX ? ~(Word)0 : ~(rest & -rest);
        }
    }
    for (uint32_t k = 0; !keep && !supports->sets && k < bucket_size(&supports->lists, a); k++)
        bit_clear(mask, bucket_items(&supports->lists, a)[k]);
}

/* The column whose value in a tuple was lost first. Sets the literal that says so. */
static uint32_t first_loss(const Explanation *why, const Propagation *self, uint32_t t,
                           Literal *loss) {
    const Tuples *const tuples = self->primitive->tuples;
    const Atoms *const atoms = why->channel->atoms;
    uint32_t best = NONE;
    uint32_t time = why->time;
    for (uint32_t c = 0; c < self->count; c++) {
        const uint32_t x = primitive_variable(self->primitive, c);
        const uint32_t a = tuples_column(tuples, c)[t];
        if (a == ANY_INDEX ||
            (x == NONE && domain_value(tuples->domain[c], a) == self->views[c].offset))
            continue;
        const Literal literal = x != NONE && bit_test(network_live(atoms->network, x), a)
                                    ? negated(atoms_equal(atoms, x, a))
                                    : LITERAL_TRUE;
        if (was_true(why, literal) && atoms->clauses->origin[atom_of(literal)].position < time) {
            best = c;
            *loss = literal;
            time = atoms->clauses->origin[atom_of(literal)].position;
        }
    }
    return best;
}

/* Covers the tuples that would support the value with losses, greedily. One assignment stands for
 * all the losses that came with it. */
void explain_by_losses(Explanation *why, const Propagation *self, Fact fact, Cause cause,
                       Word *mask) {
    const Tuples *const tuples = self->primitive->tuples;
    const uint32_t words = words_for(tuples->count);
    const Atoms *const atoms = why->channel->atoms;
    bits_fill(mask, tuples->count);
    if (fact.variable != NONE)
        sift(tuples, mask, cause.operand, domain_index(tuples->domain[cause.operand], fact.value),
             true, 0);
    FOR_EACH_BIT (t, mask, words) {
        Literal loss = LITERAL_TRUE;
        const uint32_t c = first_loss(why, self, t, &loss);
        const Reason reason = atoms->clauses->origin[atom_of(loss)].reason;
        const uint32_t x = primitive_variable(self->primitive, c);
        atoms->clauses->work += 8 * (uint64_t)self->count + words - t / WORD_BITS;
        if (loss != LITERAL_TRUE && was_fixed(why, self->views[c]) &&
            reason == binary_reason(negated(atoms_equal(atoms, x, store_first(atoms->store, x))))) {
            because_fixed(why, self->views[c]);
            sift(tuples, mask, c, store_first(atoms->store, x), true, t / WORD_BITS);
        } else {
            because(why, loss);
            sift(tuples, mask, c, tuples_column(tuples, c)[t], false, t / WORD_BITS);
        }
    }
}
