/* What each kind of constraint means. A definition gets the values of all the terms in the judge,
 * and may reorder them. Once it has made the judge fail, its result does not matter. */
#ifndef CHECK_DEFINITIONS_H
#define CHECK_DEFINITIONS_H

#include "check/judge.h"

typedef bool Definition(Judge *judge);

/* listing.c: what is allowed is spelled out. */
Definition holds_extension, holds_regular, holds_instantiation, holds_clause;

/* comparing.c */
Definition holds_all_different, holds_all_different_lists, holds_all_equal, holds_ordered,
    holds_lex, holds_precedence;

/* counting.c */
Definition holds_sum, holds_count, holds_n_values, holds_cardinality, holds_knapsack, holds_flow,
    holds_objective;

/* indexing.c */
Definition holds_extreme, holds_extreme_arg, holds_element, holds_channel, holds_channel_value,
    holds_circuit;

/* packing.c */
Definition holds_no_overlap, holds_cumulative, holds_bin_packing;

#endif
