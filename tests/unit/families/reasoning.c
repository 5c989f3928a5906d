/* What presolve and the filters reason about. */
#include "../families.h"

static int32_t between(Random *random, int32_t low, int32_t high) {
    return low + (int32_t)random_below(random, (uint32_t)(high - low + 1));
}

void write_remainders(Sample *sample, Random *random) {
    text_format(&sample->variables, "<array id='x' size='[2]'>%d..20 23..60</array>",
                between(random, -30, 5));
    for (int32_t count = between(random, 1, 3); count > 0; count--) {
        const int32_t modulus = between(random, 1, 7);
        const int32_t remainder =
            between(random, 0, modulus - 1) * (random_chance(random, 0.1) ? -1 : 1);
        const bool is_first = random_chance(random, 0.5);
        const int32_t x = between(random, 0, 1);
        const int32_t scale = between(random, -1, 4);
        text_add_string(&sample->constraints, "<intension>eq(");
        if (is_first)
            text_format(&sample->constraints, "%d,", remainder);
        text_format(&sample->constraints, "mod(add(mul(x[%d],%d),%d),%d)", x, scale,
                    between(random, -3, 3), modulus);
        if (!is_first)
            text_format(&sample->constraints, ",%d", remainder);
        text_add_string(&sample->constraints, ")</intension>");
    }
    text_format(&sample->constraints, "<intension>%s(x[0],add(x[1],%d))</intension>",
                random_chance(random, 0.4) ? "eq" : "ge", between(random, -9, 9));
}

void write_ties(Sample *sample, Random *random) {
    static const char *const apart[] = {
        "<allDifferent>x[]</allDifferent>",
        "<intension>ne(x[0],x[1])</intension><intension>ne(add(x[1],x[2]),add(x[3],2))</intension>",
        "<noOverlap><origins>x[]</origins><lengths>2 1 d 2</lengths></noOverlap>",
        "<noOverlap zeroIgnored='false'><origins>x[]</origins><lengths>d 0 3 "
        "d</lengths></noOverlap>",
        "<cumulative><origins>x[]</origins><lengths>3 2 d 3</lengths><heights>2 2 3 "
        "d</heights><condition>(le,3)</condition></cumulative>"};
    text_format(&sample->variables, "<array id='x' size='[4]'>0..6</array><var id='d'>%d..2</var>",
                between(random, 0, 1));
    text_add_string(&sample->constraints, apart[random_below(random, COUNT_OF(apart))]);
    for (int32_t count = between(random, 1, 3); count > 0; count--) {
        const int32_t x = between(random, 0, 3);
        const int32_t y = (x + between(random, 1, 3)) % 4;
        text_format(&sample->constraints, "<intension>le(x[%d],add(x[%d],%d))</intension>", x, y,
                    between(random, 0, 3));
        text_format(&sample->constraints, "<intension>le(x[%d],add(x[%d],%d))</intension>", y, x,
                    between(random, 0, 3));
    }
}

void write_packing(Sample *sample, Random *random) {
    static const char *const limits[] = {
        "<condition>(le,12)</condition>", "<condition>(lt,c)</condition>",
        "<limits>12 9 11</limits>", "<condition>(in,5..12)</condition>"};
    text_add_string(&sample->variables,
                    "<array id='b' size='[7]'>0..2</array><var id='c'>11..13</var>");
    text_add_string(&sample->constraints, "<binPacking><list>b[]</list><sizes>");
    for (uint32_t item = 0; item < 7; item++)
        text_format(&sample->constraints, " %d", between(random, 0, 8));
    text_format(&sample->constraints, "</sizes>%s</binPacking>",
                limits[random_below(random, COUNT_OF(limits))]);
    text_add_string(&sample->objective, "<minimize type='nValues'>b[]</minimize>");
}

void write_value_precedence(Sample *sample, Random *random) {
    text_format(&sample->variables,
                "<array id='x' size='[3]'>%d..2 4..9</array><var id='y'>0..%d</var>",
                between(random, -1, 1), 5 + (int32_t)random_chance(random, 0.5));
    text_format(&sample->constraints, "<precedence>x[] %s</precedence>",
                random_chance(random, 0.5) ? "y" : "2");
}

/* The few pairs that are forbidden are among the cheapest. */
void write_forbidden_pairs(Sample *sample, Random *random) {
    text_add_string(&sample->variables, "<array id='x' size='[2]'>0..149</array>");
    if (random_chance(random, 0.5))
        text_add_string(&sample->constraints, "<intension>ne(x[0],x[1])</intension>");
    text_add_string(&sample->constraints, "<extension><list>x[]</list><conflicts>");
    for (uint32_t pair = 0; pair < 16; pair++)
        if (random_chance(random, 0.7))
            text_format(&sample->constraints, "(%u,%u)", pair / 4, pair % 4);
    text_add_string(&sample->constraints, "</conflicts></extension>");
    text_format(&sample->objective,
                "<minimize type='sum'><list>x[]</list><coeffs>2 %d</coeffs></minimize>",
                between(random, -1, 5));
}

/* Items s[] in the order of the positions i[], whose times r[] keep gaps. A gap may depend on the
 * item, and now and then it may be 0, or a position is missing. */
