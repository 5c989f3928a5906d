#include "experiments/curves.h"

enum { STEPS = 200, DAC = 0, TT1, TT2, GAP, COLUMNS };

static void measure_point(const Setup *setup, ModelKind kind, double p, Random *seeds,
                          double mean[COLUMNS]) {
    static const Algorithm algorithms[] = {
        [DAC] = ALGORITHM_DAC, [TT1] = ALGORITHM_TT1, [TT2] = ALGORITHM_TT2};
    uint64_t total[GAP] = {0};
    for (uint32_t i = 0; i < setup->samples; i++) {
        Trial trial;
        trial_draw_graph(
            &trial, (Model){kind, setup->variables, setup->values, p, .seed = random_next(seeds)});
        trial_draw_tables(&trial);
        for (uint32_t a = 0; a < GAP; a++)
            total[a] += trial_checks(&trial, algorithms[a], UINT64_MAX);
        trial_free(&trial);
    }
    for (uint32_t a = 0; a < GAP; a++)
        mean[a] = (double)total[a] / setup->samples;
    mean[GAP] = mean[TT1] - mean[TT2];
}

static void measure(const Setup *setup, ModelKind kind, const char *curves_name,
                    const char *peaks_name) {
    static const char *const names[COLUMNS] = {"DAC", "TT1", "TT2", "TT1-TT2"};
    Random seeds = random_seeded(setup->seed);
    double peak[COLUMNS] = {0};
    double peak_at[COLUMNS] = {0};
    FILE *const curves = setup_open(setup, curves_name);
    (void)fputs("p\tDAC\tTT1\tTT2\n", curves);
    for (uint32_t step = 0; step <= STEPS; step++) {
        const double p = (double)step / STEPS;
        double mean[COLUMNS];
        measure_point(setup, kind, p, &seeds, mean);
        (void)fprintf(curves, "%.3f\t%.1f\t%.1f\t%.1f\n", p, mean[DAC], mean[TT1], mean[TT2]);
        for (uint32_t c = 0; c < COLUMNS; c++)
            if (mean[c] > peak[c]) {
                peak[c] = mean[c];
                peak_at[c] = p;
            }
    }
    setup_close(curves);
    FILE *const peaks = setup_open(setup, peaks_name);
    (void)fputs("curve\tpeak\tp\n", peaks);
    for (uint32_t c = 0; c < COLUMNS; c++)
        (void)fprintf(peaks, "%s\t%.1f\t%.3f\n", names[c], peak[c], peak_at[c]);
    setup_close(peaks);
}

void measure_curves(const Setup *setup) {
    measure(setup, MODEL_TREE, "curves", "peaks");
}

void measure_grown_curves(const Setup *setup) {
    measure(setup, MODEL_GROWN_TREE, "grown-curves", "grown-peaks");
}
