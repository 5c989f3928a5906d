#include "learn/learner.h"

#include "learn/derived.h"
#include "learn/encode.h"
#include "learn/encode_primitives.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

#include <assert.h>

/* Propagation and analysis make atoms as they go. */
static void cover_new_atoms(Learner *learner) {
    Clauses *const clauses = &learner->propagator.clauses;
    if (learner->capacity < clauses->capacity) {
        const size_t old = learner->capacity;
        const size_t capacity = (size_t)clauses->capacity + 1;
        clauses->failed = clauses->failed || !ARRAY_GROW(learner->level, old, capacity) ||
                          !ARRAY_GROW(learner->phase, old, capacity) ||
                          !ARRAY_GROW(learner->target, old, capacity) ||
                          !activity_reserve(&learner->activity, clauses->capacity) ||
                          !analysis_reserve(&learner->analysis, clauses->capacity);
        learner->capacity = clauses->capacity + 1;
    }
    for (; learner->atoms < clauses->atoms && !clauses->failed; learner->atoms++) {
        activity_add(&learner->activity, &learner->random);
        if (learner->propagator.atoms.meaning.items[learner->atoms].kind != ATOM_EVENT)
            activity_admit(&learner->activity, learner->atoms);
    }
}

Literal learner_literal(Learner *learner, Fact fact) {
    const Literal literal = atoms_literal(&learner->propagator.atoms, fact);
    cover_new_atoms(learner);
    return literal;
}

bool learner_settle_root(Learner *learner) {
    return !learner->refuted && !learner->propagator.clauses.failed && learner_propagate(learner);
}

Literal learner_new_atoms(Learner *learner, uint32_t count) {
    const Literal first = atoms_new(&learner->propagator.atoms, count);
    cover_new_atoms(learner);
    for (uint32_t i = 0; i < count && !learner->propagator.clauses.failed; i++)
        learner->phase[atom_of(first) + i] = learner->target[atom_of(first) + i] = 1;
    return first;
}

void learner_add_clause(Learner *learner, Literal *literals, uint32_t size) {
    learner->refuted |= !clauses_add_at_root(&learner->propagator.clauses, literals, size, 0);
}

void learner_assume(Learner *learner, Literal literal) {
    Clauses *const clauses = &learner->propagator.clauses;
    const Store *const store = &learner->propagator.store;
    if (clauses->failed)
        return;
    assert(clauses->value[literal] == 0 && clauses->propagated == clauses->assigned);
    learner->counts[STAT_DECISIONS]++;
    learner->level[++clauses->level] = (Level){clauses->assigned, (uint32_t)store->trail.count,
                                               (uint32_t)store->saves.count, learner->in_order};
    clauses_assign(clauses, literal, NONE);
}

void learner_backjump(Learner *learner, uint32_t level) {
    Propagator *const propagator = &learner->propagator;
    Clauses *const clauses = &propagator->clauses;
    if (level >= clauses->level || clauses->failed)
        return;
    const Level start = learner->level[level + 1];
    clauses->work += 8 * (uint64_t)(clauses->assigned - start.literals);
    while (clauses->assigned > start.literals) {
        const Literal literal = clauses_pop(clauses);
        learner->phase[atom_of(literal)] = literal & 1;
        activity_restore(&learner->activity, atom_of(literal));
    }
    clauses->propagated = clauses->assigned;
    clauses->level = level;
    learner->in_order = start.in_order;
    if (propagator->store.bound) {
        dom_wdeg_undo(&learner->dom_wdeg, start.changes);
        store_restore(&propagator->store, start.saves);
        propagator_undo(propagator, start.changes);
    }
}

static void note_target(Learner *learner) {
    const Clauses *const clauses = &learner->propagator.clauses;
    const uint32_t length = learner->level[clauses->level].literals;
    if (!learner->restarts.stable || length <= learner->target_length)
        return;
    learner->target_length = length;
    for (uint32_t i = 0; i < length; i++)
        learner->target[atom_of(clauses->trail[i])] = clauses->trail[i] & 1;
}

