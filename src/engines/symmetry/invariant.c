#include "engines/symmetry/invariant.h"

#include "base/luby.h"
#include "model/simplify.h"
#include "propagate/root.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

enum { WORK_PER_PLACE = 100 };

bool invariants_init(Invariants *invariants, Task *task, const ColouredGraph *coloured,
                     const Group *group, uint64_t seed) {
    const Network *const network = task->network;
    Pool *const pool = &invariants->pool;
    if (group->images.count == 0)
        return true;
    *invariants = (Invariants){task, random_seeded(seed), .chances = parameters.symmetric_draws};
    if (!POOL_ARRAY(pool, invariants->variable, coloured->values) ||
        !POOL_ARRAY(pool, invariants->index, coloured->values) ||
        !POOL_ARRAY(pool, invariants->is_kept, coloured->values) ||
        !POOL_ARRAY(pool, invariants->pairs, coloured->values) ||
        !POOL_ARRAY(pool, invariants->first, network->variables + 1))
        return false;
    for (uint32_t x = 0, value = 0; x < network->variables; x++) {
        FOR_EACH_LIVE (a, network, x) {
            invariants->variable[value] = x;
            invariants->index[value++] = a;
        }
        invariants->first[x + 1] = value;
    }
    return elements_init(&invariants->elements, pool, group, &invariants->random);
}

void invariants_free(Invariants *invariants) {
    intern_free(&invariants->structures);
    VEC_FREE(invariants->classes);
    pool_release(&invariants->pool);
}

/* Keeps the values that come back when their variable does, since any other would give it two.
 * Tells whether every listed variable has one. */
static bool keep_values(Invariants *invariants) {
    const uint32_t *const image = invariants->elements.image;
    const uint32_t *const variable = invariants->variable;
    for (uint32_t x = 0; x < invariants->task->network->variables; x++) {
        const uint32_t first = invariants->first[x];
        const uint32_t end = invariants->first[x + 1];
        uint32_t period = 1;
        bool any = first == end;
        for (uint32_t value = first; first < end && variable[value = image[value]] != x;)
            period++;
        for (uint32_t value = first; value < end; value++) {
            invariants->is_kept[value] = invariants->elements.period[value] == period;
            any |= invariants->is_kept[value];
        }
        invariants->elements.work += period + end - first;
        if (!any)
            return false;
    }
    return true;
}

/* The number of the class of the element at hand. It is NONE for the identity, and when memory
 * runs out. */
static uint32_t classify(Invariants *invariants) {
    const Elements *const elements = &invariants->elements;
    uint64_t structure = 0;
    bool moves = false;
    for (uint32_t value = 0; value < elements->degree; value++) {
        structure += scramble(make_key(elements->period[value], invariants->is_kept[value]));
        moves |= elements->period[value] > 1;
    }
    if (!moves || !VEC_RESERVE(invariants->classes, invariants->classes.count + 1))
        return NONE;
    const uint32_t number = intern(&invariants->structures, &structure, sizeof structure);
    if (number == invariants->classes.count)
        invariants->classes.items[invariants->classes.count++] = (Class){0};
    return number;
}

static bool is_open(const Class *class) {
    return class->refutations < parameters.symmetric_refutations;
}

/* The open classes get about the same work, however often each is drawn. The work of drawing is
 * their slack, so that a rare one cannot hold up the others. */
static bool is_due(const Invariants *invariants, const Class *class) {
    uint64_t work = 0;
    uint64_t open = 0;
    for (const Class *other = invariants->classes.items; other <= &VEC_LAST(invariants->classes);
         other++) {
        work += is_open(other) ? other->work : 0;
        open += is_open(other);
    }
    return class->work <= work / MAX(open, 1) + invariants->elements.work;
}

/* Leaves x the values that are kept, and makes its image take the image of each. */
static bool tie_to_image(const Invariants *invariants, Network *network, RelationMaker *maker,
                         uint32_t x) {
    const uint32_t *const image = invariants->elements.image;
    size_t count = 0;
    for (uint32_t value = invariants->first[x]; value < invariants->first[x + 1]; value++)
        if (invariants->is_kept[value])
            invariants->pairs[count++] =
                make_key(invariants->index[value], invariants->index[image[value]]);
        else
            bit_clear(network_live(network, x), invariants->index[value]);
    const uint32_t y = count > 0 ? invariants->variable[image[invariants->first[x]]] : x;
    if (y == x)
        return true;
    const Relation *const relation = relation_new_supports(
        maker, network_size(network, x), network_size(network, y), invariants->pairs, count);
    return relation && network_add_edge(network, x, y, relation);
}

static bool restrict_network(const Invariants *invariants, Network *network) {
    RelationMaker maker = relation_maker(&network->pool);
    bool ok = network_borrow(network, invariants->task->network, 0);
    for (uint32_t x = 0; ok && x < network->variables; x++)
        ok = tie_to_image(invariants, network, &maker, x);
    return ok && network_simplify(network, &maker);
}

static Outcome try_element(Invariants *invariants, uint64_t *work, Index *assignment) {
    Settings settings = settings_for_subtask(invariants->task->settings, &invariants->tally,
                                             (uint32_t)random_next(&invariants->random));
    Network network = {0};
    Structure structure;
    Root root = {0};
    Subtask subtask = {&network, &structure, &root.store, &settings, *work};
    subtask.solution = assignment;
    Outcome outcome = restrict_network(invariants, &network) &&
                              structure_find(&structure, &network.pool, &network, true)
                          ? root_propagate(&root, &network, &structure)
                          : OUTCOME_NO_MEMORY;
    *work = WORK_PER_PLACE *
            (invariants->task->size + invariants->task->values + network_edges(&network));
    if (outcome == OUTCOME_UNKNOWN) {
        outcome = invariants->task->improve(&subtask);
        *work += subtask.work;
    }
    root_free(&root);
    network_free(&network);
    return outcome;
}

static Outcome try_class(Invariants *invariants, Class *class, uint64_t *spent, Index *assignment) {
    class->tries++;
    uint64_t work = MIN((uint64_t)parameters.symmetric_work * luby(class->tries),
                        parameters.symmetric_most_work);
    const Outcome outcome = try_element(invariants, &work, assignment);
    class->work += work;
    class->refutations += outcome == OUTCOME_UNSATISFIABLE;
    *spent += work;
    pass_count(PASS_SYMMETRIC_SOLUTIONS, 1);
    return outcome == OUTCOME_UNSATISFIABLE ? OUTCOME_UNKNOWN : outcome;
}

Outcome invariants_run(Invariants *invariants, uint64_t *work, Index *assignment) {
    Elements *const elements = &invariants->elements;
    const uint64_t drawing = elements->work;
    uint64_t spent = 0;
    Outcome outcome = OUTCOME_UNKNOWN;
    while (outcome == OUTCOME_UNKNOWN && invariants->chances > 0 &&
           spent + elements->work - drawing < *work) {
        elements_draw(elements, &invariants->random);
        const uint32_t number = keep_values(invariants) ? classify(invariants) : NONE;
        if (number == NONE || !is_open(&invariants->classes.items[number])) {
            invariants->chances--;
            continue;
        }
        invariants->chances = parameters.symmetric_draws;
        if (is_due(invariants, &invariants->classes.items[number]))
            outcome = try_class(invariants, &invariants->classes.items[number], &spent, assignment);
    }
    *work = spent + elements->work - drawing;
    return outcome;
}
