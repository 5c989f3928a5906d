#include "check/formula.h"

#include "check/relations.h"
#include "xcsp/reader.h"
#include "xcsp/tape.h"

#include <inttypes.h>

enum { MOST_VALUES = 1 << 25 };

#define NO_FORMULA "formulas and proofs are for binary networks, and "

typedef struct Gate {
    const Variables *variables;
    const Consumer *consumer;
} Gate;

static bool admit_variables(void *context, Error *error) {
    const Gate *const gate = context;
    const Variables *const variables = gate->variables;
    uint64_t values = 0;
    for (size_t cell = 0; cell < variables->domain.count && values <= MOST_VALUES; cell++)
        if (variables->domain.items[cell])
            values += MIN(variables->domain.items[cell]->size, MOST_VALUES + 1);
    if (variables->expects_objective)
        return FAIL_UNSUPPORTED(error, NO_FORMULA "this is an optimisation problem");
    if (values > MOST_VALUES)
        return FAIL_UNSUPPORTED(error,
                                "the sum of the domain sizes is past the limit of %d for formulas "
                                "and proofs",
                                MOST_VALUES);
    return consumer_start(gate->consumer, error);
}

static bool admit_constraint(void *context, const Constraint *constraint, Error *error) {
    const Consumer *const consumer = ((const Gate *)context)->consumer;
    if (constraint->kind == CONSTRAINT_OBJECTIVE)
        return FAIL_UNSUPPORTED(error, NO_FORMULA "this is an optimisation problem");
    if (constraint->kind == CONSTRAINT_LOGIC || constraint_is_operand(constraint))
        return FAIL_UNSUPPORTED(error, NO_FORMULA "this is a connective or a reification");
    if (!constraint_is_binary(constraint))
        return FAIL_UNSUPPORTED(error, NO_FORMULA "this <%s> does not fall into pairs of variables",
                                constraint_name(constraint->kind));
    return consumer->take(consumer->context, constraint, error);
}

bool read_binary_instance(const char *path, Variables *variables, const Consumer *consumer,
                          Error *error) {
    Gate gate = {variables, consumer};
    return read_instance(path, variables, &(Consumer){&gate, admit_variables, admit_constraint},
                         error);
}

const Booleans *number_booleans(const Variables *variables, Pool *pool, int32_t *count) {
    Booleans *const of_cells = pool_alloc(pool, variables->domain.count + 1, sizeof *of_cells);
    *count = 0;
    for (size_t cell = 0; of_cells && cell < variables->domain.count; cell++) {
        const Domain *const declared = variables->domain.items[cell];
        of_cells[cell] = (Booleans){declared, *count + 1};
        *count += declared ? 2 * (int32_t)declared->size - 1 : 0;
    }
    return of_cells;
}

/* A literal of 0 ends the clause. */
static bool put(Formula *formula, int32_t literal) {
    formula->clauses += literal == 0;
    return VEC_PUSH(formula->literals, literal);
}

/* A clause of those of three literals that are not 0. */
static bool add_clause(Formula *formula, int32_t one, int32_t two, int32_t three) {
    return (one == 0 || put(formula, one)) && (two == 0 || put(formula, two)) &&
           (three == 0 || put(formula, three)) && put(formula, 0);
}

/* x = v exactly if x <= v holds and the bound before it does not, and each bound implies the next.
 * Before the first, a bound is false, and at the last it is true. */
static bool add_domain(Formula *formula, Booleans x) {
    const uint32_t size = x.declared ? (uint32_t)x.declared->size : 0;
    for (uint32_t rank = 0; rank < size; rank++) {
        const int32_t equal = boolean_equal(x, rank);
        const int32_t below = rank > 0 ? boolean_at_most(x, rank - 1) : 0;
        const int32_t up_to = rank + 1 < size ? boolean_at_most(x, rank) : 0;
        if (!add_clause(formula, equal, below, -up_to) ||
            (up_to != 0 && !add_clause(formula, -equal, up_to, 0)) ||
            (below != 0 && !add_clause(formula, -equal, -below, 0)) ||
            (below != 0 && up_to != 0 && !add_clause(formula, -below, up_to, 0)))
            return false;
    }
    return true;
}

/* 0 on a side that has no variable, which is as good as false. */
static int32_t denial(const Formula *formula, const PlainRelation *relation, uint32_t side,
                      uint32_t rank) {
    const uint32_t cell = relation->cell[side];
    return cell == NONE ? 0 : -boolean_equal(formula->of_cells[cell], rank);
}

