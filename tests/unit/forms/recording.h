/* An instance on a tape, and an assignment that steps through its domains. Its owner calls
 * recording_free. */
#ifndef TESTS_FORMS_RECORDING_H
#define TESTS_FORMS_RECORDING_H

#include "check/verify.h"

typedef struct Recording {
    Variables variables;
    Tape tape;
    bool has_objective, maximise;
    int64_t *values; /* for each cell; at first the least of each domain */
    uint64_t *index;
    Verifier verifier;
} Recording;

/* The test fails if the file cannot be read. */
void recording_load(Recording *recording, const char *path);

/* Returns false after the last assignment, and is then at the first again. */
bool recording_step(Recording *recording);

/* The test fails on an overflow. */
bool recording_accepts(Recording *recording, const int64_t *values, int64_t *cost);

void recording_free(Recording *recording);

#endif
