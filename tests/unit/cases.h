/* Holds the solver to brute force on one small instance, with its explanations audited. */
#ifndef TESTS_CASES_H
#define TESTS_CASES_H

#include "base/random.h"
#include "families.h"
#include "forms.h"
#include "solving.h"

typedef struct Case {
    Sample sample;
    const char *path;
    Truth truth;
    uint64_t seed;
} Case;

/* No threshold, one that only rules out join trees, and two that send small domains down the paths
 * for wide ones. */
extern const uint32_t thresholds[4];

extern uint64_t refusals, runs;

/* Fails the test, and prints the instance, unless something holds. */
void expect(const Case *test, bool holds, const char *what, uint32_t threshold);

/* Returns false if the instance is refused. */
bool open_case(Solving *solving, const Case *test, uint32_t threshold, Setup setup);

uint64_t expected_count(const Case *test);
void check_answer(const Case *test, uint32_t threshold, Setup setup);
void check_count(const Case *test, uint32_t threshold, Setup setup);

/* Does both at every threshold, and the first with each engine alone. */
void check_alone(const Case *test);

/* Checks the instance of each seed. Many must have a solution, and none be refused. */
void check_written(Writer *write, uint64_t seeds, void (*check)(const Case *test));

#endif
