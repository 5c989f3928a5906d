/* Checks solutions against an instance file, constraint by constraint as written. */
#ifndef CHECK_CHECK_H
#define CHECK_CHECK_H

#include "base/error.h"

#include <stddef.h>

/* `text` holds <instantiation> elements. Succeeds, with their number, if there is one and all are
 * solutions. Fails with ERROR_FAILED if not, and with another kind if the instance is at fault. */
bool check_solutions(const char *instance_path, const char *text, size_t *count, Error *error);

#endif
