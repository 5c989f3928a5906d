/* Reads an XCSP3 instance in one pass, and hands each constraint to a consumer. */
#ifndef XCSP_READER_H
#define XCSP_READER_H

#include "xcsp/constraint.h"

/* Fills `variables`, which the caller zeroes first and frees afterwards, even on failure. */
bool read_instance(const char *path, Variables *variables, const Consumer *consumer, Error *error);

#endif
