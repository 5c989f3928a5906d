#include "translate/draft/pointers.h"
#include "translate/lower/lower.h"
#include "translate/presolve/steps.h"
#include "tuning/passes.h"

void separate_pointers(Draft *draft) {
    Lowering lowering = {.draft = draft};
    Views indices = {0};
    for (size_t next = 0; next_distinct_pointers(draft, &next, &indices);) {
        if (indices.count <= 2)
            continue;
        require_all_different(&lowering, indices.items, (uint32_t)indices.count, &(Ranges){0});
        pass_count(PASS_POINTERS, 1);
    }
    VEC_FREE(indices);
    lowering_free(&lowering);
}
