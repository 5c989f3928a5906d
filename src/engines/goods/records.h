/* The results recorded on separators: for a cluster and the values of its separator, the number of
 * solutions below. A count of 0 is TreeTracker-2's deletion and any other its good. A zeroed
 * Records with its `budget` set is empty; its owner calls records_free. */
#ifndef ENGINES_GOODS_RECORDS_H
#define ENGINES_GOODS_RECORDS_H

#include "base/intern.h"
#include "engines/goods/plan.h"
#include "tuning/parameters.h"

#include <gmp.h>

typedef struct RecordKey {
    /* The cluster comes first, and then the indices. That of a bounded variable takes two words. */
    uint32_t word[1 + 2 * PARAMETER_MOST(wider_separator)];
    uint32_t length;
} RecordKey;

_Static_assert(PARAMETER_MOST(binary_separator) <= PARAMETER_MOST(wider_separator),
               "a key has room for any separator");

typedef struct Records {
    Interner known;
    size_t budget; /* in bytes */
    uint64_t flushes;
} Records;

/* If there is a record, makes `count` a read-only view of it, valid until the next addition. */
bool records_find(const Records *records, const RecordKey *key, mpz_t count);

/* When the budget or the memory runs out, all the records are dropped. The search is depth first,
 * so those that it makes next are the ones that it needs most. */
void records_add(Records *records, const RecordKey *key, const mpz_t count);

void records_free(Records *records);

#endif
