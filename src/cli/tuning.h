/* The options that reach the tables of tuning/. Both exit after `help`, or after bad usage. */
#ifndef CLI_TUNING_H
#define CLI_TUNING_H

#include "search/settings.h"

/* The names of the engines, in the order of Technique. */
extern const char *const technique_names[ENGINE_COUNT];

/* Takes the argument of --set, and sets that parameter. */
void take_setting(const char *text);

/* Takes the argument of --disable. It switches the passes off, and returns a bit for each engine.
 */
uint32_t take_disabled(const char *list);

#endif
