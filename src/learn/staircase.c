#include "learn/staircase.h"

bool staircase_find(const Network *network, uint32_t arc, ForbiddenRun *runs, Word *scratch) {
    const uint32_t x = arc_source(network, arc);
    const uint32_t y = arc_target(network, arc);
    const Word *const live = network_live(network, y);
    const uint32_t words = network_words(network, y);
    const uint32_t size = network_live_count(network, y);
    ForbiddenRun previous = {0, 0};
    FOR_EACH_LIVE (a, network, x) {
        const Word *const row = arc_row(network, arc, a, scratch);
        for (uint32_t w = 0; w < words; w++)
            scratch[w] = live[w] & ~row[w];
        const uint32_t forbidden = bits_count(scratch, words);
        ForbiddenRun run = {previous.end, previous.end};
        if (forbidden > 0) {
            run.begin = bits_count_between(live, 0, bits_next(scratch, words, 0));
            run.end =
                size - bits_count_between(live, bits_last(scratch, words) + 1, words * WORD_BITS);
        }
        if (run.end - run.begin != forbidden || run.begin < previous.begin ||
            run.end < previous.end)
            return false;
        *runs++ = previous = run;
    }
    return true;
}

void staircase_encode(Atoms *atoms, uint32_t arc, const ForbiddenRun *runs) {
    const uint32_t x = arc_source(atoms->network, arc);
    const uint32_t y = arc_target(atoms->network, arc);
    const uint32_t count = atoms_count(atoms, x);
    const Literal below = atoms_new(atoms, 1); /* y lies below the interval */
    for (uint32_t r = 0; r < count; r++) {
        if (r + 1 == count || runs[r + 1].begin > runs[r].begin)
            ADD_CLAUSE(atoms, negated(below), negated(atoms_at_most(atoms, x, r)),
                       atoms_at_most(atoms, y, (int64_t)runs[r].begin - 1));
        if (r == 0 || runs[r].end > runs[r - 1].end)
            ADD_CLAUSE(atoms, below, atoms_at_most(atoms, x, (int64_t)r - 1),
                       negated(atoms_at_most(atoms, y, (int64_t)runs[r].end - 1)));
    }
}
