/* The state that the files of this folder share while they build a network.
 *
 * A table over narrow domains becomes a relation as it is read. Everything else is noted and made
 * at the end, when wide domains have been narrowed and the memory needed can be added up first. */
#ifndef TRANSLATE_BINARY_BUILDER_H
#define TRANSLATE_BINARY_BUILDER_H

#include "model/network.h"
#include "model/relation_maker.h"
#include "translate/tabulate/tabulate.h"
#include "xcsp/constraint.h"

/* Values that a unary constraint forbids. */
typedef struct Ban {
    uint32_t variable;
    Range range;
} Ban;

/* A table, by values, that awaits the narrowing of a domain. */
typedef struct KeptTable {
    Integers pairs;
    bool supports;
    const Domain *mentioned[2]; /* the values on each side, once narrowing has asked */
    bool starred[2];
} KeptTable;

/* A constraint to be made at the end. */
typedef struct Note {
    uint32_t place;  /* the edge that awaits its relation, or the variable of a unary note */
    uint32_t recipe; /* the kept table, or the expression */
    uint32_t line;
} Note;

typedef VEC(Note) Notes;

/* An allDifferent; its items are unary notes, with the variable NONE for a constant. */
typedef struct Distinct {
    uint32_t first, count;
    const Domain *except; /* or NULL */
} Distinct;

/* The ways in which a variable is used, as flags. */
enum { USE_COMPUTED = 1, USE_AS_DECLARED = 2 };

enum { BLOCK_CELLS = 1024 };

typedef struct Builder {
    Variables *variables;
    Network *network;
    RelationMaker maker;
    Error *error;
    uint64_t matrix_bytes, wide_matrix_bytes; /* that its expressions need, once planned */
    uint64_t promised_edges;
    uint8_t *use;
    const Domain **block_domain; /* the declared domain of each block of cells that has just one */

    VEC(Ban) bans;
    VEC(KeptTable) kept_tables;
    Notes table_notes, unary_notes, binary_notes, distinct_items;
    uint32_t *relation_of_note; /* for each binary note, its place in `relations` */
    VEC(Distinct) distincts;
    Interner expressions; /* with their variables renumbered 0 and 1; a lone one is 1 */
    Interner relations;   /* those that can be shared */
    Interner images;

    uint64_t kept_serial; /* the table that the last kept one copies */
    Relation *draft;      /* the matrix of a table that comes in instalments */
    bool in_instalments;

    VEC(Word) unary_row; /* the latest, which the next row of a group often wants again */
    const Domain *unary_domain;
    uint32_t unary_recipe;

    Tabulator tabulator;
    Terms term;
    Nodes renumbered;
    Ranges ranges, more_ranges;
    Integers pairs;
    VEC(uint64_t) keys;
    Pool scratch;
} Builder;

/* Constraints name cells at random, and the table by block stays in the cache. */
static inline const Domain *declared_domain(const Builder *builder, uint32_t cell) {
    const Domain *const common = builder->block_domain[cell / BLOCK_CELLS];
    return common ? common : builder->variables->domain.items[cell];
}

/* What a function that returns a pointer does when memory runs out. */
static inline void *builder_no_memory(const Builder *builder) {
    (void)fail_memory(builder->error);
    return NULL;
}

typedef enum RecipeKind {
    RECIPE_TABLE,
    RECIPE_KEPT_TABLE,
    RECIPE_EXPRESSION,
    RECIPE_IMAGES
} RecipeKind;

/* The place for a relation made from a recipe and two operands, such as domains. Its value is NULL
 * the first time. Returns NULL, with the error set, when memory runs out. */
Interned *builder_shared(Builder *builder, RecipeKind kind, uint64_t recipe, const void *one,
                         const void *other);

/* All of these return false with the error set. */
bool builder_promise_edges(Builder *builder, uint64_t count);
bool builder_add_edge(Builder *builder, uint32_t x, uint32_t y, const Relation *relation);
bool builder_ban(Builder *builder, uint32_t variable, int64_t low, int64_t high);

/* Bans the values of a normal list, or else all the others. */
bool builder_restrict(Builder *builder, uint32_t variable, const Ranges *normal, bool allowed);

/* Fails if `bytes` more would take the relations past their limit. */
bool builder_check_memory(Builder *builder, uint64_t bytes);

/* Numbers an expression over the variables of `scope`. */
bool builder_recipe(Builder *builder, Term term, const Scope *scope, uint32_t *recipe);
Term builder_expression(const Builder *builder, uint32_t recipe);

void builder_free(Builder *builder);

#endif
