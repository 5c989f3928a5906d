/* A network that is not binary, while it is being written: variables whose domains may still
 * shrink, and the constraints so far. The first variables are the cells.
 *
 * Every added variable is a total function of earlier ones, so solutions correspond one to one, and
 * counts are exact. The first failure is remembered in the error; after it, functions return
 * constants and add nothing, so callers test draft_ok only to end their loops.
 *
 * Its owner calls draft_free, even if draft_init failed. */
#ifndef TRANSLATE_DRAFT_DRAFT_H
#define TRANSLATE_DRAFT_DRAFT_H

#include "model/network.h"
#include "model/relation_maker.h"
#include "translate/draft/options.h"
#include "translate/tabulate/tabulate.h"
#include "xcsp/variables.h"

/* No view and no sum is larger in magnitude. */
#define LARGEST_VALUE (MAX_MAGNITUDE / 2)

typedef struct DraftVariable {
    Ranges values; /* normal, and never empty; borrowed while its capacity is 0 */
    uint64_t size;
    const Domain *domain; /* the values at first; once pinned, what its indices count */
    View alias;           /* what it was merged into, or itself */
    uint32_t demand;      /* it is worth listing if it has no more values than this */
    bool substituted;     /* it follows from the cost; see presolve/steps.h */
    bool has_merged;      /* another was merged into it */
    bool pinned;          /* it is listed, and something is written in its indices */
} DraftVariable;

static inline bool draft_variable_is_listed(const DraftVariable *unknown) {
    return unknown->pinned || unknown->size <= unknown->demand;
}

typedef VEC(Fact) Facts;
typedef VEC(View) Views;

/* The notes of pointers.h are sorted by their keys, in this order. */
enum { POINTER_LIST, POINTER_VALUE, POINTER_VARIABLE, POINTER_SCALE, POINTER_OFFSET, POINTER_KEYS };

typedef struct Pointer {
    int64_t key[POINTER_KEYS];
} Pointer;

typedef struct Draft {
    Variables *variables;
    Error *error;
    Network *network; /* has the constraints and the pool; it gets its variables last */
    RelationMaker maker;
    VEC(DraftVariable) unknowns;
    LoadOptions options;
    bool seeks_join_trees;
    View cost;        /* the variable that the objective has replaced, as a view; else a constant */
    uint64_t places;  /* in all the primitives */
    bool is_overfull; /* The error is that the places are past their limit. */
    bool merges;      /* Variables that are equal up to a scale and a shift become one. */
    bool tabulates;   /* The constraint at hand lies on a join tree, so it is best a table. */
    uint64_t tabulated; /* the points at which expressions on join trees were evaluated */
    uint64_t sieved;    /* the values of wide variables at which unary ones were evaluated */
    VEC(Pointer) pointers;
    Interner memo;
    Interner domains;
    Tabulator tabulator;
    Ranges scratch;
    VEC(uint64_t) key;
} Draft;

bool draft_init(Draft *draft, Variables *variables, Network *network, LoadOptions options,
                Error *error);
void draft_free(Draft *draft);

static inline bool draft_ok(const Draft *draft) {
    return draft->error->kind == ERROR_NONE;
}

/* Takes the result of something that can run out of memory, and passes it on. */
static inline bool draft_grew(Draft *draft, bool ok) {
    return ok || fail_memory(draft->error);
}

#define DRAFT_PUSH(draft, vec, ...) ((void)draft_grew(draft, VEC_PUSH(vec, __VA_ARGS__)))

/* Refuses an instance whose numbers pass LARGEST_VALUE. */
void draft_overflow(Draft *draft);

/* Refuses an instance that would need this many places more than the limit leaves. */
bool draft_can_afford(Draft *draft, uint64_t places);

/* Symbols are near the least integer, where sums overflow, so the network has them elsewhere. */
int64_t value_to_network(const Variables *variables, int64_t value);
int64_t value_from_network(const Variables *variables, int64_t value);
void ranges_to_network(const Variables *variables, Ranges *ranges); /* leaves them normal */

/* What a cell has become, with merges and single values resolved. */
View draft_cell(Draft *draft, uint32_t cell);

/* New variables, which the caller must define. */
View draft_new(Draft *draft, Range range);
View draft_new_among(Draft *draft, const Ranges *normal);
Fact draft_new_boolean(Draft *draft);
uint32_t draft_new_listed(Draft *draft, uint32_t size); /* pinned, even if its size is 1 */

Range draft_range(const Draft *draft, View view);

/* Adds the values of a view to a list, which is then normal. A scaled one must have few. */
void draft_add_values(Draft *draft, View view, Ranges *values);

/* The same fact, as a constant if it is decided, and else in one way of all that say it. */
Fact draft_fact(const Draft *draft, Fact fact);

/* Keeps the values of a view that lie in a normal list. */
void draft_keep(Draft *draft, View view, const Range *normal, size_t count);
void draft_confine(Draft *draft, View view, Range range);
void draft_require(Draft *draft, Fact fact);

/* Makes a variable listed, and returns the domain that its indices count. */
const Domain *draft_pin(Draft *draft, uint32_t x);

/* Asks for a view's variable to be listed, if it has up to so many values. */
void draft_demand(Draft *draft, View view, uint32_t size);

/* Both add a copy. A primitive's guard is true unless its kind takes one. */
void draft_post(Draft *draft, Primitive primitive);
void draft_edge(Draft *draft, uint32_t x, uint32_t y, const Relation *relation);

static inline uint64_t draft_size(const Draft *draft, View view) {
    return view_is_constant(view) ? 1 : draft->unknowns.items[view.variable].size;
}

static inline View draft_view(const Draft *draft, View view) {
    return draft_size(draft, view) == 1 ? view_constant(draft_range(draft, view).low) : view;
}

static inline Fact draft_equals(const Draft *draft, View view, int64_t value) {
    return magnitude_of(value) > LARGEST_VALUE ? FACT_FALSE
                                               : draft_fact(draft, view_equals(view, value));
}

/* The values that a variable has left, as a domain that is shared with its likes. NULL after a
 * failure. */
const Domain *draft_remaining(Draft *draft, uint32_t x);

/* The value of a view at an index of its pinned domain, or ANY_VALUE if that is past LARGEST_VALUE.
 * Magnitudes are judged on the values that are left, so only a removed one can be. */
int64_t draft_pinned_value(Draft *draft, View view, uint64_t index);

static inline bool draft_has(const Draft *draft, uint32_t x, int64_t value) {
    const Ranges *const values = &draft->unknowns.items[x].values;
    return ranges_contain(values->items, values->count, value);
}

/* The size of the domain that draft_pin would give. */
uint64_t draft_pinned_size(const Draft *draft, View view);

#endif
