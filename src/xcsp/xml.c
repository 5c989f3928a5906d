#include "xcsp/xml.h"

#include "base/text.h"
#include "xcsp/bounds.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>

#if LIBXML_VERSION >= 21200
typedef const xmlError *XmlProblem;
#else
typedef xmlError *XmlProblem;
#endif

/* SAX2 gives each attribute as five pointers. */
enum { FIELD_NAME, FIELD_PREFIX, FIELD_URI, FIELD_VALUE, FIELD_END, FIELDS };

typedef struct Parse {
    Source *source;
    const XmlHandlers *handlers;
    void *context;
    Error *error;
    xmlParserCtxtPtr parser;
    uint32_t depth;
    bool started; /* an element was seen */
    bool drained; /* the source has no more bytes */
    VEC(Attribute) attributes;
    Text values;
} Parse;

static uint32_t current_line(const Parse *parse) {
    return (uint32_t)xmlSAX2GetLineNumber(parse->parser);
}

/* After an error, events are ignored and the input runs dry. This is safer than xmlStopParser,
 * which frees the buffer under some of its callers. */
static bool has_failed(const Parse *parse) {
    return parse->error->kind != ERROR_NONE;
}

static void note_result(Parse *parse, bool ok) {
    if (!ok)
        (void)fail_at(parse->error, current_line(parse));
}

/* libxml2 looks ahead without asking for more, so only the end of the input may cut a
 * read short. */
static int on_read(void *data, char *buffer, int capacity) {
    Parse *const parse = data;
    size_t filled = 0;
    for (size_t length = 1; length > 0 && filled < (size_t)capacity; filled += length)
        if (has_failed(parse) || !source_read(parse->source, buffer + filled,
                                              (size_t)capacity - filled, &length, parse->error))
            return -1;
    parse->drained = filled == 0;
    return (int)filled;
}

static bool collect_attributes(Parse *parse, const xmlChar **fields, size_t count) {
    parse->attributes.count = 0;
    text_clear(&parse->values);
    for (size_t i = 0; i < count; i++, fields += FIELDS) {
        if (fields[FIELD_PREFIX])
            continue;
        text_add(&parse->values, (const char *)fields[FIELD_VALUE],
                 (size_t)(fields[FIELD_END] - fields[FIELD_VALUE]));
        text_add(&parse->values, "", 1);
        if (parse->values.failed ||
            !VEC_PUSH(parse->attributes, (Attribute){(const char *)fields[FIELD_NAME], NULL}))
            return fail_memory(parse->error);
    }
    const char *value = text_string(&parse->values);
    for (size_t i = 0; i < parse->attributes.count; i++, value += strlen(value) + 1)
        parse->attributes.items[i].value = value;
    return true;
}

static bool open_element(Parse *parse, const char *name, const xmlChar **fields, size_t count) {
    parse->started = true;
    if (++parse->depth > MAX_ELEMENT_DEPTH)
        return FAIL_UNSUPPORTED(parse->error, "element nesting is past the limit of %d levels",
                                MAX_ELEMENT_DEPTH);
    if (!collect_attributes(parse, fields, count))
        return false;
    const Element element = {name, parse->attributes.items, parse->attributes.count,
                             current_line(parse)};
    return parse->handlers->open(parse->context, &element);
}

static void on_open(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                    int namespace_count, const xmlChar **namespaces, int attribute_count,
                    int defaulted_count, const xmlChar **fields) {
    (void)prefix, (void)uri, (void)namespace_count, (void)namespaces, (void)defaulted_count;
    Parse *const parse = data;
    if (!has_failed(parse))
        note_result(parse,
                    open_element(parse, (const char *)name, fields, (size_t)attribute_count));
}

static void on_close(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    (void)name, (void)prefix, (void)uri;
    Parse *const parse = data;
    parse->depth--;
    if (!has_failed(parse))
        note_result(parse, parse->handlers->close(parse->context));
}

