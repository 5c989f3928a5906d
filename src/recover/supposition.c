#include "recover/supposition.h"

#include "model/total.h"
#include "recover/readings.h"
#include "tuning/parameters.h"

/* The fact "x = v" without which a place gives its primitive nothing to say, or else a true one. */
static Fact waking_fact(const Network *network, const Primitive *primitive, uint32_t place) {
    Fact fact = FACT_TRUE;
    if (primitive->kind == PRIMITIVE_CLAUSE && place < primitive->fact_count)
        fact = fact_negated(primitive->facts[place]);
    else if (place + 1 == primitive_places(primitive))
        fact = primitive->guard;
    return fact.variable != NONE && fact.test == TEST_EQUAL &&
                   network_size(network, fact.variable) > 2
               ? fact
               : FACT_TRUE;
}

/* NONE if the place never wakes its primitive. It numbers the keys of a variable at their first
 * use. */
static uint32_t key_of(Supposition *supposition, const Primitive *primitive, uint32_t place,
                       uint32_t *keys) {
    const Network *const network = supposition->network;
    const Fact fact = waking_fact(network, primitive, place);
    if (fact.variable == NONE)
        return primitive_variable(primitive, place);
    if (supposition->first_key[fact.variable] == NONE) {
        supposition->first_key[fact.variable] = *keys;
        *keys += network_size(network, fact.variable);
    }
    const uint32_t a = domain_index(network->domain[fact.variable], fact.value);
    return a == NONE ? NONE : supposition->first_key[fact.variable] + a;
}

static bool list_triggers(Supposition *supposition) {
    const Network *const network = supposition->network;
    Indices key = {0};
    Indices owner = {0};
    uint32_t keys = network->variables;
    bool ok = true;
    fill_none(supposition->first_key, network->variables);
    for (uint32_t p = 0; ok && p < network->primitives.count; p++) {
        const Primitive *const primitive = &network->primitives.items[p];
        const uint32_t places = defines_total(network, primitive) ? 0 : telling_places(primitive);
        for (uint32_t place = 0; ok && place < places; place++)
            ok = VEC_PUSH(key, key_of(supposition, primitive, place, &keys)) && VEC_PUSH(owner, p);
    }
    Buckets *const triggers = &supposition->triggers;
    ok = ok && buckets_build(triggers, &supposition->pool, key.items, (uint32_t)key.count, keys);
    for (uint32_t i = 0; ok && owner.count > 0 && i < triggers->first[keys]; i++)
        triggers->item[i] = owner.items[triggers->item[i]];
    supposition->work += 20 * key.count;
    supposition->most_work =
        parameters.recover_work +
        parameters.recover_effort * (key.count + network->variables + network_edges(network));
    VEC_FREE(key);
    VEC_FREE(owner);
    return ok;
}

bool supposition_init(Supposition *supposition, const Network *network,
                      const Structure *structure) {
    const uint32_t n = network->variables;
    *supposition = (Supposition){.network = network, .structure = structure, .round = 1};
    Pool *const pool = &supposition->pool;
    if (!POOL_ARRAY(pool, supposition->range, n) ||
        !POOL_ARRAY(pool, supposition->is_decision, n) ||
        !POOL_ARRAY(pool, supposition->first_key, n) ||
        !POOL_ARRAY(pool, supposition->known_in, n) || !POOL_ARRAY(pool, supposition->value, n) ||
        !POOL_ARRAY(pool, supposition->pairs, n))
        return false;
    for (uint32_t x = 0; x < n; x++)
        supposition->range[x] = network_range(network, x);
    return list_triggers(supposition);
}

void supposition_free(Supposition *supposition) {
    VEC_FREE(supposition->known);
    VEC_FREE(supposition->lags);
    VEC_FREE(supposition->base);
    pool_release(&supposition->pool);
}

static bool index_base(Supposition *supposition) {
    const uint32_t count = (uint32_t)supposition->base.count;
    uint32_t *const end = pool_alloc(&supposition->pool, count, sizeof *end);
    for (uint32_t side = 0; end && side < 2; side++) {
        for (uint32_t i = 0; i < count; i++)
            end[i] = side == 0 ? supposition->base.items[i].from : supposition->base.items[i].to;
        (void)buckets_build(side == 0 ? &supposition->base_from : &supposition->base_to,
                            &supposition->pool, end, count, supposition->network->variables);
    }
    return !supposition->pool.failed;
}

