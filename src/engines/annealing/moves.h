/* The random moves of local search. Each keeps the values of a group distinct, if they are. */
#ifndef ENGINES_ANNEALING_MOVES_H
#define ENGINES_ANNEALING_MOVES_H

#include "base/random.h"
#include "landscape/landscape.h"

typedef enum Move {
    MOVE_JUMP,    /* to any value; in a group, its holder gets the old one */
    MOVE_STEP,    /* a jump to a value nearby */
    MOVE_SWAP,    /* with a free variable that shares a constraint, or is declared nearby */
    MOVE_REVERSE, /* the values of a run of variables*/
    MOVE_ROTATE,  /* a run, so that an item goes to another place in it */
    MOVE_COUNT
} Move;

/* A free variable: any, or one that bears on a violated constraint. */
uint32_t pick_free(const Landscape *landscape, Random *random, bool focused);

/* Sets some variables, x among them, or none if the move does not fit. */
void make_move(Landscape *landscape, Random *random, Move move, uint32_t x);

/* Sets x to a value, if that is live. In a group, the holder of that value gets the old one. A
 * Boolean turns off those that exclude it. */
void assign_value(Landscape *landscape, uint32_t x, int64_t value);

#endif
