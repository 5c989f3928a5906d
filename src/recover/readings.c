#include "recover/readings.h"

#include "tuning/parameters.h"

/* A row with more open terms than this says nothing about any two of them. */
enum { MOST_OPEN = 4 };

void learn_value(Supposition *supposition, uint32_t x, int64_t value) {
    if (is_known(supposition, x) || !network_allows(supposition->network, x, value)) {
        supposition->is_refuted |= !is_known(supposition, x) || supposition->value[x] != value;
        return;
    }
    supposition->known_in[x] = supposition->round;
    supposition->value[x] = value;
    supposition->pool.failed |= !VEC_PUSH(supposition->known, x);
}

static void infer_value(Supposition *supposition, uint32_t x, int64_t value) {
    if (!supposition->is_decision[x])
        learn_value(supposition, x, value);
}

/* A lag that the ranges imply is left out. */
static void add_lag(Supposition *supposition, uint32_t from, uint32_t to, int64_t amount) {
    const int64_t latest = from == NONE ? 0 : supposition->range[from].high;
    const int64_t earliest = to == NONE ? 0 : supposition->range[to].low;
    const bool is_on_decision = (from != NONE && supposition->is_decision[from]) ||
                                (to != NONE && supposition->is_decision[to]);
    const bool is_small =
        magnitude_of(amount) <= LARGEST_LAG &&
        (from == NONE || range_magnitude(supposition->range[from]) <= LARGEST_LAG) &&
        (to == NONE || range_magnitude(supposition->range[to]) <= LARGEST_LAG);
    if (is_small && earliest < latest + amount && !is_on_decision)
        supposition->pool.failed |= !VEC_PUSH(supposition->lags, (Lag){from, to, amount});
}

/* Returns the record of this round. */
static ValuePairs *cover_value(Supposition *supposition, Fact fact) {
    ValuePairs *const pairs = &supposition->pairs[fact.variable];
    const uint32_t a = domain_index(supposition->network->domain[fact.variable], fact.value);
    if (pairs->round != supposition->round)
        *pairs = (ValuePairs){.round = supposition->round, .y = NONE};
    if (a < COUNT_OF(pairs->covered) * WORD_BITS)
        bit_set(pairs->covered, a);
    return pairs;
}

static void equate_if_covered(Supposition *supposition, uint32_t x, ValuePairs *pairs) {
    const Network *const network = supposition->network;
    if (pairs->y == NONE || network_words(network, x) > COUNT_OF(pairs->covered) ||
        !bits_within(network_live(network, x), pairs->covered, network_words(network, x)))
        return;
    add_lag(supposition, x, pairs->y, pairs->offset);
    add_lag(supposition, pairs->y, x, -pairs->offset);
    pairs->round = 0;
}

/* The clause is "x != v or y = w". */
static void note_value_pair(Supposition *supposition, Fact unless, Fact then) {
    const uint32_t x = unless.variable;
    const ValuePairs *const old = &supposition->pairs[x];
    if (network_is_bounded(supposition->network, x) || x == then.variable ||
        (old->round == supposition->round && old->y != NONE &&
         (old->y != then.variable || old->offset != then.value - unless.value)))
        return;
    ValuePairs *const pairs = cover_value(supposition, unless);
    pairs->y = then.variable;
    pairs->offset = then.value - unless.value;
    equate_if_covered(supposition, x, pairs);
}

/* The same fact as "x = v" or "x != v", if it can be put that way. */
static Fact as_test(const Supposition *supposition, Fact fact, Test wanted) {
    const uint32_t x = fact.variable;
    const Range range = supposition->range[x];
    const bool is_pair = range.high - range.low == 1 || is_two_valued(supposition->network, x);
    if (fact.test == wanted || !is_pair ||
        fact_allows(fact, range.low) == fact_allows(fact, range.high))
        return fact;
    return (Fact){x, wanted,
                  fact_allows(fact, range.low) == (wanted == TEST_EQUAL) ? range.low : range.high};
}

