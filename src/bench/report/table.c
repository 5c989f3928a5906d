#include "bench/report/report.h"

#include "base/buckets.h"
#include "base/intern.h"
#include "bench/report/gap.h"
#include "bench/report/score.h"

#define VIRTUAL_BEST "virtual best"

const Row *best_row(const Sheet *sheet, size_t entry) {
    const Row *best = NULL;
    for (size_t s = 0; s < sheet->plan->solvers.count; s++) {
        const Row *const row = sheet_row(sheet, entry, s);
        if (row->verdict == VERDICT_SOLVED && (!best || row->seconds < best->seconds))
            best = row;
    }
    return best;
}

typedef struct Table {
    const Sheet *sheet;
    int series_width, solver_width;
    const Interner *names; /* of the series */
    const Buckets *by_series;
    bool only_totals;
    const double *points;
    Pool pool;
} Table;

/* The solver after the last is the virtual best. */
static void print_line(Table *table, const char *series, size_t solver, const uint32_t *entries,
                       uint32_t count) {
    const Plan *const plan = table->sheet->plan;
    const bool is_best = solver == plan->solvers.count;
    uint32_t of[VERDICT_COUNT] = {0};
    double penalised = 0;
    for (uint32_t i = 0; i < count; i++) {
        const Row *const row = is_best ? best_row(table->sheet, entries[i])
                                       : sheet_row(table->sheet, entries[i], solver);
        of[row ? row->verdict : VERDICT_MISSING]++;
        penalised += row && row->verdict == VERDICT_SOLVED ? row->seconds
                                                           : 2 * limited_seconds(&plan->limits);
    }
    (void)printf("%-*s  %-*s  %9u  %6u  %5u  %7u  %7u  %11u  %5u  %9.3f\n", table->series_width,
                 series, table->solver_width,
                 is_best ? VIRTUAL_BEST : printable(&table->pool, plan->solvers.items[solver].name),
                 count, of[VERDICT_SOLVED], of[VERDICT_WRONG] + of[VERDICT_DISAGREE],
                 of[VERDICT_CRASHED], of[VERDICT_TIMEOUT], of[VERDICT_UNSUPPORTED],
                 of[VERDICT_MEMOUT] + of[VERDICT_UNKNOWN] + of[VERDICT_MALFORMED] +
                     of[VERDICT_MISSING],
                 penalised / count);
}

static void print_group(Table *table, const char *series, const uint32_t *entries, uint32_t count) {
    const size_t solvers = table->sheet->plan->solvers.count;
    for (size_t s = 0; s < solvers + (solvers > 1); s++)
        print_line(table, series, s, entries, count);
}

/* Prints nothing for a series that has no objective. */
static void print_scores(Table *table, const char *series, const uint32_t *entries,
                         uint32_t count) {
    const Sheet *const sheet = table->sheet;
    for (size_t s = 0; s < sheet->plan->solvers.count; s++) {
        struct {
            uint32_t instances, found, best, proved;
            double score;
        } sum = {0};
        for (uint32_t i = 0; i < count; i++) {
            if (!entry_optimises(sheet, entries[i]))
                continue;
            const Row *const row = sheet_row(sheet, entries[i], s);
            sum.instances++;
            sum.found += row->cost.known && row->verdict != VERDICT_WRONG;
            sum.best += holds_best_known(sheet, entries[i], s);
            sum.proved += row_is_proof(row);
            sum.score += table->points[row - sheet->rows];
        }
        if (sum.instances > 0)
            (void)printf("%-*s  %-*s  %9u  %6u  %5u  %7u  %7.1f\n", table->series_width, series,
                         table->solver_width,
                         printable(&table->pool, sheet->plan->solvers.items[s].name), sum.instances,
                         sum.found, sum.best, sum.proved, sum.score);
    }
}

/* Prints nothing for a series that has no expected cost. */
static void print_gaps(Table *table, const char *series, const uint32_t *entries, uint32_t count) {
    const Plan *const plan = table->sheet->plan;
    for (size_t s = 0; s < plan->solvers.count; s++) {
        uint32_t known = 0;
        double of_costs = 0;
        double of_bounds = 0;
        for (uint32_t i = 0; i < count; i++) {
            const Entry *const entry = &plan->entries.items[entries[i]];
            if (!has_known_cost(entry))
                continue;
            known++;
            of_costs += gap_at(sheet_row(table->sheet, entries[i], s), entry, INFINITY);
            of_bounds += gap_of_bound(sheet_row(table->sheet, entries[i], s), entry);
        }
        if (known > 0)
            (void)printf("%-*s  %-*s  %9u  %7.2f%%  %9.2f%%\n", table->series_width, series,
                         table->solver_width, printable(&table->pool, plan->solvers.items[s].name),
                         known, 100 * of_costs / known, 100 * of_bounds / known);
    }
}

