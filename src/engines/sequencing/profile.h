/* What is left of a few resources over time, as a step function that only falls. Its arrays belong
 * to a pool. */
#ifndef ENGINES_SEQUENCING_PROFILE_H
#define ENGINES_SEQUENCING_PROFILE_H

#include "model/ranges.h"

enum { PROFILE_LANES = 4 };

/* An amount of each of the resources. */
typedef int32_t Lanes __attribute__((vector_size(PROFILE_LANES * sizeof(int32_t)), aligned(8)));

typedef struct Profile {
    Lanes capacity;
    int64_t *time; /* at which each step begins; one more ends the last */
    Lanes *left;
    uint32_t steps;
} Profile;

static inline void profile_clear(Profile *profile) {
    profile->time[0] = INT64_MIN;
    profile->time[1] = INT64_MAX;
    profile->left[0] = profile->capacity;
    profile->steps = 1;
}

/* The step that a time lies in. */
static inline uint32_t profile_step_at(const Profile *profile, int64_t time) {
    uint32_t first = 0;
    for (uint32_t count = profile->steps; count > 1; count -= count / 2)
        first += profile->time[first + count / 2] <= time ? count / 2 : 0;
    return first;
}

static inline bool lanes_fit(Lanes wanted, Lanes left) {
    typedef int64_t Halves __attribute__((vector_size(sizeof(Lanes))));
    const Halves over = (Halves)(wanted > left);
    return (over[0] | over[1]) == 0;
}

/* Finds the first time, from `*start` on, at which there is room for so long, and returns its step.
 * What is wanted is within the capacity. */
static inline uint32_t profile_find_room(const Profile *profile, Lanes wanted, int64_t *start,
                                         int64_t length, uint64_t *work) {
    const uint32_t from = profile_step_at(profile, *start);
    uint32_t first = from;
    uint32_t step = from;
    int64_t time = *start;
    for (; profile->time[step] < time + length; step++) {
        const bool fits = lanes_fit(wanted, profile->left[step]);
        first = fits ? first : step + 1;
        time = fits ? time : profile->time[step + 1];
    }
    *work += 15 + 3 * (uint64_t)(step - from) / 2;
    *start = time;
    return first;
}

/* Makes a step begin at a time that lies in the given one, and returns it. */
static inline uint32_t profile_split(Profile *profile, uint32_t step, int64_t time) {
    if (profile->time[step] == time)
        return step;
    profile->time[profile->steps + 1] = INT64_MAX;
    for (uint32_t k = profile->steps++; k > step; k--) {
        profile->time[k] = profile->time[k - 1];
        profile->left[k] = profile->left[k - 1];
    }
    profile->time[step + 1] = time;
    return step + 1;
}

/* `step` is the one that the start lies in. */
static inline void profile_take(Profile *profile, Lanes wanted, uint32_t step, int64_t start,
                                int64_t end) {
    for (step = profile_split(profile, step, start); profile->time[step] < end; step++) {
        if (profile->time[step + 1] > end)
            (void)profile_split(profile, step, end);
        profile->left[step] -= wanted;
    }
}

#endif
