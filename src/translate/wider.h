/* Translates an instance that is not binary, or that is too wide to be taken so. */
#ifndef TRANSLATE_WIDER_H
#define TRANSLATE_WIDER_H

#include "translate/draft/options.h"
#include "translate/instance.h"

/* Makes the instance's network and views from its tape and its tables. */
bool translate_wider(Instance *instance, LoadOptions options, Error *error);

#endif
