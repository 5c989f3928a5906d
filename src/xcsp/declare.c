#include "xcsp/declare.h"

#include "xcsp/attribute.h"

static Declaration *open_declaration(const Declarer *declarer) {
    return &VEC_LAST(declarer->variables->declarations);
}

static const Domain **cells_of(const Declarer *declarer, const Declaration *declaration) {
    return declarer->variables->domain.items + declaration->first;
}

static bool read_type(Declarer *declarer, const Element *element, Declaration *declaration) {
    const char *const type = element_attribute(element, "type");
    declaration->symbolic = type && is_keyword(type, "symbolic");
    return !type || declaration->symbolic || is_keyword(type, "integer") ||
           FAIL_UNSUPPORTED(declarer->error, "variables of type '%.40s' are not supported", type);
}

static bool too_many_variables(Error *error) {
    return FAIL_UNSUPPORTED(error, "the number of variables is past the limit of %d",
                            MAX_VARIABLES);
}

static bool read_size(Declarer *declarer, const Element *element, Declaration *declaration) {
    Scanner scanner = {element_attribute(element, "size"), declarer->error};
    if (!scanner.at)
        return FAIL_INPUT(declarer->error, "<array> needs a size");
    uint32_t extent[MAX_DIMENSIONS];
    do {
        int64_t size = 0;
        if (!scan_expect(&scanner, '['))
            return false;
        (void)scan_peek(&scanner);
        if (!scan_integer(&scanner, &size) || !scan_expect(&scanner, ']'))
            return false;
        if (size < 1)
            return FAIL_INPUT(declarer->error, "the size of an array must be positive");
        if (size > MAX_VARIABLES / declaration->cells)
            return too_many_variables(declarer->error);
        if (declaration->dimensions == MAX_DIMENSIONS)
            return FAIL_UNSUPPORTED(declarer->error, "the array is past the limit of %d dimensions",
                                    MAX_DIMENSIONS);
        extent[declaration->dimensions++] = (uint32_t)size;
        declaration->cells *= (uint32_t)size;
    } while (scan_peek(&scanner) != '\0');
    declaration->extent =
        pool_copy(&declarer->variables->pool, extent, declaration->dimensions, sizeof *extent);
    return declaration->extent || fail_memory(declarer->error);
}

static bool add_declaration(Declarer *declarer, const char *id, Declaration declaration) {
    Variables *const variables = declarer->variables;
    Scanner scanner = {id, declarer->error};
    if (scan_name(&scanner).length == 0 || *scanner.at != '\0')
        return FAIL_INPUT(declarer->error,
                          "'%.80s' is not a valid id: use a letter, then letters, digits and '_'",
                          id);
    if (declaration.cells > MAX_VARIABLES - variables->domain.count)
        return too_many_variables(declarer->error);
    if (intern_find(&variables->names, id, strlen(id)) != NONE)
        return FAIL_INPUT(declarer->error, "'%.80s' is declared twice", id);
    const Interned *const name = intern_entry(&variables->names, id, strlen(id));
    declaration.name = name ? name->key : NULL;
    declaration.first = (uint32_t)variables->domain.count;
    if (!name || !VEC_RESERVE(variables->domain, variables->domain.count + declaration.cells) ||
        !VEC_PUSH(variables->declarations, declaration))
        return fail_memory(declarer->error);
    for (uint32_t i = 0; i < declaration.cells; i++)
        variables->domain.items[variables->domain.count++] = NULL;
    return true;
}

/* `as` names a variable, a cell, an array with one domain, or a <domain> that has an id. An array
 * may also copy, cell by cell, another of its size. */
static bool read_copy(Declarer *declarer, const Element *element, bool whole) {
    const char *const other = element_attribute(element, "as");
    declarer->copied = NULL;
    if (!other)
        return true;
    const uint32_t part = intern_find(&declarer->named_parts, other, strlen(other));
    if (part != NONE) {
        declarer->copied = declarer->named_parts.entries.items[part].value;
        return true;
    }
    Scanner scanner = {other, declarer->error};
    Declaration *const own = open_declaration(declarer);
    const Declaration *const model = variables_find(declarer->variables, scan_name(&scanner));
    if (!model)
        return FAIL_INPUT(declarer->error, "as=\"%.80s\" names nothing declared before it", other);
    own->symbolic = model->symbolic;
    const Domain *const *cells = cells_of(declarer, model);
    uint32_t count = model->cells;
    if (*scanner.at != '\0') {
        Slice slice;
        if (!slice_scan(&slice, model, &scanner))
            return false;
        cells = &declarer->variables->domain.items[slice_next(&slice)];
        count = slice.cells == 1 && *scanner.at == '\0';
    }
    uint32_t alike = 0;
    while (alike < count && cells[alike] && cells[alike] == cells[0])
        alike++;
    if (count > 0 && alike == count) {
        declarer->copied = cells[0];
    } else if (whole && model != own && count == own->cells && count > 1) {
        memcpy(cells_of(declarer, own), cells, count * sizeof(const Domain *));
        declarer->copied_cells = true;
    } else {
        return FAIL_INPUT(declarer->error, "as=\"%.80s\" does not name one domain", other);
    }
    return true;
}

