/* Restates each kind of constraint as tables, expressions and allDifferents. */
#ifndef XCSP_BUILD_LOWER_H
#define XCSP_BUILD_LOWER_H

#include "xcsp/build/builder.h"

bool lower_constraint(Builder *builder, const Constraint *constraint);

#endif
