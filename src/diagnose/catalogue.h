/* A file that is read once and kept unit by unit (see xcsp/transcript.h), so that any selection of
 * its units can be loaded as an instance, and any one held against an assignment. */
#ifndef DIAGNOSE_CATALOGUE_H
#define DIAGNOSE_CATALOGUE_H

#include "check/verify.h"
#include "translate/load.h"
#include "xcsp/transcript.h"

/* Its owner calls catalogue_free, even after a failure, and after freeing what it loaded. */
typedef struct Catalogue {
    Variables variables;
    Transcript transcript;
    Tape tape;
    VEC(Bookmark) starts; /* of each unit, and then the end of the last */
} Catalogue;

/* The text is needed only to write units out again. */
bool catalogue_read(Catalogue *catalogue, const char *path, bool keeps_text, Error *error);

/* Loads the units of a rising list, or with NULL all of them, as instance_load would. */
bool catalogue_load(const Catalogue *catalogue, const Indices *units, Instance *instance,
                    LoadOptions options, Error *error);

/* `values` has an entry for each cell. A unit that cannot be evaluated does not hold. */
bool catalogue_holds(const Catalogue *catalogue, uint32_t unit, const int64_t *values,
                     Verifier *verifier);

/* Adds the cell of each occurrence of a variable in a unit. Returns false when memory runs out. */
bool catalogue_add_scope(const Catalogue *catalogue, uint32_t unit, Playhead *head, Indices *cells);

void catalogue_free(Catalogue *catalogue);

static inline uint32_t catalogue_size(const Catalogue *catalogue) {
    return (uint32_t)catalogue->transcript.units.count;
}

#endif
