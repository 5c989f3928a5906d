#include "model/domain.h"

#include "tuning/parameters.h"

static bool add_lookup(Pool *pool, Domain *domain) {
    const Range *const ranges = domain->ranges;
    const uint64_t span = range_size((Range){domain->least, ranges[domain->range_count - 1].high});
    domain->span = range_size(ranges[0]);
    if (domain->range_count == 1 || span > parameters.lookup_per_range * domain->range_count)
        return true;
    uint32_t *const lookup = pool_alloc(pool, span, sizeof *lookup);
    if (!lookup)
        return false;
    fill_none(lookup, span);
    uint32_t index = 0;
    for (size_t r = 0; r < domain->range_count; r++)
        for (uint64_t i = 0; i < range_size(ranges[r]); i++)
            lookup[(uint64_t)(ranges[r].low - domain->least) + i] = index++;
    domain->lookup = lookup;
    domain->span = span;
    return true;
}

static bool add_values(Pool *pool, Domain *domain) {
    if (domain->range_count == 1 ||
        domain->size > parameters.lookup_per_range * domain->range_count)
        return true;
    int64_t *const values = pool_alloc(pool, domain->size, sizeof *values);
    if (values)
        domain_list(domain, values);
    domain->values = values;
    return values != NULL;
}

Domain *domain_new(Pool *pool, const Range *normal, size_t count) {
    Domain *const domain = pool_alloc(pool, 1, sizeof *domain);
    uint64_t *const start = pool_alloc(pool, count, sizeof *start);
    const Range *const ranges = pool_copy(pool, normal, count, sizeof *normal);
    if (!domain || !start || !ranges)
        return NULL;
    *domain = (Domain){.ranges = ranges, .range_count = count, .start = start, .stand_in = NONE};
    if (count == 0)
        return domain;
    for (size_t r = 0; r < count; r++) {
        start[r] = domain->size;
        domain->size += range_size(ranges[r]);
    }
    domain->least = ranges[0].low;
    return add_lookup(pool, domain) && add_values(pool, domain) ? domain : NULL;
}

const Domain *domain_shared(Pool *pool, Interner *known, const Ranges *normal) {
    Interned *const entry = intern_entry(known, normal->items, normal->count * sizeof(Range));
    if (entry && !entry->value)
        entry->value = domain_new(pool, normal->items, normal->count);
    return entry ? entry->value : NULL;
}

uint64_t domain_rank(const Domain *domain, int64_t value) {
    if (domain->range_count == 1 && value >= domain->least)
        return MIN((uint64_t)value - (uint64_t)domain->least, domain->size);
    const size_t r = ranges_search(domain->ranges, domain->range_count, value);
    if (r == domain->range_count)
        return domain->size;
    const int64_t low = domain->ranges[r].low;
    return domain->start[r] + (value > low ? (uint64_t)value - (uint64_t)low : 0);
}

int64_t domain_search_value(const Domain *domain, uint64_t index) {
    size_t low = 0;
    size_t high = domain->range_count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (domain->start[middle] <= index)
            low = middle;
        else
            high = middle;
    }
    return (int64_t)((uint64_t)domain->ranges[low].low + (index - domain->start[low]));
}

void domain_list(const Domain *domain, int64_t *values) {
    for (size_t r = 0; r < domain->range_count; r++)
        for (uint64_t i = 0; i < range_size(domain->ranges[r]); i++)
            *values++ = domain->ranges[r].low + (int64_t)i;
}
