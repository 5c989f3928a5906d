/* The comments on what the searches have counted. */
#ifndef CLI_STATISTICS_H
#define CLI_STATISTICS_H

#include "search/settings.h"

/* Takes the text of one comment, with no newline. */
typedef void Comment(void *context, const char *text);

void describe_statistics(const Tally *tally, Comment *comment, void *context);

/* Names the engines that lacked the memory to start, or to go on. */
void describe_left_out(const Tally *tally, Comment *comment, void *context);

#endif
