#include "bench/verdict.h"

#include "bench/count.h"

#include <inttypes.h>
#include <signal.h>

const char *verdict_name(Verdict verdict) {
    static const char *const names[VERDICT_COUNT] = {
        "wrong",  "disagree", "crashed",     "solved",    "timeout",
        "memout", "unknown",  "unsupported", "malformed", "missing"};
    return names[verdict];
}

const char *answer_name(const Row *row) {
    return row->optimal ? "OPTIMUM" : claim_name(row->answer);
}

static void condemn(Row *row, Verdict verdict, const char *detail) {
    if (verdict < row->verdict) {
        row->verdict = verdict;
        row->detail = detail;
    }
}

/* Without a CPU limit TIMELIMIT is the wall time, which a solver may take for CPU time. Threads
 * that went well past it show that this one did not. */
static bool ended_late(const Result *result, const Limits *limits) {
    if (result->wall > LATE * limits->seconds)
        return true;
    if (limits->cpu_seconds > 0)
        return result->cpu > LATE * limits->cpu_seconds;
    return result->cpu > LATE * limits->seconds && LATE * result->cpu < limits->seconds;
}

/* Some solvers sign off at their limit with a status of failure. They do the same after an abort,
 * so only the time tells the two apart. */
static bool met_own_limit(const Result *result, const Limits *limits) {
    if (result->ending == ENDING_SIGNAL || result->code >= SHELL_SIGNAL_BASE)
        return false;
    const bool signed_off =
        result->claim == CLAIM_UNKNOWN || (result->claim == CLAIM_SATISFIABLE && !result->optimal);
    return signed_off && ended_late(result, limits);
}

static bool died_of_cpu_limit(const Result *result) {
    return (result->ending == ENDING_SIGNAL && result->code == SIGXCPU) ||
           (result->ending == ENDING_EXIT && result->code == SHELL_SIGNAL_BASE + SIGXCPU);
}

static Verdict verdict_of_ending(const Result *result, const Limits *limits) {
    if (result->ending == ENDING_TIME || result->ending == ENDING_MEMORY)
        return result->ending == ENDING_TIME ? VERDICT_TIMEOUT : VERDICT_MEMOUT;
    if (!result_exited_well(result)) {
        if (result->ending == ENDING_EXIT && result->check == CHECK_MALFORMED)
            return VERDICT_MALFORMED;
        if (died_of_cpu_limit(result))
            return ended_late(result, limits) ? VERDICT_TIMEOUT : VERDICT_UNKNOWN;
        return met_own_limit(result, limits) ? VERDICT_TIMEOUT : VERDICT_CRASHED;
    }
    const bool unproved =
        result->claim == CLAIM_SATISFIABLE && result->goal != GOAL_SATISFY && !result->optimal;
    if (result->claim >= CLAIM_SATISFIABLE && !unproved)
        return VERDICT_SOLVED;
    if (result->claim == CLAIM_UNSUPPORTED)
        return VERDICT_UNSUPPORTED;
    return ended_late(result, limits) ? VERDICT_TIMEOUT : VERDICT_UNKNOWN;
}

static const char *detail_of_ending(Pool *pool, const Result *result, Verdict verdict) {
    if (verdict == VERDICT_CRASHED)
        return FORMAT(pool,
                      result->ending == ENDING_SIGNAL ? "killed by signal %d" : "exit status %d",
                      result->code);
    if (verdict == VERDICT_MALFORMED)
        return result->detail;
    if (verdict == VERDICT_UNKNOWN && died_of_cpu_limit(result))
        return "a CPU limit other than the runner's ended it early (SIGXCPU)";
    if (result->check >= CHECK_UNSUPPORTED)
        return FORMAT(pool, "the solution could not be checked: %s", result->detail);
    if (result->ending == ENDING_EXIT && verdict != VERDICT_SOLVED && *result->stopped)
        return FORMAT(pool, "it stopped by itself: %s", result->stopped);
    return result->check == CHECK_VALID ? result->detail : "";
}

