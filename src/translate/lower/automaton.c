/* regular and mdd, as a chain of tables (state, value, next state). The automaton is made
 * deterministic layer by layer, so that the states follow from the values. */
#include "base/buckets.h"
#include "translate/draft/gates.h"
#include "translate/draft/tables.h"
#include "translate/lower/lower.h"
#include "tuning/parameters.h"

typedef struct Automaton {
    const Written *written;
    Draft *draft;
    const int64_t *triples;
    uint32_t transitions, states, length;
    Buckets out;  /* the transitions of each state */
    Word *useful; /* for each layer, the states from which a final one can still be reached */
    Pool pool;
} Automaton;

typedef struct Move {
    int64_t value;
    uint32_t to;
} Move;

typedef VEC(Move) Moves;

static Word *useful_at(const Automaton *automaton, uint32_t layer) {
    return automaton->useful + (size_t)layer * words_for(automaton->states);
}

static Move move_of(const Automaton *automaton, uint32_t transition) {
    const int64_t *const triple = automaton->triples + 3 * (size_t)transition;
    return (Move){value_to_network(automaton->draft->variables, triple[1]), (uint32_t)triple[2]};
}

static bool is_open(const Automaton *automaton, uint32_t layer, Move move) {
    return bit_test(useful_at(automaton, layer + 1), move.to) &&
           !fact_is_false(
               draft_equals(automaton->draft, automaton->written->list[layer], move.value));
}

static bool prepare(Automaton *automaton) {
    const Terms *const part = automaton->written->constraint->part;
    uint32_t *const from = pool_alloc(&automaton->pool, automaton->transitions, sizeof *from);
    automaton->states = (uint32_t)terms_leaf(&part[PART_SECOND], 0) + 1;
    for (uint32_t t = 0; from && t < automaton->transitions; t++) {
        from[t] = (uint32_t)automaton->triples[3 * (size_t)t];
        automaton->states = MAX(automaton->states, MAX(from[t], move_of(automaton, t).to) + 1);
    }
    if (!draft_can_afford(automaton->draft,
                          (uint64_t)automaton->length * automaton->transitions / WORD_BITS) ||
        !draft_grew(automaton->draft,
                    from &&
                        buckets_build(&automaton->out, &automaton->pool, from,
                                      automaton->transitions, automaton->states) &&
                        POOL_ARRAY(&automaton->pool, automaton->useful,
                                   ((size_t)automaton->length + 1) * words_for(automaton->states))))
        return false;
    for (uint32_t i = 0; i < terms_count(&part[PART_VALUES]); i++)
        if (terms_leaf(&part[PART_VALUES], i) < automaton->states)
            bit_set(useful_at(automaton, automaton->length),
                    (uint32_t)terms_leaf(&part[PART_VALUES], i));
    for (uint32_t layer = automaton->length; layer-- > 0;)
        for (uint32_t t = 0; t < automaton->transitions; t++)
            if (is_open(automaton, layer, move_of(automaton, t)))
                bit_set(useful_at(automaton, layer), from[t]);
    return true;
}

static int compare_moves(const void *one, const void *other) {
    const Move *const a = one;
    const Move *const b = other;
    return a->value != b->value ? COMPARE(a->value, b->value) : COMPARE(a->to, b->to);
}

/* Adds the transitions of one subset of states. All that is left after the last layer is
 * one state. */
static void add_subset(Automaton *automaton, uint32_t layer, const Interner *subsets,
                       uint32_t number, Interner *next, Integers *cells) {
    Draft *const draft = automaton->draft;
    const Interned subset = subsets->entries.items[number];
    Moves moves = {0};
    Indices targets = {0};
    for (size_t i = 0; i < subset.length / sizeof(uint32_t); i++) {
        const uint32_t state = ((const uint32_t *)subset.key)[i];
        for (uint32_t k = 0; k < bucket_size(&automaton->out, state); k++) {
            const Move move = move_of(automaton, bucket_items(&automaton->out, state)[k]);
            if (is_open(automaton, layer, move))
                DRAFT_PUSH(draft, moves, move);
        }
    }
    sort_items(moves.items, moves.count, sizeof(Move), compare_moves);
    for (size_t i = 0; i < moves.count && draft_ok(draft); i++) {
        if (targets.count == 0 || VEC_LAST(targets) != moves.items[i].to)
            DRAFT_PUSH(draft, targets, moves.items[i].to);
        if (i + 1 < moves.count && moves.items[i + 1].value == moves.items[i].value)
            continue;
        const uint32_t to =
            intern(next, targets.items,
                   layer + 1 < automaton->length ? targets.count * sizeof(uint32_t) : 0);
        const int64_t row[] = {number, moves.items[i].value, to};
        (void)draft_grew(draft, to != NONE && VEC_APPEND(*cells, row, 3));
        targets.count = 0;
    }
    VEC_FREE(moves);
    VEC_FREE(targets);
}

