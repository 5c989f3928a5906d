/* Which elements and attributes may stand where, around the constraints; syntax.h has their
 * insides. Whatever could change the meaning of an instance and is not read is refused, never
 * skipped. */
#ifndef XCSP_GRAMMAR_H
#define XCSP_GRAMMAR_H

#include "xcsp/constraint.h"
#include "xcsp/xml.h"

typedef enum Tag {
    TAG_ARGS,
    TAG_LIST, /* of a slide */
    TAG_GROUP,
    TAG_SLIDE,
    TAG_BLOCK,
    TAG_CONSTRAINTS,
    TAG_OBJECTIVES,
    TAG_VAR,
    TAG_ARRAY,
    TAG_DOMAIN,
    TAG_VARIABLES,
    TAG_ANNOTATIONS, /* and everything inside it */
    TAG_INSTANCE,
    TAG_DOCUMENT,
    TAG_CONNECTIVE, /* such as <or> */
    TAG_CONSTRAINT, /* of any kind, the objective too */
    TAG_PART,       /* any child of that */
    TAG_COUNT
} Tag;

/* Whether an element there has a truth, which an attribute can reify. */
bool grammar_can_reify(Tag parent, const char *name);

/* Finds the tag of an element, and the kind of a constraint, if the element is allowed inside
 * `parent`. The attributes of a constraint, and its parts, are for the form to admit. */
bool grammar_admit(Tag parent, const Element *element, Tag *tag, ConstraintKind *kind,
                   Error *error);

/* Fails, for an element that fits no slot of a constraint. */
bool grammar_refuse_part(ConstraintKind kind, const char *name, Error *error);

const char *tag_name(Tag tag);
bool tag_holds_text(Tag tag);

#endif
