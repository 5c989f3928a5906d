#include "search/learn/activity.h"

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

bool activity_init(Activity *activity, Pool *pool, uint32_t atoms, Random *random) {
    *activity = (Activity){.atoms = atoms, .increment = 1};
    if (!POOL_ARRAY(pool, activity->score, atoms) || !POOL_ARRAY(pool, activity->heap, atoms) ||
        !POOL_ARRAY(pool, activity->place, atoms))
        return false;
    for (uint32_t atom = 0; atom < atoms; atom++) {
        activity->score[atom] = (float)random_fraction(random) * 1e-3F;
        sift_up(activity, atom, activity->count++);
    }
    return true;
}

void activity_bump(Activity *activity, uint32_t atom) {
    activity->score[atom] += activity->increment;
    if (activity->place[atom] != NONE)
        sift_up(activity, atom, activity->place[atom]);
}

void activity_decay(Activity *activity, float factor) {
    activity->increment /= factor;
    if (activity->increment < 1e15F)
        return;
    activity->increment *= 1e-15F;
    for (uint32_t atom = 0; atom < activity->atoms; atom++) /* the floor keeps denormals away */
        activity->score[atom] = MAX(activity->score[atom], 1e-20F) * 1e-15F;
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
