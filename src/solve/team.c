#include "solve/team.h"

#include "base/pages.h"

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

/* Beside its stack, each thread has a heap of its own, and at least a copy of the domains. */
uint32_t team_affordable(uint32_t wanted, const Network *network) {
    enum { HEAP_BYTES = 1 << 20, BYTES_PER_VARIABLE = 128 };
    const size_t each = STACK_BYTES + HEAP_BYTES + BYTES_PER_VARIABLE * (size_t)network->variables +
                        2 * sizeof(Word) * network_total_words(network);
    uint32_t members = wanted;
    while (members > 1 && !memory_has_room(2 * each * (members - 1)))
        members -= (members + 3) / 4;
    return members;
}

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
