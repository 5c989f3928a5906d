/* Which elements and attributes may stand where. Whatever could change the meaning of an instance
 * and is not read is refused here, never skipped. */
#ifndef XCSP_GRAMMAR_H
#define XCSP_GRAMMAR_H

#include "xcsp/xml.h"

typedef enum Tag {
    /* The constraints, in the order of ConstraintKind. */
    TAG_EXTENSION,
    TAG_INTENSION,
    TAG_ALL_DIFFERENT,
    TAG_ALL_EQUAL,
    TAG_ORDERED,
    TAG_INSTANTIATION,
    TAG_CHANNEL,
    TAG_ELEMENT,
    /* Their parts. */
    TAG_LIST,
    TAG_SUPPORTS,
    TAG_CONFLICTS,
    TAG_FUNCTION,
    TAG_MATRIX,
    TAG_EXCEPT,
    TAG_LENGTHS,
    TAG_OPERATOR,
    TAG_VALUES,
    TAG_INDEX,
    TAG_VALUE,
    TAG_CONDITION,
    /* The structure around them. */
    TAG_ARGS,
    TAG_GROUP,
    TAG_SLIDE,
    TAG_BLOCK,
    TAG_CONSTRAINTS,
    TAG_VAR,
    TAG_ARRAY,
    TAG_DOMAIN,
    TAG_VARIABLES,
    TAG_ANNOTATIONS, /* and everything inside it */
    TAG_INSTANCE,
    TAG_DOCUMENT,
    TAG_COUNT
} Tag;

#define TAG_BIT(tag) ((uint64_t)1 << (tag))

/* Finds the tag of an element, if it and its attributes are allowed inside `parent`. */
bool grammar_admit(Tag parent, const Element *element, Tag *tag, Error *error);

const char *tag_name(Tag tag);
bool tag_holds_text(Tag tag);

static inline bool tag_is_constraint(Tag tag) {
    return tag < TAG_LIST;
}

#endif