static Row judge_result(Pool *pool, const Result *result, const Limits *limits) {
    Row row = {.verdict = verdict_of_ending(result, limits),
               .answer = result->claim,
               .proved = result->check == CHECK_VALID,
               .count = result->count,
               .split = result->split,
               .goal = result->goal,
               .optimal = result->optimal,
               .cost = result->cost,
               .cost_wall = result->cost_wall,
               .dual_bound = result->optimal ? result->cost : result->dual_bound,
               .history = result->history,
               .wall = result->wall,
               .cpu = result->cpu,
               .seconds = limits->cpu_seconds > 0 ? result->cpu : result->wall,
               .peak_kib = result->peak_kib};
    row.detail = detail_of_ending(pool, result, row.verdict);
    if (result->check == CHECK_INVALID)
        condemn(&row, VERDICT_WRONG, result->detail);
    if (result->claim == CLAIM_CONTRADICTORY ||
        (result->claim == CLAIM_UNSATISFIABLE && row.proved))
        condemn(&row, VERDICT_WRONG, "it answers both satisfiable and unsatisfiable");
    if (*result->count && result->claim >= CLAIM_SATISFIABLE &&
        (strcmp(result->count, "0") == 0) != (result->claim == CLAIM_UNSATISFIABLE))
        condemn(&row, VERDICT_WRONG, "its count of solutions contradicts its answer");
    if (result_exited_well(result) && result->claim == CLAIM_SATISFIABLE &&
        result->check == CHECK_NONE)
        condemn(&row, VERDICT_WRONG,
                result->optimal ? "it claims an optimum, but prints no solution"
                                : "it answers satisfiable, but prints no solution");
    if (result->optimal && cost_beats(result->goal, result->cost, result->claimed_cost))
        condemn(&row, VERDICT_WRONG,
                FORMAT(pool,
                       "it claims the optimum %" PRId64 ", but found a solution of cost %" PRId64
                       " itself",
                       result->claimed_cost.value, result->cost.value));
    return row;
}

/* Of an answer for some other part than the job's, only the solutions hold. The whole is
 * part 1/1. */
static void hold_to_part(Pool *pool, Row *row, const char *part, const char *asked) {
    if (!strchr(part, '/') || strcmp(part, asked) == 0)
        return;
    if (row->verdict == VERDICT_SOLVED && (row->optimal || row->answer == CLAIM_UNSATISFIABLE))
        row->verdict = VERDICT_UNKNOWN;
    if (row->answer == CLAIM_UNSATISFIABLE)
        row->answer = CLAIM_UNKNOWN;
    row->optimal = false;
    row->dual_bound = (Cost){0};
    row->count = "";
    if (!*row->detail)
        row->detail = FORMAT(pool, "it answers for part %s only", part);
}

static Row load_row(Pool *pool, const Plan *plan, Job job) {
    Result result;
    if (!result_load(&result, pool, job_path(pool, plan, job, ".result")))
        return (Row){.verdict = VERDICT_MISSING,
                     .unfinished = plan_was_asked(plan, job),
                     .detail = "",
                     .count = "",
                     .split = ""};
    Row row = judge_result(pool, &result, &plan->limits);
    hold_to_part(pool, &row, result.part,
                 FORMAT(pool, "%u/%" PRIu64, job.part + 1, plan->limits.parts));
    return row;
}

static void hold_to_expected_cost(Pool *pool, Row *row, const Entry *entry) {
    const Cost expected = cost_range_best(row->goal, entry->costs);
    if (row->optimal && cost_beats(row->goal, expected, row->cost))
        condemn(row, VERDICT_WRONG,
                FORMAT(pool,
                       "it claims the optimum %" PRId64 ", but a cost of %" PRId64 " is expected",
                       row->cost.value, expected.value));
    if (strcmp(entry->expected, "OPTIMUM") == 0 && cost_beats(row->goal, row->cost, expected))
        condemn(row, VERDICT_DISAGREE,
                FORMAT(pool,
                       "the optimum %" PRId64 " is expected, yet its solution of cost %" PRId64
                       " is valid",
                       expected.value, row->cost.value));
}

