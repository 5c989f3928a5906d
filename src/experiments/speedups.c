#include "experiments/speedups.h"

#include <inttypes.h>

enum { COLUMNS = 7, MOST_ROWS = 5, GRAPHS_PER_SAMPLE = 20000 };

/* Row r holds the difficulties in [10^(r + 1), 10^(r + 2)). */
typedef struct Layout {
    uint32_t rows;
    uint64_t hardest;
    uint32_t least_cutset, cutsets_per_column;
    uint32_t solves_per_sample; /* before a column is left short */
} Layout;

typedef struct Cell {
    uint32_t problems;
    double with_tt2, with_dac; /* sums of speedups */
} Cell;

static Layout layout_for(const Setup *setup) {
    return setup->variables <= 10 ? (Layout){4, 100000, 1, 1, 1500}
                                  : (Layout){5, 1000000, 4, 2, 300};
}

/* The row of a difficulty, or NONE. */
static uint32_t row_of(Layout layout, uint64_t checks) {
    uint32_t row = NONE;
    for (uint64_t least = 10; least <= checks; least *= 10)
        row++;
    return row < layout.rows ? row : NONE;
}

/* Section 3.1.3. */
static void draw_connected(Trial *trial, const Setup *setup, Random *random) {
    for (;; trial_free(trial)) {
        Model model = {
            .kind = MODEL_RANDOM, .variables = setup->variables, .values = setup->values};
        model.allowed = 0.001 + 0.998 * random_fraction(random);
        model.density = 0.1 + 0.4 * random_fraction(random);
        model.seed = random_next(random);
        trial_draw_graph(trial, model);
        if (trial_is_connected(trial))
            return;
    }
}

void measure_scatter(const Setup *setup) {
    const Layout layout = layout_for(setup);
    Random random = random_seeded(setup->seed);
    uint32_t problems[MOST_ROWS] = {0};
    FILE *const file = setup_open(setup, "scatter");
    (void)fputs("naive\tcutset-dac\tcutset-tt2\n", file);
    for (uint32_t left = layout.rows * setup->samples; left > 0;) {
        Trial trial;
        draw_connected(&trial, setup, &random);
        trial_draw_tables(&trial);
        const uint64_t naive = trial_checks(&trial, ALGORITHM_NAIVE, layout.hardest);
        const uint32_t row = row_of(layout, naive);
        if (row != NONE && problems[row] < setup->samples) {
            problems[row]++;
            left--;
            (void)fprintf(file, "%" PRIu64 "\t%" PRIu64 "\t%" PRIu64 "\n", naive,
                          trial_checks(&trial, ALGORITHM_CUTSET_DAC, UINT64_MAX),
                          trial_checks(&trial, ALGORITHM_CUTSET_TT2, UINT64_MAX));
        }
        trial_free(&trial);
    }
    setup_close(file);
}

/* Tells whether the column still lacks problems. */
static bool add_problem(Cell column[MOST_ROWS], Trial *trial, const Setup *setup) {
    const Layout layout = layout_for(setup);
    trial_draw_tables(trial);
    const uint64_t naive = trial_checks(trial, ALGORITHM_NAIVE, layout.hardest);
    const uint32_t row = row_of(layout, naive);
    if (row != NONE && column[row].problems < setup->samples) {
        column[row].problems++;
        column[row].with_tt2 +=
            (double)naive / (double)trial_checks(trial, ALGORITHM_CUTSET_TT2, UINT64_MAX);
        column[row].with_dac +=
            (double)naive / (double)trial_checks(trial, ALGORITHM_CUTSET_DAC, UINT64_MAX);
    }
    for (uint32_t r = 0; r < layout.rows; r++)
        if (column[r].problems < setup->samples)
            return true;
    return false;
}

static void write_table(const Setup *setup, Cell cells[COLUMNS][MOST_ROWS]) {
    const Layout layout = layout_for(setup);
    FILE *const file = setup_open(setup, "table");
    (void)fputs("difficulty\tcutset\tproblems\tTT2\tDAC\n", file);
    for (uint32_t i = 0; i < layout.rows * COLUMNS; i++) {
        const Cell cell = cells[i % COLUMNS][i / COLUMNS];
        const uint32_t least = layout.least_cutset + i % COLUMNS * layout.cutsets_per_column;
        (void)fprintf(file, "1e%u\t%u", i / COLUMNS + 1, least);
        if (layout.cutsets_per_column > 1)
            (void)fprintf(file, "-%u", least + layout.cutsets_per_column - 1);
        if (cell.problems > 0)
            (void)fprintf(file, "\t%u\t%.3f\t%.3f\n", cell.problems, cell.with_tt2 / cell.problems,
                          cell.with_dac / cell.problems);
        else
            (void)fputs("\t0\t-\t-\n", file);
    }
    setup_close(file);
}

void measure_table(const Setup *setup) {
    const Layout layout = layout_for(setup);
    Random random = random_seeded(setup->seed);
    Cell cells[COLUMNS][MOST_ROWS] = {0};
    uint32_t solves_left[COLUMNS];
    for (uint32_t c = 0; c < COLUMNS; c++)
        solves_left[c] = setup->samples * layout.solves_per_sample;
    uint32_t open_columns = COLUMNS;
    for (uint64_t i = 0; open_columns > 0 && i < (uint64_t)setup->samples * GRAPHS_PER_SAMPLE;
         i++) {
        Trial trial;
        draw_connected(&trial, setup, &random);
        const uint32_t c =
            (trial_cutset_size(&trial) - layout.least_cutset) / layout.cutsets_per_column;
        if (c < COLUMNS && solves_left[c] > 0) {
            solves_left[c] = add_problem(cells[c], &trial, setup) ? solves_left[c] - 1 : 0;
            open_columns -= solves_left[c] == 0;
        }
        trial_free(&trial);
    }
    write_table(setup, cells);
}
