#include "translate/binary/narrow.h"

#include "translate/binary/expressions.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

#include <inttypes.h>

/* What bears on the wide variables, as sorted keys: the variable, then a position in a list. */
typedef struct Mentions {
    VEC(uint64_t) keys;
    size_t begin, end; /* those of the variable at hand */
} Mentions;

typedef struct Narrowing {
    Builder *builder;
    Mentions bans, table_sides, unary_notes;
    Ranges values, removed, next;
} Narrowing;

static bool is_wide(const Builder *builder, uint32_t x) {
    const Domain *const domain = builder->variables->domain.items[x];
    return domain && domain->size > parameters.declared_size &&
           !(builder->use[x] & USE_AS_DECLARED);
}

static bool mention(const Builder *builder, Mentions *mentions, uint32_t x, size_t position) {
    return !is_wide(builder, x) || VEC_PUSH(mentions->keys, make_key(x, (uint32_t)position));
}

static bool collect_mentions(Narrowing *narrowing) {
    const Builder *const builder = narrowing->builder;
    bool ok = builder->bans.count < NONE;
    for (size_t i = 0; ok && i < builder->bans.count; i++)
        ok = mention(builder, &narrowing->bans, builder->bans.items[i].variable, i);
    for (size_t i = 0; ok && i < builder->unary_notes.count; i++)
        ok = mention(builder, &narrowing->unary_notes, builder->unary_notes.items[i].place, i);
    for (size_t i = 0; ok && i < 2 * builder->table_notes.count; i++) {
        const Note note = builder->table_notes.items[i / 2];
        ok = mention(builder, &narrowing->table_sides,
                     arc_source(builder->network, 2 * note.place + i % 2),
                     2 * (size_t)note.recipe + i % 2);
    }
    sort_keys(narrowing->bans.keys.items, narrowing->bans.keys.count);
    sort_keys(narrowing->unary_notes.keys.items, narrowing->unary_notes.keys.count);
    sort_keys(narrowing->table_sides.keys.items, narrowing->table_sides.keys.count);
    return ok || fail_memory(builder->error);
}

static void advance(Mentions *mentions, uint32_t x) {
    mentions->begin = mentions->end;
    while (mentions->end < mentions->keys.count &&
           key_high(mentions->keys.items[mentions->end]) == x)
        mentions->end++;
}

static const Domain *share(Builder *builder, const Ranges *normal) {
    return domain_shared(&builder->variables->pool, &builder->variables->domains, normal);
}

/* The values on one side of a kept table, or NULL when memory runs out. */
static const Domain *mentioned_values(Builder *builder, KeptTable *table, uint32_t side) {
    if (table->mentioned[side])
        return table->mentioned[side];
    builder->ranges.count = 0;
    for (size_t i = side; i < table->pairs.count; i += 2) {
        const int64_t value = table->pairs.items[i];
        table->starred[side] |= value == ANY_VALUE;
        if (value != ANY_VALUE && !ranges_add_value(&builder->ranges, value))
            return NULL;
    }
    ranges_normalise(&builder->ranges);
    table->mentioned[side] = share(builder, &builder->ranges);
    return table->mentioned[side];
}

/* Puts what is left of `values` without `removed` into `next`. */
static bool subtract(Narrowing *narrowing) {
    ranges_normalise(&narrowing->removed);
    narrowing->next.count = 0;
    const bool ok = ranges_add_difference(&narrowing->next, narrowing->values.items,
                                          narrowing->values.count, &narrowing->removed);
    narrowing->removed.count = 0;
    return ok;
}

static bool remove_values(Narrowing *narrowing) {
    if (!subtract(narrowing))
        return false;
    const Ranges old = narrowing->values;
    narrowing->values = narrowing->next;
    narrowing->next = old;
    return true;
}

