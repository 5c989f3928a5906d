#include "learn/encode_primitives.h"

#include "learn/implicates.h"
#include "learn/triples.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

static uint64_t table_cost(const Network *network, const Primitive *table) {
    (void)network;
    const Tuples *const tuples = table->tuples;
    const uint64_t cells = (uint64_t)tuples->count * tuples->arity;
    uint64_t literals = 3 * cells + 1;
    for (uint32_t c = 0; c < tuples->arity; c++)
        if (tuples->supports[c].starred) /* A star supports every value. */
            literals += bits_count(tuples->supports[c].starred, words_for(tuples->count)) *
                        tuples->domain[c]->size;
    return cells <= parameters.encoded_cells &&
                   literals <=
                       (uint64_t)parameters.encoded_literals_per_cell * parameters.encoded_cells
               ? literals
               : 0;
}

static uint64_t all_different_cost(const Network *network, const Primitive *primitive) {
    uint64_t values = 0;
    for (uint32_t i = 0; i < primitive->view_count; i++) {
        const uint32_t x = primitive_variable(primitive, i);
        if (x == NONE || network_is_bounded(network, x))
            return 0;
        values += network_live_count(network, x);
    }
    return values * primitive->view_count / 2 <= parameters.encoded_pairs
               ? values * primitive->view_count
               : 0;
}

typedef struct Encoder {
    Atoms *atoms;
    const Primitive *table;
    Indices chosen; /* for each tuple, a literal that implies it; false if it is not live */
    Indices uses;   /* for each index of the column at hand, its live tuples */
    Indices literals;
    Implicates implicates;
} Encoder;

static bool encode_all_different(Encoder *encoder, const Primitive *primitive) {
    Atoms *const atoms = encoder->atoms;
    const Network *const network = atoms->network;
    for (uint32_t i = 0; i < primitive->view_count; i++) {
        const View view = primitive->views[i];
        FOR_EACH_LIVE (a, network, view.variable) {
            const int64_t value = view_at(view, domain_value(network->domain[view.variable], a));
            if (primitive->except && domain_contains(primitive->except, value))
                continue;
            const Literal own = negated(atoms_equal(atoms, view.variable, a));
            for (uint32_t j = 0; j < i; j++) {
                const Literal other =
                    negated(atoms_literal(atoms, view_equals(primitive->views[j], value)));
                if (other != negated(own))
                    ADD_CLAUSE(atoms, own, other == own ? LITERAL_FALSE : other);
            }
        }
    }
    return true;
}

static Literal cell_literal(const Encoder *encoder, uint32_t c, uint32_t t) {
    const Tuples *const tuples = encoder->table->tuples;
    const uint32_t a = tuples_column(tuples, c)[t];
    return a == ANY_INDEX
               ? LITERAL_TRUE
               : atoms_literal(encoder->atoms, view_equals(encoder->table->views[c],
                                                           domain_value(tuples->domain[c], a)));
}

/* A tuple is false, one literal, or NONE for the conjunction of several. */
static Literal tuple_literal(const Encoder *encoder, uint32_t t) {
    Literal whole = LITERAL_TRUE;
    for (uint32_t c = 0; c < encoder->table->view_count; c++) {
        const Literal literal = cell_literal(encoder, c, t);
        if (literal == LITERAL_FALSE)
            return literal;
        if (literal != LITERAL_TRUE)
            whole = whole == LITERAL_TRUE ? literal : NONE;
    }
    return whole;
}

/* A value that only one tuple allows can stand for that tuple. */
static bool name_tuples_by(Encoder *encoder, uint32_t c) {
    const Tuples *const tuples = encoder->table->tuples;
    const uint32_t *const cells = tuples_column(tuples, c);
    if (view_is_constant(encoder->table->views[c]) || tuples->supports[c].starred)
        return true;
    if (!VEC_RESERVE(encoder->uses, tuples->domain[c]->size))
        return false;
    for (uint32_t t = 0; t < tuples->count; t++)
        encoder->uses.items[cells[t]] = 0;
    for (uint32_t t = 0; t < tuples->count; t++)
        encoder->uses.items[cells[t]] += encoder->chosen.items[t] != LITERAL_FALSE;
    for (uint32_t t = 0; t < tuples->count; t++)
        if (encoder->chosen.items[t] == NONE && encoder->uses.items[cells[t]] == 1)
            encoder->chosen.items[t] = cell_literal(encoder, c, t);
    return true;
}

