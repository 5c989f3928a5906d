/* The words for what the searches count. */
#ifndef CLI_STATISTICS_H
#define CLI_STATISTICS_H

#include "search/settings.h"

/* Writes a line for a statistic, with no newline, and tells whether there is anything to say. */
bool statistic_describe(const Tally *tally, Statistic statistic, char *line, size_t size);

#endif
