#include "learn/encode.h"

#include "learn/staircase.h"
#include "proof/proof.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

/* The estimate counts so many literals for each value of a staircase, and at most so many for the
 * clauses that give a variable one value. */
enum { STAIRCASE_LITERALS = 6, MOST_VALUE_LITERALS = 40 };

typedef struct Encoder {
    Atoms *atoms;
    const Network *network;
    Word *scratch;
    ForbiddenRun *runs;
} Encoder;

/* Writes the literals "y = b" that a row allows, or else those that it forbids. */
static uint32_t list_row(const Encoder *encoder, uint32_t arc, uint32_t a, bool allowed,
                         Literal *out) {
    const Network *const network = encoder->network;
    const uint32_t y = arc_target(network, arc);
    const Word *const row = arc_row(network, arc, a, encoder->scratch);
    uint32_t count = 0;
    for (uint32_t w = 0; w < network_words(network, y); w++)
        for (Word rest = network_live(network, y)[w] & (allowed ? row[w] : ~row[w]); rest;
             rest &= rest - 1)
            out[count++] = atoms_equal(encoder->atoms, y, w * WORD_BITS + word_first(rest));
    return count;
}

static void add_conflicts(const Encoder *encoder, uint32_t arc) {
    Atoms *const atoms = encoder->atoms;
    const uint32_t x = arc_source(encoder->network, arc);
    FOR_EACH_LIVE (a, encoder->network, x) {
        const uint32_t count = list_row(encoder, arc, a, false, atoms->buffer);
        for (uint32_t i = 0; i < count; i++)
            ADD_CLAUSE(atoms, negated(atoms_equal(atoms, x, a)), negated(atoms->buffer[i]));
    }
}

/* "x = a needs one of its supports", for the values that have at most `most` of them. */
static void add_supports(const Encoder *encoder, uint32_t arc, uint32_t most) {
    Atoms *const atoms = encoder->atoms;
    const uint32_t x = arc_source(encoder->network, arc);
    FOR_EACH_LIVE (a, encoder->network, x) {
        const uint32_t count = arc_supports(encoder->network, arc, a, encoder->scratch);
        if (count > most)
            continue;
        if (encoder->network->proof)
            prove_support(encoder->network, arc, a, encoder->scratch);
        atoms->buffer[0] = negated(atoms_equal(atoms, x, a));
        clauses_add(atoms->clauses, atoms->buffer,
                    1 + list_row(encoder, arc, a, true, atoms->buffer + 1));
    }
}

static void add_edge(const Encoder *encoder, uint32_t arc) {
    const Atoms *const atoms = encoder->atoms;
    const uint32_t x = arc_source(encoder->network, arc);
    const uint32_t size[] = {atoms_count(atoms, x),
                             atoms_count(atoms, arc_target(encoder->network, arc))};
    uint64_t supports = 0;
    FOR_EACH_LIVE (a, encoder->network, x)
        supports += arc_supports(encoder->network, arc, a, encoder->scratch);
    const uint64_t conflicts = (uint64_t)size[0] * size[1] - supports;
    const bool large = MIN(size[0], size[1]) >= parameters.staircase_values &&
                       conflicts > parameters.staircase_conflicts * ((uint64_t)size[0] + size[1]);
    if (large && pass_is_on(PASS_STAIRS) &&
        staircase_find(encoder->network, arc, encoder->runs, encoder->scratch)) {
        staircase_encode(encoder->atoms, arc, encoder->runs);
        pass_count(PASS_STAIRS, 1);
        return;
    }
    /* Supports give arc consistency, conflicts only forward checking but shorter reasons. */
    const bool tight = parameters.tight_conflicts * supports <= conflicts;
    if (!tight)
        add_conflicts(encoder, arc);
    for (uint32_t side = 0; side < 2 && (tight || conflicts > MIN(size[0], size[1])); side++)
        add_supports(encoder, arc ^ side,
                     tight ? size[side ^ 1] - 1
                           : MIN(size[side ^ 1] / 2, MAX(size[side ^ 1], 2) - 2));
}