void learn_fact(Supposition *supposition, Fact fact) {
    if (supposed_truth(supposition, fact) != 0) {
        supposition->is_refuted |= supposed_truth(supposition, fact) < 0;
        return;
    }
    const uint32_t x = fact.variable;
    const Range range = supposition->range[x];
    fact = as_test(supposition, fact, TEST_EQUAL);
    if (fact.test == TEST_EQUAL || (fact.test == TEST_AT_MOST && fact.value == range.low))
        learn_value(supposition, x, fact.value);
    else if (fact.test == TEST_ABOVE && fact.value + 1 == range.high)
        learn_value(supposition, x, range.high);
    else if (fact.test == TEST_AT_MOST)
        add_lag(supposition, x, NONE, -fact.value);
    else if (fact.test == TEST_ABOVE)
        add_lag(supposition, NONE, x, fact.value + 1);
    else if (!network_is_bounded(supposition->network, x))
        equate_if_covered(supposition, x, cover_value(supposition, fact));
}

static void infer_fact(Supposition *supposition, Fact fact) {
    if (!supposition->is_decision[fact.variable])
        learn_fact(supposition, fact);
}

static void read_clause(Supposition *supposition, const Primitive *clause) {
    Fact open[2];
    uint32_t count = 0;
    for (uint32_t i = 0; i < clause->fact_count; i++) {
        const int32_t truth = supposed_truth(supposition, clause->facts[i]);
        if (truth > 0 || (truth == 0 && count == COUNT_OF(open)))
            return;
        if (truth == 0)
            open[count++] = clause->facts[i];
    }
    supposition->is_refuted |= count == 0;
    if (count == 1)
        infer_fact(supposition, open[0]);
    for (uint32_t i = 0; count == 2 && i < 2; i++) {
        const Fact unless = as_test(supposition, open[i], TEST_DIFFERENT);
        const Fact then = as_test(supposition, open[1 - i], TEST_EQUAL);
        if (unless.test == TEST_DIFFERENT && then.test == TEST_EQUAL)
            note_value_pair(supposition, unless, then);
    }
}

/* A sum, less its known terms. */
typedef struct Remainder {
    View view[MOST_OPEN]; /* with no offsets */
    uint32_t views, facts;
    Fact fact; /* the last open one */
    int64_t weight;
    Range rest; /* of the known terms and the open facts */
} Remainder;

static bool find_remainder(const Supposition *supposition, const Primitive *row, Remainder *left) {
    int64_t known = 0;
    *left = (Remainder){0};
    for (uint32_t i = 0; i < row->view_count; i++) {
        const View view = row->views[i];
        const bool is_open = !view_is_constant(view) && !is_known(supposition, view.variable);
        if (is_open && left->views == MOST_OPEN)
            return false;
        if (is_open)
            left->view[left->views++] = (View){view.scale, 0, view.variable};
        known += is_open ? view.offset : view_value(view, supposition->value);
    }
    for (uint32_t i = 0; i < row->fact_count; i++) {
        const int32_t truth = supposed_truth(supposition, row->facts[i]);
        known += truth > 0 ? row->weights[i] : 0;
        if (truth != 0)
            continue;
        if (++left->facts > MOST_OPEN)
            return false;
        left->fact = row->facts[i];
        left->weight = row->weights[i];
        left->rest =
            (Range){left->rest.low + MIN(left->weight, 0), left->rest.high + MAX(left->weight, 0)};
    }
    left->rest = (Range){left->rest.low + known, left->rest.high + known};
    return true;
}

/* Takes the widest view out, of any scale if `scale` is 0. It is a constant if there is none. */
static View take_widest(const Supposition *supposition, Remainder *left, int64_t scale) {
    uint32_t best = NONE;
    uint64_t widest = 0;
    for (uint32_t i = 0; i < left->views; i++) {
        const uint64_t width = range_size(supposition->range[left->view[i].variable]);
        if ((scale == 0 || left->view[i].scale == scale) && width > widest)
            best = i, widest = width;
    }
    if (best == NONE)
        return view_constant(0);
    const View taken = left->view[best];
    left->view[best] = left->view[--left->views];
    return taken;
}

/* k * (up - down) + rest lies in the range, where the other open terms count as part of the rest.
 */
