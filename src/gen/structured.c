#include "gen/structured.h"

#include "base/bits.h"
#include "base/pool.h"
#include "base/random.h"

#include <stdio.h>

enum { VARIABLES_PER_SPOKE = 10, RECENT_VERTICES = 6, RECENT_CLIQUES = 20 };

#define KTREE_DENSITY 0.8

typedef struct Writer {
    Blueprint plan;
    Random random;
    uint32_t variables;
    uint32_t *name, *planted; /* of each variable */
    uint32_t last[2];         /* two variables of the latest table of a join tree */
    Text *text;
    bool (*emit)(Text *text);
    bool ok;
    Pool pool;
} Writer;

static uint32_t draw(Writer *writer, uint32_t bound) {
    return random_below(&writer->random, bound);
}

/* Moves a random choice of `chosen` items to the front. */
static void shuffle(Writer *writer, uint32_t *items, uint32_t count, uint32_t chosen) {
    for (uint32_t i = 0; i < chosen && i < count; i++) {
        const uint32_t j = i + draw(writer, count - i);
        const uint32_t item = items[j];
        items[j] = items[i];
        items[i] = item;
    }
}

static uint32_t *numbers_from(Writer *writer, uint32_t first, uint32_t count) {
    uint32_t *const numbers = pool_alloc(&writer->pool, count, sizeof *numbers);
    for (uint32_t i = 0; numbers && i < count; i++)
        numbers[i] = first + i;
    return numbers;
}

static void add_variables(Writer *writer, const uint32_t *scope, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        text_add_string(writer->text, " x[");
        text_add_integer(writer->text, writer->name[scope[i]]);
        text_add_string(writer->text, "]");
    }
}

static void begin_table(Writer *writer, const uint32_t *scope, uint32_t count, const char *more) {
    text_add_string(writer->text, "    <extension>\n      <list>");
    add_variables(writer, scope, count);
    text_add_string(writer->text, more);
    text_add_string(writer->text, " </list>\n      <supports> ");
}

static void add_tuple(Writer *writer, const uint32_t *values, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        text_add(writer->text, i == 0 ? "(" : ",", 1);
        text_add_integer(writer->text, values[i]);
    }
    text_add(writer->text, ")", 1);
}

static void end_table(Writer *writer) {
    text_add_string(writer->text, " </supports>\n    </extension>\n");
    writer->ok = writer->ok && writer->emit(writer->text);
}

static void add_random_pairs(Writer *writer, uint32_t x, uint32_t y) {
    for (uint32_t a = 0; a < writer->plan.values && writer->ok; a++) {
        for (uint32_t b = 0; b < writer->plan.values; b++)
            if (random_chance(&writer->random, writer->plan.allowed) ||
                (a == writer->planted[x] && b == writer->planted[y]))
                add_tuple(writer, (const uint32_t[]){a, b}, 2);
        writer->ok = writer->emit(writer->text);
    }
    end_table(writer);
}

static void write_edge(Writer *writer, uint32_t x, uint32_t y) {
    begin_table(writer, (const uint32_t[]){x, y}, 2, "");
    add_random_pairs(writer, x, y);
}

/* Each variable joins a random earlier one, from `root` on. */
static void write_tree(Writer *writer, uint32_t root) {
    for (uint32_t x = root + 1; x < writer->variables && writer->ok; x++)
        write_edge(writer, root + draw(writer, x - root), x);
}

/* All the edges share one table, so the planted values are all the last. */
static void write_group(Writer *writer) {
    writer->planted[0] = writer->plan.values - 1;
    text_add_string(writer->text, "    <group>\n");
    begin_table(writer, NULL, 0, " %0 %1");
    add_random_pairs(writer, 0, 0);
    for (uint32_t x = 1; x < writer->variables && writer->ok; x++) {
        text_add_string(writer->text, "      <args>");
        add_variables(writer, (const uint32_t[]){writer->plan.family == FAMILY_PATH ? x - 1 : 0, x},
                      2);
        text_add_string(writer->text, " </args>\n");
        writer->ok = writer->emit(writer->text);
    }
    text_add_string(writer->text, "    </group>\n");
}

