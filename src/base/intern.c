#include "base/intern.h"

#include "base/random.h"

static uint32_t hash_bytes(const uint8_t *bytes, size_t length) {
    uint64_t hash = length;
    uint64_t word = 0;
    for (; length >= sizeof word; bytes += sizeof word, length -= sizeof word) {
        memcpy(&word, bytes, sizeof word);
        hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 29;
    }
    for (word = 0; length > 0; length--)
        word = word << 8 | bytes[length - 1];
    return (uint32_t)scramble(hash ^ word);
}

/* The slot that holds the key, or the empty one where it belongs. */
static uint64_t *find_slot(const Interner *interner, uint32_t hash, const void *key,
                           size_t length) {
    const size_t mask = interner->slot_count - 1;
    for (size_t at = hash & mask;; at = (at + 1) & mask) {
        uint64_t *const slot = &interner->slots[at];
        if (*slot == 0)
            return slot;
        if (*slot >> 32 != hash)
            continue;
        const Interned *const entry = &interner->entries.items[(uint32_t)*slot - 1];
        if (entry->length == length && (length == 0 || memcmp(entry->key, key, length) == 0))
            return slot;
    }
}

static bool double_slots(Interner *interner) {
    const size_t count = MAX(2 * interner->slot_count, 16);
    uint64_t *const slots = count <= INT32_MAX ? calloc(count, sizeof *slots) : NULL;
    if (!slots)
        return false;
    for (size_t old = 0; old < interner->slot_count; old++) {
        const uint64_t slot = interner->slots[old];
        if (slot == 0)
            continue;
        size_t at = (slot >> 32) & (count - 1);
        while (slots[at] != 0)
            at = (at + 1) & (count - 1);
        slots[at] = slot;
    }
    free(interner->slots);
    interner->slots = slots;
    interner->slot_count = count;
    return true;
}

uint32_t intern_find(const Interner *interner, const void *key, size_t length) {
    if (interner->slot_count == 0)
        return NONE;
    return (uint32_t)*find_slot(interner, hash_bytes(key, length), key, length) - 1;
}

uint32_t intern(Interner *interner, const void *key, size_t length) {
    if (2 * interner->entries.count >= interner->slot_count && !double_slots(interner))
        return NONE;
    const uint32_t hash = hash_bytes(key, length);
    uint64_t *const slot = find_slot(interner, hash, key, length);
    if (*slot == 0) {
        char *const copy = pool_alloc(&interner->keys, length + 1, 1);
        if (!copy || !VEC_PUSH(interner->entries, (Interned){copy, length, NULL}))
            return NONE;
        vec_copy(copy, key, length);
        *slot = make_key(hash, (uint32_t)interner->entries.count);
    }
    return (uint32_t)*slot - 1;
}

Interned *intern_entry(Interner *interner, const void *key, size_t length) {
    const uint32_t number = intern(interner, key, length);
    return number == NONE ? NULL : &interner->entries.items[number];
}

size_t intern_bytes(const Interner *interner) {
    return interner->keys.bytes + interner->entries.capacity * sizeof(Interned) +
           interner->slot_count * sizeof *interner->slots;
}

void intern_free(Interner *interner) {
    VEC_FREE(interner->entries);
    free(interner->slots);
    pool_release(&interner->keys);
    *interner = (Interner){0};
}
