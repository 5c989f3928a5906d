/* Asks the system for huge pages. Touching a fresh small page is a fault, and on an instance that
 * is solved in milliseconds those are half of the time; large arrays also miss the TLB less. */
#ifndef BASE_PAGES_H
#define BASE_PAGES_H

#include <stdbool.h>
#include <stddef.h>

enum { HUGE_PAGE_BYTES = 2 << 20 };

/* Blocks from this size on are worth huge pages. */
enum { LARGE_BLOCK_BYTES = 3 << 20 };

/* Whether so much could be allocated now, for code that would not survive a failure. */
bool memory_has_room(size_t bytes);

/* Zeroed memory that starts on a huge page, or NULL. Its tail is in small pages, unless a huge one
 * wastes little. The caller unmaps it with the same size. */
void *pages_map(size_t bytes);
void pages_unmap(void *block, size_t bytes);

/* For a large block that malloc has just returned. */
void pages_advise(void *block, size_t bytes);

/* Makes the next few megabytes of small allocations come from huge pages. It tunes the allocator of
 * the whole process, so it is for `main` to call. */
void pages_prepare_heap(void);

#endif
