#include "learn/witness.h"

void witness_clause(const Task *task, const Atoms *atoms, const Literal *literals, uint32_t size) {
    const Network *const network = task->network;
    if (!task_has_witness(task))
        return;
    bool kept = false;
    for (uint32_t i = 0; i < size && !kept; i++) {
        const uint32_t x = atoms->meaning.items[atom_of(literals[i])].variable;
        if (x == NONE)
            return;
        kept = fact_allows(atoms_fact(atoms, literals[i]),
                           domain_value(network->domain[x], network->witness[x]));
    }
    task->settings->audit->witnessed(kept, "a learned clause");
}
