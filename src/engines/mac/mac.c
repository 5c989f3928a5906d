#include "engines/engines.h"

#include "engines/mac/forward.h"
#include "engines/mac/nogoods.h"
#include "proof/proof.h"
#include "propagate/choice.h"
#include "propagate/invariants.h"
#include "propagate/justify.h"
#include "propagate/propagator.h"
#include "recover/dependencies.h"
#include "search/dom_wdeg.h"
#include "search/handover.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

#include <math.h>

typedef struct Decision {
    Choice choice;
    double other_part; /* of the tree, under its refutation */
    bool refuted;
} Decision;

typedef struct Mac {
    Task *task;
    Propagator propagator;
    DomWdeg dom_wdeg;
    Nogoods nogoods;
    size_t nogoods_read; /* its place on the task's board */
    Forward forward;
    Handover handover;
    VEC(Decision) branch; /* starts with an assignment; what is refuted at the root just stays so */
    Guide guide;
    Random random;
    bool consistent;
    uint32_t last_conflict; /* the variable whose assignment last failed at once, or NONE */
    uint64_t retries;       /* of such a variable, in this turn */
    double restart_interval;
    uint64_t conflicts_to_restart;
    /* Knuth's estimate, which takes the values of a variable to have subtrees of one size. */
    double part, covered; /* of this restart's tree: under the node at hand, and refuted */
    double work, work_at_restart, foreseen;
    uint64_t counts[STAT_COUNT];
} Mac;

static bool reach_fixpoint(Mac *mac) {
    const Store *const store = &mac->propagator.store;
    do {
        if (!propagate(&mac->propagator) || !nogoods_propagate(&mac->nogoods) ||
            (store->head == store->tail && !forward_propagate(&mac->forward)))
            return false;
    } while (store->head != store->tail);
    return true;
}

static void undo(Mac *mac, size_t mark) {
    dom_wdeg_undo(&mac->dom_wdeg, mark);
    forward_undo(&mac->forward, mark);
    propagator_undo(&mac->propagator, mark);
    mac->nogoods.seen = MIN(mac->nogoods.seen, mark);
}

static bool is_assigned(const void *store, uint32_t x) {
    return ((const Store *)store)->size[x] == 1;
}

static Choice choose(Mac *mac) {
    const Store *const store = &mac->propagator.store;
    uint32_t x = mac->last_conflict;
    if (x == NONE || store->size[x] == 1)
        x = dom_wdeg_pick(&mac->dom_wdeg);
    const Index *const hints = mac->guide.cost == COST_INFINITE ? mac->task->network->hints : NULL;
    if (hints && hints[x] != NO_PREFERENCE && store_allows_index(store, x, hints[x]))
        return choice_towards(store, x, hints[x]);
    return choice_towards(store, x, mac->guide.index ? mac->guide.index[x] : NO_PREFERENCE);
}

static void decide(Mac *mac) {
    Store *const store = &mac->propagator.store;
    const Choice next = choose(mac);
    mac->counts[STAT_DECISIONS]++;
    store->work += 40;
    const double part = mac->part * choice_share(store, next);
    store->failed |= !VEC_PUSH(mac->branch, (Decision){next, mac->part - part, false});
    mac->part = part;
    mac->consistent = choice_take(store, next) && reach_fixpoint(mac);
    mac->last_conflict = mac->consistent || !pass_is_on(PASS_LAST_CONFLICT) ? NONE : next.variable;
    mac->retries += mac->last_conflict != NONE;
}

/* The clause that the decision at a depth fails under the assignments above it. The refutations
 * above it follow from their own clauses. */
static void write_refutation(const Mac *mac, ProofLine line, size_t depth) {
    const Network *const network = mac->task->network;
    proof_begin(network->proof, line);
    for (size_t i = 0; i <= depth; i++) {
        const Choice choice = mac->branch.items[i].choice;
        if (i == depth || !mac->branch.items[i].refuted)
            proof_put(network->proof,
                      -proof_equal(network, choice.variable, (uint32_t)choice.value));
    }
    proof_end(network->proof);
}

