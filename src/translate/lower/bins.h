/* A lower bound on the bins that a packing uses, by dual feasible functions (Fekete and Schepers,
 * 2001): roundings of the sizes under which whatever fitted in a bin still does. */
#ifndef TRANSLATE_LOWER_BINS_H
#define TRANSLATE_LOWER_BINS_H

#include <stdint.h>

/* The sizes lie between 0 and the capacity, which is positive and within 2^60. */
int64_t least_bins(const int64_t *sizes, uint32_t count, int64_t capacity);

#endif