bool declare_open(Declarer *declarer, const Element *element, bool is_array) {
    const char *const id = element_attribute(element, "id");
    if (!id)
        return FAIL_INPUT(declarer->error, "<%s> needs an id", element->name);
    declarer->copied_cells = declarer->has_parts = false;
    declarer->others = NULL;
    int64_t start = 0;
    if (!read_integer_attribute(element, "startIndex", INT32_MIN, INT32_MAX, &start,
                                declarer->error))
        return false;
    Declaration declaration = {.cells = 1, .line = element->line, .start_index = (int32_t)start};
    return read_type(declarer, element, &declaration) &&
           (!is_array || read_size(declarer, element, &declaration)) &&
           add_declaration(declarer, id, declaration) && read_copy(declarer, element, true);
}

static bool read_domain(Declarer *declarer, Scanner *text, const Domain **domain) {
    Variables *const variables = declarer->variables;
    const Declaration *const declaration = open_declaration(declarer);
    *domain = declarer->copied;
    if (*domain)
        return scan_peek(text) == '\0' ||
               FAIL_INPUT(declarer->error, "'%s' has both `as` and values of its own",
                          declaration->name);
    if (!variables_scan_ranges(declaration->symbolic ? variables : NULL, text, false,
                               &declarer->ranges))
        return false;
    if (declarer->ranges.count == 0)
        return FAIL_INPUT(declarer->error, "the domain of '%s' is empty", declaration->name);
    *domain = domain_shared(&variables->pool, &variables->domains, &declarer->ranges);
    return *domain || fail_memory(declarer->error);
}

bool declare_close(Declarer *declarer, Scanner *text) {
    Declaration *const declaration = open_declaration(declarer);
    const Domain *domain = declarer->others;
    if (declarer->has_parts || declarer->copied_cells) {
        if (scan_peek(text) != '\0')
            return FAIL_INPUT(declarer->error, "'%s' has values beside its other domains",
                              declaration->name);
    } else if (!read_domain(declarer, text, &domain)) {
        return false;
    }
    const Domain **const cells = cells_of(declarer, declaration);
    for (uint32_t i = 0; i < declaration->cells; i++) {
        if (!cells[i])
            cells[i] = domain;
        declaration->has_holes |= !cells[i];
    }
    return true;
}

static bool keep_attribute(Declarer *declarer, const char *value, Text *text) {
    text_clear(text);
    text_add_string(text, value ? value : "");
    return !text->failed || fail_memory(declarer->error);
}

bool declare_open_part(Declarer *declarer, const Element *element) {
    const char *const targets = element_attribute(element, "for");
    if (!targets)
        return FAIL_INPUT(declarer->error, "<domain> needs a `for` attribute");
    if (!declarer->has_parts && (declarer->copied || declarer->copied_cells))
        return FAIL_INPUT(declarer->error, "an array with `as` cannot have a <domain>");
    declarer->has_parts = true;
    return keep_attribute(declarer, targets, &declarer->targets) &&
           keep_attribute(declarer, element_attribute(element, "id"), &declarer->part_id) &&
           read_copy(declarer, element, false);
}

static bool give_domain(Declarer *declarer, Scanner *targets, const Domain *domain) {
    const Declaration *const declaration = open_declaration(declarer);
    const Name name = scan_name(targets);
    if (name_is(name, "others") && *targets->at != '[') {
        if (declarer->others)
            return FAIL_INPUT(declarer->error, "'%s' has two domains for others",
                              declaration->name);
        declarer->others = domain;
        return true;
    }
    if (!name_is(name, declaration->name))
        return FAIL_INPUT(declarer->error, "`for` must name cells of '%s'", declaration->name);
    Slice slice;
    if (!slice_scan(&slice, declaration, targets))
        return false;
    for (uint32_t i = 0; i < slice.cells; i++) {
        const uint32_t cell = slice_next(&slice);
        const Domain **const slot = &declarer->variables->domain.items[cell];
        if (*slot && *slot != domain)
            return FAIL_INPUT(declarer->error, "%s is given two domains",
                              variables_name(declarer->variables, cell).text);
        *slot = domain;
    }
    return true;
}

bool declare_close_part(Declarer *declarer, Scanner *text) {
    const Domain *domain = NULL;
    if (!read_domain(declarer, text, &domain))
        return false;
    if (declarer->part_id.bytes.count > 0) {
        Interned *const part = intern_entry(&declarer->named_parts, declarer->part_id.bytes.items,
                                            declarer->part_id.bytes.count);
        if (!part)
            return fail_memory(declarer->error);
        part->value = domain;
    }
    Scanner targets = {text_string(&declarer->targets), declarer->error};
    while (scan_peek(&targets) != '\0')
        if (!give_domain(declarer, &targets, domain))
            return false;
    return true;
}

void declarer_free(Declarer *declarer) {
    text_free(&declarer->targets);
    text_free(&declarer->part_id);
    intern_free(&declarer->named_parts);
    VEC_FREE(declarer->ranges);
}
