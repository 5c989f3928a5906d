/* Turns expressions into restrictions and relations. */
#ifndef TRANSLATE_BINARY_EXPRESSIONS_H
#define TRANSLATE_BINARY_EXPRESSIONS_H

#include "translate/binary/builder.h"

/* Takes an expression of at most two variables that must be true. */
bool expressions_add(Builder *builder, Term term, uint32_t line);

/* The indices of a domain at which a unary note holds, valid until the next call; NULL, with
 * the error set, on failure. */
const Word *expressions_unary_row(Builder *builder, Note note, const Domain *domain);

/* Adds up the memory of the relations before any is made, once the domains are final. */
bool expressions_plan(Builder *builder);

/* Applies and makes what was noted and planned. */
bool expressions_finish(Builder *builder);

#endif
