/* Nearly every change of raw bytes breaks the XML. Most mutations here replace a number or an
 * operator instead, so that they get as far as the translation. */
#include "base/bits.h"
#include "base/random.h"
#include "base/vec.h"

#include <ctype.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned int seed);

static const char *const small[] = {"0", "1", "2", "3", "4", "5", "-1", "-2", "-3", "7"};
static const char *const large[] = {"63",
                                    "65",
                                    "5000",
                                    "1000000000",
                                    "-1000000000",
                                    "4294967296",
                                    "1152921504606846976",
                                    "-1152921504606846975",
                                    "4611686018427387904",
                                    "9223372036854775807",
                                    "-9223372036854775807"};
static const char *const operators[] = {"lt",  "le",  "ge",  "gt",  "eq",  "ne",  "add",
                                        "sub", "mul", "div", "mod", "pow", "min", "max",
                                        "and", "or",  "xor", "iff", "imp", "dist"};
enum { COMPARISONS = 6 };

/* What may stand for a word, or NULL. */
static const char *replacement(Random *random, const uint8_t *word, size_t length) {
    if (isdigit(word[length - 1]) && !isalpha(word[0]))
        return random_chance(random, 0.75) ? small[random_below(random, COUNT_OF(small))]
                                           : large[random_below(random, COUNT_OF(large))];
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (strlen(operators[i]) == length && memcmp(operators[i], word, length) == 0)
            return operators[random_below(random,
                                          i < COMPARISONS ? COMPARISONS : COUNT_OF(operators))];
    return NULL;
}

static bool is_in_word(uint8_t byte) {
    return isalnum(byte) || byte == '-';
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned int seed) {
    Random random = random_seeded(seed);
    for (uint32_t tries = size > 0 && seed % 5 > 0 ? 100 : 0; tries > 0; tries--) {
        size_t first = random_below(&random, (uint32_t)size);
        size_t end = first;
        while (end < size && is_in_word(data[end]))
            end++;
        while (first > 0 && is_in_word(data[first - 1]))
            first--;
        const char *const word =
            first < end ? replacement(&random, data + first, end - first) : NULL;
        const size_t length = word ? strlen(word) : 0;
        if (!word || size - (end - first) + length > most)
            continue;
        memmove(data + first + length, data + end, size - end);
        for (size_t i = 0; i < length; i++)
            data[first + i] = (uint8_t)word[i];
        return size - (end - first) + length;
    }
    return LLVMFuzzerMutate(data, size, most);
}
