/* Turns tables into relations, which belong to the network. */
#ifndef TRANSLATE_BINARY_TABLES_H
#define TRANSLATE_BINARY_TABLES_H

#include "translate/binary/builder.h"

/* Whether a table becomes an edge as it is read, over the declared domains. */
bool tables_take_at_once(const Builder *builder, const Constraint *constraint);

/* Takes an extension constraint, or one instalment of it. */
bool tables_add(Builder *builder, const Constraint *constraint);

/* Makes the relations of the kept tables, once the domains are final. */
bool tables_finish(Builder *builder);

/* The relation of `count` pairs of values, end to end; NULL, with the error set, on failure. */
const Relation *tables_relation(Builder *builder, const int64_t *pairs, size_t count, bool supports,
                                const Domain *x, const Domain *y);

#endif
