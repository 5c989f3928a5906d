#include "xcsp/attribute.h"

#include "xcsp/scan.h"

#include <inttypes.h>
#include <string.h>

bool is_listed(const char *word, const char *list) {
    const size_t length = strlen(word);
    for (const char *at = strstr(list, word); at; at = strstr(at + 1, word))
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

bool admit_attributes(const Element *element, const char *allowed, Error *error) {
    for (size_t i = 0; i < element->attribute_count; i++) {
        const Attribute *const attribute = &element->attributes[i];
        if (!is_listed(attribute->name, " id note class ") &&
            !(allowed && is_listed(attribute->name, allowed)))
            return FAIL_UNSUPPORTED(error, "%.40s=\"%.40s\" on <%s> is not supported",
                                    attribute->name, attribute->value, element->name);
    }
    return true;
}

bool read_integer_attribute(const Element *element, const char *name, int64_t least, int64_t most,
                            int64_t *value, Error *error) {
    Scanner scanner = {element_attribute(element, name), error};
    if (!scanner.at)
        return true;
    if (starts_integer(scan_peek(&scanner)) && scan_integer(&scanner, value) &&
        scan_peek(&scanner) == '\0' && *value >= least && *value <= most)
        return true;
    return FAIL_INPUT(error, "%s must be an integer from %" PRId64 " to %" PRId64, name, least,
                      most);
}

bool read_boolean_attribute(const Element *element, const char *name, bool *value, Error *error) {
    const char *const word = element_attribute(element, name);
    if (!word)
        return true;
    *value = is_keyword(word, "true") || strcmp(word, "1") == 0;
    return *value || is_keyword(word, "false") || strcmp(word, "0") == 0 ||
           FAIL_INPUT(error, "%s must be true or false", name);
}

bool read_choice_attribute(const Element *element, const char *name, const char *const *choices,
                           uint32_t *value, Error *error) {
    const char *const word = element_attribute(element, name);
    for (uint32_t i = 0; word && choices[i]; i++)
        if (is_keyword(word, choices[i])) {
            *value = i;
            return true;
        }
    return !word || FAIL_INPUT(error, "unknown %s=\"%.40s\" on <%s>", name, word, element->name);
}