/* Adds to `removed` the values that the tables mention, or else those that their supports lack. */
static bool gather_from_tables(Narrowing *narrowing, bool mentioned) {
    const Mentions *const sides = &narrowing->table_sides;
    for (size_t i = sides->begin; i < sides->end; i++) {
        if (i > sides->begin && sides->keys.items[i] == sides->keys.items[i - 1])
            continue;
        const uint32_t side = key_low(sides->keys.items[i]);
        KeptTable *const table = &narrowing->builder->kept_tables.items[side / 2];
        const Domain *const values = mentioned_values(narrowing->builder, table, side % 2);
        if (!values ||
            (mentioned && !VEC_APPEND(narrowing->removed, values->ranges, values->range_count)))
            return false;
        if (!mentioned && table->supports && !table->starred[side % 2] &&
            !ranges_add_complement(&narrowing->removed, values->ranges, values->range_count))
            return false;
    }
    return true;
}

static bool too_wide(const Builder *builder, uint32_t x, uint64_t size) {
    error_set(builder->error, ERROR_UNSUPPORTED,
              "the domain size of %s, %" PRIu64 ", is past the limit of %d",
              variables_name(builder->variables, x).text, size, MAX_DOMAIN_SIZE);
    return fail_at(builder->error, variables_declaration(builder->variables, x)->line);
}

static bool apply_unary_notes(Narrowing *narrowing, uint32_t x) {
    Builder *const builder = narrowing->builder;
    const Mentions *const notes = &narrowing->unary_notes;
    for (size_t i = notes->begin; i < notes->end && narrowing->values.count > 0; i++) {
        const Domain *const domain = share(builder, &narrowing->values);
        if (!domain)
            return fail_memory(builder->error);
        if (domain->size > MAX_DOMAIN_SIZE)
            return too_wide(builder, x, domain->size);
        const Word *const row = expressions_unary_row(
            builder, builder->unary_notes.items[key_low(notes->keys.items[i])], domain);
        if (!row)
            return false;
        narrowing->values.count = 0;
        FOR_EACH_BIT (a, row, words_for((uint32_t)domain->size))
            if (!ranges_add_value(&narrowing->values, domain_value(domain, a)))
                return fail_memory(builder->error);
    }
    return true;
}

static bool is_worth_it(uint64_t size, uint64_t old_size) {
    return old_size > MAX_DOMAIN_SIZE || size <= old_size / parameters.least_shrinkage;
}

/* Sets `domain` to one with a stand-in, if that is worth it. */
static bool try_stand_in(Narrowing *narrowing, const Domain **domain) {
    Builder *const builder = narrowing->builder;
    const uint64_t size = ranges_size(&narrowing->values);
    if (size <= parameters.declared_size || !pass_is_on(PASS_STAND_INS))
        return true;
    if (!gather_from_tables(narrowing, true) || !subtract(narrowing))
        return false;
    const uint64_t alike = ranges_size(&narrowing->next);
    if (alike < 2 || !is_worth_it(size - alike + 1, size))
        return true;
    const Domain *const others = share(builder, &narrowing->next);
    if (!others || !VEC_APPEND(narrowing->removed, others->ranges, others->range_count))
        return false;
    Range *const first = &narrowing->removed.items[0];
    if (first->low < first->high)
        first->low++;
    else
        *first = narrowing->removed.items[--narrowing->removed.count];
    Domain *const result =
        subtract(narrowing)
            ? domain_new(&builder->variables->pool, narrowing->next.items, narrowing->next.count)
            : NULL;
    if (!result)
        return false;
    result->stand_in = (uint32_t)domain_rank(result, others->least);
    result->others = others;
    pass_count(PASS_STAND_INS, 1);
    *domain = result;
    return true;
}

