/* Choices of one among several, whether a model has an integer for each or Booleans that sum to 1.
 * The arrays belong to the pool that they were found in. */
#ifndef RECOVER_ONE_OF_H
#define RECOVER_ONE_OF_H

#include "recover/supposition.h"

/* Exactly one of the facts holds. */
typedef struct OneOf {
    const Fact *options;
    uint32_t count;
} OneOf;

typedef struct OneOfs {
    OneOf *items;
    uint32_t count;
} OneOfs;

/* A number that depends on one choice at most. */
typedef struct Amount {
    uint32_t choice;    /* NONE for a constant */
    int64_t *of_option; /* NULL for a constant */
    int64_t constant;
} Amount;

/* Those whose options are two-valued variables. Returns false when memory runs out. */
bool find_boolean_choices(OneOfs *choices, Pool *pool, const Network *network);

/* Supposes an option, and that the others are false. */
void suppose_option(Supposition *supposition, OneOf choice, uint32_t option);

/* The choices with few options that no other determines, and what each variable is in their terms.
 */
typedef struct Modes {
    OneOfs choices;
    Amount *of_variable; /* Its choice is NONE if none determines the variable. */
} Modes;

/* The variables that are marked as `excluded` do not become choices, nor do those with more than
 * `most` values. Returns false when memory runs out. */
bool find_modes(Modes *modes, Pool *pool, Supposition *supposition, const bool *excluded,
                uint32_t most);

/* Writes the option of each choice in a solution, which has a value for each variable. */
void modes_read(const Modes *modes, const int64_t *values, uint32_t *picks);

static inline Amount amount_constant(int64_t value) {
    return (Amount){.choice = NONE, .constant = value};
}

/* `picks` has an option for each choice. */
static inline int64_t amount_at(Amount amount, const uint32_t *picks) {
    return amount.of_option ? amount.of_option[picks[amount.choice]] : amount.constant;
}

static inline bool is_boolean_choice(OneOf choice) {
    return choice.options[0].variable != choice.options[1].variable;
}

/* The value of a two-valued variable at which a fact has that truth. */
static inline int64_t value_for(const Network *network, Fact fact, bool truth) {
    const Range range = network_range(network, fact.variable);
    return fact_allows(fact, range.low) == truth ? range.low : range.high;
}

#endif
