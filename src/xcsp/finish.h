/* The last step in settling a draft, for the kinds whose rules are more than syntax.c can say in
 * its table. Each checks what is left to check, and completes the constraint in place. */
#ifndef XCSP_FINISH_H
#define XCSP_FINISH_H

#include "xcsp/draft.h"

bool finish_extension(Draft *draft, Error *error);
bool finish_all_different(Draft *draft, Error *error);
bool finish_all_equal(Draft *draft, Error *error);
bool finish_ordered(Draft *draft, Error *error);
bool finish_lex(Draft *draft, Error *error);
bool finish_precedence(Draft *draft, Error *error);
bool finish_n_values(Draft *draft, Error *error);
bool finish_cardinality(Draft *draft, Error *error);
bool finish_extreme(Draft *draft, Error *error);
bool finish_element(Draft *draft, Error *error);
bool finish_channel(Draft *draft, Error *error);
bool finish_no_overlap(Draft *draft, Error *error);
bool finish_knapsack(Draft *draft, Error *error);
bool finish_instantiation(Draft *draft, Error *error);
bool finish_objective(Draft *draft, Error *error);

#endif
