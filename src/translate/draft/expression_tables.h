/* Makes a table of a whole expression where that is cheap and prunes more than its parts would. */
#ifndef TRANSLATE_DRAFT_EXPRESSION_TABLES_H
#define TRANSLATE_DRAFT_EXPRESSION_TABLES_H

#include "translate/draft/draft.h"

/* States that an expression is true, or else does nothing and returns false. */
bool post_expression_as_table(Draft *draft, Term term);

#endif
