#include "auditor.h"

#include <inttypes.h>
#include <stdio.h>

enum { MOST_CASES = 3000, WIDEST = 200 };

AuditCounts audit_counts;

/* A variable of the primitive, with the values that the premises and the denied conclusion leave.
 */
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

static bool add_dial(Dials *dials, const Network *network, uint32_t x, const Fact *premises,
                     size_t count, Fact denial) {
    const Domain *const domain = network->domain[x];
    const Range range = network_range(network, x);
    for (size_t i = 0; i < dials->count; i++)
        if (dials->items[i].variable == x)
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

static bool has_counterexample(const Dials *dials, const Primitive *primitive, int64_t *values) {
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

static void audit_explanation(const Network *network, const Primitive *primitive,
                              const Fact *premises, size_t count, Fact conclusion) {
    Dials dials = {0};
    double cases = !fact_is_true(conclusion);
    FOR_EACH_VARIABLE(x, primitive)
    cases = add_dial(&dials, network, x, premises, count, fact_negated(conclusion))
                ? cases
                : MOST_CASES + 1;
    for (size_t i = 0; i < dials.count; i++)
        cases *= dials.items[i].count;
    int64_t *const values =
        cases > 0 && cases <= MOST_CASES ? calloc(network->variables, sizeof *values) : NULL;
    if (values) {
        audit_counts.explained[primitive->kind]++;
        if (has_counterexample(&dials, primitive, values) && audit_counts.unsound++ == 0)
            (void)printf("# a primitive of kind %d does not imply (%u, %d, %" PRId64
                         ") from its %zu premises\n",
                         primitive->kind, conclusion.variable, conclusion.test, conclusion.value,
                         count);
    }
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
