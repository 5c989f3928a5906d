/* Lays a landscape out: the states of its constraints, and where each variable occurs. */
#ifndef LANDSCAPE_LAYOUT_H
#define LANDSCAPE_LAYOUT_H

#include "landscape/state.h"

/* Gives every variable its least value, and every state the sum that goes with those. No violation
 * is worked out yet. Returns false when memory runs out. */
bool lay_out_landscape(Landscape *landscape);

#endif