static void hold_to_expectation(Pool *pool, Row *row, const Entry *entry) {
    const char *const claim =
        strcmp(entry->expected, "OPTIMUM") == 0 ? "SATISFIABLE" : entry->expected;
    const bool settled = strcmp(claim, "SATISFIABLE") == 0 || strcmp(claim, "UNSATISFIABLE") == 0;
    hold_to_expected_cost(pool, row, entry);
    const bool answered = row->answer >= CLAIM_SATISFIABLE;
    if (answered && (settled || strcmp(entry->expected, "malformed") == 0) &&
        strcmp(claim_name(row->answer), claim) != 0)
        condemn(row, row->proved ? VERDICT_DISAGREE : VERDICT_WRONG,
                FORMAT(pool, "it answers %s, but %s is expected%s", answer_name(row),
                       entry->expected, row->proved ? "; yet its solution is valid" : ""));
    if (*row->count && *entry->count && strcmp(row->count, entry->count) != 0)
        condemn(
            row, VERDICT_WRONG,
            FORMAT(pool, "it counts %s solutions, but %s are expected", row->count, entry->count));
    if (row->verdict == VERDICT_MALFORMED && settled)
        condemn(row, VERDICT_DISAGREE,
                FORMAT(pool, "%s is expected, but the file is malformed: %s", entry->expected,
                       row->detail));
}

Row judge_job(Pool *pool, const Plan *plan, Job job) {
    Row row = load_row(pool, plan, job);
    if (plan->limits.parts == 1)
        hold_to_expectation(pool, &row, &plan->entries.items[job.entry]);
    return row;
}

/* What the solved parts add up to. They cover the instance only if they all come from one split. */
typedef struct Cover {
    uint32_t parts;
    bool mixed;
    const char *split;
    const char *count; /* empty once a part has none */
} Cover;

static void cover_add(Pool *pool, Cover *cover, const Row *part) {
    cover->mixed |= cover->parts++ > 0 && strcmp(cover->split, part->split) != 0;
    cover->split = part->split;
    cover->count = *cover->count && *part->count ? count_add(pool, cover->count, part->count) : "";
}

/* The best solution of any part, finished or not. */
typedef struct Incumbent {
    Goal goal;
    Cost cost;
    double wall;
    const char *count; /* of the parts that reach the cost; empty once one of them has none */
    bool unranked;     /* some part has a solution of unknown cost */
} Incumbent;

static void incumbent_add(Pool *pool, Incumbent *incumbent, const Row *part) {
    incumbent->goal = MAX(incumbent->goal, part->goal);
    incumbent->unranked |= part->answer == CLAIM_SATISFIABLE && !part->cost.known;
    if (cost_equals(part->cost, incumbent->cost)) {
        incumbent->wall = MIN(incumbent->wall, part->cost_wall);
        incumbent->count =
            *incumbent->count && *part->count ? count_add(pool, incumbent->count, part->count) : "";
    } else if (part->cost.known && (!incumbent->cost.known ||
                                    cost_beats(incumbent->goal, part->cost, incumbent->cost))) {
        incumbent->cost = part->cost;
        incumbent->wall = part->cost_wall;
        incumbent->count = part->count;
    }
}

/* So far `whole` is solved only if every part finished, and all come from one split. */
static void conclude_optimum(Row *whole, const Incumbent *incumbent, bool counting) {
    whole->goal = incumbent->goal;
    if (!incumbent->cost.known && !incumbent->unranked)
        return;
    if (incumbent->unranked && whole->verdict == VERDICT_SOLVED) {
        whole->verdict = VERDICT_UNKNOWN;
        whole->detail = "the cost of some part could not be checked";
    }
    whole->answer = CLAIM_SATISFIABLE;
    whole->proved = incumbent->cost.known;
    whole->optimal = whole->verdict == VERDICT_SOLVED;
    whole->cost = incumbent->cost;
    whole->dual_bound = whole->optimal ? incumbent->cost : (Cost){0};
    whole->cost_wall = incumbent->wall;
    whole->count = whole->optimal && counting ? incumbent->count : "";
}

