#include "solve/optimal.h"

#include "solve/decide.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

bool optimal_build(Network *optimal, const Network *whole, int64_t optimum) {
    const Objective *const objective = &whole->objective;
    if (!network_borrow(optimal, whole, 0))
        return false;
    optimal->objective = (Objective){0};
    if (objective->kind == OBJECTIVE_SUM)
        return objective_terms(objective) == 0 ||
               network_add_primitive(optimal,
                                     (Primitive){PRIMITIVE_LINEAR,
                                                 objective->view_count,
                                                 objective->fact_count,
                                                 objective->views,
                                                 objective->facts,
                                                 objective->weights,
                                                 FACT_TRUE,
                                                 {-MAX_MAGNITUDE, optimum - objective->constant}});
    for (uint32_t i = 0; i < objective->view_count; i++) {
        Fact cheap = view_at_most(objective->views[i], optimum);
        if (!network_add_primitive(optimal, (Primitive){PRIMITIVE_CLAUSE, .fact_count = 1,
                                                        .facts = &cheap, .guard = FACT_TRUE}))
            return false;
    }
    return true;
}

typedef VEC(Fact) Facts;

static void note_values(const Network *network, const Index *solution, Word *seen) {
    for (uint32_t x = 0; x < network->variables; x++)
        if (!network_is_bounded(network, x))
            bit_set(seen + network->offset[x], (uint32_t)solution[x]);
}

/* A variable that has had just one value needs just one fact. */
static bool list_new_values(const Network *network, const Word *seen, const Index *best,
                            Facts *facts) {
    bool ok = true;
    for (uint32_t x = 0; ok && x < network->variables; x++) {
        const Word *const own = seen + network->offset[x];
        if (bits_count(own, network_words(network, x)) == 1 && network_live_count(network, x) > 1) {
            ok = VEC_PUSH(*facts,
                          (Fact){x, TEST_DIFFERENT, domain_value(network->domain[x], best[x])});
            continue;
        }
        FOR_EACH_LIVE (a, network, x)
            ok = ok &&
                 (bit_test(own, a) ||
                  VEC_PUSH(*facts, (Fact){x, TEST_EQUAL, domain_value(network->domain[x], a)}));
    }
    return ok;
}

typedef struct Narrowing {
    const Network *optimal;
    Objective objective; /* It is there for the bounds that it gives. */
    Settings settings;
    const Index *best;
    Word *seen;
    Index *found;
    uint64_t work; /* that is left */
} Narrowing;

static Outcome find_new_values(Narrowing *narrowing) {
    enum { WORK_PER_VALUE = 100 };
    Network other = {0};
    Structure structure;
    Facts facts = {0};
    uint64_t work = narrowing->work;
    Outcome outcome = list_new_values(narrowing->optimal, narrowing->seen, narrowing->best, &facts)
                          ? OUTCOME_UNSATISFIABLE
                          : OUTCOME_NO_MEMORY;
    if (outcome == OUTCOME_UNSATISFIABLE && facts.count > 0) {
        const Primitive clause = {PRIMITIVE_CLAUSE, .fact_count = (uint32_t)facts.count,
                                  .facts = facts.items, .guard = FACT_TRUE};
        const bool is_built =
            network_borrow(&other, narrowing->optimal, 0) && network_add_primitive(&other, clause);
        other.objective = narrowing->objective;
        outcome = is_built && structure_find(&structure, &other.pool, &other, true)
                      ? decide_within_work(&other, &structure, &narrowing->settings, &work,
                                           narrowing->found)
                      : OUTCOME_NO_MEMORY;
        pass_count(PASS_OPTIMAL_VALUES, 1);
    }
    narrowing->work -= MIN(work + WORK_PER_VALUE * facts.count, narrowing->work);
    VEC_FREE(facts);
    network_free(&other);
    return outcome;
}

bool optimal_narrow(Network *optimal, const Network *whole, const Settings *settings,
                    const Index *best, uint64_t work) {
    if (work < parameters.optimal_least_work || !pass_is_on(PASS_OPTIMAL_VALUES))
        return true;
    Narrowing narrowing = {.optimal = optimal,
                           .settings = *settings,
                           .best = best,
                           .work = (uint64_t)MIN(parameters.optimal_effort * (double)work, 1e18)};
    narrowing.settings.costs = NULL;
    narrowing.settings.start = NULL;
    if (whole->objective.kind == OBJECTIVE_SUM) {
        narrowing.objective = whole->objective;
        narrowing.objective.is_known = true;
        narrowing.objective.known_cost = network_cost(whole, best);
    }
    if (!POOL_ARRAY(&optimal->pool, narrowing.seen, network_total_words(optimal)) ||
        !(narrowing.found = pool_copy(&optimal->pool, best, optimal->variables, sizeof *best)))
        return false;
    Outcome outcome = OUTCOME_SATISFIABLE;
    while (outcome == OUTCOME_SATISFIABLE && narrowing.work > 0) {
        note_values(optimal, narrowing.found, narrowing.seen);
        outcome = find_new_values(&narrowing);
    }
    if (outcome == OUTCOME_UNSATISFIABLE)
        vec_copy(optimal->live, narrowing.seen, network_total_words(optimal) * sizeof(Word));
    return true;
}
