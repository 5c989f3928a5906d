/* The schedule of restarts that is best when nothing is known of the run times (Luby, Sinclair and
 * Zuckerman, 1993). */
#ifndef BASE_LUBY_H
#define BASE_LUBY_H

#include "base/bits.h"

/* The i-th term, from 1, of 1 1 2 1 1 2 4 ... */
static inline uint32_t luby(uint32_t i) {
    while ((i & (i + 1)) != 0)
        i -= (1U << word_last(i)) - 1;
    return (i + 1) / 2;
}

#endif
