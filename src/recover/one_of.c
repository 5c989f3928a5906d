#include "recover/one_of.h"

#include "base/intern.h"
#include "base/random.h"

/* The same for any order and any wording of the facts; 0 unless they are on several Booleans. */
static uint64_t hash_booleans(const Network *network, const Primitive *primitive) {
    uint64_t hash = 0;
    for (uint32_t i = 0; i < primitive->fact_count; i++) {
        const Fact fact = primitive->facts[i];
        if (fact.variable == NONE || !is_two_valued(network, fact.variable))
            return 0;
        hash += scramble(hash_step(fact.variable + 1, (uint64_t)value_for(network, fact, true)));
    }
    return primitive->fact_count > 1 ? hash : 0;
}

static bool is_at_most_one(const Primitive *row) {
    bool is_plain = row->kind == PRIMITIVE_LINEAR && row->view_count == 0 && row->range.high == 1 &&
                    fact_is_true(row->guard);
    for (uint32_t i = 0; is_plain && i < row->fact_count; i++)
        is_plain = row->weights[i] == 1;
    return is_plain;
}

/* The translation states "exactly one" as a row for "at most", and mostly a clause for "at least".
 */
bool find_boolean_choices(OneOfs *choices, Pool *pool, const Network *network) {
    const Primitives *const primitives = &network->primitives;
    Interner clauses = {0};
    VEC(OneOf) found = {0};
    bool ok = true;
    for (size_t p = 0; ok && p < primitives->count; p++) {
        const uint64_t hash = is_at_most_one(&primitives->items[p])
                                  ? hash_booleans(network, &primitives->items[p])
                                  : 0;
        Interned *const entry = hash != 0 ? intern_entry(&clauses, &hash, sizeof hash) : NULL;
        ok = entry || hash == 0;
        if (entry)
            entry->value = &primitives->items[p];
    }
    for (size_t p = 0; ok && clauses.entries.count > 0 && p < primitives->count; p++) {
        const Primitive *const primitive = &primitives->items[p];
        const bool needs_one = primitive->kind == PRIMITIVE_CLAUSE ||
                               (is_at_most_one(primitive) && primitive->range.low == 1);
        const uint64_t hash = needs_one ? hash_booleans(network, primitive) : 0;
        const uint32_t number = hash != 0 ? intern_find(&clauses, &hash, sizeof hash) : NONE;
        if (number == NONE || !clauses.entries.items[number].value)
            continue;
        clauses.entries.items[number].value = NULL;
        ok = VEC_PUSH(found, (OneOf){primitive->facts, primitive->fact_count});
    }
    *choices = (OneOfs){ok ? pool_copy(pool, found.items, found.count, sizeof(OneOf)) : NULL,
                        (uint32_t)found.count};
    intern_free(&clauses);
    VEC_FREE(found);
    return choices->items != NULL;
}

void suppose_option(Supposition *supposition, OneOf choice, uint32_t option) {
    suppose(supposition, choice.options[option]);
    for (uint32_t k = 0; is_boolean_choice(choice) && k < choice.count; k++)
        if (k != option)
            suppose(supposition, fact_negated(choice.options[k]));
}

typedef struct Finder {
    Modes *modes;
    Pool *pool;
    Supposition *supposition;
    VEC(OneOf) choices;
    Indices determined; /* by every option so far */
    Integers values;    /* of those, option by option */
} Finder;

/* Leaves out the options that are refuted. A variable that one of the others leaves open becomes
 * NONE in the list. */
static uint32_t tabulate_options(Finder *finder, OneOf choice, Fact *possible) {
    Supposition *const supposition = finder->supposition;
    uint32_t count = 0;
    finder->determined.count = finder->values.count = 0;
    for (uint32_t option = 0; option < choice.count; option++) {
        supposition_open(supposition);
        suppose_option(supposition, choice, option);
        if (!supposition_close(supposition))
            continue;
        if (count == 0)
            finder->pool->failed |=
                !VEC_APPEND(finder->determined, supposition->known.items, supposition->known.count);
        possible[count++] = choice.options[option];
        for (uint32_t *x = finder->determined.items;
             x < finder->determined.items + finder->determined.count; x++) {
            *x = *x != NONE && is_known(supposition, *x) ? *x : NONE;
            finder->pool->failed |=
                !VEC_PUSH(finder->values, *x == NONE ? 0 : supposition->value[*x]);
        }
    }
    return count;
}

