#include "learn/handle.h"

enum {
    LEAST_SHARED_SIZE = 200000,    /* in places, edges and values */
    LEAST_SHARED_WORK = 150000000, /* Edges and tables can make many clauses of a small network. */
    TURN_PER_ATOM = 200
};

typedef struct SharedLearner {
    Learner learner;
    uint32_t handles;
    const LearnerHandle *last_user;
} SharedLearner;

bool learner_is_large(const Task *task) {
    if (task->settings->impatient)
        return task->settings->seed % 2 == 1;
    return task->size + network_edges(task->network) + task->values >= LEAST_SHARED_SIZE ||
           (task->costs.kind != OBJECTIVE_NONE && learner_setup_work(task) >= LEAST_SHARED_WORK);
}

bool handle_open(LearnerHandle *handle, Task *task, EngineCopy copy) {
    SharedLearner **const slot = copy.shared_learner;
    const bool is_new = !slot || !*slot;
    SharedLearner *const shared = is_new ? calloc(1, sizeof *shared) : *slot;
    *handle = (LearnerHandle){0};
    if (!shared)
        return false;
    *handle = (LearnerHandle){.learner = &shared->learner, .shared = shared, .slot = slot};
    shared->handles++;
    if (slot)
        *slot = shared;
    if (is_new && !learner_init(handle->learner, task, copy.seed))
        handle->learner->propagator.clauses.failed = true;
    shared->last_user = NULL;
    learner_backjump(handle->learner, 0);
    return !handle->learner->propagator.clauses.failed;
}

void handle_close(LearnerHandle *handle) {
    if (!handle->shared || --handle->shared->handles > 0)
        return;
    if (handle->slot)
        *handle->slot = NULL;
    learner_free(handle->learner);
    free(handle->shared);
}

void handle_start_turn(LearnerHandle *handle, uint64_t *work) {
    Clauses *const clauses = &handle->learner->propagator.clauses;
    learner_start_turn(handle->learner);
    if (!handle->slot || handle->shared->last_user == handle)
        return;
    handle->shared->last_user = handle;
    learner_backjump(handle->learner, 0);
    if (handle->shared->handles > 1 && !handle->learner->task->settings->impatient)
        *work = MAX(*work, (uint64_t)TURN_PER_ATOM * clauses->atoms);
}
