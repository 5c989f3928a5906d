#include "learn/analyse.h"

#include "learn/minimise.h"
#include "tuning/parameters.h"

#include <assert.h>

/* Takes a false literal into the resolvent. Returns 1 if it is new and of the conflict's level. */
static inline uint32_t see(Analysis *analysis, Literal literal) {
    const uint32_t atom = atom_of(literal);
    const uint32_t level = origin_of(analysis, atom).level;
    if (analysis->mark[atom] != UNMARKED || level == 0)
        return 0;
    set_mark(analysis, atom, SEEN);
    activity_bump(analysis->activity, atom);
    if (level == analysis->level)
        return 1;
    analysis->learned[analysis->size++] = literal;
    analysis->glue += analysis->level_stamp[level] != analysis->stamp;
    analysis->level_stamp[level] = analysis->stamp;
    return 0;
}

static uint32_t see_premises(Analysis *analysis) {
    uint32_t open = 0;
    analysis->propagator->clauses.work += 30 + 10 * analysis->why.premises.count;
    for (size_t i = 0; i < analysis->why.premises.count; i++) {
        const Premise premise = analysis->why.premises.items[i];
        const uint32_t atom = atom_of(premise.literal);
        assert(was_true(&analysis->why, premise.literal));
        if (analysis->mark[atom] == UNMARKED || premise.need > analysis->need[atom])
            analysis->need[atom] = premise.need;
        open += see(analysis, negated(premise.literal));
    }
    analysis->why.premises.count = 0;
    return open;
}

static uint32_t see_clause(Analysis *analysis, Reason reason) {
    if (is_binary(reason))
        return see(analysis, reason / 2);
    Clause *const clause = clause_at(&analysis->propagator->clauses, reason);
    if (analysis->level > 0) /* Only a conflict in search shows that a clause is of use. */
        clause->used = clause->glue <= parameters.tier2_glue ? 2 : 1;
    analysis->propagator->clauses.work += 3 * (uint64_t)clause->size;
    uint32_t open = 0;
    for (uint32_t i = 0; i < clause->size; i++)
        open += see(analysis, clause->literal[i]);
    return open;
}

/* An event cannot be branched on, so the bound that is nearest to it gets the credit. */
static uint32_t see_reason(Analysis *analysis, Literal literal) {
    const uint32_t atom = atom_of(literal);
    const Reason reason = origin_of(analysis, atom).reason;
    if (!is_lazy(reason))
        return see_clause(analysis, reason);
    const Event *const event = event_of(analysis, atom);
    const Literal nearest =
        event ? channel_find_literal(analysis->why.channel, event, analysis->need[atom]) : NONE;
    if (nearest != NONE)
        activity_bump(analysis->activity, atom_of(nearest));
    explain_literal(&analysis->why, analysis->propagator, (Premise){literal, analysis->need[atom]},
                    analysis->audit);
    return see_premises(analysis);
}

/* The bound that a literal of the clause denies, or true. */
static Fact denied_bound(const Analysis *analysis, Literal literal) {
    const uint8_t kind = analysis->propagator->atoms.meaning.items[atom_of(literal)].kind;
    return kind == ATOM_EVENT || kind == ATOM_BOUND
               ? premise_fact(analysis->propagator,
                              (Premise){negated(literal), analysis->need[atom_of(literal)]})
               : FACT_TRUE;
}

/* Of the bounds on one slot, only the strongest says anything. The first literal is the latest, and
 * stays in any case. */
static void drop_weaker_bounds(Analysis *analysis) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < analysis->size; i++) {
        const Literal literal = analysis->learned[i];
        const Fact bound = denied_bound(analysis, literal);
        if (bound.variable != NONE) {
            uint32_t *const place = &analysis->strongest[fact_slot(bound)];
            const Fact rival =
                *place < kept ? denied_bound(analysis, analysis->learned[*place]) : FACT_TRUE;
            const bool contested = rival.variable == bound.variable && rival.test == bound.test;
            if (contested && fact_slot_value(rival) >= fact_slot_value(bound))
                continue;
            if (contested && *place > 0) {
                analysis->learned[*place] = literal;
                continue;
            }
            *place = kept;
        }
        analysis->learned[kept++] = literal;
    }
    analysis->size = kept;
}

/* Events go when they are undone, so the clause gets lasting literals for them. */
static void replace_events(Analysis *analysis) {
    Channel *const channel = &analysis->propagator->channel;
    if (event_of(analysis, atom_of(analysis->learned[0])))
        analysis->assertion = fact_negated(denied_bound(analysis, analysis->learned[0]));
    for (uint32_t i = 1; i < analysis->size; i++) {
        const uint32_t atom = atom_of(analysis->learned[i]);
        const Event *const event = event_of(analysis, atom);
        if (!event)
            continue;
        const Literal lasting = channel_find_literal(channel, event, analysis->need[atom]);
        if (lasting == NONE) {
            channel_keep(channel, (uint32_t)(event - channel->events.items));
            activity_admit(analysis->activity, atom);
            analysis->kept_atoms++;
        } else {
            assert(analysis->propagator->clauses.value[lasting] > 0);
            analysis->learned[i] = negated(lasting);
        }
        activity_bump(analysis->activity, atom_of(analysis->learned[i]));
    }
}

