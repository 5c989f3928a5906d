/* What follows nearby if a few facts are supposed: the values that become known, and the lags that
 * then hold between the variables that stay open. Every spelling of "if this arc is taken, the load
 * grows by so much" comes out the same, which is what the rest of this folder builds on.
 *
 * All that it reports is implied by the network and the facts, but it need not report all. Its
 * owner calls supposition_free, even if supposition_init failed. */
#ifndef RECOVER_SUPPOSITION_H
#define RECOVER_SUPPOSITION_H

#include "recover/supposed.h"

/* Returns false when memory runs out. */
bool supposition_init(Supposition *supposition, const Network *network, const Structure *structure);
void supposition_free(Supposition *supposition);

/* Fills in the base. Returns false when memory runs out. */
bool supposition_find_base(Supposition *supposition);

/* A round is one call of the first, some of the second, and one of the third, which returns false
 * if the facts cannot hold together. */
void supposition_open(Supposition *supposition);
void suppose(Supposition *supposition, Fact fact);
bool supposition_close(Supposition *supposition);

/* Gives a variable a value within a round, but reads nothing on its account. */
void suppose_quietly(Supposition *supposition, uint32_t x, int64_t value);

/* Whether the work is so far beyond the size of the network that a search for more should end. */
bool supposition_is_spent(const Supposition *supposition);

/* A whole round on one fact. */
bool suppose_only(Supposition *supposition, Fact fact);

/* The range of a variable in this round. */
Range supposed_range(const Supposition *supposition, uint32_t x);

#endif
