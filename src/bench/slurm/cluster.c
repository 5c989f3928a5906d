#include "bench/slurm/cluster.h"

#include "bench/files.h"
#include "bench/process/tool.h"

#include <inttypes.h>
#include <unistd.h>

/* Whether an argument is the long option, with a value or without, or is short for it down to
 * `least` characters. */
static bool is_option(const char *argument, const char *option, size_t least) {
    const size_t length = strcspn(argument, "=");
    return length >= least && strncmp(argument, option, length) == 0;
}

const char *cluster_choice(const Strings *sbatch_options) {
    const char *choice =
        getenv("SLURM_CLUSTERS") ? getenv("SLURM_CLUSTERS") : getenv("SBATCH_CLUSTERS");
    for (size_t i = 0; i < sbatch_options->count; i++) {
        const char *const option = sbatch_options->items[i];
        const char *const next = i + 1 < sbatch_options->count ? sbatch_options->items[i + 1] : "";
        if (is_option(option, "--clusters", strlen("--cluster")))
            choice = strchr(option, '=') ? strchr(option, '=') + 1 : next;
        else if (starts_with(option, "-M"))
            choice = option[2] ? option + 2 : next;
    }
    return choice ? choice : "";
}

/* NULL for the local cluster, so it must be the last of a list of arguments. */
static const char *clusters_option(Pool *pool, const char *clusters) {
    return *clusters ? FORMAT(pool, "--clusters=%s", clusters) : NULL;
}

static const char *array_name(Pool *pool, Array array) {
    return unique_name(pool, "treetracker", array.folder);
}

/* The number after a key in Slurm's configuration, or `fallback`. */
static uint64_t configured(const char *configuration, const char *key, uint64_t fallback) {
    const char *const at = strstr(configuration, key);
    uint64_t value = 0;
    return at && parse_digits(at + strlen(key) + strspn(at + strlen(key), " ="), &value) ? value
                                                                                         : fallback;
}

/* MaxJobCount is for all users together, and counts jobs that have just ended, so we take half. */
static uint64_t most_tasks_on(Pool *pool, const char *cluster) {
    Text reply = {0};
    if (!run_tool((const char *const[]){"scontrol", "show", "config",
                                        clusters_option(pool, cluster), NULL},
                  "", &reply, NULL))
        DIE(EXIT_USAGE, "cannot reach Slurm: 'scontrol show config' failed");
    const char *const configuration = keep_text(pool, &reply);
    const uint64_t by_index = configured(configuration, "MaxArraySize", 1001);
    const uint64_t by_count = configured(configuration, "max_array_tasks", by_index);
    const uint64_t by_share = configured(configuration, "MaxJobCount", UINT64_MAX) / 2;
    if (by_index == 0)
        DIE(EXIT_USAGE, "this Slurm has job arrays switched off (MaxArraySize=0)");
    return MIN(by_index, MAX(MIN(by_count, by_share), 1));
}

/* scontrol takes one cluster at a time. */
uint64_t cluster_most_tasks(Array array) {
    Pool pool = {0};
    uint64_t most = UINT64_MAX;
    char *rest = FORMAT(&pool, "%s", strcmp(array.clusters, "all") == 0 ? "" : array.clusters);
    for (const char *cluster = NULL; (cluster = strsep(&rest, ",")) != NULL;) {
        const uint64_t allowed = most_tasks_on(&pool, cluster);
        most = MIN(most, allowed);
    }
    pool_release(&pool);
    return most;
}

/* Slurm refuses two ways of asking for memory at once. */
static bool asks_for_memory(const Strings *sbatch_options) {
    for (size_t i = 0; i < sbatch_options->count; i++)
        if (is_option(sbatch_options->items[i], "--mem", strlen("--mem")) ||
            starts_with(sbatch_options->items[i], "--mem-per-"))
            return true;
    return false;
}

/* The limits of an association or a QOS are not in the configuration; only a refusal tells of them,
 * as AssocMaxSubmitJobLimit, QOSMaxSubmitJobPerUserLimit and the like. The
 * general message about policy also follows the names of other limits. */
static bool blames_size(const char *errors) {
    return strstr(errors, "SubmitJob") ||
           (strstr(errors, "job submit limit") && !strstr(errors, "Limit"));
}