/* "x = a needs one of its tuples". */
static void add_supports(Encoder *encoder, uint32_t c, uint32_t a) {
    const Tuples *const tuples = encoder->table->tuples;
    const Supports *const supports = &tuples->supports[c];
    const Word *const set = supports->sets ? tuples_supporting(tuples, c, a) : supports->starred;
    Literal *const literals = encoder->literals.items;
    uint32_t size = 0;
    literals[size++] = negated(atoms_equal(encoder->atoms, encoder->table->views[c].variable, a));
    FOR_EACH_BIT (t, set, set ? words_for(tuples->count) : 0)
        literals[size++] = encoder->chosen.items[t];
    for (uint32_t k = 0; !supports->sets && k < bucket_size(&supports->lists, a); k++)
        literals[size++] = encoder->chosen.items[bucket_items(&supports->lists, a)[k]];
    if (size <= tuples->count)
        clauses_add_any(encoder->atoms->clauses, literals, size);
}

/* The support encoding (Bacchus, 2007), on which unit propagation is arc consistency. */
static bool encode_by_tuples(Encoder *encoder) {
    Atoms *const atoms = encoder->atoms;
    const Tuples *const tuples = encoder->table->tuples;
    if (!VEC_RESERVE(encoder->chosen, tuples->count + 1) ||
        !VEC_RESERVE(encoder->literals, tuples->count + 1))
        return false;
    Literal *const chosen = encoder->chosen.items;
    for (uint32_t t = 0; t < tuples->count; t++)
        chosen[t] = tuple_literal(encoder, t);
    for (uint32_t c = 0; c < tuples->arity; c++)
        if (!name_tuples_by(encoder, c))
            return false;
    for (uint32_t t = 0; t < tuples->count; t++) {
        chosen[t] = chosen[t] == NONE ? atoms_new(atoms, 1) : chosen[t];
        for (uint32_t c = 0; chosen[t] != LITERAL_FALSE && c < tuples->arity; c++)
            if (cell_literal(encoder, c, t) != chosen[t])
                ADD_CLAUSE(atoms, negated(chosen[t]), cell_literal(encoder, c, t));
    }
    for (uint32_t c = 0; c < tuples->arity; c++) {
        const uint32_t x = primitive_variable(encoder->table, c);
        if (x != NONE)
            FOR_EACH_LIVE (a, atoms->network, x)
                add_supports(encoder, c, a);
    }
    clauses_add_any(atoms->clauses, chosen, tuples->count);
    return true;
}

static bool encode_table(Encoder *encoder, const Primitive *table) {
    encoder->table = table;
    if (pass_is_on(PASS_IMPLICATES) &&
        encode_by_implicates(&encoder->implicates, encoder->atoms, table))
        pass_count(PASS_IMPLICATES, 1);
    else if (pass_is_on(PASS_TRIPLES) && encode_by_triples(encoder->atoms, table))
        pass_count(PASS_TRIPLES, 1);
    else
        return encode_by_tuples(encoder);
    return true;
}

/* A kind with no row here is left to its filter. */
static const struct {
    /* The literals of its clauses, or 0 if they would be too many. */
    uint64_t (*cost)(const Network *network, const Primitive *primitive);
    bool (*encode)(Encoder *encoder, const Primitive *primitive);
} encodings[PRIMITIVE_KIND_COUNT] = {
    [PRIMITIVE_TABLE] = {.cost = table_cost, .encode = encode_table},
    [PRIMITIVE_ALL_DIFFERENT] = {.cost = all_different_cost, .encode = encode_all_different},
};

static uint64_t encoding_cost(const Network *network, const Primitive *primitive) {
    return encodings[primitive->kind].cost ? encodings[primitive->kind].cost(network, primitive)
                                           : 0;
}

uint64_t choose_encoded(const Network *network, bool *encoded) {
    const bool is_on = pass_is_on(PASS_PRIMITIVE_CLAUSES);
    uint64_t total = 0;
    for (size_t p = 0; p < network->primitives.count; p++) {
        const uint64_t cost = is_on ? encoding_cost(network, &network->primitives.items[p]) : 0;
        const bool chosen = cost > 0 && total + cost <= parameters.encoded_literals;
        total += chosen ? cost : 0;
        if (encoded)
            encoded[p] = chosen;
    }
    return total;
}

bool encode_primitives(Atoms *atoms, const bool *encoded) {
    const Primitives *const primitives = &atoms->network->primitives;
    Encoder encoder = {.atoms = atoms};
    uint64_t count = 0;
    bool ok = true;
    for (size_t p = 0; ok && p < primitives->count; p++) {
        count += encoded[p];
        const Primitive *const primitive = &primitives->items[p];
        if (encoded[p])
            ok = encodings[primitive->kind].encode(&encoder, primitive);
    }
    pass_count(PASS_PRIMITIVE_CLAUSES, count);
    VEC_FREE(encoder.chosen);
    VEC_FREE(encoder.uses);
    VEC_FREE(encoder.literals);
    implicates_free(&encoder.implicates);
    return ok && !atoms->clauses->failed;
}
