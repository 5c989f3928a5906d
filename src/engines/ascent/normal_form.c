#include "engines/ascent/normal_form.h"

bool has_normal_form(const Allocation *allocation) {
    const uint32_t choices = allocation->modes.choices.count;
    return allocation->place && allocation->gates == 0 && allocation->places >= choices &&
           allocation->costs.first[choices] > 0;
}

static Exact cell_of(const Allocation *allocation, const Coupling *coupling, uint32_t a,
                     uint32_t b) {
    return (Exact)coupling->weight *
           coupling->table[(size_t)a * allocation_options(allocation, coupling->other) + b];
}

static Exact least_cell(const Allocation *allocation, uint32_t choice, const Coupling *coupling) {
    Exact least = cell_of(allocation, coupling, 0, 0);
    for (uint32_t a = 0; a < allocation_options(allocation, choice); a++)
        for (uint32_t b = 0; b < allocation_options(allocation, coupling->other); b++)
            least = MIN(least, cell_of(allocation, coupling, a, b));
    return least;
}

static int64_t least_price(const Allocation *allocation, uint32_t choice) {
    int64_t least = INT64_MAX;
    for (uint32_t option = allocation->first_option[choice];
         option < allocation->first_option[choice + 1]; option++)
        least = MIN(least, allocation->price[option]);
    return least;
}

/* Visits the couplings of a choice with those before it. */
// NOLINTBEGIN(bugprone-macro-parentheses): `coupling` is being declared
#define FOR_EACH_EARLIER(coupling, couplings, choice)                                              \
    for (const Coupling *coupling = (couplings)->items + (couplings)->first[choice];               \
         (coupling) < (couplings)->items + (couplings)->first[(choice) + 1] &&                     \
         (coupling)->other < (choice);                                                             \
         (coupling)++)
// NOLINTEND(bugprone-macro-parentheses)

/* By how much a solution costs more than each term at its least. */
static int64_t excess_of(const Allocation *allocation, const uint32_t *picks) {
    Exact excess = 0;
    for (uint32_t c = 0; c < allocation->modes.choices.count; c++) {
        excess +=
            allocation->price[allocation->first_option[c] + picks[c]] - least_price(allocation, c);
        FOR_EACH_EARLIER (coupling, &allocation->costs, c)
            excess += cell_of(allocation, coupling, picks[c], picks[coupling->other]) -
                      least_cell(allocation, c, coupling);
    }
    return (int64_t)excess;
}

static int32_t scaled(Scale scale, Exact cost) {
    const Exact terms =
        scale.shift >= 0 ? MIN(cost, LARGEST_TERM) << scale.shift : cost >> -scale.shift;
    return (int32_t)MIN(terms, LARGEST_TERM);
}

/* A conflict costs all that a term can. */
static void add_coupling(PairCosts *costs, const Allocation *allocation, uint32_t choice,
                         const Coupling *coupling, const Scale *scale) {
    const Exact least = scale ? least_cell(allocation, choice, coupling) : 0;
    const uint32_t *const row = allocation->place + allocation->first_option[choice];
    const uint32_t *const column = allocation->place + allocation->first_option[coupling->other];
    int32_t *const square = joint_square(costs, choice, coupling->other);
    for (uint32_t a = 0; a < allocation_options(allocation, choice); a++)
        for (uint32_t b = 0; b < allocation_options(allocation, coupling->other); b++) {
            const Exact cell = cell_of(allocation, coupling, a, b);
            int32_t *const term = &square[(size_t)row[a] * costs->size + column[b]];
            *term += scale ? scaled(*scale, cell - least) : (cell != 0) * LARGEST_TERM;
            *term = MIN(*term, LARGEST_TERM);
        }
}

Scale write_normal_form(PairCosts *costs, const Allocation *allocation, const uint32_t *picks,
                        int64_t cost) {
    enum {
        EXCESS_BITS = 25
    }; /* It leaves room for terms that are well past any better solution. */
    const int64_t excess = excess_of(allocation, picks);
    const Scale scale = {cost - excess, EXCESS_BITS - (int32_t)word_last((Word)excess | 1)};
    for (uint32_t c = 0; c < allocation->modes.choices.count; c++) {
        int64_t *const own = costs->own + (size_t)c * costs->size;
        const int64_t least = least_price(allocation, c);
        for (uint32_t place = 0; place < costs->size; place++)
            own[place] = LARGEST_TERM;
        for (uint32_t option = allocation->first_option[c];
             option < allocation->first_option[c + 1]; option++)
            own[allocation->place[option]] = scaled(scale, allocation->price[option] - least);
        FOR_EACH_EARLIER (coupling, &allocation->costs, c)
            add_coupling(costs, allocation, c, coupling, &scale);
        FOR_EACH_EARLIER (coupling, &allocation->conflicts, c)
            add_coupling(costs, allocation, c, coupling, NULL);
    }
    return scale;
}
