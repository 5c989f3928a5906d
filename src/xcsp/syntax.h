/* How each kind of constraint is written: one row of a table, with a slot for each child element.
 * The table is static. */
#ifndef XCSP_SYNTAX_H
#define XCSP_SYNTAX_H

#include "xcsp/constraint.h"

/* What the text of a child element is. */
typedef enum Content {
    CONTENT_TERMS,
    CONTENT_ROW,    /* terms; if the element comes again, each is a row */
    CONTENT_TUPLES, /* terms, or rows of them in parentheses */
    CONTENT_MATRIX, /* rows in parentheses, or a slice of an array with its holes */
    CONTENT_CONDITIONS,
    CONTENT_EQUALS,  /* terms t, which become the conditions (eq,t) */
    CONTENT_AMOUNTS, /* terms t, which become (eq,t), or (in,t) for a range or a set */
    CONTENT_LIMITS,  /* terms t, which become (le,t); or conditions */
    CONTENT_STATES,
    /* These fill no part. */
    CONTENT_TABLE,
    CONTENT_TRANSITIONS,
    CONTENT_OPERATOR
} Content;

/* What a slot demands of its part, once the parameters are filled in. */
enum {
    RULE_NEEDED = 1 << 0,  /* this slot, or another for the same place */
    RULE_REPEATS = 1 << 1, /* it may add to a part that another slot has begun */
    RULE_JUST_ONE = 1 << 2,
    RULE_NOT_EMPTY = 1 << 3,
    RULE_ONE_PER_ITEM = 1 << 4, /* of PART_LIST */
    RULE_CONSTANTS = 1 << 5,
    RULE_RANGES = 1 << 6, /* ranges stay whole; elsewhere they stand for their values */
    RULE_HOLES = 1 << 7,  /* stars may stand, and the holes of an array become stars */
    RULE_SET = 1 << 8     /* the order of its items means nothing, and a range may be empty */
};

/* A slot fills a Part, or one of these. */
enum { PLACE_TABLE = PART_COUNT, PLACE_OPERATOR, PLACE_COUNT };

typedef struct Slot {
    const char *name; /* NULL ends the list */
    uint32_t place;
    Content content;
    uint32_t rules;
    const char *attributes; /* as for admit_attributes */
    uint32_t flags;         /* that it gives the constraint */
} Slot;

enum { MOST_SLOTS = 6 };

struct Sketch;

typedef struct Syntax {
    const char *name;
    Slot slots[MOST_SLOTS + 1];
    /* Checks what the rules cannot say, and completes the constraint. May be NULL. */
    bool (*finish)(struct Sketch *sketch, Error *error);
    const char *attributes;
    uint32_t flags; /* that it has unless an attribute says otherwise */
    bool bare;      /* text directly inside it stands for the first slot */
    bool in_order;  /* its children must come in the order of the slots */
} Syntax;

const Syntax *syntax_of(ConstraintKind kind);

/* The first kind that is written as this element, or CONSTRAINT_KIND_COUNT. */
ConstraintKind syntax_kind_named(const char *name);

#endif