/* The gravest verdict of the parts that are not solved stands for the whole. */
static void note_unsolved(Pool *pool, Row *whole, const Row *part, uint32_t number) {
    const Verdict verdict = is_fault(part->verdict) ? part->verdict : VERDICT_UNKNOWN;
    if (whole->answer == CLAIM_UNSATISFIABLE || verdict < whole->verdict) {
        whole->verdict = verdict;
        whole->detail = FORMAT(pool, "part %u: %s", number + 1,
                               is_fault(verdict) ? part->detail : verdict_name(part->verdict));
    }
    whole->answer = CLAIM_UNKNOWN;
}

/* Satisfiable if any part is, unsatisfiable or optimal only if all finished, and otherwise unknown.
 * The wall time is that of the parts run side by side. */
static Row combine_parts(Pool *pool, const Plan *plan, Job job) {
    Row whole = {.verdict = VERDICT_SOLVED,
                 .answer = CLAIM_UNSATISFIABLE,
                 .detail = "",
                 .count = "",
                 .split = ""};
    Cover cover = {.split = "", .count = plan->limits.counting ? "0" : ""};
    Incumbent incumbent = {.count = ""};
    Row satisfied = {.verdict = VERDICT_MISSING};
    uint32_t alike[VERDICT_COUNT] = {0};
    for (job.part = 0; job.part < plan->limits.parts; job.part++) {
        const Row part = load_row(pool, plan, job);
        alike[part.verdict]++;
        incumbent_add(pool, &incumbent, &part);
        whole.wall = MAX(whole.wall, part.wall);
        whole.seconds = MAX(whole.seconds, part.seconds);
        whole.cpu += part.cpu;
        whole.peak_kib = MAX(whole.peak_kib, part.peak_kib);
        whole.unfinished |= part.unfinished;
        if (part.verdict != VERDICT_SOLVED) {
            note_unsolved(pool, &whole, &part, job.part);
            continue;
        }
        cover_add(pool, &cover, &part);
        if (part.answer == CLAIM_SATISFIABLE &&
            (satisfied.verdict == VERDICT_MISSING || part.wall < satisfied.wall))
            satisfied = part;
    }
    if (cover.parts == plan->limits.parts && cover.mixed) {
        whole.verdict = VERDICT_UNKNOWN;
        whole.answer = CLAIM_UNKNOWN;
        whole.detail = "its parts come from different splits";
        whole.unfinished = true;
    } else if (cover.parts == plan->limits.parts) {
        whole.count = cover.count;
    }
    if (incumbent.goal != GOAL_SATISFY) {
        conclude_optimum(&whole, &incumbent, plan->limits.counting);
    } else if (satisfied.verdict == VERDICT_SOLVED) {
        whole.answer = CLAIM_SATISFIABLE;
        whole.proved = satisfied.proved;
        whole.wall = plan->limits.counting ? whole.wall : satisfied.wall;
        whole.seconds = plan->limits.counting ? whole.seconds : satisfied.seconds;
        whole.unfinished &= plan->limits.counting;
        condemn(&whole, VERDICT_SOLVED, "");
    }
    for (Verdict verdict = VERDICT_UNSUPPORTED; verdict <= VERDICT_MALFORMED; verdict++)
        if (alike[verdict] == plan->limits.parts)
            whole.verdict = verdict;
    return whole;
}

static void hold_to_solution(Pool *pool, Row *row, const Row *other, const char *other_name) {
    if (row->answer == CLAIM_UNSATISFIABLE && other->proved)
        condemn(
            row, VERDICT_WRONG,
            FORMAT(pool, "it answers unsatisfiable, but %s found a valid solution", other_name));
    if (row->optimal && cost_beats(row->goal, other->cost, row->cost))
        condemn(row, VERDICT_WRONG,
                FORMAT(pool,
                       "it claims the optimum %" PRId64
                       ", but %s found a valid solution of cost %" PRId64,
                       row->cost.value, other_name, other->cost.value));
}

