#include "xcsp/reader.h"

#include "xcsp/attribute.h"
#include "xcsp/declare.h"
#include "xcsp/expand.h"
#include "xcsp/form.h"
#include "xcsp/grammar.h"

/* A table that grows past this many values goes to the consumer in instalments, if it can. */
enum { INSTALMENT_CELLS = 1 << 20 };

typedef struct Open {
    Tag tag;
    uint32_t line;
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
    Form form;
    Expander expander;
    Slide slide;
    Terms arguments;
} Reader;

static bool is_table(const Reader *reader, Tag tag) {
    return tag == TAG_PART && reader->form.open->content == CONTENT_TABLE;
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
    reader->has_template = false;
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

static bool open_constraint(Reader *reader, Tag parent, ConstraintKind kind,
                            const Element *element) {
    if (holds_template(parent) && reader->has_template)
        return FAIL_INPUT(reader->error, "<%s> has two templates", tag_name(parent));
    if (kind == CONSTRAINT_OBJECTIVE && reader->has_objective)
        return FAIL_UNSUPPORTED(reader->error, "several objectives are not supported");
    reader->has_objective |= kind == CONSTRAINT_OBJECTIVE;
    return form_open(&reader->form, kind, element);
}

static bool open_tag(Reader *reader, Tag tag, const Element *element) {
    Error *const error = reader->error;
    switch (tag) {
    case TAG_PART:
        return form_open_part(&reader->form, element);
    case TAG_ARGS:
        return reader->has_template ||
               FAIL_INPUT(error, "<args> comes before the template of its <group>");
    case TAG_GROUP:
        reader->has_template = false;
        return true;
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
    const Tag parent = reader->open[reader->depth].tag;
    Tag tag = TAG_COUNT;
    ConstraintKind kind = CONSTRAINT_KIND_COUNT;
    if (!grammar_admit(parent, element, &tag, &kind, reader->error))
        return false;
    Scanner before = {text_string(&reader->text), reader->error};
    if (scan_peek(&before) != '\0') {
        if (parent != TAG_CONSTRAINT)
            return scan_expected(&before, "no text beside elements");
        if (!form_take_text(&reader->form, &before))
            return false;
    }
    text_clear(&reader->text);
    reader->text_line = element->line;
    reader->open[++reader->depth] = (Open){tag, element->line};
    return tag == TAG_CONSTRAINT ? open_constraint(reader, parent, kind, element)
                                 : open_tag(reader, tag, element);
}

static bool pass_instalment(Reader *reader) {
    Constraint *const constraint = &reader->form.sketch.constraint;
    const Terms *const list = &constraint->part[PART_LIST];
    if (holds_template(reader->open[reader->depth - 2].tag) || list->nodes.count != 2 ||
        term_scope(terms_joined(list)).count != 2)
        return true;
    constraint->continued = true;
    const bool ok = expand_single(&reader->expander, &reader->form.sketch);
    constraint->continued = false;
    reader->form.table.cells.count = 0;
    return ok;
}

static bool on_text(void *context, const char *text, size_t length, uint32_t last_line) {
    Reader *const reader = context;
    const Tag tag = reader->open[reader->depth].tag;
    reader->text_line = last_line;
    if (is_table(reader, tag))
        return table_feed(&reader->form.table, text, length, last_line, reader->error) &&
               (reader->form.table.cells.count < INSTALMENT_CELLS || pass_instalment(reader));
    if (tag == TAG_ANNOTATIONS)
        return true;
    if (tag == TAG_CONSTRAINT ? reader->form.syntax->bare : tag_holds_text(tag)) {
        text_add(&reader->text, text, length);
        return !reader->text.failed || fail_memory(reader->error);
    }
    for (size_t i = 0; i < length; i++)
        if (!is_blank(text[i]))
            return FAIL_INPUT(reader->error, "<%s> cannot hold text",
                              tag == TAG_CONSTRAINT ? reader->form.syntax->name : tag_name(tag));
    return true;
}

static bool close_constraint(Reader *reader, Tag parent, Scanner *text) {
    if (!form_take_text(&reader->form, text) || !form_close(&reader->form))
        return false;
    if (!holds_template(parent))
        return expand_single(&reader->expander, &reader->form.sketch);
    reader->has_template = true;
    expand_use_template(&reader->expander, &reader->form.sketch);
    return true;
}

static bool close_arguments(Reader *reader, uint32_t line, Scanner *text) {
    const bool *const has_parameters = reader->expander.has_parameters;
    const Sketch *const template = &reader->form.sketch;
    if (template->stencil || (template->constraint.kind == CONSTRAINT_REGULAR &&
                              (has_parameters[PART_SECOND] || has_parameters[PART_VALUES])))
        reader->parser.automaton = &reader->form.automaton;
    reader->parser.take_transitions = template->stencil && template->slot[PLACE_TABLE];
    terms_clear(&reader->arguments);
    const bool ok = parse_list(&reader->parser, text, &reader->arguments);
    reader->parser.automaton = NULL;
    reader->parser.take_transitions = false;
    return ok && expand_row(&reader->expander, &reader->arguments, line);
}

static bool close_track(Reader *reader, Scanner *text) {
    Slide *const slide = &reader->slide;
    if (!parse_list(&reader->parser, text, &slide->terms))
        return false;
    VEC_LAST(slide->tracks).length = terms_count(&slide->terms) - VEC_LAST(slide->tracks).first;
    return true;
}

static bool close_tag(Reader *reader, Tag parent, Open closed, Scanner *text) {
    Error *const error = reader->error;
    switch (closed.tag) {
    case TAG_PART:
        return is_table(reader, closed.tag)
                   ? table_finish(&reader->form.table, reader->text_line, error)
                   : form_close_part(&reader->form, text);
    case TAG_CONSTRAINT:
        return close_constraint(reader, parent, text);
    case TAG_ARGS:
        return close_arguments(reader, closed.line, text);
    case TAG_GROUP:
        return reader->has_template || FAIL_INPUT(error, "<group> needs a template");
    case TAG_SLIDE:
        if (!reader->has_template || reader->slide.tracks.count == 0)
            return FAIL_INPUT(error, "<slide> needs a <list> and a template");
        return expand_slide(&reader->expander, &reader->slide, closed.line);
    case TAG_LIST:
        return close_track(reader, text);
    case TAG_VAR:
    case TAG_ARRAY:
        return declare_close(&reader->declarer, text);
    case TAG_DOMAIN:
        return declare_close_part(&reader->declarer, text);
    case TAG_VARIABLES:
        reader->has_variables = true;
        return reader->consumer->start(reader->consumer->context, error);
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
    const bool ok =
        close_tag(reader, reader->open[reader->depth].tag, closed, &text) ||
        fail_at(reader->error, closed.line + (*text.at ? count_lines(start, text.at) : 0));
    text_clear(&reader->text);
    return ok;
}

static void reader_free(Reader *reader) {
    text_free(&reader->text);
    declarer_free(&reader->declarer);
    parser_free(&reader->parser);
    form_free(&reader->form);
    expander_free(&reader->expander);
    terms_free(&reader->slide.terms);
    VEC_FREE(reader->slide.tracks);
    terms_free(&reader->arguments);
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
                     .form = {.parser = &reader.parser, .error = error},
                     .expander = {.consumer = consumer, .error = error}};
    const bool ok = xml_parse(source, &handlers, &reader, error);
    reader_free(&reader);
    source_close(source);
    return ok;
}
