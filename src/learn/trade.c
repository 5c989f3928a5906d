#include "learn/trade.h"

#include "tuning/parameters.h"
#include "tuning/passes.h"

bool trade_has_news(const Learner *learner) {
    return board_has_news(&learner->task->nogoods, learner->nogoods_read);
}

/* NONE if the learner cannot say it. All learners of a task have the same atoms for the variables
 * that are not linked, and for equalities on bounded ones. */
static Literal literal_of(Learner *learner, Fact fact) {
    const Propagator *const propagator = &learner->propagator;
    const uint32_t x = fact.variable;
    if (fact_is_bound(fact) && propagator->role[x] & ROLE_LINKED) {
        const int32_t verdict = store_judge(&propagator->store, fact);
        return verdict == 0 ? learner_literal(learner, fact) : LITERAL_TRUE + (verdict < 0);
    }
    const bool lacks_atom = !fact_is_bound(fact) && store_is_listed(&propagator->store, x) &&
                            atoms_count(&propagator->atoms, x) == NONE;
    return lacks_atom ? NONE : learner_literal(learner, fact);
}

static void take_clause(Learner *learner, const Fact *facts, uint32_t count, Indices *literals,
                        uint32_t glue) {
    Clauses *const clauses = &learner->propagator.clauses;
    literals->count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const Literal literal = literal_of(learner, facts[i]);
        bool is_repeat = false;
        for (size_t k = 0; k < literals->count; k++)
            is_repeat |=
                atom_of(literals->items[k]) == atom_of(literal) && literal != LITERAL_FALSE;
        if (literal == NONE || is_repeat || !VEC_PUSH(*literals, literal))
            return;
    }
    clauses->work += 30 * (uint64_t)count;
    learner->refuted |= !clauses_add_at_root(clauses, literals->items, count, glue);
    pass_count(PASS_CLAUSE_SHARING, glue > 0);
}

static void take_news(Learner *learner, Board *board, size_t *place, uint32_t glue) {
    Postings news = {0};
    Indices literals = {0};
    board_read(board, place, &news);
    for (size_t at = 0; at < news.count && learner_settle_root(learner);) {
        const uint32_t count = posting_length(news.items + at);
        if (news.items[at + count].value != learner_name(learner))
            take_clause(learner, news.items + at, count, &literals, glue);
        at += count + 1;
    }
    VEC_FREE(news);
    VEC_FREE(literals);
}

void trade_clauses(Learner *learner) {
    take_news(learner, &learner->task->nogoods, &learner->nogoods_read, 0);
    if (!learner->is_unbounded)
        take_news(learner, &learner->task->lemmas, &learner->lemmas_read, parameters.lemma_glue);
}

void trade_values(Learner *learner) {
    Clauses *const clauses = &learner->propagator.clauses;
    const Atoms *const atoms = &learner->propagator.atoms;
    const Network *const network = atoms->network;
    if (learner->is_unbounded)
        return;
    for (uint32_t x = 0; x < network->variables; x++)
        FOR_EACH_BIT (a, network_live(network, x),
                      atoms_count(atoms, x) == NONE ? 0 : network_words(network, x)) {
            const Literal literal = atoms_equal(atoms, x, a);
            const uint32_t at = network->offset[x] + a / WORD_BITS;
            if (task_exchange(learner->task, at, clauses->value[literal] < 0 ? bit_mask(a) : 0) &
                bit_mask(a))
                learner->refuted |= !clauses_imply(clauses, negated(literal), NONE, 0);
        }
    clauses->work += 2 * (uint64_t)clauses->atoms;
}
