/* Asks the system for huge pages. Touching a fresh small page is a fault, and on an instance that
 * is solved in milliseconds those are half of the time; large arrays also miss the TLB less. */
#ifndef BASE_PAGES_H
#define BASE_PAGES_H

#include <stddef.h>

enum { HUGE_PAGE_BYTES = 2 << 20 };

/* For a block that malloc has just returned. */
void pages_advise(void *block, size_t bytes);

/* Makes the next few megabytes of small allocations come from huge pages. It tunes the allocator of
 * the whole process, so it is for `main` to call. */
void pages_prepare_heap(void);

#endif
