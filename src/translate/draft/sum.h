/* Weighted sums of variables and facts. A zeroed Sum is 0; its owner calls sum_free. */
#ifndef TRANSLATE_DRAFT_SUM_H
#define TRANSLATE_DRAFT_SUM_H

#include "translate/draft/draft.h"

/* weight * [fact], or weight * the variable of the fact. */
typedef struct Addend {
    Fact fact;
    int64_t weight;
    bool is_fact;
} Addend;

typedef struct Sum {
    VEC(Addend) addends;
    int64_t constant;
} Sum;

/* Each adds `factor` times something. */
void sum_add_constant(Draft *draft, Sum *sum, int64_t value, int64_t factor);
void sum_add_view(Draft *draft, Sum *sum, View view, int64_t factor);
void sum_add_fact(Draft *draft, Sum *sum, Fact fact, int64_t factor);
void sum_add(Draft *draft, Sum *sum, const Sum *other, int64_t factor);

void sum_scale(Draft *draft, Sum *sum, int64_t factor);

/* A new sum: one - other. */
Sum sum_difference(Draft *draft, View one, View other);

/* Sorts and merges the addends, and moves what is decided to the constant. With `as_facts`, a
 * variable of two values becomes a fact. Returns the range of the addends, which is within
 * LARGEST_VALUE. */
Range sum_normalise(Draft *draft, Sum *sum, bool as_facts);

Range addend_range(const Draft *draft, Addend addend);

static inline View addend_view(Addend addend) {
    return (View){addend.weight, 0, addend.fact.variable};
}

static inline void sum_clear(Sum *sum) {
    sum->addends.count = 0;
    sum->constant = 0;
}

static inline void sum_free(Sum *sum) {
    VEC_FREE(sum->addends);
}

#endif