static void on_text(void *data, const xmlChar *text, int length) {
    Parse *const parse = data;
    if (!has_failed(parse))
        note_result(parse, parse->handlers->text(parse->context, (const char *)text, (size_t)length,
                                                 current_line(parse)));
}

static void on_entity_use(void *data, const xmlChar *name) {
    Parse *const parse = data;
    if (!has_failed(parse))
        note_result(parse, FAIL_UNSUPPORTED(parse->error,
                                            "entity expansion is refused (entity '%.60s')", name));
}

// NOLINTBEGIN(readability-non-const-parameter): libxml2 fixes the signature
static void on_entity(void *data, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content) {
    (void)type, (void)public_id, (void)system_id, (void)content;
    on_entity_use(data, name);
}
// NOLINTEND(readability-non-const-parameter)

static bool at_end_of_input(const Parse *parse) {
    const xmlParserInput *const input = parse->parser ? parse->parser->input : NULL;
    return parse->drained && input && input->cur &&
           (input->cur >= input->end || !strchr((const char *)input->cur, '>'));
}

static void on_problem(void *data, XmlProblem problem) {
    Parse *const parse = data;
    const bool of_validity = problem->domain == XML_FROM_VALID || problem->domain == XML_FROM_DTD;
    if (problem->level < (of_validity ? XML_ERR_FATAL : XML_ERR_ERROR) || has_failed(parse))
        return;
    const char *const message = problem->message ? problem->message : "no reason given";
    const int length = (int)strcspn(message, "\n");
    if (problem->code == XML_ERR_NO_MEMORY)
        (void)fail_memory(parse->error);
    else if (problem->code == XML_ERR_DOCUMENT_EMPTY && !parse->started)
        error_set(parse->error, ERROR_INPUT,
                  "not an XML document: it is empty or does not start with a tag");
    else if (parse->depth > 0 && at_end_of_input(parse))
        error_set(parse->error, ERROR_INPUT, "malformed XML: the file is truncated (%.*s)", length,
                  message);
    else
        error_set(parse->error, ERROR_INPUT, "malformed XML: %.*s", length, message);
    (void)fail_at(parse->error, problem->line > 0 ? (uint32_t)problem->line : 0);
}

bool xml_parse(Source *source, const XmlHandlers *handlers, void *context, Error *error) {
    Parse parse = {.source = source, .handlers = handlers, .context = context, .error = error};
    xmlSAXHandler sax = {.initialized = XML_SAX2_MAGIC,
                         .startElementNs = on_open,
                         .endElementNs = on_close,
                         .characters = on_text,
                         .ignorableWhitespace = on_text,
                         .cdataBlock = on_text,
                         .entityDecl = on_entity,
                         .reference = on_entity_use};
    xmlInitParser();
    /* Not sax.serror: encoding errors bypass it, and before version 2.13 a validity error calls it
     * with libxml2's context instead of ours. */
    xmlSetStructuredErrorFunc(&parse, on_problem);
    parse.parser =
        xmlCreateIOParserCtxt(&sax, &parse, on_read, NULL, &parse, XML_CHAR_ENCODING_NONE);
    if (parse.parser) {
        /* HUGE lifts the 10 MB cap on one text; with no entities, nothing can outgrow the file. */
        (void)xmlCtxtUseOptions(parse.parser, XML_PARSE_NONET | XML_PARSE_HUGE);
        if (xmlParseDocument(parse.parser) != 0 || parse.depth > 0)
            error_set(error, ERROR_INPUT, "malformed XML");
        xmlFreeDoc(parse.parser->myDoc); /* made for entity declarations even in SAX mode */
        xmlFreeParserCtxt(parse.parser);
    } else {
        (void)fail_memory(error);
    }
    xmlSetStructuredErrorFunc(NULL, NULL);
    VEC_FREE(parse.attributes);
    text_free(&parse.values);
    return !has_failed(&parse);
}

const char *element_attribute(const Element *element, const char *name) {
    for (size_t i = 0; i < element->attribute_count; i++)
        if (strcmp(element->attributes[i].name, name) == 0)
            return element->attributes[i].value;
    return NULL;
}
