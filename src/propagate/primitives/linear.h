/* Linear constraints, as rows of the form  guard -> sum <= bound,  on bounds.
 *
 * A row keeps its slack up to date, and is filtered only once that is below its widest term. A
 * difference of two variables, of which a schedule has many, is judged afresh instead. The arrays
 * belong to the store's pool; the owner calls linears_free for the rest. */
#ifndef PROPAGATE_PRIMITIVES_LINEAR_H
#define PROPAGATE_PRIMITIVES_LINEAR_H

#include "propagate/explain.h"
#include "propagate/queue.h"

/* coefficient * x or coefficient * -x, whichever the slot bounds from below. */
typedef struct BoundTerm {
    int64_t coefficient; /* positive */
    int64_t span;        /* at first */
    int64_t least;       /* the slot, at first */
    uint32_t slot;
} BoundTerm;

typedef struct LiteralTerm {
    int64_t weight; /* positive */
    Literal literal;
} LiteralTerm;

/* Both kinds of term come widest first. */
typedef struct LinearRow {
    int64_t slack;  /* the bound, less the least sum; not kept for a difference */
    uint64_t epoch; /* in which the slack was last saved */
    int64_t widest;
    Literal guard;
    bool waiting, is_difference;
    uint32_t term_count, literal_count;
    BoundTerm *terms;
    LiteralTerm *literals;
    int64_t bound;
    const Primitive *primitive; /* NULL for a row that the network does not have. */
} LinearRow;

typedef struct RowWatch {
    int64_t amount; /* the coefficient or the weight; for a difference, the bound */
    uint32_t row;
    uint32_t other; /* the other slot of a difference, or NONE */
} RowWatch;

typedef struct RowWatches {
    Buckets by_key;
    RowWatch *watch;
} RowWatches;

/* How a slot has been pushed since propagation began; see cycle.h. */
typedef struct Push {
    uint64_t epoch, order;
    uint32_t row; /* the latest row to push it */
    uint32_t count;
} Push;

/* The premises of the failure that a cycle showed. */
typedef struct Cycle {
    Indices literals;
    VEC(BoundTerm) terms;
} Cycle;

typedef struct Linears {
    Store *store;
    Clauses *clauses;
    VEC(LinearRow) rows;
    RowWatches by_slot, by_literal;
    uint32_t literals; /* those that `by_literal` covers */
    int64_t *counted;  /* for each slot: its value in the slacks */
    uint32_t seen;     /* how much of the literals' trail is in the slacks */
    Queue waiting;
    uint64_t epoch, order;
    uint64_t swept; /* the order when propagation began, or at its latest sweep */
    uint64_t swept_epoch;
    Push *push;
    uint32_t most_pushes; /* of one slot, after which a bounded variable is left as it is */
    Cycle cycle;
} Linears;

/* Whether a term of a linear primitive is taken as a literal. */
static inline bool is_literal_term(const Network *network, View view) {
    return !network_is_bounded(network, view.variable) &&
           network_live_count(network, view.variable) <= 2;
}

/* Zero the Linears, add the primitives, and seal. Both return false when memory runs out. */
bool linears_add(Linears *linears, Atoms *atoms, const Primitive *primitive);
bool linears_seal(Linears *linears, Atoms *atoms);
void linears_free(Linears *linears);

/* Among those: guard -> to >= from + lag. It is left out unless the store has the bounds of both.
 */
bool linears_add_lag(Linears *linears, Atoms *atoms, Literal guard, View from, View to,
                     int64_t lag);

/* Before the first propagation, makes room for so many rows of the kind that follows. */
bool linears_make_room(Linears *linears, uint32_t rows);

/* At a fixpoint, adds an unguarded row that nothing watches, to be filtered next. The caller takes
 * it off the end of the rows once its level is undone. */
void linears_filter_once(Linears *linears, LinearRow row);

/* Take in the events of a variable, and the new literals. */
void linears_note_bounds(Linears *linears, uint32_t x, uint32_t events);
void linears_note_literals(Linears *linears);

/* Filters a row that was taken from the waiting ones. The slacks must be up to date. Returns false
 * on a failure, which is then the store's. */
bool linears_filter(Linears *linears, uint32_t number);

/* To be called once the store and the literals are taken back. */
void linears_undo(Linears *linears);

/* Why a row made a fact true, or failed on it; and why it made a literal true. */
void linears_explain_fact(Explanation *why, const Linears *linears, Fact fact, Cause cause);
void linears_explain_literal(Explanation *why, const Linears *linears, uint32_t number,
                             Literal literal);

#endif
