/* What a filter explains a pruning with: the domains as they were just before it, and a list of
 * premises, all true then, that imply it. Explanations are made only when conflict analysis asks,
 * so the filter may see more than it did when it pruned, but never less. */
#ifndef PROPAGATE_EXPLAIN_H
#define PROPAGATE_EXPLAIN_H

#include "propagate/bounds.h"
#include "propagate/logic/channel.h"

typedef struct Premise {
    Literal literal;
    int64_t need; /* if the literal is an event's: the least value of its slot that will do */
} Premise;

/* Its owner sets `channel`, and frees `premises`. */
typedef struct Explanation {
    const Channel *channel;
    uint32_t time; /* only the literals before this position count */
    VEC(Premise) premises;
} Explanation;

int64_t slot_was(const Explanation *why, uint32_t slot);

/* Whether a view had just one value, and whether it had a certain one. The second is for a constant
 * or a view of a variable with value atoms. */
bool was_fixed(const Explanation *why, View view);
bool was_possible(const Explanation *why, View view, int64_t value);

/* Each adds the premises for a fact that held, as weak as will do. */
void because_slot(Explanation *why, uint32_t slot, int64_t value);
void because_fixed(Explanation *why, View view);
void because_impossible(Explanation *why, View view, int64_t value);
void because_fact(Explanation *why, Fact fact);

/* Explains a fact from the others about its variable. */
void explain_by_domain(Explanation *why, Fact fact);

static inline bool was_true(const Explanation *why, Literal literal) {
    const Clauses *const clauses = why->channel->atoms->clauses;
    return clauses->value[literal] > 0 && clauses->origin[atom_of(literal)].position < why->time;
}

static inline void because(Explanation *why, Literal literal) {
    why->channel->atoms->clauses->failed |= !VEC_PUSH(why->premises, (Premise){literal, 0});
}

static inline int64_t low_was(const Explanation *why, View view) {
    return view_is_constant(view)
               ? view.offset
               : magnitude_of(view.scale) * slot_was(why, view_slot(view)) + view.offset;
}

static inline int64_t high_was(const Explanation *why, View view) {
    return -low_was(why, view_negated(view));
}

static inline void because_at_least(Explanation *why, View view, int64_t value) {
    if (!view_is_constant(view))
        because_slot(why, view_slot(view),
                     divide_up(value - view.offset, magnitude_of(view.scale)));
}

static inline void because_at_most(Explanation *why, View view, int64_t value) {
    because_at_least(why, view_negated(view), -value);
}

/* For the fact that view_raise made or failed on: the least bound of the view that implies it. */
static inline int64_t raised_to(View view, Fact fact) {
    return magnitude_of(view.scale) * (view_is_constant(view) ? 0 : fact_slot_value(fact) - 1) +
           view.offset + 1;
}

/* The same for view_lower, and for view_remove. */
static inline int64_t lowered_to(View view, Fact fact) {
    return -raised_to(view_negated(view), fact);
}

static inline int64_t removed_value(View view, Fact fact) {
    return view_at(view, fact.value);
}

#endif
