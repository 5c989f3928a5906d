#include "translate/draft/pointers.h"

#include "translate/draft/memo.h"
#include "xcsp/table.h"

void note_pointer(Draft *draft, const View *items, size_t count, View index, int64_t value) {
    memo_begin(draft, TOPIC_LIST);
    for (size_t i = 0; i < count; i++)
        memo_add_view(draft, items[i]);
    MemoEntry *const made = memo_find(draft);
    if (made && !made->known)
        *made = (MemoEntry){true, .view = view_constant((int64_t)draft->pointers.count)};
    if (made && !view_is_constant(index))
        DRAFT_PUSH(
            draft, draft->pointers,
            (Pointer){{made->view.offset, value, index.variable, index.scale, index.offset}});
}

static int compare_pointers(const void *one, const void *other) {
    return compare_tuples(((const Pointer *)one)->key, ((const Pointer *)other)->key, POINTER_KEYS);
}

/* Of those with one value, only the shifts of the first are sure to differ from it. */
bool next_distinct_pointers(Draft *draft, size_t *next, Views *views) {
    const Pointer *const pointers = draft->pointers.items;
    if (*next == 0)
        sort_items(draft->pointers.items, draft->pointers.count, sizeof(Pointer), compare_pointers);
    views->count = 0;
    for (size_t first = *next, kept = first;
         *next < draft->pointers.count &&
         pointers[*next].key[POINTER_LIST] == pointers[first].key[POINTER_LIST];
         ++*next) {
        const int64_t *const key = pointers[*next].key;
        const bool is_shift = compare_tuples(key, pointers[kept].key, POINTER_OFFSET) == 0 &&
                              key[POINTER_OFFSET] != pointers[kept].key[POINTER_OFFSET];
        if (*next > first && key[POINTER_VALUE] == pointers[kept].key[POINTER_VALUE] && !is_shift)
            continue;
        kept = *next;
        DRAFT_PUSH(
            draft, *views,
            (View){key[POINTER_SCALE], key[POINTER_OFFSET], (uint32_t)key[POINTER_VARIABLE]});
    }
    return views->count > 0;
}