static void add_mode(Finder *finder, OneOf choice) {
    Amount *const of_variable = finder->modes->of_variable;
    for (uint32_t k = 0; k < choice.count; k++)
        if (of_variable[choice.options[k].variable].choice != NONE)
            return;
    Fact *const possible = pool_alloc(finder->pool, choice.count, sizeof *possible);
    const uint32_t count = possible ? tabulate_options(finder, choice, possible) : 0;
    if (count < 2 || finder->pool->failed)
        return;
    for (size_t i = 0; i < finder->determined.count; i++) {
        const uint32_t x = finder->determined.items[i];
        int64_t *const table = x != NONE && of_variable[x].choice == NONE
                                   ? pool_alloc(finder->pool, count, sizeof *table)
                                   : NULL;
        for (uint32_t option = 0; table && option < count; option++)
            table[option] = finder->values.items[option * finder->determined.count + i];
        if (table)
            of_variable[x] =
                (Amount){.choice = (uint32_t)finder->choices.count, .of_option = table};
    }
    finder->pool->failed |= !VEC_PUSH(finder->choices, (OneOf){possible, count});
}

static void add_integer_mode(Finder *finder, uint32_t x) {
    const Network *const network = finder->supposition->network;
    const Range range = finder->supposition->range[x];
    VEC(Fact) options = {0};
    if (network_is_bounded(network, x)) {
        for (int64_t value = range.low; value <= range.high; value++)
            finder->pool->failed |= !VEC_PUSH(options, (Fact){x, TEST_EQUAL, value});
    } else {
        FOR_EACH_LIVE (a, network, x)
            finder->pool->failed |=
                !VEC_PUSH(options, (Fact){x, TEST_EQUAL, domain_value(network->domain[x], a)});
    }
    if (options.count > 1)
        add_mode(finder, (OneOf){options.items, (uint32_t)options.count});
    VEC_FREE(options);
}

/* Only a choice of as many options or more can determine another, so those come first. */
static void add_integer_modes(Finder *finder, const bool *excluded, uint32_t most) {
    const Network *const network = finder->supposition->network;
    VEC(uint64_t) order = {0};
    for (uint32_t x = 0; x < network->variables; x++) {
        const uint64_t size = network_is_bounded(network, x)
                                  ? range_size(finder->supposition->range[x])
                                  : network_live_count(network, x);
        if (!excluded[x] && size <= most)
            finder->pool->failed |= !VEC_PUSH(order, make_key(NONE - (uint32_t)size, x));
    }
    sort_keys(order.items, order.count);
    for (size_t i = 0; i < order.count && !supposition_is_spent(finder->supposition); i++)
        if (finder->modes->of_variable[key_low(order.items[i])].choice == NONE)
            add_integer_mode(finder, key_low(order.items[i]));
    VEC_FREE(order);
}

void modes_read(const Modes *modes, const int64_t *values, uint32_t *picks) {
    for (uint32_t c = 0; c < modes->choices.count; c++) {
        const OneOf choice = modes->choices.items[c];
        picks[c] = 0;
        while (picks[c] + 1 < choice.count && !fact_holds(choice.options[picks[c]], values))
            picks[c]++;
    }
}

bool find_modes(Modes *modes, Pool *pool, Supposition *supposition, const bool *excluded,
                uint32_t most) {
    const Network *const network = supposition->network;
    Finder finder = {.modes = modes, .pool = pool, .supposition = supposition};
    OneOfs booleans;
    if (!POOL_ARRAY(pool, modes->of_variable, network->variables) ||
        !find_boolean_choices(&booleans, &supposition->pool, network))
        return false;
    for (uint32_t x = 0; x < network->variables; x++)
        modes->of_variable[x] = amount_constant(0);
    for (uint32_t i = 0; i < booleans.count; i++)
        if (booleans.items[i].count <= most)
            add_mode(&finder, booleans.items[i]);
    add_integer_modes(&finder, excluded, most);
    modes->choices =
        (OneOfs){pool_copy(pool, finder.choices.items, finder.choices.count, sizeof(OneOf)),
                 (uint32_t)finder.choices.count};
    VEC_FREE(finder.choices);
    VEC_FREE(finder.determined);
    VEC_FREE(finder.values);
    return !pool->failed;
}
