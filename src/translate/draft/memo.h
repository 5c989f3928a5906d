/* Remembers what a draft has made, so that equal subexpressions and tables are made once. A key is
 * written piece by piece, with no other use of the memo in between. */
#ifndef TRANSLATE_DRAFT_MEMO_H
#define TRANSLATE_DRAFT_MEMO_H

#include "translate/draft/draft.h"

typedef enum Topic {
    TOPIC_DISJUNCTION,
    TOPIC_PARITY,
    TOPIC_MEMBERSHIP,
    TOPIC_INDICATOR,
    TOPIC_AT_MOST,
    TOPIC_EQUALITY,
    TOPIC_SUM,
    TOPIC_OPERATION,
    TOPIC_ELEMENT,
    TOPIC_FUNCTION,
    TOPIC_TABLE,
    TOPIC_ROWS,
    TOPIC_VALUES,
    TOPIC_EQUATION,
    TOPIC_KEYS,
    TOPIC_EXPRESSION,
    TOPIC_PLAIN_TUPLES,
    TOPIC_JOIN,
    TOPIC_LIST,
    TOPIC_DIAGRAM,
    TOPIC_COLUMN
} Topic;

/* What was made, as one of these. */
typedef struct MemoEntry {
    bool known;
    union {
        Fact fact;
        View view;
        void *thing;
    };
} MemoEntry;

static inline void memo_add(Draft *draft, int64_t word) {
    DRAFT_PUSH(draft, draft->key, (uint64_t)word);
}

static inline void memo_begin(Draft *draft, Topic topic) {
    draft->key.count = 0;
    memo_add(draft, topic);
}

static inline void memo_add_pointer(Draft *draft, const void *pointer) {
    memo_add(draft, (intptr_t)pointer);
}

static inline void memo_add_fact(Draft *draft, Fact fact) {
    memo_add(draft, (int64_t)make_key(fact.test, fact.variable));
    memo_add(draft, fact.value);
}

static inline void memo_add_view(Draft *draft, View view) {
    memo_add(draft, view.variable);
    memo_add(draft, view.scale);
    memo_add(draft, view.offset);
}

/* The draft's own place for the key that was written, or NULL after a failure. */
static inline MemoEntry *memo_find(Draft *draft) {
    Interned *const entry = draft_ok(draft) ? intern_entry(&draft->memo, draft->key.items,
                                                           draft->key.count * sizeof(uint64_t))
                                            : NULL;
    if (entry && !entry->value)
        entry->value = pool_alloc(&draft->memo.keys, 1, sizeof(MemoEntry));
    MemoEntry *made = NULL;
    (void)draft_grew(draft, entry && entry->value);
    if (entry)
        memcpy(&made, &entry->value, sizeof entry->value);
    return made;
}

#endif