static void print_table(Table *table, const char *columns,
                        void (*print)(Table *table, const char *series, const uint32_t *entries,
                                      uint32_t count)) {
    (void)printf("%-*s  %-*s  instances  %s\n", table->series_width, "series", table->solver_width,
                 "solver", columns);
    for (uint32_t i = 0; !table->only_totals && i < table->names->entries.count; i++)
        print(table, table->names->entries.items[i].key, bucket_items(table->by_series, i),
              bucket_size(table->by_series, i));
    print(table, "total", table->by_series->item, (uint32_t)table->sheet->plan->entries.count);
}

static void print_tables(Table *table) {
    const Plan *const plan = table->sheet->plan;
    print_table(table, "solved  wrong  crashed  timeout  unsupported  other       PAR2",
                print_group);
    (void)printf("PAR2 is the mean %s time in seconds, with twice the limit of %g s for each "
                 "unsolved instance.\n",
                 limited_clock(&plan->limits), limited_seconds(&plan->limits));
    if (!sheet_optimises(table->sheet))
        return;
    table->points = score_sheet(&table->pool, table->sheet);
    (void)putchar('\n');
    print_table(table, " found   best   proved    score", print_scores);
    (void)puts("Of the instances with an objective: a solution, the best known cost, a proof, and "
               "the competition's score.");
    if (count_known_costs(plan) == 0)
        return;
    (void)putchar('\n');
    print_table(table, "mean gap  dual bound", print_gaps);
    (void)puts(
        "Of the instances with an expected cost: how far from it the cost and the dual bound are.");
}

static void print_faults(Table *table) {
    const Plan *const plan = table->sheet->plan;
    for (size_t e = 0; e < plan->entries.count; e++)
        for (size_t s = 0; s < plan->solvers.count; s++) {
            const Row *const row = sheet_row(table->sheet, e, s);
            if (is_fault(row->verdict) || row->falls_short ||
                (plan->limits.parts > 1 && row->verdict == VERDICT_UNKNOWN))
                (void)puts(
                    printable(&table->pool,
                              FORMAT(&table->pool, "%s: %s on %s: %s", verdict_name(row->verdict),
                                     plan->solvers.items[s].name, plan->entries.items[e].name,
                                     row->falls_short ? SHORTFALL : row->detail)));
        }
}

/* The answer "unsatisfiable" is itself a count. */
static void warn_of_unchecked_counts(const Sheet *sheet, size_t solver) {
    const Plan *const plan = sheet->plan;
    size_t unchecked = 0;
    for (size_t e = 0; e < plan->entries.count; e++) {
        const Row *const row = sheet_row(sheet, e, solver);
        unchecked += *plan->entries.items[e].count && !*row->count &&
                     row->answer != CLAIM_UNSATISFIABLE && row->verdict != VERDICT_MISSING;
    }
    if (unchecked == 0)
        return;
    const Solver *const named = &plan->solvers.items[solver];
    (void)fflush(stdout);
    complain(PROGRAM, "warning: %zu expected count(s) went unchecked for '%s': %s", unchecked,
             named->name,
             *named->template || plan->limits.counting ? "it gave no complete count"
                                                       : "it counts only under --count");
}

void report_table(const Sheet *sheet, bool only_totals) {
    const Plan *const plan = sheet->plan;
    const uint32_t count = (uint32_t)plan->entries.count;
    Interner names = {0};
    Buckets by_series;
    Table table = {sheet,      (int)strlen("series"), (int)strlen(VIRTUAL_BEST), &names, &by_series,
                   only_totals};
    uint32_t *const series = pool_alloc(&table.pool, count, sizeof *series);
    for (uint32_t e = 0; series && e < count; e++) {
        const char *const name =
            printable(&table.pool, series_of(&table.pool, &plan->entries.items[e]));
        series[e] = intern(&names, name, strlen(name));
        need(series[e] != NONE);
        table.series_width = MAX(table.series_width, (int)strlen(name));
    }
    need(series &&
         buckets_build(&by_series, &table.pool, series, count, (uint32_t)names.entries.count));
    for (size_t s = 0; s < plan->solvers.count; s++)
        table.solver_width = MAX(table.solver_width, (int)strlen(plan->solvers.items[s].name));
    print_tables(&table);
    print_faults(&table);
    for (size_t s = 0; s < plan->solvers.count; s++)
        warn_of_unchecked_counts(sheet, s);
    intern_free(&names);
    pool_release(&table.pool);
}
