#include "engines/cores/softs.h"

static void note_growth(const Softs *softs, bool ok) {
    softs->learner->propagator.clauses.failed |= !ok;
}

static void add_soft(Softs *softs, Literal literal, int64_t weight, uint32_t number) {
    note_growth(softs, VEC_PUSH(softs->list, (Soft){literal, weight, number}));
}

/* The least value of a view above one that is below its greatest. */
static int64_t value_after(const Network *network, View view, int64_t value) {
    const Domain *const domain = network->domain[view.variable];
    const uint64_t index = domain_rank(domain, (value - view.offset) / view.scale);
    return view_at(view, domain_value(domain, view.scale > 0 ? index + 1 : index - 1));
}

/* Whatever the root has added to the term's least value goes straight into the bound. */
static void step_term(Softs *softs, uint32_t n) {
    Learner *const learner = softs->learner;
    const Network *const network = learner->task->network;
    Number *const term = &softs->numbers.items[n];
    const bool is_literal = is_literal_term(network, term->view);
    const Store *const store = &learner->propagator.store;
    const Range range = is_literal
                            ? network_view_range(network, term->view)
                            : (Range){view_low(store, term->view), view_high(store, term->view)};
    const int64_t low = MAX(range.low, term->value);
    softs->bound += low - term->value;
    term->value = low;
    if (low >= range.high)
        return;
    term->value = is_literal ? range.high : value_after(network, term->view, low);
    if (term->value > low)
        add_soft(softs, learner_literal(learner, view_at_least(term->view, term->value)),
                 term->value - low, n);
}

/* A sequential counter: literal i of column k says that k of the inputs up to i are true. */
static void add_column(Softs *softs, Number *counter) {
    Learner *const learner = softs->learner;
    const Literal *const input = softs->literals.items + counter->first;
    Literal *const column = softs->literals.items + counter->first + counter->size;
    const uint32_t start = (uint32_t)counter->value++;
    const Literal first = learner_new_atoms(learner, counter->size - start);
    if (learner->propagator.clauses.failed)
        return;
    for (uint32_t i = counter->size; i-- > start;) {
        column[i] = first + 2 * (i - start);
        learner_add_clause(learner,
                           (Literal[]){negated(input[i]),
                                       start > 0 ? negated(column[i - 1]) : LITERAL_FALSE,
                                       column[i]},
                           3);
        if (i > start)
            learner_add_clause(learner, (Literal[]){negated(column[i] - 2), column[i]}, 2);
    }
}

static void step_counter(Softs *softs, uint32_t n) {
    Number *const counter = &softs->numbers.items[n];
    if (counter->value == counter->size)
        return;
    if (counter->value == 0) {
        add_column(softs, counter);
        learner_add_clause(
            softs->learner,
            &(Literal){softs->literals.items[counter->first + 2 * counter->size - 1]}, 1);
    }
    add_column(softs, counter);
    add_soft(softs, softs->literals.items[counter->first + 2 * counter->size - 1], counter->weight,
             n);
}

void softs_start(Softs *softs, Learner *learner) {
    const Objective *const costs = &learner->task->costs;
    *softs = (Softs){learner, costs->constant};
    for (uint32_t i = 0; i < costs->fact_count; i++) {
        const Literal literal = learner_literal(learner, costs->facts[i]);
        softs->bound += MIN(costs->weights[i], 0);
        add_soft(softs, costs->weights[i] > 0 ? literal : negated(literal),
                 magnitude_of(costs->weights[i]), NONE);
    }
    for (uint32_t i = 0; i < costs->view_count; i++) {
        const int64_t least = network_view_range(learner->task->network, costs->views[i]).low;
        softs->bound += least;
        note_growth(softs, VEC_PUSH(softs->numbers, (Number){costs->views[i], least}) &&
                               VEC_PUSH(softs->waiting, i));
    }
    (void)softs_extend(softs);
}

void softs_relax(Softs *softs, const Indices *core) {
    const Number counter = {.weight = INT64_MAX,
                            .first = (uint32_t)softs->literals.count,
                            .size = (uint32_t)core->count};
    const uint32_t n = (uint32_t)softs->numbers.count;
    if (!VEC_RESERVE(softs->literals, counter.first + 2 * core->count) ||
        !VEC_RESERVE(softs->waiting, softs->waiting.count + core->count + 1) ||
        !VEC_PUSH(softs->numbers, counter)) {
        note_growth(softs, false);
        return;
    }
    int64_t *const least = &softs->numbers.items[n].weight;
    for (size_t i = 0; i < core->count; i++)
        *least = MIN(*least, softs->list.items[core->items[i]].weight);
    for (size_t i = 0; i < core->count; i++) {
        Soft *const soft = &softs->list.items[core->items[i]];
        softs->literals.items[counter.first + i] = soft->literal;
        soft->weight -= *least;
        if (soft->number != NONE)
            softs->waiting.items[softs->waiting.count++] = soft->number;
        soft->number = NONE;
    }
    softs->bound += *least;
    softs->literals.count += 2 * core->count;
    if (core->count > 1)
        softs->waiting.items[softs->waiting.count++] = n;
}

bool softs_extend(Softs *softs) {
    const bool any = softs->waiting.count > 0;
    size_t kept = 0;
    for (size_t i = 0; i < softs->list.count; i++)
        if (softs->list.items[i].weight > 0)
            softs->list.items[kept++] = softs->list.items[i];
    softs->list.count = kept;
    for (size_t i = 0; i < softs->waiting.count && learner_settle_root(softs->learner); i++) {
        const uint32_t n = softs->waiting.items[i];
        if (softs->numbers.items[n].size > 0)
            step_counter(softs, n);
        else
            step_term(softs, n);
    }
    softs->waiting.count = 0;
    return any;
}

void softs_free(Softs *softs) {
    VEC_FREE(softs->list);
    VEC_FREE(softs->numbers);
    VEC_FREE(softs->literals);
    VEC_FREE(softs->waiting);
}
