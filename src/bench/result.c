#include "bench/result.h"

#include "bench/record.h"

#include <inttypes.h>

/* Each in the order of its enumeration. */
static const char *const endings[] = {"exit", "signal", "time-limit", "memory-limit", NULL};
static const char *const checks[] = {"none", "valid", "invalid", "unsupported", "malformed", NULL};
static const char *const goals[] = {"none", "unknown", "minimise", "maximise", NULL};
static const char *const claims[] = {
    "", "UNKNOWN", "UNSUPPORTED", "SATISFIABLE", "UNSATISFIABLE", "CONTRADICTORY", NULL};

const char *claim_name(Claim claim) {
    return claims[claim];
}

void result_save(const Result *result, const char *path) {
    Pool pool = {0};
    Text record = {0};
    RECORD_ADD(&record, "ending", endings[result->ending], FORMAT(&pool, "%d", result->code));
    RECORD_ADD(&record, "answer", claims[result->claim]);
    RECORD_ADD(&record, "check", checks[result->check], result->detail);
    RECORD_ADD(&record, "count", result->count);
    if (result->goal != GOAL_SATISFY)
        RECORD_ADD(&record, "objective", goals[result->goal], result->optimal ? "optimum" : "open");
    if (result->cost.known)
        RECORD_ADD(&record, "cost", cost_text(&pool, result->cost),
                   FORMAT(&pool, "%.6f", result->cost_wall),
                   cost_text(&pool, result->claimed_cost));
    if (result->dual_bound.known)
        RECORD_ADD(&record, "dual-bound", cost_text(&pool, result->dual_bound));
    for (size_t i = 0; i < result->history.count; i++)
        RECORD_ADD(&record, "announced", cost_text(&pool, result->history.items[i].cost),
                   FORMAT(&pool, "%.6f", result->history.items[i].seconds));
    RECORD_ADD(&record, "split", result->split);
    if (*result->part)
        RECORD_ADD(&record, "part", result->part);
    if (*result->stopped)
        RECORD_ADD(&record, "stopped", result->stopped);
    RECORD_ADD(&record, "edition", result->edition);
    RECORD_ADD(&record, "wall", FORMAT(&pool, "%.6f", result->wall));
    RECORD_ADD(&record, "cpu", FORMAT(&pool, "%.6f", result->cpu));
    RECORD_ADD(&record, "peak-kib", FORMAT(&pool, "%" PRIu64, result->peak_kib));
    RECORD_ADD(&record, "output", result->truncated ? "truncated" : "whole");
    record_save(&record, path);
    pool_release(&pool);
}

static uint32_t position_of(const char *word, const char *const *words, const char *path) {
    for (uint32_t i = 0; words[i]; i++)
        if (strcmp(word, words[i]) == 0)
            return i;
    DIE(EXIT_USAGE, "%s is damaged: '%s' means nothing there", path, word);
}

static void take_line(Result *result, const Line *line, const char *path) {
    const char *const value = line->field[1];
    if (line_is(line, "ending")) {
        result->ending = (Ending)position_of(value, endings, path);
        result->code = (int)strtol(line->field[2], NULL, 10);
    } else if (line_is(line, "answer")) {
        result->claim = (Claim)position_of(value, claims, path);
    } else if (line_is(line, "check")) {
        result->check = (Check)position_of(value, checks, path);
        result->detail = line->field[2];
    } else if (line_is(line, "count")) {
        result->count = value;
    } else if (line_is(line, "objective")) {
        result->goal = (Goal)position_of(value, goals, path);
        result->optimal = strcmp(line->field[2], "optimum") == 0;
    } else if (line_is(line, "cost")) {
        result->cost = cost_parse(value);
        result->cost_wall = strtod(line->field[2], NULL);
        result->claimed_cost = cost_parse(line->field[3]);
    } else if (line_is(line, "dual-bound")) {
        result->dual_bound = cost_parse(value);
    } else if (line_is(line, "announced")) {
        result->history.items[result->history.count++] =
            (Announcement){cost_parse(value), strtod(line->field[2], NULL)};
    } else if (line_is(line, "split")) {
        result->split = value;
    } else if (line_is(line, "part")) {
        result->part = value;
    } else if (line_is(line, "stopped")) {
        result->stopped = value;
    } else if (line_is(line, "edition")) {
        result->edition = value;
    } else if (line_is(line, "wall")) {
        result->wall = strtod(value, NULL);
    } else if (line_is(line, "cpu")) {
        result->cpu = strtod(value, NULL);
    } else if (line_is(line, "peak-kib")) {
        (void)parse_digits(value, &result->peak_kib);
    } else if (line_is(line, "output")) {
        result->truncated = strcmp(value, "whole") != 0;
    }
}

bool result_load(Result *result, Pool *pool, const char *path) {
    Lines lines;
    const bool whole = record_load(pool, path, &lines);
    *result = EMPTY_RESULT;
    need(!whole || POOL_ARRAY(pool, result->history.items, lines.count));
    for (size_t i = 0; whole && i < lines.count; i++)
        take_line(result, &lines.items[i], path);
    VEC_FREE(lines);
    return whole;
}
