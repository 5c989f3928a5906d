/* Gives each variable the domain that the solver works on. A wide domain is cut down to the values
 * that unary constraints and tables of supports leave; if only tables bind it, the values that none
 * of them mentions are solved as one stand-in. */
#ifndef TRANSLATE_BINARY_NARROW_H
#define TRANSLATE_BINARY_NARROW_H

#include "translate/binary/builder.h"

/* Fails, before any memory is spent, if no narrowing could bring the values within their limit. */
bool narrow_can_fit(const Builder *builder);

/* Sets the domains of the network, lays it out and applies the bans. */
bool narrow_domains(Builder *builder);

/* The most values of wide domains at which narrow_domains would evaluate expressions. */
uint64_t narrow_sieved_values(const Builder *builder);

#endif
