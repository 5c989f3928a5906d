#include "base/heap.h"

bool heap_push(Heap *heap, uint64_t key) {
    if (!VEC_PUSH(*heap, key))
        return false;
    size_t at = heap->count - 1;
    for (; at > 0 && heap->items[(at - 1) / 2] > key; at = (at - 1) / 2)
        heap->items[at] = heap->items[(at - 1) / 2];
    heap->items[at] = key;
    return true;
}

uint64_t heap_pop(Heap *heap) {
    uint64_t *const keys = heap->items;
    const uint64_t least = keys[0];
    const uint64_t moved = keys[--heap->count];
    size_t at = 0;
    for (size_t child = 1; child < heap->count; at = child, child = 2 * at + 1) {
        child += child + 1 < heap->count && keys[child + 1] < keys[child];
        if (keys[child] >= moved)
            break;
        keys[at] = keys[child];
    }
    keys[at] = moved;
    return least;
}
