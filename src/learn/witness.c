#include "learn/witness.h"

void witness_clause(const Task *task, const Atoms *atoms, const Literal *literals, uint32_t size) {

    if (!task_has_witness(task))
        return;
    bool kept = false;
    for (uint32_t i = 0; i < size && !kept; i++) {
        if (atoms_witnessed(atoms, literals[i]) == 0)
            return;
        kept = atoms_witnessed(atoms, literals[i]) > 0;
    }
    task->settings->audit->witnessed(kept, "a learned clause");
}
