/* Boolean atoms, the clauses over them, and the current assignment. A zeroed Clauses is empty; its
 * owner calls clauses_free. Running out of memory is remembered in `failed`. */
#ifndef PROPAGATE_LOGIC_CLAUSES_H
#define PROPAGATE_LOGIC_CLAUSES_H

#include "base/buckets.h"
#include "base/vec.h"

/* Atom i gives the literals 2i (it is true) and 2i + 1. Atom 0 is always true. */
typedef uint32_t Literal;
enum { LITERAL_TRUE = 0, LITERAL_FALSE = 1 };

static inline Literal negated(Literal literal) {
    return literal ^ 1;
}

static inline uint32_t atom_of(Literal literal) {
    return literal / 2;
}

/* A clause in the arena; one of two literals is mostly kept only in lists instead. The first two
 * are watched. */
typedef struct Clause {
    uint32_t size;
    uint32_t resume; /* where the last search for a new watch ended */
    uint16_t glue;   /* the levels that it spanned when learned; 0 for a clause of the network */
    uint8_t used; /* set by a conflict that uses it; each reduction takes 1, and spares it till 0 */
    bool is_vivified;
    Literal literal[];
} Clause;

enum { HEADER_WORDS = sizeof(Clause) / sizeof(uint32_t) };

/* Why a literal is true: twice the arena position of a clause, or, for a clause of two, twice its
 * other literal plus one. NONE for a decision. */
typedef uint32_t Reason;

/* The reasons that are worked out only when asked for; see propagate/explain.h. */
#define REASON_CHANGE (NONE - 1)  /* the change of the store whose number is the detail */
#define REASON_DOMAIN (NONE - 3)  /* the other facts about its variable */
#define REASON_ROW (NONE - 5)     /* the linear row whose number is the detail */
#define REASON_FAILURE (NONE - 7) /* only of a conflict: the store's failure */

static inline bool is_lazy(Reason reason) {
    return reason >= REASON_FAILURE && reason != NONE;
}

static inline Reason binary_reason(Literal other) {
    return 2 * other + 1;
}

static inline bool is_binary(Reason reason) {
    return reason % 2 == 1;
}

typedef struct Watch {
    Literal blocker; /* if it is true, the clause need not be read */
    Reason clause;
} Watch;

typedef VEC(Watch) Watches;

typedef struct Origin {
    uint32_t level;
    Reason reason;
    uint32_t position; /* in the trail */
    uint32_t detail;   /* of a lazy reason */
} Origin;

typedef struct Clauses {
    uint32_t atoms;
    uint32_t capacity; /* the atoms that the arrays have room for; 0 until clauses_seal */
    Indices arena;
    Indices pairs, units; /* the network's clauses of two and of one, until clauses_seal */
    Buckets implied;  /* after clauses_seal: for each literal, those that the pairs make it imply */
    Watches *watches; /* for each literal: the clauses to visit when it turns false */

    int8_t *value;  /* for each literal: 1, -1, or 0 if open */
    Origin *origin; /* for each atom */
    Literal *trail;
    uint32_t assigned, propagated;
    uint32_t learned_pairs; /* in the watch lists alone, where they stay for good */
    uint32_t level;

    Reason conflict;          /* a clause that is false */
    Literal conflict_literal; /* the false literal that a conflict outside the arena implies */
    uint32_t conflict_detail;
    uint64_t work;
    bool failed;
    Pool pool;
} Clauses;

/* Returns the first literal of `count` new atoms. After clauses_seal this may move the arrays, and
 * if it fails, the atoms must not be used. */
Literal clauses_new_atoms(Clauses *clauses, uint32_t count);

/* Adds a clause of the network. It may hold the two constant literals, and is changed in place. */
void clauses_add(Clauses *clauses, Literal *literals, uint32_t size);

/* The same for one that may have an atom twice. */
void clauses_add_any(Clauses *clauses, Literal *literals, uint32_t size);

/* Ends the adding of those. Returns false if the units contradict each other, or on failure. */
bool clauses_seal(Clauses *clauses);

/* Adds one later, at level 0, and changes it in place. With a glue of 0 it is never forgotten.
 * Returns false if it is false there. */
bool clauses_add_at_root(Clauses *clauses, Literal *literals, uint32_t size, uint32_t glue);

/* Adds a learned clause whose first literal is open and whose others are false, the second being
 * the latest, and assigns the first. */
void clauses_learn(Clauses *clauses, const Literal *literals, uint32_t size, uint32_t glue);

/* Watches the first two literals of every clause in the arena. */
void clauses_watch_all(Clauses *clauses);

void clauses_free(Clauses *clauses);

static inline Clause *clause_at(const Clauses *clauses, Reason reason) {
    return (Clause *)(void *)(clauses->arena.items + reason / 2);
}

/* Visits the arena, by the reason that each clause is. */
#define FOR_EACH_CLAUSE(reason, clauses)                                                           \
    for (Reason reason = 0; (reason) / 2 < (clauses)->arena.count;                                 \
         (reason) += 2 * (HEADER_WORDS + clause_at(clauses, reason)->size))

static inline void clauses_watch(Clauses *clauses, Literal literal, Literal blocker,
                                 Reason clause) {
    clauses->failed |= !VEC_PUSH(clauses->watches[literal], (Watch){blocker, clause});
}

static inline void clauses_assign(Clauses *clauses, Literal literal, Reason reason) {
    clauses->value[literal] = 1;
    clauses->value[negated(literal)] = -1;
    clauses->origin[atom_of(literal)] = (Origin){clauses->level, reason, clauses->assigned, 0};
    clauses->trail[clauses->assigned++] = literal;
}

/* Assigns a literal unless it is true. Returns false, with the conflict set, if it is false. */
static inline bool clauses_imply(Clauses *clauses, Literal literal, Reason reason,
                                 uint32_t detail) {
    if (clauses->value[literal] == 0) {
        clauses_assign(clauses, literal, reason);
        clauses->origin[atom_of(literal)].detail = detail;
    } else if (clauses->value[literal] < 0) {
        clauses->conflict = reason;
        clauses->conflict_literal = literal;
        clauses->conflict_detail = detail;
        return false;
    }
    return true;
}

/* Unassigns the latest literal, and returns it. */
static inline Literal clauses_pop(Clauses *clauses) {
    const Literal literal = clauses->trail[--clauses->assigned];
    clauses->value[literal] = clauses->value[negated(literal)] = 0;
    return literal;
}

#endif
