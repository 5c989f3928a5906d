#include "engines/symmetry/elements.h"

#include "model/fact.h"
#include "tuning/parameters.h"

static uint32_t *slot_at(const Elements *elements, uint32_t i) {
    return elements->slot + (size_t)i * elements->degree;
}

static void multiply(Elements *elements, uint32_t *product, const uint32_t *factor) {
    for (uint32_t point = 0; point < elements->degree; point++)
        product[point] = factor[product[point]];
    elements->work += elements->degree;
}

static void take_steps(Elements *elements, Random *random, uint32_t steps) {
    for (; steps > 0; steps--) {
        const uint32_t i = random_below(random, elements->slots);
        const uint32_t j = (i + 1 + random_below(random, elements->slots - 1)) % elements->slots;
        multiply(elements, slot_at(elements, i), slot_at(elements, j));
        multiply(elements, elements->walk, slot_at(elements, i));
    }
}

bool elements_init(Elements *elements, Pool *pool, const Group *group, Random *random) {
    const uint32_t degree = group->degree;
    const uint32_t generators = (uint32_t)(group->images.count / degree);
    *elements = (Elements){degree, generators + parameters.symmetry_spare_slots};
    if (!POOL_ARRAY(pool, elements->slot, (size_t)elements->slots * degree) ||
        !POOL_ARRAY(pool, elements->walk, degree) || !POOL_ARRAY(pool, elements->image, degree) ||
        !POOL_ARRAY(pool, elements->period, degree))
        return false;
    for (size_t i = 0; i < (size_t)elements->slots * degree; i++)
        elements->slot[i] = group->images.items[i % group->images.count];
    for (uint32_t point = 0; point < degree; point++)
        elements->walk[point] = point;
    take_steps(elements, random, parameters.symmetry_mixing_steps * elements->slots);
    return true;
}

static void find_periods(Elements *elements, const uint32_t *image) {
    uint32_t *const period = elements->period;
    memset(period, 0, elements->degree * sizeof *period);
    for (uint32_t first = 0; first < elements->degree; first++) {
        uint32_t length = 1;
        for (uint32_t point = image[first]; period[first] == 0 && point != first;
             point = image[point])
            length++;
        for (uint32_t point = first; period[point] == 0; point = image[point])
            period[point] = length;
    }
    elements->work += 6 * (uint64_t)elements->degree;
}

/* The order of the walk, or a divisor of it if that is too large. */
static uint64_t order_of_walk(Elements *elements) {
    uint64_t order = 1;
    find_periods(elements, elements->walk);
    for (uint32_t point = 0; point < elements->degree && order <= UINT32_MAX; point++)
        if (order % elements->period[point] != 0)
            order *= elements->period[point] /
                     (uint64_t)common_divisor((int64_t)order, elements->period[point]);
    return order;
}

/* The divisor of a cycle's length that the power is to have for its order. */
static uint32_t choose_order(const Elements *elements, Random *random) {
    const uint32_t length = elements->period[random_below(random, elements->degree)];
    uint32_t order = length;
    for (uint32_t divisor = 2, found = 1; divisor <= length / 2; divisor++)
        if (length % divisor == 0 && random_below(random, ++found) == 0)
            order = divisor;
    return order;
}

/* Each point moves that far along its cycle of the walk. */
static void raise_walk(Elements *elements, uint64_t exponent) {
    const uint32_t *const walk = elements->walk;
    fill_none(elements->image, elements->degree);
    for (uint32_t first = 0; first < elements->degree; first++) {
        if (elements->image[first] != NONE)
            continue;
        uint32_t ahead = first;
        for (uint64_t left = exponent % elements->period[first]; left > 0; left--)
            ahead = walk[ahead];
        for (uint32_t point = first; elements->image[point] == NONE; point = walk[point]) {
            elements->image[point] = ahead;
            ahead = walk[ahead];
        }
    }
    elements->work += 6 * (uint64_t)elements->degree;
}

void elements_draw(Elements *elements, Random *random) {
    take_steps(elements, random, parameters.symmetry_draw_steps);
    const uint64_t order = order_of_walk(elements);
    raise_walk(elements, order / choose_order(elements, random));
    find_periods(elements, elements->image);
}
