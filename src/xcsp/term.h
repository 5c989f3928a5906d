/* Terms: variables, integers and expressions, in postfix order so that no walk needs recursion. A
 * zeroed Terms is an empty list; its owner calls terms_free. */
#ifndef XCSP_TERM_H
#define XCSP_TERM_H

#include "base/bits.h"
#include "base/error.h"
#include "base/vec.h"
#include "xcsp/bounds.h"

typedef enum Operator {
    OP_CONSTANT,
    OP_VARIABLE,
    OP_PARAMETER, /* %i */
    OP_REST,      /* %... */
    OP_NEG,
    OP_ABS,
    OP_SQR,
    OP_SUB,
    OP_DIV,
    OP_MOD,
    OP_POW,
    OP_DIST,
    OP_ADD,
    OP_MUL,
    OP_MIN,
    OP_MAX,
    OP_LT, /* The comparisons run from here to OP_NOTIN. */
    OP_LE,
    OP_GE,
    OP_GT,
    OP_EQ,
    OP_NE,
    OP_IN,
    OP_NOTIN,
    OP_NOT,
    OP_IMP,
    OP_AND,
    OP_OR,
    OP_XOR,
    OP_IFF,
    OP_IF,
    OP_SET,   /* only ever right before OP_IN or OP_NOTIN */
    OP_RANGE, /* low..high, of two constants; only in an exception or a condition */
    /* These leaves never reach a consumer. Nor do parameters, but in a CONSTRAINT_LOGIC. */
    OP_ROW_BREAK, /* between two rows of a list */
    OP_STATE,     /* of an automaton, by number; or another word among arguments */
    OP_TUPLES,    /* an argument that is a run of tuples: `arity` terms from `value` on */
    OPERATOR_COUNT
} Operator;

/* Has no padding, so that a term's bytes can be a key. */
typedef struct Node {
    Operator op;
    uint32_t arity;
    int64_t value; /* the constant, the cell or the parameter's number */
} Node;

typedef VEC(Node) Nodes;

typedef struct Term {
    const Node *nodes;
    uint32_t length;
} Term;

typedef struct Terms {
    Nodes nodes;
    Indices ends;
} Terms;

/* The first distinct variables of some terms. A count of 3 stands for "more than two". */
typedef struct Scope {
    uint32_t count;
    uint32_t variable[3];
} Scope;

/* The operator of that name in any letter case, or OPERATOR_COUNT. */
Operator operator_named(const char *name, size_t length);
const char *operator_name(Operator op);

/* Checks the number of operands of each operator and the place of each set, and refuses ranges. */
bool term_validate(Term term, Error *error);

Scope term_scope(Term term);

/* Adds a constant for each value of a range, as terms of their own or as operands. */
bool terms_add_range(Terms *terms, int64_t low, int64_t high, bool as_terms, Error *error);

/* Adds all the terms of another list. */
bool terms_add_all(Terms *terms, const Terms *more, Error *error);

/* Whether every node of a list is of one kind. */
bool terms_all_are(const Terms *terms, Operator op);

/* Fails if adding `more` nodes would pass the limit on a list. */
bool terms_reserve(Terms *terms, size_t more, Error *error);

void terms_free(Terms *terms);

static inline bool is_comparison(Operator op) {
    return op >= OP_LT && op <= OP_NOTIN;
}

static inline bool is_membership(Operator op) {
    return op == OP_IN || op == OP_NOTIN;
}

/* The operator at the top of a term, or its only leaf. */
static inline const Node *term_root(Term term) {
    return &term.nodes[term.length - 1];
}

/* How many values an operator takes off the stack: a set leaves its members for in() or notin(). */
static inline uint32_t node_operands(const Node *node) {
    return node[-1].op == OP_SET ? 1 + node[-1].arity : node->arity;
}

static inline uint32_t terms_count(const Terms *terms) {
    return (uint32_t)terms->ends.count;
}

static inline Term terms_at(const Terms *terms, uint32_t i) {
    const uint32_t start = i > 0 ? terms->ends.items[i - 1] : 0;
    return (Term){terms->nodes.items + start, terms->ends.items[i] - start};
}

/* All the nodes of a list, for a walk that does not care where terms end. */
static inline Term terms_joined(const Terms *terms) {
    return (Term){terms->nodes.items, (uint32_t)terms->nodes.count};
}

/* The constant or cell at a position, in a list whose terms are all single nodes. */
static inline int64_t terms_leaf(const Terms *terms, uint32_t i) {
    return terms->nodes.items[i].value;
}

/* Adds nodes to the term under construction. */
static inline bool terms_extend(Terms *terms, Term term, Error *error) {
    const size_t needed = terms->nodes.count + term.length;
    if (needed > MIN(terms->nodes.capacity, MAX_LIST_LENGTH) &&
        !terms_reserve(terms, term.length, error))
        return false;
    for (uint32_t i = 0; i < term.length; i++)
        terms->nodes.items[terms->nodes.count++] = term.nodes[i];
    return true;
}

/* Ends the term under construction. */
static inline bool terms_close(Terms *terms, Error *error) {
    return VEC_PUSH(terms->ends, (uint32_t)terms->nodes.count) || fail_memory(error);
}

static inline bool terms_add(Terms *terms, Term term, Error *error) {
    return terms_extend(terms, term, error) && terms_close(terms, error);
}

/* Ends the term under construction with one more node. */
static inline bool terms_add_node(Terms *terms, Node node, Error *error) {
    return terms_add(terms, (Term){&node, 1}, error);
}

static inline void terms_clear(Terms *terms) {
    terms->nodes.count = terms->ends.count = 0;
}

#endif
