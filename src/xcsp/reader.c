#include "xcsp/reader.h"

#include "xcsp/attribute.h"
#include "xcsp/declare.h"
#include "xcsp/grammar.h"
#include "xcsp/template.h"
#include "xcsp/transcript.h"

/* A table that grows past this many values goes to the consumer in instalments, if it can. */
enum { INSTALMENT_CELLS = 1 << 20 };

typedef struct Open {
    Tag tag;
    uint32_t line;
    Operator op; /* of the connective that it is or is wrapped in; else OPERATOR_COUNT */
    uint32_t children;
    bool is_template; /* it is one, or lies inside one */
} Open;

typedef struct Reader {
    const Consumer *consumer;
    Error *error;
    Open open[MAX_ELEMENT_DEPTH + 1];
    uint32_t depth;
    Text text;          /* since the last tag */
    uint32_t text_line; /* where it ends */
    bool is_xcsp3, has_variables, has_template, has_objective;
    Declarer declarer;
    Parser parser;
    Logic logic;
    Template template;
    Leaf *leaf; /* the constraint that is open */
    Slide slide;
    VEC(Attribute) attributes; /* of an element, less the one that reifies it */
} Reader;

static bool is_table(const Reader *reader, Tag tag) {
    return tag == TAG_PART && form_streams_part(&reader->leaf->form);
}

static bool holds_template(Tag tag) {
    return tag == TAG_GROUP || tag == TAG_SLIDE;
}

/* An XCSP 2.1 file has no format here; its first child gives the better message. */
static bool open_instance(Reader *reader, const Element *element) {
    const char *const format = element_attribute(element, "format");
    const char *const type = element_attribute(element, "type");
    if (!format)
        return true;
    reader->is_xcsp3 = strcmp(format, "XCSP3") == 0;
    if (!reader->is_xcsp3)
        return FAIL_INPUT(reader->error, "the format is '%.40s'; only XCSP3 is read", format);
    if (!type)
        return FAIL_INPUT(reader->error, "<instance> needs a type");
    reader->parser.variables->expects_objective = is_keyword(type, "COP");
    return is_keyword(type, "CSP") || reader->parser.variables->expects_objective ||
           FAIL_UNSUPPORTED(reader->error, "instances of type '%.40s' are not supported", type);
}

/* The official parser reads circular="True" as false, which its writer can hardly have meant. */
static bool open_slide(Reader *reader, const Element *element) {
    const char *const circular = element_attribute(element, "circular");
    if (circular && is_keyword(circular, "true") && strcmp(circular, "true") != 0)
        return FAIL_INPUT(reader->error, "circular=\"%s\" must be in lower case", circular);
    terms_clear(&reader->slide.terms);
    reader->slide.tracks.count = 0;
    reader->slide.circular = false;
    return read_boolean_attribute(element, "circular", &reader->slide.circular, reader->error);
}

static bool open_track(Reader *reader, const Element *element) {
    int64_t offset = 1;
    int64_t collect = 0;
    if (!read_integer_attribute(element, "offset", 1, MAX_LIST_LENGTH, &offset, reader->error) ||
        !read_integer_attribute(element, "collect", 1, MAX_LIST_LENGTH, &collect, reader->error))
        return false;
    const Track track = {terms_count(&reader->slide.terms), 0, (uint32_t)offset, (uint32_t)collect};
    return VEC_PUSH(reader->slide.tracks, track) || fail_memory(reader->error);
}

static bool open_constraint(Reader *reader, ConstraintKind kind, const Element *element) {
    if (kind == CONSTRAINT_OBJECTIVE && reader->has_objective)
        return FAIL_UNSUPPORTED(reader->error, "several objectives are not supported");
    reader->has_objective |= kind == CONSTRAINT_OBJECTIVE;
    reader->leaf = template_spare_leaf(&reader->template);
    return reader->leaf && form_open(&reader->leaf->form, kind, element);
}

/* A constraint or a slide that is reified, or under a connective, is a connective itself. In a
 * template, connectives are only noted, and are opened for each row. */
static bool open_logic(Reader *reader, Open *opened, const Element *element) {
    Open *const parent = opened - 1;
    if (holds_template(parent->tag) && reader->has_template)
        return FAIL_INPUT(reader->error, "<%s> has two templates", tag_name(parent->tag));
    if (opened->tag == TAG_SLIDE && opened->is_template)
        return FAIL_UNSUPPORTED(reader->error, "<slide> in a template is not supported");
    parent->children++;
    Connective connective = {opened->tag == TAG_CONNECTIVE ? connective_named(element->name)
                                                           : OP_AND};
    if (!connective_read_guard(&connective, element, &reader->parser, reader->error))
        return false;
    if (opened->tag != TAG_CONNECTIVE && parent->tag != TAG_CONNECTIVE &&
        connective.reification == REIFIED_NOT)
        return true;
    opened->op = connective.op;
    return opened->is_template
               ? template_add(&reader->template, (TemplateStep){STEP_OPEN, connective})
               : logic_open(&reader->logic, connective);
}

