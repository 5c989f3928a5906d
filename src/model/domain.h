/* An immutable set of values, numbered from 0 in increasing order. Everything past the reader
 * works on these numbers, called indices. A domain belongs to the pool that it was made in. */
#ifndef MODEL_DOMAIN_H
#define MODEL_DOMAIN_H

#include "base/intern.h"
#include "model/ranges.h"

typedef struct Domain {
    uint64_t size;
    const Range *ranges; /* normal */
    size_t range_count;
    const uint64_t *start; /* the index of the first value of each range */
    int64_t least;
    uint64_t span;          /* the values from least to least + span - 1 need no search */
    const uint32_t *lookup; /* of each value in the span; NULL where index = value - least */
    const int64_t *values;  /* of each index, if the ranges are many and short; else NULL */

    /* Values that no constraint tells apart are solved as one, their stand-in. */
    uint32_t stand_in;           /* its index, or NONE */
    const struct Domain *others; /* all the values that it stands for, its own included */
} Domain;

/* A new domain with the values of a normal list, or NULL when memory runs out. */
Domain *domain_new(Pool *pool, const Range *normal, size_t count);

/* The same, but equal lists give one domain, so that a pointer can serve as a key. */
const Domain *domain_shared(Pool *pool, Interner *known, const Ranges *normal);

/* The number of values below `value`. */
uint64_t domain_rank(const Domain *domain, int64_t value);

int64_t domain_search_value(const Domain *domain, uint64_t index);

static inline int64_t domain_value(const Domain *domain, uint64_t index) {
    if (domain->range_count == 1)
        return (int64_t)((uint64_t)domain->least + index);
    return domain->values ? domain->values[index] : domain_search_value(domain, index);
}

static inline int64_t domain_greatest(const Domain *domain) {
    return domain->ranges[domain->range_count - 1].high;
}

/* Writes all the values in order. */
void domain_list(const Domain *domain, int64_t *values);

static inline bool domain_contains(const Domain *domain, int64_t value) {
    return ranges_contain(domain->ranges, domain->range_count, value);
}

/* The index of a value, or NONE, in a domain of fewer than 2^32 values. */
static inline uint32_t domain_index(const Domain *domain, int64_t value) {
    const uint64_t offset = (uint64_t)value - (uint64_t)domain->least;
    if (offset < domain->span)
        return domain->lookup ? domain->lookup[offset] : (uint32_t)offset;
    return domain_contains(domain, value) ? (uint32_t)domain_rank(domain, value) : NONE;
}

/* How many declared values an index stands for. */
static inline uint64_t domain_weight(const Domain *domain, uint32_t index) {
    return index == domain->stand_in ? domain->others->size : 1;
}

/* The same for a set of indices. */
static inline uint64_t domain_total_weight(const Domain *domain, const Word *indices) {
    const bool stands_in = domain->stand_in != NONE && bit_test(indices, domain->stand_in);
    return bits_count(indices, words_for((uint32_t)domain->size)) +
           (stands_in ? domain->others->size - 1 : 0);
}

#endif
