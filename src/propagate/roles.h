/* Works out what each variable needs: value atoms, a link to the store, tracked bounds. Each of
 * them costs time at every change, so a variable gets only what some constraint uses. */
#ifndef PROPAGATE_ROLES_H
#define PROPAGATE_ROLES_H

#include "propagate/agenda.h"

/* Fills a zeroed array with the roles of logic/atoms.h, and marks the store's tracked variables.
 * `encoded` is as for the agenda. Tells whether any variable is linked. */
bool roles_find(uint8_t *role, Store *store, const Agenda *agenda, const bool *encoded);

#endif
