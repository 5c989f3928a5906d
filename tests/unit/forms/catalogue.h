/* The table of forms, numbered as for form_name. */
#ifndef TESTS_FORMS_CATALOGUE_H
#define TESTS_FORMS_CATALOGUE_H

#include "maker.h"

/* Writes one constraint, or a group of them, as one line. */
void write_form(Maker *maker, uint32_t form);

uint32_t pick_form(Maker *maker);

/* Whether it is always written as a group, which cannot be an operand. */
bool form_is_group(uint32_t form);

#endif
