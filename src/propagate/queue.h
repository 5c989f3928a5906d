/* A first-in, first-out queue of numbers, in a ring that belongs to a pool. */
#ifndef PROPAGATE_QUEUE_H
#define PROPAGATE_QUEUE_H

#include "base/bits.h"
#include "base/pool.h"

typedef struct Queue {
    uint32_t *ring;
    uint32_t head, tail, mask;
} Queue;

/* It must never hold more than `capacity` numbers. Returns false when memory runs out. */
static inline bool queue_init(Queue *queue, Pool *pool, uint32_t capacity) {
    *queue = (Queue){.mask = (2U << word_last(capacity | 1)) - 1};
    return POOL_ARRAY(pool, queue->ring, (size_t)queue->mask + 1) != NULL;
}

static inline bool queue_is_empty(const Queue *queue) {
    return queue->head == queue->tail;
}

static inline void queue_push(Queue *queue, uint32_t number) {
    queue->ring[queue->tail++ & queue->mask] = number;
}

static inline uint32_t queue_pop(Queue *queue) {
    return queue->ring[queue->head++ & queue->mask];
}

#endif
