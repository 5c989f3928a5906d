#include "engines/relaxation/relaxation.h"

#include "learn/loan.h"
#include "lp/pdhg.h"

enum {
    STEPS_PER_PROOF = 20,
    MOST_STEPS = 100000,
    MOST_STEPS_TO_REFUTE = 1000, /* a counting argument shows early */
    SETUP_PER_ENTRY = 150, /* a learner that takes more to set up would overfill the program */
    MULTIPLIER_BITS = 40,
    MOST_FRACTION_BITS = 30
};

#define NEGLIGIBLE_SHORTFALL 1e-4
#define NEGLIGIBLE_GAP 0.1 /* costs are whole numbers */

/* In every solution, unit * cost >= floor + the sum of each column's reduced cost times its
 * distance from its cheaper end. */
typedef struct Proof {
    Exact floor, unit;
    Exact *reduced;
} Proof;

typedef struct Relaxation {
    Task *task;
    Lp lp;
    Pdhg pdhg;
    Proof latest, best;
    int64_t used_with; /* the incumbent's cost when the best proof last removed values */
    bool refuted, converged;
    Pool pool;
} Relaxation;

static void prove(Relaxation *relaxation, Proof *proof) {
    const Lp *const lp = &relaxation->lp;
    const double most = (double)((int64_t)1 << MULTIPLIER_BITS);
    double largest = 0;
    for (size_t row = 0; row < lp->ends.count; row++)
        largest = MAX(largest, pdhg_multiplier(&relaxation->pdhg, row));
    int64_t unit = 1 << MOST_FRACTION_BITS;
    while (unit > 1 && largest * (double)unit > most)
        unit /= 2;
    proof->unit = unit;
    proof->floor = lp->has_costs ? (Exact)unit * lp->constant : 0;
    for (size_t j = 0; j < lp->columns.count; j++)
        proof->reduced[j] = lp->has_costs ? (Exact)unit * lp->columns.items[j].cost : 0;
    for (size_t row = 0; row < lp->ends.count; row++) {
        const double wanted = pdhg_multiplier(&relaxation->pdhg, row) * (double)unit;
        const int64_t multiplier = wanted > 0 ? (int64_t)MIN(wanted, most) : 0;
        proof->floor += (Exact)multiplier * lp->floors.items[row];
        for (uint32_t i = row_start(lp, row); multiplier > 0 && i < lp->ends.items[row]; i++)
            proof->reduced[lp->entries.items[i].column] -=
                (Exact)multiplier * lp->entries.items[i].coefficient;
    }
    for (size_t j = 0; j < lp->columns.count; j++)
        proof->floor +=
            proof->reduced[j] * (proof->reduced[j] > 0 ? lp->columns.items[j].range.low
                                                       : lp->columns.items[j].range.high);
}

static void refute_value(const Relaxation *relaxation, uint32_t x, uint32_t a) {
    Task *const task = relaxation->task;
    if (task_has_witness(task))
        task->settings->audit->witnessed(task->network->witness[x] != a, "a reduced cost");
    (void)task_exchange(task, task->network->offset[x] + a / WORD_BITS, bit_mask(a));
}

/* A value goes if its reduced cost alone would close the gap. */
static void remove_dear_values(Relaxation *relaxation) {
    const Proof *const proof = &relaxation->best;
    const Exact gap =
        proof->unit * (relaxation->used_with - relaxation->task->cost_step) - proof->floor;
    for (size_t j = 0; j < relaxation->lp.columns.count; j++) {
        const Column *const column = &relaxation->lp.columns.items[j];
        const bool dear_side = proof->reduced[j] > 0;
        if (column->variable != NONE && column->range.low < column->range.high &&
            column->index[dear_side] != NONE &&
            (dear_side ? proof->reduced[j] : -proof->reduced[j]) > gap)
            refute_value(relaxation, column->variable, column->index[dear_side]);
    }
}

static double value_of(const Proof *proof) {
    return (double)proof->floor / (double)proof->unit;
}

