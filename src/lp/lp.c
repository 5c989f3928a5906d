#include "lp/lp.h"

enum { CLIQUE_EFFORT = 30000000 };

/* The row under construction. */
typedef struct Writer {
    Lp *lp;
    const Propagator *propagator;
    double floor; /* exact for as long as the row is kept */
    bool fits;
} Writer;

static bool is_small(double number) {
    return number >= (double)-LARGEST_ENTRY && number <= (double)LARGEST_ENTRY;
}

static void add_column(Writer *writer, uint32_t column, int64_t coefficient) {
    const Range range = writer->lp->columns.items[column].range;
    writer->fits &= is_small((double)coefficient * (double)MAX(range_magnitude(range), 1)) &&
                    is_small(writer->floor);
    if (range.low == range.high)
        writer->floor -= (double)coefficient * (double)range.low;
    else if (coefficient != 0)
        writer->lp->failed |= !VEC_PUSH(writer->lp->entries, (Entry){coefficient, column});
}

static void add_literal(Writer *writer, Literal literal, int64_t weight) {
    add_column(writer, atom_of(literal), literal & 1 ? -weight : weight);
    writer->floor -= literal & 1 ? (double)weight : 0;
}

static void add_variable(Writer *writer, uint32_t x, int64_t coefficient) {
    add_column(writer, writer->propagator->clauses.atoms + x, coefficient);
}

/* The least sum of the row so far. */
static double least_sum(const Writer *writer) {
    const Lp *const lp = writer->lp;
    double least = 0;
    for (size_t i = row_start(lp, lp->ends.count); i < lp->entries.count; i++) {
        const Entry entry = lp->entries.items[i];
        const Range range = lp->columns.items[entry.column].range;
        least +=
            (double)entry.coefficient * (double)(entry.coefficient > 0 ? range.low : range.high);
    }
    return least;
}

static void begin_row(Writer *writer, int64_t floor) {
    writer->floor = (double)floor;
    writer->fits = true;
}

static void end_row(Writer *writer) {
    Lp *const lp = writer->lp;
    if (writer->fits && is_small(writer->floor) && least_sum(writer) < writer->floor &&
        lp->entries.count <= MOST_ENTRIES)
        lp->failed |= !VEC_PUSH(lp->floors, (int64_t)writer->floor) ||
                      !VEC_PUSH(lp->ends, (uint32_t)lp->entries.count);
    else
        lp->entries.count = row_start(lp, lp->ends.count);
}

static void add_clauses(Writer *writer) {
    const Clauses *const clauses = &writer->propagator->clauses;
    FOR_EACH_CLAUSE (reason, clauses) {
        if (clause_at(clauses, reason)->glue > 0)
            continue;
        begin_row(writer, 1);
        for (uint32_t i = 0; i < clause_at(clauses, reason)->size; i++)
            add_literal(writer, clause_at(clauses, reason)->literal[i], 1);
        end_row(writer);
    }
}

/* Clauses of two, gathered into sets of which at most one literal is true. Two literals are rivals
 * if one implies that the other is false. */
typedef struct Gatherer {
    const Clauses *clauses;
    bool *covered;    /* for each implication */
    uint32_t *rivals; /* for each literal: how many of the first members are all its rivals */
    bool *is_member;
    Indices members;
    int64_t effort;
} Gatherer;

static bool admit(Gatherer *gatherer, Literal member) {
    const Buckets *const implied = &gatherer->clauses->implied;
    for (uint32_t i = implied->first[member]; i < implied->first[member + 1]; i++)
        gatherer->rivals[negated(implied->item[i])] +=
            gatherer->rivals[negated(implied->item[i])] == gatherer->members.count;
    gatherer->effort -= 2 * (int64_t)bucket_size(implied, member);
    gatherer->is_member[member] = true;
    return VEC_PUSH(gatherer->members, member);
}

