#include "solve/team.h"

#include <pthread.h>
#include <stdlib.h>

/* Stacks count against a memory limit, and no search recurses deeply. */
enum { STACK_BYTES = 512 << 10 };

typedef struct Worker {
    pthread_t thread;
    TeamWork *work;
    void *context;
    uint32_t member;
} Worker;

static void *start(void *argument) {
    const Worker *const worker = argument;
    worker->work(worker->context, worker->member);
    return NULL;
}

void team_run(uint32_t members, TeamWork *work, void *context) {
    Worker *const team = members > 1 ? calloc(members, sizeof *team) : NULL;
    uint32_t started = 1;
    pthread_attr_t attributes;
    if (team && pthread_attr_init(&attributes) == 0) {
        (void)pthread_attr_setstacksize(&attributes, STACK_BYTES);
        for (; started < members; started++) {
            team[started] = (Worker){.work = work, .context = context, .member = started};
            if (pthread_create(&team[started].thread, &attributes, start, &team[started]) != 0)
                break;
        }
        (void)pthread_attr_destroy(&attributes);
    }
    work(context, 0);
    while (--started > 0)
        (void)pthread_join(team[started].thread, NULL);
    free(team);
}
