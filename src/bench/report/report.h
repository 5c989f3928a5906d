/* Prints a judged folder: for people, for spreadsheets, for test harnesses, and as a picture. */
#ifndef BENCH_REPORT_REPORT_H
#define BENCH_REPORT_REPORT_H

#include "bench/verdict.h"

#define SHORTFALL "what is expected was not reached"

/* Tables by series and solver, of verdicts, scores and gaps, and then each fault. Warns of expected
 * counts that went unchecked. */
void report_table(const Sheet *sheet, bool only_totals);

void report_csv(const Sheet *sheet);
void report_tap(const Sheet *sheet);

/* A cactus plot, and below it those of best costs and of gaps that apply, through gnuplot. The
 * extension chooses PNG, SVG or PDF. */
void report_plot(const Sheet *sheet, const char *path);

/* The fastest row that solved an instance, or NULL: the virtual best solver. */
const Row *best_row(const Sheet *sheet, size_t entry);

#endif
