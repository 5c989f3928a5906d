#include "gen/generator.h"

#include <math.h>
#include <stdlib.h>

/* Model RB has n^ALPHA values, and its threshold at ALPHA / -ln(1 - TIGHTNESS) * n ln n edges. */
#define RB_ALPHA 0.8
#define RB_TIGHTNESS 0.25

static void advance_to_leaf(Generator *generator) {
    while (generator->degree[generator->cursor] != 1)
        generator->cursor++;
    generator->leaf = generator->cursor++;
}

/* Labelled trees correspond one to one with Prüfer sequences. The sequence is drawn twice, first
 * for the degrees, so that it need not be stored. */
static bool start_tree(Generator *generator) {
    const uint32_t n = generator->model.variables;
    generator->degree = malloc(n * sizeof *generator->degree);
    if (!generator->degree)
        return false;
    for (uint32_t v = 0; v < n; v++)
        generator->degree[v] = 1;
    Random preview = generator->shape;
    for (uint32_t i = 2; i < n; i++)
        generator->degree[random_below(&preview, n)]++;
    generator->edges_left = n - 1;
    advance_to_leaf(generator);
    return true;
}

bool generator_init(Generator *generator, Model model) {
    *generator = (Generator){.model = model,
                             .shape = random_seeded(2 * model.seed),
                             .tables = random_seeded(2 * model.seed + 1)};
    if (model.kind == MODEL_RB) {
        const double n = model.variables;
        generator->model.values = (uint32_t)lround(pow(n, RB_ALPHA));
        generator->edges_left = (uint64_t)llround(RB_ALPHA / -log(1 - RB_TIGHTNESS) * n * log(n));
    }
    if (model.kind == MODEL_GROWN_TREE)
        generator->edges_left = model.variables - 1;
    return model.kind != MODEL_TREE || start_tree(generator);
}

static void next_tree_edge(Generator *generator) {
    const uint32_t n = generator->model.variables;
    generator->x = generator->leaf;
    generator->y = generator->edges_left > 0 ? random_below(&generator->shape, n) : n - 1;
    if (generator->edges_left == 0)
        return;
    if (--generator->degree[generator->y] == 1 && generator->y < generator->cursor)
        generator->leaf = generator->y;
    else
        advance_to_leaf(generator);
}

static bool next_random_edge(Generator *generator) {
    do {
        if (++generator->y >= generator->model.variables)
            generator->y = ++generator->x + 1;
        if (generator->y >= generator->model.variables)
            return false;
    } while (!random_chance(&generator->shape, generator->model.density));
    return true;
}

static void next_rb_edge(Generator *generator) {
    const uint64_t pairs = (uint64_t)generator->model.values * generator->model.values;
    generator->x = random_below(&generator->shape, generator->model.variables);
    generator->y = random_below(&generator->shape, generator->model.variables - 1);
    generator->y += generator->y >= generator->x;
    generator->pairs_left = pairs - generator->model.forced;
    generator->conflicts_left = (uint64_t)llround(RB_TIGHTNESS * (double)pairs);
}

bool generator_next_edge(Generator *generator) {
    if (generator->model.kind == MODEL_RANDOM)
        return next_random_edge(generator);
    if (generator->edges_left == 0)
        return false;
    generator->edges_left--;
    if (generator->model.kind == MODEL_TREE)
        next_tree_edge(generator);
    else if (generator->model.kind == MODEL_GROWN_TREE)
        generator->x = random_below(&generator->shape, ++generator->y);
    else
        next_rb_edge(generator);
    return true;
}

static uint32_t hidden_value(const Model *model, uint32_t x) {
    return (uint32_t)(hash_step(scramble(~model->seed), x) % model->values);
}

/* Selection sampling, which forbids an exact number of pairs in one pass. */
static bool rb_allows(Generator *generator, uint32_t a, uint32_t b) {
    const Model *const model = &generator->model;
    if (model->forced && a == hidden_value(model, generator->x) &&
        b == hidden_value(model, generator->y))
        return true;
    const bool forbidden =
        random_next(&generator->tables) % generator->pairs_left-- < generator->conflicts_left;
    generator->conflicts_left -= forbidden;
    return !forbidden;
}

void generator_row(Generator *generator, uint32_t a, Word *row) {
    const Model *const model = &generator->model;
    bits_zero(row, words_for(model->values));
    for (uint32_t b = 0; b < model->values; b++) {
        const bool allowed = model->kind == MODEL_RB
                                 ? rb_allows(generator, a, b)
                                 : random_chance(&generator->tables, model->allowed);
        row[b / WORD_BITS] |= (Word)allowed << b % WORD_BITS;
    }
}

void generator_free(Generator *generator) {
    free(generator->degree);
}
