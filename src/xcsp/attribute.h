/* Reads the optional attributes of an element. Each `value` keeps its default if there is none. */
#ifndef XCSP_ATTRIBUTE_H
#define XCSP_ATTRIBUTE_H

#include "xcsp/xml.h"

bool read_integer_attribute(const Element *element, const char *name, int64_t least, int64_t most,
                            int64_t *value, Error *error);

bool read_boolean_attribute(const Element *element, const char *name, bool *value, Error *error);

#endif
