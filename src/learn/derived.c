#include "learn/derived.h"

#include "proof/proof.h"

/* An atom whose truth in the witness is open can be given either value, so a clause that has one is
 * taken on trust. One that wrongly excludes the witness soon leads to others that do. */
static void audit_clause(const Task *task, const Atoms *atoms, const Literal *literals,
                         uint32_t size) {
    bool kept = false;
    for (uint32_t i = 0; i < size && !kept; i++) {
        if (atoms_witnessed(atoms, literals[i]) == 0)
            return;
        kept = atoms_witnessed(atoms, literals[i]) > 0;
    }
    task->settings->audit->witnessed(kept, "a learned clause");
}

static void write_line(const Atoms *atoms, ProofLine line, const Literal *literals, uint32_t size,
                       bool skips_false) {
    const Network *const network = atoms->network;
    proof_begin(network->proof, line);
    for (uint32_t i = 0; i < size; i++)
        if (!skips_false || atoms->clauses->value[literals[i]] >= 0)
            proof_put(network->proof, proof_literal(network, atoms_fact(atoms, literals[i])));
    proof_end(network->proof);
}

void derived_clause(const Task *task, const Atoms *atoms, const Literal *literals, uint32_t size) {
    if (task_has_witness(task))
        audit_clause(task, atoms, literals, size);
    if (atoms->network->proof)
        write_line(atoms, PROOF_LEMMA, literals, size, false);
}

/* The trail starts with the literal that is always true. */
void derived_units(const Atoms *atoms, uint32_t from) {
    const Clauses *const clauses = atoms->clauses;
    for (uint32_t at = MAX(from, 1); atoms->network->proof && at < clauses->assigned; at++)
        write_line(atoms, PROOF_LEMMA, &clauses->trail[at], 1, false);
}

/* The clauses of the network stay in the proof as they are. */
void derived_reduction(const Atoms *atoms, const Clause *clause, bool is_dropped) {
    if (!atoms->network->proof || clause->glue == 0)
        return;
    bool is_shortened = false;
    for (uint32_t i = 0; i < clause->size; i++)
        is_shortened |= !is_dropped && atoms->clauses->value[clause->literal[i]] < 0;
    if (is_shortened)
        write_line(atoms, PROOF_LEMMA, clause->literal, clause->size, true);
    if (is_shortened || is_dropped)
        write_line(atoms, PROOF_DELETION, clause->literal, clause->size, false);
}
