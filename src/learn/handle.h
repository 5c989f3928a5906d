/* An engine's access to a learner. On a small task each engine has its own, whose activities and
 * phases then suit it alone. On a large one they share one, so that it is encoded once, and what
 * one learns serves the others. Its owner calls handle_close, even if handle_open failed. */
#ifndef LEARN_HANDLE_H
#define LEARN_HANDLE_H

#include "learn/learner.h"

typedef struct LearnerHandle {
    Learner *learner;
    struct SharedLearner *shared;
    struct SharedLearner **slot; /* NULL if no other engine can have the learner. */
} LearnerHandle;

/* Whether the engines are to share one. */
bool learner_is_large(const Task *task);

/* Returns false when memory runs out. */
bool handle_open(LearnerHandle *handle, Task *task, EngineCopy copy);
void handle_close(LearnerHandle *handle);

/* The `report` of an engine whose search begins with a handle. */
Report handle_report(const void *search);

/* Starts a turn, with the learner's work at 0. If another engine had the learner last, that is
 * taken to its root, and the turn is made long enough to repay the descent. */
void handle_start_turn(LearnerHandle *handle, uint64_t *work);

#endif
