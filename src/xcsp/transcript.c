#include "xcsp/transcript.h"

enum { LONGEST_ID = 200 };

static bool is_frame(Tag tag) {
    return tag == TAG_INSTANCE || tag == TAG_CONSTRAINTS || tag == TAG_OBJECTIVES ||
           tag == TAG_ANNOTATIONS;
}

static bool is_unit(Tag parent, Tag tag) {
    return tag == TAG_ARGS ||
           ((is_frame(parent) || parent == TAG_BLOCK) &&
            (tag == TAG_CONSTRAINT || tag == TAG_CONNECTIVE || tag == TAG_SLIDE));
}

static size_t text_end(const Transcript *transcript) {
    return transcript->text.bytes.count;
}

static void add_escaped(Text *text, const char *bytes, size_t length) {
    for (size_t start = 0, i = 0; i <= length; i++) {
        if (i < length && bytes[i] != '<' && bytes[i] != '>' && bytes[i] != '&' && bytes[i] != '"')
            continue;
        text_add(text, bytes + start, i - start);
        if (i < length)
            text_format(text, "&#%d;", bytes[i]);
        start = i + 1;
    }
}

/* After a label that ends in s, some words would read as an answer. */
static bool is_plain_id(const char *id) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-[]";
    return id && id[0] != '\0' && strlen(id) <= LONGEST_ID && id[strspn(id, plain)] == '\0' &&
           strstr(id, "UNSATISFIABLE") != id && strstr(id, "OPTIMUM") != id;
}

/* Several constraints may start on one line. */
static const char *label_of(Transcript *transcript, const Element *element) {
    const char *const id = element_attribute(element, "id");
    transcript->on_line = element->line == transcript->line ? transcript->on_line + 1 : 0;
    transcript->line = element->line;
    if (is_plain_id(id))
        return pool_format(&transcript->pool, "%s", id);
    return transcript->on_line == 0 ? pool_format(&transcript->pool, "line-%u", element->line)
                                    : pool_format(&transcript->pool, "line-%u.%u", element->line,
                                                  transcript->on_line + 1);
}

/* Those of the elements around it come first. */
static const char *notes_of(Transcript *transcript, const char *outer, const Element *element) {
    const char *const note = element_attribute(element, "note");
    const char *const class = element_attribute(element, "class");
    if (!note && !class)
        return outer;
    return pool_format(&transcript->pool, "%s%s%s%s%s%s%s", outer, *outer ? " > " : "",
                       note ? note : "", note && class ? " " : "", class ? "[" : "",
                       class ? class : "", class ? "]" : "");
}

static const char *notes_of_block(const Block *block) {
    return block ? block->notes : "";
}

static Unit unit_of(Transcript *transcript, const Element *element) {
    const Span here = {text_end(transcript), text_end(transcript)};
    return (Unit){.label = label_of(transcript, element),
                  .row = NONE,
                  .text = here,
                  .template = here,
                  .kind = pool_format(&transcript->pool, "%s", element->name),
                  .notes = notes_of(transcript, notes_of_block(transcript->block), element),
                  .block = transcript->block};
}

static void open_block(Transcript *transcript, const Element *element, Span tag) {
    const Block *const outer = transcript->block;
    Block *const block = pool_alloc(&transcript->pool, 1, sizeof *block);
    if (!block)
        return;
    *block = (Block){outer, outer ? outer->depth + 1 : 1,
                     notes_of(transcript, notes_of_block(outer), element), tag};
    transcript->block = block;
}

static void add_tag(Transcript *transcript, const Element *element) {
    Text *const text = &transcript->text;
    const size_t start = text_end(transcript) + 1;
    transcript->failed |=
        !VEC_PUSH(transcript->names, (Span){start, start + strlen(element->name)});
    text_format(text, "<%s", element->name);
    for (const Attribute *attribute = element->attributes;
         attribute < element->attributes + element->attribute_count; attribute++) {
        text_format(text, " %s=\"", attribute->name);
        add_escaped(text, attribute->value, strlen(attribute->value));
        text_add_string(text, "\"");
    }
    text_add_string(text, ">");
}

static bool is_whole(const Transcript *transcript) {
    return !transcript->failed && !transcript->text.failed && !transcript->pool.failed;
}

