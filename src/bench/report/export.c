/* The reports that programs read: CSV and TAP. */
#include "bench/report/report.h"

#include "bench/report/score.h"

/* RFC 4180. A spreadsheet would take a field that starts with certain signs for a formula, so such
 * a field gets a prefix. */
static void print_field(const char *text, const char *prefix) {
    const bool quoted = strpbrk(text, ",;\"\n\r\t") != NULL;
    (void)printf("%s%s", quoted ? "\"" : "", *text && strchr("=+-@\t\r", *text) ? prefix : "");
    for (; *text; text++)
        (void)printf(*text == '"' ? "\"%c" : "%c", *text);
    (void)fputs(quoted ? "\"" : "", stdout);
}

static void print_csv_row(const Solver *solver, const Entry *entry, const Row *row) {
    Pool pool = {0};
    print_field(solver->name, "'");
    (void)putchar(',');
    print_field(entry->name, "./");
    (void)putchar(',');
    print_field(series_of(&pool, entry), "'");
    (void)printf(",%s,%s,%s,", verdict_name(row->verdict), answer_name(row), row->count);
    if (row->verdict == VERDICT_MISSING)
        (void)fputs(",,,", stdout);
    else
        (void)printf("%.6f,%.6f,%.1f,", row->wall, row->cpu, (double)row->peak_kib / 1024);
    print_field(row->detail, "'");
    pool_release(&pool);
}

static void print_csv_costs(Pool *pool, const Row *row, const double *points) {
    (void)printf(",%s,%s,%s,%s", cost_text(pool, row->cost),
                 row->cost.known ? FORMAT(pool, "%.6f", row->cost_wall) : "",
                 points ? FORMAT(pool, "%g", *points) : "", cost_text(pool, row->dual_bound));
}

void report_csv(const Sheet *sheet) {
    const Plan *const plan = sheet->plan;
    Pool pool = {0};
    const double *const points = sheet_optimises(sheet) ? score_sheet(&pool, sheet) : NULL;
    (void)printf("solver,instance,series,verdict,answer,solutions,wall,cpu,memory_mib,detail%s\n",
                 points ? ",cost,cost_wall,score,dual_bound" : "");
    for (size_t e = 0; e < plan->entries.count; e++)
        for (size_t s = 0; s < plan->solvers.count; s++) {
            const Row *const row = sheet_row(sheet, e, s);
            print_csv_row(&plan->solvers.items[s], &plan->entries.items[e], row);
            if (points)
                print_csv_costs(&pool, row,
                                entry_optimises(sheet, e) ? &points[row - sheet->rows] : NULL);
            (void)putchar('\n');
        }
    pool_release(&pool);
}

/* In a description, # would start a directive; not every harness honours a backslash before it. */
static void print_description(const char *text) {
    for (; *text; text++)
        (void)printf((uint8_t)*text < ' ' || *text == '#' || *text == '\\' ? "\\x%02x" : "%c",
                     *text);
}

void report_tap(const Sheet *sheet) {
    const Plan *const plan = sheet->plan;
    const size_t count = plan->entries.count * plan->solvers.count;
    (void)printf("1..%zu\n", count);
    for (size_t i = 0; i < count; i++) {
        const Row *const row = &sheet->rows[i];
        const bool failed = is_fault(row->verdict) || row->unfinished;
        (void)printf("%s %zu - ", failed || row->falls_short ? "not ok" : "ok", i + 1);
        print_description(plan->solvers.items[i % plan->solvers.count].name);
        (void)fputs(": ", stdout);
        print_description(plan->entries.items[i / plan->solvers.count].name);
        if (failed) {
            (void)printf("\n# %s: ",
                         verdict_name(is_fault(row->verdict) ? row->verdict : VERDICT_MISSING));
            print_description(*row->detail ? row->detail : "a run has no result");
        } else if (row->falls_short) {
            (void)printf("\n# %s: " SHORTFALL, verdict_name(row->verdict));
        } else if (row->verdict > VERDICT_SOLVED) {
            (void)printf(" # SKIP %s", verdict_name(row->verdict));
        }
        (void)putchar('\n');
    }
}
