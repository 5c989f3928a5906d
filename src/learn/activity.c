#include "learn/activity.h"

#include "tuning/parameters.h"

#define LARGEST_INCREMENT 1e15F
#define LEAST_SCORE 1e-20F /* keeps denormals away */

static void put(Activity *activity, uint32_t atom, uint32_t at) {
    activity->heap[at] = atom;
    activity->place[atom] = at;
}

static void sift_up(Activity *activity, uint32_t atom, uint32_t at) {
    for (; at > 0 && activity->score[activity->heap[(at - 1) / 2]] < activity->score[atom];
         at = (at - 1) / 2)
        put(activity, activity->heap[(at - 1) / 2], at);
    put(activity, atom, at);
}

bool activity_reserve(Activity *activity, uint32_t atoms) {
    const uint32_t old = activity->capacity;
    activity->capacity = atoms;
    return ARRAY_GROW(activity->score, old, atoms) && ARRAY_GROW(activity->heap, old, atoms) &&
           ARRAY_GROW(activity->place, old, atoms);
}

void activity_free(Activity *activity) {
    free(activity->score);
    free(activity->heap);
    free(activity->place);
}

void activity_add(Activity *activity, Random *random) {
    activity->score[activity->atoms] =
        (float)random_fraction(random) * (float)parameters.activity_jitter;
    activity->place[activity->atoms++] = BARRED;
}

void activity_admit(Activity *activity, uint32_t atom) {
    activity->score[atom] = MIN(activity->score[atom], activity->increment);
    sift_up(activity, atom, activity->count++);
}

void activity_bump(Activity *activity, uint32_t atom) {
    activity->score[atom] += activity->increment;
    if (activity->place[atom] < BARRED)
        sift_up(activity, atom, activity->place[atom]);
}

void activity_decay(Activity *activity, float factor) {
    activity->increment /= factor;
    if (activity->increment < LARGEST_INCREMENT)
        return;
    activity->increment /= LARGEST_INCREMENT;
    for (uint32_t atom = 0; atom < activity->atoms; atom++)
        activity->score[atom] = MAX(activity->score[atom], LEAST_SCORE) / LARGEST_INCREMENT;
}

void activity_restore(Activity *activity, uint32_t atom) {
    if (activity->place[atom] == NONE)
        sift_up(activity, atom, activity->count++);
}

uint32_t activity_pop(Activity *activity) {
    if (activity->count == 0)
        return NONE;
    const uint32_t top = activity->heap[0];
    const uint32_t moved = activity->heap[--activity->count];
    const float *const score = activity->score;
    uint32_t at = 0;
    for (uint32_t child = 1; child < activity->count; at = child, child = 2 * at + 1) {
        child += child + 1 < activity->count &&
                 score[activity->heap[child + 1]] > score[activity->heap[child]];
        if (score[activity->heap[child]] <= score[moved])
            break;
        put(activity, activity->heap[child], at);
    }
    put(activity, moved, at);
    activity->place[top] = NONE;
    return top;
}
