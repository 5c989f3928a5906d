#include "xcsp/finish.h"

static uint32_t count_of(const Sketch *sketch, Part part) {
    return terms_count(&sketch->constraint.part[part]);
}

static bool is_matrix(const Sketch *sketch) {
    return sketch->slot[PART_LIST]->content == CONTENT_MATRIX;
}

static bool has_plain_exceptions(const Sketch *sketch, Error *error) {
    return !sketch->in_rows[PART_VALUES] ||
           FAIL_INPUT(error, "the <except> of this <%s> must hold values, not tuples",
                      constraint_name(sketch->constraint.kind));
}

bool finish_extension(Sketch *sketch, Error *error) {
    Constraint *const constraint = &sketch->constraint;
    const uint32_t arity = sketch->hybrid ? sketch->hybrid->arity : constraint->table->arity;
    if (arity != 0 && arity != count_of(sketch, PART_LIST))
        return FAIL_INPUT(error, "the tuples have %u value(s), but the list has %u", arity,
                          count_of(sketch, PART_LIST));
    if (!sketch->hybrid)
        return true;
    constraint->kind = CONSTRAINT_INTENSION;
    terms_clear(&sketch->scratch);
    if (!hybrid_apply(sketch->hybrid, &constraint->part[PART_LIST], &sketch->scratch, error))
        return false;
    sketch_take_scratch(sketch, PART_LIST);
    return true;
}

bool finish_all_different(Sketch *sketch, Error *error) {
    if (is_matrix(sketch))
        sketch->pieces = PIECE_ROWS | PIECE_COLUMNS;
    if (is_matrix(sketch) || !sketch->in_rows[PART_LIST])
        return has_plain_exceptions(sketch, error);
    sketch->constraint.kind = CONSTRAINT_ALL_DIFFERENT_LISTS;
    return count_of(sketch, PART_VALUES) == 0 ||
           sketch->row_length[PART_VALUES] == sketch->row_length[PART_LIST] ||
           FAIL_INPUT(error,
                      "the <except> of <allDifferent> must hold tuples as long as its lists");
}

bool finish_all_equal(Sketch *sketch, Error *error) {
    if (!sketch->in_rows[PART_LIST])
        return has_plain_exceptions(sketch, error);
    sketch->pieces = PIECE_COLUMNS;
    return count_of(sketch, PART_VALUES) == 0 ||
           FAIL_UNSUPPORTED(error, "<allEqual> with several lists and <except> is not supported");
}

/* Between several lists, or in a matrix, the order is that of <lex>. */
bool finish_ordered(Sketch *sketch, Error *error) {
    const uint32_t lengths = count_of(sketch, PART_VALUES);
    if (!sketch->in_rows[PART_LIST])
        return lengths == 0 || lengths + 1 == count_of(sketch, PART_LIST) ||
               FAIL_INPUT(error, "<ordered> needs one length fewer than it has variables");
    sketch->constraint.kind = CONSTRAINT_LEX;
    return lengths == 0 ? finish_lex(sketch, error)
                        : FAIL_INPUT(error, "<ordered> can have <lengths> only with one <list>");
}

/* A lone list is one row, with no other to be compared to. */
bool finish_lex(Sketch *sketch, Error *error) {
    if (is_matrix(sketch))
        sketch->pieces = PIECE_WHOLE | PIECE_TRANSPOSED;
    if (sketch->in_rows[PART_LIST])
        return true;
    if (strcmp(sketch->slot[PART_LIST]->name, "limit") == 0)
        return FAIL_INPUT(error, "<lex> needs a <list> before its <limit>");
    sketch->constraint.row_length = count_of(sketch, PART_LIST);
    return sketch->constraint.row_length > 0 || FAIL_INPUT(error, "the rows of <lex> are empty");
}

static bool add_possible_values(const Variables *variables, Term term, const Domain **last,
                                Ranges *ranges, Error *error) {
    const Node leaf = term.nodes[0];
    if (term.length > 1)
        return FAIL_UNSUPPORTED(error,
                                "<precedence> over expressions is not supported without <values>");
    if (leaf.op == OP_CONSTANT)
        return ranges_add_value(ranges, leaf.value) || fail_memory(error);
    const Domain *const domain = variables->domain.items[leaf.value];
    const bool repeated = domain == *last;
    *last = domain;
    return repeated || VEC_APPEND(*ranges, domain->ranges, domain->range_count) ||
           fail_memory(error);
}

