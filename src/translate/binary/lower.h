/* Restates each kind of constraint as tables, expressions and allDifferents. */
#ifndef TRANSLATE_BINARY_LOWER_H
#define TRANSLATE_BINARY_LOWER_H

#include "translate/binary/builder.h"

/* The constraint must pass constraint_is_binary. Returns false with the error set. */
bool builder_take(Builder *builder, const Constraint *constraint);

#endif
