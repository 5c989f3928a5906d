#include "engines/goods/records.h"

/* A count is its number of limbs, then the limbs. Deciding needs only these two. */
static const mp_limb_t small_counts[2][2] = {{0, 0}, {1, 1}};

bool records_find(const Records *records, const RecordKey *key, mpz_t count) {
    const uint32_t number =
        intern_find(&records->known, key->word, key->length * sizeof *key->word);
    if (number == NONE)
        return false;
    const mp_limb_t *const limbs = records->known.entries.items[number].value;
    (void)mpz_roinit_n(count, limbs + 1, (mp_size_t)limbs[0]);
    return true;
}

static const mp_limb_t *keep_count(Records *records, const mpz_t count) {
    if (mpz_cmp_ui(count, 1) <= 0)
        return small_counts[mpz_get_ui(count)];
    mp_limb_t *const limbs = pool_alloc(&records->known.keys, 1 + mpz_size(count), sizeof *limbs);
    if (limbs) {
        limbs[0] = mpz_size(count);
        memcpy(limbs + 1, mpz_limbs_read(count), mpz_size(count) * sizeof *limbs);
    }
    return limbs;
}

void records_add(Records *records, const RecordKey *key, const mpz_t count) {
    Interned *const entry =
        intern_entry(&records->known, key->word, key->length * sizeof *key->word);
    if (entry)
        entry->value = keep_count(records, count);
    if (!entry || !entry->value || intern_bytes(&records->known) > records->budget) {
        intern_free(&records->known);
        records->flushes++;
    }
}

void records_free(Records *records) {
    intern_free(&records->known);
}
