/* The engine for networks that fall apart at small separators; see descent.h. It gives up at once
 * where the decomposition promises no more than the cutset does. */
#ifndef ENGINES_GOODS_GOODS_H
#define ENGINES_GOODS_GOODS_H

#include "search/engine.h"

extern const Engine goods_engine;

#endif