static bool add_conflicts(Formula *formula, const PlainRelation *relation) {
    for (size_t i = 0; i < relation->pairs.count; i++) {
        const uint64_t pair = relation->pairs.items[i];
        if (!add_clause(formula, denial(formula, relation, 0, key_high(pair)),
                        denial(formula, relation, 1, key_low(pair)), 0))
            return false;
    }
    return true;
}

/* Each value on one side needs one of its supports. That side must be in the high halves. */
static bool add_supports(Formula *formula, const PlainRelation *relation, uint32_t side) {
    const uint64_t *const pairs = relation->pairs.items;
    size_t i = 0;
    bool ok = true;
    for (uint32_t rank = 0; ok && rank < relation->size[side]; rank++) {
        ok = put(formula, denial(formula, relation, side, rank));
        for (; ok && i < relation->pairs.count && key_high(pairs[i]) == rank; i++)
            ok = put(formula, -denial(formula, relation, side ^ 1, key_low(pairs[i])));
        ok = ok && put(formula, 0);
    }
    return ok;
}

static void swap_sides(PlainRelation *relation) {
    uint64_t *const pairs = relation->pairs.items;
    for (size_t i = 0; i < relation->pairs.count; i++)
        pairs[i] = make_key(key_low(pairs[i]), key_high(pairs[i]));
    sort_keys(pairs, relation->pairs.count);
}

static bool add_relation(void *context, PlainRelation *relation) {
    Formula *const formula = context;
    if (!relation->are_supports)
        return add_conflicts(formula, relation);
    const bool ok = add_supports(formula, relation, 0);
    swap_sides(relation);
    return ok && add_supports(formula, relation, 1);
}

static bool add_all(Formula *formula, const Tape *tape, Error *error) {
    Variables *const variables = &formula->variables;
    formula->of_cells = number_booleans(variables, &variables->pool, &formula->booleans);
    if (!formula->of_cells)
        return fail_memory(error);
    for (size_t cell = 0; cell < variables->domain.count; cell++)
        if (!add_domain(formula, formula->of_cells[cell]))
            return fail_memory(error);
    return list_relations(variables, tape, add_relation, formula, error);
}

bool formula_read(Formula *formula, const char *path, Error *error) {
    Tape tape = {0};
    *formula = (Formula){0};
    const bool ok = read_binary_instance(path, &formula->variables,
                                         &(Consumer){.context = &tape, .take = tape_take}, error) &&
                    add_all(formula, &tape, error);
    tape_free(&tape);
    return ok;
}

static void write_meaning(const Formula *formula, FILE *stream, int32_t boolean, const Text *name,
                          const char *test, int64_t value) {
    const char *const symbol = variables_symbol(&formula->variables, value);
    (void)fprintf(stream, "c %" PRId32 " %s %s ", boolean, text_string(name), test);
    (void)(symbol ? fprintf(stream, "%s\n", symbol) : fprintf(stream, "%" PRId64 "\n", value));
}

static bool write_meanings(const Formula *formula, FILE *stream) {
    Text name = {0};
    for (uint32_t cell = 0; cell < formula->variables.domain.count && !name.failed; cell++) {
        const Booleans x = formula->of_cells[cell];
        const uint32_t size = x.declared ? (uint32_t)x.declared->size : 0;
        text_clear(&name);
        variables_add_name(&formula->variables, cell, &name);
        for (uint32_t rank = 0; rank < size; rank++)
            write_meaning(formula, stream, boolean_equal(x, rank), &name, "=",
                          domain_value(x.declared, rank));
        for (uint32_t rank = 0; rank + 1 < size; rank++)
            write_meaning(formula, stream, boolean_at_most(x, rank), &name,
                          "<=", domain_value(x.declared, rank));
    }
    const bool ok = !name.failed;
    text_free(&name);
    return ok;
}

bool formula_write(const Formula *formula, FILE *stream, Error *error) {
    enum { BATCH_BYTES = 1 << 16 };
    Text batch = {0};
    if (!write_meanings(formula, stream))
        return fail_memory(error);
    (void)fprintf(stream, "p cnf %" PRId32 " %" PRIu64 "\n", formula->booleans, formula->clauses);
    for (size_t i = 0; i < formula->literals.count && !batch.failed; i++) {
        text_add_integer(&batch, formula->literals.items[i]);
        text_add(&batch, formula->literals.items[i] == 0 ? "\n" : " ", 1);
        if (batch.bytes.count >= BATCH_BYTES || i + 1 == formula->literals.count) {
            (void)fputs(text_string(&batch), stream);
            text_drop(&batch, batch.bytes.count);
        }
    }
    const bool ok = !batch.failed || fail_memory(error);
    text_free(&batch);
    return ok;
}

void formula_free(Formula *formula) {
    variables_free(&formula->variables);
    VEC_FREE(formula->literals);
}
