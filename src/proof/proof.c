#include "proof/proof.h"

void proof_begin(const Proof *proof, ProofLine line) {
    flockfile(proof->stream);
    if (line == PROOF_DELETION)
        (void)fputs("d ", proof->stream);
}

/* fprintf would take most of the time of a search. */
void proof_put(const Proof *proof, int32_t literal) {
    char reversed[sizeof "2147483647"];
    uint32_t length = 0;
    for (uint32_t rest = (uint32_t)abs(literal); rest > 0; rest /= 10)
        reversed[length++] = (char)('0' + rest % 10);
    if (literal < 0)
        (void)putc_unlocked('-', proof->stream);
    while (length > 0)
        (void)putc_unlocked(reversed[--length], proof->stream);
    (void)putc_unlocked(' ', proof->stream);
}

void proof_end(const Proof *proof) {
    (void)putc_unlocked('0', proof->stream);
    (void)putc_unlocked('\n', proof->stream);
    funlockfile(proof->stream);
}

int32_t proof_literal(const Network *network, Fact fact) {
    const Booleans booleans = network->proof->booleans[fact.variable];
    const uint32_t rank = domain_index(booleans.declared, fact.value);
    const int32_t boolean =
        fact_is_bound(fact) ? boolean_at_most(booleans, rank) : boolean_equal(booleans, rank);
    return fact.test == TEST_EQUAL || fact.test == TEST_AT_MOST ? boolean : -boolean;
}

int32_t proof_equal(const Network *network, uint32_t x, uint32_t a) {
    return proof_literal(network, (Fact){x, TEST_EQUAL, domain_value(network->domain[x], a)});
}

static void prove_unit(const Proof *proof, int32_t literal) {
    proof_begin(proof, PROOF_LEMMA);
    proof_put(proof, literal);
    proof_end(proof);
}

void prove_removal(const Network *network, uint32_t x, uint32_t a) {
    prove_unit(network->proof, -proof_equal(network, x, a));
}

void prove_support(const Network *network, uint32_t arc, uint32_t a, Word *scratch) {
    const uint32_t y = arc_target(network, arc);
    const Word *const row = arc_row(network, arc, a, scratch);
    proof_begin(network->proof, PROOF_LEMMA);
    proof_put(network->proof, -proof_equal(network, arc_source(network, arc), a));
    FOR_EACH_LIVE (b, network, y)
        if (bit_test(row, b))
            proof_put(network->proof, proof_equal(network, y, b));
    proof_end(network->proof);
}

void prove_domains(const Network *network) {
    for (uint32_t x = 0; x < network->variables; x++) {
        const Booleans booleans = network->proof->booleans[x];
        if (!booleans.declared || network_live_count(network, x) == booleans.declared->size)
            continue;
        for (uint32_t rank = 0; rank < booleans.declared->size; rank++)
            if (!network_allows(network, x, domain_value(booleans.declared, rank)))
                prove_unit(network->proof, -boolean_equal(booleans, rank));
    }
}