/* The new lemma subsumes those of the refutations below it. */
static void prove_backtrack(const Mac *mac, size_t depth) {
    write_refutation(mac, PROOF_LEMMA, depth);
    for (size_t below = depth + 1; below < mac->branch.count; below++)
        write_refutation(mac, PROOF_DELETION, below);
}

/* Refutes the deepest assignment. Returns false if there is none. */
static bool backtrack(Mac *mac) {
    mac->counts[STAT_CONFLICTS]++;
    mac->conflicts_to_restart -= mac->conflicts_to_restart > 0;
    dom_wdeg_blame(&mac->dom_wdeg, mac->propagator.culprit);
    size_t length = mac->branch.count;
    while (length > 0 && mac->branch.items[length - 1].refuted)
        length--;
    if (length == 0)
        return false;
    if (mac->task->network->proof)
        prove_backtrack(mac, length - 1);
    mac->branch.count = length;
    Decision *const last = &VEC_LAST(mac->branch);
    undo(mac, last->choice.mark);
    last->refuted = true;
    mac->covered += mac->part;
    mac->part = last->other_part;
    if (mac->branch.count == 1)
        mac->branch.count = 0;
    mac->consistent = choice_refute(&mac->propagator.store, last->choice) && reach_fixpoint(mac);
    return true;
}

/* Each refuted assignment fails under the assignments above it, as far as there are only those. */
static void record_nogoods(Mac *mac) {
    Assignment nogood[PARAMETER_MOST(nogood_size)];
    uint32_t length = 0;
    for (size_t i = 0; i < mac->branch.count && length < parameters.nogood_size; i++) {
        const Choice choice = mac->branch.items[i].choice;
        if (!store_is_listed(&mac->propagator.store, choice.variable))
            return;
        nogood[length] = (Assignment){choice.variable, (uint32_t)choice.value};
        if (mac->branch.items[i].refuted)
            nogoods_add(&mac->nogoods, nogood, length + 1);
        else
            length++;
    }
}

/* At the root, trades refuted values with the other searches. */
static bool exchange(Mac *mac) {
    Store *const store = &mac->propagator.store;
    const Network *const network = store->network;
    store->work += network_total_words(network);
    for (uint32_t x = 0; x < network->variables; x++)
        for (uint32_t at = network->offset[x]; at < network->offset[x + 1]; at++) {
            const Word news = task_exchange(mac->task, at, network->live[at] & ~store->words[at]) &
                              store->words[at];
            if (news && !store_remove_bits(store, x, at, news))
                return false;
        }
    return true;
}

static bool take_posted_nogoods(Mac *mac) {
    Postings news = {0};
    bool consistent = true;
    board_read(&mac->task->nogoods, &mac->nogoods_read, &news);
    for (size_t at = 0; consistent && at < news.count; at += posting_length(news.items + at) + 1)
        consistent =
            nogoods_add_clause(&mac->nogoods, news.items + at, posting_length(news.items + at));
    VEC_FREE(news);
    return consistent;
}

static bool require_improvement(Mac *mac) {
    return mac->guide.cost == COST_INFINITE ||
           view_lower(&mac->propagator.store, mac->task->network->objective.total,
                      mac->guide.cost - mac->task->cost_step);
}

static bool hand_over(Mac *mac, Index *assignment) {
    const Store *const store = &mac->propagator.store;
    mac->counts[STAT_HANDOVERS]++;
    for (uint32_t x = 0; store->network->bounds && x < store->network->variables; x++)
        assignment[x] = store_index(store, x);
    return handover_complete_from(&mac->handover, store->words, assignment);
}

/* Finds the costs on several variables, and the variables that are poor ones to branch on. This
 * waits for the first restart, which easy instances never reach. */
static void survey(Mac *mac) {
    Store *const store = &mac->propagator.store;
    const Factors *const factors = &mac->forward.factors;
    const uint32_t variables = store->network->variables;
    bool *const follows = pass_is_on(PASS_FOLLOWERS)
                              ? find_followers(&store->pool, store->network)
                              : pool_alloc(&store->pool, variables, sizeof *follows);
    store->failed |= !follows || !forward_init(&mac->forward, store, mac->task);
    uint32_t followers = 0;
    for (uint32_t x = 0; !store->failed && x < variables; x++) {
        followers += follows[x];
        follows[x] |= factors->count > 0 && factors->is_eliminated[x];
    }
    pass_count(PASS_FOLLOWERS, followers);
    dom_wdeg_defer(&mac->dom_wdeg, follows);
}

