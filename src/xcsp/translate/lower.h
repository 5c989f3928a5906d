/* Restates each kind of constraint as tables, expressions and allDifferents. */
#ifndef XCSP_TRANSLATE_LOWER_H
#define XCSP_TRANSLATE_LOWER_H

#include "xcsp/translate/builder.h"

bool lower_constraint(Builder *builder, const Constraint *constraint);

#endif