/* Offers the clause of the analysis to the other learners, if it is short. An atom that means
 * nothing is the learner's own. */
static void post_lemma(Learner *learner) {
    const Analysis *const analysis = &learner->analysis;
    const Atoms *const atoms = &learner->propagator.atoms;
    Fact facts[PARAMETER_MOST(lemma_size) + PARAMETER_MOST(any_glue_lemma_size)];
    const uint32_t longest = analysis->glue <= parameters.lemma_glue
                                 ? parameters.lemma_size
                                 : parameters.any_glue_lemma_size;
    if (learner->is_unbounded || analysis->size > longest || !pass_is_on(PASS_CLAUSE_SHARING))
        return;
    for (uint32_t i = 0; i < analysis->size; i++) {
        if (atoms->meaning.items[atom_of(analysis->learned[i])].variable == NONE)
            return;
        facts[i] = atoms_fact(atoms, analysis->learned[i]);
    }
    board_post(&learner->task->lemmas, learner_name(learner), facts, analysis->size);
}

static void learn(Learner *learner) {
    Analysis *const analysis = &learner->analysis;
    Propagator *const propagator = &learner->propagator;
    note_target(learner);
    learner->refuted = !analyse_conflict(analysis);
    if (learner->refuted)
        return;
    if (learner->dom_wdeg.store && propagator->culprit)
        dom_wdeg_blame(&learner->dom_wdeg, propagator->culprit);
    learner_backjump(learner, analysis->jump_level);
    if (analysis->assertion.variable != NONE) {
        const Literal asserted = learner_literal(learner, analysis->assertion);
        analysis->learned[0] = asserted;
        activity_bump(&learner->activity, atom_of(asserted));
    }
    if (propagator->clauses.failed)
        return;
    assert(propagator->clauses.value[analysis->learned[0]] == 0);
    derived_clause(learner->task, &propagator->atoms, analysis->learned, analysis->size);
    post_lemma(learner);
    clauses_learn(&propagator->clauses, analysis->learned, analysis->size, analysis->glue);
    activity_decay(&learner->activity, (float)parameters.activity_decay);
    learner->counts[STAT_CONFLICTS]++;
    restarts_note_conflict(&learner->restarts, analysis->glue);
}

bool learner_probe(Learner *learner) {
    const Clauses *const clauses = &learner->propagator.clauses;
    const bool consistent = propagate_all(&learner->propagator);
    if (learner->atoms < clauses->atoms)
        cover_new_atoms(learner);
    return consistent && !clauses->failed;
}

bool learner_propagate(Learner *learner) {
    const bool consistent = learner_probe(learner);
    if (!consistent && !learner->propagator.clauses.failed)
        learn(learner);
    return consistent;
}

/* For the root: states a bound on the total. */
static void bound_total(Learner *learner, Fact bound) {
    Propagator *const propagator = &learner->propagator;
    learner_backjump(learner, 0);
    learner->refuted = !propagate_all(propagator);
    const int32_t verdict = store_judge(&propagator->store, bound);
    learner->refuted |= verdict < 0;
    cover_new_atoms(learner);
    if (!learner->refuted && verdict == 0 && !propagator->clauses.failed)
        (void)clauses_imply(&propagator->clauses, learner_literal(learner, bound), NONE, 0);
}

bool learner_follow(Learner *learner) {
    Task *const task = learner->task;
    if (learner->refuted || !guide_follow(&learner->guide, &task->incumbent))
        return false;
    bound_total(learner, view_at_most(task->costs.total, learner->guide.cost - task->cost_step));
    return true;
}

static int64_t root_bound(const Learner *learner) {
    const Clauses *const clauses = &learner->propagator.clauses;
    const Explanation then = {&learner->propagator.channel,
                              clauses->level > 0 ? learner->level[1].literals : clauses->assigned};
    return low_was(&then, learner->task->costs.total);
}

void learner_adopt_bound(Learner *learner) {
    const int64_t bound = atomic_load(&learner->task->incumbent.bound);
    if (!learner->refuted && !learner->propagator.clauses.failed && learner->guide.index &&
        bound > root_bound(learner))
        bound_total(learner, view_at_least(learner->task->costs.total, bound));
}

