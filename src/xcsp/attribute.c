#include "xcsp/attribute.h"

#include "xcsp/scan.h"

#include <inttypes.h>
#include <string.h>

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
    *value = strcmp(word, "true") == 0 || strcmp(word, "1") == 0;
    return *value || strcmp(word, "false") == 0 || strcmp(word, "0") == 0 ||
           FAIL_INPUT(error, "%s must be true or false", name);
}
