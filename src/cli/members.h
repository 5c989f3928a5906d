/* The members of a core, in the words of whoever wrote the model. */
#ifndef CLI_MEMBERS_H
#define CLI_MEMBERS_H

#include "diagnose/catalogue.h"

/* Adds a whole `c` line: the name, the kind, the variables and the notes. No text of the file can
 * start another line, or pass for an answer. */
void member_add_line(Text *line, const Catalogue *catalogue, uint32_t unit);

#endif
