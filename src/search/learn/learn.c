#include "search/learn/learn.h"

#include "search/handover.h"
#include "search/learn/analyse.h"
#include "search/learn/encode.h"
#include "search/learn/reduce.h"
#include "search/learn/units.h"

enum {
    MOST_LITERALS = 60000000,
    FIRST_MODE_CONFLICTS = 1000,
    REDUCTION_CONFLICTS = 1000,
    REDUCTION_GROWTH = 100,
    FOCUSED_RESTART_CONFLICTS = 30,
    STABLE_RESTART_CONFLICTS = 512
};

#define ACTIVITY_DECAY 0.95F

/* The search alternates between two modes. Focused, it restarts whenever its clauses get worse,
 * which suits refutation. Stable, it seldom restarts and steers for the longest conflict-free
 * assignment so far, which suits finding a solution. */
typedef struct Pace {
    bool stable;
    uint64_t conflicts;
    uint64_t next_switch, next_reduction, last_restart;
    uint32_t switches, reductions, stable_restarts;
    double recent_glue, usual_glue;
} Pace;

typedef struct Learner {
    Task *task;
    Clauses clauses;
    Atoms atoms;
    Activity activity;
    Analysis analysis;
    Handover handover;
    Pace pace;
    bool refuted;
    uint32_t *level_start; /* in the trail */
    uint8_t *phase;        /* the low bit of each atom's latest literal */
    uint8_t *target;       /* the same, in the longest assignment */
    uint32_t target_length;
    uint64_t next_handover; /* no attempt is made before this many conflicts */
    uint64_t counts[STAT_COUNT];
} Learner;

static void backjump(Learner *learner, uint32_t level) {
    Clauses *const clauses = &learner->clauses;
    if (level >= clauses->level)
        return;
    clauses->work += 8 * (uint64_t)(clauses->assigned - learner->level_start[level + 1]);
    while (clauses->assigned > learner->level_start[level + 1]) {
        const Literal literal = clauses->trail[--clauses->assigned];
        clauses->value[literal] = clauses->value[negated(literal)] = 0;
        learner->phase[atom_of(literal)] = literal & 1;
        activity_restore(&learner->activity, atom_of(literal));
    }
    clauses->propagated = clauses->assigned;
    clauses->level = level;
}

static void note_target(Learner *learner) {
    const uint32_t length = learner->level_start[learner->clauses.level];
    if (!learner->pace.stable || length <= learner->target_length)
        return;
    learner->target_length = length;
    for (uint32_t i = 0; i < length; i++)
        learner->target[atom_of(learner->clauses.trail[i])] = learner->clauses.trail[i] & 1;
}

static void learn(Learner *learner) {
    const Analysis *const analysis = &learner->analysis;
    Pace *const pace = &learner->pace;
    note_target(learner);
    analyse_conflict(&learner->analysis, &learner->activity);
    backjump(learner, analysis->jump_level);
    clauses_learn(&learner->clauses, analysis->learned, analysis->size, analysis->glue);
    activity_decay(&learner->activity, ACTIVITY_DECAY);
    learner->counts[STAT_CONFLICTS]++;
    pace->conflicts++;
    pace->recent_glue += (analysis->glue - pace->recent_glue) / (double)MIN(pace->conflicts, 32);
    pace->usual_glue += (analysis->glue - pace->usual_glue) / (double)MIN(pace->conflicts, 8192);
}

/* The i-th term, from 1, of 1 1 2 1 1 2 4 ... (Luby, Sinclair and Zuckerman, 1993). */
static uint32_t luby(uint32_t i) {
    while ((i & (i + 1)) != 0)
        i -= (1U << word_last(i)) - 1;
    return (i + 1) / 2;
}

static bool restart_is_due(const Pace *pace) {
    const uint64_t since = pace->conflicts - pace->last_restart;
    if (pace->conflicts >= MIN(pace->next_switch, pace->next_reduction))
        return true;
    return pace->stable
               ? since >= (uint64_t)STABLE_RESTART_CONFLICTS * luby(pace->stable_restarts + 1)
               : since >= FOCUSED_RESTART_CONFLICTS && pace->recent_glue > 1.1 * pace->usual_glue;
}

/* At the root, trades refuted values with the other searches. */
static void exchange(Learner *learner) {
    Clauses *const clauses = &learner->clauses;
    const Atoms *const atoms = &learner->atoms;
    for (uint32_t x = 0; x < atoms->network->variables; x++)
        for (uint32_t atom = atoms->first[x]; atom < atoms->first[x + 1]; atom++) {
            const Literal literal = 2 * atom;
            const Word bit = bit_mask(atoms->index[atom]);
            const uint32_t at = atoms->network->offset[x] + atoms->index[atom] / WORD_BITS;
            if (!(task_exchange(learner->task, at, clauses->value[literal] < 0 ? bit : 0) & bit))
                continue;
            learner->refuted |= clauses->value[literal] > 0;
            if (clauses->value[literal] == 0)
                clauses_assign(clauses, negated(literal), NONE);
        }
    clauses->work += 2 * (uint64_t)clauses->atoms;
}

static uint64_t patience(const Learner *learner, uint64_t conflicts) {
    return learner->task->settings->impatient ? conflicts / 200 : conflicts;
}

