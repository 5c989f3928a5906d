/* Indices that point into one list, at items that must have different values, differ themselves.
 * Saying so lets matching and parity see what the elements hide. */
#ifndef TRANSLATE_DRAFT_POINTERS_H
#define TRANSLATE_DRAFT_POINTERS_H

#include "translate/draft/draft.h"

/* Notes that items[index] = value. */
void note_pointer(Draft *draft, const View *items, size_t count, View index, int64_t value);

/* Lists in `views` the next indices that differ, from the note at `*next` on. Returns false after
 * the last. */
bool next_distinct_pointers(Draft *draft, size_t *next, Views *views);

#endif
