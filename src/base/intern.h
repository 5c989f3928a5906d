/* Numbers distinct byte strings 0, 1, 2, ... in the order of their arrival: the one hash table of
 * the project. It owns a copy of each key. A zeroed Interner is empty. */
#ifndef BASE_INTERN_H
#define BASE_INTERN_H

#include "base/bits.h"
#include "base/pool.h"
#include "base/vec.h"

typedef struct Interned {
    const void *key; /* aligned for any scalar, and followed by a NUL */
    size_t length;
    const void *value; /* the caller's; NULL at first */
} Interned;

typedef struct Interner {
    VEC(Interned) entries;
    uint64_t *slots; /* hash in the high half, number + 1 in the low half */
    size_t slot_count;
    Pool keys;
} Interner;

/* The number of a key, or NONE. */
uint32_t intern_find(const Interner *interner, const void *key, size_t length);

/* The number of a key, which is added if new; NONE when memory runs out. */
uint32_t intern(Interner *interner, const void *key, size_t length);

/* The same, as the entry itself, valid until the next addition; NULL when memory runs out. */
Interned *intern_entry(Interner *interner, const void *key, size_t length);

size_t intern_bytes(const Interner *interner);
void intern_free(Interner *interner);

#endif
