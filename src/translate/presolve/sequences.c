#include "translate/presolve/steps.h"

#include "base/buckets.h"
#include "translate/draft/linear.h"
#include "translate/lower/lower.h"
#include "tuning/passes.h"

enum { RESULT, INDEX, FIRST_ITEM };

/* The result of an element, plus a positive gap, is at most `next`. */
typedef struct Step {
    uint32_t element;
    View gap, next;
} Step;

/* Elements go by their numbers among the primitives. */
typedef struct Sequencer {
    Draft *draft;
    uint32_t *element_of; /* for each variable, an element that has it as its result, or NONE */
    uint32_t *following;  /* for each element, a step to another of the same list, or NONE */
    bool *is_later;       /* for each element, whether such a step leads to it */
    VEC(Step) steps;
    Buckets steps_of, arcs_of;
    Pool pool;
} Sequencer;

/* Posting moves the primitives, but not their views. */
static Primitive primitive_at(const Sequencer *sequencer, uint32_t p) {
    return sequencer->draft->network->primitives.items[p];
}

static bool is_modest(const Draft *draft, const Primitive *primitive) {
    for (uint32_t i = 0; i < primitive->view_count; i++)
        if (range_magnitude(draft_range(draft, primitive->views[i])) > INT32_MAX)
            return false;
    return true;
}

static bool is_plain(View view) {
    return view.scale == 1 && view.offset == 0;
}

/* For a row of two or three views, as  sign * sum <= most. */
static void add_steps(Sequencer *sequencer, const Primitive *row, int64_t sign, int64_t most) {
    Draft *const draft = sequencer->draft;
    View terms[] = {row->views[0], row->views[1],
                    row->view_count > 2 ? row->views[2] : view_constant(0)};
    for (uint32_t i = 0; sign < 0 && i < COUNT_OF(terms); i++)
        terms[i] = view_negated(terms[i]);
    for (uint32_t from = 0; from < row->view_count; from++)
        for (uint32_t to = 0; is_plain(terms[from]) && to < row->view_count; to++) {
            if (to == from)
                continue;
            const Step step = {sequencer->element_of[terms[from].variable],
                               view_plus(terms[3 - from - to], -most), view_negated(terms[to])};
            if (step.element != NONE && is_plain(step.next) && draft_range(draft, step.gap).low > 0)
                DRAFT_PUSH(draft, sequencer->steps, step);
        }
}

static void find_steps(Sequencer *sequencer, uint32_t count) {
    for (uint32_t p = 0; p < count; p++) {
        const Primitive row = primitive_at(sequencer, p);
        if (row.kind != PRIMITIVE_LINEAR || !fact_is_true(row.guard) || row.fact_count > 0 ||
            row.view_count < 2 || row.view_count > 3 || !is_modest(sequencer->draft, &row))
            continue;
        if (row.range.high < MAX_MAGNITUDE)
            add_steps(sequencer, &row, 1, row.range.high);
        if (row.range.low > -MAX_MAGNITUDE)
            add_steps(sequencer, &row, -1, -row.range.low);
    }
}

static bool share_list(Primitive one, Primitive other) {
    bool same = one.view_count == other.view_count;
    for (uint32_t i = FIRST_ITEM; same && i < one.view_count; i++)
        same = views_agree(one.views[i], other.views[i]);
    return same;
}

static bool link_steps(Sequencer *sequencer, uint32_t count) {
    const Network *const network = sequencer->draft->network;
    Pool *const pool = &sequencer->pool;
    uint32_t *const owner = pool_alloc(pool, sequencer->steps.count, sizeof *owner);
    if (!owner || !POOL_ARRAY(pool, sequencer->following, count) ||
        !POOL_ARRAY(pool, sequencer->is_later, count))
        return false;
    fill_none(sequencer->following, count);
    for (uint32_t s = 0; s < sequencer->steps.count; s++) {
        const Step step = sequencer->steps.items[s];
        const uint32_t next = sequencer->element_of[step.next.variable];
        owner[s] = step.element;
        if (next == NONE || sequencer->following[step.element] != NONE ||
            sequencer->is_later[next] ||
            !share_list(primitive_at(sequencer, step.element), primitive_at(sequencer, next)))
            continue;
        sequencer->following[step.element] = s;
        sequencer->is_later[next] = true;
    }
    return buckets_build(&sequencer->steps_of, pool, owner, (uint32_t)sequencer->steps.count,
                         count) &&
           buckets_build(&sequencer->arcs_of, pool, network->source.items,
                         (uint32_t)network->source.count,
                         (uint32_t)sequencer->draft->unknowns.count);
}

