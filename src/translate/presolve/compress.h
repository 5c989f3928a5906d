/* Replaces each long table that has a much smaller decision diagram by a chain of short tables, one
 * for each layer. Propagation is as strong, and a table that is used many times costs each use only
 * the diagram. It comes after the join forest is encoded, since the chains could close cycles. */
#ifndef TRANSLATE_PRESOLVE_COMPRESS_H
#define TRANSLATE_PRESOLVE_COMPRESS_H

#include "translate/draft/draft.h"

void compress_tables(Draft *draft);

#endif
