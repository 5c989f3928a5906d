/* Clauses that engines post for each other, from any thread. Each reader keeps its own place. Zero
 * a Board and initialise its lock; its owner calls board_free. */
#ifndef SEARCH_BOARD_H
#define SEARCH_BOARD_H

#include "model/fact.h"

#include <pthread.h>
#include <stdatomic.h>

/* Each clause ends with a constant fact, whose value names its author. */
typedef VEC(Fact) Postings;

typedef struct Board {
    pthread_mutex_t lock;
    Postings postings;
    size_t most;       /* Past so many facts it forgets the older half; 0 is for no limit. */
    size_t forgotten;  /* the facts that it has dropped */
    atomic_size_t end; /* the facts ever posted, which is also how a reader's place is counted */
} Board;

/* A clause is optional, so one that does not fit is dropped. */
void board_post(Board *board, int64_t author, const Fact *facts, uint32_t count);

/* Replaces `news` with what has come since a place, and moves that on. The caller frees it. */
void board_read(Board *board, size_t *place, Postings *news);

void board_free(Board *board);

static inline bool board_has_news(const Board *board, size_t place) {
    return atomic_load_explicit(&board->end, memory_order_relaxed) > place;
}

/* The number of facts in the clause that starts here. */
static inline uint32_t posting_length(const Fact *first) {
    uint32_t length = 0;
    while (first[length].variable != NONE)
        length++;
    return length;
}

#endif
