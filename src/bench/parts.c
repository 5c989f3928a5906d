#include "bench/parts.h"

#include "bench/files.h"
#include "bench/result.h"

#include <errno.h>
#include <unistd.h>

typedef struct Stock {
    bool incomplete, satisfied;
    const char *split; /* of the latest part that shows one */
} Stock;

/* A part that stopped early may not have split yet. One that answers has, fingerprint or not. */
static bool shows_split(const Result *result) {
    return *result->split || result->claim >= CLAIM_SATISFIABLE;
}

static Stock take_stock(Pool *pool, const Plan *plan, Job job) {
    Stock stock = {.split = ""};
    int64_t latest = INT64_MIN;
    for (job.part = 0; job.part < plan->limits.parts; job.part++) {
        const char *const path = job_path(pool, plan, job, ".result");
        Result result;
        stock.incomplete |= !result_load(&result, pool, path);
        stock.satisfied |= result_satisfies(&result);
        if (shows_split(&result) && modification_time(path) >= latest) {
            latest = modification_time(path);
            stock.split = result.split;
        }
    }
    return stock;
}

/* While parts are missing the split to come is not known, and only a fingerprint can show later
 * that a stored part fits it. */
static bool is_stale(const Stock *stock, const Result *result) {
    return stock->incomplete ? !*result->split
                             : shows_split(result) && strcmp(result->split, stock->split) != 0;
}

static void discard(const char *path) {
    if (unlink(path) != 0 && errno != ENOENT)
        die_of_errno(EXIT_FAILED, "remove", path);
}

size_t parts_discard_stale(const Plan *plan, Job job) {
    if (plan->limits.parts == 1)
        return 0;
    Pool pool = {0};
    const Stock stock = take_stock(&pool, plan, job);
    const char *const cancel_path = job_cancel_path(&pool, plan, job);
    /* A solution stands whatever the split. A mark whose result is lost would block the parts. */
    const bool settled = cancel_path && stock.satisfied;
    if (settled && access(cancel_path, F_OK) != 0)
        write_atomically(cancel_path, "", 0);
    else if (!settled && cancel_path)
        discard(cancel_path);
    size_t discarded = 0;
    for (job.part = 0; !settled && job.part < plan->limits.parts; job.part++) {
        const char *const path = job_path(&pool, plan, job, ".result");
        Result result;
        if (result_load(&result, &pool, path) && is_stale(&stock, &result)) {
            discard(path);
            discarded++;
        }
    }
    if (discarded > 0) /* lest a power cut bring them back among their successors */
        sync_folder(solver_path(&pool, plan, job.solver));
    pool_release(&pool);
    return discarded;
}
