/* The transitions of a <regular> or an <mdd>, with their states numbered. A zeroed Automaton is
 * empty; its owner calls automaton_free, after which it can be used again. */
#ifndef XCSP_AUTOMATON_H
#define XCSP_AUTOMATON_H

#include "xcsp/table.h"
#include "xcsp/term.h"

typedef struct Automaton {
    Interner states;
    Text name;
} Automaton;

/* Reads the name of a state, and gives it a number if it has none. */
bool automaton_scan_state(Automaton *automaton, Scanner *text, int64_t *state);

/* The same for transitions that follow each other as an argument: their whole text is one name. */
bool automaton_scan_run(Automaton *automaton, Scanner *text, int64_t *number);

/* Adds a state, a variable or a constant to a text, as it would be written. */
void automaton_spell(const Automaton *automaton, const Variables *variables, Node leaf, Text *text);

/* Reads "(state,value,state)..." into a started table of arity 3, and sorts it. */
bool automaton_scan_transitions(Automaton *automaton, Scanner *text, Table *table);

/* Turns terms that name states into constants. As an argument of a group, such a name may have been
 * taken for an integer, a symbol or a variable. */
bool automaton_number_states(Automaton *automaton, const Variables *variables, Terms *terms,
                             Error *error);

/* Gives the states that another automaton has numbered their numbers in this one. */
bool automaton_adopt_states(Automaton *automaton, const Automaton *from, Terms *terms,
                            Error *error);

/* Adds the root of a diagram to one list, and the nodes that no arc leaves to another. */
bool automaton_find_ends(const Automaton *automaton, const Table *table, Terms *root,
                         Terms *terminals, Error *error);

void automaton_free(Automaton *automaton);

#endif