static bool narrow_variable(Narrowing *narrowing, uint32_t x, const Domain **domain) {
    Builder *const builder = narrowing->builder;
    const Domain *const declared = *domain;
    advance(&narrowing->bans, x);
    advance(&narrowing->table_sides, x);
    advance(&narrowing->unary_notes, x);
    narrowing->values.count = 0;
    bool ok = VEC_APPEND(narrowing->values, declared->ranges, declared->range_count);
    for (size_t i = narrowing->bans.begin; ok && i < narrowing->bans.end; i++)
        ok = VEC_PUSH(narrowing->removed,
                      builder->bans.items[key_low(narrowing->bans.keys.items[i])].range);
    if (!ok || !gather_from_tables(narrowing, false) || !remove_values(narrowing))
        return fail_memory(builder->error);
    if (!apply_unary_notes(narrowing, x))
        return false;
    if (narrowing->values.count == 0) { /* a domain is never empty */
        builder->network->contradicted = true;
        ok = ranges_add_value(&narrowing->values, declared->least);
    }
    if (ok && is_worth_it(ranges_size(&narrowing->values), declared->size))
        *domain = share(builder, &narrowing->values);
    if (!ok || !*domain || (!(builder->use[x] & USE_COMPUTED) && !try_stand_in(narrowing, domain)))
        return fail_memory(builder->error);
    return (*domain)->size <= MAX_DOMAIN_SIZE || too_wide(builder, x, (*domain)->size);
}

static bool too_many_values(const Builder *builder, uint32_t x) {
    error_set(builder->error, ERROR_UNSUPPORTED,
              "the sum of the domain sizes is past the limit of %d", MAX_TOTAL_VALUES);
    return fail_at(builder->error, variables_declaration(builder->variables, x)->line);
}

bool narrow_can_fit(const Builder *builder) {
    uint64_t total = 0;
    for (uint32_t x = 0; x < builder->variables->domain.count; x++) {
        const Domain *const domain = builder->variables->domain.items[x];
        total += domain && domain->size <= parameters.declared_size ? domain->size : 1;
        if (total > MAX_TOTAL_VALUES)
            return too_many_values(builder, x);
    }
    return true;
}

static bool choose_domains(Narrowing *narrowing) {
    Builder *const builder = narrowing->builder;
    Network *const network = builder->network;
    const Domain *const hole = domain_new(&network->pool, &(Range){0, 0}, 1);
    if (!hole)
        return fail_memory(builder->error);
    uint64_t total = 0;
    for (uint32_t x = 0; x < network->variables; x++) {
        const Domain *domain = builder->variables->domain.items[x];
        if (is_wide(builder, x) && !narrow_variable(narrowing, x, &domain))
            return false;
        network->domain[x] = domain ? domain : hole;
        total += network->domain[x]->size;
        if (total > MAX_TOTAL_VALUES)
            return too_many_values(builder, x);
    }
    return network_lay_out(network) || fail_memory(builder->error);
}

static void apply_bans(const Builder *builder) {
    for (size_t i = 0; i < builder->bans.count; i++) {
        const Ban ban = builder->bans.items[i];
        const Domain *const domain = builder->network->domain[ban.variable];
        const uint64_t end =
            ban.range.high == INT64_MAX ? domain->size : domain_rank(domain, ban.range.high + 1);
        bits_clear_between(network_live(builder->network, ban.variable),
                           (uint32_t)domain_rank(domain, ban.range.low), (uint32_t)end);
    }
}

bool narrow_domains(Builder *builder) {
    Narrowing narrowing = {.builder = builder};
    const bool ok = collect_mentions(&narrowing) && choose_domains(&narrowing);
    if (ok)
        apply_bans(builder);
    VEC_FREE(narrowing.bans.keys);
    VEC_FREE(narrowing.table_sides.keys);
    VEC_FREE(narrowing.unary_notes.keys);
    VEC_FREE(narrowing.values);
    VEC_FREE(narrowing.removed);
    VEC_FREE(narrowing.next);
    return ok;
}

uint64_t narrow_sieved_values(const Builder *builder) {
    uint64_t total = 0;
    for (size_t i = 0; i < builder->unary_notes.count; i++) {
        const uint32_t x = builder->unary_notes.items[i].place;
        total += is_wide(builder, x) ? MIN(declared_domain(builder, x)->size, MAX_DOMAIN_SIZE) : 0;
    }
    return total;
}
