/* Reads the optional attributes of an element. Each `value` keeps its default if there is none.
 * Keywords may be in any letter case. */
#ifndef XCSP_ATTRIBUTE_H
#define XCSP_ATTRIBUTE_H

#include "xcsp/xml.h"

/* Refuses any attribute but id, note, class and the allowed ones. Those are words with a blank
 * before and after each, or NULL. */
bool admit_attributes(const Element *element, const char *allowed, Error *error);

/* Whether a word is in such a list. */
bool is_listed(const char *word, const char *list);

bool read_integer_attribute(const Element *element, const char *name, int64_t least, int64_t most,
                            int64_t *value, Error *error);

bool read_boolean_attribute(const Element *element, const char *name, bool *value, Error *error);

/* `choices` ends with NULL, and `value` is a position in it. */
bool read_choice_attribute(const Element *element, const char *name, const char *const *choices,
                           uint32_t *value, Error *error);

#endif
