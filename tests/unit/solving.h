/* Solves a file by the default route, and holds all that comes out against the file as written. */
#ifndef TESTS_SOLVING_H
#define TESTS_SOLVING_H

#include "check/verify.h"
#include "graph/structure.h"
#include "model/outcome.h"
#include "search/settings.h"
#include "setup.h"
#include "translate/load.h"

/* Its owner calls solving_close, and does not move it. */
typedef struct Solving {
    Instance instance;
    Settings settings;
    Network part;
    const Network *network; /* the instance's, or the part */
    Structure structure;
    Index *assignment;
    int64_t *of_variables, *of_cells;
    Verifier verifier;
    CostListener costs;

    uint64_t invalid;    /* solutions that the file rejects, or whose cost is wrong */
    int64_t best, bound; /* the network's last cost and bound that were told */
    bool out_of_order;   /* one of those was no gain */
    Interner listed;
    uint64_t listings;
    uint64_t work; /* of the latest decision */
    Pool pool;
} Solving;

/* Returns false if the file is refused. The setup holds until another is applied. */
bool solving_open(Solving *solving, const char *path, LoadOptions options, Setup setup);
void solving_close(Solving *solving);

/* Leaves the values of the cells in `of_cells`, and counts the assignment if it is invalid. */
void solving_check(Solving *solving, const Index *assignment);

/* Gives the network a witness with these values of the cells. Returns false if there is none, which
 * means that the translation has lost a solution. */
bool solving_attach_witness(Solving *solving, const int64_t *cells);

/* From here on, only that part, from 0, is solved. */
void solving_restrict(Solving *solving, uint32_t part, uint32_t parts);

/* Leaves a solution, an optimal one if there is an objective, in the assignment. */
Outcome solving_decide(Solving *solving);

/* The number of solutions, or of optimal ones, as counted or as listed. */
uint64_t solving_count(Solving *solving, bool by_listing);

/* The objective as written, of the assignment. */
int64_t solving_objective(const Solving *solving);

extern Tally solving_tally;

static inline uint64_t reached(Statistic statistic) {
    return atomic_load(&solving_tally.of[statistic]);
}

/* What a pass has done since the counts were last forgotten. */
uint64_t counted(Pass pass);
void forget_counts(void);

/* A number of seeds, or of cases that they must reach. It is a third of the full one unless
 * TREETRACKER_LONG is set, as it is in CI. */
uint64_t portion(uint64_t full);

/* The same for seeds, unless TREETRACKER_SEEDS gives their number. */
uint64_t seed_count(uint64_t full);

#endif
