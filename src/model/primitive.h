/* The constraints that are wider than an edge. Everything in XCSP3-core is lowered to these few.
 * A primitive owns nothing: its arrays belong to the pool of its network. */
#ifndef MODEL_PRIMITIVE_H
#define MODEL_PRIMITIVE_H

#include "model/fact.h"
#include "model/tuples.h"

/* `v` is the views, and `f` the facts. A new kind goes last; see ASSERT_EVERY_KIND. */
typedef enum PrimitiveKind {
    PRIMITIVE_CLAUSE,           /* f[0] or f[1] or ... */
    PRIMITIVE_LINEAR,           /* guard -> sum(v) + sum(weights * f) lies in `range` */
    PRIMITIVE_DISEQUAL,         /* sum(v) != range.low */
    PRIMITIVE_TABLE,            /* v, distinct listed variables and constants, is one of `tuples` */
    PRIMITIVE_ALL_DIFFERENT,    /* no two v are equal, but at the values of `except` */
    PRIMITIVE_DISTINCT_VECTORS, /* v is rows of `row_length`, no two of which are equal */
    PRIMITIVE_ELEMENT,          /* v[0] = v[2 + v[1]], where v[1] is listed and stays in range */
    PRIMITIVE_MAXIMUM,          /* v[0] = max(v[1], v[2], ...) */
    PRIMITIVE_PRODUCT,          /* v[0] = v[1] * v[2] */

    /* v is starts, then positive constant lengths, of tasks that do not overlap */
    PRIMITIVE_DISJUNCTIVE,

    PRIMITIVE_CUMULATIVE, /* v is starts, lengths >= 0, heights >= 0, then a capacity >= 0 */

    /* v, listed successors from 0 that differ, has at most one cycle beside loops */
    PRIMITIVE_CIRCUIT,

    PRIMITIVE_INVERSE, /* v is x and then y, listed indices from 0, and y[x[i]] = i */
    PRIMITIVE_KIND_COUNT
} PrimitiveKind;

typedef struct Primitive {
    PrimitiveKind kind;
    uint32_t view_count, fact_count;
    View *views;
    Fact *facts;
    int64_t *weights;
    Fact guard;  /* true in the kinds that have none */
    Range range; /* an end of -MAX_MAGNITUDE or MAX_MAGNITUDE is open */
    union {
        Tuples *tuples;
        const Domain *except; /* or NULL */
        uint32_t row_length;
        bool is_implied; /* Other primitives say all that this one on tasks does. */
    };
} Primitive;

typedef VEC(Primitive) Primitives;

/* Follows a table by kind in which no row may be left out. */
#define ASSERT_EVERY_KIND(table)                                                                   \
    _Static_assert(COUNT_OF(table) == PRIMITIVE_KIND_COUNT, #table " needs a row for each kind")

struct PrimitiveAt;

/* What a kind means, and the properties that follow from that. */
typedef struct KindTraits {
    bool (*holds)(struct PrimitiveAt point); /* if its guard does */
    bool takes_guard;
    bool is_sum;      /* It holds the sum of its terms against its range. */
    bool is_function; /* Its first view is a function of the others. */
    bool has_tasks;   /* Its views are tasks on one resource; see job_of. */
} KindTraits;

extern const KindTraits kind_traits[];

static inline const KindTraits *traits_of(const Primitive *primitive) {
    return &kind_traits[primitive->kind];
}

static inline bool primitive_is_equation(const Primitive *primitive) {
    return primitive->kind == PRIMITIVE_LINEAR && fact_is_true(primitive->guard) &&
           primitive->range.low == primitive->range.high;
}

/* The definition of each kind. `values` has an entry for each variable. */
bool primitive_holds(const Primitive *primitive, const int64_t *values);

/* Gives the primitive arrays of its own. Returns false when memory runs out. */
bool primitive_detach(Primitive *primitive, Pool *pool);

/* The places at which a primitive can mention a variable: its views, its facts and its guard. */
static inline uint32_t primitive_places(const Primitive *primitive) {
    return primitive->view_count + primitive->fact_count + 1;
}

/* The variable at a place, or NONE for a constant. A variable may stand at several. */
static inline uint32_t primitive_variable(const Primitive *primitive, uint32_t place) {
    if (place < primitive->view_count)
        return view_is_constant(primitive->views[place]) ? NONE : primitive->views[place].variable;
    place -= primitive->view_count;
    return (place < primitive->fact_count ? primitive->facts[place] : primitive->guard).variable;
}

// NOLINTBEGIN(bugprone-macro-parentheses): `x` is being declared
#define FOR_EACH_VARIABLE(x, primitive)                                                            \
    for (uint32_t x##_place = 0, x = NONE; x##_place < primitive_places(primitive); x##_place++)   \
        if (((x) = primitive_variable(primitive, x##_place)) != NONE)
// NOLINTEND(bugprone-macro-parentheses)

/* Any of its variables. In a network, each primitive has one; else this is NONE. */
static inline uint32_t primitive_some_variable(const Primitive *primitive) {
    FOR_EACH_VARIABLE (x, primitive)
        return x;
    return NONE;
}

/* The views of one task of a cumulative or a disjunctive. */
typedef struct Job {
    View start, length, height;
} Job;

static inline uint32_t job_count(const Primitive *primitive) {
    return primitive->view_count / (primitive->kind == PRIMITIVE_CUMULATIVE ? 3 : 2);
}

static inline Job job_of(const Primitive *primitive, uint32_t task) {
    const View *const views = primitive->views + task;
    const size_t count = job_count(primitive);
    return (Job){views[0], views[count],
                 primitive->kind == PRIMITIVE_CUMULATIVE ? views[2 * count] : view_constant(1)};
}

static inline View capacity_of(const Primitive *primitive) {
    return primitive->kind == PRIMITIVE_CUMULATIVE ? primitive->views[primitive->view_count - 1]
                                                   : view_constant(1);
}

#endif