static void read_difference(Supposition *supposition, Remainder *left, Range range) {
    const View one = take_widest(supposition, left, 0);
    const View other = take_widest(supposition, left, -one.scale);
    const uint32_t partner = view_is_constant(other) ? NONE : other.variable;
    const uint32_t up = one.scale > 0 ? one.variable : partner;
    const uint32_t down = one.scale > 0 ? partner : one.variable;
    if (up == down || (partner == NONE && left->views > 0))
        return;
    Range rest = left->rest;
    for (uint32_t i = 0; i < left->views; i++) {
        const Range own = view_over(left->view[i], supposition->range[left->view[i].variable]);
        rest = (Range){rest.low + own.low, rest.high + own.high};
    }
    if (range.low > -MAX_MAGNITUDE)
        add_lag(supposition, down, up, divide_up(range.low - rest.high, magnitude_of(one.scale)));
    if (range.high < MAX_MAGNITUDE)
        add_lag(supposition, up, down, divide_up(rest.low - range.high, magnitude_of(one.scale)));
}

static bool range_has(Range range, int64_t value) {
    return value >= range.low && value <= range.high;
}

static void read_row(Supposition *supposition, const Primitive *row) {
    const int32_t guard = supposed_truth(supposition, row->guard);
    Remainder left;
    if (guard < 0 || !find_remainder(supposition, row, &left))
        return;
    const bool is_broken =
        left.views == 0 && (left.rest.low > row->range.high || left.rest.high < row->range.low);
    supposition->is_refuted |= is_broken && guard > 0;
    if (is_broken && guard == 0)
        infer_fact(supposition, fact_negated(row->guard));
    if (is_broken || guard == 0)
        return;
    int64_t value = 0;
    if (left.views == 0 && left.facts == 1 &&
        range_has(row->range, left.rest.low) != range_has(row->range, left.rest.high))
        infer_fact(supposition, fact_with_truth(left.fact, range_has(row->range, left.rest.high) ==
                                                               (left.weight > 0)));
    else if (left.views == 1 && left.facts == 0 && row->range.low == row->range.high &&
             view_invert(left.view[0], row->range.low - left.rest.low, &value))
        infer_value(supposition, left.view[0].variable, value);
    else if (left.views > 0)
        read_difference(supposition, &left, row->range);
}

/* one - other lies in the range. */
static void read_between(Supposition *supposition, View one, View other, Range range) {
    View views[] = {one, view_negated(other)};
    read_row(supposition,
             &(Primitive){PRIMITIVE_LINEAR, 2, .views = views, .guard = FACT_TRUE, .range = range});
}

static bool is_fixed(const Supposition *supposition, View view) {
    return view_is_constant(view) || is_known(supposition, view.variable);
}

static void read_element(Supposition *supposition, const Primitive *element) {
    const View *const views = element->views;
    const int64_t index =
        is_fixed(supposition, views[1]) ? view_value(views[1], supposition->value) : -1;
    if (index >= 0 && index < element->view_count - 2)
        read_between(supposition, views[0], views[2 + index], (Range){0, 0});
}

static void read_maximum(Supposition *supposition, const Primitive *maximum) {
    int64_t largest = -MAX_MAGNITUDE;
    bool is_decided = true;
    for (uint32_t i = 1; i < maximum->view_count; i++) {
        const View view = maximum->views[i];
        read_between(supposition, maximum->views[0], view, (Range){0, MAX_MAGNITUDE});
        is_decided = is_decided && is_fixed(supposition, view);
        largest = is_decided ? MAX(largest, view_value(view, supposition->value)) : largest;
    }
    if (is_decided)
        read_between(supposition, maximum->views[0], view_constant(largest), (Range){0, 0});
}

static void read_product(Supposition *supposition, const Primitive *product) {
    const View *const views = product->views;
    const uint32_t fixed = is_fixed(supposition, views[1]) ? 1 : 2;
    if (!is_fixed(supposition, views[fixed]))
        return;
    const int64_t factor = view_value(views[fixed], supposition->value);
    const View other = views[3 - fixed];
    const int64_t size = range_magnitude(network_view_range(supposition->network, other)) +
                         magnitude_of(other.offset) + magnitude_of(other.scale);
    if ((Exact)magnitude_of(factor) * size < MAX_MAGNITUDE / 4)
        read_between(supposition, views[0],
                     factor == 0 ? view_constant(0) : view_through((View){.scale = factor}, other),
                     (Range){0, 0});
}

