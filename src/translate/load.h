/* Loads an XCSP3 file as a network.
 *
 * A binary file is translated as it is read, by binary/, and has a variable for each cell. Any
 * other is translated from its tape, by wider.h; its first variables are the cells, and more may
 * follow. */
#ifndef TRANSLATE_LOAD_H
#define TRANSLATE_LOAD_H

#include "translate/draft/options.h"
#include "translate/instance.h"

/* The caller calls instance_free afterwards, even on failure. */
bool instance_load(Instance *instance, const char *path, LoadOptions options, Error *error);

/* Anything else that declares variables and hands over constraints as read_instance does. */
typedef struct Feed {
    bool (*read)(const void *source, Variables *variables, const Consumer *consumer, Error *error);
    const void *source;
} Feed;

bool instance_load_from(Instance *instance, Feed feed, LoadOptions options, Error *error);

#endif
