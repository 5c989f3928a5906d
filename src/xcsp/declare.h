/* Reads the elements inside <variables> into a Variables. Zero a Declarer, set its first two
 * fields, and call declarer_free when done. */
#ifndef XCSP_DECLARE_H
#define XCSP_DECLARE_H

#include "xcsp/variables.h"
#include "xcsp/xml.h"

typedef struct Declarer {
    Variables *variables;
    Error *error;
    const Domain *copied; /* what `as` gave the open <var>, <array> or <domain> */
    bool copied_cells;    /* `as` gave the open <array> the domains of another */
    bool has_parts;       /* the open <array> has <domain> children */
    const Domain *others; /* its domain for the cells that no part names */
    Text targets;         /* `for` of the open <domain> */
    Text part_id;
    Interner named_parts; /* the domain of each <domain> that has an id */
    Ranges ranges;
} Declarer;

/* <var> and <array> */
bool declare_open(Declarer *declarer, const Element *element, bool is_array);
bool declare_close(Declarer *declarer, Scanner *text);

/* <domain> inside <array> */
bool declare_open_part(Declarer *declarer, const Element *element);
bool declare_close_part(Declarer *declarer, Scanner *text);

void declarer_free(Declarer *declarer);

#endif