static void take_stock(Relaxation *relaxation) {
    Task *const task = relaxation->task;
    const Pdhg *const pdhg = &relaxation->pdhg;
    const bool has_costs = relaxation->lp.has_costs;
    prove(relaxation, &relaxation->latest);
    const Proof proof = relaxation->latest;
    relaxation->refuted =
        proof.floor >
        (has_costs ? proof.unit * network_view_range(task->network, task->costs.total).high : 0);
    relaxation->converged = pdhg->steps >= (has_costs ? MOST_STEPS : MOST_STEPS_TO_REFUTE) ||
                            (pdhg->shortfall < NEGLIGIBLE_SHORTFALL &&
                             (!has_costs || pdhg_cost(pdhg) - value_of(&proof) < NEGLIGIBLE_GAP));
    if (!has_costs || relaxation->refuted ||
        (relaxation->best.unit > 0 && value_of(&proof) <= value_of(&relaxation->best)))
        return;
    relaxation->latest = relaxation->best;
    relaxation->best = proof;
    relaxation->used_with = COST_INFINITE;
    const Exact bound = proof.floor / proof.unit + (proof.floor % proof.unit > 0);
    task_raise_bound(task, (int64_t)MAX(bound, COST_UNBOUNDED));
}

// NOLINTNEXTLINE(readability-non-const-parameter): the signature is that of every engine
static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Relaxation *const relaxation = state;
    const Lp *const lp = &relaxation->lp;
    const uint64_t step_work = 2 * lp->entries.count + 4 * (lp->columns.count + lp->ends.count);
    uint64_t done = 0;
    (void)assignment;
    for (; done < *work && !relaxation->converged && !relaxation->refuted; done += step_work) {
        pdhg_step(&relaxation->pdhg);
        if (relaxation->pdhg.steps % STEPS_PER_PROOF == 0)
            take_stock(relaxation);
    }
    if (relaxation->best.unit > 0 &&
        incumbent_cost(&relaxation->task->incumbent) < relaxation->used_with) {
        relaxation->used_with = incumbent_cost(&relaxation->task->incumbent);
        remove_dear_values(relaxation);
    }
    *work = MAX(done, *work);
    return relaxation->refuted ? OUTCOME_UNSATISFIABLE : OUTCOME_UNKNOWN;
}

/* With costs it stays, at next to no cost, to use each better solution. */
static Outlook outlook(const void *state) {
    const Relaxation *const relaxation = state;
    return (Outlook){.retired = relaxation->converged && !relaxation->lp.has_costs};
}

static void destroy(void *state) {
    Relaxation *const relaxation = state;
    lp_free(&relaxation->lp);
    pool_release(&relaxation->pool);
    free(relaxation);
}

static Exact *new_exacts(Relaxation *relaxation) {
    return pool_alloc_aligned(&relaxation->pool, relaxation->lp.columns.count, sizeof(Exact));
}

static void *create(Task *task, Seat *seat) {
    Relaxation *const relaxation = calloc(1, sizeof *relaxation);
    if (!relaxation)
        return NULL;
    Loan loan;
    bool ok = loan_open(&loan, task, seat);
    relaxation->task = task;
    relaxation->refuted = ok && !learner_settle_root(loan.learner);
    ok = ok && !loan.learner->propagator.clauses.failed &&
         (relaxation->refuted || lp_build(&relaxation->lp, loan.learner));
    loan_close(&loan);
    if (ok && pdhg_init(&relaxation->pdhg, &relaxation->pool, &relaxation->lp) &&
        (relaxation->latest.reduced = new_exacts(relaxation)) &&
        (relaxation->best.reduced = new_exacts(relaxation)))
        return relaxation;
    destroy(relaxation);
    return NULL;
}

static uint64_t setup_work(const Task *task) {
    const uint64_t work = network_is_binary(task->network) ? UNSUITED : learner_setup_work(task);
    return work > SETUP_PER_ENTRY * (uint64_t)MOST_ENTRIES ? UNSUITED : 2 * work;
}

const Engine relaxation_engine = {
    TECHNIQUE_RELAXATION,  setup_work,       create, run, outlook, destroy,
    .is_incomplete = true, .runs_once = true};
