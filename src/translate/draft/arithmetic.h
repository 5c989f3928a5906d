/* Views that stand for functions of other views: a table where the operands are small, and else
 * primitives on bounds.
 *
 * `into` is NULL, or a view that is known to equal the result, and may then serve as the result in
 * place of a new variable. The caller still states that they are equal. */
#ifndef TRANSLATE_DRAFT_ARITHMETIC_H
#define TRANSLATE_DRAFT_ARITHMETIC_H

#include "translate/draft/draft.h"

/* `op` is mul, div, mod, pow or dist. Where the result is undefined, it is some fixed value. */
View arithmetic_apply(Draft *draft, Operator op, View one, View other, const View *into);

/* That the result of such an operation is defined. */
Fact arithmetic_defined(Draft *draft, Operator op, View one, View other);

/* `op` is min or max, and there is at least one view. */
View arithmetic_extreme(Draft *draft, Operator op, const View *views, size_t count,
                        const View *into);

/* The item at an index from 0, which this confines to the list. */
View arithmetic_element(Draft *draft, View index, const View *items, size_t count,
                        const View *into);

#endif
