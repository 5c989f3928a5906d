/* Trees and narrow networks under one or two long sums or counts. */
#include "../families.h"

#include <inttypes.h>

enum { VERTICES = 8, VALUES = 3 };

static void add_table(Sample *sample, Random *random, uint32_t x, uint32_t y, int32_t low) {
    text_format(&sample->constraints, "<extension><list>x[%u] x[%u]</list><conflicts>", x, y);
    for (int32_t pair = 0; pair < VALUES * VALUES; pair++)
        if (random_chance(random, 0.2))
            text_format(&sample->constraints, "(%d,%d)", low + pair / VALUES, low + pair % VALUES);
    text_add_string(&sample->constraints, "</conflicts></extension>");
}

static void add_condition(Text *text, Random *random, int64_t limit, int64_t scale) {
    static const char *const comparisons[] = {"le", "lt", "ge", "gt", "eq", "ne"};
    const char *const comparison = comparisons[random_below(random, COUNT_OF(comparisons))];
    const char *const membership = random_chance(random, 0.5) ? "in" : "notin";
    switch (random_below(random, 6)) {
    case 0:
        text_format(text, "<condition>(%s,%" PRId64 "..%" PRId64 ")</condition>", membership, limit,
                    limit + 3 * scale);
        break;
    case 1:
        text_format(text, "<condition>(%s,{%" PRId64 ",%" PRId64 "})</condition>", membership,
                    limit, limit + 2 * scale);
        break;
    case 2:
        text_format(text, "<condition>(%s,x[%u])</condition>", comparison,
                    random_below(random, VERTICES));
        break;
    default:
        text_format(text, "<condition>(%s,%" PRId64 ")</condition>", comparison, limit);
    }
}

/* Returns the sum at a random assignment. */
static int64_t add_terms(Text *text, Random *random, int32_t low, int64_t scale) {
    const int64_t least = random_chance(random, 0.5) ? -4 : 0;
    int64_t sum = 0;
    text_add_string(text, "<list>x[]</list><coeffs>");
    for (uint32_t x = 0; x < VERTICES; x++) {
        const int64_t coefficient = scale * (least + random_below(random, 9));
        text_format(text, " %" PRId64, coefficient);
        sum += coefficient * (low + (int64_t)random_below(random, VALUES));
    }
    text_add_string(text, "</coeffs>");
    return sum;
}

static void add_budget(Text *text, Random *random, int32_t low) {
    if (random_chance(random, 0.3)) {
        text_format(text, "<count><list>x[]</list><values>%d</values>",
                    low + (int32_t)random_below(random, VALUES));
        add_condition(text, random, 1 + random_below(random, 4), 1);
        text_add_string(text, "</count>");
        return;
    }
    const int64_t scale = random_chance(random, 0.2) ? 1000003 : 1;
    text_add_string(text, "<sum>");
    add_condition(text, random, add_terms(text, random, low, scale), scale);
    text_add_string(text, "</sum>");
}

void write_budgets(Sample *sample, Random *random) {
    const int32_t low = (int32_t)random_below(random, 3) - 1;
    const double closing = random_chance(random, 0.5) ? 0.4 : 0;
    text_format(&sample->variables, "<array id='x' size='[%d]'>%d..%d</array>", VERTICES, low,
                low + VALUES - 1);
    for (uint32_t x = 1; x < VERTICES; x++) {
        if (random_chance(random, 0.9))
            add_table(sample, random, x, random_below(random, x), low);
        if (x > 1 && random_chance(random, closing))
            add_table(sample, random, x, x - 2, low);
    }
    for (uint32_t budgets = 1 + random_below(random, 2); budgets > 0; budgets--)
        add_budget(&sample->constraints, random, low);
}

void write_priced_budgets(Sample *sample, Random *random) {
    const char *const aim = random_chance(random, 0.5) ? "minimize" : "maximize";
    write_budgets(sample, random);
    text_format(&sample->objective, "<%s type='%s'>", aim,
                random_chance(random, 0.8) ? "sum" : "maximum");
    (void)add_terms(&sample->objective, random, 0, 1);
    text_format(&sample->objective, "</%s>", aim);
}