/* With no <values>, all those of the domains are ordered. A list of n terms can reach only the
 * first n of them, so after one more the rest are left out, and forbidden. */
bool finish_precedence(Sketch *sketch, Error *error) {
    Terms *const part = sketch->constraint.part;
    if (sketch->slot[PART_VALUES])
        return true;
    Ranges ranges = {0};
    const Domain *last = NULL;
    bool ok = true;
    for (uint32_t i = 0; ok && i < count_of(sketch, PART_LIST); i++)
        ok = add_possible_values(sketch->variables, terms_at(&part[PART_LIST], i), &last, &ranges,
                                 error);
    ranges_normalise(&ranges);
    uint64_t room = (uint64_t)count_of(sketch, PART_LIST) + 1;
    for (size_t i = 0; ok && i < ranges.count; i++) {
        const Range range = ranges.items[i];
        const uint64_t taken = MIN(range_size(range), room);
        sketch->constraint.flags |= taken < range_size(range) ? FLAG_CLOSED : 0;
        room -= taken;
        ok = taken == 0 || terms_add_range(&part[PART_VALUES], range.low,
                                           range.low + (int64_t)(taken - 1), true, error);
    }
    VEC_FREE(ranges);
    return ok;
}

bool finish_n_values(Sketch *sketch, Error *error) {
    return sketch->in_rows[PART_LIST]
               ? FAIL_UNSUPPORTED(error, "<nValues> with several lists is not supported")
               : has_plain_exceptions(sketch, error);
}

bool finish_cardinality(Sketch *sketch, Error *error) {
    return count_of(sketch, PART_VALUES) == count_of(sketch, PART_CONDITIONS) ||
           FAIL_INPUT(error, "<cardinality> has %u item(s) in its <values>, but %u in its <occurs>",
                      count_of(sketch, PART_VALUES), count_of(sketch, PART_CONDITIONS));
}

bool finish_extreme(Sketch *sketch, Error *error) {
    return sketch->slot[PART_SECOND] || sketch->slot[PART_CONDITIONS] ||
           FAIL_INPUT(error, "<%s> needs <condition> or <index>",
                      constraint_name(sketch->constraint.kind));
}

bool finish_element(Sketch *sketch, Error *error) {
    const uint32_t indices = count_of(sketch, PART_SECOND);
    if (indices == 0)
        sketch->constraint.rank = RANK_ANY;
    if (!is_matrix(sketch))
        return indices <= 1 || FAIL_INPUT(error, "<element> over a <list> can have only one index");
    if (sketch->constraint.rank != RANK_ANY)
        return FAIL_UNSUPPORTED(error, "rank on the <index> of a <matrix> is not supported");
    return indices == 2 || FAIL_INPUT(error, "<element> over a <matrix> needs two indices");
}

/* A channel on one list is a channel between that list and itself. */
bool finish_channel(Sketch *sketch, Error *error) {
    Constraint *const constraint = &sketch->constraint;
    const Slot *const second = sketch->slot[PART_SECOND];
    if (!second) {
        constraint->start_index[1] = constraint->start_index[0];
        return terms_add_all(&constraint->part[PART_SECOND], &constraint->part[PART_LIST], error);
    }
    if (strcmp(second->name, "value") == 0)
        constraint->kind = CONSTRAINT_CHANNEL_VALUE;
    return true;
}

/* The tuples of either part tell the number of dimensions. */
bool finish_no_overlap(Sketch *sketch, Error *error) {
    const uint32_t origins = sketch->row_length[PART_LIST];
    const uint32_t lengths = sketch->row_length[PART_SECOND];
    sketch->constraint.row_length = MAX(1, MAX(origins, lengths));
    return origins == 0 || lengths == 0 || origins == lengths ||
           FAIL_INPUT(error,
                      "the <origins> of <noOverlap> have %u dimension(s), but its <lengths> %u",
                      origins, lengths);
}

bool finish_knapsack(Sketch *sketch, Error *error) {
    return count_of(sketch, PART_CONDITIONS) == 2 ||
           FAIL_INPUT(error,
                      "<knapsack> needs a <condition> on its weights and one on its profits");
}

static void keep_leaves(Terms *terms, uint32_t count) {
    terms->nodes.count = terms->ends.count = count;
}

