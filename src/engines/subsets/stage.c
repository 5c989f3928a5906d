#include "engines/subsets/stage.h"

static bool is_no_worse(const int64_t *one, const int64_t *other, uint32_t width) {
    for (uint32_t k = 0; k < width; k++)
        if (one[k] > other[k])
            return false;
    return true;
}

bool stage_offer(Stage *stage, const Word *state, uint32_t words, const int64_t *amounts) {
    const uint32_t number = intern(&stage->states, state, words * sizeof *state);
    if (number == NONE || (number == stage->latest.count && !VEC_PUSH(stage->latest, NONE)))
        return false;
    uint32_t vacant = NONE;
    stage->work += 60;
    for (uint32_t *link = &stage->latest.items[number]; *link != NONE; stage->work += 8) {
        const uint32_t path = *link;
        if (is_no_worse(path_amounts(stage, path), amounts, stage->width))
            return true;
        if (is_no_worse(amounts, path_amounts(stage, path), stage->width)) {
            *link = stage->earlier.items[path];
            vacant = path;
        } else {
            link = &stage->earlier.items[path];
        }
    }
    if (vacant == NONE) {
        vacant = (uint32_t)stage->earlier.count;
        if (!VEC_PUSH(stage->earlier, NONE) || !VEC_APPEND(stage->amounts, amounts, stage->width))
            return false;
    }
    memcpy(path_amounts(stage, vacant), amounts, stage->width * sizeof *amounts);
    stage->earlier.items[vacant] = stage->latest.items[number];
    stage->latest.items[number] = vacant;
    return true;
}

void stage_free(Stage *stage) {
    intern_free(&stage->states);
    VEC_FREE(stage->latest);
    VEC_FREE(stage->earlier);
    VEC_FREE(stage->amounts);
}
