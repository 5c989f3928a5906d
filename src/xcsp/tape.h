/* Constraints as written, kept compactly to be gone through again: about 15 bytes for ne(x,y). A
 * zeroed Tape is empty. It owns copies of all that it records; its owner calls tape_free. */
#ifndef XCSP_TAPE_H
#define XCSP_TAPE_H

#include "xcsp/constraint.h"

typedef struct Tape {
    VEC(uint8_t) bytes;
    VEC(Table *) tables;
    Pool pool;
    /* The last constraint, against which the next one is written. */
    uint32_t line;
    uint64_t list_serial;
    struct {
        size_t start, length;
    } part[PART_COUNT];
    bool joining;           /* more of its table is to come */
    bool keeps_tables_wide; /* Set this first if the tape is to stand in for the reader. */
} Tape;

/* A table is copied once for all the rows of its group: they are replayed with one Table pointer,
 * which stays valid and unique as long as the tape. Instalments are joined into one constraint. */
bool tape_record(Tape *tape, const Constraint *constraint, Error *error);

/* The same, as a Consumer takes a constraint. */
static inline bool tape_take(void *tape, const Constraint *constraint, Error *error) {
    return tape_record(tape, constraint, error);
}

/* Read-only, so threads may replay at once. A failure gets the line of its constraint. */
bool tape_replay(const Tape *tape,
                 bool (*take)(void *context, const Constraint *constraint, Error *error),
                 void *context, Error *error);

void tape_free(Tape *tape);

/* A place on a tape, for a caller that replays often and wants to keep the memory. A zeroed one is
 * at the start; its owner frees `constraint`. */
typedef struct Playhead {
    Constraint constraint;
    size_t at, tables;
} Playhead;

static inline bool playhead_at_end(const Playhead *head, const Tape *tape) {
    return head->at == tape->bytes.count;
}

/* Where the next record will be. */
typedef struct Bookmark {
    size_t at, tables;
    uint32_t line;
} Bookmark;

/* Makes the next record one that a playhead can start from. */
Bookmark tape_bookmark(Tape *tape);

static inline void playhead_seek(Playhead *head, Bookmark bookmark) {
    head->at = bookmark.at;
    head->tables = bookmark.tables;
    head->constraint.line = bookmark.line;
}

/* Reads the next constraint into the head. Fails only when memory runs out. */
bool playhead_advance(Playhead *head, const Tape *tape, Error *error);

#endif
