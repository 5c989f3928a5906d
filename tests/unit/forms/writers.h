/* One function for each kind of constraint writes a random one that is true of the maker's hidden
 * solution, unless the maker lies. `variant` picks the form. */
#ifndef TESTS_FORMS_WRITERS_H
#define TESTS_FORMS_WRITERS_H

#include "maker.h"

typedef void Writer(Maker *maker, uint32_t variant);

/* The bits of a variant. Each writer knows those that the table of forms gives it. */
enum {
    WITH_TERMS = 1 << 0, /* where constants are usual: coefficients, lengths, values and so on */
    WITH_EXCEPT = 1 << 1,
    WITH_LISTS = 1 << 2,
    WITH_MATRIX = 1 << 3,
    WITH_INDEX = 1 << 4,
    WITH_RANK = 1 << 5,
    WITH_WEIGHTS = 1 << 6, /* coefficients, or the lengths of an ordered */
    WITH_STARS = 1 << 7,
    WITH_CONFLICTS = 1 << 8,
    WITH_RANGES = 1 << 9,
    WITH_BOOLEANS = 1 << 10,
    WITH_CHOICE = 1 << 11, /* an automaton is not deterministic */
    WITH_VALUES = 1 << 12,
    WITH_CLOSURE = 1 << 13, /* covered, or closed */
    WITH_LIMITS = 1 << 14,
    WITH_LOADS = 1 << 15,
    WITH_ENDS = 1 << 16,
    WITH_SIZE = 1 << 17,
    WITH_LONGER = 1 << 18, /* the second list of a channel */
    WITH_BOXES = 1 << 19,
    WITH_MAXIMUM = 1 << 20,
    WITH_PAIRS = 1 << 21,
    WITH_COLLECT = 1 << 22,
    WITH_TRANSITIONS = 1 << 23
};

/* generic.c. The variant of an intension is the operator at its root. */
Writer write_extension, write_unary, write_intension, write_regular, write_mdd, write_instantiated,
    write_hybrid, write_clause, write_slide, write_spare_arguments, write_with_words_as_arguments;

/* ordering.c */
Writer write_all_different, write_all_equal, write_ordered, write_lex, write_precedence;

/* amounts.c */
Writer write_sum, write_count, write_n_values, write_cardinality, write_knapsack, write_bin_packing,
    write_no_overlap, write_cumulative, write_empty_range, write_flow;

/* indices.c */
Writer write_extreme, write_extreme_arg, write_element, write_channel, write_channel_value,
    write_circuit;

#endif
