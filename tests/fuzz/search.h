/* A search within a budget of work, for the fuzzer. */
#ifndef FUZZ_SEARCH_H
#define FUZZ_SEARCH_H

#include "translate/load.h"

/* Aborts if the checker rejects a solution, or if the instance is tiny and brute force gives
 * another answer or optimum. The seed also picks the engines. */
void search_briefly(const Instance *instance, const char *path, uint32_t seed);

#endif
