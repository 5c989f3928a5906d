/* The plots. No file name goes into the script: gnuplot writes the picture to a pipe. */
#include "bench/report/report.h"

#include "bench/files.h"
#include "bench/process/tool.h"
#include "bench/report/gap.h"
#include "bench/report/score.h"
#include "bench/unicode.h"

enum { MOST_TICS = 8, GAP_POINTS = 200 };

/* Its size is that of one panel. */
typedef struct Terminal {
    const char *extension, *name;
    uint32_t width, height;
} Terminal;

static const Terminal *terminal_for(const char *path) {
    static const Terminal terminals[] = {{".png", "pngcairo", 860, 480},
                                         {".svg", "svg background 'white'", 860, 480},
                                         {".pdf", "pdfcairo", 5, 3}};
    const char *const extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < COUNT_OF(terminals); i++)
        if (strcasecmp(extension, terminals[i].extension) == 0)
            return &terminals[i];
    usage_error(PROGRAM, "the name of the plot must end in .png, .svg or .pdf");
}

/* The solver after the last is the virtual best. */
static void add_curve(Text *script, const Sheet *sheet, size_t solver) {
    VEC(uint64_t) microseconds = {0};
    for (size_t e = 0; e < sheet->plan->entries.count; e++) {
        const Row *const row =
            solver < sheet->plan->solvers.count ? sheet_row(sheet, e, solver) : best_row(sheet, e);
        if (row && row->verdict == VERDICT_SOLVED)
            need(VEC_PUSH(microseconds, (uint64_t)(row->seconds * 1e6)));
    }
    sort_keys(microseconds.items, microseconds.count);
    /* Each curve starts with a point off the plot, so that none is empty. */
    text_format(script, "$curve%zu << END\n-1 1\n\n", solver);
    for (size_t i = 0; i < microseconds.count; i++)
        text_format(script, "%zu %g\n", i + 1, (double)microseconds.items[i] * 1e-6);
    text_add_string(script, "END\n");
    VEC_FREE(microseconds);
}

/* A step up at each time when the solver reached the best known cost of an instance. One that came
 * during the grace is drawn at the limit. */
static void add_steps(Text *script, const Sheet *sheet, size_t solver, double earliest) {
    const double limit = limited_seconds(&sheet->plan->limits);
    VEC(uint64_t) microseconds = {0};
    for (size_t e = 0; e < sheet->plan->entries.count; e++)
        if (holds_best_known(sheet, e, solver)) {
            const Row *const row = sheet_row(sheet, e, solver);
            need(VEC_PUSH(microseconds, (uint64_t)(seconds_until(row, row->cost_wall) * 1e6)));
        }
    sort_keys(microseconds.items, microseconds.count);
    text_format(script, "$steps%zu << END\n%g 0\n", solver, earliest);
    for (size_t i = 0; i < microseconds.count; i++)
        text_format(script, "%g %zu\n",
                    MIN(MAX((double)microseconds.items[i] * 1e-6, earliest), limit), i + 1);
    text_format(script, "%g %zu\nEND\n", limit, microseconds.count);
    VEC_FREE(microseconds);
}

/* The last point takes in what came during the grace. */
static void add_gaps(Text *script, const Sheet *sheet, size_t solver, double earliest) {
    const Plan *const plan = sheet->plan;
    const double known = (double)count_known_costs(plan);
    text_format(script, "$gaps%zu << END\n", solver);
    for (uint32_t point = 0; point <= GAP_POINTS; point++) {
        const double seconds =
            earliest * pow(limited_seconds(&plan->limits) / earliest, (double)point / GAP_POINTS);
        double sum = 0;
        for (size_t e = 0; e < plan->entries.count; e++)
            if (has_known_cost(&plan->entries.items[e]))
                sum += gap_at(sheet_row(sheet, e, solver), &plan->entries.items[e],
                              point < GAP_POINTS ? seconds : INFINITY);
        text_format(script, "%g %g\n", seconds, 100 * sum / known);
    }
    text_add_string(script, "END\n");
}

/* In double quotes with every odd byte in octal, a name can neither end the string nor run a
 * command. Digits are odd too, for gnuplot would take one as the fourth of the escape before it. */
static void add_title(Text *script, const char *name) {
    text_add_string(script, "title \"");
    for (size_t length = 0; *name; name += MAX(length, 1)) {
        length = utf8_length(name);
        if (length == 0) /* an SVG file must be valid UTF-8 */
            text_format(script, "\\134x%02x", (uint8_t)*name);
        else if (strchr("\"\\`'@$0123456789", *name))
            text_format(script, "\\%03o", *name);
        else
            text_add(script, name, length);
    }
    text_add_string(script, "\"");
}

/* gnuplot leaves > as it is in a name, but XML forbids it after two brackets. */
static void mend_svg(Text *picture) {
    Text mended = {0};
    const char *rest = text_string(picture);
    for (const char *end = NULL; (end = strstr(rest, "]]>")) != NULL; rest = end + strlen("]]>"))
        text_format(&mended, "%.*s]]&gt;", (int)(end - rest), rest);
    text_add_string(&mended, rest);
    need(!mended.failed);
    text_free(picture);
    *picture = mended;
}

