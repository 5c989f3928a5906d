#include "check/definitions.h"

/* The position that an index names among `count` from `start`, or `count` if it is outside. */
static size_t position_of(int64_t index, int64_t start, size_t count) {
    const Exact position = (Exact)index - start;
    return position >= 0 && position < (Exact)count ? (size_t)position : count;
}

/* Some positions of the list are candidates, and these are the first and the last of them. */
typedef struct Candidates {
    size_t first, last;
} Candidates;

static bool has_rank(const Judge *judge, Candidates candidates, size_t position) {
    const Rank rank = judge->constraint->rank;
    return rank == RANK_ANY ||
           position == (rank == RANK_FIRST ? candidates.first : candidates.last);
}

static Candidates find_extremes(const Judge *judge) {
    const ConstraintKind kind = judge->constraint->kind;
    const bool least = kind == CONSTRAINT_MINIMUM || kind == CONSTRAINT_MINIMUM_ARG;
    const Integers *const list = &judge->part[PART_LIST];
    Candidates extremes = {0, 0};
    for (size_t i = 1; i < list->count; i++)
        if (list->items[i] == list->items[extremes.first])
            extremes.last = i;
        else if ((list->items[i] < list->items[extremes.first]) == least)
            extremes = (Candidates){i, i};
    return extremes;
}

static bool is_extreme(const Judge *judge, Candidates extremes, size_t position) {
    const Integers *const list = &judge->part[PART_LIST];
    return position < list->count && list->items[position] == list->items[extremes.first] &&
           has_rank(judge, extremes, position);
}

bool holds_extreme(Judge *judge) {
    const Integers *const list = &judge->part[PART_LIST];
    const Integers *const index = &judge->part[PART_SECOND];
    const Candidates extremes = find_extremes(judge);
    return (index->count == 0 ||
            is_extreme(
                judge, extremes,
                position_of(index->items[0], judge->constraint->start_index[0], list->count))) &&
           (judge->part[PART_CONDITIONS].count == 0 ||
            judge_meets(judge, 0, list->items[extremes.first]));
}

bool holds_extreme_arg(Judge *judge) {
    const Candidates extremes = find_extremes(judge);
    for (size_t i = extremes.first; i <= extremes.last; i++)
        if (is_extreme(judge, extremes, i) &&
            judge_meets(judge, 0, judge->constraint->start_index[0] + (Exact)i))
            return true;
    return false;
}

/* An element mostly looks at just one item of a long list. */
static int64_t item_at(const Judge *judge, size_t position) {
    if (!judge->is_list_lazy)
        return judge->part[PART_LIST].items[position];
    const Node leaf = judge->constraint->part[PART_LIST].nodes.items[position];
    return leaf.op == OP_VARIABLE ? judge->values[leaf.value] : leaf.value;
}

static bool holds_matrix_element(Judge *judge) {
    const Integers *const cells = &judge->part[PART_LIST];
    const int64_t *const index = judge->part[PART_SECOND].items;
    const int64_t *const start = judge->constraint->start_index;
    const size_t columns = judge->constraint->row_length;
    const size_t rows = cells->count / columns;
    const size_t row = position_of(index[0], start[0], rows);
    const size_t column = position_of(index[1], start[1], columns);
    return row < rows && column < columns && item_at(judge, row * columns + column) != ANY_VALUE &&
           judge_meets(judge, 0, item_at(judge, row * columns + column));
}

bool holds_element(Judge *judge) {
    const Integers *const list = &judge->part[PART_LIST];
    const Integers *const index = &judge->part[PART_SECOND];
    if (index->count == 2)
        return holds_matrix_element(judge);
    Candidates meeting = {list->count, 0};
    if (index->count == 0 || judge->constraint->rank != RANK_ANY)
        for (size_t i = 0; i < list->count; i++)
            if (judge_meets(judge, 0, item_at(judge, i)))
                meeting = (Candidates){MIN(meeting.first, i), i};
    if (index->count == 0)
        return meeting.first < list->count;
    const size_t position =
        position_of(index->items[0], judge->constraint->start_index[0], list->count);
    return position < list->count && judge_meets(judge, 0, item_at(judge, position)) &&
           has_rank(judge, meeting, position);
}

/* x[i] = j implies y[j] = i. Between lists of one length, the converse follows. */
bool holds_channel(Judge *judge) {
    const Integers *const x = &judge->part[PART_LIST];
    const Integers *const y = &judge->part[PART_SECOND];
    const int64_t *const start = judge->constraint->start_index;
    for (size_t i = 0; i < x->count; i++) {
        const size_t j = position_of(x->items[i], start[1], y->count);
        if (j == y->count || position_of(y->items[j], start[0], x->count) != i)
            return false;
    }
    return true;
}

bool holds_channel_value(Judge *judge) {
    const Integers *const list = &judge->part[PART_LIST];
    const size_t position = position_of(judge->part[PART_SECOND].items[0],
                                        judge->constraint->start_index[0], list->count);
    for (size_t i = 0; i < list->count; i++)
        if ((list->items[i] == 1) != (i == position))
            return false;
    return position < list->count;
}

/* The nodes that are not their own successors, of which there are some, form one cycle. */
bool holds_circuit(Judge *judge) {
    Integers *const next = &judge->part[PART_LIST];
    size_t members = 0;
    size_t home = 0;
    for (size_t i = 0; i < next->count; i++) {
        const size_t successor =
            position_of(next->items[i], judge->constraint->start_index[0], next->count);
        if (successor == next->count)
            return false;
        next->items[i] = (int64_t)successor;
        if (successor != i) {
            members++;
            home = i;
        }
    }
    size_t at = home;
    for (size_t steps = 1; steps <= members; steps++) {
        at = (size_t)next->items[at];
        if ((at == home) != (steps == members))
            return false;
    }
    return members > 0 &&
           (judge->part[PART_CONDITIONS].count == 0 || judge_meets(judge, 0, (Exact)members));
}