static bool close_logic(Reader *reader, Tag parent, Open closed) {
    reader->has_template |= closed.is_template && holds_template(parent);
    if (closed.op == OPERATOR_COUNT)
        return true;
    return (closed.tag != TAG_CONNECTIVE ||
            connective_check(closed.op, closed.children, reader->error)) &&
           (closed.is_template ? template_add(&reader->template, (TemplateStep){STEP_CLOSE})
                               : logic_close(&reader->logic, closed.line));
}

static bool has_truth(Tag tag) {
    return tag == TAG_CONSTRAINT || tag == TAG_CONNECTIVE || tag == TAG_SLIDE;
}

static bool hide_reification(Reader *reader, Element *element) {
    reader->attributes.count = 0;
    for (size_t i = 0; i < element->attribute_count; i++)
        if (!is_reification_attribute(element->attributes[i].name) &&
            !VEC_PUSH(reader->attributes, element->attributes[i]))
            return fail_memory(reader->error);
    element->attributes = reader->attributes.items;
    element->attribute_count = reader->attributes.count;
    return true;
}

static bool open_tag(Reader *reader, Tag tag, const Element *element) {
    Error *const error = reader->error;
    switch (tag) {
    case TAG_PART:
        return form_open_part(&reader->leaf->form, element);
    case TAG_ARGS:
        return reader->has_template ||
               FAIL_INPUT(error, "<args> comes before the template of its <group>");
    case TAG_SLIDE:
        return open_slide(reader, element);
    case TAG_LIST:
        return open_track(reader, element);
    case TAG_VAR:
    case TAG_ARRAY:
        return declare_open(&reader->declarer, element, tag == TAG_ARRAY);
    case TAG_DOMAIN:
        return declare_open_part(&reader->declarer, element);
    case TAG_INSTANCE:
        return open_instance(reader, element);
    case TAG_VARIABLES:
        if (!reader->is_xcsp3)
            return FAIL_INPUT(error, "<instance> lacks format=\"XCSP3\"");
        return !reader->has_variables || FAIL_INPUT(error, "there are two <variables>");
    case TAG_CONSTRAINTS:
    case TAG_OBJECTIVES:
        return reader->has_variables ||
               FAIL_INPUT(error, "<%s> comes before <variables>", tag_name(tag));
    default:
        return true;
    }
}

static bool on_open(void *context, const Element *element) {
    Reader *const reader = context;
    const Open *const parent = &reader->open[reader->depth];
    Transcript *const transcript = reader->consumer->transcript;
    Element plain = *element;
    Tag tag = TAG_COUNT;
    ConstraintKind kind = CONSTRAINT_KIND_COUNT;
    if ((plain.attribute_count > 0 && grammar_can_reify(parent->tag, plain.name) &&
         !hide_reification(reader, &plain)) ||
        !grammar_admit(parent->tag, &plain, &tag, &kind, reader->error))
        return false;
    Scanner before = {text_string(&reader->text), reader->error};
    if (scan_peek(&before) != '\0') {
        if (parent->tag != TAG_CONSTRAINT)
            return scan_expected(&before, "no text beside elements");
        if (!form_take_text(&reader->leaf->form, &before))
            return false;
    }
    text_clear(&reader->text);
    reader->text_line = element->line;
    Open *const opened = &reader->open[++reader->depth];
    *opened = (Open){tag, element->line, OPERATOR_COUNT,
                     .is_template = parent->is_template || holds_template(parent->tag)};
    if (transcript && !transcript_open(transcript, parent->tag, tag, element))
        return fail_memory(reader->error);
    return (!has_truth(tag) || open_logic(reader, opened, element)) &&
           (tag == TAG_CONSTRAINT ? open_constraint(reader, kind, &plain)
                                  : open_tag(reader, tag, &plain));
}

static bool pass_instalment(Reader *reader) {
    Form *const form = &reader->leaf->form;
    Constraint *const constraint = &form->sketch.constraint;
    const Terms *const list = &constraint->part[PART_LIST];
    if (reader->open[reader->depth].is_template || reader->logic.open.count > 0 ||
        list->nodes.count != 2 || term_scope(terms_joined(list)).count != 2)
        return true;
    constraint->continued = true;
    const bool ok = expand_single(&reader->leaf->expander, &form->sketch);
    constraint->continued = false;
    form->table.cells.count = 0;
    return ok;
}