/* One restart can be off by orders of magnitude, so the estimates are averaged geometrically. */
static void foresee(Mac *mac) {
    const double work = mac->work + (double)mac->propagator.store.work;
    const double whole = (work - mac->work_at_restart + 1) / MAX(mac->covered, LEAST_COVERED);
    mac->foreseen = mac->foreseen > 0 ? sqrt(mac->foreseen * whole) : whole;
    mac->work_at_restart = work;
    mac->covered = 0;
    mac->part = 1;
}

/* No small change lowers a heavy term, so the first decision asks for a better value of it. */
static void aim_at_heavy_term(Mac *mac) {
    const View term = mac->task->heavy_term;
    if (view_is_constant(term) || mac->guide.cost == COST_INFINITE || !mac->consistent)
        return;
    const Store *const store = &mac->propagator.store;
    const int64_t steps =
        (view_high(store, term) - view_low(store, term)) / magnitude_of(term.scale);
    const int64_t gain = 1 + (int64_t)(random_next(&mac->random) % (uint64_t)(1 + steps / 2));
    const Range range = store_range(store, term.variable);
    mac->guide.index[term.variable] = domain_rank(
        store->network->domain[term.variable],
        term.scale > 0 ? MAX(range.high - gain, range.low) : MIN(range.low + gain, range.high));
    mac->last_conflict = term.variable;
    pass_count(PASS_HEAVY_TERM, 1);
}

static void restart(Mac *mac) {
    if (mac->task->settings->audit && mac->consistent)
        assert_fixpoint(&mac->propagator);
    mac->counts[STAT_RESTARTS]++;
    if (pass_is_on(PASS_NOGOODS))
        record_nogoods(mac);
    if (mac->branch.count > 0)
        undo(mac, mac->branch.items[0].choice.mark);
    mac->branch.count = 0;
    if (mac->propagator.store.bound && !mac->dom_wdeg.deferred)
        survey(mac);
    foresee(mac);
    mac->restart_interval =
        MIN(mac->restart_interval * parameters.mac_restart_growth, LARGEST_COUNT);
    mac->conflicts_to_restart = (uint64_t)mac->restart_interval;
    mac->consistent = !mac->propagator.store.failed && exchange(mac) && take_posted_nogoods(mac) &&
                      require_improvement(mac) && reach_fixpoint(mac);
    aim_at_heavy_term(mac);
    if (task_has_witness(mac->task))
        mac->task->settings->audit->witnessed(
            mac->consistent && store_allows(&mac->propagator.store, mac->task->network->witness),
            "the root of a search without learning");
}

static Outcome search(Mac *mac, uint64_t limit, Index *assignment) {
    const Store *const store = &mac->propagator.store;
    if (guide_follow(&mac->guide, &mac->task->incumbent) &&
        (mac->consistent || mac->branch.count > 0)) {
        mac->restart_interval = MAX(mac->restart_interval / 2, parameters.mac_restart_conflicts);
        restart(mac);
    }
    while (!store->failed && store->work < limit) {
        if (!mac->consistent) {
            if (!backtrack(mac))
                return OUTCOME_UNSATISFIABLE;
        } else if (handover_is_due(&mac->handover, is_assigned, store)) {
            if (hand_over(mac, assignment))
                return OUTCOME_SATISFIABLE;
            mac->consistent = false;
        } else if (mac->conflicts_to_restart == 0 ||
                   board_has_news(&mac->task->nogoods, mac->nogoods_read)) {
            restart(mac);
        } else {
            decide(mac);
        }
    }
    return store->failed ? OUTCOME_NO_MEMORY : OUTCOME_UNKNOWN;
}

