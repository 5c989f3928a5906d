#include "solve/optimal.h"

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