static double earliest_time(const Plan *plan) {
    return MIN(0.001, limited_seconds(&plan->limits) / 10);
}

static void add_cactus(Text *script, Pool *pool, const Sheet *sheet) {
    const Plan *const plan = sheet->plan;
    const size_t curves = plan->solvers.count + (plan->solvers.count > 1);
    text_format(script,
                "set logscale y\nset xlabel 'instances solved'\n"
                "set ylabel '%s time of the slowest (s)'\nset xrange [0:%zu]\nset yrange [%g:%g]\n",
                limited_clock(&plan->limits), plan->entries.count + 1, earliest_time(plan),
                limited_seconds(&plan->limits));
    if (plan->entries.count < MOST_TICS) /* gnuplot would mark fractions of an instance */
        text_add_string(script, "set xtics 1\n");
    for (size_t s = 0; s < curves; s++) {
        const bool is_best = s == plan->solvers.count;
        text_format(script, "%s $curve%zu with %s ", s == 0 ? "plot" : ",", s,
                    is_best ? "lines dt 2 lc rgb 'black'" : "linespoints lw 2 ps 0.7");
        add_title(script, is_best ? "virtual best" : printable(pool, plan->solvers.items[s].name));
    }
    text_add_string(script, "\n");
}

/* Plots the block of data that each solver has under a name. */
static void add_over_time(Text *script, Pool *pool, const Plan *plan, const char *name) {
    for (size_t s = 0; s < plan->solvers.count; s++) {
        text_format(script, "%s $%s%zu with steps lw 2 ", s == 0 ? "plot" : ",", name, s);
        add_title(script, printable(pool, plan->solvers.items[s].name));
    }
    text_add_string(script, "\n");
}

static void add_best_costs(Text *script, Pool *pool, const Sheet *sheet) {
    const Plan *const plan = sheet->plan;
    size_t instances = 0;
    for (size_t e = 0; e < plan->entries.count; e++)
        instances += entry_optimises(sheet, e);
    text_format(
        script,
        "unset logscale y\nset xrange [%g:%g]\nset yrange [0:%zu]\nset ytics %zu\nset logscale x\n"
        "set xtics autofreq\nset xlabel '%s time (s)'\nset ylabel 'instances at the best known "
        "cost'\n",
        earliest_time(plan), limited_seconds(&plan->limits), instances + 1,
        instances / MOST_TICS + 1, limited_clock(&plan->limits));
    add_over_time(script, pool, plan, "steps");
}

void report_plot(const Sheet *sheet, const char *path) {
    const size_t solvers = sheet->plan->solvers.count;
    const Terminal *const terminal = terminal_for(path);
    const bool optimises = sheet_optimises(sheet);
    const bool has_gaps = optimises && count_known_costs(sheet->plan) > 0;
    const uint32_t panels = 1U + optimises + has_gaps;
    Pool pool = {0};
    Text script = {0};
    Text picture = {0};
    text_format(&script,
                "set encoding utf8\nset terminal %s size %u,%u noenhanced\n"
                "set key outside right top\nset grid\n",
                terminal->name, terminal->width, terminal->height * panels);
    /* gnuplot takes no block of data inside a multiplot. */
    for (size_t s = 0; s < solvers + (solvers > 1); s++)
        add_curve(&script, sheet, s);
    for (size_t s = 0; optimises && s < solvers; s++)
        add_steps(&script, sheet, s, earliest_time(sheet->plan));
    for (size_t s = 0; has_gaps && s < solvers; s++)
        add_gaps(&script, sheet, s, earliest_time(sheet->plan));
    text_format(&script, "set multiplot layout %u,1\n", panels);
    add_cactus(&script, &pool, sheet);
    if (optimises)
        add_best_costs(&script, &pool, sheet);
    if (has_gaps) {
        /* The scale is logarithmic but for the last tenth of a per cent, so that 0 is on it. */
        text_add_string(
            &script, "set nonlinear y via log10(y + 0.1) inverse 10**y - 0.1\nset yrange [0:100]\n"
                     "set ytics (0, 0.1, 0.3, 1, 3, 10, 30, 100)\nset ylabel 'mean gap (%)'\n");
        add_over_time(&script, &pool, sheet->plan, "gaps");
    }
    text_add_string(&script, "unset multiplot\n");
    /* The script is UTF-8, and gnuplot warns if its locale is not. */
    need(!script.failed && setenv("LC_ALL", "C.UTF-8", true) == 0);
    if (!run_tool((const char *const[]){"gnuplot", NULL}, text_string(&script), &picture, NULL))
        DIE(EXIT_FAILED, "gnuplot failed");
    if (starts_with(terminal->name, "svg"))
        mend_svg(&picture);
    write_atomically(path, text_string(&picture), picture.bytes.count);
    text_free(&script);
    text_free(&picture);
    pool_release(&pool);
}
