/* --analyze and --dot: the structure of an instance, without solving it. Both return false when
 * memory runs out. */
#ifndef CLI_DESCRIBE_H
#define CLI_DESCRIBE_H

#include "cli/printer.h"
#include "graph/structure.h"
#include "translate/instance.h"

bool describe_structure(Printer *printer, const Instance *instance, const Structure *structure);
bool describe_as_dot(Printer *printer, const Instance *instance, const Structure *structure);

#endif