static void gather_from(Writer *writer, Gatherer *gatherer, Literal first, Literal second) {
    const Buckets *const implied = &gatherer->clauses->implied;
    bool ok = admit(gatherer, first) && admit(gatherer, second);
    for (uint32_t i = implied->first[first]; ok && i < implied->first[first + 1]; i++) {
        const Literal rival = negated(implied->item[i]);
        if (gatherer->rivals[rival] == gatherer->members.count &&
            gatherer->clauses->value[rival] == 0 && !gatherer->is_member[rival])
            ok = admit(gatherer, rival);
    }
    writer->lp->failed |= !ok;
    begin_row(writer, -1);
    for (size_t m = 0; m < gatherer->members.count; m++) {
        const Literal member = gatherer->members.items[m];
        add_literal(writer, member, -1);
        for (uint32_t i = implied->first[member]; i < implied->first[member + 1]; i++) {
            gatherer->covered[i] |= gatherer->is_member[negated(implied->item[i])];
            gatherer->rivals[negated(implied->item[i])] = 0;
        }
    }
    end_row(writer);
    while (gatherer->members.count > 0)
        gatherer->is_member[gatherer->members.items[--gatherer->members.count]] = false;
}

static void add_pairs(Writer *writer) {
    const Clauses *const clauses = &writer->propagator->clauses;
    const Buckets *const implied = &clauses->implied;
    const size_t literals = 2 * (size_t)clauses->atoms;
    Pool pool = {0};
    Gatherer gatherer = {clauses, pool_alloc(&pool, implied->first[literals], sizeof(bool)),
                         pool_alloc(&pool, literals, sizeof(uint32_t)),
                         pool_alloc(&pool, literals, sizeof(bool)), .effort = CLIQUE_EFFORT};
    writer->lp->failed |= pool.failed;
    for (Literal literal = 0; literal < literals && !writer->lp->failed; literal++)
        for (uint32_t i = implied->first[literal];
             i < implied->first[literal + 1] && gatherer.effort > 0; i++)
            if (!gatherer.covered[i] && clauses->value[literal] == 0 &&
                clauses->value[implied->item[i]] == 0 &&
                atom_of(implied->item[i]) != atom_of(literal))
                gather_from(writer, &gatherer, literal, negated(implied->item[i]));
    VEC_FREE(gatherer.members);
    pool_release(&pool);
}

/* A false guard makes up for the most that the sum can fall short. */
static void add_linear(Writer *writer, const LinearRow *row) {
    begin_row(writer, -row->bound);
    for (uint32_t i = 0; i < row->term_count; i++)
        add_variable(writer, row->terms[i].slot / 2,
                     row->terms[i].slot & 1 ? row->terms[i].coefficient
                                            : -row->terms[i].coefficient);
    for (uint32_t i = 0; i < row->literal_count; i++)
        add_literal(writer, row->literals[i].literal, -row->literals[i].weight);
    const double shortfall = MAX(writer->floor - least_sum(writer), 0);
    writer->fits &= is_small(shortfall);
    if (writer->fits)
        add_literal(writer, negated(row->guard), (int64_t)shortfall);
    end_row(writer);
}

/* What the store does for a linked variable: it has one value, and its bounds agree. */
static void add_links(Writer *writer, uint32_t x, int64_t sign) {
    const Atoms *const atoms = &writer->propagator->atoms;
    const uint32_t count = atoms_count(atoms, x) == NONE ? 0 : atoms_count(atoms, x);
    const Range range = writer->lp->columns.items[atoms->clauses->atoms + x].range;
    begin_row(writer, count > 2 ? sign : 0);
    for (uint32_t rank = 0; count > 2 && rank < count; rank++)
        add_literal(writer, atoms_ranked(atoms, x, rank), sign);
    end_row(writer);
    if (!atoms->store->tracked[x])
        return;
    if (count > 0) {
        uint32_t rank = 0;
        begin_row(writer, 0);
        add_variable(writer, x, -sign);
        FOR_EACH_BIT (a, network_live(atoms->network, x), network_words(atoms->network, x))
            add_literal(writer, atoms_ranked(atoms, x, rank++),
                        sign * domain_value(atoms->network->domain[x], a));
        end_row(writer);
    }
    for (size_t i = 0; i < atoms->bounds[x].count; i++) {
        const BoundLiteral bound = atoms->bounds[x].items[i];
        begin_row(writer, sign > 0 ? bound.value + 1 : -bound.value);
        add_variable(writer, x, sign);
        add_literal(writer, bound.literal ^ (sign < 0),
                    MAX(sign > 0 ? bound.value + 1 - range.low : range.high - bound.value, 0));
        end_row(writer);
    }
}

