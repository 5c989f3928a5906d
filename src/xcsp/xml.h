/* Streams an XML document as events, through libxml2's SAX2 interface. No tree is built, no entity
 * is expanded, and nothing but the given source is read. */
#ifndef XCSP_XML_H
#define XCSP_XML_H

#include "xcsp/source.h"

typedef struct Attribute {
    const char *name;
    const char *value;
} Attribute;

/* Valid during the call that it is passed to. Attributes from other namespaces are left out. */
typedef struct Element {
    const char *name;
    const Attribute *attributes;
    size_t attribute_count;
    uint32_t line;
} Element;

/* Each handler returns false, with the error set, to end the parse. An error that has no line gets
 * the current one. Text comes as UTF-8, in pieces that may end anywhere. */
typedef struct XmlHandlers {
    bool (*open)(void *context, const Element *element);
    bool (*text)(void *context, const char *text, size_t length, uint32_t last_line);
    bool (*close)(void *context);
} XmlHandlers;

bool xml_parse(Source *source, const XmlHandlers *handlers, void *context, Error *error);

/* The value of an attribute, or NULL. */
const char *element_attribute(const Element *element, const char *name);

#endif
