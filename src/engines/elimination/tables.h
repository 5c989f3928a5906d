/* Carries out the steps. A table has *rows* for each assignment of the variables in its scope that
 * are not hidden. A row has a set of assignments of the hidden ones, and a series: how the other
 * variables that have been eliminated can leave just that set possible (Fichte and others, 2018).
 * With no hidden variable there is one row at most.
 *
 * Its owner calls tables_free, even if tables_init failed. */
#ifndef ENGINES_ELIMINATION_TABLES_H
#define ENGINES_ELIMINATION_TABLES_H

#include "base/intern.h"
#include "engines/elimination/series.h"
#include "engines/elimination/steps.h"
#include "model/outcome.h"

typedef struct StepTable {
    uint32_t *first; /* row of each assignment, or NONE */
    Indices next;    /* of each row */
    Interner keys;   /* of the rows: the assignment, and then the set */
    VEC(mp_limb_t *) limbs;
    uint32_t slots, width;
    uint64_t bits; /* No count has more. */
    Pool pool;
} StepTable;

typedef struct Tables {
    Steps steps;
    Arithmetic arithmetic;
    StepTable *of_step;
    StepTable unit; /* the input of a step that has none */
    uint32_t step;  /* that is under way */
    uint64_t cell;  /* its next assignment */
    size_t bytes, most_bytes;
    uint64_t most_work;
    uint32_t *choice; /* of each variable in the bag, among its candidates */
    int64_t *values;
    Buckets terms_of; /* each variable, if there are costs */
    Indices
        hidden_at; /* for each hidden assignment of the bag: those of the inputs and the table */
    VEC(Word) sets;
    Pool pool;
} Tables;

/* For counts, tables are freed once they are used. Returns false if the network does not suit, or
 * memory runs out. */
bool tables_init(Tables *tables, const Network *network, const bool *hidden, bool counts,
                 size_t most_bytes);
void tables_free(Tables *tables);

/* Goes on until the work of the arithmetic reaches a limit. Satisfiable means that the last table
 * is there. It lacks memory also when it would pass its bytes, or take hopelessly long. */
Outcome tables_fill(Tables *tables, uint64_t work);

/* Gives a variable of the bag one of its candidates. */
void tables_choose(Tables *tables, uint32_t x, uint32_t candidate);

/* These three are at the choices that have been made. */
uint32_t tables_first_row(const Tables *tables, uint32_t step);
bool tables_allow(const Tables *tables, const EliminationStep *step);
int64_t tables_cost(const Tables *tables, uint32_t x);

/* The step may be NONE. */
static inline const StepTable *table_of(const Tables *tables, uint32_t step) {
    return step == NONE ? &tables->unit : &tables->of_step[step];
}

static inline Series series_of(const StepTable *table, uint32_t row) {
    return (Series){table->limbs.items[row], table->slots, table->width};
}

#endif