/* The total is not a quantity of the model, so its definition is not read. */
bool supposition_find_base(Supposition *supposition) {
    const Network *const network = supposition->network;
    supposition_open(supposition);
    for (size_t p = 0; p < network->primitives.count; p++)
        if (!defines_total(network, &network->primitives.items[p]))
            read_primitive(supposition, &network->primitives.items[p]);
    for (uint32_t edge = 0; edge < network_edges(network); edge++)
        read_open_edge(supposition, edge);
    supposition->base.count = 0;
    for (size_t i = 0; i < supposition->lags.count; i++) {
        const Lag lag = supposition->lags.items[i];
        if (lag.from != NONE && lag.to != NONE && !VEC_PUSH(supposition->base, lag))
            return false;
    }
    supposition_open(supposition);
    return index_base(supposition);
}

void supposition_open(Supposition *supposition) {
    supposition->round++;
    supposition->known.count = supposition->lags.count = 0;
    supposition->is_refuted = false;
    supposition->work += 20;
}

void suppose(Supposition *supposition, Fact fact) {
    learn_fact(supposition, fact);
}

void suppose_quietly(Supposition *supposition, uint32_t x, int64_t value) {
    supposition->known_in[x] = supposition->round;
    supposition->value[x] = value;
}

bool supposition_is_spent(const Supposition *supposition) {
    return supposition->work > supposition->most_work;
}

static void read_triggered(Supposition *supposition, uint32_t key) {
    for (uint32_t i = 0; i < bucket_size(&supposition->triggers, key); i++)
        read_primitive(
            supposition,
            &supposition->network->primitives.items[bucket_items(&supposition->triggers, key)[i]]);
}

/* An end of a lag may have become known after the lag was noted. */
static void fold_known_ends(Supposition *supposition) {
    size_t kept = 0;
    for (size_t i = 0; i < supposition->lags.count; i++) {
        Lag lag = supposition->lags.items[i];
        if (lag.from != NONE && is_known(supposition, lag.from))
            lag = (Lag){NONE, lag.to, lag.amount + supposition->value[lag.from]};
        if (lag.to != NONE && is_known(supposition, lag.to))
            lag = (Lag){lag.from, NONE, lag.amount - supposition->value[lag.to]};
        if (lag.from != lag.to)
            supposition->lags.items[kept++] = lag;
        else
            supposition->is_refuted |= lag.amount > 0;
    }
    supposition->lags.count = kept;
}

bool supposition_close(Supposition *supposition) {
    const Network *const network = supposition->network;
    for (size_t i = 0; i < MIN(supposition->known.count, 4 * parameters.recover_options) &&
                       !supposition->is_refuted;
         i++) {
        const uint32_t x = supposition->known.items[i];
        FOR_EACH_LINK (link, &supposition->structure->graph, x)
            read_arc(supposition, link->arc);
        read_triggered(supposition, x);
        if (supposition->first_key[x] != NONE)
            read_triggered(supposition,
                           supposition->first_key[x] +
                               domain_index(network->domain[x], supposition->value[x]));
    }
    fold_known_ends(supposition);
    return !supposition->is_refuted;
}

bool suppose_only(Supposition *supposition, Fact fact) {
    supposition_open(supposition);
    suppose(supposition, fact);
    return supposition_close(supposition);
}

Range supposed_range(const Supposition *supposition, uint32_t x) {
    if (is_known(supposition, x))
        return (Range){supposition->value[x], supposition->value[x]};
    Range range = supposition->range[x];
    for (size_t i = 0; i < supposition->lags.count; i++) {
        const Lag lag = supposition->lags.items[i];
        if (lag.from == NONE && lag.to == x)
            range.low = MAX(range.low, lag.amount);
        else if (lag.from == x && lag.to == NONE)
            range.high = MIN(range.high, -lag.amount);
    }
    return range;
}
