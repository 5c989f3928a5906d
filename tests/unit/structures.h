/* Seeded tasks that have routes, shops or allocations in them, or nearly do. */
#ifndef TESTS_UNIT_STRUCTURES_H
#define TESTS_UNIT_STRUCTURES_H

#include "recover/recover.h"
#include "search/task.h"
#include "solving.h"

typedef enum Source {
    SOURCE_ROUTES,
    SOURCE_SHOP,
    SOURCE_DEPOTS,
    SOURCE_FAMILIES,
    SOURCE_COUNT
} Source;

typedef struct Specimen {
    Source source;
    uint64_t seed;
    bool is_altered; /* A few words of its constraints were changed, so that it is a near miss. */
    const char *text;
    Task *task;
} Specimen;

/* Replaces the text by the instance of a seed. That of an odd one may be a near miss. */
void write_specimen(Text *text, Source source, uint64_t seed);

/* Calls `check` on each component with a cycle, of each seed's instance. */
void for_each_specimen(Source source, uint64_t seeds, void (*check)(const Specimen *specimen));

/* The same for one instance, whose task is not set yet. */
void for_each_task(Specimen specimen, void (*check)(const Specimen *specimen));

/* Fails the test, and prints the instance, unless something holds. */
void expect_of(const Specimen *specimen, bool holds, const char *what);

#endif
