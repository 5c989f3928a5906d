#include "bench/process/family.h"

#include "bench/common.h"

#include <dirent.h>
#include <signal.h>
#include <sys/prctl.h>
#include <unistd.h>

typedef struct Process {
    pid_t id, parent;
    uint64_t pages, ticks;
    bool related;
} Process;

typedef VEC(Process) Processes;

void family_adopt_orphans(void) {
    (void)prctl(PR_SET_CHILD_SUBREAPER, 1);
}

/* See proc(5). The fields are counted from the end of the name, which may hold anything. */
static bool read_process(const char *id, Process *process) {
    enum { PARENT_FIELD = 2, FIRST_TIME_FIELD = 12, LAST_TIME_FIELD = 15, RESIDENT_FIELD = 22 };
    char text[1024];
    (void)snprintf(text, sizeof text, "/proc/%.20s/stat", id);
    FILE *const file = fopen(text, "re");
    if (!file)
        return false;
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    (void)fclose(file);
    *process = (Process){.id = (pid_t)strtol(id, NULL, 10)};
    const char *at = strrchr(text, ')');
    for (int field = 1; at && field <= RESIDENT_FIELD && (at = strchr(at + 1, ' ')) != NULL;
         field++) {
        if (field == PARENT_FIELD)
            process->parent = (pid_t)strtol(at, NULL, 10);
        if (field >= FIRST_TIME_FIELD && field <= LAST_TIME_FIELD)
            process->ticks += strtoull(at, NULL, 10);
        if (field == RESIDENT_FIELD)
            process->pages = strtoull(at, NULL, 10);
    }
    return at != NULL;
}

static void list_processes(Processes *processes) {
    DIR *const folder = opendir("/proc");
    for (const struct dirent *item = NULL; folder && (item = readdir(folder)) != NULL;) {
        Process process;
        if (item->d_name[0] >= '1' && item->d_name[0] <= '9' &&
            read_process(item->d_name, &process))
            need(VEC_PUSH(*processes, process));
    }
    if (folder)
        (void)closedir(folder);
}

Usage family_visit(int signal_number) {
    Processes processes = {0};
    VEC(pid_t) family = {0};
    uint64_t pages = 0;
    uint64_t ticks = 0;
    list_processes(&processes);
    need(VEC_PUSH(family, getpid()));
    for (size_t known = 0; known < family.count; known++)
        for (size_t i = 0; i < processes.count; i++) {
            Process *const process = &processes.items[i];
            if (process->related || process->parent != family.items[known])
                continue;
            process->related = true;
            pages += process->pages;
            ticks += process->ticks;
            need(VEC_PUSH(family, process->id));
            if (signal_number != 0)
                (void)kill(process->id, signal_number);
        }
    VEC_FREE(processes);
    VEC_FREE(family);
    return (Usage){pages * (uint64_t)sysconf(_SC_PAGESIZE) / 1024,
                   (double)ticks / (double)sysconf(_SC_CLK_TCK)};
}