/* The user's options come after the resources that we ask for, and so override them. */
Submission cluster_submit(Array array, const Limits *limits, uint64_t tasks, uint64_t throttle,
                          const Strings *sbatch_options) {
    enum { RUNNER_MIB = 256 };
    Pool pool = {0};
    const char *const first[] = {"sbatch", "--output=/dev/null",
                                 FORMAT(&pool, "--cpus-per-task=%" PRIu64, limits->cores),
                                 FORMAT(&pool, "--mem=%" PRIu64, limits->mib + RUNNER_MIB)};
    const char *const last[] = {FORMAT(&pool, "--job-name=%s", array_name(&pool, array)),
                                FORMAT(&pool, "--array=0-%" PRIu64 "%s", tasks - 1,
                                       throttle ? FORMAT(&pool, "%%%" PRIu64, throttle) : ""),
                                clusters_option(&pool, array.clusters), NULL};
    const bool own_memory = limits->mib == 0 || asks_for_memory(sbatch_options);
    Strings arguments = {0};
    need(VEC_APPEND(arguments, first, COUNT_OF(first) - own_memory) &&
         VEC_APPEND(arguments, sbatch_options->items, sbatch_options->count) &&
         VEC_APPEND(arguments, last, COUNT_OF(last)));
    const char *const folder = shell_quoted(&pool, array.folder);
    const char *const script = FORMAT(&pool, "#!/bin/sh\nexec %s task %s >>%s/slurm/log 2>&1\n",
                                      shell_quoted(&pool, own_path(&pool)), folder, folder);
    Text reply = {0};
    Text errors = {0};
    const bool accepted = run_tool(arguments.items, script, &reply, &errors);
    const bool too_large = blames_size(keep_text(&pool, &errors));
    (void)fputs(keep_text(&pool, &reply), stdout);
    (void)fflush(stdout);
    VEC_FREE(arguments);
    pool_release(&pool);
    if (accepted)
        return SUBMISSION_ACCEPTED;
    return too_large ? SUBMISSION_TOO_LARGE : SUBMISSION_FAILED;
}

/* The user's defaults for squeue and scancel could hide the array from them. */
static void clear_filters(Pool *pool) {
    Strings names = {0};
    for (char **setting = environ; *setting; setting++)
        if (starts_with(*setting, "SQUEUE_") || starts_with(*setting, "SCANCEL_"))
            need(VEC_PUSH(names, FORMAT(pool, "%.*s", (int)strcspn(*setting, "="), *setting)));
    for (size_t i = 0; i < names.count; i++)
        (void)unsetenv(names.items[i]);
    VEC_FREE(names);
}

/* Runs a command on the array's jobs. Returns what it prints, or NULL if it fails. */
static const char *address_array(Pool *pool, Array array, const char *const *command,
                                 size_t length) {
    const char *const selection[] = {FORMAT(pool, "--name=%s", array_name(pool, array)),
                                     FORMAT(pool, "--user=%u", getuid()),
                                     clusters_option(pool, array.clusters), NULL};
    Strings arguments = {0};
    Text reply = {0};
    need(VEC_APPEND(arguments, command, length) &&
         VEC_APPEND(arguments, selection, COUNT_OF(selection)));
    clear_filters(pool);
    const bool ok = run_tool(arguments.items, "", &reply, NULL);
    const char *const printed = keep_text(pool, &reply);
    VEC_FREE(arguments);
    return ok ? printed : NULL;
}

/* With --clusters, squeue prints a line "CLUSTER: name" even where there is no job. */
static bool lists_a_job(const char *listing) {
    for (const char *line = listing; line; line = strchr(line, '\n')) {
        line += strspn(line, " \n");
        if (*line >= '0' && *line <= '9')
            return true;
    }
    return false;
}

Presence cluster_find(Array array) {
    static const char *const command[] = {"squeue", "--noheader", "--all", "--format=%i"};
    Pool pool = {0};
    const char *const listing = address_array(&pool, array, command, COUNT_OF(command));
    Presence presence = PRESENCE_UNKNOWN;
    if (listing)
        presence = lists_a_job(listing) ? PRESENCE_QUEUED : PRESENCE_ABSENT;
    pool_release(&pool);
    return presence;
}

bool cluster_cancel(Array array) {
    static const char *const command[] = {"scancel"};
    Pool pool = {0};
    const bool ok = address_array(&pool, array, command, COUNT_OF(command)) != NULL;
    pool_release(&pool);
    return ok;
}