/* The least gap of a step whose element selects an item, as far as an edge tells. */
static int64_t least_gap(const Sequencer *sequencer, Step step, uint32_t item) {
    Draft *const draft = sequencer->draft;
    const View index = primitive_at(sequencer, step.element).views[INDEX];
    const Fact selected = view_equals(index, item);
    const Range gap = draft_range(draft, step.gap);
    const Buckets *const arcs = &sequencer->arcs_of;
    if (view_is_constant(step.gap) || selected.variable == NONE)
        return gap.low;
    for (uint32_t k = 0; k < bucket_size(arcs, index.variable); k++) {
        const uint32_t arc = bucket_items(arcs, index.variable)[k];
        if (arc_target(draft->network, arc) != step.gap.variable)
            continue;
        const uint32_t a = domain_index(draft_pin(draft, index.variable), selected.value);
        int64_t least = gap.high;
        for (uint32_t b = 0; a != NONE && b < draft_pin(draft, step.gap.variable)->size; b++) {
            const int64_t value = draft_pinned_value(draft, step.gap, b);
            if (value >= gap.low && arc_allows(draft->network, arc, a, b))
                least = MIN(least, value);
        }
        return least;
    }
    return gap.low;
}

static uint32_t element_after(const Sequencer *sequencer, uint32_t element) {
    const uint32_t s = sequencer->following[element];
    return s == NONE ? NONE : sequencer->element_of[sequencer->steps.items[s].next.variable];
}

/* Whatever comes after the last position comes after every item. */
static void post_ends(const Sequencer *sequencer, uint32_t last, const Views *lengths) {
    const View *const items = primitive_at(sequencer, last).views + FIRST_ITEM;
    for (uint32_t k = 0; k < bucket_size(&sequencer->steps_of, last); k++) {
        const Step step = sequencer->steps.items[bucket_items(&sequencer->steps_of, last)[k]];
        for (uint32_t i = 0; i < lengths->count; i++) {
            const int64_t gap = least_gap(sequencer, step, i);
            post_between(sequencer->draft, FACT_TRUE,
                         view_plus(items[i], MIN(gap, lengths->items[i].offset)), OP_LE, step.next);
        }
    }
}

/* The results rise strictly, so each selects another item. */
static void use_chain(const Sequencer *sequencer, uint32_t first) {
    Draft *const draft = sequencer->draft;
    const Primitive head = primitive_at(sequencer, first);
    const uint32_t count = head.view_count - FIRST_ITEM;
    uint32_t last = first;
    uint32_t positions = 1;
    for (; element_after(sequencer, last) != NONE; positions++)
        last = element_after(sequencer, last);
    if (positions != count)
        return;
    Views lengths = {0};
    for (uint32_t i = 0; i < count; i++) {
        int64_t length = INT64_MAX;
        for (uint32_t e = first; e != last; e = element_after(sequencer, e)) {
            const int64_t gap =
                least_gap(sequencer, sequencer->steps.items[sequencer->following[e]], i);
            length = MIN(length, gap);
        }
        DRAFT_PUSH(draft, lengths, view_constant(length));
    }
    if (draft_ok(draft)) {
        post_line(draft, head.views + FIRST_ITEM, lengths.items, count);
        post_ends(sequencer, last, &lengths);
        pass_count(PASS_SEQUENCES, 1);
    }
    VEC_FREE(lengths);
}

/* Tells whether there is any. */
static bool find_elements(Sequencer *sequencer, uint32_t count) {
    Draft *const draft = sequencer->draft;
    for (uint32_t p = 0; p < count; p++) {
        const Primitive *const element = &draft->network->primitives.items[p];
        if (element->kind != PRIMITIVE_ELEMENT || !is_plain(element->views[RESULT]) ||
            !is_modest(draft, element))
            continue;
        if (!sequencer->element_of) {
            if (!draft_grew(draft, POOL_ARRAY(&sequencer->pool, sequencer->element_of,
                                              draft->unknowns.count) != NULL))
                return false;
            fill_none(sequencer->element_of, draft->unknowns.count);
        }
        sequencer->element_of[element->views[RESULT].variable] = p;
    }
    return sequencer->element_of != NULL;
}

void separate_sequenced_items(Draft *draft) {
    const uint32_t count = (uint32_t)draft->network->primitives.count;
    Sequencer sequencer = {draft};
    if (!draft->network->contradicted && draft->places < MAX_PLACES / 8 &&
        find_elements(&sequencer, count))
        find_steps(&sequencer, count);
    if (sequencer.steps.count > 0 && draft_grew(draft, link_steps(&sequencer, count)))
        for (uint32_t p = 0; p < count && draft_ok(draft); p++)
            if (sequencer.following[p] != NONE && !sequencer.is_later[p])
                use_chain(&sequencer, p);
    VEC_FREE(sequencer.steps);
    pool_release(&sequencer.pool);
}