Outcome learner_end_turn(Learner *learner, uint64_t *work, bool is_solved) {
    *work = learner->propagator.clauses.work;
    if (learner->guide.index && !learner->refuted && !learner->propagator.clauses.failed)
        task_raise_bound(learner->task, root_bound(learner));
    learner->counts[STAT_BOUND_ATOMS] = learner->analysis.kept_atoms;
    pass_count(PASS_INPUT_ORDER, learner->ordered_decisions);
    pass_count(PASS_MINIMISATION, learner->analysis.minimised);
    pass_count(PASS_SHRINKING, learner->analysis.shrunk);
    learner->analysis.kept_atoms = learner->analysis.minimised = learner->analysis.shrunk = 0;
    learner->ordered_decisions = 0;
    tally_absorb(learner->task->settings->tally, learner->counts);
    if (is_solved)
        return OUTCOME_SATISFIABLE;
    if (learner->propagator.clauses.failed)
        return OUTCOME_NO_MEMORY;
    return learner->refuted ? OUTCOME_UNSATISFIABLE : OUTCOME_UNKNOWN;
}

static bool encode(Learner *learner, const Extension *extension) {
    const Network *const network = learner->task->network;
    Propagator *const propagator = &learner->propagator;
    bool *const encoded = calloc(network->primitives.count + 1, sizeof *encoded);
    if (encoded)
        (void)choose_encoded(network, encoded);
    const bool ok = encoded && propagator_open(propagator, network, encoded) &&
                    encode_task(&propagator->atoms, learner->task) &&
                    encode_primitives(&propagator->atoms, encoded) &&
                    (!extension || extension->encode(extension->context, &propagator->atoms,
                                                     &propagator->linears)) &&
                    propagator_close(propagator, encoded);
    free(encoded);
    return ok;
}

static bool prepare_dom_wdeg(Learner *learner) {
    Store *const store = &learner->propagator.store;
    bool *const eligible = pool_alloc(&store->pool, store->network->variables, sizeof *eligible);
    bool any = false;
    for (uint32_t x = 0; eligible && x < store->network->variables; x++) {
        eligible[x] = atoms_count(&learner->propagator.atoms, x) == NONE;
        any |= eligible[x];
    }
    return eligible && (!any || dom_wdeg_init(&learner->dom_wdeg, store, learner->task->structure,
                                              eligible, &learner->random));
}

uint64_t learner_setup_work(const Task *task) {
    enum { PER_EDGE_LITERAL = 10, PER_LITERAL = 40, PER_VALUE = 150 };
    const Network *const network = task->network;
    const uint64_t literals = encoding_size(task) + choose_encoded(network, NULL);
    if (literals > parameters.learner_literals)
        return UNSUITED;
    return network_is_binary(network)
               ? PER_EDGE_LITERAL * literals
               : PER_LITERAL * (literals + task->size) + PER_VALUE * task->values;
}

bool learner_init(Learner *learner, Task *task, uint64_t seed, const Extension *extension) {
    Propagator *const propagator = &learner->propagator;
    *learner = (Learner){.task = task,
                         .restarts = restarts_start(),
                         .random = random_seeded(seed),
                         .activity.increment = 1};
    learner->restarts.uses_input_order = !network_is_binary(task->network);
    if (!encode(learner, extension) ||
        !analysis_init(&learner->analysis, propagator, &learner->activity, task->settings->audit))
        return false;
    learner->refuted = propagator->refuted;
    cover_new_atoms(learner);
    learner->encoded_atoms = learner->atoms;
    return !propagator->clauses.failed && prepare_dom_wdeg(learner) &&
           handover_init(&learner->handover, &propagator->clauses.pool, task) &&
           guide_init(&learner->guide, &propagator->clauses.pool, task->network, &task->costs);
}

void learner_free(Learner *learner) {
    free(learner->level);
    free(learner->phase);
    free(learner->target);
    activity_free(&learner->activity);
    analysis_free(&learner->analysis);
    propagator_free(&learner->propagator);
}
