#include "engines/elimination/steps.h"

#include "base/heap.h"
#include "graph/eliminate.h"
#include "graph/structure.h"
#include "model/total.h"
#include "tuning/parameters.h"

typedef struct Planner {
    Steps *steps;
    Pool *pool, scratch;
    Indices order;
    uint32_t *rank;      /* of each variable in it */
    Buckets constraints; /* those that each variable is the first to go from */
    /* The steps whose tables wait for a variable are a list, and so are those that have none. */
    uint32_t *waiting;
    Indices next;
    Heap smallest;
    uint32_t variables[LARGEST_SCOPE]; /* of the scope at hand */
    uint32_t size;
} Planner;

static bool stays(const Steps *steps, const Primitive *primitive) {
    return !is_budget(&steps->budgets, primitive) && !defines_total(steps->network, primitive);
}

static bool find_order(Planner *planner) {
    const Network *const network = planner->steps->network;
    Network rest = *network;
    Structure structure;
    Graph primal;
    Elimination elimination = {0};
    rest.primitives = (Primitives){0};
    bool ok = POOL_ARRAY(&planner->scratch, rest.primitives.items, network->primitives.count) &&
              POOL_ARRAY(&planner->scratch, planner->rank, network->variables);
    for (const Primitive *p = network->primitives.items;
         ok && p < network->primitives.items + network->primitives.count; p++)
        if (stays(planner->steps, p)) {
            rest.primitives.items[rest.primitives.count++] = *p;
            ok = primitive_places(p) <= 2 * LARGEST_SCOPE;
        }
    ok = ok && structure_find(&structure, &planner->scratch, &rest, true) &&
         structure_primal(&structure, &planner->scratch, &rest, &primal) &&
         primal.vertices == network->variables && eliminate(&elimination, &primal) &&
         elimination.vertices.count == network->variables;
    planner->order = elimination.vertices;
    elimination.vertices = (Indices){0};
    elimination_free(&elimination);
    for (uint32_t k = 0; ok && k < network->variables; k++)
        planner->rank[planner->order.items[k]] = k;
    return ok;
}

static uint32_t earlier(const Planner *planner, uint32_t x, uint32_t y) {
    return x == NONE || planner->rank[y] < planner->rank[x] ? y : x;
}

static bool sort_constraints(Planner *planner) {
    const Network *const network = planner->steps->network;
    const uint32_t primitives = (uint32_t)network->primitives.count;
    uint32_t *const first =
        pool_alloc(&planner->scratch, (size_t)primitives + network_edges(network), sizeof *first);
    if (!first)
        return false;
    fill_none(first, primitives);
    for (uint32_t p = 0; p < primitives; p++)
        if (stays(planner->steps, &network->primitives.items[p]))
            FOR_EACH_VARIABLE (x, &network->primitives.items[p])
                first[p] = earlier(planner, first[p], x);
    for (uint32_t edge = 0; edge < network_edges(network); edge++)
        first[primitives + edge] =
            earlier(planner, arc_source(network, 2 * edge), arc_target(network, 2 * edge));
    return buckets_build(&planner->constraints, planner->pool, first,
                         primitives + network_edges(network), network->variables);
}

static bool add_variable(Planner *planner, uint32_t x) {
    uint32_t at = 0;
    while (at < planner->size && planner->variables[at] < x)
        at++;
    if (at < planner->size && planner->variables[at] == x)
        return true;
    if (planner->size == LARGEST_SCOPE)
        return false;
    memmove(planner->variables + at + 1, planner->variables + at,
            (planner->size++ - at) * sizeof x);
    planner->variables[at] = x;
    return true;
}

/* Also returns about the work of checking it. */
static bool add_constraint(Planner *planner, uint32_t c, double *work) {
    const Network *const network = planner->steps->network;
    *work += 10;
    if (c >= network->primitives.count) {
        const uint32_t arc = 2 * (c - (uint32_t)network->primitives.count);
        return add_variable(planner, arc_source(network, arc)) &&
               add_variable(planner, arc_target(network, arc));
    }
    const Primitive *const primitive = &network->primitives.items[c];
    *work += (double)primitive_places(primitive) *
             (primitive->kind == PRIMITIVE_TABLE ? primitive->tuples->count : 4);
    FOR_EACH_VARIABLE (x, primitive)
        if (!add_variable(planner, x))
            return false;
    return true;
}

static Scope keep_scope(Planner *planner, uint32_t left_out) {
    uint32_t *const variables = pool_alloc(planner->pool, planner->size, sizeof *variables);
    uint32_t size = 0;
    for (uint32_t i = 0; variables && i < planner->size; i++)
        if (planner->variables[i] != left_out)
            variables[size++] = planner->variables[i];
    return (Scope){size, variables};
}

