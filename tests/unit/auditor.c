#include "auditor.h"

#include "base/random.h"

#include <inttypes.h>
#include <stdio.h>

enum { MOST_CASES = 3000, SAMPLED_CASES = 150, WIDEST = 320 };

AuditCounts audit_counts;

/* A variable of the primitive, with the values that the premises and the denied
 * conclusion leave. */
typedef struct Dial {
    uint32_t variable;
    uint32_t count, at;
    int64_t value[WIDEST];
} Dial;

typedef VEC(Dial) Dials;

static bool is_allowed(const Fact *facts, size_t count, uint32_t x, int64_t value) {
    for (size_t i = 0; i < count; i++)
        if (facts[i].variable == x && !fact_allows(facts[i], value))
            return false;
    return true;
}

static const Dial *dial_of(const Dials *dials, uint32_t x) {
    for (size_t i = 0; i < dials->count; i++)
        if (dials->items[i].variable == x)
            return &dials->items[i];
    return NULL;
}

static bool add_dial(Dials *dials, const Network *network, uint32_t x, const Fact *premises,
                     size_t count, Fact denial) {
    const Domain *const domain = network->domain[x];
    const Range range = network_range(network, x);
    if (dial_of(dials, x))
        return true;
    if (domain->size > WIDEST || !VEC_PUSH(*dials, (Dial){x}))
        return false;
    Dial *const dial = &VEC_LAST(*dials);
    for (uint32_t a = 0; a < domain->size; a++) {
        const int64_t value = domain_value(domain, a);
        const bool live = network_is_bounded(network, x) ? ranges_contain(&range, 1, value)
                                                         : bit_test(network_live(network, x), a);
        if (live && is_allowed(premises, count, x, value) && is_allowed(&denial, 1, x, value))
            dial->value[dial->count++] = value;
    }
    return true;
}

static bool any_case_holds(const Dials *dials, const Primitive *primitive, int64_t *values) {
    for (;;) {
        for (size_t i = 0; i < dials->count; i++)
            values[dials->items[i].variable] = dials->items[i].value[dials->items[i].at];
        if (primitive_holds(primitive, values))
            return true;
        size_t turned = 0;
        for (; turned < dials->count && ++dials->items[turned].at == dials->items[turned].count;
             turned++)
            dials->items[turned].at = 0;
        if (turned == dials->count)
            return false;
    }
}

/* A premise that is too weak by one shows at an end, so the ends are favoured. */
static bool a_sampled_case_holds(const Dials *dials, const Primitive *primitive, int64_t *values) {
    Random random = random_seeded(audit_counts.sampled++);
    for (uint32_t tried = 0; tried < SAMPLED_CASES; tried++) {
        for (const Dial *dial = dials->items; dial < dials->items + dials->count; dial++) {
            const uint32_t way = random_below(&random, 4);
            values[dial->variable] =
                dial->value[way < 2 ? way * (dial->count - 1) : random_below(&random, dial->count)];
        }
        if (primitive_holds(primitive, values))
            return true;
    }
    return false;
}

static int compare_values(const void *one, const void *other) {
    const int64_t a = *(const int64_t *)one;
    const int64_t b = *(const int64_t *)other;
    return (a > b) - (a < b);
}

static bool cell_is_left(const Dials *dials, const Primitive *table, uint32_t c, uint32_t t) {
    const uint32_t a = tuples_column(table->tuples, c)[t];
    if (a == ANY_INDEX)
        return true;
    const int64_t value = domain_value(table->tuples->domain[c], a);
    const Dial *const dial = dial_of(dials, primitive_variable(table, c));
    return dial ? bsearch(&value, dial->value, dial->count, sizeof value, compare_values) != NULL
                : value == table->views[c].offset;
}

/* The cases of a table are its tuples, however wide its domains. */
static bool any_tuple_is_left(const Dials *dials, const Primitive *table) {
    for (uint32_t t = 0; t < table->tuples->count; t++) {
        uint32_t c = 0;
        while (c < table->view_count && cell_is_left(dials, table, c, t))
            c++;
        if (c == table->view_count)
            return true;
    }
    return false;
}

static bool has_counterexample(const Dials *dials, const Primitive *primitive, int64_t *values) {
    double cases = 1;
    for (size_t i = 0; i < dials->count; i++)
        cases *= dials->items[i].count;
    if (cases == 0)
        return false;
    if (cases > MOST_CASES && primitive->kind != PRIMITIVE_TABLE)
        return a_sampled_case_holds(dials, primitive, values);
    audit_counts.explained[primitive->kind]++;
    return primitive->kind == PRIMITIVE_TABLE ? any_tuple_is_left(dials, primitive)
                                              : any_case_holds(dials, primitive, values);
}

static void audit_explanation(const Network *network, const Primitive *primitive,
                              const Fact *premises, size_t count, Fact conclusion) {
    Dials dials = {0};
    int64_t *const values = calloc(network->variables, sizeof *values);
    bool ok = values && !fact_is_true(conclusion);
    FOR_EACH_VARIABLE (x, primitive) {
        ok = ok && add_dial(&dials, network, x, premises, count, fact_negated(conclusion));
    }
    if (ok && has_counterexample(&dials, primitive, values) && audit_counts.unsound++ == 0)
        (void)printf(
            "# a primitive of kind %d does not imply (%u, %d, %" PRId64 ") from its %zu premises\n",
            primitive->kind, conclusion.variable, conclusion.test, conclusion.value, count);
    free(values);
    VEC_FREE(dials);
}

static void audit_witness(bool kept, const char *what) {
    audit_counts.witnessed++;
    if (!kept && audit_counts.excluded++ == 0)
        (void)printf("# %s excludes the witness\n", what);
}

const Audit full_audit = {audit_explanation, audit_witness};
const Audit witness_audit = {NULL, audit_witness};