static bool on_text(void *context, const char *text, size_t length, uint32_t last_line) {
    Reader *const reader = context;
    const Tag tag = reader->open[reader->depth].tag;
    reader->text_line = last_line;
    if (reader->consumer->transcript &&
        !transcript_text(reader->consumer->transcript, text, length))
        return fail_memory(reader->error);
    if (is_table(reader, tag))
        return table_feed(&reader->leaf->form.table, text, length, last_line, reader->error) &&
               (reader->leaf->form.table.cells.count < INSTALMENT_CELLS || pass_instalment(reader));
    if (tag == TAG_ANNOTATIONS)
        return true;
    if (tag == TAG_CONSTRAINT ? reader->leaf->form.syntax->bare : tag_holds_text(tag)) {
        text_add(&reader->text, text, length);
        return !reader->text.failed || fail_memory(reader->error);
    }
    for (size_t i = 0; i < length; i++)
        if (!is_blank(text[i]))
            return FAIL_INPUT(reader->error, "<%s> cannot hold text",
                              tag == TAG_CONSTRAINT ? reader->leaf->form.syntax->name
                                                    : tag_name(tag));
    return true;
}

static bool close_constraint(Reader *reader, Open closed, Scanner *text) {
    Leaf *const leaf = reader->leaf;
    return form_take_text(&leaf->form, text) && form_close(&leaf->form) &&
           (closed.is_template ? template_add(&reader->template, (TemplateStep){STEP_LEAF})
                               : expand_single(&leaf->expander, &leaf->form.sketch));
}

static bool close_template(Reader *reader, Open closed) {
    if (closed.tag == TAG_GROUP && !reader->has_template)
        return FAIL_INPUT(reader->error, "<group> needs a template");
    if (closed.tag == TAG_SLIDE && (!reader->has_template || reader->slide.tracks.count == 0))
        return FAIL_INPUT(reader->error, "<slide> needs a <list> and a template");
    const bool ok = closed.tag == TAG_GROUP ||
                    template_expand_slide(&reader->template, &reader->slide, closed.line);
    template_clear(&reader->template);
    reader->has_template = false;
    return ok;
}

static bool close_track(Reader *reader, Scanner *text) {
    Slide *const slide = &reader->slide;
    if (!parse_list(&reader->parser, text, &slide->terms))
        return false;
    VEC_LAST(slide->tracks).length = terms_count(&slide->terms) - VEC_LAST(slide->tracks).first;
    return true;
}

static bool close_tag(Reader *reader, Open closed, Scanner *text) {
    Error *const error = reader->error;
    switch (closed.tag) {
    case TAG_PART:
        return is_table(reader, closed.tag)
                   ? table_finish(&reader->leaf->form.table, reader->text_line, error)
                   : form_close_part(&reader->leaf->form, text);
    case TAG_CONSTRAINT:
        return close_constraint(reader, closed, text);
    case TAG_ARGS:
        return template_expand_row(&reader->template, text, closed.line);
    case TAG_GROUP:
    case TAG_SLIDE:
        return close_template(reader, closed);
    case TAG_LIST:
        return close_track(reader, text);
    case TAG_VAR:
    case TAG_ARRAY:
        return declare_close(&reader->declarer, text);
    case TAG_DOMAIN:
        return declare_close_part(&reader->declarer, text);
    case TAG_VARIABLES:
        reader->has_variables = true;
        return consumer_start(reader->consumer, error);
    case TAG_INSTANCE:
        return reader->has_variables || FAIL_INPUT(error, "the instance has no <variables>");
    default:
        return true;
    }
}

static bool on_close(void *context) {
    Reader *const reader = context;
    const Open closed = reader->open[reader->depth--];
    const char *const start = text_string(&reader->text);
    Scanner text = {start, reader->error};
    const Tag parent = reader->open[reader->depth].tag;
    Transcript *const transcript = reader->consumer->transcript;
    if (transcript && !transcript_close(transcript, parent, closed.tag))
        return fail_memory(reader->error);
    const bool ok =
        (close_tag(reader, closed, &text) &&
         (!has_truth(closed.tag) || close_logic(reader, parent, closed))) ||
        fail_at(reader->error, closed.line + (*text.at ? count_lines(start, text.at) : 0));
    text_clear(&reader->text);
    return ok;
}

static void reader_free(Reader *reader) {
    text_free(&reader->text);
    declarer_free(&reader->declarer);
    parser_free(&reader->parser);
    logic_free(&reader->logic);
    template_free(&reader->template);
    terms_free(&reader->slide.terms);
    VEC_FREE(reader->slide.tracks);
    VEC_FREE(reader->attributes);
}

bool read_instance(const char *path, Variables *variables, const Consumer *consumer, Error *error) {
    static const XmlHandlers handlers = {on_open, on_text, on_close};
    Source *const source = source_open(path, error);
    if (!source)
        return false;
    Reader reader = {.consumer = consumer,
                     .error = error,
                     .open = {{TAG_DOCUMENT, 0}},
                     .declarer = {.variables = variables, .error = error},
                     .parser = {.variables = variables},
                     .logic = {consumer, variables, error},
                     .template = {&reader.parser, &reader.logic, error}};
    const bool ok = xml_parse(source, &handlers, &reader, error);
    reader_free(&reader);
    source_close(source);
    return ok;
}
