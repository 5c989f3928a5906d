#include "learn/triples.h"

#include "tuning/parameters.h"

enum { SIDES = 3 };

/* The table over its open variables, with a bit for each triple of indices. */
typedef struct Cube {
    uint32_t variable[SIDES];
    uint32_t stride[SIDES + 1];
    Word *allowed;
} Cube;

static bool find_sides(Cube *cube, const Atoms *atoms, const Primitive *table) {
    uint32_t sides = 0;
    cube->stride[0] = 1;
    for (uint32_t c = 0; c < table->view_count; c++) {
        const uint32_t x = primitive_variable(table, c);
        if (x == NONE)
            continue;
        const uint32_t size = network_size(atoms->network, x);
        if (sides == SIDES || table->tuples->supports[c].starred ||
            size > parameters.optional_cells / cube->stride[sides])
            return false;
        cube->variable[sides] = x;
        cube->stride[sides + 1] = cube->stride[sides] * size;
        sides++;
    }
    return sides == SIDES;
}

/* NONE for a tuple that is not live. */
static uint32_t cell_of(const Cube *cube, const Network *network, const Primitive *table,
                        uint32_t t) {
    uint32_t cell = 0;
    for (uint32_t c = 0, side = 0; c < table->view_count; c++) {
        const uint32_t x = primitive_variable(table, c);
        const uint32_t a = tuples_column(table->tuples, c)[t];
        if (x == NONE ? a != ANY_INDEX &&
                            domain_value(table->tuples->domain[c], a) != table->views[c].offset
                      : !bit_test(network_live(network, x), a))
            return NONE;
        cell += x == NONE ? 0 : a * cube->stride[side++];
    }
    return cell;
}

static void add_supports_in(const Cube *cube, Atoms *atoms, uint32_t side) {
    const Network *const network = atoms->network;
    const uint32_t one = (side + 1) % SIDES;
    const uint32_t other = (side + 2) % SIDES;
    const uint32_t z = cube->variable[side];
    Literal *const clause = atoms->buffer;
    FOR_EACH_LIVE (a, network, cube->variable[one])
        FOR_EACH_LIVE (b, network, cube->variable[other]) {
            const uint32_t base = a * cube->stride[one] + b * cube->stride[other];
            uint32_t size = 0;
            clause[size++] = negated(atoms_equal(atoms, cube->variable[one], a));
            clause[size++] = negated(atoms_equal(atoms, cube->variable[other], b));
            FOR_EACH_LIVE (c, network, z)
                if (bit_test(cube->allowed, base + c * cube->stride[side]))
                    clause[size++] = atoms_equal(atoms, z, c);
            if (size - 2 < atoms_count(atoms, z))
                clauses_add_any(atoms->clauses, clause, size);
        }
}

bool encode_by_triples(Atoms *atoms, const Primitive *table) {
    Cube cube;
    if (!find_sides(&cube, atoms, table))
        return false;
    cube.allowed = calloc(words_for(cube.stride[SIDES]), sizeof(Word));
    if (!cube.allowed)
        return false;
    uint32_t tuples = 0;
    for (uint32_t t = 0; t < table->tuples->count; t++) {
        const uint32_t cell = cell_of(&cube, atoms->network, table, t);
        if (cell != NONE)
            bit_set(cube.allowed, cell);
        tuples += cell != NONE;
    }
    uint32_t values = 0;
    uint32_t most = 0;
    for (uint32_t side = 0; side < SIDES; side++) {
        values += atoms_count(atoms, cube.variable[side]);
        most = MAX(most, atoms_count(atoms, cube.variable[side]));
    }
    const bool pays = tuples > parameters.tuples_per_value * values;
    /* Supports among two values propagate no more than the other clauses do. */
    for (uint32_t side = 0; pays && side < SIDES; side++)
        if (atoms_count(atoms, cube.variable[side]) >= MIN(most, 3))
            add_supports_in(&cube, atoms, side);
    free(cube.allowed);
    return pays;
}
