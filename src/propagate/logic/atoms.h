/* The atoms that stand for facts: "x = a" for each live value, and "x <= v".
 *
 * The atoms of a variable are held together in one of two ways. If a propagator looks at it, it is
 * linked: the store does that (see channel.h), and a bound gets an atom when first asked for.
 * Otherwise clauses do. Its owner calls atoms_free, even if atoms_init failed. */
#ifndef PROPAGATE_LOGIC_ATOMS_H
#define PROPAGATE_LOGIC_ATOMS_H

#include "propagate/logic/clauses.h"
#include "propagate/store.h"

/* What is asked of a variable, as flags. */
enum { ROLE_VALUES = 1, ROLE_LINKED = 2 };

typedef enum AtomKind {
    ATOM_OTHER, /* `number` is 1 or -1 if the audit knows its truth in the witness, and else 0 */
    ATOM_VALUE, /* x has the index `number`. With two live values, one atom serves for both */
    ATOM_BOUND, /* x <= number */
    ATOM_EQUAL, /* x = number, for a bounded variable */
    ATOM_EVENT  /* the channel's event of that number, for as long as it stands */
} AtomKind;

typedef struct Meaning {
    int64_t number;
    uint32_t variable;
    uint8_t kind;
    bool linked;
} Meaning;

/* The literal of "x <= value". */
typedef struct BoundLiteral {
    int64_t value;
    Literal literal;
} BoundLiteral;

typedef VEC(BoundLiteral) BoundLiterals;

typedef struct Atoms {
    const Network *network;
    Clauses *clauses;
    Store *store;
    const uint8_t *role;
    VEC(Meaning) meaning;
    uint32_t *count;  /* the live values of each variable; NONE if it has no value atoms */
    uint32_t *first;  /* its first value atom; they follow in order of index */
    uint32_t *before; /* for each word of the network: the value atom of its first live value */
    Literal *ladder;  /* for a variable that is not linked: the first of its bounds, or 0 */
    BoundLiterals *bounds; /* for one that is: those that it has so far, in order */
    Interner equalities;   /* "x = v" for bounded variables, numbered as in `equality` */
    Indices equality;
    Literal *buffer; /* room for a clause over two variables or one clique */
} Atoms;

/* Makes the value atoms, and the clauses that give each variable that is not linked exactly one
 * value. The roles must outlive the atoms. Returns false when memory runs out. */
bool atoms_init(Atoms *atoms, Clauses *clauses, Store *store, const uint8_t *role);
void atoms_free(Atoms *atoms);

/* The first literal of `count` new atoms that mean nothing. A failure is left in the clauses. */
Literal atoms_new(Atoms *atoms, uint32_t count);

/* The same for one atom, which is to have that truth in the network's witness if there is one. */
Literal atoms_new_witnessed(Atoms *atoms, bool truth);

/* Before the clauses are sealed: a literal that is true exactly if one of some others is. It
 * overwrites them, and needs room for one more. */
Literal atoms_any_of(Atoms *atoms, Literal *literals, uint32_t count);

/* The value of a variable in the network's witness; 0 for NONE. */
static inline int64_t witnessed_value(const Network *network, uint32_t x) {
    return x == NONE ? 0 : domain_value(network->domain[x], network->witness[x]);
}

/* 1 if a literal is true in the network's witness, -1 if it is false, and 0 if that is open. */
int32_t atoms_witnessed(const Atoms *atoms, Literal literal);

/* The literal of a fact. Once the clauses are sealed, this is only for a bound that the store has
 * not decided, or a fact that has its atom. */
Literal atoms_literal(Atoms *atoms, Fact fact);

/* "x is at most its live value of this rank", for any rank. */
Literal atoms_at_most(Atoms *atoms, uint32_t x, int64_t rank);

/* The position of the first bound literal of x that is at least `value`. */
size_t atoms_find_bound(const Atoms *atoms, uint32_t x, int64_t value);

/* Makes an existing literal that of "x <= value", which has none. */
void atoms_add_bound(Atoms *atoms, uint32_t x, int64_t value, Literal literal);

/* What a literal says, if its atom is about a variable. */
Fact atoms_fact(const Atoms *atoms, Literal literal);

static inline uint32_t atoms_count(const Atoms *atoms, uint32_t x) {
    return atoms->count[x];
}

/* "x = a", for a live index. */
static inline Literal atoms_equal(const Atoms *atoms, uint32_t x, uint32_t a) {
    const uint32_t at = atoms->network->offset[x] + a / WORD_BITS;
    const Word live = atoms->network->live[at];
    const Word below = bit_mask(a) - 1;
    const uint32_t atom =
        atoms->before[at] + ((live & below) == below ? a % WORD_BITS : word_count(live & below));
    if (atoms->count[x] > 2)
        return 2 * atom;
    return atoms->count[x] == 2 ? atoms->first[x] + atom : LITERAL_TRUE;
}

/* The same by its rank among the live indices. */
static inline Literal atoms_ranked(const Atoms *atoms, uint32_t x, uint32_t rank) {
    if (atoms->count[x] > 2)
        return 2 * (atoms->first[x] + rank);
    return atoms->count[x] == 2 ? 2 * atoms->first[x] + rank : LITERAL_TRUE;
}

#define ADD_CLAUSE(atoms, ...)                                                                     \
    clauses_add((atoms)->clauses, (Literal[]){__VA_ARGS__},                                        \
                sizeof((Literal[]){__VA_ARGS__}) / sizeof(Literal))

#endif
