/* Every step of presolve, and every special case of the search. The solver is right without any of
 * them, so each can be switched off, to test the others and to measure what it buys.
 *
 * A row has the name in the code, the name on the command line, what the pass keeps, what it
 * counts, and what it does. */
#ifndef TUNING_PASSES_H
#define TUNING_PASSES_H

#include <stdbool.h>
#include <stdint.h>

/* What a pass leaves as it was, and what a goal needs to be left. Each implies those after it. */
typedef enum Keeps {
    KEEPS_ALL_SOLUTIONS, /* each of them once, so they can be counted and listed */
    KEEPS_ONE_SOLUTION,  /* whichever one is asked for, as a start does, but not their number */
    KEEPS_ONE_OPTIMUM    /* some best solution, if there is any; with no objective, all are best */
} Keeps;

// clang-format off
#define FOR_EACH_PASS(PASS)                                                                        \
    /* translate/, as the constraints are read and lowered */                                      \
    PASS(MATRICES, "matrices", ALL_SOLUTIONS, "edges",                                             \
        "Makes a binary file a network of matrices as it is read.")                                \
    PASS(STAND_INS, "stand-ins", ALL_SOLUTIONS, "variables",                                       \
         "Solves as one the values of a wide domain that no table tells apart.")                   \
    PASS(UNARY, "unary", ALL_SOLUTIONS, "constraints",                                             \
        "Applies the constraints on one variable before any other is lowered.")                    \
    PASS(MERGING, "merging", ALL_SOLUTIONS, "variables",                                           \
        "Merges variables that are equal up to a scale and a shift.")                              \
    PASS(REMAINDERS, "remainders", ALL_SOLUTIONS, "variables",                                     \
        "Writes a wide variable with a known remainder as step * q + first.")                      \
    PASS(TIGHTENING, "tightening", ALL_SOLUTIONS, "rounds",                                        \
        "Propagates the constraints that fit in 64 bits, so that more of them do.")                \
    PASS(EXPRESSION_TABLES, "expression-tables", ALL_SOLUTIONS, "expressions",                     \
        "Makes a table of a nonlinear expression over small domains.")                             \
    PASS(TASK_ORDERS, "task-orders", ALL_SOLUTIONS, "pairs",                                       \
        "Gives each open pair of a short noOverlap a variable for its order.")                     \
    PASS(TALL_TASKS, "tall-tasks", ALL_SOLUTIONS, "resources",                                     \
        "Keeps apart the tasks that take over half of a capacity.")                                \
    PASS(BOX_PROJECTIONS, "box-projections", ALL_SOLUTIONS, "resources",                           \
        "Gives each side of a noOverlap in two dimensions a cumulative.")                          \
    PASS(BOX_ROWS, "box-rows", ALL_SOLUTIONS, "resources",                                         \
        "Gives boxes that are one row high a resource for each row.")                              \
    PASS(OPTIONAL_TASKS, "optional-tasks", ALL_SOLUTIONS, "resources",                             \
        "Gives a short noOverlap whose lengths can be 0 a resource of optional tasks.")            \
    PASS(CONDITIONAL_FILTERS, "conditional-filters", ALL_SOLUTIONS, "constraints",                 \
        "Gives a conditional allDifferent, circuit or resource the filters of a plain one.")       \
    PASS(BIN_COUNTS, "bin-counts", ALL_SOLUTIONS, "bounds",                                        \
        "Bounds the number of bins that a binPacking uses.")                                       \
                                                                                                   \
    /* translate/, once they are lowered */                                                        \
    PASS(POINTERS, "pointers", ALL_SOLUTIONS, "allDifferents",                                     \
        "Makes indices differ that must find different values in one list.")                       \
    PASS(SEQUENCES, "sequences", ALL_SOLUTIONS, "noOverlaps",                                      \
        "Keeps apart the items that elements pick at rising times.")                               \
    PASS(COST_DEFINITION, "cost-definition", ALL_SOLUTIONS, "objectives",                          \
        "Makes the sum or maximum that defines the cost the objective.")                           \
    PASS(TIES, "ties", ALL_SOLUTIONS, "pairs",                                                     \
        "Orders wide variables that must differ, where rows tie each to the other.")               \
    PASS(EQUATION_TABLES, "equation-tables", ALL_SOLUTIONS, "equations",                           \
        "Makes a table of a short equation whose values matter elsewhere.")                        \
    PASS(JOIN_TREES, "join-trees", ALL_SOLUTIONS, "constraints",                                   \
        "Turns the tables on a join tree into variables, for the tree algorithms.")                \
    PASS(REPEATED_TUPLES, "repeated-tuples", ONE_SOLUTION, "tables",                               \
        "Leaves a table on a join tree unsorted, with any tuples that it repeats.")                \
    PASS(DIAGRAMS, "diagrams", ALL_SOLUTIONS, "tables",                                            \
        "Replaces a long table by the chain of its decision diagram.")                             \
    PASS(FIXED, "fixed", ALL_SOLUTIONS, "constraints",                                             \
        "Drops the edges of fixed variables, and primitives with no open one.")                    \
                                                                                                   \
    /* translate/, on the finished network */                                                      \
    PASS(EMBEDDING, "embedding", ALL_SOLUTIONS, "patterns",                                        \
        "Filters the images of a graph that is to be embedded in another.")                        \
    PASS(BIJECTIONS, "bijections", ALL_SOLUTIONS, "edges",                                         \
        "Moves a variable's edges to one of its allDifferent that determines it.")                 \
    PASS(RENUMBERING, "renumbering", ALL_SOLUTIONS, "networks",                                    \
        "Numbers a large binary network's variables so that neighbours are near.")                 \
    PASS(DOMINANCE, "dominance", ONE_OPTIMUM, "variables",                                         \
        "Drops each value that another can replace at no greater cost.")                           \
                                                                                                   \
    /* propagate/ */                                                                               \
    PASS(CLIQUES, "cliques", ALL_SOLUTIONS, "prunings",                                            \
        "Filters allDifferents by matching, also those hidden in edges.")                          \
    PASS(HALL_INTERVALS, "hall-intervals", ALL_SOLUTIONS, "prunings",                              \
        "Filters an allDifferent on bounds.")                                                      \
    PASS(EDGE_FINDING, "edge-finding", ALL_SOLUTIONS, "prunings",                                  \
        "Finds the tasks of a machine that must come after a set of others.")                      \
    PASS(ENERGY, "energy", ALL_SOLUTIONS, "prunings",                                              \
        "Refutes a cumulative whose tasks overload a window.")                                     \
    PASS(CONNECTIVITY, "connectivity", ALL_SOLUTIONS, "prunings",                                  \
        "Keeps the graph of a circuit strongly connected.")                                        \
    PASS(CYCLES, "cycles", ALL_SOLUTIONS, "failures",                                              \
        "Refutes rows whose bounds chase each other round a cycle.")                               \
    PASS(SWEEPS, "sweeps", ALL_SOLUTIONS, "sweeps",                                                \
        "Propagates long chains of precedences in topological order.")                             \
                                                                                                   \
    /* search/ and engines/mac/ */                                                                 \
    PASS(COST_EXPANSION, "cost-expansion", ALL_SOLUTIONS, "terms",                                 \
        "Looks through a term of the cost to the equation that defines it.")                       \
    PASS(HEAVY_TERM, "heavy-term", ALL_SOLUTIONS, "restarts",                                      \
        "Aims first at a term of the cost that far outweighs the others.")                         \
    PASS(CUTSET_BRANCHING, "cutset-branching", ALL_SOLUTIONS, "searches",                          \
        "Keeps the choices of mac to a small cutset.")                                             \
    PASS(FOLLOWERS, "followers", ALL_SOLUTIONS, "variables",                                       \
        "Lets mac branch last on the variables that others determine.")                            \
    PASS(COST_FACTORS, "cost-factors", ALL_SOLUTIONS, "prunings",                                  \
        "Bounds costs on several variables by forward checking.")                                  \
    PASS(NOGOODS, "nogoods", ALL_SOLUTIONS, "prunings",                                            \
        "Keeps what mac has refuted across its restarts.")                                         \
    PASS(LAST_CONFLICT, "last-conflict", ALL_SOLUTIONS, "decisions",                               \
        "Lets mac branch again on the variable that has just failed.")                             \
                                                                                                   \
    /* learn/ */                                                                                   \
    PASS(STAIRS, "stairs", ALL_SOLUTIONS, "edges",                                                 \
        "States a staircase relation by clauses on bounds.")                                       \
    PASS(PERMUTATIONS, "permutations", ALL_SOLUTIONS, "cliques",                                   \
        "Adds clauses that each value is taken, where a clique has none to spare.")                \
    PASS(PRIMITIVE_CLAUSES, "primitive-clauses", ALL_SOLUTIONS, "primitives",                      \
        "States small tables and allDifferents as clauses.")                                       \
    PASS(IMPLICATES, "implicates", ALL_SOLUTIONS, "tables",                                        \
        "States a table over a few Booleans by its prime implicates.")                             \
    PASS(TRIPLES, "triples", ALL_SOLUTIONS, "tables",                                              \
         "States a dense table on three variables by the supports of each pair.")                  \
    PASS(INPUT_ORDER, "input-order", ALL_SOLUTIONS, "decisions",                                   \
        "Now and then decides the variables in the order of their declaration.")                   \
    PASS(TRAIL_REUSE, "trail-reuse", ALL_SOLUTIONS, "decisions",                                   \
        "Keeps at a restart the decisions that would be made again.")                              \
    PASS(MINIMISATION, "minimisation", ALL_SOLUTIONS, "literals",                                  \
        "Drops the literals of a learned clause that the others imply.")                           \
    PASS(SHRINKING, "shrinking", ALL_SOLUTIONS, "literals",                                        \
        "Replaces the literals of one level in a learned clause by one.")                          \
    PASS(VIVIFICATION, "vivification", ALL_SOLUTIONS, "clauses",                                   \
        "Shortens learned clauses by propagating their negations.")                                \
    PASS(CLAUSE_SHARING, "clause-sharing", ALL_SOLUTIONS, "clauses",                               \
        "Passes short learned clauses from one learner to the others.")                            \
                                                                                                   \
    /* lp/ */                                                                                      \
    PASS(EXCLUSIONS, "exclusions", ALL_SOLUTIONS, "rows",                                          \
        "Gathers clauses of two into rows on their cliques.")                                      \
    PASS(FUNCTION_COLUMNS, "function-columns", ALL_SOLUTIONS, "variables",                         \
        "Writes a variable that an edge determines in the other's values.")                        \
    PASS(COVER_CUTS, "cover-cuts", ALL_SOLUTIONS, "cuts",                                          \
        "Cuts by lifted covers.")                                                                  \
    PASS(ROUNDING_CUTS, "rounding-cuts", ALL_SOLUTIONS, "cuts",                                    \
        "Cuts by mixed-integer rounding.")                                                         \
    PASS(PROBING_CUTS, "probing-cuts", ALL_SOLUTIONS, "cuts",                                      \
        "Cuts by the consequences of a literal.")                                                  \
    PASS(PATH_CUTS, "path-cuts", ALL_SOLUTIONS, "cuts",                                            \
        "Cuts by the demands along a path of balances with fixed charges.")                        \
    PASS(GATED_ROWS, "gated-rows", ALL_SOLUTIONS, "rows",                                          \
        "Multiplies a capacity by the literal that all its users imply.")                          \
    PASS(PRICING, "pricing", ALL_SOLUTIONS, "columns",                                             \
        "Starts a wide program with few columns, and adds those that would pay.")                  \
    PASS(SUBGRADIENT, "subgradient", ALL_SOLUTIONS, "bounds",                                      \
        "Finds rough multipliers where the simplex is slow.")                                      \
    PASS(ROUTE_LEGS, "route-legs", ALL_SOLUTIONS, "legs",                                       \
        "Writes recovered routes on one depot, and undirected where they can be.")                 \
    PASS(SETUP_ROUTES, "setup-routes", ALL_SOLUTIONS, "machines",                                  \
        "Writes a machine with setup times as a route through its tasks.")                         \
    PASS(SUBTOUR_CUTS, "subtour-cuts", ALL_SOLUTIONS, "cuts",                                      \
        "Makes the routes enter each set of stops as often as its demands need.")                  \
    PASS(BLOSSOM_CUTS, "blossom-cuts", ALL_SOLUTIONS, "cuts",                                      \
        "Cuts by the parity of the legs that leave a set of stops.")                              \
    PASS(LATE_PATH_CUTS, "late-path-cuts", ALL_SOLUTIONS, "cuts",                                  \
        "Cuts off the paths along which a time or a load passes its limit.")                       \
    PASS(ENERGY_CUTS, "energy-cuts", ALL_SOLUTIONS, "cuts",                                        \
        "Cuts by the energy of the optional tasks within a window.")                               \
    PASS(MAXIMUM_CUTS, "maximum-cuts", ALL_SOLUTIONS, "cuts",                                      \
        "Holds a maximum down to the values of its operands.")                                     \
    PASS(COMPLETION_CUTS, "completion-cuts", ALL_SOLUTIONS, "cuts",                                \
        "Cuts by the completion times of tasks, and of views that differ.")                        \
                                                                                                   \
    /* the other engines/ */                                                                       \
    PASS(CANDIDATE_LISTS, "candidate-lists", ALL_SOLUTIONS, "variables",                           \
        "Lets annealing try the cheap values of a variable most.")                                 \
    PASS(NEARBY_PARTS, "nearby-parts", ALL_SOLUTIONS, "neighbourhoods",                            \
        "Leaves open some nearby routes, a window of time, or a few bins.")                        \
    PASS(KEYED_TABLES, "keyed-tables", ALL_SOLUTIONS, "tables",                                    \
        "Lets annealing take the columns of a table as functions of its key.")                     \
    PASS(CORE_SHRINKING, "core-shrinking", ALL_SOLUTIONS, "cores",                                 \
        "Tries each core of the cost without each of its members.")                                \
    PASS(PATCHING, "patching", ALL_SOLUTIONS, "tours",                                             \
        "Builds a first tour by joining the cycles of a matching.")                                \
    PASS(STRIDES, "strides", ALL_SOLUTIONS, "aims",                                                \
        "Doubles the gain that learning asks for, while solutions come easily.")                   \
    PASS(FORESTS, "forests", ALL_SOLUTIONS, "neighbourhoods",                                      \
        "Holds a cutset at the best solution, and optimises the forest.")                          \
    PASS(HUBS, "hubs", ALL_SOLUTIONS, "samples",                                                   \
        "Chooses the few variables that join many parts on a sample of those.")                    \
    PASS(KICKS, "kicks", ALL_SOLUTIONS, "neighbourhoods",                                          \
         "Forces a change in a solution that no neighbourhood improves.")                          \
    PASS(VALUE_COUNTING, "value-counting", ALL_SOLUTIONS, "refutations",                           \
        "Counts the values of the variables modulo 2 and 3.")                                      \
    PASS(STRONG_BRANCHING, "strong-branching", ALL_SOLUTIONS, "trials",                            \
        "Tries both sides of a column before the linear program branches on it.")                  \
    PASS(RINS, "rins", ALL_SOLUTIONS, "neighbourhoods",                                            \
        "Searches where the linear program and the best solution differ.")                         \
    PASS(SYMMETRY_BREAKING, "symmetry-breaking", ONE_OPTIMUM, "nogoods",                           \
        "Keeps one value of each orbit.")                                                          \
    PASS(SYMMETRIC_SOLUTIONS, "symmetric-solutions", ALL_SOLUTIONS, "searches",                    \
        "Looks for a solution that a symmetry maps to itself.")                                    \
                                                                                                   \
    /* solve/ */                                                                                   \
    PASS(BUDGET_COUNTS, "budget-counts", ALL_SOLUTIONS, "components",                              \
        "Counts a narrow network under long sums by polynomials.")                                 \
    PASS(PROJECTED_COUNTS, "projected-counts", ALL_SOLUTIONS, "components",                        \
        "Counts the projection of a narrow network by sets of hidden values.")                     \
    PASS(OPTIMAL_VALUES, "optimal-values", ALL_SOLUTIONS, "searches",                              \
        "Finds the values that some optimum has, before the optima are counted or listed.")        \
                                                                                                   \
    /* diagnose/ */                                                                                \
    PASS(ROTATION, "rotation", ALL_SOLUTIONS, "constraints",                                       \
        "Finds constraints that a core needs by local changes to a solution.")
// clang-format on

#define PASS_CONSTANT(constant, ...) PASS_##constant,
typedef enum Pass { FOR_EACH_PASS(PASS_CONSTANT) PASS_COUNT } Pass;
#undef PASS_CONSTANT

typedef struct PassRow {
    const char *name, *unit, *description;
    Keeps keeps;
} PassRow;

extern const PassRow pass_rows[PASS_COUNT];

/* All are on at first. They are switched before a file is read or a thread starts. */
void pass_switch(Pass pass, bool is_on);

/* Whether a pass is on, and keeps what the goal needs. */
bool pass_may_run(Pass pass, Keeps needed);

/* The same where the goal is not known, so that only a pass which keeps all solutions is on. */
static inline bool pass_is_on(Pass pass) {
    return pass_may_run(pass, KEEPS_ALL_SOLUTIONS);
}

/* Adds to what a pass has done in this process. Any thread may count or read at any time, but they
 * share the counter, so a hot loop counts on its own and adds that up once in a turn. */
void pass_count(Pass pass, uint64_t amount);
uint64_t pass_total(Pass pass);

#endif