static void count_passes(Mac *mac) {
    /* Without that pass, the only nogoods are those that break symmetry. */
    if (pass_is_on(PASS_NOGOODS))
        pass_count(PASS_NOGOODS, mac->nogoods.prunings);
    pass_count(PASS_CLIQUES, mac->propagator.matching.prunings);
    pass_count(PASS_COST_FACTORS, mac->forward.prunings);
    pass_count(PASS_LAST_CONFLICT, mac->retries);
    mac->nogoods.prunings = mac->propagator.matching.prunings = mac->forward.prunings = 0;
    mac->retries = 0;
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Mac *const mac = state;
    mac->propagator.store.work = 0;
    const Outcome outcome = search(mac, *work, assignment);
    *work = mac->propagator.store.work;
    mac->work += (double)*work;
    count_passes(mac);
    tally_absorb(mac->task->settings->tally, mac->counts);
    return outcome;
}

/* An estimate that the work has long passed is as bad as one that is far off. On edges, `lanes` is
 * the one to finish a small tree. */
static Report report(const void *state) {
    const Mac *const mac = state;
    if (network_is_binary(mac->task->network))
        return (Report){0};
    return (Report){.closed = mac->foreseen > 0
                                  ? MIN(mac->work / mac->foreseen, mac->foreseen / mac->work)
                                  : 0};
}

/* On a large task it lowers the heavy term, which no small change can. */
static Prior prior(const Task *task) {
    return task->is_large && !view_is_constant(task->heavy_term) ? PRIOR_BEST : PRIOR_FAIR;
}

static void release(void *state) {
    Mac *const mac = state;
    nogoods_free(&mac->nogoods);
    forward_free(&mac->forward);
    VEC_FREE(mac->branch);
    propagator_free(&mac->propagator);
}

/* Branching on a small cutset alone keeps the paper's bound of k^c forests. But where its variables
 * have far more values than the others, as indices of words do, a choice among the others refutes
 * many of those at once. */
static bool branches_on_cutset(const Network *network, const Structure *structure) {
    const uint32_t size = structure->cutset_size;
    double bits[2] = {0}; /* of the others, and of the cutset */
    if (size > MIN(parameters.small_cutset, network->variables / parameters.variables_per_cutset) ||
        !pass_is_on(PASS_CUTSET_BRANCHING))
        return false;
    for (uint32_t x = 0; x < network->variables; x++)
        bits[structure->in_cutset[x]] += structure_cost(network, x);
    return bits[1] / MAX(size, 1) <=
           bits[0] / (network->variables - size) + parameters.wide_cutset_bits;
}

static bool init(void *state, Task *task, EngineCopy copy) {
    const Structure *const structure = task->structure;
    Mac *const mac = state;
    Store *const store = &mac->propagator.store;
    mac->random = random_seeded(copy.seed);
    const bool cutset_only = branches_on_cutset(task->network, structure);
    pass_count(PASS_CUTSET_BRANCHING, cutset_only);
    if (!propagator_init(&mac->propagator, task->network, &task->arcs, &task->graphs, false) ||
        !justify_revisions(store) ||
        !dom_wdeg_init(&mac->dom_wdeg, store, structure, cutset_only ? structure->in_cutset : NULL,
                       &mac->random) ||
        !guide_init(&mac->guide, &store->pool, task->network, &task->costs) ||
        !handover_init(&mac->handover, &store->pool, task))
        return false;
    mac->task = task;
    mac->nogoods.store = store;
    mac->last_conflict = NONE;
    mac->part = 1;
    mac->restart_interval = parameters.mac_restart_conflicts;
    mac->conflicts_to_restart = (uint64_t)mac->restart_interval;
    mac->consistent = reach_fixpoint(mac);
    return true;
}

/* Without an objective it always goes first. */
static uint64_t setup_work(const Task *task) {
    enum { PER_PLACE = 30 };
    return task->costs.kind == OBJECTIVE_NONE ? 0 : PER_PLACE * task->size;
}

const Engine mac_engine = {.technique = TECHNIQUE_MAC,
                           .size = sizeof(Mac),
                           .prior = prior,
                           .setup_work = setup_work,
                           .init = init,
                           .run = run,
                           .report = report,
                           .release = release};
