/* What the command line says about variables by name, restated for the variables of a network. The
 * arrays belong to the pool. */
#ifndef CLI_NAMED_H
#define CLI_NAMED_H

#include "program/program.h"
#include "solve/projection.h"
#include "translate/instance.h"

/* Takes the last solution of a file. If there is none, the arrays are NULL and the error has a
 * warning. */
bool read_hints(Hints *hints, Pool *pool, Instance *instance, const char *path, Error *error);

bool read_projection(Projection *projection, Pool *pool, Instance *instance, const Strings *lists,
                     Error *error);

#endif