bool transcript_open(Transcript *transcript, Tag parent, Tag tag, const Element *element) {
    Unit *const group = &transcript->group;
    const Span here = {text_end(transcript), text_end(transcript)};
    if (tag == TAG_VARIABLES) {
        transcript->variables = here;
    } else if (tag == TAG_GROUP) {
        *group = unit_of(transcript, element);
        group->row = 0;
    } else if (tag == TAG_ARGS) {
        group->template.end = group->row == 0 ? here.end : group->template.end;
        Unit row = *group;
        row.text = here;
        row.notes = notes_of(transcript, group->notes, element);
        transcript->failed |= !VEC_PUSH(transcript->units, row);
        group->row++;
    } else if (parent == TAG_GROUP) {
        group->kind = pool_format(&transcript->pool, "%s", element->name);
        group->notes = notes_of(transcript, group->notes, element);
    } else if (is_unit(parent, tag)) {
        Unit unit = unit_of(transcript, element);
        unit.is_objective = parent == TAG_OBJECTIVES;
        transcript->failed |= !VEC_PUSH(transcript->units, unit);
    }
    if (transcript->keeps_text && !is_frame(tag))
        add_tag(transcript, element);
    if (tag == TAG_BLOCK)
        open_block(transcript, element, (Span){here.start, text_end(transcript)});
    return is_whole(transcript);
}

bool transcript_text(Transcript *transcript, const char *text, size_t length) {
    if (transcript->names.count > 0)
        add_escaped(&transcript->text, text, length);
    return is_whole(transcript);
}

bool transcript_close(Transcript *transcript, Tag parent, Tag tag) {
    if (tag == TAG_BLOCK)
        transcript->block = transcript->block->outer;
    if (!transcript->keeps_text || is_frame(tag))
        return true;
    const Span name = transcript->names.items[--transcript->names.count];
    char closing[64]; /* The grammar knows no longer name. */
    (void)snprintf(closing, sizeof closing, "</%.*s>", (int)(name.end - name.start),
                   transcript->text.bytes.items + name.start);
    text_add_string(&transcript->text, closing);
    if (tag == TAG_VARIABLES)
        transcript->variables.end = text_end(transcript);
    else if (is_unit(parent, tag))
        VEC_LAST(transcript->units).text.end = text_end(transcript);
    return is_whole(transcript);
}

static void write_span(const Transcript *transcript, Span span, FILE *stream) {
    (void)fputs("    ", stream);
    (void)fwrite(transcript->text.bytes.items + span.start, 1, span.end - span.start, stream);
    (void)fputc('\n', stream);
}

static const Block *block_at(const Block *block, uint32_t depth) {
    while (block && block->depth > depth)
        block = block->outer;
    return block;
}

/* Closes and opens what lies between two blocks. */
static void change_block(const Transcript *transcript, const Block *from, const Block *to,
                         FILE *stream) {
    for (; from && block_at(to, from->depth) != from; from = from->outer)
        (void)fputs("    </block>\n", stream);
    for (uint32_t depth = from ? from->depth + 1 : 1; to && depth <= to->depth; depth++)
        write_span(transcript, block_at(to, depth)->tag, stream);
}

static void write_constraints(const Transcript *transcript, const Indices *units, FILE *stream) {
    const Block *open = NULL;
    for (size_t i = 0; i < units->count; i++) {
        const Unit *const unit = &transcript->units.items[units->items[i]];
        const bool is_row = unit->row != NONE;
        change_block(transcript, open, unit->block, stream);
        open = unit->block;
        if (is_row && (i == 0 || transcript->units.items[units->items[i - 1]].label != unit->label))
            write_span(transcript, unit->template, stream);
        if (!unit->is_objective)
            write_span(transcript, unit->text, stream);
        if (is_row && (i + 1 == units->count ||
                       transcript->units.items[units->items[i + 1]].label != unit->label))
            (void)fputs("    </group>\n", stream);
    }
    change_block(transcript, open, NULL, stream);
}

void transcript_write(const Transcript *transcript, const Indices *units, FILE *stream) {
    const Unit *objective = NULL;
    for (size_t i = 0; i < units->count; i++)
        if (transcript->units.items[units->items[i]].is_objective)
            objective = &transcript->units.items[units->items[i]];
    (void)fprintf(stream, "<instance format=\"XCSP3\" type=\"%s\">\n", objective ? "COP" : "CSP");
    write_span(transcript, transcript->variables, stream);
    (void)fputs("  <constraints>\n", stream);
    write_constraints(transcript, units, stream);
    (void)fputs("  </constraints>\n", stream);
    if (objective) {
        (void)fputs("  <objectives>\n", stream);
        write_span(transcript, objective->text, stream);
        (void)fputs("  </objectives>\n", stream);
    }
    (void)fputs("</instance>\n", stream);
}

void transcript_free(Transcript *transcript) {
    VEC_FREE(transcript->units);
    VEC_FREE(transcript->names);
    text_free(&transcript->text);
    pool_release(&transcript->pool);
}
