/* Branch and cut inside a search that learns. At each node the linear program is solved, its
 * multipliers are used exactly (see lp/proof.h), and the next decision cuts its point off. Where
 * the point is whole, the learner completes it. */
#ifndef ENGINES_RELAXATION_RELAXATION_H
#define ENGINES_RELAXATION_RELAXATION_H

#include "search/engine.h"

extern const Engine relaxation_engine;

#endif
