/* Keeps the violation of each constraint up to date as variables change. A move is made by some
 * calls of landscape_set and one of landscape_settle, and is then kept or undone. Its owner calls
 * landscape_free, even if landscape_init failed. */
#ifndef LANDSCAPE_LANDSCAPE_H
#define LANDSCAPE_LANDSCAPE_H

#include "landscape/state.h"

/* Starts from the least values. `given` is as in dependencies_build. Returns false when memory runs
 * out. */
bool landscape_init(Landscape *landscape, const Network *network, const bool *given);
void landscape_free(Landscape *landscape);

/* The value must be live. */
void landscape_set(Landscape *landscape, uint32_t x, int64_t value);

/* Lets the followers follow, and returns the rise in the weighted violations. */
double landscape_settle(Landscape *landscape);

void landscape_keep(Landscape *landscape);
void landscape_undo(Landscape *landscape);

/* Moves to a full assignment. */
void landscape_load(Landscape *landscape, const Index *assignment);

/* Writes the present assignment. */
void landscape_export(Landscape *landscape, Index *assignment);

#endif