/* The tuples of a short table that agree with what is known. */
typedef struct Matches {
    const Primitive *table;
    uint32_t index[MOST_OPEN]; /* of each column, or NONE if it is open */
    uint32_t open[MOST_OPEN], open_count;
    Range value[MOST_OPEN]; /* of each open column */
    Range difference;       /* the second open column less the first */
} Matches;

static void widen(Range *range, int64_t value) {
    *range = (Range){MIN(range->low, value), MAX(range->high, value)};
}

static void match_tuple(Matches *matches, uint32_t t) {
    const Tuples *const tuples = matches->table->tuples;
    int64_t value[MOST_OPEN] = {0};
    for (uint32_t c = 0; c < tuples->arity; c++)
        if (matches->index[c] != NONE && matches->index[c] != tuples_column(tuples, c)[t])
            return;
    for (uint32_t k = 0; k < matches->open_count; k++) {
        const uint32_t c = matches->open[k];
        value[k] = domain_value(tuples->domain[c], tuples_column(tuples, c)[t]);
        widen(&matches->value[k], value[k]);
    }
    widen(&matches->difference, value[1] - value[0]);
}

/* `column` is the last that is known, or NONE. Returns the work. */
static uint64_t match_tuples(Matches *matches, uint32_t column) {
    const Tuples *const tuples = matches->table->tuples;
    TupleSpan span = {0, tuples->count};
    uint32_t known = 0;
    for (; tuples->is_sorted && known < tuples->arity && matches->index[known] != NONE; known++)
        span = tuples_narrow(tuples, span, known, matches->index[known]);
    uint64_t count = 10 * (uint64_t)known;
    if (column == NONE || known > column) {
        for (; span.first < span.end; count++)
            match_tuple(matches, span.first++);
    } else if (tuples->supports[column].sets) {
        FOR_EACH_BIT (t, tuples_supporting(tuples, column, matches->index[column]),
                      words_for(tuples->count))
            match_tuple(matches, t), count++;
    } else {
        const Buckets *const lists = &tuples->supports[column].lists;
        for (uint32_t k = 0; k < bucket_size(lists, matches->index[column]); k++, count++)
            match_tuple(matches, bucket_items(lists, matches->index[column])[k]);
    }
    return 4 * count;
}

static void read_table(Supposition *supposition, const Primitive *table) {
    const Range empty = {MAX_MAGNITUDE, -MAX_MAGNITUDE};
    Matches matches = {table, .difference = empty};
    uint32_t known_column = NONE;
    if (table->view_count > MOST_OPEN || table->tuples->has_stars)
        return;
    for (uint32_t c = 0; c < table->view_count; c++) {
        const View view = table->views[c];
        const bool is_open = !is_fixed(supposition, view);
        matches.index[c] =
            is_open ? NONE
                    : domain_index(table->tuples->domain[c], view_value(view, supposition->value));
        if (is_open ? supposition->is_decision[view.variable] : matches.index[c] == NONE)
            return;
        matches.value[c] = empty;
        matches.open[matches.open_count] = c;
        matches.open_count += is_open;
        known_column = is_open ? known_column : c;
    }
    if (matches.open_count == 0 || (known_column == NONE && matches.open_count != 2))
        return;
    supposition->work += match_tuples(&matches, known_column);
    if (matches.difference.low > matches.difference.high) {
        supposition->is_refuted = true;
        return;
    }
    for (uint32_t k = 0; k < matches.open_count; k++)
        read_between(supposition, table->views[matches.open[k]], view_constant(0),
                     matches.value[k]);
    if (matches.open_count == 2)
        read_between(supposition, table->views[matches.open[1]], table->views[matches.open[0]],
                     matches.difference);
}

typedef void Reader(Supposition *supposition, const Primitive *primitive);

