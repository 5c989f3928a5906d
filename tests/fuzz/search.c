#include "search.h"

#include "check/check.h"
#include "check/verify.h"
#include "solve/decide.h"
#include "solve/portfolio.h"
#include "xcsp/reader.h"
#include "xcsp/write.h"

#include <stdio.h>

enum { WORK = 300000, MOST_VARIABLES = 2000, MOST_VALUES = 100000, MOST_ASSIGNMENTS = 1500 };

static uint64_t work_left;

/* The solver stops only by ending its process. So the linker sends its turns here, and a search
 * that has spent its budget winds up as it would without memory. */
Outcome run_in_earnest(Portfolio *portfolio, uint64_t work) __asm__("__real_portfolio_run");
Outcome run_on_budget(Portfolio *portfolio, uint64_t work) __asm__("__wrap_portfolio_run");

Outcome run_on_budget(Portfolio *portfolio, uint64_t work) {
    const uint64_t granted = MIN(work, work_left);
    work_left -= granted;
    return granted > 0 ? run_in_earnest(portfolio, granted) : OUTCOME_NO_MEMORY;
}

static void require(bool holds, const char *complaint) {
    if (holds)
        return;
    (void)fprintf(stderr, "finding: %s\n", complaint);
    abort();
}

static void check_assignment(const Instance *instance, const char *path, const Index *assignment) {
    const Network *const network = &instance->network;
    Pool pool = {0};
    Text text = {0};
    int64_t *const of_variables = pool_alloc(&pool, network->variables + 1, sizeof *of_variables);
    int64_t *const of_cells = pool_alloc(&pool, network->variables + 1, sizeof *of_cells);
    if (!pool.failed) {
        require(network_accepts(network, assignment), "the network rejects its solution");
        for (uint32_t x = 0; x < network->variables; x++)
            of_variables[x] = domain_value(network->domain[x], assignment[x]);
        instance_cell_values(instance, of_variables, of_cells);
        write_instantiation(&instance->variables, of_cells, NULL, false, &text);
    }
    Error error = {0};
    if (!pool.failed && !text.failed &&
        !check_output(path, &(Output){.solutions = text}, &(Checked){0}, NULL, &error))
        require(error.kind != ERROR_FAILED, error.message);
    text_free(&text);
    pool_release(&pool);
}

/* The file as written: the instance's own tape lacks the binary tables. */
typedef struct Oracle {
    Variables variables;
    Tape tape;
    Verifier verifier;
    bool satisfiable;
    int64_t best; /* the objective as written */
} Oracle;

/* Returns false if there are too many assignments, or one of them overflows. */
static bool try_all(Oracle *oracle, const Instance *instance, const char *path) {
    const size_t cells = instance->variables.domain.count;
    uint64_t total = 1;
    for (size_t cell = 0; cell < cells && total <= MOST_ASSIGNMENTS; cell++)
        if (instance->variables.domain.items[cell])
            total *= MIN(instance->variables.domain.items[cell]->size, MOST_ASSIGNMENTS + 1);
    Error error = {0};
    int64_t values[MOST_VARIABLES] = {0};
    if (total > MOST_ASSIGNMENTS ||
        !read_instance(path, &oracle->variables, &(Consumer){&oracle->tape, NULL, tape_take},
                       &error))
        return false;
    for (uint64_t number = 0; number < total; number++) {
        uint64_t digits = number;
        for (size_t cell = 0; cell < cells; cell++) {
            const Domain *const domain = oracle->variables.domain.items[cell];
            values[cell] = domain ? domain_value(domain, digits % domain->size) : 0;
            digits /= domain ? domain->size : 1;
        }
        bool valid = false;
        int64_t cost = 0;
        if (!verify_solution(&oracle->verifier, &oracle->tape, values, &valid, &cost, &error))
            return false;
        if (valid && (!oracle->satisfiable ||
                      (instance->maximises ? cost > oracle->best : cost < oracle->best)))
            oracle->best = cost;
        oracle->satisfiable |= valid;
    }
    return true;
}

/* The assignment is NULL after a refutation. */
static void check_answer(const Instance *instance, const char *path, const Index *assignment) {
    const Network *const network = &instance->network;
    const bool optimising = network->objective.kind != OBJECTIVE_NONE;
    Oracle oracle = {0};
    if ((!assignment || optimising) && try_all(&oracle, instance, path)) {
        require(oracle.satisfiable == (assignment != NULL), "a wrong answer");
        require(!assignment || oracle.best == (instance->maximises ? -1 : 1) *
                                                  network_cost(network, assignment),
                "a wrong optimum");
    }
    verifier_free(&oracle.verifier);
    tape_free(&oracle.tape);
    variables_free(&oracle.variables);
}

/* The tree algorithms and the first propagation run on no budget. */
static bool is_small(const Network *network) {
    uint64_t words = 0;
    for (uint32_t x = 0; x < network->variables; x++)
        words += network_is_bounded(network, x) ? 0 : network_words(network, x);
    return network->variables <= MOST_VARIABLES &&
           words <= MOST_VALUES / WORD_BITS + MOST_VARIABLES;
}

void search_briefly(const Instance *instance, const char *path, const Settings *settings) {
    const Network *const network = &instance->network;
    Pool pool = {0};
    Structure structure;
    Index *assignment = NULL;
    work_left = WORK;
    const Outcome outcome = is_small(network) &&
                                    structure_find(&structure, &pool, network, false) &&
                                    POOL_ARRAY(&pool, assignment, network->variables + 1)
                                ? decide_network(network, &structure, settings, assignment)
                                : OUTCOME_UNKNOWN;
    if (outcome == OUTCOME_SATISFIABLE)
        check_assignment(instance, path, assignment);
    if (outcome == OUTCOME_SATISFIABLE || outcome == OUTCOME_UNSATISFIABLE)
        check_answer(instance, path, outcome == OUTCOME_SATISFIABLE ? assignment : NULL);
    pool_release(&pool);
}
