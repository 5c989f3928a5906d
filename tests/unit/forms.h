/* Seeded random XCSP3 text, and brute force that owes nothing to the solver. A zeroed Sample is
 * empty, and can be filled again and again; its owner calls sample_free. */
#ifndef TESTS_FORMS_H
#define TESTS_FORMS_H

#include "base/text.h"

/* The XML inside each element. */
typedef struct Sample {
    Text variables, constraints, objective;
} Sample;

/* Every form of every constraint that is read. Objectives are apart. */
extern const uint32_t form_count;
const char *form_name(uint32_t form);

/* That form alone, once or twice, with at most 20,000 assignments. About a third of the seeds are
 * unsatisfiable. This and the next three may overwrite the temporary file. */
void sample_of_form(Sample *sample, uint32_t form, uint64_t seed);

/* That form alone, with terms that are scaled up and domains that have values near 2^31, 2^32 and
 * 2^60. Constraints remove most of those again. `removals` gets them, for the caller to place. */
void sample_of_extremes(Sample *sample, uint32_t form, uint64_t seed, Text *removals);

/* The three reifications, and the connectives. */
enum { GUARD_COUNT = 10 };

/* That form under a guard. Other operands are random forms, and are now and then guarded too.
 * Returns false if the form cannot be an operand. */
bool sample_of_guarded(Sample *sample, uint32_t form, uint32_t guard, uint64_t seed);

/* Two to six random forms over shared variables, with as few assignments. */
void sample_of_mix(Sample *sample, uint64_t seed);

/* A random kind, sense and coefficients, over its variables. Now and then it can divide by zero,
 * but never in a sample that is too large for brute force, so that a witness stays a solution. */
void sample_add_objective(Sample *sample, uint64_t seed);

/* Many random forms, all true of a hidden solution; `witness` gets its value for each cell. Half
 * are sums modulo 4, which make it hard: at 3 constraints for every 2 variables, 100 variables take
 * thousands of conflicts, and more take far more. Fewer or far more constraints make it easy. */
void sample_planted(Sample *sample, uint32_t variables, uint32_t constraints, uint64_t seed,
                    Integers *witness);

/* The temporary file of support.h, with the whole instance. */
const char *sample_file(const Sample *sample);

void sample_free(Sample *sample);

/* The optimum means something only with an objective and a solution. */
typedef struct Truth {
    uint64_t solutions;
    int64_t optimum;
    uint64_t optimal_solutions;
    bool has_objective;
    bool overflows; /* At some assignment the file has no meaning, so the rest is void. */
} Truth;

/* By tape_record and verify_solution. The test fails if the file cannot be read. */
Truth brute_force(const char *path);

#endif
