#include "learn/handle.h"

#include "tuning/parameters.h"

typedef struct SharedLearner {
    Learner learner;
    uint32_t handles;
    const LearnerHandle *last_user;
} SharedLearner;

/* Edges and tables can make many clauses of a small network. */
bool learner_is_large(const Task *task) {
    return task->size + network_edges(task->network) + task->values >= parameters.large_task_size ||
           (task->costs.kind != OBJECTIVE_NONE &&
            learner_setup_work(task) >= parameters.large_task_work);
}

bool handle_open(LearnerHandle *handle, Task *task, EngineCopy copy) {
    SharedLearner **const slot = copy.shared_learner;
    /* An overgrown learner lasts until each of its engines has let go. */
    const bool is_new = !slot || !*slot || learner_is_overgrown(&(*slot)->learner);
    SharedLearner *const shared = is_new ? calloc(1, sizeof *shared) : *slot;
    *handle = (LearnerHandle){0};
    if (!shared)
        return false;
    *handle = (LearnerHandle){.learner = &shared->learner, .shared = shared, .slot = slot};
    shared->handles++;
    if (slot)
        *slot = shared;
    if (is_new && !learner_init(handle->learner, task, copy.seed, NULL))
        handle->learner->propagator.clauses.failed = true;
    shared->last_user = NULL;
    learner_backjump(handle->learner, 0);
    return !handle->learner->propagator.clauses.failed;
}

void handle_close(LearnerHandle *handle) {
    if (!handle->shared || --handle->shared->handles > 0)
        return;
    if (handle->slot && *handle->slot == handle->shared)
        *handle->slot = NULL;
    learner_free(handle->learner);
    free(handle->shared);
}

Report handle_report(const void *search) {
    const LearnerHandle *const handle = search;
    return (Report){.starts_afresh = learner_is_overgrown(handle->learner)};
}

void handle_start_turn(LearnerHandle *handle, uint64_t *work) {
    Clauses *const clauses = &handle->learner->propagator.clauses;
    learner_start_turn(handle->learner);
    if (!handle->slot || handle->shared->last_user == handle)
        return;
    handle->shared->last_user = handle;
    learner_backjump(handle->learner, 0);
    if (handle->shared->handles > 1)
        *work = MAX(*work, (uint64_t)parameters.shared_turn_per_atom * clauses->atoms);
}
