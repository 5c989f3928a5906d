/* The last step in settling a sketch, for the kinds whose rules are more than syntax.c can say in
 * its table. Each checks what is left to check, and completes the constraint in place. */
#ifndef XCSP_FINISH_H
#define XCSP_FINISH_H

#include "xcsp/sketch.h"

bool finish_extension(Sketch *sketch, Error *error);
bool finish_all_different(Sketch *sketch, Error *error);
bool finish_all_equal(Sketch *sketch, Error *error);
bool finish_ordered(Sketch *sketch, Error *error);
bool finish_lex(Sketch *sketch, Error *error);
bool finish_precedence(Sketch *sketch, Error *error);
bool finish_n_values(Sketch *sketch, Error *error);
bool finish_cardinality(Sketch *sketch, Error *error);
bool finish_extreme(Sketch *sketch, Error *error);
bool finish_element(Sketch *sketch, Error *error);
bool finish_channel(Sketch *sketch, Error *error);
bool finish_no_overlap(Sketch *sketch, Error *error);
bool finish_knapsack(Sketch *sketch, Error *error);
bool finish_instantiation(Sketch *sketch, Error *error);
bool finish_refutation(Sketch *sketch, Error *error);
bool finish_flow(Sketch *sketch, Error *error);
bool finish_objective(Sketch *sketch, Error *error);

#endif
