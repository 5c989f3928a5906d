#include "landscape/goals.h"

#include "landscape/loads.h"
#include "landscape/violation.h"
#include "tuning/parameters.h"

#define NO_GOAL ((Goal){NONE, 0})

/* One step back: the constraint is to hold with its follower, if any, at the value wanted. */
typedef struct Trace {
    Landscape *landscape;
    Random *random;
    uint32_t follower;
} Trace;

// NOLINTBEGIN(bugprone-macro-parentheses): `i` is being declared
/* Visits 0 to count - 1, from a random start. */
#define FOR_EACH_FROM_RANDOM(i, trace, count)                                                      \
    for (uint32_t i##_left = (count), i = random_index((trace)->random, i##_left); i##_left > 0;   \
         i##_left--, (i) = (i) + 1 < (count) ? (i) + 1 : 0, (trace)->landscape->work += 3)
// NOLINTEND(bugprone-macro-parentheses)

static Goal move_to(const Trace *trace, uint32_t x, int64_t value) {
    if (x == NONE || x == trace->follower)
        return NO_GOAL;
    const Network *const network = trace->landscape->network;
    const int64_t now = trace->landscape->value[x];
    int64_t live = nearest_live(network, x, value);
    if (live == now && value > now) /* The value lies in a gap. */
        live = network_range(network, x).high;
    return live == now ? NO_GOAL : (Goal){x, live};
}

/* It goes at least as far as asked, if it can. */
static Goal shift_view(const Trace *trace, View view, int64_t change) {
    if (view_is_constant(view) || change == 0)
        return NO_GOAL;
    const int64_t steps =
        divide_up(MIN(magnitude_of(change), MAX_MAGNITUDE), magnitude_of(view.scale));
    return move_to(trace, view.variable,
                   trace->landscape->value[view.variable] +
                       ((change > 0) == (view.scale > 0) ? steps : -steps));
}

static Goal set_view(const Trace *trace, View view, int64_t value) {
    return shift_view(trace, view, value - view_now(trace->landscape, view));
}

static Goal change_somehow(const Trace *trace, uint32_t x) {
    if (x == NONE || x == trace->follower)
        return NO_GOAL;
    const Network *const network = trace->landscape->network;
    const Domain *const domain = network->domain[x];
    if (network_is_bounded(network, x) && random_index(trace->random, 2))
        return move_to(
            trace, x, trace->landscape->value[x] + 2 * (int64_t)random_index(trace->random, 2) - 1);
    const Goal goal =
        move_to(trace, x, domain_value(domain, random_next(trace->random) % domain->size));
    if (goal.variable != NONE)
        return goal;
    const Range range = network_range(network, x);
    return move_to(trace, x, trace->landscape->value[x] == range.low ? range.high : range.low);
}

static Goal make_true(const Trace *trace, Fact fact) {
    if (fact_holds(fact, trace->landscape->value))
        return NO_GOAL;
    if (fact.test == TEST_DIFFERENT)
        return change_somehow(trace, fact.variable);
    return move_to(trace, fact.variable, fact.value + (fact.test == TEST_ABOVE));
}

static Goal mend_clause(const Trace *trace, const Primitive *clause) {
    Goal goal = NO_GOAL;
    FOR_EACH_FROM_RANDOM (i, trace, clause->fact_count)
        if ((goal = make_true(trace, clause->facts[i])).variable != NONE)
            break;
    return goal;
}

/* Some term is to make up for the excess, or for a part of it. */
static Goal mend_sum(const Trace *trace, const Primitive *linear, int64_t excess) {
    const uint64_t part = random_index(trace->random, 2)
                              ? 0
                              : random_next(trace->random) % (uint64_t)MAX(magnitude_of(excess), 1);
    const int64_t change = excess > 0 ? (int64_t)part - excess : -excess - (int64_t)part;
    Goal goal = NO_GOAL;
    FOR_EACH_FROM_RANDOM (place, trace, primitive_places(linear)) {
        const uint32_t k = place - linear->view_count;
        if (place < linear->view_count)
            goal = shift_view(trace, linear->views[place], change);
        else if (k < linear->fact_count)
            goal = make_true(
                trace, fact_with_truth(linear->facts[k], (linear->weights[k] > 0) == (change > 0)));
        else
            goal = make_true(trace, fact_negated(linear->guard));
        if (goal.variable != NONE)
            break;
    }
    return goal;
}

static uint32_t any_member(const Trace *trace, uint32_t c) {
    const Hypergraph *const scopes = &trace->landscape->dependencies.scopes;
    const uint32_t *const members = scopes->members.items + hyperedge_start(scopes, c);
    FOR_EACH_FROM_RANDOM (i, trace, hyperedge_size(scopes, c))
        if (members[i] != trace->follower)
            return members[i];
    return NONE;
}

static Goal mend_repeat(const Trace *trace, uint32_t c, const Primitive *primitive) {
    const Landscape *const landscape = trace->landscape;
    const Extra *const extra = landscape->extra[c];
    FOR_EACH_FROM_RANDOM (i, trace, primitive->view_count) {
        const uint32_t *const count =
            extra->hash ? count_of_row(extra, extra->hash[i / primitive->row_length])
                        : count_of_value(landscape, c, view_now(landscape, primitive->views[i]));
        if (!count || *count <= 1 || view_is_constant(primitive->views[i]))
            continue;
        uint32_t cell = i;
        if (extra->hash) /* Any cell of a repeated row will do. */
            cell =
                i - i % primitive->row_length + random_index(trace->random, primitive->row_length);
        return change_somehow(trace, primitive->views[cell].variable);
    }
    return NO_GOAL;
}

/* One variable of a table or an edge gets a value that goes with the others, if a few tries find
 * one. */
static Goal mend_relation(const Trace *trace, uint32_t c) {
    Landscape *const landscape = trace->landscape;
    const uint32_t x = any_member(trace, c);
    if (x == NONE)
        return NO_GOAL;
    const uint32_t own = landscape->index[x];
    const uint32_t size = network_size(landscape->network, x);
    uint32_t found = NONE;
    FOR_EACH_FROM_RANDOM (a, trace, size) {
        landscape->index[x] = a;
        landscape->work += 6;
        if (bit_test(network_live(landscape->network, x), a) && relation_holds(landscape, c))
            found = a;
        if (found != NONE || size - a_left > parameters.repair_values)
            break;
    }
    landscape->index[x] = own;
    return found == NONE ? change_somehow(trace, x)
                         : move_to(trace, x, domain_value(landscape->network->domain[x], found));
}

/* A random time at which the load is too high. */
static int64_t crowded_time(const Trace *trace, uint32_t c, const Primitive *primitive) {
    (void)overload_of(trace->landscape, c);
    const LoadStep *const steps = trace->landscape->extra[c]->steps;
    int64_t excess = -view_now(trace->landscape, capacity_of(primitive));
    int64_t time = 0;
    for (uint32_t i = 0, seen = 0; i + 1 < 2 * job_count(primitive); i++)
        if ((excess += steps[i].change) > 0 && steps[i + 1].time > steps[i].time &&
            random_index(trace->random, ++seen) == 0)
            time = steps[i].time;
    return time;
}

static Job job_running_at(const Trace *trace, const Primitive *primitive, int64_t time) {
    Job chosen = job_of(primitive, 0);
    for (uint32_t task = 0, seen = 0; task < job_count(primitive); task++) {
        const Job job = job_of(primitive, task);
        const int64_t start = view_now(trace->landscape, job.start);
        if (start <= time && time < start + view_now(trace->landscape, job.length) &&
            view_now(trace->landscape, job.height) > 0 && random_index(trace->random, ++seen) == 0)
            chosen = job;
    }
    trace->landscape->work += 6 * (uint64_t)job_count(primitive);
    return chosen;
}

/* A task that runs at a crowded time goes after or before another, shrinks, or gets more room. */
static Goal mend_load(const Trace *trace, uint32_t c, const Primitive *primitive) {
    enum { AFTER, BEFORE, ANYWHERE, SHORTER, LOWER, ROOMIER, WAYS };
    const Landscape *const landscape = trace->landscape;
    const int64_t time = crowded_time(trace, c, primitive);
    const Job job = job_running_at(trace, primitive, time);
    const Job other = job_running_at(trace, primitive, time);
    const int64_t start = view_now(landscape, other.start);
    const Goal goals[WAYS] = {
        [AFTER] = set_view(trace, job.start, start + view_now(landscape, other.length)),
        [BEFORE] = set_view(trace, job.start, start - view_now(landscape, job.length)),
        [ANYWHERE] = change_somehow(trace, view_is_constant(job.start) ? NONE : job.start.variable),
        [SHORTER] = set_view(trace, job.length, time - view_now(landscape, job.start)),
        [LOWER] = shift_view(trace, job.height, -1),
        [ROOMIER] = shift_view(trace, capacity_of(primitive), 1)};
    FOR_EACH_FROM_RANDOM (way, trace, WAYS)
        if (goals[way].variable != NONE)
            return goals[way];
    return NO_GOAL;
}

/* The result takes the value that its operands give, or an operand one that gives the result. */
static Goal mend_function(const Trace *trace, uint32_t c, const Primitive *primitive) {
    Landscape *const landscape = trace->landscape;
    const View *const views = primitive->views;
    const int64_t wanted = view_now(landscape, views[0]);
    const int64_t result = result_of(landscape, primitive);
    const uint32_t way = random_index(trace->random, 3);
    Goal goal = way == 0 ? set_view(trace, views[0], result) : NO_GOAL;
    if (goal.variable == NONE && primitive->kind == PRIMITIVE_ELEMENT && way == 1)
        goal = set_view(trace, views[2 + view_now(landscape, views[1])], wanted);
    FOR_EACH_FROM_RANDOM (i, trace, primitive->view_count) {
        if (goal.variable != NONE || primitive->kind == PRIMITIVE_PRODUCT)
            break;
        if (primitive->kind == PRIMITIVE_ELEMENT && i >= 2 &&
            view_now(landscape, views[i]) == wanted)
            goal = set_view(trace, views[1], i - 2);
        else if (primitive->kind == PRIMITIVE_MAXIMUM && i > 0 &&
                 (wanted > result || view_now(landscape, views[i]) > wanted))
            goal = set_view(trace, views[i], wanted);
    }
    if (goal.variable != NONE)
        return goal;
    return change_somehow(trace, primitive->kind == PRIMITIVE_ELEMENT
                                     ? primitive_variable(primitive, 1)
                                     : any_member(trace, c));
}

/* `sum` is what the constraint's sum would be. */
static Goal mend(const Trace *trace, uint32_t c, int64_t sum) {
    const Primitive *const primitive = primitive_numbered(trace->landscape->network, c);
    const PrimitiveKind kind = primitive ? primitive->kind : PRIMITIVE_TABLE;
    switch (kind) {
    case PRIMITIVE_CLAUSE:
        return mend_clause(trace, primitive);
    case PRIMITIVE_LINEAR:
        return mend_sum(trace, primitive, excess_of(primitive, sum));
    case PRIMITIVE_TABLE:
        return mend_relation(trace, c);
    case PRIMITIVE_ALL_DIFFERENT:
    case PRIMITIVE_DISTINCT_VECTORS:
        return mend_repeat(trace, c, primitive);
    case PRIMITIVE_CUMULATIVE:
    case PRIMITIVE_DISJUNCTIVE:
        return mend_load(trace, c, primitive);
    case PRIMITIVE_ELEMENT:
    case PRIMITIVE_MAXIMUM:
    case PRIMITIVE_PRODUCT:
        return mend_function(trace, c, primitive);
    case PRIMITIVE_DISEQUAL:
    case PRIMITIVE_CIRCUIT:
    case PRIMITIVE_INVERSE:
    case PRIMITIVE_KIND_COUNT:
        break;
    }
    return change_somehow(trace, any_member(trace, c));
}

/* A constraint that demands this of a gate, or NONE. A clause of two has no state that says so. */
static uint32_t find_demand(const Trace *trace, uint32_t x, bool high) {
    const Landscape *const landscape = trace->landscape;
    const Buckets *const incidence = &landscape->dependencies.scopes.incidence;
    FOR_EACH_FROM_RANDOM (i, trace, bucket_size(incidence, x)) {
        const uint32_t c = bucket_items(incidence, x)[i];
        const ConstraintState *const state = &landscape->state[c];
        if (state->kind != STATE_DEMAND || state->follower != landscape->gate[x] ||
            state->wants_high != high)
            continue;
        const Primitive *const demand = &landscape->network->primitives.items[c];
        if (demand->kind == PRIMITIVE_CLAUSE && demand->fact_count == 2
                ? !fact_holds(demand->facts[demand->facts[0].variable == x], landscape->value)
                : state->violation > 0)
            return c;
    }
    return NONE;
}

/* What the variables that a follower follows would have to do. */
static Goal step_back(Trace *trace, Goal goal) {
    Landscape *const landscape = trace->landscape;
    const uint32_t x = goal.variable;
    const Setting own = setting_now(landscape, x);
    const uint32_t c = landscape->dependencies.definer[x];
    trace->follower = x;
    if (c == DEFINED_JOINTLY) {
        const uint32_t demand = find_demand(trace, x, own.value > goal.value);
        return demand == NONE ? goal : mend(trace, demand, landscape->state[demand].sum);
    }
    const int64_t sum =
        landscape->state[c].sum + occurrence_in(landscape, x, c)->factor * (goal.value - own.value);
    landscape->value[x] = goal.value;
    landscape->index[x] = setting_at(landscape->network, x, goal.value).index;
    goal = mend(trace, c, sum);
    landscape->value[x] = own.value;
    landscape->index[x] = own.index;
    return goal;
}

/* A gate on which nothing makes a demand can be set like a free variable. */
static Goal trace_back(Trace *trace, Goal goal) {
    for (uint32_t depth = 0; goal.variable != NONE && depth < parameters.repair_depth; depth++) {
        if (trace->landscape->dependencies.definer[goal.variable] == NONE ||
            goal.variable == trace->follower)
            return goal;
        trace->landscape->work += 30;
        goal = step_back(trace, goal);
    }
    return NO_GOAL;
}

Goal goal_for_constraint(Landscape *landscape, Random *random, uint32_t c) {
    const ConstraintState *const state = &landscape->state[c];
    Trace trace = {landscape, random, state->follower};
    if (state->kind == STATE_GATE)
        c = find_demand(&trace, state->follower, random_index(random, 2));
    landscape->work += 30;
    return c == NONE ? NO_GOAL
                     : trace_back(&trace, mend(&trace, c, plain_sum(&landscape->state[c])));
}

Goal goal_for_view(Landscape *landscape, Random *random, View view, int64_t value) {
    Trace trace = {landscape, random, NONE};
    return trace_back(&trace, set_view(&trace, view, value));
}