/* NULL for the kinds that tie no two variables by a lag, and give none a value. */
static Reader *reader_of(PrimitiveKind kind) {
    switch (kind) {
    case PRIMITIVE_CLAUSE:
        return read_clause;
    case PRIMITIVE_LINEAR:
        return read_row;
    case PRIMITIVE_TABLE:
        return read_table;
    case PRIMITIVE_ELEMENT:
        return read_element;
    case PRIMITIVE_MAXIMUM:
        return read_maximum;
    case PRIMITIVE_PRODUCT:
        return read_product;
    case PRIMITIVE_DISEQUAL:
    case PRIMITIVE_ALL_DIFFERENT:
    case PRIMITIVE_DISTINCT_VECTORS:
    case PRIMITIVE_DISJUNCTIVE:
    case PRIMITIVE_CUMULATIVE:
    case PRIMITIVE_CIRCUIT:
    case PRIMITIVE_INVERSE:
    case PRIMITIVE_KIND_COUNT:
        break;
    }
    return NULL;
}

uint32_t telling_places(const Primitive *primitive) {
    if (primitive->kind == PRIMITIVE_ELEMENT)
        return 2;
    const uint32_t places = primitive_places(primitive);
    return reader_of(primitive->kind) && places <= parameters.recover_options + MOST_OPEN ? places
                                                                                          : 0;
}

void read_primitive(Supposition *supposition, const Primitive *primitive) {
    Reader *const read = reader_of(primitive->kind);
    supposition->work += 25;
    if (read)
        read(supposition, primitive);
}

void read_arc(Supposition *supposition, uint32_t arc) {
    const Network *const network = supposition->network;
    const uint32_t x = arc_source(network, arc);
    const uint32_t y = arc_target(network, arc);
    if (supposition->is_decision[y] && !is_known(supposition, y))
        return;
    const uint32_t a = domain_index(network->domain[x], supposition->value[x]);
    supposition->work += 30;
    if (is_known(supposition, y)) {
        supposition->is_refuted |=
            !arc_allows(network, arc, a, domain_index(network->domain[y], supposition->value[y]));
        return;
    }
    const uint32_t b = arc_image(network, arc, a);
    supposition->is_refuted |= b == NONE;
    if (b != NONE && arc_next(network, arc, a, network_live(network, y), b + 1) == NONE)
        learn_value(supposition, y, domain_value(network->domain[y], b));
}

/* The least that the target can exceed the source by. */
static int64_t least_excess(const Network *network, uint32_t arc) {
    const uint32_t x = arc_source(network, arc);
    int64_t least = MAX_MAGNITUDE;
    FOR_EACH_LIVE (a, network, x) {
        const uint32_t b = arc_image(network, arc, a);
        if (b != NONE)
            least = MIN(least, domain_value(network->domain[arc_target(network, arc)], b) -
                                   domain_value(network->domain[x], a));
    }
    return least;
}

/* An edge is read as a lag only if it says no more, so that a mere difference gives none. */
static bool is_just_lag(const Network *network, uint32_t arc, int64_t rise) {
    const uint32_t x = arc_source(network, arc);
    const uint32_t y = arc_target(network, arc);
    FOR_EACH_LIVE (a, network, x) {
        const uint64_t from =
            domain_rank(network->domain[y], domain_value(network->domain[x], a) + rise);
        if (arc_image(network, arc, a) !=
            bits_next(network_live(network, y), network_words(network, y), (uint32_t)from))
            return false;
    }
    return true;
}

void read_open_edge(Supposition *supposition, uint32_t edge) {
    const Network *const network = supposition->network;
    for (uint32_t arc = 2 * edge; arc <= 2 * edge + 1; arc++) {
        const uint32_t x = arc_source(network, arc);
        const uint32_t y = arc_target(network, arc);
        if (supposition->is_decision[x] || supposition->is_decision[y])
            return;
        const int64_t rise = least_excess(network, arc);
        supposition->work += 20 * (uint64_t)network_size(network, x);
        if (is_just_lag(network, arc, rise))
            add_lag(supposition, x, y, rise);
    }
}
