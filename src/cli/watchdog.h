/* Enforces the limits and answers signals. A thread of its own does the waiting, and ends the
 * program through the printer, so no reader or search has to poll. */
#ifndef CLI_WATCHDOG_H
#define CLI_WATCHDOG_H

#include "cli/printer.h"

/* Call it once, before any other thread starts. The printer and its request must last until the
 * program ends. Exits if the thread cannot be made. */
void watchdog_start(Printer *printer);

/* Why a lack of memory stopped the run. */
const char *watchdog_memory_reason(void);

#endif
