#include "search/board.h"

static void forget_older_half(Board *board) {
    Postings *const postings = &board->postings;
    const size_t half = postings->count / 2;
    const size_t gone = half + posting_length(postings->items + half) + 1;
    postings->count -= gone;
    memmove(postings->items, postings->items + gone, postings->count * sizeof(Fact));
    board->forgotten += gone;
}

void board_post(Board *board, int64_t author, const Fact *facts, uint32_t count) {
    Postings *const postings = &board->postings;
    (void)pthread_mutex_lock(&board->lock);
    if (board->most > 0 && postings->count > board->most)
        forget_older_half(board);
    if (VEC_APPEND(*postings, facts, count)) /* VEC_APPEND leaves room for one more. */
        postings->items[postings->count++] = (Fact){NONE, TEST_DIFFERENT, author};
    atomic_store(&board->end, board->forgotten + postings->count);
    (void)pthread_mutex_unlock(&board->lock);
}

void board_read(Board *board, size_t *place, Postings *news) {
    news->count = 0;
    if (!board_has_news(board, *place))
        return;
    (void)pthread_mutex_lock(&board->lock);
    const size_t first = MAX(*place, board->forgotten) - board->forgotten;
    (void)VEC_APPEND(*news, board->postings.items + first, board->postings.count - first);
    *place = board->forgotten + board->postings.count;
    (void)pthread_mutex_unlock(&board->lock);
}

void board_free(Board *board) {
    VEC_FREE(board->postings);
}