typedef struct Layer {
    Rows rows;
    uint32_t next_states;
} Layer;

/* Returns false if the subsets are too many. */
static bool determinise(Automaton *automaton, uint32_t start, Layer *layers) {
    Draft *const draft = automaton->draft;
    Interner subsets = {0};
    Integers cells = {0};
    bool fits = draft_grew(draft, intern(&subsets, &start, sizeof start) != NONE);
    for (uint32_t layer = 0; fits && layer < automaton->length; layer++) {
        Interner next = {0};
        cells.count = 0;
        for (uint32_t s = 0; fits && s < subsets.entries.count; s++) {
            add_subset(automaton, layer, &subsets, s, &next, &cells);
            fits = draft_ok(draft) &&
                   cells.count / 3 <= (uint64_t)parameters.subset_blow_up * automaton->transitions +
                                          parameters.subset_transitions / automaton->length;
        }
        layers[layer] = (Layer){rows_kept(draft, &cells, 3), (uint32_t)next.entries.count};
        intern_free(&subsets);
        subsets = next;
    }
    intern_free(&subsets);
    VEC_FREE(cells);
    return fits;
}

/* A fact for each state and layer says whether the values so far can lead there. */
static void post_reachability(Automaton *automaton, uint32_t start) {
    Draft *const draft = automaton->draft;
    Fact *reached = pool_alloc(&automaton->pool, automaton->states, sizeof *reached);
    Facts *const ways = pool_alloc(&automaton->pool, automaton->states, sizeof *ways);
    if (!draft_grew(draft, reached && ways))
        return;
    for (uint32_t q = 0; q < automaton->states; q++)
        reached[q] = fact_constant(q == start);
    for (uint32_t layer = 0; layer < automaton->length && draft_ok(draft); layer++) {
        for (uint32_t t = 0; t < automaton->transitions; t++) {
            const Move move = move_of(automaton, t);
            if (is_open(automaton, layer, move))
                DRAFT_PUSH(draft, ways[move.to],
                           both(draft, reached[automaton->triples[3 * (size_t)t]],
                                view_equals(automaton->written->list[layer], move.value)));
        }
        for (uint32_t q = 0; q < automaton->states; q++) {
            reached[q] = gate_or(draft, ways[q].items, ways[q].count, NULL);
            VEC_FREE(ways[q]);
        }
    }
    require_clause(automaton->written->lowering, reached, automaton->states);
}

static void post_layers(Automaton *automaton, uint32_t start) {
    Draft *const draft = automaton->draft;
    Layer *const layers = pool_alloc(&automaton->pool, automaton->length, sizeof *layers);
    require(automaton->written->lowering, fact_constant(bit_test(useful_at(automaton, 0), start)));
    if (!draft_grew(draft, layers != NULL) || draft->network->contradicted)
        return;
    if (is_conditional(automaton->written) || !determinise(automaton, start, layers)) {
        post_reachability(automaton, start);
        return;
    }
    View state = view_constant(0);
    for (uint32_t layer = 0; layer < automaton->length; layer++) {
        const View next = draft_new(draft, (Range){0, (int64_t)layers[layer].next_states - 1});
        post_table(draft, (View[]){state, automaton->written->list[layer], next}, 3,
                   layers[layer].rows);
        state = next;
    }
}

void lower_automaton(const Written *written) {
    const Table *const table = written->constraint->table;
    Automaton automaton = {written, written->draft, table->cells.items,
                           (uint32_t)(table->cells.count / 3), .length = written->count[PART_LIST]};
    if (prepare(&automaton))
        post_layers(&automaton, (uint32_t)terms_leaf(&written->constraint->part[PART_SECOND], 0));
    pool_release(&automaton.pool);
}
