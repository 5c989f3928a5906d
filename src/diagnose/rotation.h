/* Model rotation (Marques-Silva and Lynce, 2011). An assignment that violates just one member of an
 * unsatisfiable set shows that every core within the set needs that member. Changing one value
 * often gives another such assignment, at a small fraction of the cost of a search. */
#ifndef DIAGNOSE_ROTATION_H
#define DIAGNOSE_ROTATION_H

#include "base/buckets.h"
#include "base/random.h"
#include "diagnose/catalogue.h"

/* What is known of a unit. */
typedef enum Standing { STANDING_OPEN, STANDING_NEEDED, STANDING_DROPPED } Standing;

/* Its owner calls rotation_free, even after a failure. */
typedef struct Rotation {
    const Catalogue *catalogue;
    Indices cell, unit; /* of each occurrence of a cell in a unit, unit by unit */
    Indices first;      /* each unit's first occurrence, and then the end of the last */
    Buckets of_cell;
    Verifier verifier;
    Random random;
    Pool pool;
} Rotation;

/* Returns false when memory runs out. */
bool rotation_init(Rotation *rotation, const Catalogue *catalogue);

/* Walks among the assignments that violate one member, starting from `values`, which violate just
 * `violated`. It marks each other such member as needed, and stops after `patience` evaluations
 * with none that is new. */
void rotation_walk(Rotation *rotation, int64_t *values, uint32_t violated, Standing *standing,
                   uint64_t patience);

void rotation_free(Rotation *rotation);

#endif
