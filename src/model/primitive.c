#include "model/primitive.h"

/* A primitive at one assignment. */
typedef struct PrimitiveAt {
    const Primitive *primitive;
    const int64_t *values;
} Point;

static int64_t at(Point point, uint32_t view) {
    return view_value(point.primitive->views[view], point.values);
}

static bool clause_holds(Point point) {
    for (uint32_t i = 0; i < point.primitive->fact_count; i++)
        if (fact_holds(point.primitive->facts[i], point.values))
            return true;
    return false;
}

static bool sum_is_in_range(Point point) {
    const Primitive *const primitive = point.primitive;
    int64_t sum = 0;
    for (uint32_t i = 0; i < primitive->view_count; i++)
        sum += at(point, i);
    for (uint32_t i = 0; i < primitive->fact_count; i++)
        sum += fact_holds(primitive->facts[i], point.values) ? primitive->weights[i] : 0;
    return sum >= primitive->range.low && sum <= primitive->range.high;
}

static bool sum_is_out_of_range(Point point) {
    return !sum_is_in_range(point);
}

static bool tuple_matches(Point point, uint32_t t) {
    const Tuples *const tuples = point.primitive->tuples;
    for (uint32_t c = 0; c < tuples->arity; c++) {
        const uint32_t a = tuples_column(tuples, c)[t];
        if (a != ANY_INDEX && a != domain_index(tuples->domain[c], at(point, c)))
            return false;
    }
    return true;
}

static bool table_holds(Point point) {
    const Tuples *const tuples = point.primitive->tuples;
    TupleSpan span = {0, tuples->count};
    for (uint32_t c = 0; tuples->is_sorted && c < tuples->arity; c++)
        span = tuples_narrow(tuples, span, c, domain_index(tuples->domain[c], at(point, c)));
    while (span.first < span.end && !tuple_matches(point, span.first))
        span.first++;
    return span.first < span.end;
}

static bool all_differ(Point point) {
    const Domain *const except = point.primitive->except;
    for (uint32_t i = 0; i < point.primitive->view_count; i++)
        for (uint32_t j = 0; j < i; j++)
            if (at(point, i) == at(point, j) && !(except && domain_contains(except, at(point, i))))
                return false;
    return true;
}

static bool rows_differ(Point point) {
    const uint32_t length = point.primitive->row_length;
    for (uint32_t i = length; i < point.primitive->view_count; i += length)
        for (uint32_t j = 0; j < i; j += length) {
            uint32_t k = 0;
            while (k < length && at(point, i + k) == at(point, j + k))
                k++;
            if (k == length)
                return false;
        }
    return true;
}

static bool element_holds(Point point) {
    const int64_t index = at(point, 1);
    return index >= 0 && index < point.primitive->view_count - 2 &&
           at(point, 0) == at(point, 2 + (uint32_t)index);
}

static bool maximum_holds(Point point) {
    int64_t maximum = at(point, 1);
    for (uint32_t i = 2; i < point.primitive->view_count; i++)
        maximum = MAX(maximum, at(point, i));
    return at(point, 0) == maximum;
}

static bool product_holds(Point point) {
    return at(point, 0) == capped_product(at(point, 1), at(point, 2));
}

/* The load is highest at the start of some task. */
static bool load_fits(Point point) {
    const Primitive *const primitive = point.primitive;
    for (uint32_t i = 0; i < job_count(primitive); i++) {
        int64_t load = 0;
        for (uint32_t j = 0; j < job_count(primitive); j++) {
            const Job job = job_of(primitive, j);
            const int64_t since = at(point, i) - view_value(job.start, point.values);
            if (since >= 0 && since < view_value(job.length, point.values))
                load += view_value(job.height, point.values);
        }
        if (load > view_value(capacity_of(primitive), point.values))
            return false;
    }
    return true;
}

static bool circuit_holds(Point point) {
    const uint32_t nodes = point.primitive->view_count;
    uint32_t start = NONE;
    uint32_t members = 0;
    for (uint32_t i = 0; i < nodes; i++) {
        if (at(point, i) < 0 || at(point, i) >= nodes)
            return false;
        members += at(point, i) != i;
        start = at(point, i) != i ? i : start;
    }
    uint32_t node = start;
    for (uint32_t step = 1; step <= members; step++) {
        node = (uint32_t)at(point, node);
        if (node == start)
            return step == members;
    }
    return members == 0;
}

static bool inverse_holds(Point point) {
    const uint32_t half = point.primitive->view_count / 2;
    for (uint32_t i = 0; i < half; i++)
        if (at(point, i) < 0 || at(point, i) >= half ||
            at(point, half + (uint32_t)at(point, i)) != i)
            return false;
    return true;
}

const KindTraits kind_traits[] = {
    [PRIMITIVE_CLAUSE] = {.holds = clause_holds},
    [PRIMITIVE_LINEAR] = {.holds = sum_is_in_range, .takes_guard = true, .is_sum = true},
    [PRIMITIVE_DISEQUAL] = {.holds = sum_is_out_of_range, .is_sum = true},
    [PRIMITIVE_TABLE] = {.holds = table_holds},
    [PRIMITIVE_ALL_DIFFERENT] = {.holds = all_differ},
    [PRIMITIVE_DISTINCT_VECTORS] = {.holds = rows_differ},
    [PRIMITIVE_ELEMENT] = {.holds = element_holds, .is_function = true},
    [PRIMITIVE_MAXIMUM] = {.holds = maximum_holds, .is_function = true},
    [PRIMITIVE_PRODUCT] = {.holds = product_holds, .is_function = true},
    [PRIMITIVE_DISJUNCTIVE] = {.holds = load_fits, .has_tasks = true},
    [PRIMITIVE_CUMULATIVE] = {.holds = load_fits, .has_tasks = true},
    [PRIMITIVE_CIRCUIT] = {.holds = circuit_holds},
    [PRIMITIVE_INVERSE] = {.holds = inverse_holds},
};
ASSERT_EVERY_KIND(kind_traits);

bool primitive_holds(const Primitive *primitive, const int64_t *values) {
    return !fact_holds(primitive->guard, values) ||
           traits_of(primitive)->holds((Point){primitive, values});
}

bool primitive_detach(Primitive *primitive, Pool *pool) {
    if (primitive->view_count > 0)
        primitive->views = pool_copy(pool, primitive->views, primitive->view_count, sizeof(View));
    if (primitive->fact_count > 0)
        primitive->facts = pool_copy(pool, primitive->facts, primitive->fact_count, sizeof(Fact));
    if (primitive->weights)
        primitive->weights =
            pool_copy(pool, primitive->weights, primitive->fact_count, sizeof(int64_t));
    return !pool->failed;
}