/* Solvers give a hole a star or skip it. The number of values tells which. */
bool finish_instantiation(Sketch *sketch, Error *error) {
    Terms *const list = &sketch->constraint.part[PART_LIST];
    Terms *const values = &sketch->constraint.part[PART_VALUES];
    const bool holes_counted = terms_count(list) == terms_count(values);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < list->nodes.count; i++) {
        const Node node = list->nodes.items[i];
        if (node.op == OP_VARIABLE) {
            if (holes_counted && i < terms_count(values))
                values->nodes.items[kept] = values->nodes.items[i];
            list->nodes.items[kept++] = node;
        } else if (node.value != ANY_VALUE) {
            return FAIL_INPUT(error, "the <list> of <instantiation> must hold variables");
        } else if (holes_counted && i < terms_count(values) && terms_leaf(values, i) != ANY_VALUE) {
            return FAIL_INPUT(error, "<instantiation> gives a value to a cell that has no domain");
        }
    }
    keep_leaves(list, kept);
    if (holes_counted)
        keep_leaves(values, kept);
    return kept == terms_count(values) ||
           FAIL_INPUT(error, "<instantiation> has %u variable(s) but %u value(s)", kept,
                      terms_count(values));
}

/* Each disequality is a piece of its own, so that a binary network stays one. With none, the
 * constraint is true. */
bool finish_refutation(Sketch *sketch, Error *error) {
    Terms *const part = sketch->constraint.part;
    Terms *const tests = &sketch->scratch;
    terms_clear(tests);
    for (uint32_t i = 0; i < count_of(sketch, PART_LIST); i++)
        if (!terms_extend(tests, terms_at(&part[PART_LIST], i), error) ||
            !terms_extend(tests, terms_at(&part[PART_VALUES], i), error) ||
            !terms_add_node(tests, (Node){OP_NE, 2, 0}, error))
            return false;
    if (terms_count(tests) == 0 && !terms_add_node(tests, (Node){OP_CONSTANT, 0, 1}, error))
        return false;
    sketch_take_scratch(sketch, PART_LIST);
    terms_clear(&part[PART_VALUES]);
    sketch->constraint.kind = CONSTRAINT_INTENSION;
    sketch->constraint.row_length = 1;
    sketch->pieces = PIECE_ROWS;
    return true;
}

/* Nodes count from the least, as in PyCSP3. If some have no arc, they count from 0 or else 1. */
static bool renumber_nodes(Terms *arcs, uint32_t nodes, Error *error) {
    Range used = {INT64_MAX, INT64_MIN};
    for (uint32_t i = 0; i < terms_count(arcs); i++)
        used = (Range){MIN(used.low, terms_leaf(arcs, i)), MAX(used.high, terms_leaf(arcs, i))};
    const int64_t first =
        used.low <= used.high && range_size(used) == nodes ? used.low : used.high == nodes;
    if (used.low < first || (Exact)used.high - first >= nodes)
        return FAIL_INPUT(error, "the <arcs> of <flow> name a node that has no <balance>");
    for (uint32_t i = 0; i < terms_count(arcs); i++)
        arcs->nodes.items[i].value -= first;
    return true;
}

bool finish_flow(Sketch *sketch, Error *error) {
    const uint32_t arcs = count_of(sketch, PART_LIST);
    if (count_of(sketch, PART_SECOND) != 2 * arcs ||
        (arcs > 0 && sketch->row_length[PART_SECOND] != 2))
        return FAIL_INPUT(error,
                          "the <arcs> of <flow> must be one pair for each item of its <list>");
    if (!sketch->slot[PART_VALUES] != !sketch->slot[PART_CONDITIONS])
        return FAIL_INPUT(error, "<flow> needs both <weights> and <condition>, or neither");
    return renumber_nodes(&sketch->constraint.part[PART_SECOND], count_of(sketch, PART_THIRD),
                          error);
}

/* An objective with no type is a sum of one term. */
bool finish_objective(Sketch *sketch, Error *error) {
    if (sketch->slot[PART_SECOND] && sketch->constraint.op != OP_NE)
        return FAIL_INPUT(error, "only an objective of type \"nValues\" can have <except>");
    if (sketch->constraint.op != OP_EQ)
        return true;
    sketch->constraint.op = OP_ADD;
    return count_of(sketch, PART_LIST) == 1 ||
           FAIL_INPUT(error, "an objective of several terms needs a type, such as \"sum\"");
}
