#include "bench/process/inherited.h"

#include <inttypes.h>
#include <sys/resource.h>

/* The kernel holds the limit against sampled ticks, which can run ahead of the time that it
 * reports: by a part of the limit, or on a crowded machine by most of a second. */
#define SLACK_PART 0.1
#define SLACK_SECONDS 0.8

/* A solver may die of the limit, or catch SIGXCPU and sign off, so only its CPU time tells. */
uint64_t inherited_cpu_cut(const Result *result, const Limits *limits) {
    struct rlimit limit;
    if (result->ending > ENDING_SIGNAL || getrlimit(RLIMIT_CPU, &limit) != 0 ||
        limit.rlim_cur == RLIM_INFINITY)
        return 0;
    const double seconds = (double)limit.rlim_cur;
    const double granted =
        limits->cpu_seconds > 0 ? limits->cpu_seconds : limits->seconds * (double)limits->cores;
    const bool early = seconds < granted && result->wall <= LATE * limits->seconds;
    const double slack = MAX(SLACK_PART * seconds, SLACK_SECONDS);
    return early && result->cpu >= seconds - slack ? limit.rlim_cur : 0;
}

static void warn_if_below(const struct rlimit *limit, char option, uint64_t mib) {
    if (limit->rlim_cur != RLIM_INFINITY && limit->rlim_cur >> 20 < mib)
        complain(PROGRAM,
                 "warning: solvers inherit a limit of %" PRIu64
                 " MiB (ulimit -%c), which is below --memory-limit",
                 (uint64_t)(limit->rlim_cur >> 20), option);
}

void inherited_warn_of_memory(const Limits *limits) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0)
        warn_if_below(&limit, 'v', limits->mib);
    if (getrlimit(RLIMIT_DATA, &limit) == 0)
        warn_if_below(&limit, 'd', limits->mib);
}