static void restart(Learner *learner) {
    Pace *const pace = &learner->pace;
    learner->counts[STAT_RESTARTS]++;
    backjump(learner, 0);
    pace->last_restart = pace->conflicts;
    pace->stable_restarts += pace->stable;
    if (pace->conflicts >= pace->next_switch) {
        pace->stable = !pace->stable;
        pace->next_switch = pace->conflicts + patience(learner, (uint64_t)FIRST_MODE_CONFLICTS *
                                                                    (++pace->switches / 2 + 1));
        learner->target_length = 0;
    }
    if (pace->conflicts >= pace->next_reduction) {
        learner->counts[STAT_REDUCTIONS]++;
        clauses_reduce(&learner->clauses);
        pace->next_reduction =
            pace->conflicts + patience(learner, REDUCTION_CONFLICTS + (uint64_t)REDUCTION_GROWTH *
                                                                          ++pace->reductions);
        exchange(learner);
    }
}

/* The value of a variable, or NONE. */
static uint32_t value_of(const Learner *learner, uint32_t x) {
    const Atoms *const atoms = &learner->atoms;
    for (uint32_t atom = atoms->first[x]; atom < atoms->first[x + 1]; atom++)
        if (learner->clauses.value[2 * (size_t)atom] > 0)
            return atoms->index[atom];
    return NONE;
}

static bool is_assigned(const void *learner, uint32_t x) {
    return value_of(learner, x) != NONE;
}

/* The clauses are weaker than arc consistency, so the forest can fail. The search then goes on into
 * it, to learn why. */
static bool try_handover(Learner *learner, uint32_t *assignment) {
    if (learner->pace.conflicts < learner->next_handover &&
        learner->clauses.assigned < learner->clauses.atoms)
        return false;
    if (!handover_is_due(&learner->handover, is_assigned, learner))
        return false;
    const Structure *const structure = learner->task->structure;
    for (uint32_t i = 0; i < structure->cutset_size; i++)
        assignment[structure->cutset[i]] = value_of(learner, structure->cutset[i]);
    learner->counts[STAT_HANDOVERS]++;
    learner->clauses.work += learner->handover.work;
    learner->next_handover = learner->pace.conflicts + 1 + learner->handover.work / 100;
    return handover_complete(&learner->handover, assignment);
}

static void decide(Learner *learner) {
    Clauses *const clauses = &learner->clauses;
    uint32_t atom = 0;
    do {
        atom = activity_pop(&learner->activity);
        clauses->work += 40;
    } while (clauses->value[2 * (size_t)atom] != 0);
    learner->counts[STAT_DECISIONS]++;
    learner->level_start[++clauses->level] = clauses->assigned;
    clauses_assign(
        clauses, 2 * atom + (learner->pace.stable ? learner->target : learner->phase)[atom], NONE);
}

static Outcome search(Learner *learner, uint64_t limit, uint32_t *assignment) {
    Clauses *const clauses = &learner->clauses;
    while (!clauses->failed && !learner->refuted && clauses->work < limit) {
        if (!clauses_propagate(clauses)) {
            learner->refuted = clauses->level == 0;
            if (!learner->refuted)
                learn(learner);
        } else if (clauses->failed) {
            break;
        } else if (try_handover(learner, assignment)) {
            return OUTCOME_SATISFIABLE;
        } else if (restart_is_due(&learner->pace)) {
            restart(learner);
        } else {
            decide(learner);
        }
    }
    return clauses->failed    ? OUTCOME_NO_MEMORY
           : learner->refuted ? OUTCOME_UNSATISFIABLE
                              : OUTCOME_UNKNOWN;
}

static Outcome run(void *state, uint64_t *work, uint32_t *assignment) {
    Learner *const learner = state;
    learner->clauses.work = 0;
    const Outcome outcome = search(learner, *work, assignment);
    *work = learner->clauses.work;
    tally_absorb(learner->task->settings->tally, learner->counts);
    return outcome;
}

static void destroy(void *state) {
    Learner *const learner = state;
    clauses_free(&learner->clauses);
    free(learner);
}

static bool prepare(Learner *learner, Task *task, uint64_t seed) {
    Clauses *const clauses = &learner->clauses;
    Random random = random_seeded(seed);
    learner->task = task;
    if (!atoms_init(&learner->atoms, clauses, task->network) ||
        !encode_task(&learner->atoms, task, &learner->counts[STAT_STAIRS]))
        return false;
    learner->refuted = !clauses_seal(clauses);
    learner->pace.next_switch = patience(learner, FIRST_MODE_CONFLICTS);
    learner->pace.next_reduction = patience(learner, REDUCTION_CONFLICTS);
    return !clauses->failed &&
           activity_init(&learner->activity, &clauses->pool, clauses->atoms, &random) &&
           analysis_init(&learner->analysis, clauses) &&
           handover_init(&learner->handover, &clauses->pool, task) &&
           POOL_ARRAY(&clauses->pool, learner->level_start, (size_t)clauses->atoms + 1) &&
           POOL_ARRAY(&clauses->pool, learner->phase, clauses->atoms) &&
           POOL_ARRAY(&clauses->pool, learner->target, clauses->atoms);
}

static void *create(Task *task, uint64_t seed) {
    Learner *const learner = calloc(1, sizeof *learner);
    if (!learner || prepare(learner, task, seed))
        return learner;
    destroy(learner);
    return NULL;
}

static uint64_t setup_work(const Task *task) {
    const uint64_t literals = encoding_size(task);
    return literals > MOST_LITERALS ? UNSUITED : 10 * literals;
}

/* Clauses learned from random tables are long, and are seldom of use again. */
static double claim(const Task *task, const void *state) {
    (void)state;
    return task->irregular ? 0.3 : 3;
}

const Engine learning_engine = {TECHNIQUE_LEARNING, setup_work, create, run, claim, destroy};