static void add_cost(Lp *lp, Literal literal, int64_t weight) {
    lp->constant += literal & 1 ? weight : 0;
    lp->columns.items[atom_of(literal)].cost += literal & 1 ? -weight : weight;
}

static void set_costs(Lp *lp, Learner *learner) {
    const Objective *const costs = &learner->task->costs;
    const Network *const network = learner->task->network;
    lp->constant = costs->constant;
    for (uint32_t i = 0; i < costs->fact_count; i++)
        add_cost(lp, learner_literal(learner, costs->facts[i]), costs->weights[i]);
    for (uint32_t i = 0; i < costs->view_count; i++) {
        const View view = costs->views[i];
        const Range range = network_view_range(network, view);
        if (is_literal_term(network, view)) {
            lp->constant += range.low;
            add_cost(lp, learner_literal(learner, view_at_least(view, range.high)),
                     range.high - range.low);
        } else {
            lp->columns.items[learner->propagator.clauses.atoms + view.variable].cost += view.scale;
        }
    }
    lp->has_costs = true;
    for (size_t j = 0; j < lp->columns.count; j++) {
        const Column *const column = &lp->columns.items[j];
        lp->has_costs &= column->cost == 0 ||
                         (is_small((double)column->cost) && is_small((double)column->range.low) &&
                          is_small((double)column->range.high));
    }
}

static Column column_of_atom(const Atoms *atoms, uint32_t atom) {
    const Meaning meaning = atoms->meaning.items[atom];
    const int8_t value = atoms->clauses->value[2 * (size_t)atom];
    if (meaning.kind != ATOM_VALUE)
        return (Column){{value > 0, value >= 0}, .variable = NONE};
    const uint32_t x = meaning.variable;
    const uint32_t other = atoms_count(atoms, x) == 2 ? bits_last(network_live(atoms->network, x),
                                                                  network_words(atoms->network, x))
                                                      : NONE;
    return (Column){{value > 0, value >= 0}, 0, x, {other, (uint32_t)meaning.number}};
}

bool lp_build(Lp *lp, Learner *learner) {
    const Propagator *const propagator = &learner->propagator;
    const Network *const network = learner->task->network;
    Writer writer = {lp, propagator};
    if (!VEC_RESERVE(lp->columns, (size_t)propagator->clauses.atoms + network->variables))
        return false;
    for (uint32_t atom = 0; atom < propagator->clauses.atoms; atom++)
        lp->columns.items[lp->columns.count++] = column_of_atom(&propagator->atoms, atom);
    for (uint32_t x = 0; x < network->variables; x++)
        lp->columns.items[lp->columns.count++] =
            (Column){store_range(&propagator->store, x), .variable = NONE};
    if (learner->task->costs.kind == OBJECTIVE_SUM)
        set_costs(lp, learner);
    for (size_t r = 0; r < propagator->linears.rows.count; r++)
        if (!task_total_is(learner->task, propagator->linears.rows.items[r].primitive))
            add_linear(&writer, &propagator->linears.rows.items[r]);
    for (uint32_t x = 0; x < network->variables; x++)
        for (int64_t sign = -1; propagator->role[x] & ROLE_LINKED && sign <= 1; sign += 2)
            add_links(&writer, x, sign);
    add_clauses(&writer);
    add_pairs(&writer);
    return !lp->failed;
}

void lp_free(Lp *lp) {
    VEC_FREE(lp->columns);
    VEC_FREE(lp->entries);
    VEC_FREE(lp->ends);
    VEC_FREE(lp->floors);
}
