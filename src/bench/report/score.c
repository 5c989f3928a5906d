#include "bench/report/score.h"

#include "base/intern.h"

#define FULL_POINT 1.0
#define HALF_POINT 0.5

bool entry_optimises(const Sheet *sheet, size_t entry) {
    for (size_t s = 0; s < sheet->plan->solvers.count; s++)
        if (sheet_row(sheet, entry, s)->goal != GOAL_SATISFY)
            return true;
    return false;
}

bool sheet_optimises(const Sheet *sheet) {
    for (size_t e = 0; e < sheet->plan->entries.count; e++)
        if (entry_optimises(sheet, e))
            return true;
    return false;
}

bool row_is_proof(const Row *row) {
    return row->verdict == VERDICT_SOLVED && (row->optimal || row->answer == CLAIM_UNSATISFIABLE);
}

/* `voided`, unless it is NULL, tells for each solver whether to leave it out. */
static bool holds_best_found(const Sheet *sheet, size_t entry, const Row *row, const bool *voided) {
    for (size_t s = 0; s < sheet->plan->solvers.count; s++) {
        if (voided && voided[s])
            continue;
        const Row *const other = sheet_row(sheet, entry, s);
        if (other->verdict != VERDICT_WRONG && cost_beats(row->goal, other->cost, row->cost))
            return false;
    }
    return row->cost.known && row->verdict != VERDICT_WRONG;
}

bool holds_best_known(const Sheet *sheet, size_t entry, size_t solver) {
    const Row *const row = sheet_row(sheet, entry, solver);
    const Cost expected = cost_range_best(row->goal, sheet->plan->entries.items[entry].costs);
    return holds_best_found(sheet, entry, row, NULL) && !cost_beats(row->goal, expected, row->cost);
}

/* A solver whose series is void takes no points from the others, by a proof or by a cost. */
static double points_of(const Sheet *sheet, size_t entry, const Row *row, const bool *voided) {
    if (row_is_proof(row))
        return FULL_POINT;
    if (!holds_best_found(sheet, entry, row, voided))
        return 0;
    for (size_t s = 0; s < sheet->plan->solvers.count; s++)
        if (!voided[s] && row_is_proof(sheet_row(sheet, entry, s)))
            return HALF_POINT;
    return FULL_POINT;
}

const double *score_sheet(Pool *pool, const Sheet *sheet) {
    const size_t entries = sheet->plan->entries.count;
    const size_t solvers = sheet->plan->solvers.count;
    double *const points = pool_alloc(pool, entries * solvers, sizeof *points);
    bool *const voided = pool_alloc(pool, entries * solvers, sizeof *voided); /* by series */
    uint32_t *const series = pool_alloc(pool, entries, sizeof *series);
    Interner names = {0};
    need(points && voided && series);
    for (size_t e = 0; e < entries; e++) {
        const char *const name = series_of(pool, &sheet->plan->entries.items[e]);
        series[e] = intern(&names, name, strlen(name));
        need(series[e] != NONE);
        if (entry_optimises(sheet, e))
            for (size_t s = 0; s < solvers; s++)
                voided[series[e] * solvers + s] |= sheet_row(sheet, e, s)->verdict == VERDICT_WRONG;
    }
    for (size_t e = 0; e < entries; e++)
        if (entry_optimises(sheet, e))
            for (size_t s = 0; s < solvers; s++)
                if (!voided[series[e] * solvers + s])
                    points[e * solvers + s] =
                        points_of(sheet, e, sheet_row(sheet, e, s), &voided[series[e] * solvers]);
    intern_free(&names);
    return points;
}