/* Brings the latest of the other literals to second place. */
static void find_jump(Analysis *analysis) {
    Literal *const learned = analysis->learned;
    analysis->jump_level = 0;
    for (uint32_t i = 1; i < analysis->size; i++) {
        const Literal literal = learned[i];
        const uint32_t level = origin_of(analysis, atom_of(literal)).level;
        if (level > analysis->jump_level) {
            analysis->jump_level = level;
            learned[i] = learned[1];
            learned[1] = literal;
        }
    }
}

static uint32_t latest_premise_level(const Analysis *analysis) {
    uint32_t level = 0;
    for (size_t i = 0; i < analysis->why.premises.count; i++)
        level =
            MAX(level, origin_of(analysis, atom_of(analysis->why.premises.items[i].literal)).level);
    return level;
}

/* A filter that is not run at every change can find a conflict that is older than the level at
 * hand. */
static uint32_t see_conflict(Analysis *analysis) {
    const Clauses *const clauses = &analysis->propagator->clauses;
    if (!is_lazy(clauses->conflict))
        return see(analysis, clauses->conflict_literal) + see_clause(analysis, clauses->conflict);
    explain_conflict(&analysis->why, analysis->propagator, analysis->audit);
    analysis->level = MIN(analysis->level, latest_premise_level(analysis));
    return see_premises(analysis);
}

/* The clause is false, and only its first literal is of the conflict's level, so it propagates
 * after the jump. */
static void assert_asserting(const Analysis *analysis) {
    assert(analysis->jump_level < analysis->level);
    for (uint32_t i = 0; i < analysis->size; i++) {
        const uint32_t level = origin_of(analysis, atom_of(analysis->learned[i])).level;
        assert(analysis->propagator->clauses.value[analysis->learned[i]] < 0);
        assert(i == 0 ? level == analysis->level : level <= analysis->jump_level);
        assert(i != 1 || level == analysis->jump_level);
        assert(i == 0 || !event_of(analysis, atom_of(analysis->learned[i])));
    }
}

static void clear_marks(Analysis *analysis) {
    while (analysis->marked_count > 0)
        analysis->mark[analysis->marked[--analysis->marked_count]] = UNMARKED;
}

bool analyse_conflict(Analysis *analysis) {
    Clauses *const clauses = &analysis->propagator->clauses;
    analysis->size = 1;
    analysis->glue = 0;
    analysis->assertion = FACT_TRUE;
    analysis->stamp++;
    analysis->level = clauses->level;
    uint32_t open = clauses->level > 0 ? see_conflict(analysis) : 0;
    if (open == 0)
        return false;
    uint32_t at = clauses->assigned;
    for (;;) {
        do
            at--;
        while (analysis->mark[atom_of(clauses->trail[at])] == UNMARKED);
        if (--open == 0)
            break;
        open += see_reason(analysis, clauses->trail[at]);
    }
    analysis->learned[0] = negated(clauses->trail[at]);
    clauses->work += 100 + 16 * (uint64_t)analysis->marked_count;
    minimise_clause(analysis);
    if (analysis->propagator->any_linked) {
        drop_weaker_bounds(analysis);
        replace_events(analysis);
    }
    find_jump(analysis);
    if (analysis->audit)
        assert_asserting(analysis);
    clear_marks(analysis);
    return true;
}

/* With no level taken for the conflict's, every literal that is seen goes to the clause, unread. */
void analyse_failure(Analysis *analysis, Literal literal, Indices *levels) {
    Clauses *const clauses = &analysis->propagator->clauses;
    analysis->size = analysis->level = 0;
    levels->count = 0;
    (void)(literal == NONE ? see_conflict(analysis) : see(analysis, literal));
    for (uint32_t at = clauses->assigned, done = 0; done < analysis->marked_count;) {
        const Origin origin = origin_of(analysis, atom_of(clauses->trail[--at]));
        if (analysis->mark[atom_of(clauses->trail[at])] == UNMARKED)
            continue;
        done++;
        if (origin.reason == NONE)
            clauses->failed |= !VEC_PUSH(*levels, origin.level);
        else
            (void)see_reason(analysis, clauses->trail[at]);
    }
    clauses->work += 16 * (uint64_t)analysis->marked_count;
    clear_marks(analysis);
}