/* Completes a step that has its inputs and constraints, and adds it. */
static bool add_step(Planner *planner, EliminationStep step) {
    Steps *const steps = planner->steps;
    const uint32_t x = step.eliminated;
    uint64_t slots = x == NONE ? 1 : 1 + steps->budgets.of_variable[x].most_slots;
    double checks = 20;
    double products = 1;
    planner->size = 0;
    bool ok = x == NONE || add_variable(planner, x);
    for (uint32_t k = 0; k < 2 && step.input[k] != NONE; k++) {
        const EliminationStep *const input = &steps->list.items[step.input[k]];
        for (uint32_t i = 0; ok && i < input->scope.size; i++)
            ok = add_variable(planner, input->scope.variables[i]);
        slots += input->slots - 1;
        products *= input->slots;
    }
    for (uint32_t k = 0; ok && k < step.constraint_count; k++)
        ok = add_constraint(planner, step.constraints[k], &checks);
    step.bag = keep_scope(planner, NONE);
    step.scope = keep_scope(planner, x);
    step.slots = (uint32_t)MIN(slots, steps->budgets.slots);
    const double kept = scope_cells(steps, step.bag, false);
    const double hidden = scope_cells(steps, step.bag, true);
    steps->work += kept * (hidden * checks + MIN(products, 100.0 * step.slots));
    return ok && !planner->pool->failed && kept * hidden <= parameters.elimination_cells &&
           steps->work <= parameters.elimination_work && VEC_PUSH(steps->list, step) &&
           VEC_PUSH(planner->next, NONE);
}

static bool offer(Planner *planner, uint32_t number) {
    const EliminationStep *const step = &planner->steps->list.items[number];
    const double size = scope_cells(planner->steps, step->scope, false) * step->slots;
    return heap_push(&planner->smallest, make_key(float_key((float)size), number));
}

/* Joins the two smallest of a list until one is left, which it writes; NONE for an empty list. */
static bool join_all(Planner *planner, uint32_t list, uint32_t *joined) {
    Heap *const smallest = &planner->smallest;
    bool ok = true;
    for (; ok && list != NONE; list = planner->next.items[list])
        ok = offer(planner, list);
    while (ok && smallest->count > 1) {
        const uint32_t one = key_low(heap_pop(smallest));
        ok = add_step(planner, (EliminationStep){.input = {one, key_low(heap_pop(smallest))},
                                                 .eliminated = NONE}) &&
             offer(planner, (uint32_t)planner->steps->list.count - 1);
    }
    *joined = ok && smallest->count > 0 ? key_low(heap_pop(smallest)) : NONE;
    return ok;
}

static bool plan_variable(Planner *planner, uint32_t x) {
    Steps *const steps = planner->steps;
    EliminationStep step = {.input = {NONE, NONE},
                            .eliminated = x,
                            .constraints = bucket_items(&planner->constraints, x),
                            .constraint_count = bucket_size(&planner->constraints, x)};
    if (!join_all(planner, planner->waiting[x], &step.input[0]) || !add_step(planner, step))
        return false;
    const Scope scope = VEC_LAST(steps->list).scope;
    uint32_t first = NONE;
    for (uint32_t i = 0; i < scope.size; i++)
        first = earlier(planner, first, scope.variables[i]);
    uint32_t *const list = &planner->waiting[first == NONE ? steps->network->variables : first];
    VEC_LAST(planner->next) = *list;
    *list = (uint32_t)steps->list.count - 1;
    return true;
}

bool steps_plan(Steps *steps, Pool *pool, const Network *network, const bool *hidden) {
    const uint32_t variables = network->variables;
    Planner planner = {.steps = steps, .pool = pool};
    uint32_t last = NONE;
    *steps = (Steps){.network = network, .hidden = hidden};
    bool ok = budgets_find(&steps->budgets, pool, network, hidden) && find_order(&planner) &&
              sort_constraints(&planner) &&
              POOL_ARRAY(&planner.scratch, planner.waiting, (size_t)variables + 1);
    if (ok)
        fill_none(planner.waiting, (size_t)variables + 1);
    for (uint32_t k = 0; ok && k < variables; k++)
        ok = steps->budgets.of_variable[planner.order.items[k]].count == 0 ||
             plan_variable(&planner, planner.order.items[k]);
    ok = ok && join_all(&planner, planner.waiting[variables], &last) && last != NONE;
    VEC_FREE(planner.order);
    VEC_FREE(planner.next);
    VEC_FREE(planner.smallest);
    pool_release(&planner.scratch);
    return ok;
}