static void write_hubs(Writer *writer) {
    const uint32_t others = writer->variables - writer->plan.width;
    const uint32_t spokes = MIN(writer->variables / VARIABLES_PER_SPOKE, others);
    uint32_t *const rim = numbers_from(writer, writer->plan.width, others);
    write_tree(writer, writer->plan.width);
    for (uint32_t hub = 0; rim && hub < writer->plan.width && writer->ok; hub++) {
        shuffle(writer, rim, others, spokes);
        for (uint32_t i = 0; i < spokes; i++)
            write_edge(writer, hub, rim[i]);
    }
}

static void write_cactus(Writer *writer) {
    for (uint32_t x = 1; x + 1 < writer->variables && writer->ok; x += 2) {
        const uint32_t stem = x - 1 - draw(writer, MIN(x, RECENT_VERTICES));
        write_edge(writer, stem, x);
        write_edge(writer, stem, x + 1);
        write_edge(writer, x, x + 1);
    }
}

/* Each variable joins most of a recent clique, and takes the place of one member in a new one. */
static void write_ktree(Writer *writer) {
    const uint32_t width = writer->plan.width;
    uint32_t *const cliques = numbers_from(writer, 0, RECENT_CLIQUES * width);
    for (uint32_t x = width, made = 1; cliques && x < writer->variables && writer->ok;
         x++, made++) {
        const uint32_t *const base =
            cliques + (size_t)draw(writer, MIN(made, RECENT_CLIQUES)) * width;
        uint32_t *const next = cliques + (size_t)(made % RECENT_CLIQUES) * width;
        for (uint32_t i = 0; i < width; i++)
            if (random_chance(&writer->random, KTREE_DENSITY))
                write_edge(writer, base[i], x);
        memmove(next, base, width * sizeof *next);
        next[draw(writer, writer->plan.width)] = x;
    }
}

/* A tuple is drawn as a number with a digit for each column. The tuples are written in order. */
static void write_joined_table(Writer *writer, uint32_t number, const uint32_t *scope,
                               uint64_t *points, uint32_t *values) {
    const Blueprint *const plan = &writer->plan;
    uint64_t space = 1;
    points[0] = 0;
    for (uint32_t c = 0; c < plan->arity; c++) {
        space *= plan->values;
        points[0] = points[0] * plan->values + writer->planted[scope[c]];
    }
    for (uint32_t t = 1; t < plan->tuples; t++)
        points[t] = random_next(&writer->random) % space;
    sort_keys(points, plan->tuples);
    char price[sizeof " p[4294967295]"] = "";
    if (plan->prices > 0)
        (void)snprintf(price, sizeof price, " p[%u]", number);
    begin_table(writer, scope, plan->arity, price);
    for (uint32_t t = 0; t < plan->tuples; t++) {
        if (t > 0 && points[t] == points[t - 1])
            continue;
        uint64_t rest = points[t];
        for (uint32_t c = plan->arity; c-- > 0; rest /= plan->values)
            values[c] = (uint32_t)(rest % plan->values);
        values[plan->arity] = plan->prices > 0 ? draw(writer, plan->prices) : 0;
        add_tuple(writer, values, plan->arity + (plan->prices > 0));
    }
    end_table(writer);
}

/* Each table takes some variables of a random earlier one. */
static void write_join_tree(Writer *writer) {
    const Blueprint *const plan = &writer->plan;
    uint32_t *const scopes =
        pool_alloc(&writer->pool, (size_t)plan->size * plan->arity, sizeof *scopes);
    uint64_t *const points = pool_alloc(&writer->pool, plan->tuples, sizeof *points);
    uint32_t *const values = pool_alloc(&writer->pool, (size_t)plan->arity + 1, sizeof *values);
    for (uint32_t table = 0, fresh = 0; !writer->pool.failed && table < plan->size && writer->ok;
         table++) {
        uint32_t *const scope = scopes + (size_t)table * plan->arity;
        if (table > 0) {
            memcpy(scope, scopes + (size_t)draw(writer, table) * plan->arity,
                   plan->arity * sizeof *scope);
            shuffle(writer, scope, plan->arity, plan->width);
        }
        for (uint32_t c = table > 0 ? plan->width : 0; c < plan->arity; c++)
            scope[c] = fresh++;
        writer->last[0] = scope[0];
        writer->last[1] = scope[plan->arity - 1];
        shuffle(writer, scope, plan->arity, plan->arity);
        write_joined_table(writer, table, scope, points, values);
    }
}