void write_positions(Sample *sample, Random *random) {
    const int32_t items = random_chance(random, 0.2) ? 3 : 2;
    const int32_t positions = items - (items > 2 && random_chance(random, 0.3));
    text_format(&sample->variables,
                "<array id='s' size='[%d]'>0..%d</array><array id='r' size='[%d]'>0..%d</array>"
                "<array id='i' size='[%d]'>0..%d</array><var id='d'>%d..3</var>",
                items, 6 - items, positions, 6 - items, positions, items - 1,
                !random_chance(random, 0.1));
    for (int32_t k = 0; k < positions; k++)
        text_format(&sample->constraints,
                    "<element><list>s[]</list><index>i[%d]</index><value>r[%d]</value></element>",
                    k, k);
    text_format(
        &sample->constraints,
        "<extension><list>i[0] d</list><supports>(0,%d)(1,%d)(2,1)(1,2)(0,3)</supports></extension>"
        "<intension>le(add(r[0],d),r[1])</intension>",
        between(random, 0, 2), between(random, 1, 2));
    if (positions > 2)
        text_format(&sample->constraints, "<intension>le(add(r[1],%d),r[2])</intension>",
                    between(random, 1, 2));
    if (items == 2) {
        text_add_string(&sample->variables, "<var id='end'>0..5</var>");
        text_format(&sample->constraints, "<intension>le(add(r[1],%d),end)</intension>",
                    between(random, 1, 3));
    }
}

/* Costs on pairs, by a table or by an expression, with a sign that may be turned. */
void write_pair_costs(Sample *sample, Random *random) {
    enum { VERTICES = 6 };
    text_format(&sample->variables, "<array id='x' size='[%d]'>0..2</array>", VERTICES);
    text_add_string(&sample->constraints, random_chance(random, 0.5)
                                              ? "<allDifferent>x[0..2]</allDifferent>"
                                              : "<intension>ne(x[0],x[5])</intension>");
    const char *const sense = random_chance(random, 0.7) ? "minimize" : "maximize";
    text_format(&sample->objective, "<%s type='sum'>", sense);
    for (int32_t u = 0; u < VERTICES; u++)
        for (int32_t v = 0; v < u; v++)
            if (random_chance(random, 0.8))
                text_format(&sample->objective,
                            random_chance(random, 0.5) ? " mul(eq(x[%d],x[%d]),%d)"
                                                       : " mul(dist(x[%d],x[%d]),%d)",
                            u, v, between(random, -2, 9));
    text_format(&sample->objective, " x[0] </%s>", sense);
}

/* Tasks that crowd a short horizon, some of them tall, at a cost that a sum defines. */
void write_crowded_tasks(Sample *sample, Random *random) {
    enum { TASKS = 5 };
    text_format(&sample->variables,
                "<array id='x' size='[%d]'>0..3</array><var id='cost'>0..15</var>", TASKS);
    text_add_string(&sample->constraints, "<cumulative><origins>x[]</origins><lengths>");
    for (uint32_t i = 0; i < TASKS; i++)
        text_format(&sample->constraints, " %d", between(random, 1, 2));
    text_add_string(&sample->constraints, "</lengths><heights>");
    for (uint32_t i = 0; i < TASKS; i++)
        text_format(&sample->constraints, " %d", between(random, 1, 2));
    text_format(&sample->constraints,
                "</heights><condition>(le,%d)</condition></cumulative>"
                "<sum><list>x[]</list><condition>(eq,cost)</condition></sum>",
                between(random, 2, 3));
    text_add_string(&sample->objective, "<minimize>cost</minimize>");
}

/* Tasks that choose a machine, as boxes of height 1. Now and then one is higher, or may have no
 * length. */
void write_rows_of_boxes(Sample *sample, Random *random) {
    enum { BOXES = 4 };
    const bool is_turned = random_chance(random, 0.5);
    text_format(&sample->variables,
                "<array id='s' size='[%d]'>0..3</array><array id='m' size='[%d]'>0 %d</array><var "
                "id='d'>%d..3</var>",
                BOXES, BOXES, between(random, 1, 2), random_chance(random, 0.1) ? 0 : 2);
    text_add_string(&sample->constraints, "<noOverlap><origins>");
    for (uint32_t i = 0; i < BOXES; i++)
        text_format(&sample->constraints, is_turned ? "(m[%u],s[%u])" : "(s[%u],m[%u])", i, i);
    text_format(&sample->constraints, "</origins><lengths>%s", is_turned ? "(1,d)" : "(d,1)");
    for (uint32_t i = 1; i < BOXES; i++) {
        const int32_t sides[] = {between(random, 1, 4), random_chance(random, 0.05) ? 2 : 1};
        text_format(&sample->constraints, "(%d,%d)", sides[is_turned], sides[!is_turned]);
    }
    text_add_string(
        &sample->constraints,
        "</lengths></noOverlap><intension>le(add(s[0],d),add(s[1],m[2],1))</intension>");
    text_add_string(&sample->objective,
                    "<minimize type='maximum'>add(s[0],d) s[1] add(s[2],1) add(s[3],2)</minimize>");
}
