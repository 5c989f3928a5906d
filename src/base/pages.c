#include "base/pages.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static size_t mapped_length(size_t bytes) {
    enum { BYTES_PER_WASTED = 16 };
    const size_t gap = -bytes % HUGE_PAGE_BYTES;
    return bytes + (gap <= bytes / BYTES_PER_WASTED ? gap : -bytes % (size_t)sysconf(_SC_PAGESIZE));
}

bool memory_has_room(size_t bytes) {
    void *volatile const trial = malloc(bytes);
    const bool ok = trial != NULL;
    free(trial);
    return ok;
}

void *pages_map(size_t bytes) {
    const size_t length = mapped_length(bytes);
    char *const start = mmap(NULL, length + HUGE_PAGE_BYTES, PROT_READ | PROT_WRITE,
                             MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED)
        return NULL;
    const size_t lead = -(uintptr_t)start % HUGE_PAGE_BYTES;
    if (lead > 0)
        (void)munmap(start, lead);
    (void)munmap(start + lead + length, HUGE_PAGE_BYTES - lead);
#ifdef MADV_HUGEPAGE
    (void)madvise(start + lead, length, MADV_HUGEPAGE);
#endif
    return start + lead;
}

void pages_unmap(void *block, size_t bytes) {
    (void)munmap(block, mapped_length(bytes));
}

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>

enum { PREPARED_BYTES = 24 << 20 };

/* Whole pages around the block are advised: splitting its mapping would stop realloc moving it. */
void pages_advise(void *block, size_t bytes) {
    if (bytes < LARGE_BLOCK_BYTES)
        return;
    const size_t lead = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    (void)madvise((char *)block - lead, lead + malloc_usable_size(block), MADV_HUGEPAGE);
}

void pages_prepare_heap(void) {
    static void *volatile padding; /* up to the next huge page; never touched, never freed */
    (void)mallopt(M_MMAP_THRESHOLD, PREPARED_BYTES + HUGE_PAGE_BYTES);
    (void)mallopt(M_TRIM_THRESHOLD, PREPARED_BYTES + HUGE_PAGE_BYTES);
    void *const block = malloc(PREPARED_BYTES);
    if (block) {
        const size_t gap = -(uintptr_t)block % HUGE_PAGE_BYTES;
        pages_advise(block, PREPARED_BYTES);
        free(block);
        padding = malloc(gap + 1);
        (void)padding;
    }
    (void)mallopt(M_MMAP_THRESHOLD, 2 * HUGE_PAGE_BYTES);
}

#else

void pages_advise(void *block, size_t bytes) {
    (void)block, (void)bytes;
}

void pages_prepare_heap(void) {}

#endif