/* Allows the pairs whose sum has this parity, or with 2 all but (0,0). A third column is 0. */
static void write_parity(Writer *writer, const uint32_t *scope, uint32_t count, const char *more,
                         uint32_t parity) {
    begin_table(writer, scope, count, more);
    for (uint32_t a = 0; a < writer->plan.values; a++)
        for (uint32_t b = 0; b < writer->plan.values; b++)
            if (parity == 2 ? a + b > 0 : (a + b) % 2 == parity)
                add_tuple(writer, (const uint32_t[]){a, b, 0}, count == 2 ? 3 : 2);
    end_table(writer);
}

/* The fault hangs off the variable that was made last, and keeps the structure: two tables that
 * disagree, a table that allows nothing in the domains, or a triangle with two colours. */
static void spoil(Writer *writer) {
    const uint32_t last = writer->variables - 1;
    if (writer->plan.family == FAMILY_JOIN_TREE) {
        write_parity(writer, writer->last, 2, " t[0]", 0);
        write_parity(writer, writer->last, 2, " t[1]", 1);
    } else if (writer->plan.family <= FAMILY_STAR) {
        begin_table(writer, &last, 1, " t[0]");
        add_tuple(writer, (const uint32_t[]){0, writer->plan.values}, 2);
        end_table(writer);
    } else {
        write_parity(writer, &last, 1, " t[0]", 2);
        write_parity(writer, NULL, 0, " t[0] t[1]", 1);
        write_parity(writer, NULL, 0, " t[1] t[2]", 1);
        write_parity(writer, NULL, 0, " t[0] t[2]", 1);
    }
}

static void write_constraints(Writer *writer) {
    switch (writer->plan.family) {
    case FAMILY_TREE:
        write_tree(writer, 0);
        break;
    case FAMILY_PATH:
    case FAMILY_STAR:
        write_group(writer);
        break;
    case FAMILY_HUBS:
        write_hubs(writer);
        break;
    case FAMILY_CACTUS:
        write_cactus(writer);
        break;
    case FAMILY_KTREE:
        write_ktree(writer);
        break;
    case FAMILY_JOIN_TREE:
        write_join_tree(writer);
    }
    if (writer->plan.spoiled)
        spoil(writer);
}

static void declare(Writer *writer, const char *id, uint32_t size, uint32_t values) {
    text_format(writer->text, "    <array id=\"%s\" size=\"[%u]\"> 0..%u </array>\n", id, size,
                values - 1);
}

bool structured_write(const Blueprint *blueprint, Text *text, bool (*emit)(Text *text)) {
    Writer writer = {*blueprint,
                     random_seeded(blueprint->seed),
                     (uint32_t)blueprint_variables(blueprint),
                     .text = text,
                     .emit = emit,
                     .ok = true};
    writer.name = numbers_from(&writer, 0, writer.variables);
    if (POOL_ARRAY(&writer.pool, writer.planted, writer.variables) && writer.name) {
        shuffle(&writer, writer.name, writer.variables, writer.variables);
        for (uint32_t x = 0; x < writer.variables; x++)
            writer.planted[x] = draw(&writer, blueprint->values);
        text_format(text, "<instance format=\"XCSP3\" type=\"%s\">\n  <variables>\n",
                    blueprint->prices > 0 ? "COP" : "CSP");
        declare(&writer, "x", writer.variables, blueprint->values);
        if (blueprint->prices > 0)
            declare(&writer, "p", blueprint->size, blueprint->prices);
        if (blueprint->spoiled)
            declare(&writer, "t", 3, blueprint->values);
        text_add_string(text, "  </variables>\n  <constraints>\n");
        write_constraints(&writer);
        text_add_string(text, "  </constraints>\n");
        if (blueprint->prices > 0)
            text_add_string(
                text,
                "  <objectives>\n    <minimize type=\"sum\"> p[] </minimize>\n  </objectives>\n");
        text_add_string(text, "</instance>\n");
    }
    text->failed |= writer.pool.failed;
    pool_release(&writer.pool);
    return writer.ok && emit(text);
}