static void hold_to_claim(Pool *pool, Row *row, const Row *other, const char *other_name) {
    if (row->answer < CLAIM_SATISFIABLE || other->answer < CLAIM_SATISFIABLE ||
        other->verdict == VERDICT_WRONG)
        return;
    if (row->answer != other->answer && !row->proved)
        condemn(row, VERDICT_DISAGREE,
                FORMAT(pool, "%s answers %s", other_name, answer_name(other)));
    if (row->answer == other->answer && !cost_beats(row->goal, row->cost, other->cost) &&
        *row->count && *other->count && strcmp(row->count, other->count) != 0)
        condemn(row, VERDICT_DISAGREE,
                FORMAT(pool, "%s counts %s solutions", other_name, other->count));
}

typedef void Comparison(Pool *pool, Row *row, const Row *other, const char *other_name);

static void compare_pairs(Pool *pool, const Sheet *sheet, uint32_t entry, Comparison *compare) {
    const Plan *const plan = sheet->plan;
    for (size_t s = 0; s < plan->solvers.count; s++)
        for (size_t other = 0; other < plan->solvers.count; other++)
            compare(pool, sheet_row(sheet, entry, s), sheet_row(sheet, entry, other),
                    plan->solvers.items[other].name);
}

Sheet judge_folder(Plan *plan) {
    const uint32_t solvers = (uint32_t)plan->solvers.count;
    Sheet sheet = {plan, pool_alloc(&plan->pool, plan->entries.count * solvers, sizeof(Row))};
    need(sheet.rows != NULL);
    for (uint32_t e = 0; e < plan->entries.count; e++) {
        for (uint32_t s = 0; s < solvers; s++) {
            Row *const row = sheet_row(&sheet, e, s);
            *row = (plan->limits.parts > 1 ? combine_parts : load_row)(&plan->pool, plan,
                                                                       (Job){s, e, 0});
            hold_to_expectation(&plan->pool, row, &plan->entries.items[e]);
        }
        /* All that is wrong is settled first, since a wrong claim casts no doubt on another. */
        compare_pairs(&plan->pool, &sheet, e, hold_to_solution);
        compare_pairs(&plan->pool, &sheet, e, hold_to_claim);
    }
    return sheet;
}

static bool reaches_expected(const Row *row, const Entry *entry, bool counting) {
    if (counting && *entry->count && !*row->count && row->answer != CLAIM_UNSATISFIABLE)
        return false;
    if (strcmp(entry->expected, "SATISFIABLE") == 0)
        return row->verdict == VERDICT_SOLVED || row->cost.known;
    return row->verdict == VERDICT_SOLVED ||
           !is_one_of(entry->expected, (const char *const[]){"UNSATISFIABLE", "OPTIMUM", NULL});
}

void sheet_demand_expected(Sheet *sheet) {
    const Plan *const plan = sheet->plan;
    for (size_t e = 0; e < plan->entries.count; e++)
        for (size_t s = 0; s < plan->solvers.count; s++) {
            Row *const row = sheet_row(sheet, e, s);
            row->falls_short =
                !is_fault(row->verdict) && row->verdict != VERDICT_MISSING &&
                !reaches_expected(row, &plan->entries.items[e], plan->limits.counting);
        }
}

void sheet_keep_solvers(Sheet *sheet, Plan *plan, const bool *is_kept) {
    const size_t solvers = plan->solvers.count;
    for (size_t i = 0, kept = 0; i < plan->entries.count * solvers; i++)
        if (is_kept[i % solvers])
            sheet->rows[kept++] = sheet->rows[i];
    plan->solvers.count = 0;
    for (size_t s = 0; s < solvers; s++)
        if (is_kept[s])
            plan->solvers.items[plan->solvers.count++] = plan->solvers.items[s];
}

bool sheet_has_fault(const Sheet *sheet) {
    for (size_t i = 0; i < sheet->plan->entries.count * sheet->plan->solvers.count; i++)
        if (is_fault(sheet->rows[i].verdict) || sheet->rows[i].falls_short)
            return true;
    return false;
}

size_t sheet_unfinished(const Sheet *sheet) {
    size_t count = 0;
    for (size_t i = 0; i < sheet->plan->entries.count * sheet->plan->solvers.count; i++)
        count += sheet->rows[i].unfinished;
    return count;
}