/* Where the variables can reach no more values than they are, every one of those is taken. */
static bool add_permutation(Atoms *atoms, const ValueGraphs *graphs, const ValueGraph *graph) {
    Pool pool = {0};
    Indices values = {0};
    Indices literals = {0};
    Buckets by_value;
    bool ok = true;
    for (const Vertex *vertex = graphs->vertex + graph->first;
         vertex < graphs->vertex + graph->first + graph->vertices; vertex++)
        FOR_EACH_LIVE (a, atoms->network, vertex->variable)
            ok = ok && VEC_PUSH(values, vertex_value(vertex, a)) &&
                 VEC_PUSH(literals, atoms_equal(atoms, vertex->variable, a));
    ok = ok && buckets_build(&by_value, &pool, values.items, (uint32_t)values.count, graph->values);
    uint32_t reached = 0;
    for (uint32_t value = 0; ok && value < graph->values; value++)
        reached += bucket_size(&by_value, value) > 0;
    for (uint32_t value = 0; ok && reached <= graph->vertices && value < graph->values; value++) {
        for (uint32_t i = 0; i < bucket_size(&by_value, value); i++)
            atoms->buffer[i] = literals.items[bucket_items(&by_value, value)[i]];
        if (bucket_size(&by_value, value) > 0)
            clauses_add(atoms->clauses, atoms->buffer, bucket_size(&by_value, value));
    }
    pass_count(PASS_PERMUTATIONS, reached <= graph->vertices);
    VEC_FREE(values);
    VEC_FREE(literals);
    pool_release(&pool);
    return ok;
}

bool encode_task(Atoms *atoms, const Task *task) {
    const Network *const network = task->network;
    Encoder encoder = {atoms, network};
    if (!POOL_ARRAY(&atoms->clauses->pool, encoder.scratch, network->widest) ||
        !POOL_ARRAY(&atoms->clauses->pool, encoder.runs, (size_t)network->widest * WORD_BITS))
        return false;
    for (uint32_t edge = 0; edge < network_edges(network) && !atoms->clauses->failed; edge++)
        add_edge(&encoder, 2 * edge);
    for (uint32_t r = 0; r < task->graphs.count && pass_is_on(PASS_PERMUTATIONS); r++)
        if (!add_permutation(atoms, &task->graphs, &task->graphs.graph[r]))
            return false;
    return !atoms->clauses->failed;
}

uint64_t encoding_size(const Task *task) {
    const Network *const network = task->network;
    Word *const scratch = malloc(network->widest * sizeof *scratch);
    ForbiddenRun *const runs = malloc((size_t)network->widest * WORD_BITS * sizeof *runs);
    const uint32_t stride = network_edges(network) / parameters.estimate_edges + 1;
    double literals = 0;
    for (uint32_t edge = 0; scratch && runs && edge < network_edges(network); edge += stride) {
        const double x = network_live_count(network, arc_source(network, 2 * edge));
        const double y = network_live_count(network, arc_target(network, 2 * edge));
        const double tightness = edge_tightness(network, edge, scratch);
        double size = 2 * x * y * MIN(tightness, 1 - tightness);
        if (size > STAIRCASE_LITERALS * (x + y) && x * y < parameters.estimate_pairs &&
            pass_is_on(PASS_STAIRS) && staircase_find(network, 2 * edge, runs, scratch))
            size = STAIRCASE_LITERALS * x;
        literals += stride * (size + (x + y) * network->widest / 4);
    }
    free(scratch);
    free(runs);
    for (uint32_t x = 0; x < network->variables; x++) {
        const double values =
            graph_degree(&task->structure->graph, x) > 0 ? network_live_count(network, x) : 0;
        literals += values * MIN(values + 8, MOST_VALUE_LITERALS);
    }
    return (uint64_t)MIN(literals, 1e15);
}
