/* What each kind of constraint says in a round of a supposition. */
#ifndef RECOVER_READINGS_H
#define RECOVER_READINGS_H

#include "recover/supposed.h"

/* The first places of a primitive at which a known variable can give it something to say. */
uint32_t telling_places(const Primitive *primitive);

void read_primitive(Supposition *supposition, const Primitive *primitive);

/* For an arc whose source is known. */
void read_arc(Supposition *supposition, uint32_t arc);

/* For an edge with neither end known. */
void read_open_edge(Supposition *supposition, uint32_t edge);

/* Makes a variable known, or refutes the round. */
void learn_value(Supposition *supposition, uint32_t x, int64_t value);

/* The same for any fact, as far as values and bounds can say it. */
void learn_fact(Supposition *supposition, Fact fact);

#endif
