/* A search within a budget of work, for the fuzzer. */
#ifndef FUZZ_SEARCH_H
#define FUZZ_SEARCH_H

#include "search/settings.h"
#include "translate/load.h"

/* Aborts if the checker rejects a solution, or if the instance is tiny and brute force gives
 * another answer or optimum. */
void search_briefly(const Instance *instance, const char *path, const Settings *settings);

#endif
